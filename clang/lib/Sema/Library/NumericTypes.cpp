//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Declares the scalar, vector and matrix type names.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "llvm/ADT/StringSwitch.h"

using namespace clang;
using namespace clang::hlsl::library;

namespace {
/// A type name, split into `float`, 3 and 4.
struct NumericName {
  StringRef Scalar;
  unsigned Rows = 0;
  unsigned Columns = 0;
};

} // namespace

static bool isDimension(char C) { return C >= '1' && C <= '4'; }

static NumericName splitName(StringRef Name) {
  size_t Size = Name.size();
  if (Size < 4 || !isDimension(Name.back()))
    return {Name};
  unsigned Columns = Name.back() - '0';
  if (Name[Size - 2] == 'x' && isDimension(Name[Size - 3]))
    return {Name.drop_back(3), unsigned(Name[Size - 3] - '0'), Columns};
  return {Name.drop_back(), 0, Columns};
}

static QualType parseScalar(const ASTContext &AST, StringRef Name) {
  bool Native16Bit = AST.getLangOpts().NativeHalfType;
  return llvm::StringSwitch<QualType>(Name)
      .Case("bool", AST.BoolTy)
      .Cases({"int16_t", "min16int", "min12int"}, AST.ShortTy)
      .Cases({"uint16_t", "min16uint"}, AST.UnsignedShortTy)
      .Cases({"int", "int32_t"}, AST.IntTy)
      .Cases({"uint", "uint32_t", "dword"}, AST.UnsignedIntTy)
      .Cases({"int8_t4_packed", "uint8_t4_packed"}, AST.UnsignedIntTy)
      .Case("int64_t", AST.LongTy)
      .Case("uint64_t", AST.UnsignedLongTy)
      .Cases({"min16float", "min10float"},
             Native16Bit ? AST.HalfTy : AST.Float16Ty)
      .Cases({"half", "float16_t"}, AST.HalfTy)
      .Cases({"float", "float32_t"}, AST.FloatTy)
      .Cases({"double", "float64_t"}, AST.DoubleTy)
      .Default(QualType());
}

QualType hlsl::library::parseNumericType(const ASTContext &AST,
                                         StringRef Name) {
  NumericName Parts = splitName(Name);
  QualType Scalar = parseScalar(AST, Parts.Scalar);
  if (Scalar.isNull() || !Parts.Columns)
    return Scalar;
  if (Parts.Rows)
    return AST.getConstantMatrixType(Scalar, Parts.Rows, Parts.Columns);
  return AST.getExtVectorType(Scalar, Parts.Columns);
}

bool hlsl::library::isNative16BitType(StringRef Name) {
  return llvm::is_contained({"int16_t", "uint16_t", "float16_t"},
                            splitName(Name).Scalar);
}

static Expr *referTo(ASTContext &AST, NonTypeTemplateParmDecl *Parameter) {
  return DeclRefExpr::Create(AST, {}, {}, Parameter,
                             /*RefersToEnclosingVariableOrCapture=*/false,
                             SourceLocation(), Parameter->getType(),
                             VK_PRValue);
}

static NamedDecl *declareAlias(Library &L, StringRef Name,
                               ArrayRef<NamedDecl *> Parameters, QualType T) {
  auto *Alias =
      TypeAliasDecl::Create(L.AST, L.Namespace, {}, {}, L.getName(Name),
                            L.AST.getTrivialTypeSourceInfo(T));
  auto *Template = TypeAliasTemplateDecl::Create(
      L.AST, L.Namespace, {}, Alias->getDeclName(),
      createParameterList(L, Parameters), Alias);
  Alias->setImplicit();
  Alias->setDescribedAliasTemplate(Template);
  return adopt(Template);
}

static NamedDecl *declareVector(Library &L) {
  auto *Element = createTypeParameter(L, 0, L.AST.FloatTy);
  auto *Size = createCountParameter(L, 1, "N", 4);
  return declareAlias(
      L, "vector", {Element, Size},
      L.AST.getDependentSizedExtVectorType(L.AST.getTypeDeclType(Element),
                                           referTo(L.AST, Size), {}));
}

static NamedDecl *declareMatrix(Library &L) {
  auto *Element = createTypeParameter(L, 0, L.AST.FloatTy);
  auto *Rows = createCountParameter(L, 1, "Rows", 4);
  auto *Columns = createCountParameter(L, 2, "Columns", 4);
  return declareAlias(L, "matrix", {Element, Rows, Columns},
                      L.AST.getDependentSizedMatrixType(
                          L.AST.getTypeDeclType(Element), referTo(L.AST, Rows),
                          referTo(L.AST, Columns), {}));
}

NamedDecl *hlsl::library::declareNumericType(Library &L, StringRef Name) {
  if (Name == "vector")
    return declareVector(L);
  if (Name == "matrix")
    return declareMatrix(L);
  QualType T = parseNumericType(L.AST, Name);
  if (T.isNull() ||
      (isNative16BitType(Name) && !L.AST.getLangOpts().NativeHalfType))
    return nullptr;
  return declareTypedef(L, Name, T);
}
