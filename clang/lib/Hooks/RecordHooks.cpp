//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for the hooks on the layout of a record.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLLayout.h"
#include "clang/Sema/Sema.h"

HLSL_DEFINE_HOOK(BuildBuiltinOffsetOf, ExprResult, Sema &S, SourceLocation Loc,
                 TypeSourceInfo *Written,
                 ArrayRef<Sema::OffsetOfComponent> Components,
                 SourceLocation End) {
  ExprResult Checked =
      upstream::BuildBuiltinOffsetOf(S, Loc, Written, Components, End);
  return S.getLangOpts().HLSL ? foldOffsetOf(S, Checked) : Checked;
}

HLSL_DEFINE_HOOK(CheckAlignasUnderalignment, void, Sema &S, Decl *D) {
  if (!S.getLangOpts().HLSL)
    upstream::CheckAlignasUnderalignment(S, D);
}
