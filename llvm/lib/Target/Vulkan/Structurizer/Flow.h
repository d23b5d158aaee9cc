//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A flow is a branch that the structurizer has taken out of its source block,
/// and has not yet connected to its target.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_STRUCTURIZER_FLOW_H
#define LLVM_LIB_TARGET_VULKAN_STRUCTURIZER_FLOW_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/IR/IRBuilder.h"

namespace llvm::vulkan {

/// The way to one block of the original function.
struct Route {
  BasicBlock *Target;
  /// Stands for the target in a selector.
  unsigned Number;
  /// How many of the target's predecessors have come this way.
  unsigned Sources;
  /// What each of the target's phis receives.
  SmallVector<Value *, 2> PhiValues;
};

using RouteFilter = function_ref<bool(const Route &)>;

/// A block without a terminator, and where the lanes in it are bound. A flow
/// without routes is one that no lane is in.
struct Flow {
  BasicBlock *Block = nullptr;
  SmallVector<Route, 2> Routes = {};
  /// Tells several routes apart. An i1 is true for the first of two; an i32
  /// holds a route's number.
  Value *Selector = nullptr;
  /// The location of the branch that this flow stems from.
  DebugLoc Location = {};
  /// Its `shader.hint`.
  MDNode *Hint = nullptr;

  explicit operator bool() const { return !Routes.empty(); }
  const Route *find(const BasicBlock *Target) const;
};

/// Adds instructions to the end of a flow's block.
class FlowBuilder : public IRBuilder<> {
public:
  explicit FlowBuilder(const Flow &F) : IRBuilder<>(F.Block) {
    SetCurrentDebugLocation(F.Location);
  }
};

/// Ends \p F with a branch on \p Filter, which must hold for some routes but
/// not all. Returns the lanes for which it holds and leaves the others in \p F,
/// both in new blocks.
Flow splitFlow(Flow &F, RouteFilter Filter);

/// Ends all of \p Flows with a branch to the empty block \p Join.
Flow joinFlows(ArrayRef<Flow> Flows, BasicBlock *Join);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_STRUCTURIZER_FLOW_H
