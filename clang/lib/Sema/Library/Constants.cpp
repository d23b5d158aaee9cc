//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Declares the named numbers of Constants.def, and their types.
///
//===----------------------------------------------------------------------===//

#include "Library.h"

using namespace clang;
using namespace clang::hlsl::library;

namespace {
struct ConstantRow {
  llvm::StringLiteral Type;
  llvm::StringLiteral Name;
  unsigned Value;
  bool IsEnumerator;
};
} // namespace

static constexpr ConstantRow Rows[] = {
#define HLSL_ENUMERATOR(Type, Name, Value) {#Type, #Name, Value, true},
#define HLSL_CONSTANT(Type, Name, Value) {#Type, #Name, Value, false},
#include "clang/Sema/HLSLLibrary/Constants.def"
};

static EnumDecl *declareEnumeration(Library &L, StringRef Name) {
  QualType UInt = L.AST.UnsignedIntTy;
  auto *Enum = adopt(EnumDecl::Create(
      L.AST, L.Namespace, {}, {}, L.getName(Name), /*PrevDecl=*/nullptr,
      /*IsScoped=*/false, /*IsScopedUsingClassTag=*/false, /*IsFixed=*/true));
  Enum->setIntegerType(UInt);
  Enum->startDefinition();
  for (const ConstantRow &Row : Rows)
    if (Row.Type == Name)
      Enum->addDecl(EnumConstantDecl::Create(
          L.AST, Enum, {}, L.getName(Row.Name), L.AST.getCanonicalTagType(Enum),
          /*E=*/nullptr, llvm::APSInt(llvm::APInt(32, Row.Value))));
  Enum->completeDefinition(UInt, UInt, /*NumPositiveBits=*/4,
                           /*NumNegativeBits=*/0);
  return Enum;
}

static VarDecl *declareVariable(Library &L, const ConstantRow &Row) {
  QualType UInt = L.AST.UnsignedIntTy, T = UInt.withConst();
  auto *Variable =
      adopt(VarDecl::Create(L.AST, L.Namespace, {}, {}, L.getName(Row.Name), T,
                            L.AST.getTrivialTypeSourceInfo(T), SC_Static));
  Variable->setInit(
      IntegerLiteral::Create(L.AST, llvm::APInt(32, Row.Value), UInt, {}));
  SmallVector<PartialDiagnosticAt> Notes;
  Variable->checkForConstantInitialization(Notes);
  return Variable;
}

NamedDecl *hlsl::library::declareConstant(Library &L, StringRef Name) {
  for (const ConstantRow &Row : Rows) {
    if (Row.Type == Name && Row.IsEnumerator)
      return declareEnumeration(L, Name);
    if (Row.Type == Name)
      return declareTypedef(L, Name, L.AST.UnsignedIntTy);
    if (Row.Name != Name)
      continue;
    if (!Row.IsEnumerator)
      return declareVariable(L, Row);
    auto *Enum = cast<EnumDecl>(findName(L, L.getName(Row.Type)));
    return Enum->lookup(L.getName(Name)).front();
  }
  return nullptr;
}
