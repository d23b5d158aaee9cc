//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Leaves one function for each entry point, and no other.
///
/// A hull shader's patch-constant function is run by its first lane, once all
/// control points are written. A pixel shader that uses a rasterizer-ordered
/// view runs inside an interlock. Exported functions are dropped, since Vulkan
/// does not link modules.
///
//===----------------------------------------------------------------------===//

#include "../Resources.h"
#include "../Transforms.h"
#include "../VulkanOps.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/ShaderOps.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Cloning.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

/// Returns the one `ret` that all lanes now pass.
static Instruction *unifyReturns(Function &F) {
  SmallVector<Instruction *> Returns;
  for (BasicBlock &Block : F)
    if (isa<ReturnInst>(Block.getTerminator()))
      Returns.push_back(Block.getTerminator());
  if (Returns.size() <= 1)
    return Returns.empty() ? nullptr : Returns.front();
  BasicBlock *Exit = BasicBlock::Create(F.getContext(), "exit", &F);
  for (Instruction *Return : Returns)
    ReplaceInstWithInst(Return, BranchInst::Create(Exit));
  return ReturnInst::Create(F.getContext(), Exit);
}

static void appendPatchConstants(Function &F, Function &PatchConstants) {
  Instruction *Return = unifyReturns(F);
  if (!Return)
    return;
  IRBuilder<> B(Return);
  if (DISubprogram *Scope = F.getSubprogram())
    B.SetCurrentDebugLocation(
        DILocation::get(F.getContext(), Scope->getLine(), 0, Scope));
  createOp(B, Op::Barrier, B.getVoidTy(), B.getInt32(BarrierFlags::SyncGroup));
  Value *Lane =
      createBuiltInLoad(B, spv::BuiltIn::InvocationId, B.getInt32Ty());
  Instruction *Then = SplitBlockAndInsertIfThen(
      B.CreateIsNull(Lane), Return->getIterator(), /*Unreachable=*/false);
  B.SetInsertPoint(Then->getParent(), Then->getParent()->begin());
  InlineFunctionInfo Info;
  InlineFunction(*B.CreateCall(&PatchConstants), Info,
                 /*MergeAttributes=*/false, /*CalleeAAR=*/nullptr,
                 /*InsertLifetime=*/false);
}

static void addInterlock(Function &F, const Interface &I) {
  auto IsOrdered = [&](const Instruction &Inst) {
    return isOp(&Inst, Op::Handle) && getResource(I, &Inst).RasterizerOrdered;
  };
  if (none_of(instructions(F), IsOrdered))
    return;
  Instruction *Return = unifyReturns(F);
  if (!Return)
    return;
  IRBuilder<> B(&*F.getEntryBlock().getFirstNonPHIOrDbgOrAlloca());
  createInstruction(B, spv::Op::OpBeginInvocationInterlockEXT, B.getVoidTy());
  B.SetInsertPoint(Return);
  createInstruction(B, spv::Op::OpEndInvocationInterlockEXT, B.getVoidTy())
      ->setConvergent();
}

void vulkan::finishEntryPoints(Module &M, const Interface &I) {
  SmallPtrSet<Function *, 4> Entries;
  for (const EntryPoint &Entry : I.Entries) {
    Function *F = M.getFunction(Entry.Name);
    Entries.insert(F);
    if (!Entry.PatchConstantFunction.empty())
      appendPatchConstants(*F, *M.getFunction(Entry.PatchConstantFunction));
    if (Entry.Stage == Triple::Pixel)
      addInterlock(*F, I);
  }

  constexpr StringLiteral NoEntry =
      "a Vulkan module needs an entry point; exported functions are not "
      "supported";
  for (Function &F : make_early_inc_range(M)) {
    if (F.isDeclaration() || Entries.contains(&F))
      continue;
    if (Entries.empty())
      return reportError(F, NoEntry);
    F.eraseFromParent();
  }
  if (Entries.empty())
    M.getContext().emitError(NoEntry);
}
