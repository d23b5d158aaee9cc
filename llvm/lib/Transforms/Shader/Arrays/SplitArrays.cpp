//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Splits a local array into one for each live range. A new range starts where
/// the array is overwritten as a whole.
///
/// Takes resolved pointers. Other passes remove an array that holds one thing
/// all along. The cut is made only where they are likely to remove one side:
/// after constants, such as a static's zeros, or before a copy of an array.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Loops.h"
#include "llvm/Transforms/Shader/Memory.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
/// Accesses [Begin, End) are stores in one block that set every element.
struct Refill {
  unsigned Begin;
  unsigned End;
};

class ArraySplitter {
public:
  explicit ArraySplitter(Function &F);
  bool split(AllocaInst &Array);

private:
  bool hidesThePast(ArrayRef<Instruction *> Accesses, Refill R) const;

  const Loop *getOutermostLoop(const BasicBlock *BB) const {
    const Loop *L = Loops.getLoopFor(BB);
    return L ? L->getOutermostLoop() : nullptr;
  }
  bool comesBefore(const Instruction *A, const Instruction *B) const;

  Function &F;
  /// Computed for the loops, or else when the first cut is in sight.
  DominatorTree DT;
  LoopInfo Loops;
  /// By block number. Reverse post-order, but with the blocks of a loop kept
  /// together at its header, so that nothing else leads backwards.
  std::vector<std::pair<unsigned, unsigned>> Position;
};
} // namespace

ArraySplitter::ArraySplitter(Function &F)
    : F(F), Position(F.getMaxBlockNumber()) {
  if (!findBackwardTargets(F).empty()) {
    DT.recalculate(F);
    Loops.analyze(DT);
  }
  for (auto [Index, BB] : enumerate(getBlocksInOrder(F))) {
    Position[BB->getNumber()] = {Index, Index};
    if (const Loop *L = getOutermostLoop(BB))
      Position[BB->getNumber()].first =
          Position[L->getHeader()->getNumber()].first;
  }
}

bool ArraySplitter::comesBefore(const Instruction *A,
                                const Instruction *B) const {
  return A->getParent() == B->getParent()
             ? A->comesBefore(B)
             : Position[A->getParent()->getNumber()] <
                   Position[B->getParent()->getNumber()];
}

static SmallVector<Refill> findRefills(ArrayRef<Instruction *> Accesses,
                                       unsigned Length) {
  SmallVector<Refill> Refills;
  SmallDenseSet<Value *, 16> Set;
  unsigned Begin = 0;
  for (auto [Index, Access] : enumerate(Accesses)) {
    MemoryRef Ref = getMemoryRef(getAccessedAddress(*Access));
    bool SetsElement = isa<StoreInst>(Access) && !Ref.Component &&
                       isa<ConstantInt>(Ref.Element) && !isOutOfRange(Ref);
    if (!SetsElement || Access->getParent() != Accesses[Begin]->getParent())
      Set.clear();
    if (Set.empty())
      Begin = Index;
    if (SetsElement && Set.insert(Ref.Element).second && Set.size() == Length) {
      Refills.push_back({Begin, unsigned(Index + 1)});
      Set.clear();
    }
  }
  return Refills;
}

static bool storesConstant(Instruction *Access) {
  return isa<StoreInst>(Access) && isa<Constant>(Access->getOperand(0));
}

static bool storesElementOfLocal(Instruction *Store) {
  auto *Load = dyn_cast<LoadInst>(Store->getOperand(0));
  return Load && isa<AllocaInst>(getMemoryRef(Load->getOperand(0)).Object);
}

static bool isWorthCutting(ArrayRef<Instruction *> Accesses, Refill R) {
  ArrayRef<Instruction *> Before = Accesses.take_front(R.Begin);
  return all_of(Before, IsaPred<StoreInst>) ||
         all_of(make_filter_range(Before, IsaPred<StoreInst>),
                storesConstant) ||
         (all_of(Accesses.slice(R.Begin, R.End - R.Begin),
                 storesElementOfLocal) &&
          all_of(Accesses.drop_front(R.End), IsaPred<LoadInst>));
}

/// Whether later reads always pass \p R, and earlier ones never follow it.
bool ArraySplitter::hidesThePast(ArrayRef<Instruction *> Accesses,
                                 Refill R) const {
  BasicBlock *Block = Accesses[R.Begin]->getParent();
  const Loop *Around = getOutermostLoop(Block);
  auto MayFollow = [&](Instruction *Earlier) {
    return Around && isa<LoadInst>(Earlier) && Around->contains(Earlier);
  };
  auto MayBypass = [&](Instruction *Later) {
    return isa<LoadInst>(Later) && !DT.dominates(Block, Later->getParent());
  };
  return none_of(Accesses.take_front(R.Begin), MayFollow) &&
         none_of(Accesses.drop_front(R.End), MayBypass);
}

static void moveAccess(Instruction &Access, AllocaInst &To) {
  auto *Old = cast<Instruction>(getAccessedAddress(Access));
  MemoryRef Ref = getMemoryRef(Old);
  Ref.Object = &To;
  Builder B(&Access);
  Access.replaceUsesOfWith(Old, createAddress(B, Ref));
  if (Old->use_empty())
    Old->eraseFromParent();
}

bool ArraySplitter::split(AllocaInst &Array) {
  SmallVector<Instruction *> Accesses = getAccesses(Array);
  sort(Accesses,
       [&](Instruction *A, Instruction *B) { return comesBefore(A, B); });
  SmallVector<Refill> Refills =
      findRefills(Accesses, getElementCount(Array.getAllocatedType()));
  erase_if(Refills, [](Refill R) { return R.Begin == 0; });
  if (Refills.empty())
    return false;
  if (!DT.getRootNode())
    DT.recalculate(F);
  // Trying them all would be quadratic.
  for (Refill R : {Refills.back(), Refills.front()}) {
    if (!isWorthCutting(Accesses, R) || !hidesThePast(Accesses, R))
      continue;
    AllocaInst *Next =
        createLocal(F, Array.getAllocatedType(), Array.getName());
    BasicBlock *Block = Accesses[R.Begin]->getParent();
    for (Instruction *Access : drop_begin(Accesses, R.Begin))
      if (DT.dominates(Block, Access->getParent()))
        moveAccess(*Access, *Next);
    return true;
  }
  return false;
}

bool shader::splitArrays(Function &F) {
  std::optional<ArraySplitter> Splitter;
  bool Changed = false;
  for (AllocaInst *Array : findLocalArrays(F)) {
    SmallVector<Instruction *> Accesses = getAccesses(*Array);
    if (!all_of(Accesses, IsaPred<LoadInst, StoreInst>) ||
        count_if(Accesses, IsaPred<StoreInst>) <
            getElementCount(Array->getAllocatedType()))
      continue;
    Changed |= (Splitter ? *Splitter : Splitter.emplace(F)).split(*Array);
  }
  return Changed;
}
