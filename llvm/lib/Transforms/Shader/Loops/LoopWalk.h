//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Steps through a loop at compile time.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TRANSFORMS_SHADER_LOOPS_LOOPWALK_H
#define LLVM_LIB_TRANSFORMS_SHADER_LOOPS_LOOPWALK_H

#include "llvm/ADT/DenseMap.h"
#include "llvm/Analysis/LoopInfo.h"

namespace llvm::shader {

/// Works out, one iteration at a time, which values of a loop are constant and
/// which blocks can run. This finds the end of any loop that counts with
/// constants, be it by floats, by shifts or through a table.
class LoopWalk {
public:
  /// \p L must have one latch and one predecessor.
  LoopWalk(Loop &L, const LoopInfo &Loops);

  /// Evaluates the next iteration. Returns whether another may follow.
  bool step();

  // What holds in the iteration that was evaluated last.

  /// The blocks that can run, in reverse post-order.
  ArrayRef<BasicBlock *> getLiveBlocks() const { return LiveBlocks; }
  bool isLiveEdge(BasicBlock *From, BasicBlock *To) const;
  /// The one successor that \p BB can take, or null.
  BasicBlock *getTakenSuccessor(BasicBlock *BB) const {
    return Taken.lookup(BB);
  }
  Constant *lookup(Value *V) const;
  /// The number of instructions that are left to run.
  unsigned getCost() const { return Cost; }
  bool decidedBranch() const { return DecidedBranch; }
  /// Whether a way out of the loop is known not to be taken.
  bool decidedExit() const { return DecidedExit; }
  /// Whether the iteration met a way out that may or may not be taken.
  bool mayHaveLeft() const { return MayHaveLeft; }

private:
  Constant *evaluate(Instruction &I) const;
  Constant *evaluatePhi(PHINode &Phi) const;
  Constant *evaluateLoad(LoadInst &Load) const;
  Constant *evaluatePartly(Instruction &I) const;
  void visitBlock(BasicBlock &BB);
  BasicBlock *decideBranch(Instruction &End);

  Loop &L;
  const LoopInfo &Loops;
  SmallVector<BasicBlock *> Order;
  /// Where the header is entered from in the next iteration.
  BasicBlock *Entering;
  DenseMap<Value *, Constant *> Known;
  /// Has an entry for each live block.
  DenseMap<BasicBlock *, BasicBlock *> Taken;
  SmallVector<BasicBlock *> LiveBlocks;
  unsigned Cost = 0;
  bool DecidedBranch = false;
  bool DecidedExit = false;
  bool MayHaveLeft = false;
};

/// Puts one copy of \p L for each iteration in its place. A walk must reach its
/// end. The old blocks are left unreachable.
void copyIterations(Loop &L, const LoopInfo &Loops);

} // namespace llvm::shader

#endif // LLVM_LIB_TRANSFORMS_SHADER_LOOPS_LOOPWALK_H
