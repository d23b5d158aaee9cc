//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Deals with the accesses that cannot be made, once dead code is gone.
///
/// Takes simplified code. Reports a resource that was never set, a constant
/// index past an array of resources or inputs, and an atomic operation on
/// thread-local memory. A constant index past the end of any other array has no
/// defined result, and is brought back into range, as validators demand.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Pointers/PlaceAccess.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Effects.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Loops.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"

using namespace llvm;
using namespace llvm::shader;

/// A size of 0 is unbounded.
static bool exceeds(const Value *Index, unsigned Size) {
  const auto *Known = dyn_cast_or_null<ConstantInt>(Index);
  return Known && Size && Known->uge(Size);
}

static void clampIndex(Use &Index, unsigned Size) {
  if (exceeds(Index, Size))
    Index = ConstantInt::get(Index->getType(), Size - 1);
}

static void clampAddress(GetElementPtrInst &GEP) {
  Type *Ty = GEP.getSourceElementType();
  for (Use &Index : drop_begin(GEP.indices())) {
    if (Ty->isStructTy()) {
      Ty = getElementType(Ty, cast<ConstantInt>(Index)->getZExtValue());
      continue;
    }
    clampIndex(Index, getElementCount(Ty));
    Ty = getElementType(Ty);
  }
}

static void clampPath(CallInst &Call, unsigned FirstIndex,
                      const BufferType *Layout) {
  bool InRow = false;
  for (Use &Index : drop_begin(Call.args(), FirstIndex)) {
    if (Layout->Shape == BufferType::Kind::Struct) {
      Layout = &Layout->Members[cast<ConstantInt>(Index)->getZExtValue()];
    } else if (Layout->Shape == BufferType::Kind::Array) {
      clampIndex(Index, Layout->Count);
      Layout = &Layout->Members.front();
    } else {
      bool IsRow = Layout->Shape == BufferType::Kind::Matrix &&
                   !std::exchange(InRow, true);
      clampIndex(Index, IsRow ? Layout->Rows : Layout->Columns);
    }
  }
}

static void clampBufferPath(CallInst &Call, unsigned FirstIndex,
                            const Interface &Shader) {
  const Resource *R = getResource(Shader, Call.getArgOperand(0));
  if (R && R->Contents)
    clampPath(Call, FirstIndex, &*R->Contents);
}

static void checkHandle(CallInst &Handle, const Interface &Shader) {
  if (getConstantArg(Handle, 0) == NoResource)
    return reportError(Handle, "this resource is used but was never assigned");
  const Resource *R = getResource(Shader, &Handle);
  if (R && !R->FromHeap && exceeds(Handle.getArgOperand(1), R->Count))
    reportError(Handle, "index is past the end of '" + R->Name + "'");
}

static void checkSignatureAccess(CallInst &Call, const Interface &Shader) {
  unsigned Index = getConstantArg(Call, 0);
  if (Index >= Shader.Signature.size())
    return;
  const SignatureElement &E = Shader.Signature[Index];
  if (exceeds(Call.getArgOperand(1), E.Rows) ||
      (isOp(&Call, Op::InputLoad) &&
       exceeds(getOptionalArg(Call, 2), E.Vertices)))
    reportError(Call, "index is past the end of '" + E.Semantic + "'");
}

static void checkMeshCounts(CallInst &Call, const PassContext &Ctx) {
  const Function &F = *Call.getFunction();
  for (const EntryPoint &Entry : Ctx.Shader.Entries) {
    if (Entry.Name != F.getName())
      continue;
    for (auto [Operand, Room] :
         enumerate(std::array{Entry.MaxVertexCount, Entry.MaxPrimitiveCount})) {
      if (!exceeds(Call.getArgOperand(Operand), std::max(Room, 1U) + 1))
        continue;
      std::string Fault =
          (Twine("'SetMeshOutputCounts' is given more ") +
           (Operand ? "primitives" : "vertices") + " than the " + Twine(Room) +
           " that the shader declares")
              .str();
      if (Ctx.Target.validatesMeshCounts())
        reportError(Call, Fault);
      else
        reportWarning(Call, Fault, WarningGroup::Target);
    }
  }
}

static void checkOp(CallInst &Call, Op Opcode, const PassContext &Ctx) {
  const Interface &Shader = Ctx.Shader;
  switch (Opcode) {
  case Op::Handle:
    return checkHandle(Call, Shader);
  case Op::BufferLoad:
  case Op::BufferPart:
    return clampBufferPath(Call, 1, Shader);
  case Op::BufferStore:
    return clampBufferPath(Call, 2, Shader);
  case Op::BufferAtomic:
    return clampBufferPath(Call, 4, Shader);
  case Op::RecordLoad:
  case Op::RecordStore:
  case Op::RecordAtomic:
    return clampPath(Call, getRecordPathStart(Opcode),
                     &Shader.Records[getConstantArg(Call, 0)].Type);
  case Op::SetMeshOutputCounts:
    return checkMeshCounts(Call, Ctx);
  case Op::InputLoad:
  case Op::OutputStore:
    return checkSignatureAccess(Call, Shader);
  default:
    return;
  }
}

static void checkLoops(Function &F) {
  if (findBackwardTargets(F).empty())
    return;
  DominatorTree DT(F);
  SmallPtrSet<BasicBlock *, 32> Seen;
  for (BasicBlock *BB : getBlocksInOrder(F)) {
    Seen.insert(BB);
    for (BasicBlock *Succ : successors(BB))
      if (Seen.contains(Succ) && !DT.dominates(Succ, BB))
        return reportError(*BB->getTerminator(),
                           "jumping into a loop is not supported");
  }
}

void shader::checkAccesses(Function &F, const PassContext &Ctx) {
  checkLoops(F);
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    if (std::optional<Op> Opcode = getOp(&I)) {
      checkOp(cast<CallInst>(I), *Opcode, Ctx);
    } else if (isa<AtomicRMWInst, AtomicCmpXchgInst>(I)) {
      if (I.getOperand(0)->getType()->getPointerAddressSpace() !=
          GroupSharedAddressSpace)
        reportError(I, "an atomic operation needs groupshared memory or an "
                       "element of a writable resource");
    } else if (isa<StoreInst>(I) &&
               isOutOfRange(getMemoryRef(I.getOperand(1)))) {
      eraseAccess(I);
    }
  }
  for (Instruction &I : instructions(F))
    if (auto *GEP = dyn_cast<GetElementPtrInst>(&I))
      clampAddress(*GEP);
}
