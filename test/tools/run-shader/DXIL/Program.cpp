//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives the values of a program their slots, and its blocks their order.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Program.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;
using namespace runshader;

namespace {
/// Gives every value its slots and every variable its memory.
class Allocator {
public:
  Allocator(Program &P, const ResourceRanges &Ranges) : P(P), Ranges(Ranges) {}

  void assign(const Value *V);

private:
  uint64_t evaluate(const Value *V);
  void flatten(const Value *V, SmallVectorImpl<uint64_t> &Values);
  uint64_t allocate(Type *T, bool Shared, const Constant *Initializer);
  uint64_t allocate(const GlobalVariable &Global);

  Program &P;
  const ResourceRanges &Ranges;
};
} // namespace

uint64_t Allocator::allocate(Type *T, bool Shared,
                             const Constant *Initializer) {
  SmallVector<uint64_t> Values;
  if (Initializer && !isa<UndefValue>(Initializer))
    flatten(Initializer, Values);
  Bytes &Memory = Shared ? P.InitialShared : P.InitialPrivate;
  MemoryObject Object = {Shared, Memory.size(), getSize(T)};
  Memory.resize(Object.Offset + Object.Size, static_cast<uint8_t>(Garbage));
  const uint64_t *Next = Values.data();
  if (!Values.empty())
    forEachSlot(
        T,
        [&](size_t At, unsigned Size) {
          storeBits(&Memory[At], Size, *Next++);
        },
        Object.Offset);
  P.Objects.push_back(Object);
  return (P.Objects.size() - 1) << 32;
}

uint64_t Allocator::allocate(const GlobalVariable &Global) {
  for (const ResourceRanges::value_type &Range : Ranges) {
    if (Range.second.Symbol != &Global)
      continue;
    P.Objects.push_back({false, 0, 0, &Range});
    return (P.Objects.size() - 1) << 32;
  }
  return allocate(Global.getValueType(),
                  Global.getAddressSpace() == GroupSharedSpace,
                  Global.hasInitializer() ? Global.getInitializer() : nullptr);
}

/// The value that a scalar has before the shader starts.
uint64_t Allocator::evaluate(const Value *V) {
  if (const auto *Integer = dyn_cast<ConstantInt>(V))
    return Integer->getZExtValue();
  if (const auto *Real = dyn_cast<ConstantFP>(V))
    return Real->getValue().bitcastToAPInt().getZExtValue();
  if (const auto *Local = dyn_cast<AllocaInst>(V))
    return allocate(Local->getAllocatedType(), false, nullptr);
  if (const auto *Global = dyn_cast<GlobalVariable>(V))
    return allocate(*Global);
  if (isa<ConstantExpr>(V) && V->getType()->isPointerTy()) {
    const Value *Base = cast<ConstantExpr>(V)->getOperand(0);
    assign(Base);
    uint64_t Pointer = P.InitialSlots[P.Slots[Base]];
    if (const auto *Address = dyn_cast<GEPOperator>(V))
      Pointer += getOffset(*Address, [](const Value *Index) {
        return cast<ConstantInt>(Index)->getSExtValue();
      });
    return Pointer;
  }
  unsigned Width = V->getType()->getScalarSizeInBits();
  return Width ? Garbage & maskTrailingOnes<uint64_t>(Width) : Garbage;
}

void Allocator::flatten(const Value *V, SmallVectorImpl<uint64_t> &Values) {
  const Type *T = V->getType();
  if (!T->isAggregateType() && !T->isVectorTy())
    return Values.push_back(evaluate(V));
  size_t End = Values.size() + countSlots(T);
  if (const auto *Aggregate = dyn_cast<Constant>(V))
    for (unsigned I = 0; Aggregate->getAggregateElement(I); ++I)
      flatten(Aggregate->getAggregateElement(I), Values);
  Values.resize(End, Garbage);
}

void Allocator::assign(const Value *V) {
  if (P.Slots.contains(V))
    return;
  SmallVector<uint64_t> Values;
  flatten(V, Values);
  // Even an empty struct can name a resource.
  if (Values.empty())
    Values.push_back(Garbage);
  P.Slots[V] = P.InitialSlots.size();
  append_range(P.InitialSlots, Values);
}

/// Ranks the blocks of \p Within, or of the whole function if that is null.
static void rankBlocks(ArrayRef<BasicBlock *> Order, const LoopInfo &Loops,
                       const Loop *Within, Program &P) {
  auto NextRank = [&] { return P.BlockRank.size() + P.BackEdgeRank.size(); };
  for (BasicBlock *Block : Order) {
    const Loop *Innermost = Loops.getLoopFor(Block);
    if (Innermost == Within) {
      P.BlockRank.try_emplace(Block, NextRank());
    } else if (Loops.isLoopHeader(Block) &&
               Innermost->getParentLoop() == Within) {
      rankBlocks(Order, Loops, Innermost, P);
      P.BackEdgeRank.try_emplace(Block, NextRank());
    }
  }
}

Program::Program(std::vector<Unit> Modules)
    : Units(std::move(Modules)), Objects(AttributesObject + 1) {
  for (const Unit &U : Units) {
    Allocator Values(*this, U.Ranges);
    for (Function &F : *U.Module) {
      if (F.isDeclaration())
        continue;
      for (const Argument &Parameter : F.args())
        Values.assign(&Parameter);
      for (const Instruction &I : instructions(F)) {
        Values.assign(&I);
        for (const Value *Operand : I.operands())
          Values.assign(Operand);
      }
      DominatorTree Dominators(F);
      rankBlocks(to_vector(ReversePostOrderTraversal<Function *>(&F)),
                 LoopInfo(Dominators), nullptr, *this);
    }
  }
}

const Unit &Program::getUnit(const Instruction &I) const {
  return *find_if(
      Units, [&](const Unit &U) { return U.Module.get() == I.getModule(); });
}

const EntryPoint *Program::findEntry(ShaderKind Kind, StringRef Name) const {
  for (const Unit &U : Units)
    for (const EntryPoint &Entry : U.Entries)
      if (Entry.Kind == Kind && (Name.empty() || Entry.Name == Name))
        return &Entry;
  return nullptr;
}

const Function *Program::findDefinition(const Function &Callee) const {
  if (!Callee.isDeclaration())
    return &Callee;
  for (const Unit &U : Units)
    if (const Function *F = U.Module->getFunction(Callee.getName());
        F && !F->isDeclaration() && !F->hasLocalLinkage())
      return F;
  return nullptr;
}
