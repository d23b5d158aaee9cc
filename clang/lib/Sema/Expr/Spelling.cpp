//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Spells numeric types as a shader would.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ASTContext.h"
#include "clang/Sema/HLSLConversions.h"

using namespace clang;
using namespace clang::hlsl;

std::string hlsl::spellType(const ASTContext &AST, const NumericType &T) {
  bool IsMinimum = getNominalWidth(AST, T.Element) == 15;
  std::string Name = T.Element.getAsString(AST.getPrintingPolicy());
  if (T.Element->isFloat16Type())
    Name = "min16float";
  else if (T.Element->isIntegerType() && !T.Element->isBooleanType() &&
           !T.Element->isEnumeralType()) {
    unsigned Width = AST.getIntWidth(T.Element);
    Name = T.Element->isSignedIntegerType() ? "int" : "uint";
    if (Width != 32)
      Name = IsMinimum ? "min16" + Name : Name + std::to_string(Width) + "_t";
  }
  if (T.Form == NumericType::Matrix)
    Name += std::to_string(T.Rows) + "x";
  return T.Form == NumericType::Scalar ? Name
                                       : Name + std::to_string(T.Columns);
}
