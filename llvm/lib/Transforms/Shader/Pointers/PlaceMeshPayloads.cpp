//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Decides where the payloads of mesh and amplification shaders live.
///
/// Takes and leaves the logical form, after inlining. A groupshared object that
/// is given to DispatchMesh becomes the payload itself, since a payload may
/// fill half of that memory. Any other object is copied. A mesh shader reads
/// its payload in place, unless it writes to the parameter and so needs a copy.
/// Removes the SendMeshPayload operations.
///
//===----------------------------------------------------------------------===//

#include "MeshOutputs.h"
#include "Passes.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using namespace llvm::shader;

/// An array with more scalars than this is copied by a loop.
static constexpr unsigned MaxUnrolledCopy = 64;

static void copyObject(Instruction &Before, Value *To, Value *From, Type *Ty) {
  if (!Ty->isAggregateType()) {
    Builder B(&Before);
    B.CreateStore(B.CreateLoad(Ty, From), To);
    return;
  }
  auto CopyPart = [&](Instruction &At, Value *Index, Type *Part) {
    Builder B(&At);
    Value *Source = createOp(B, Op::Element, B.getPtrTy(), {From, Index});
    copyObject(At, createOp(B, Op::Element, B.getPtrTy(), {To, Index}), Source,
               Part);
  };
  IntegerType *Int32 = Type::getInt32Ty(Ty->getContext());
  unsigned Count =
      Ty->isStructTy() ? Ty->getStructNumElements() : getElementCount(Ty);
  uint64_t Size = countNestedScalars(Ty);
  if (Ty->isArrayTy() && Size > MaxUnrolledCopy) {
    auto [Body, Index] = SplitBlockAndInsertSimpleForLoop(
        ConstantInt::get(Int32, Count), Before.getIterator());
    Body->dropPoisonGeneratingFlags();
    return CopyPart(*Body, Index, getElementType(Ty));
  }
  for (unsigned I : seq(Size ? Count : 0))
    CopyPart(Before, ConstantInt::get(Int32, I), getElementType(Ty, I));
}

static void replaceIn(Function &F, Value *Object, Value *With) {
  for (Instruction &I : instructions(F))
    for (Use &Operand : I.operands())
      if (Operand->stripPointerCasts() == Object)
        Operand = With;
}

static void copyIfWritten(Function &F, unsigned Payload, PointsTo &Analysis) {
  for (Instruction &I : instructions(F)) {
    if (!isa<StoreInst>(I) && !isOp(&I, Op::Atomic))
      continue;
    for (const Place *P :
         Analysis.getTargets(I.getOperand(isa<StoreInst>(I)))) {
      if (P->Where != Place::Space::Record || P->Resource != Payload)
        continue;
      Type *Ty = getObjectType(P->Object);
      Value *Copy = createLocal(F, Ty, "payload");
      replaceIn(F, P->Object, Copy);
      return copyObject(*F.getEntryBlock().getFirstNonPHIOrDbgOrAlloca(), Copy,
                        P->Object, Ty);
    }
  }
}

static bool isGroupShared(const Place *P) {
  return P->Where == Place::Space::Variable &&
         P->Object->getType()->getPointerAddressSpace() ==
             GroupSharedAddressSpace;
}

/// The one groupshared object that all of \p Sends give, if there is one.
static const Place *findSharedSource(ArrayRef<CallInst *> Sends,
                                     PointsTo &Analysis) {
  SmallSetVector<const Place *, 2> Sources;
  for (CallInst *Send : Sends) {
    if (Send->getArgOperand(1) != Sends.front()->getArgOperand(1))
      return nullptr;
    Sources.insert_range(Analysis.getTargets(Send->getArgOperand(0)));
  }
  Sources.remove_if(
      [](const Place *P) { return P->Where == Place::Space::None; });
  if (Sources.size() != 1 || !isGroupShared(Sources.front()))
    return nullptr;
  // A place in an array stands for many objects.
  for (const Place *P = Sources.front(); P->Parent; P = P->Parent)
    if (P->Last != Place::Step::Field)
      return nullptr;
  return Sources.front();
}

/// Makes all pointers to \p Source point to \p Payload instead, if it can.
static bool moveToPayload(Function &F, const Place &Source, Value *Payload,
                          PointsTo &Analysis) {
  if (!Source.Parent) {
    replaceIn(F, Source.Object, Payload);
    return true;
  }
  // A base class must stay within the object that it is cast back to.
  for (CallInst *Cast : findOps(F, Op::Parent))
    if (is_contained(Analysis.getTargets(Cast->getArgOperand(0)), &Source))
      return false;
  SmallVector<CallInst *> Fields;
  for (CallInst *Field : findOps(F, Op::Element)) {
    PlaceList Targets = Analysis.getTargets(Field);
    if (!is_contained(Targets, &Source))
      continue;
    if (Targets.size() != 1)
      return false;
    Fields.push_back(Field);
  }
  for (CallInst *Field : Fields)
    replaceAndErase(*Field, Payload);
  return true;
}

static void sendPayloads(Function &F, bool MayShare, PointsTo &Analysis) {
  SmallVector<CallInst *> Sends = findOps(F, Op::SendMeshPayload);
  const Place *Source = MayShare ? findSharedSource(Sends, Analysis) : nullptr;
  bool IsShared =
      Source &&
      moveToPayload(F, *Source, Sends.front()->getArgOperand(1), Analysis);
  for (CallInst *Send : Sends) {
    Value *From = Send->getArgOperand(0), *To = Send->getArgOperand(1);
    if (!IsShared) {
      // DispatchMesh would wait for the other threads only after the copy.
      if (Builder B(Send); any_of(Analysis.getTargets(From), isGroupShared))
        createOp(B, Op::Barrier, B.getVoidTy(),
                 B.getInt32(BarrierFlags::SyncGroup |
                            BarrierFlags::GroupSharedMemory));
      copyObject(*Send, To, From, getObjectType(To));
    }
    replaceAndErase(*Send, ConstantInt::getBool(F.getContext(), IsShared));
  }
}

void shader::placeMeshPayloads(Module &M, const PassContext &Ctx) {
  if (none_of(Ctx.Shader.Records, [](const StageRecord &R) {
        return R.Role == StageRecord::Kind::MeshPayload;
      }))
    return;
  PlaceTable Places(M.getContext(), Ctx.Shader);
  PointsTo Analysis(M, Places);
  for (Function &F : M) {
    if (F.isDeclaration())
      continue;
    auto Entry = find_if(Ctx.Shader.Entries, [&](const EntryPoint &Each) {
      return Each.Name == F.getName();
    });
    bool IsEntry = Entry != Ctx.Shader.Entries.end();
    if (IsEntry && Entry->MeshPayload)
      copyIfWritten(F, *Entry->MeshPayload, Analysis);
    // Another stage may hold a DispatchMesh in code that turns out to be dead.
    sendPayloads(F, IsEntry && Entry->Stage == Triple::Amplification, Analysis);
  }
}
