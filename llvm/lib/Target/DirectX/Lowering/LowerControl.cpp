//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes barriers, discards and the other operations that steer a thread.
/// Leaves DXIL's, with helper lanes tracked by hand before shader model 6.6.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "Passes.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Stages.h"
#include "llvm/Transforms/Utils/PromoteMemToReg.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

static Value *lowerBarrier(Lowering &L) {
  static_assert(+BarrierFlags::SyncGroup == BarrierMode::Sync &&
                +BarrierFlags::DeviceMemory == BarrierMode::DeviceFence &&
                +BarrierFlags::DeviceMemoryInGroup == BarrierMode::GroupFence &&
                +BarrierFlags::GroupSharedMemory == BarrierMode::SharedFence);
  unsigned Mode = L.constant(0);
  if (!Mode)
    return nullptr;
  // A barrier must have a fence, and the wider fence covers the narrower.
  if (Mode == BarrierMode::Sync)
    Mode |= BarrierMode::SharedFence;
  if (Mode & BarrierMode::DeviceFence)
    Mode &= ~BarrierMode::GroupFence;
  // A stage without groups has no group-shared memory to order.
  const Entry *E = L.P.findEntry(*L.Call.getFunction());
  if (E && !E->has(StageTrait::Groups) && (Mode & BarrierMode::DeviceFence))
    Mode &= ~BarrierMode::SharedFence;
  return L.call(DXOp::Barrier, nullptr, L.getInt32(Mode), L.getVoidTy());
}

static Value *lowerResourceBarrier(Lowering &L) {
  unsigned Flags = L.constant(1);
  unsigned Scope = Flags & BarrierFlags::SyncGroup ? BarrierScope::Sync : 0;
  if (Flags & BarrierFlags::DeviceMemory)
    Scope |= BarrierScope::Device;
  else if (Flags & BarrierFlags::DeviceMemoryInGroup)
    Scope |= BarrierScope::Group;
  return L.call(DXOp::BarrierByMemoryHandle, nullptr,
                {L.handle(), L.getInt32(Scope)}, L.getVoidTy());
}

static Value *lowerDiscard(Lowering &L) {
  return L.call(DXOp::Discard, nullptr, L.arg(0), L.getVoidTy());
}

static Value *lowerIsHelperLane(Lowering &L) {
  const Entry *E = L.P.findEntry(*L.Call.getFunction());
  if (E && !E->is(Triple::Pixel))
    return L.getFalse();
  return L.call(DXOp::IsHelperLane, L.getInt1Ty(), {});
}

/// Drivers know this variable, and fold it only once they have kept the loop's
/// shape.
static Value *lowerLeaveLoop(Lowering &L) {
  auto *Ty = ArrayType::get(L.getInt32Ty(), 1);
  constexpr StringLiteral Name = "dx.break.cond";
  Constant *Zero = L.P.M.getOrInsertGlobal(Name, Ty, [&] {
    return new GlobalVariable(L.P.M, Ty, /*isConstant=*/true,
                              GlobalValue::InternalLinkage,
                              Constant::getNullValue(Ty), Name);
  });
  Value *Address = L.Insert(GetElementPtrInst::CreateInBounds(
      Ty, Zero, {L.getInt32(0), L.getInt32(0)}));
  return L.CreateIsNull(L.CreateLoad(L.getInt32Ty(), Address));
}

/// Direct3D cannot specialize a shader, so the default holds.
static Value *lowerSpecConstant(Lowering &L) { return L.arg(1); }

static Value *lowerPrintf(Lowering &L) {
  return L.fail("'printf' is only available on Vulkan");
}

/// A lane is a helper if it covers no sample or has been discarded.
static void trackHelperLanes(Function &F) {
  SmallVector<CallInst *> Queries, Discards;
  for (Instruction &I : instructions(F)) {
    std::optional<Op> Opcode = getOp(&I);
    if (Opcode == Op::IsHelperLane || Opcode == Op::Discard)
      (Opcode == Op::Discard ? Discards : Queries)
          .push_back(cast<CallInst>(&I));
  }
  if (Queries.empty())
    return;

  IRBuilder<> B(&F.getEntryBlock(),
                F.getEntryBlock().getFirstNonPHIOrDbgOrAlloca());
  B.SetCurrentDebugLocation(Queries.front()->getDebugLoc());
  AllocaInst *IsHelper = B.CreateAlloca(B.getInt1Ty());
  Value *Coverage =
      createDXOp(B, DXOp::Coverage, B.getInt32Ty(), B.getInt32Ty(), {});
  B.CreateStore(B.CreateIsNull(Coverage), IsHelper);
  for (CallInst *Discard : Discards) {
    B.SetInsertPoint(Discard);
    Value *Before = B.CreateLoad(B.getInt1Ty(), IsHelper);
    B.CreateStore(B.CreateOr(Before, Discard->getArgOperand(0)), IsHelper);
  }
  for (CallInst *Query : Queries) {
    B.SetInsertPoint(Query);
    Query->replaceAllUsesWith(B.CreateLoad(B.getInt1Ty(), IsHelper));
    Query->eraseFromParent();
  }
  DominatorTree Dominators(F);
  PromoteMemToReg(IsHelper, Dominators);
}

static Handler selectHandler(Op Opcode) {
  switch (Opcode) {
  case Op::Barrier:
    return lowerBarrier;
  case Op::ResourceBarrier:
    return lowerResourceBarrier;
  case Op::Discard:
    return lowerDiscard;
  case Op::IsHelperLane:
    return lowerIsHelperLane;
  case Op::LeaveLoop:
    return lowerLeaveLoop;
  case Op::SpecConstant:
    return lowerSpecConstant;
  case Op::Printf:
    return lowerPrintf;
  default:
    return nullptr;
  }
}

void directx::lowerControl(Program &P) {
  if (P.getModel() < getInfo(DXOp::IsHelperLane).Model)
    for (Entry &E : P.Entries)
      if (E.is(Triple::Pixel))
        trackHelperLanes(*E.Main);
  lowerOps(P, selectHandler);
}
