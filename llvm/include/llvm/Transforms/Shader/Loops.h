//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds loops, and puts them in LCSSA form: only a phi uses a loop's value
/// outside it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_LOOPS_H
#define LLVM_TRANSFORMS_SHADER_LOOPS_H

#include "llvm/ADT/ArrayRef.h"

namespace llvm {
class BasicBlock;
class DominatorTree;
class Function;
class Loop;
class LoopInfo;
class Use;
} // namespace llvm

namespace llvm::shader {

/// The blocks that a later block, or they themselves, may branch to. Every loop
/// has one.
SmallVector<BasicBlock *> findBackwardTargets(Function &F);

/// Where \p U needs its value: for a phi, at the end of the incoming block.
BasicBlock *getUsingBlock(const Use &U);

/// Like formLCSSARecursively on each of \p Outermost. That gives a value a phi
/// in every exit at first, which is quadratic in a loop with many.
void closeLoops(ArrayRef<Loop *> Outermost, const DominatorTree &DT,
                const LoopInfo &Loops);

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_LOOPS_H
