//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Makes an access once for each place that its pointer may refer to.
///
//===----------------------------------------------------------------------===//

#include "Dispatch.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using namespace llvm::shader;

static Value *refersTo(Instruction &At, const Pointer &P, const Place *Target) {
  Builder B(&At);
  return B.CreateICmpEQ(P.Tag, B.getInt32(Target->Tag));
}

/// Joins, before \p At, the results that came through two blocks.
static Results merge(Instruction &At, const Results &A, BasicBlock *FromA,
                     const Results &B, BasicBlock *FromB) {
  Results Merged;
  for (auto [ValueA, ValueB] : zip(A, B)) {
    PHINode *Phi = Builder(&At).CreatePHI(ValueA->getType(), 2);
    Phi->addIncoming(ValueA, FromA);
    Phi->addIncoming(ValueB, FromB);
    Merged.push_back(Phi);
  }
  return Merged;
}

static Results emitBefore(Instruction &End, Instruction &At, Location L,
                          Emitter Emit) {
  Builder B(&End);
  B.SetCurrentDebugLocation(At.getDebugLoc());
  B.setFastMathFlags(FastMathFlags::getFast());
  return Emit(B, L);
}

/// Gives \p Otherwise if no candidate is chosen. The tests follow one another:
/// nested, they would need a phi for each variable at each level.
static Results tryInTurn(Instruction &At, const Choice &Among, Emitter Emit,
                         Results Otherwise = {}) {
  const Pointer &P = Among.Chosen;
  Results Found = std::move(Otherwise);
  for (const Place *Candidate : Among.Candidates) {
    BasicBlock *Head = At.getParent();
    Instruction *Then = SplitBlockAndInsertIfThen(refersTo(At, P, Candidate),
                                                  &At, /*Unreachable=*/false);
    Results Made = emitBefore(*Then, At, {Candidate, P.Indices}, Emit);
    for (Value *V : drop_begin(Made, Found.size()))
      Found.push_back(Constant::getNullValue(V->getType()));
    Found = merge(At, Made, Then->getParent(), Found, Head);
  }
  return Found;
}

Results shader::dispatch(Instruction &At, const Choice &Among, Emitter Emit) {
  const auto &[Candidates, P] = Among;
  if (Candidates.size() == 1)
    return emitBefore(At, At, {Candidates.front(), P.Indices}, Emit);
  if (Candidates.size() > 2)
    return tryInTurn(At, Among, Emit);

  Instruction *Then, *Else;
  SplitBlockAndInsertIfThenElse(refersTo(At, P, Candidates[0]), &At, &Then,
                                &Else);
  Results First = emitBefore(*Then, At, {Candidates[0], P.Indices}, Emit);
  Results Second = emitBefore(*Else, At, {Candidates[1], P.Indices}, Emit);
  return merge(At, First, Then->getParent(), Second, Else->getParent());
}

Results shader::dispatchUniformly(Instruction &At, const Choice &Among,
                                  Emitter Emit) {
  const auto &[Candidates, P] = Among;
  Builder B(&At);
  Value *Found = nullptr;
  for (const Place *Candidate : Candidates) {
    Value *IsChosen = refersTo(At, P, Candidate);
    Value *Index = B.CreateSelect(IsChosen, P.Indices.front(), B.getInt32(0));
    Index = createOp(B, Op::ChosenIndex, B.getInt32Ty(), Index);
    Value *Made = Emit(B, {Candidate, Index}).front();
    Found = Found ? B.CreateSelect(IsChosen, Made, Found) : Made;
  }
  return {Found};
}

/// Whether \p P is a scalar or a vector that is one of a kind and needs no
/// index. It does no harm to touch it, so an access needs no branch.
static bool isRegister(const Place *P) {
  if (P->Where != Place::Space::Variable || P->Ty->isAggregateType() ||
      P->Ty->isPointerTy() ||
      P->Object->getType()->getPointerAddressSpace() == GroupSharedAddressSpace)
    return false;
  while (P->Last == Place::Step::Field)
    P = P->Parent;
  return P->Last == Place::Step::Root;
}

/// Takes those places out of \p Candidates, unless there is no choice.
static PlaceList takeRegisters(PlaceList &Candidates) {
  PlaceList Registers;
  if (Candidates.size() > 1) {
    copy_if(Candidates, std::back_inserter(Registers), isRegister);
    erase_if(Candidates, isRegister);
  }
  return Registers;
}

Value *shader::loadThrough(LoadInst &Load, Choice From, PlaceAccess &Access) {
  auto Emit = [&](Builder &B, Location L) {
    if (L.At->Where == Place::Space::MeshOutput &&
        Load.hasMetadata("shader.initial"))
      return Results{createOp(B, Op::Unset, Load.getType(), {})};
    return Results{Access.load(B, L, Load.getType())};
  };
  Builder B(&Load);
  Value *Found = nullptr;
  for (const Place *Register : takeRegisters(From.Candidates)) {
    Value *Held = Emit(B, {Register, From.Chosen.Indices}).front();
    Found = Found ? B.CreateSelect(refersTo(Load, From.Chosen, Register), Held,
                                   Found)
                  : Held;
  }
  return Found ? tryInTurn(Load, From, Emit, {Found}).front()
               : dispatch(Load, From, Emit).front();
}

void shader::storeThrough(StoreInst &Store, Choice To, PlaceAccess &Access) {
  Value *V = Store.getValueOperand();
  Builder B(&Store);
  PlaceList Registers = takeRegisters(To.Candidates);
  for (const Place *Register : Registers) {
    Location L = {Register, To.Chosen.Indices};
    Value *IsChosen = refersTo(Store, To.Chosen, Register);
    Access.store(B, L,
                 B.CreateSelect(IsChosen, V, Access.load(B, L, V->getType())));
  }
  auto Emit = [&](Builder &B, Location L) {
    Access.store(B, L, V);
    return Results();
  };
  if (Registers.empty())
    dispatch(Store, To, Emit);
  else
    tryInTurn(Store, To, Emit);
}
