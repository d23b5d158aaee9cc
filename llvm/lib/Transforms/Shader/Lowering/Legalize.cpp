//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the last steps to the resolved form.
///
/// Takes simplified code. Puts handles, and addresses or packed vectors, into
/// the blocks that use them, widens arithmetic on `i1`, splits selects of
/// aggregates, makes `fast` whole again, and drops unused globals.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"

using namespace llvm;
using namespace llvm::shader;

static bool isBool(const Value *V) {
  return V->getType()->isIntOrIntVectorTy(1);
}

static Value *splitSelect(Builder &B, SelectInst &Select) {
  Type *Ty = Select.getType();
  Value *Whole = PoisonValue::get(Ty);
  for (unsigned I : seq(Ty->isStructTy() ? Ty->getStructNumElements()
                                         : getElementCount(Ty))) {
    Value *True = B.CreateExtractValue(Select.getTrueValue(), I);
    Value *False = B.CreateExtractValue(Select.getFalseValue(), I);
    Whole = B.CreateInsertValue(
        Whole, B.CreateSelect(Select.getCondition(), True, False), I);
  }
  return Whole;
}

static Value *widenBools(Builder &B, Instruction &I) {
  auto *Compare = dyn_cast<ICmpInst>(&I);
  Type *Wide = I.getType()->getWithNewBitWidth(32);
  bool IsSigned = Compare && Compare->isSigned();
  Value *Left = B.CreateIntCast(I.getOperand(0), Wide, IsSigned);
  Value *Right = B.CreateIntCast(I.getOperand(1), Wide, IsSigned);
  if (Compare)
    return B.CreateICmp(Compare->getPredicate(), Left, Right);
  Value *Result =
      B.CreateBinOp(cast<BinaryOperator>(I).getOpcode(), Left, Right);
  return B.CreateIsNotNull(B.CreateAnd(Result, 1));
}

static void legalizeInstruction(Instruction &I) {
  if (isa<FPMathOperator>(I) && I.hasAllowReassoc())
    I.setFast(true);
  if (isa<SelectInst>(I) && I.getType()->isAggregateType()) {
    Builder B(&I);
    replaceAndErase(I, splitSelect(B, cast<SelectInst>(I)));
  } else if (isa<SwitchInst>(I) && isBool(I.getOperand(0))) {
    auto &Switch = cast<SwitchInst>(I);
    Builder B(&I);
    Switch.setCondition(B.CreateZExt(Switch.getCondition(), B.getInt32Ty()));
    for (SwitchInst::CaseHandle Case : Switch.cases())
      Case.setValue(B.getInt32(Case.getCaseValue()->isOne()));
  } else if (isa<BinaryOperator, ICmpInst>(I) && isBool(I.getOperand(0)) &&
             !I.isBitwiseLogicOp() &&
             !(isa<ICmpInst>(I) && cast<ICmpInst>(I).isEquality())) {
    Builder B(&I);
    replaceAndErase(I, widenBools(B, I));
  }
}

namespace {
/// Copies the cheap instructions that must sit beside their users.
class Localizer {
public:
  explicit Localizer(bool WantsScalars) : WantsScalars(WantsScalars) {}

  bool run(Function &F) {
    for (BasicBlock &BB : F) {
      Copies.clear();
      for (Instruction &I : BB)
        if (!isa<PHINode>(I))
          localizeOperands(I);
    }
    return Changed;
  }

private:
  bool mustBeLocal(const Instruction &I) const {
    return isOp(&I, Op::Handle) || isOp(&I, Op::BufferPart) ||
           (WantsScalars ? isa<InsertElementInst, InsertValueInst>(I)
                         : isa<GetElementPtrInst>(I));
  }

  void localizeOperands(Instruction &User) {
    for (Use &Operand : User.operands()) {
      auto *I = dyn_cast<Instruction>(Operand);
      if (!I || I->getParent() == User.getParent() || !mustBeLocal(*I))
        continue;
      if (!Copies.contains(I)) {
        Instruction *Copy = Builder(&User).Insert(I->clone());
        Copies[I] = Copy;
        localizeOperands(*Copy);
      }
      Operand = Copies[I];
      Changed = true;
    }
  }

  bool WantsScalars;
  bool Changed = false;
  DenseMap<Instruction *, Instruction *> Copies;
};
} // namespace

/// Until now these operations were taken to return, like any other.
static void cutAfterEndsOfInvocation(Function &F) {
  SmallVector<CallInst *> Ends = findOps(F, Op::IgnoreHit);
  Ends.append(findOps(F, Op::AcceptHitAndEndSearch));
  if (Ends.empty())
    return;
  for (CallInst *End : Ends) {
    BasicBlock *Head = End->getParent();
    Head->splitBasicBlock(End->getNextNode());
    Head->getTerminator()->eraseFromParent();
    IRBuilder<>(Head).CreateUnreachable();
  }
  removeUnreachableCode(F);
  removeDeadCode(F);
}

void shader::legalize(Module &M, const PassContext &Ctx) {
  for (Function &F : M) {
    if (F.isDeclaration())
      continue;
    cutAfterEndsOfInvocation(F);
    for (Instruction &I : make_early_inc_range(instructions(F)))
      legalizeInstruction(I);
    if (Localizer(Ctx.Target.wantsScalars()).run(F))
      removeDeadCode(F);
  }
  for (Function &F : make_early_inc_range(M))
    if (F.isDeclaration() && F.use_empty())
      F.eraseFromParent();
  for (GlobalVariable &Global : make_early_inc_range(M.globals()))
    if (Global.use_empty())
      Global.eraseFromParent();
}
