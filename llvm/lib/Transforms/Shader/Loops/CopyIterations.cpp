//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Copies the live code of a loop once for each iteration.
///
//===----------------------------------------------------------------------===//

#include "LoopWalk.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
class LoopCopier {
public:
  LoopCopier(Loop &L, const LoopInfo &Loops) : L(L), Walk(L, Loops) {}
  void run();

private:
  Value *map(Value *V) const;
  void copyInstructions(BasicBlock &BB);
  void copyPhiEntries(BasicBlock &From, BasicBlock &To);
  void connect(BasicBlock &BB);

  Loop &L;
  LoopWalk Walk;
  /// For the current iteration.
  DenseMap<Value *, Value *> Copies;
};
} // namespace

Value *LoopCopier::map(Value *V) const {
  if (Constant *Known = Walk.lookup(V))
    return Known;
  return Copies.lookup_or(V, V);
}

void LoopCopier::copyInstructions(BasicBlock &BB) {
  auto *Copy = BasicBlock::Create(BB.getContext(), BB.getName(), BB.getParent(),
                                  L.getHeader());
  Copies[&BB] = Copy;
  for (Instruction &I : drop_end(BB)) {
    if (Walk.lookup(&I) || (isa<PHINode>(I) && &BB == L.getHeader()))
      continue;
    Instruction *New =
        isa<PHINode>(I) ? PHINode::Create(I.getType(), 2) : I.clone();
    for (Use &Operand : New->operands())
      Operand = map(Operand);
    New->insertInto(Copy, Copy->end());
    Copies[&I] = New;
  }
}

void LoopCopier::copyPhiEntries(BasicBlock &From, BasicBlock &To) {
  for (PHINode &Phi : To.phis())
    if (auto *Copy = dyn_cast<PHINode>(map(&Phi)))
      Copy->addIncoming(map(Phi.getIncomingValueForBlock(&From)),
                        cast<BasicBlock>(map(&From)));
}

/// Ends the copy of \p BB. The way to the next iteration leads to the old
/// header.
void LoopCopier::connect(BasicBlock &BB) {
  Instruction *Old = BB.getTerminator();
  BasicBlock *Taken = Walk.getTakenSuccessor(&BB);
  Instruction *End = Taken ? BranchInst::Create(Taken) : Old->clone();
  End->copyMetadata(*Old, {LLVMContext::MD_dbg, LLVMContext::MD_loop});
  if (&BB == L.getLoopLatch())
    End->setMetadata(LLVMContext::MD_loop, nullptr);
  for (BasicBlock *Succ : successors(End))
    if (Succ != L.getHeader())
      copyPhiEntries(BB, *Succ);
  for (Use &Operand : End->operands())
    if (Operand != L.getHeader())
      Operand = map(Operand);
  auto *Copy = cast<BasicBlock>(map(&BB));
  End->insertInto(Copy, Copy->end());
}

void LoopCopier::run() {
  BasicBlock *Header = L.getHeader();
  BasicBlock *Latch = L.getLoopLatch();
  BasicBlock *From = L.getLoopPredecessor();
  Instruction *Entering = From->getTerminator();
  for (bool Repeats = true; Repeats; From = Latch) {
    SmallVector<std::pair<Value *, Value *>> Carried;
    for (PHINode &Phi : Header->phis())
      Carried.emplace_back(&Phi, map(Phi.getIncomingValueForBlock(From)));
    Copies.clear();
    Copies.insert_range(Carried);

    Repeats = Walk.step();
    for (BasicBlock *BB : Walk.getLiveBlocks())
      copyInstructions(*BB);
    for (BasicBlock *BB : Walk.getLiveBlocks())
      connect(*BB);
    Entering->replaceSuccessorWith(Header, cast<BasicBlock>(map(Header)));
    if (Repeats)
      Entering = cast<BasicBlock>(map(Latch))->getTerminator();
  }
}

void shader::copyIterations(Loop &L, const LoopInfo &Loops) {
  LoopCopier(L, Loops).run();
}
