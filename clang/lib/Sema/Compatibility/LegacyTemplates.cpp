//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Accepts the templates that DXC's older Clang checks only when they are used.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/DeclTemplate.h"
#include "clang/Sema/HLSLCompatibility.h"

#include "clang/AST/Expr.h"

using namespace clang;

bool hlsl::isCheckedWhenInstantiated(const VarDecl &VD, const Expr &Init) {
  const CXXRecordDecl *To = VD.getType()->getAsCXXRecordDecl();
  const CXXRecordDecl *From = Init.getType()->getAsCXXRecordDecl();
  return VD.isLocalVarDecl() && VD.getDeclContext()->isDependentContext() &&
         Init.isValueDependent() && !Init.containsErrors() && To && From &&
         !declaresSameEntity(To, From);
}

bool hlsl::isCheckedWhenInstantiated(const VarTemplateDecl &Template,
                                     const TemplateArgumentListInfo &Args) {
  for (auto [Parameter, Argument] :
       llvm::zip(*Template.getTemplateParameters(), Args.arguments()))
    if (isa<TemplateTypeParmDecl>(Parameter) &&
        Argument.getArgument().getKind() == TemplateArgument::Expression &&
        Argument.getArgument().isDependent())
      return true;
  return false;
}
