//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The adapter for the hook on redeclared parameters.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLRedeclarations.h"
#include "clang/Sema/SemaHLSL.h"

HLSL_DEFINE_HOOK(CheckCompatibleParameterABI, bool, SemaHLSL &S,
                 FunctionDecl *New, FunctionDecl *Old) {
  return !checkSameModifiers(S.SemaRef, *New, *Old) ||
         upstream::CheckCompatibleParameterABI(S, New, Old);
}
