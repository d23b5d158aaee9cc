//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// How passes and targets report a fault in the shader.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_DIAGNOSTICS_H
#define LLVM_TRANSFORMS_SHADER_DIAGNOSTICS_H

#include "llvm/ADT/Twine.h"

namespace llvm {
class Function;
class Instruction;
class Module;
} // namespace llvm

namespace llvm::shader {

/// Reports an error at the source line of \p At. The pipeline stops after the
/// current pass.
void reportError(const Instruction &At, const Twine &Message);
/// Reports an error at the declaration of \p At.
void reportError(const Function &At, const Twine &Message);
void reportWarning(const Instruction &At, const Twine &Message);

bool hasErrors(const Module &M);

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_DIAGNOSTICS_H
