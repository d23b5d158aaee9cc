//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The Vulkan version and the extensions that a module may rely on.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_ENVIRONMENT_H
#define LLVM_LIB_TARGET_VULKAN_ENVIRONMENT_H

#include "llvm/ADT/StringRef.h"
#include "llvm/Transforms/Shader/Interface.h"

namespace llvm::vulkan {

/// As in the header of a module.
enum class Version : uint32_t {
  V10 = 0x10000,
  V13 = 0x10300,
  V14 = 0x10400,
  V15 = 0x10500,
  V16 = 0x10600,
  Never = 0xffffff,
};

/// How deep constructs may nest, which is one of SPIR-V's universal limits.
inline constexpr unsigned MaxNesting = 1023;

/// The newest SPIR-V that the triple's Vulkan takes, unless it names one.
Version getVersion(const Triple &TT);

/// Whether the flags name \p Extension, or all of its vendor's.
bool namesExtension(const shader::TargetFlags &Flags, StringRef Extension);

bool allowsExtension(const shader::TargetFlags &Flags, StringRef Extension);

/// Whether a discarded lane goes on as a helper. Otherwise it stops.
bool hasDemote(const Triple &TT, const shader::TargetFlags &Flags);
/// Whether IsHelperLane is an instruction, rather than the built-in variable.
/// The instruction needs the extension that demotes lanes, so it demotes too.
bool hasHelperInstruction(const Triple &TT, const shader::TargetFlags &Flags);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_ENVIRONMENT_H
