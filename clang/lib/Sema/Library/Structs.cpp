//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Declares the library's plain structs.
///
//===----------------------------------------------------------------------===//

#include "Library.h"

using namespace clang;
using namespace clang::hlsl::library;

/// Shaders use it for their own ray marching too.
NamedDecl *hlsl::library::declareRayDesc(Library &L, StringRef Name) {
  if (Name != "RayDesc")
    return nullptr;
  // It is not implicit, since lists and casts open it as a shader's own struct.
  auto *Record = CXXRecordDecl::Create(L.AST, TagTypeKind::Struct, L.Namespace,
                                       {}, {}, L.getName(Name));
  L.Namespace->addHiddenDecl(Record);
  Record->startDefinition();
  QualType Float = L.AST.FloatTy, Point = L.AST.getExtVectorType(Float, 3);
  const std::pair<StringRef, QualType> Fields[] = {{"Origin", Point},
                                                   {"TMin", Float},
                                                   {"Direction", Point},
                                                   {"TMax", Float}};
  for (auto [FieldName, T] : Fields) {
    auto *Field =
        FieldDecl::Create(L.AST, Record, {}, {}, L.getName(FieldName), T,
                          L.AST.getTrivialTypeSourceInfo(T), /*BW=*/nullptr,
                          /*Mutable=*/false, ICIS_NoInit);
    Field->setAccess(AS_public);
    Record->addDecl(Field);
  }
  Record->completeDefinition();
  return Record;
}
