//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes code whose operations were lowered one by one. Leaves it without the
/// vectors that were packed only to be unpacked, with one copy of each handle,
/// constant-buffer row and address, and without dead code.
///
/// LLVM's own passes would also rewrite addresses into forms that DXIL lacks.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "Passes.h"
#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;
using namespace llvm::directx;

namespace {
/// Compares instructions by what they compute.
struct SameValue : DenseMapInfo<Instruction *> {
  static unsigned getHashValue(const Instruction *I) {
    return hash_combine(I->getOpcode(),
                        hash_combine_range(I->operand_values()));
  }
  static bool isEqual(const Instruction *A, const Instruction *B) {
    auto IsMarker = [](const Instruction *I) {
      return I == getEmptyKey() || I == getTombstoneKey();
    };
    if (IsMarker(A) || IsMarker(B))
      return A == B;
    return A->isIdenticalToWhenDefined(B);
  }
};
} // namespace

static Value *findUnpacked(Instruction &I) {
  Value *Found = nullptr;
  if (auto *Field = dyn_cast<ExtractValueInst>(&I)) {
    Found = Field->getAggregateOperand();
    for (unsigned Index : Field->indices())
      Found = Found ? findElement(Found, Index) : nullptr;
  } else if (isa<ExtractElementInst>(I)) {
    if (auto *Index = dyn_cast<ConstantInt>(I.getOperand(1)))
      Found = findElement(I.getOperand(0), Index->getZExtValue());
  }
  return isa_and_nonnull<UndefValue>(Found)
             ? Constant::getNullValue(I.getType())
             : Found;
}

static bool isRepeatable(Program &P, const Instruction &I) {
  const auto *Call = dyn_cast<CallInst>(&I);
  if (!Call)
    return isa<BinaryOperator, CastInst, CmpInst, SelectInst, ExtractValueInst,
               ExtractElementInst>(I);
  if (Call->doesNotAccessMemory())
    return true;
  std::optional<DXOp> Code = getDXOp(Call);
  if (Code == DXOp::BufferLoad || Code == DXOp::RawBufferLoad ||
      Code == DXOp::TextureLoad)
    return !isUAV(P.getResource(Call->getArgOperand(1)));
  return Code == DXOp::CBufferLoadLegacy || Code == DXOp::GetDimensions;
}

static void removeRepeats(Program &P, Function &F) {
  DominatorTree Dominators(F);
  DenseSet<Instruction *, SameValue> Seen;
  auto FindEarlier = [&](Instruction &I) -> Value * {
    auto [It, IsNew] = Seen.insert(&I);
    if (IsNew)
      return nullptr;
    // In this order, what does not dominate I dominates nothing after it.
    if (!Dominators.dominates((*It)->getParent(), I.getParent())) {
      *It = &I;
      return nullptr;
    }
    (*It)->andIRFlags(&I);
    return *It;
  };

  for (DomTreeNode *Node : depth_first(Dominators.getRootNode())) {
    for (Instruction &I : make_early_inc_range(*Node->getBlock())) {
      Value *Same = findUnpacked(I);
      if (!Same && isRepeatable(P, I))
        Same = FindEarlier(I);
      if (Same) {
        I.replaceAllUsesWith(Same);
        I.eraseFromParent();
      }
    }
  }
}

void directx::removeDeadCode(Function &F) {
  SmallPtrSet<Instruction *, 32> Live;
  SmallVector<Instruction *> Pending, Dead;
  for (Instruction &I : instructions(F))
    if (!wouldInstructionBeTriviallyDead(&I) && Live.insert(&I).second)
      Pending.push_back(&I);
  while (!Pending.empty())
    for (Value *Operand : Pending.pop_back_val()->operand_values())
      if (auto *I = dyn_cast<Instruction>(Operand); I && Live.insert(I).second)
        Pending.push_back(I);
  for (Instruction &I : instructions(F))
    if (!Live.contains(&I))
      Dead.emplace_back(&I)->dropAllReferences();
  for (Instruction *I : Dead)
    I->eraseFromParent();
}

void directx::simplify(Program &P) {
  for (Function &F : P.M) {
    if (F.isDeclaration())
      continue;
    removeRepeats(P, F);
    removeDeadCode(F);
  }
}
