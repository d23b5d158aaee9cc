//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Computes with constants, and rewrites single instructions.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TRANSFORMS_SHADER_SIMPLIFY_FOLD_H
#define LLVM_LIB_TRANSFORMS_SHADER_SIMPLIFY_FOLD_H

#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

namespace llvm::shader {

/// The value of \p I if its operands, or its arguments, were \p Operands. Null
/// if that is not known. Never poison: division by zero gives all ones, and a
/// conversion to an integer saturates.
Constant *foldInstruction(Instruction &I, ArrayRef<Constant *> Operands);

/// The value of a math operation on constants, or null.
Constant *foldMathOp(Op Opcode, Type *Result, ArrayRef<Constant *> Args);

/// The value at \p Ref, if it has constant indices into a constant table.
Constant *foldLoad(const MemoryRef &Ref, Type *Ty);

/// \p C with zero in place of its undefined parts.
Constant *makeDefined(Constant *C);

/// Computes a math operation from others. It calls only those for which \p Has
/// holds, given the type of their first operand, and none on constants.
Value *expandMathOp(IRBuilderBase &B, Op Opcode, Type *Result,
                    ArrayRef<Value *> Args, function_ref<bool(Op, Type *)> Has);

/// A cheaper or more usual form of \p I, inserted before it; \p I itself if it
/// was changed in place; or null.
Value *applyPeepholes(Instruction &I);

/// Like applyPeepholes, for the instructions that move components around.
Value *combineShuffles(Instruction &I);

} // namespace llvm::shader

#endif // LLVM_LIB_TRANSFORMS_SHADER_SIMPLIFY_FOLD_H
