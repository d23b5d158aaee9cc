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
#include "llvm/IR/DiagnosticInfo.h"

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
/// Decides which flags control a warning.
enum class WarningGroup : uint8_t { Target, Semantics, DXCQuirk };

/// The only warning of the kind DK_Unsupported that a shader's passes give.
struct ShaderWarning : DiagnosticInfoUnsupported {
  using DiagnosticInfoUnsupported::DiagnosticInfoUnsupported;
  WarningGroup Group = WarningGroup::Target;
};

void reportWarning(const Instruction &At, const Twine &Message,
                   WarningGroup Group = WarningGroup::Target);

bool hasErrors(const Module &M);

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_DIAGNOSTICS_H
