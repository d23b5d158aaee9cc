//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes loads and stores of structured and byte-address buffers. Leaves one
/// access where several touched adjacent scalars of one structured element, and
/// loads that ask for no more than is used.
///
/// Byte-address accesses stay apart, since each has a bounds check of its own.
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::directx;

namespace {
enum Operand : uint8_t {
  Handle = 1,
  Element = 2,
  Offset = 3,
  LoadMask = 4,
  FirstValue = 4,
  StoreMask = 8
};

/// An access at a constant offset in an element of a structured buffer.
struct Access {
  CallInst *Call;
  unsigned Start;
  unsigned ScalarSize;
  unsigned Count;

  /// Whether \p Next goes on where this ends, and both fit in one access.
  bool isFollowedBy(const Access &Next) const {
    return Call->getCalledFunction() == Next.Call->getCalledFunction() &&
           Call->getArgOperand(Handle) == Next.Call->getArgOperand(Handle) &&
           Call->getArgOperand(Element) == Next.Call->getArgOperand(Element) &&
           Start + Count * ScalarSize == Next.Start && Count + Next.Count <= 4;
  }
};
} // namespace

/// How many of a load's fields count, up to the last that is used.
static unsigned countUsedFields(const CallInst &Load) {
  unsigned Count = 1;
  for (const User *U : Load.users())
    Count = std::max(Count, cast<ExtractValueInst>(U)->getIndices()[0] + 1);
  return Count;
}

static void setMask(CallInst &Call, unsigned Arg, unsigned Count) {
  Call.setArgOperand(Arg, ConstantInt::get(Call.getArgOperand(Arg)->getType(),
                                           maskTrailingOnes<uint8_t>(Count)));
}

static std::optional<Access> describe(const Program &P, CallInst &Call,
                                      Type *Scalar, unsigned Count) {
  auto *Start = dyn_cast<ConstantInt>(Call.getArgOperand(Offset));
  if (!Start)
    return std::nullopt;
  return Access{&Call, static_cast<unsigned>(Start->getZExtValue()),
                P.getStoredSize(Scalar), Count};
}

static void mergeLoads(Access &First, const Access &Next) {
  for (User *U : make_early_inc_range(Next.Call->users())) {
    auto *Field = cast<ExtractValueInst>(U);
    Field->replaceAllUsesWith(IRBuilder<>(Field).CreateExtractValue(
        First.Call, First.Count + Field->getIndices()[0]));
    Field->eraseFromParent();
  }
  Next.Call->eraseFromParent();
  First.Count += Next.Count;
  if (getDXOp(First.Call) == DXOp::RawBufferLoad)
    setMask(*First.Call, LoadMask, First.Count);
}

static void mergeStores(Access &First, const Access &Next) {
  for (unsigned I : seq(Next.Count))
    First.Call->setArgOperand(FirstValue + First.Count + I,
                              Next.Call->getArgOperand(FirstValue + I));
  First.Count += Next.Count;
  setMask(*First.Call, StoreMask, First.Count);
  First.Call->moveBefore(Next.Call->getIterator());
  Next.Call->eraseFromParent();
}

static std::optional<Access> visitLoad(const Program &P, CallInst &Load) {
  unsigned Count = countUsedFields(Load);
  // The status word speaks of just the bytes that were asked for.
  if (Count > StatusField)
    return std::nullopt;
  if (getDXOp(&Load) == DXOp::RawBufferLoad)
    setMask(Load, LoadMask, Count);
  return describe(P, Load, Load.getType()->getStructElementType(0), Count);
}

static void mergeInBlock(const Program &P, BasicBlock &Block) {
  // The last access, if nothing since then could tell that it has moved.
  std::optional<Access> LastLoad, LastStore;
  SmallVector<Instruction *> Calls;
  copy_if(make_pointer_range(Block), std::back_inserter(Calls),
          IsaPred<CallInst>);
  for (Instruction *I : Calls) {
    auto &Call = cast<CallInst>(*I);
    std::optional<DXOp> Code = getDXOp(I);
    if (Code == DXOp::BufferLoad || Code == DXOp::RawBufferLoad) {
      LastStore.reset();
      std::optional<Access> Load = visitLoad(P, Call);
      if (Load && LastLoad && LastLoad->isFollowedBy(*Load))
        mergeLoads(*LastLoad, *Load);
      else
        LastLoad = Load;
    } else if (Code == DXOp::BufferStore || Code == DXOp::RawBufferStore) {
      LastLoad.reset();
      std::optional<Access> Store =
          describe(P, Call, Call.getArgOperand(FirstValue)->getType(),
                   popcount(shader::getConstantArg(Call, StoreMask)));
      if (Store && LastStore && LastStore->isFollowedBy(*Store))
        mergeStores(*LastStore, *Store);
      else
        LastStore = Store;
    } else if (!Call.doesNotAccessMemory() && Code != DXOp::CBufferLoadLegacy) {
      LastStore.reset();
      LastLoad.reset();
    }
  }
}

void directx::mergeBufferAccesses(Program &P) {
  if (!P.Info.Flags.Optimize)
    return;
  for (Function &F : P.M)
    for (BasicBlock &Block : F)
      mergeInBlock(P, Block);
}
