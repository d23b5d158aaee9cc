//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Marks min16 arithmetic for Vulkan, where those types are 32 bits wide.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/RelaxedPrecision.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::Relaxed;

PrecisionScope::PrecisionScope(FunctionEmitter &F, QualType T) {
  if (!F.M.Types.hasMinPrecision() || !isMinPrecision(F.M.AST, T) ||
      !F.M.Module.getTargetTriple().isSPIRV())
    return;
  Block = F.B.GetInsertBlock();
  Before = Block->empty() ? nullptr : &Block->back();
  Scalar = getScalarTypeOf(T);
}

PrecisionScope::~PrecisionScope() {
  if (!Block)
    return;
  bool IsFloat = Scalar->isRealFloatingType();
  Relaxed Kind = IsFloat ? Relaxed::Float
                 : Scalar->isSignedIntegerOrEnumerationType()
                     ? Relaxed::Signed
                     : Relaxed::Unsigned;
  for (llvm::Instruction &I : llvm::reverse(*Block)) {
    if (&I == Before)
      break;
    llvm::Type *T = llvm::shader::getInnermostType(I.getType());
    if (IsFloat ? T->isFloatTy() : T->isIntegerTy(32))
      llvm::shader::setRelaxed(I, Kind);
  }
}
