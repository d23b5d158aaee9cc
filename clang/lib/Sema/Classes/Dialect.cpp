//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Which versions have the classes, lambdas and loops of C++17.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/DiagnosticParse.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Classes.h"
#include "clang/Basic/HLSLDiagnostics/Declarations.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

void hlsl::enableClassFeatures(LangOptions &Options) {
  if (Options.HLSL && Options.getHLSLVersion() >= LangOptions::HLSL_202x)
    Options.CPlusPlus14 = Options.CPlusPlus17 = true;
}

void hlsl::acceptClassFeatures(Sema &S) {
  if (!S.getLangOpts().CPlusPlus17)
    return;
  for (unsigned Extension : {unsigned(diag::ext_hlsl_access_specifiers),
                             unsigned(diag::ext_hlsl_lambda),
                             unsigned(diag::ext_hlsl_auto_type_specifier)})
    S.Diags.setSeverity(Extension, diag::Severity::Ignored, {});
}

bool hlsl::checkClassFeature(Sema &S, SourceLocation Loc, StringRef Features) {
  if (!S.getLangOpts().CPlusPlus17)
    report(S, Loc, err_class_feature_needs_202x) << Features;
  return S.getLangOpts().CPlusPlus17;
}

void hlsl::checkGroupSharedInitializer(Sema &S, const VarDecl *VD) {
  const Expr *Init = VD->getInit();
  if (!Init || VD->getType().getAddressSpace() != LangAS::hlsl_groupshared)
    return;
  const auto *Call = dyn_cast<CXXConstructExpr>(Init->IgnoreImplicit());
  bool IsDefault = Call && Call->getParenOrBraceRange().isInvalid() &&
                   VD->getInitStyle() == VarDecl::CallInit;
  if (!IsDefault || !Call->getConstructor()->isTrivial())
    report(S, VD->getLocation(), warn_groupshared_initializer)
        << VD << IsDefault;
}

bool hlsl::checkDestructor(Sema &S, const FunctionDecl *FD) {
  return !isa<CXXDestructorDecl>(FD) || FD->isImplicit() ||
         S.inTemplateInstantiation() ||
         checkClassFeature(S, FD->getLocation(), "destructors");
}

void hlsl::refuseCXXFeature(Sema &S, SourceLocation Loc, StringRef Features) {
  report(S, Loc, err_cxx_not_supported) << Features;
}

QualType hlsl::refuseListAsValue(Sema &S, QualType Element,
                                 SourceLocation Loc) {
  report(S, Loc, err_list_has_no_type) << Element;
  return {};
}
