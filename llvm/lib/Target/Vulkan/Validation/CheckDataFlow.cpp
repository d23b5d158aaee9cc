//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Checks phis and dominance, on an empty LLVM function of the same shape.
///
//===----------------------------------------------------------------------===//

#include "Outline.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"

using namespace llvm;
using namespace llvm::vulkan;

static bool phisNamePredecessors(const Outline &F) {
  std::vector<SmallVector<unsigned, 2>> Predecessors(F.Blocks.size());
  for (auto [Index, Block] : enumerate(F.Blocks))
    for (unsigned Target : Block.Targets)
      if (Predecessors[Target].empty() || Predecessors[Target].back() != Index)
        Predecessors[Target].push_back(Index);
  return all_of(F.Phis, [&](Outline::Phi Phi) {
    sort(Phi.Parents);
    return Phi.Parents == Predecessors[Phi.Block];
  });
}

static bool definitionsDominateUses(const Outline &F) {
  LLVMContext Ctx;
  Module M("", Ctx);
  IRBuilder<> B(Ctx);
  Function *Shape = Function::Create(FunctionType::get(B.getVoidTy(), false),
                                     Function::ExternalLinkage, "", M);
  std::vector<BasicBlock *> Blocks(F.Blocks.size());
  for (BasicBlock *&Block : Blocks)
    Block = BasicBlock::Create(Ctx, "", Shape);
  for (auto [Block, Source] : zip_equal(Blocks, F.Blocks)) {
    B.SetInsertPoint(Block);
    IndirectBrInst *Branch = B.CreateIndirectBr(PoisonValue::get(B.getPtrTy()),
                                                Source.Targets.size());
    for (unsigned Target : Source.Targets)
      Branch->addDestination(Blocks[Target]);
  }
  DominatorTree DT(*Shape);
  DT.updateDFSNumbers();
  return all_of(F.Uses, [&](Outline::Use U) {
    return DT.dominates(Blocks[U.DefinedIn], Blocks[U.UsedIn]);
  });
}

bool vulkan::hasProperDataFlow(const Outline &F) {
  return phisNamePredecessors(F) && definitionsDominateUses(F);
}
