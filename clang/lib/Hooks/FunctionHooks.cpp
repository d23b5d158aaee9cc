//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for the declarations of functions and parameters.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLDeclarations.h"
#include "clang/Sema/HLSLDeprecations.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(CheckFunctionDeclaration, bool, Sema &S, Scope *Within,
                 FunctionDecl *FD, LookupResult &Previous,
                 bool IsMemberSpecialization, bool IsDefinition) {
  if (S.getLangOpts().HLSL) {
    checkFunction(S, FD);
    if (IsDefinition)
      requireCompleteParameters(S, FD);
    if (!checkDestructor(S, FD)) {
      FD->setInvalidDecl();
      return false;
    }
  }
  return upstream::CheckFunctionDeclaration(
      S, Within, FD, Previous, IsMemberSpecialization, IsDefinition);
}

HLSL_DEFINE_HOOK(ActOnParamDeclarator, Decl *, Sema &S, Scope *Within,
                 Declarator &Written, SourceLocation ExplicitThisLoc) {
  Decl *Param =
      upstream::ActOnParamDeclarator(S, Within, Written, ExplicitThisLoc);
  if (S.getLangOpts().HLSL)
    warnOfDeprecations(S, *cast<ParmVarDecl>(Param));
  return Param;
}
