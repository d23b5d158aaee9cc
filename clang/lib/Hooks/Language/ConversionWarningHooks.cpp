//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The adapter for the warnings about implicit conversions.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(CheckImplicitConversion, void, Sema &S, Expr *E, QualType To,
                 SourceLocation Context, bool *InConditional, bool IsListInit) {
  auto Check = [&](Expr *Value, QualType T) {
    upstream::CheckImplicitConversion(S, Value, T, Context, InConditional,
                                      IsListInit);
  };
  if (S.getLangOpts().HLSL)
    diagnoseImplicitConversion(S, E, To, Context, Check);
  else
    Check(E, To);
}
