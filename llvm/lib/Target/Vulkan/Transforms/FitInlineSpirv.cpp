//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Makes inline SPIR-V obey the rules that its author cannot see to.
///
/// An entry point has one variable for each built-in, also where a system value
/// names it too. An instruction that stops the lane is followed by
/// `unreachable`. A value of an inline type is chosen by a branch, since
/// OpSelect takes few types.
///
//===----------------------------------------------------------------------===//

#include "../InlineSpirv.h"
#include "../StageVariables.h"
#include "../Transforms.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

/// The number of a built-in, and whether it is an output.
using BuiltInKey = std::pair<unsigned, bool>;

static std::optional<BuiltInKey> getBuiltIn(const GlobalVariable &Global,
                                            const Interface &I) {
  if (const SpirvVariable *Declared = getDeclaration(I, &Global)) {
    const SpirvDecoration *BuiltIn =
        findDecoration(Declared->Decorations, spv::Decoration::BuiltIn);
    if (!BuiltIn || BuiltIn->Numbers.empty())
      return std::nullopt;
    return BuiltInKey(BuiltIn->Numbers.front(),
                      Declared->StorageClass ==
                          static_cast<unsigned>(spv::StorageClass::Output));
  }
  SmallVector<MDNode *, 4> Decorations;
  Global.getMetadata(DecorationMetadata, Decorations);
  for (const MDNode *Node : Decorations) {
    auto GetWord = [&](unsigned Index) {
      return mdconst::extract<ConstantInt>(Node->getOperand(Index))
          ->getZExtValue();
    };
    if (GetWord(0) == static_cast<unsigned>(spv::Decoration::BuiltIn))
      return BuiltInKey(GetWord(1),
                        Global.getAddressSpace() == OutputAddressSpace);
  }
  return std::nullopt;
}

static void mergeBuiltIns(Function &F, const Interface &I) {
  DenseMap<std::pair<unsigned, unsigned>, GlobalVariable *> Chosen;
  for (GlobalVariable &Global : F.getParent()->globals())
    if (Global.getAttribute(StageAttribute::Entry).getValueAsString() ==
        F.getName())
      if (std::optional<BuiltInKey> Key = getBuiltIn(Global, I))
        Chosen[*Key] = &Global;

  for (Instruction &Inst : instructions(F)) {
    for (Use &Operand : Inst.operands()) {
      auto *Global = dyn_cast<GlobalVariable>(Operand);
      std::optional<BuiltInKey> Key = Global && getDeclaration(I, Global)
                                          ? getBuiltIn(*Global, I)
                                          : std::nullopt;
      if (!Key)
        continue;
      GlobalVariable *First = Chosen.try_emplace(*Key, Global).first->second;
      // A call's type spells the address space of its operands.
      if (First->getValueType() != Global->getValueType() ||
          isa<CallInst>(Inst) ||
          (isa<GetElementPtrInst>(Inst) &&
           any_of(Inst.users(), IsaPred<CallInst>)))
        continue;
      Operand = First;
      if (isa<GetElementPtrInst>(Inst))
        Inst.mutateType(First->getType());
    }
  }
}

static void replaceByBranch(SelectInst &Select) {
  BasicBlock *Head = Select.getParent();
  Instruction *Then = SplitBlockAndInsertIfThen(
      Select.getCondition(), Select.getIterator(), /*Unreachable=*/false);
  PHINode *Phi = PHINode::Create(Select.getType(), 2);
  Phi->addIncoming(Select.getTrueValue(), Then->getParent());
  Phi->addIncoming(Select.getFalseValue(), Head);
  ReplaceInstWithInst(&Select, Phi);
}

void vulkan::fitInlineSpirv(Function &F, const Interface &I) {
  if (!I.Inline.Variables.empty())
    mergeBuiltIns(F, I);
  if (I.Inline.Types.empty() && I.Inline.Instructions.empty())
    return;

  SmallVector<SelectInst *> Selects;
  SmallVector<Instruction *> Ends;
  for (Instruction &Inst : instructions(F)) {
    if (isa<SelectInst>(Inst) && Inst.getType()->isTargetExtTy())
      Selects.push_back(cast<SelectInst>(&Inst));
    else if (const SpirvInstruction *Inline = getInlineInstruction(I, &Inst);
             Inline && endsBlock(*Inline))
      Ends.push_back(&Inst);
  }
  for (SelectInst *Select : reverse(Selects))
    replaceByBranch(*Select);
  // Backwards, because each removes the rest of its block.
  for (Instruction *End : reverse(Ends))
    changeToUnreachable(End->getNextNode());
  if (!Ends.empty())
    EliminateUnreachableBlocks(F);
}
