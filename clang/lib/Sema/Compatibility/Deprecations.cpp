//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Warns of what hlsl-specs 0036, 0037 and 0042 remove from the language.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Deprecations.h"
#include "clang/Sema/HLSLDeprecations.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// A template has had its warnings where it is written.
static bool shouldWarn(const Sema &S) {
  return S.getLangOpts().getHLSLVersion() >= LangOptions::HLSL_202x &&
         !S.inTemplateInstantiation();
}

void hlsl::warnOfUniform(Sema &S, SourceLocation Keyword) {
  if (shouldWarn(S))
    report(S, Keyword, warn_deprecated_keyword)
        << /*uniform*/ 0 << FixItHint::CreateRemoval(Keyword);
}

void hlsl::warnOfInterface(Sema &S, SourceLocation Keyword) {
  if (shouldWarn(S))
    report(S, Keyword, warn_deprecated_keyword) << /*interface*/ 1;
}

void hlsl::warnOfDeprecations(Sema &S, const HLSLBufferDecl &Buffer) {
  for (const Decl *D : Buffer.decls())
    if (isa<NamespaceDecl, HLSLBufferDecl>(D) && shouldWarn(S))
      report(S, D->getBeginLoc(), warn_deprecated_in_buffer)
          << isa<HLSLBufferDecl>(D);
}

void hlsl::warnOfDeprecations(Sema &S, const CXXRecordDecl &Record) {
  if (!shouldWarn(S))
    return;
  for (const FieldDecl *Field : Record.fields())
    if (Field->getType()->isIncompleteArrayType() && !Field->isInvalidDecl())
      report(S, Field->getLocation(), warn_deprecated_unbounded) << /*field*/ 1;
}

void hlsl::warnOfDeprecations(Sema &S, const ParmVarDecl &Param) {
  if (shouldWarn(S) && !Param.isInvalidDecl() &&
      Param.getOriginalType().getNonReferenceType()->isIncompleteArrayType())
    report(S, Param.getLocation(), warn_deprecated_unbounded)
        << /*parameter*/ 0;
}
