//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds repeated values and overwritten stores.
///
//===----------------------------------------------------------------------===//

#include "AvailableValues.h"
#include "llvm/Transforms/Shader/Effects.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/RelaxedPrecision.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::shader;

static bool isSymmetric(const Instruction &I) {
  return isa<BinaryOperator>(I) && I.isCommutative();
}

static uint64_t hashInstruction(const Instruction &I) {
  hash_code Operands =
      isSymmetric(I) ? hash_combine(std::min(I.getOperand(0), I.getOperand(1)),
                                    std::max(I.getOperand(0), I.getOperand(1)))
                     : hash_combine_range(I.value_op_begin(), I.value_op_end());
  hash_code Rest = 0;
  if (const auto *Compare = dyn_cast<CmpInst>(&I))
    Rest = Compare->getPredicate();
  else if (const auto *Shuffle = dyn_cast<ShuffleVectorInst>(&I))
    Rest = hash_combine_range(Shuffle->getShuffleMask());
  else if (const auto *Extract = dyn_cast<ExtractValueInst>(&I))
    Rest = *Extract->idx_begin();
  else if (const auto *Insert = dyn_cast<InsertValueInst>(&I))
    Rest = *Insert->idx_begin();
  // The shift keeps clear of the keys that DenseMap reserves.
  return size_t(hash_combine(I.getOpcode(), I.getType(), Operands, Rest)) >> 1;
}

static bool computeTheSame(const Instruction &A, const Instruction &B) {
  return A.isIdenticalToWhenDefined(&B) ||
         (isSymmetric(A) && A.getOpcode() == B.getOpcode() &&
          A.getOperand(0) == B.getOperand(1) &&
          A.getOperand(1) == B.getOperand(0));
}

bool AvailableValues::isVisible(const Entry &E, const Instruction &At,
                                unsigned NotBefore) {
  return E.Source && E.Time >= NotBefore &&
         DT.dominates(E.Source->getParent(), At.getParent());
}

Value *AvailableValues::findOrAdd(Instruction &I, unsigned NotBefore,
                                  bool SameBlock) {
  Entry &E = Computed[hashInstruction(I)];
  if (isVisible(E, I, NotBefore) && computeTheSame(*E.Source, I) &&
      (!SameBlock || E.Source->getParent() == I.getParent())) {
    E.Source->andIRFlags(&I);
    if (getRelaxed(E.Source) != getRelaxed(&I))
      setRelaxed(*E.Source, std::nullopt);
    return E.Source;
  }
  E = {&I, Clock};
  return nullptr;
}

Value *AvailableValues::visitMemoryAccess(Instruction &I, Value *Address) {
  Value *Object = getMemoryRef(Address).Object;
  auto *Global = dyn_cast<GlobalVariable>(Object);
  History &Last = Objects[isa<Argument>(Object) ? nullptr : Object];
  // Other lanes, or inline SPIR-V, can reach what is in another address space.
  bool IsShared = Global && Global->getAddressSpace() != 0;
  unsigned Synchronized = std::max(AllWritten, IsShared ? SharedWritten : 0);
  Entry &E = Accessed[Address];
  if (!isa<LoadInst>(I)) {
    if (isa<StoreInst>(I) && isa_and_nonnull<StoreInst>(E.Source) &&
        E.Source->getParent() == I.getParent() &&
        E.Time > std::max(Last.Read, Synchronized))
      Overwritten.push_back(E.Source);
    Last.Written = ++Clock;
    E = {isa<StoreInst>(I) ? &I : nullptr, Clock};
    return nullptr;
  }

  bool IsTable = Global && Global->isConstant();
  if (isVisible(E, I, IsTable ? 0 : std::max(Last.Written, Synchronized)))
    return isa<LoadInst>(E.Source) ? E.Source : E.Source->getOperand(0);
  Last.Read = Clock;
  E = {&I, Clock};
  return nullptr;
}

/// The operation last before \p From that reads or writes a resource, if it is
/// an \p Opcode of the same texel as \p Store.
static CallInst *findAccessBefore(Instruction &From, Op Opcode,
                                  CallInst &Store) {
  constexpr unsigned MaxDistance = 16;
  Instruction *I = From.getPrevNode();
  for (unsigned Step = 0; I && Step != MaxDistance;
       ++Step, I = I->getPrevNode()) {
    std::optional<Op> Found = getOp(I);
    if (!Found || getEffect(*Found) == Effect::Pure)
      continue;
    auto *Access = cast<CallInst>(I);
    unsigned Coord = Opcode == Op::ImageStore ? 2 : 1;
    bool Matches =
        Found == Opcode && I->getOperand(0) == Store.getOperand(0) &&
        I->getOperand(Coord) == Store.getOperand(2) &&
        getOptionalArg(*Access, Coord + 1) == getOptionalArg(Store, 3) &&
        !getOptionalArg(*Access, Coord + 2);
    return Matches ? Access : nullptr;
  }
  return nullptr;
}

/// A swizzle of a texel is written by loading and storing it for each
/// component. This joins two such steps.
void AvailableValues::visitImageStore(CallInst &Store) {
  auto *Insert = dyn_cast<InsertElementInst>(Store.getArgOperand(1));
  CallInst *Load = findAccessBefore(Store, Op::ImageLoad, Store);
  if (!Insert || !Insert->hasOneUse() || Insert->getOperand(0) != Load ||
      !Load->hasOneUse())
    return;
  if (CallInst *Earlier = findAccessBefore(*Load, Op::ImageStore, Store)) {
    Insert->setOperand(0, Earlier->getArgOperand(1));
    Overwritten.push_back(Earlier);
  }
}

Value *AvailableValues::visitCall(CallInst &Call) {
  Op Opcode = *getOp(&Call);
  if (Opcode == Op::ImageStore)
    visitImageStore(Call);
  // A ray shader may go on in another lane after it has called one.
  bool MayChange = Opcode == Op::WaveLaneIndex && Shader.IsLibrary;
  switch (MayChange ? Effect::Reads : getEffect(Opcode)) {
  case Effect::Pure:
    return findOrAdd(Call, 0, /*SameBlock=*/false);
  case Effect::Convergent:
    return findOrAdd(Call, 0, /*SameBlock=*/true);
  case Effect::Reads:
    return findOrAdd(Call,
                     readsConstantResource(Shader, Call)
                         ? 0
                         : std::max(ResourcesWritten, AllWritten),
                     /*SameBlock=*/false);
  case Effect::Writes:
  case Effect::Synchronizes:
    // Another library may call back, and so change this one's statics.
    if (Opcode == Op::CallImport)
      AllWritten = ++Clock;
    // Other lanes may have written anything that they share.
    if (Opcode != Op::OutputStore)
      ResourcesWritten = SharedWritten = ++Clock;
    return nullptr;
  }
  llvm_unreachable("unknown effect");
}

Value *AvailableValues::findOrAdd(Instruction &I) {
  if (isa<AtomicRMWInst, AtomicCmpXchgInst>(I))
    ResourcesWritten = SharedWritten = ++Clock;
  if (Value *Address = getAccessedAddress(I))
    return visitMemoryAccess(I, Address);
  if (auto *Call = dyn_cast<CallInst>(&I))
    return visitCall(*Call);
  if (I.isTerminator() || isa<AllocaInst>(I))
    return nullptr;
  return findOrAdd(I, 0, /*SameBlock=*/isa<PHINode>(I));
}
