//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Chooses between SPIR-V's signed and unsigned types for LLVM's integers.
///
//===----------------------------------------------------------------------===//

#include "Signedness.h"
#include "../InlineSpirv.h"
#include "../Resources.h"
#include "../StageVariables.h"
#include "../VulkanOps.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Operator.h"
#include "llvm/Transforms/Shader/RelaxedPrecision.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

const Value *vulkan::getVariable(const Value *Pointer) {
  while (const auto *GEP = dyn_cast<GEPOperator>(Pointer))
    Pointer = GEP->getPointerOperand();
  return Pointer;
}

static const GlobalVariable *getAsStageVariable(const Value *V) {
  const auto *Global = dyn_cast<GlobalVariable>(V);
  return Global && Global->hasAttribute(StageAttribute::Entry) ? Global
                                                               : nullptr;
}

bool vulkan::holdsIntegers(const Type *Ty) {
  if (Ty->getNumContainedTypes() > 0)
    return any_of(Ty->subtypes(), holdsIntegers);
  return Ty->isIntegerTy() && !Ty->isIntegerTy(1);
}

/// A constant is free in either type.
static bool matters(const Value *V) {
  return isa<AllocaInst, GlobalVariable>(V) ||
         (isa<Instruction>(V) && holdsIntegers(V->getType()));
}

unsigned Signedness::getNode(const Value *V) {
  auto [Entry, IsNew] = Nodes.try_emplace(V, Votes.size());
  if (IsNew) {
    Votes.push_back(0);
    Webs.grow(Votes.size());
  }
  return Entry->second;
}

void Signedness::tie(const Value *A, const Value *B) {
  if (!matters(A) || !matters(B))
    return;
  unsigned First = getNode(A);
  Webs.join(First, getNode(B));
}

void Signedness::vote(const Value *V, bool IsSigned) {
  if (!matters(V))
    return;
  unsigned Node = getNode(V);
  Votes[Node] += IsSigned ? 1 : -1;
}

void Signedness::visitAccess(const Value *Pointer, const Value *Data) {
  const Value *Variable = getVariable(Pointer);
  if (getAsStageVariable(Variable) || getDeclaration(Interface, Variable) ||
      Fixed.contains(Variable))
    vote(Data, pointsToSigned(Pointer));
  else
    tie(Variable, Data);
}

void Signedness::visitInline(const CallInst &Call) {
  const SpirvInstruction &Inst = *getInlineInstruction(Interface, &Call);
  vote(&Call, Inst.IsSigned);
  for (auto [Operand, V] : zip_equal(Inst.Operands, drop_begin(Call.args()))) {
    if (Operand.Form == SpirvOperand::Kind::Reference)
      Fixed[getVariable(V)] = Operand.IsSigned;
    else
      vote(V, Operand.IsSigned);
  }
}

void Signedness::visitOp(const CallInst &Call) {
  Op Opcode = *getOp(&Call);
  auto VoteForAccess = [&](ScalarKind Kind) {
    const Value *Data = &Call;
    if (Opcode == Op::BufferStore || Opcode == Op::ImageStore)
      Data = Call.getArgOperand(1);
    else if (Opcode == Op::BufferAtomic || Opcode == Op::ImageAtomic)
      vote(Call.getArgOperand(2), vulkan::isSigned(Kind));
    vote(Data, vulkan::isSigned(Kind));
  };
  switch (Opcode) {
  case Op::BufferLoad:
  case Op::BufferStore:
  case Op::BufferAtomic: {
    const Resource &R = getResource(Interface, Call.getArgOperand(0));
    return VoteForAccess(R.Contents
                             ? followPath(*R.Contents, Call).first->Scalar
                             : ScalarKind::U32);
  }
  case Op::ImageLoad:
  case Op::Sample:
  case Op::SampleExplicit:
  case Op::Gather:
  case Op::ImageStore:
  case Op::ImageAtomic:
    return VoteForAccess(getResource(Interface, Call.getArgOperand(0)).Element);
  case Op::UpdateCounter:
    return vote(&Call, true);
  case Op::WaveReadLane:
  case Op::WaveReadFirst:
  case Op::WaveReduce:
  case Op::WavePrefix:
  case Op::WaveMultiPrefix:
  case Op::QuadReadLane:
  case Op::QuadSwap:
  case Op::ReverseBits:
    return tie(&Call, Call.getArgOperand(0));
  default:
    return;
  }
}

void Signedness::visit(const Instruction &I) {
  // The type says how a relaxed integer extends to 32 bits.
  if (std::optional<Relaxed> Kind = getRelaxed(&I))
    vote(&I, Kind == Relaxed::Signed);
  if (getOp(&I))
    return visitOp(cast<CallInst>(I));
  switch (I.getOpcode()) {
  case Instruction::Load:
  case Instruction::AtomicRMW:
  case Instruction::AtomicCmpXchg:
    for (const Value *Data : drop_begin(I.operand_values()))
      visitAccess(I.getOperand(0), Data);
    return visitAccess(I.getOperand(0), &I);
  case Instruction::Store:
    return visitAccess(I.getOperand(1), I.getOperand(0));
  case Instruction::UDiv:
  case Instruction::URem:
    vote(I.getOperand(0), false);
    vote(I.getOperand(1), false);
    [[fallthrough]];
  case Instruction::ZExt:
  case Instruction::FPToUI:
    return vote(&I, false);
  case Instruction::InsertElement:
    tie(&I, I.getOperand(1));
    [[fallthrough]];
  case Instruction::ExtractElement:
    return tie(&I, I.getOperand(0));
  case Instruction::Call:
    if (getInstruction(&I) == spv::Op::OpExtInst)
      return;
    [[fallthrough]];
  case Instruction::PHI:
  case Instruction::Select:
  case Instruction::InsertValue:
  case Instruction::ExtractValue:
    for (const Value *Operand : I.operand_values())
      tie(&I, Operand);
    return;
  default:
    return;
  }
}

Signedness::Signedness(Module &M, const shader::Interface &I) : Interface(I) {
  // First, since it decides how the accesses to some variables count.
  if (!I.Inline.Instructions.empty())
    for (Function &F : M)
      for (Instruction &Inst : instructions(F))
        if (getInlineInstruction(I, &Inst))
          visitInline(cast<CallInst>(Inst));
  for (Function &F : M)
    for (Instruction &Inst : instructions(F))
      visit(Inst);
  Webs.compress();
  std::vector<int> Totals(Webs.getNumClasses());
  for (auto [Node, Count] : enumerate(Votes))
    Totals[Webs[Node]] += Count;
  Votes = std::move(Totals);
}

bool Signedness::pointsToSigned(const Value *Pointer) const {
  if (const SpirvVariable *Declared =
          getDeclaration(Interface, getVariable(Pointer)))
    return vulkan::isSigned(followAddress(*Declared, Pointer).Type->Scalar);
  const auto *Address = dyn_cast<Instruction>(Pointer);
  return isSigned(getVariable(Pointer)) ||
         (Address && Address->hasMetadata(SignedMemberMetadata));
}

bool Signedness::isSigned(const Value *V) const {
  if (const GlobalVariable *Variable = getAsStageVariable(V))
    return Variable->hasAttribute(StageAttribute::Signed);
  if (auto Known = Fixed.find(V); Known != Fixed.end())
    return Known->second;
  auto Entry = Nodes.find(V);
  return Entry != Nodes.end() && Votes[Webs[Entry->second]] > 0;
}
