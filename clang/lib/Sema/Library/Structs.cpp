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

namespace {
struct FieldRow {
  llvm::StringLiteral Struct;
  llvm::StringLiteral Type;
  llvm::StringLiteral Name;
};
} // namespace

static constexpr FieldRow Fields[] = {
    {"RayDesc", "float3", "Origin"},
    {"RayDesc", "float", "TMin"},
    {"RayDesc", "float3", "Direction"},
    {"RayDesc", "float", "TMax"},
    {"BuiltInTriangleIntersectionAttributes", "float2", "barycentrics"},
};

NamedDecl *hlsl::library::declareStruct(Library &L, StringRef Name) {
  auto Own = llvm::make_filter_range(
      Fields, [&](const FieldRow &Row) { return Row.Struct == Name; });
  if (Own.empty())
    return nullptr;
  // It is not implicit, since lists and casts open it as a shader's own struct.
  auto *Record = CXXRecordDecl::Create(L.AST, TagTypeKind::Struct, L.Namespace,
                                       {}, {}, L.getName(Name));
  L.Namespace->addHiddenDecl(Record);
  Record->startDefinition();
  for (const FieldRow &Row : Own) {
    QualType T = parseNumericType(L.AST, Row.Type);
    auto *Field =
        FieldDecl::Create(L.AST, Record, {}, {}, L.getName(Row.Name), T,
                          L.AST.getTrivialTypeSourceInfo(T), /*BW=*/nullptr,
                          /*Mutable=*/false, ICIS_NoInit);
    Field->setAccess(AS_public);
    Record->addDecl(Field);
  }
  Record->completeDefinition();
  return Record;
}
