//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The control flow of a SPIR-V module, apart from the rest of it.
///
/// SPIRV-Tools takes time that is quadratic in the blocks of a function, and
/// cubic in their nesting. So a module with many blocks is validated in two
/// halves: the rules on control flow here, and all others by SPIRV-Tools, on a
/// copy in which each function is one block. The checks here accept only the
/// shapes that the structurizer makes, and give no reasons; whatever they
/// decline is for SPIRV-Tools to judge.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_VALIDATION_OUTLINE_H
#define LLVM_LIB_TARGET_VULKAN_VALIDATION_OUTLINE_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include <optional>
#include <spirv-tools/libspirv.h>
#include <spirv/unified1/spirv.hpp11>
#include <vector>

namespace llvm::vulkan {

/// One function. Blocks are named by their position in it.
struct Outline {
  /// No branch may lead to the first block, so it stands for "none".
  static constexpr unsigned NoBlock = 0;

  struct Block {
    spv::Op Terminator = spv::Op::OpNop;
    SmallVector<unsigned, 2> Targets;
    unsigned Merge = NoBlock;
    unsigned Continue = NoBlock;
  };

  struct Phi {
    unsigned Block;
    SmallVector<unsigned, 2> Parents;
  };

  /// A value of one block that another needs.
  struct Use {
    unsigned DefinedIn;
    unsigned UsedIn;
  };

  std::vector<Block> Blocks;
  std::vector<Phi> Phis;
  std::vector<Use> Uses;
};

struct SplitModule {
  std::vector<Outline> Functions;
  /// The module without branches, and with a copy in place of each phi.
  std::vector<uint32_t> StraightWords;
};

/// Also checks the position and the operands of each instruction that it takes
/// out, and fails if one may be wrong.
std::optional<SplitModule> splitControlFlow(ArrayRef<uint32_t> Words,
                                            spv_target_env Env);

/// Whether each construct is one run of blocks, which is entered and left as
/// structured control flow demands.
bool isProperlyNested(const Outline &F);

/// Whether definitions dominate their uses, and phis name each predecessor
/// once.
bool hasProperDataFlow(const Outline &F);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_VALIDATION_OUTLINE_H
