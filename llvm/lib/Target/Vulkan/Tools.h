//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Validates and disassembles modules with SPIRV-Tools.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_TOOLS_H
#define LLVM_LIB_TARGET_VULKAN_TOOLS_H

#include "llvm/Support/Error.h"
#include "llvm/Transforms/Shader/Interface.h"

namespace llvm::vulkan {

struct Binary {
  std::vector<uint32_t> Words;
  /// If not empty, the same without what is more recent than SPIRV-Tools.
  std::vector<uint32_t> WordsForTools;
};

Error validate(const Binary &Code, const Triple &TT,
               const shader::TargetFlags &Flags);

/// The verdict of SPIRV-Tools.
bool isValidAsWhole(ArrayRef<uint32_t> Words, const Triple &TT,
                    const shader::TargetFlags &Flags);

/// Takes linear time, but may decline a valid module; see Validation/Outline.h.
bool isValidInHalves(ArrayRef<uint32_t> Words, const Triple &TT,
                     const shader::TargetFlags &Flags);

Error disassemble(const Binary &Code, const Triple &TT, raw_ostream &OS);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_TOOLS_H
