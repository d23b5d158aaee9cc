//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for the warnings that follow the flow of a function.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Analysis/Analyses/UninitializedValues.h"
#include "clang/Sema/AnalysisBasedWarnings.h"
#include "clang/Sema/HLSLAnalysis.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/HLSLShortcuts.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(IssueWarnings, void, sema::AnalysisBasedWarnings &Warnings,
                 sema::AnalysisBasedWarnings::Policy Wanted,
                 sema::FunctionScopeInfo *Scope, const Decl *D,
                 QualType BlockType) {
  if (const auto *FD = dyn_cast<FunctionDecl>(D); FD && D->getLangOpts().HLSL) {
    diagnoseUnsetValues(Warnings.S, *FD);
    if (endsInReturn(D))
      Wanted.disableCheckFallThrough();
  }
  upstream::IssueWarnings(Warnings, Wanted, Scope, D, BlockType);
}

HLSL_DEFINE_HOOK(runUninitializedVariablesAnalysis, void,
                 const DeclContext &Function, const CFG &Graph,
                 AnalysisDeclContext &Context, UninitVariablesHandler &Handler,
                 UninitVariablesAnalysisStats &Statistics) {
  if (!Function.getParentASTContext().getLangOpts().HLSL)
    upstream::runUninitializedVariablesAnalysis(Function, Graph, Context,
                                                Handler, Statistics);
}

HLSL_DEFINE_HOOK(ActOnEndOfTranslationUnit, void, Sema &S) {
  upstream::ActOnEndOfTranslationUnit(S);
  if (!S.getLangOpts().HLSL)
    return;

  redirectToWritableCopies(S);
  diagnoseCallQuirks(S);
}
