//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Decides where each block of a reducible function goes in the nest of
/// structured constructs.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_STRUCTURIZER_PLACEMENT_H
#define LLVM_LIB_TARGET_VULKAN_STRUCTURIZER_PLACEMENT_H

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"

namespace llvm {
class BasicBlock;
class DominatorTree;
class Function;
class Loop;
class LoopInfo;
} // namespace llvm

namespace llvm::vulkan {

/// A block goes after its immediate dominator, which is the earliest place at
/// which all lanes that run it have met. The exception is a block outside a
/// loop that its dominator is in: it mostly goes after that loop.
class Placement {
public:
  struct Node {
    /// The blocks that go after this one, inside its loop. Each comes after its
    /// predecessors; those that only this block leads to come first.
    SmallVector<BasicBlock *, 2> Followers;
    /// For a loop header, the blocks that go after the loop.
    SmallVector<BasicBlock *, 0> AfterLoop;
    /// The position in reverse post-order.
    unsigned Number = 0;
    /// How many blocks branch here, back edges apart.
    unsigned Predecessors = 0;
    unsigned BackEdges = 0;
    /// The instructions that this block dominates.
    unsigned Size = 0;
    /// Whether one of those depends on which lanes run it together.
    bool IsConvergent = false;
  };

  Placement(Function &F, const DominatorTree &DT, const LoopInfo &Loops);

  const Node &operator[](const BasicBlock *Block) const {
    return Nodes.find(Block)->second;
  }

private:
  void measure(BasicBlock &Block, const DominatorTree &DT);
  void placeExits(const Loop &L, ArrayRef<BasicBlock *> Exits,
                  const DominatorTree &DT);
  void sortFollowers(Node &N);

  DenseMap<const BasicBlock *, Node> Nodes;
};

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_STRUCTURIZER_PLACEMENT_H
