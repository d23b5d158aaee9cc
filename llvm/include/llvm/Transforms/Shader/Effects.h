//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What an instruction or an operation may read and change.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_EFFECTS_H
#define LLVM_TRANSFORMS_SHADER_EFFECTS_H

#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

namespace llvm::shader {

/// Whether \p I does more than yield a result or branch.
bool hasEffect(const Instruction &I);

/// The resource behind the result of a Handle operation, if it has one.
const Resource *getResource(const Interface &Shader, const Value *Handle);
/// Whether \p Call reads a resource that no shader can write.
bool readsConstantResource(const Interface &Shader, const CallInst &Call);
/// Whether \p Opcode is a wave or quad operation that involves other lanes.
bool isWaveOp(Op Opcode);
/// Whether poison at \p Index of \p Opcode's arguments stands for "absent".
bool isOptionalArg(Op Opcode, unsigned Index);

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_EFFECTS_H
