//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Makes DispatchMesh the last thing that an amplification shader does, since
/// its SPIR-V instruction ends the invocation.
///
/// Leaves a barrier in the place of each call, and a DispatchMesh followed by
/// `unreachable` in the place of each `ret`. If every path passes one call, the
/// code after it still runs, as on DirectX. Otherwise each call ends the
/// shader, and a path without one starts no mesh group.
///
//===----------------------------------------------------------------------===//

#include "Transforms.h"
#include "VulkanOps.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

namespace {
enum DispatchOperand : uint8_t { IsShared = 3, Payload = 4 };
} // namespace

/// The group has one payload, so of the threads' own only the first is kept.
/// Nothing reads it, which lets the stores of a block move to the last of them.
static void storeFromFirstThread(Function &F) {
  MapVector<BasicBlock *, SmallVector<CallInst *>> Blocks;
  for (CallInst *Store : findOps(F, Op::RecordStore))
    Blocks[Store->getParent()].push_back(Store);
  for (auto &[Block, Stores] : Blocks) {
    Builder B(Stores.back());
    Value *Thread = createBuiltInLoad(B, spv::BuiltIn::LocalInvocationIndex,
                                      B.getInt32Ty());
    Instruction *Then = SplitBlockAndInsertIfThen(
        B.CreateIsNull(Thread), B.GetInsertPoint(), /*Unreachable=*/false);
    for (CallInst *Store : Stores)
      Store->moveBefore(Then->getIterator());
  }
}

static void lower(Function &F) {
  SmallVector<CallInst *> Calls = findOps(F, Op::DispatchMesh);
  if (Calls.empty())
    return reportError(F, "an amplification shader must call 'DispatchMesh'");
  CallInst &First = *Calls.front();
  for (CallInst *Call : Calls)
    if (getConstantArg(*Call, Payload) != getConstantArg(First, Payload))
      return reportError(*Call, "all calls of 'DispatchMesh' in a shader must "
                                "have payloads of one type");
  if (!getConstantArg(First, IsShared))
    storeFromFirstThread(F);

  SmallVector<Instruction *> Returns;
  for (BasicBlock &Block : F)
    if (isa<ReturnInst>(Block.getTerminator()))
      Returns.push_back(Block.getTerminator());
  DominatorTree Dominators(F);
  bool GoesOn = Calls.size() == 1 && all_of(Returns, [&](Instruction *Return) {
                  return Dominators.dominates(&First, Return);
                });

  for (Instruction *Return : Returns) {
    Builder B(Return);
    auto *Last = cast<CallInst>(B.Insert(First.clone()));
    for (unsigned Count : seq(GoesOn ? 0U : unsigned(IsShared)))
      Last->setArgOperand(Count, B.getInt32(0));
    changeToUnreachable(Return);
  }
  // Backwards, because an end removes the rest of its block.
  for (CallInst *Call : reverse(Calls)) {
    Builder B(Call);
    createOp(
        B, Op::Barrier, B.getVoidTy(),
        B.getInt32(BarrierFlags::SyncGroup | BarrierFlags::GroupSharedMemory));
    if (GoesOn)
      Call->eraseFromParent();
    else
      changeToUnreachable(Call->getNextNode());
  }
  EliminateUnreachableBlocks(F);
}

void vulkan::lowerDispatchMesh(Module &M, const Interface &I) {
  for (const EntryPoint &Entry : I.Entries)
    if (Entry.Stage == Triple::Amplification)
      lower(*M.getFunction(Entry.Name));
}
