//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Marks the 32-bit instructions that may be computed with 16 bits. That is how
/// min16 arithmetic reaches Vulkan. A pass that loses a mark does no harm.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_RELAXEDPRECISION_H
#define LLVM_TRANSFORMS_SHADER_RELAXEDPRECISION_H

#include <cstdint>
#include <optional>

namespace llvm {
class Instruction;
class Value;
} // namespace llvm

namespace llvm::shader {

/// How the 16 bits extend to 32.
enum class Relaxed : uint8_t { Float, Signed, Unsigned };

std::optional<Relaxed> getRelaxed(const Value *V);
void setRelaxed(Instruction &I, std::optional<Relaxed> Kind);

/// If \p Old is relaxed, marks the floating-point instructions that were made
/// to replace it: those between \p Before, which may be null, and \p Old.
void inheritRelaxed(Instruction &Old, Instruction *Before);

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_RELAXEDPRECISION_H
