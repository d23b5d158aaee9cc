//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The adapter that lets Clang's CodeGen evaluate a list's arguments once.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/AST/Expr.h"

namespace clang::CodeGen {
class CGHLSLRuntime;
class CodeGenFunction;
} // namespace clang::CodeGen

using namespace clang;

HLSL_DEFINE_HOOK(emitInitListOpaqueValues, void,
                 CodeGen::CGHLSLRuntime &Runtime, CodeGen::CodeGenFunction &CGF,
                 InitListExpr *List) {
  InitListExpr *Written = List->getSyntacticForm();
  if (Written)
    List->setSyntacticForm(List);
  upstream::emitInitListOpaqueValues(Runtime, CGF, List);
  if (Written)
    List->setSyntacticForm(Written);
}
