//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Rewrites the LLVM instructions that SPIR-V lacks.
///
/// A Boolean is no number there, so its conversions become selections and
/// comparisons. Tests for order become tests for NaN. Before SPIR-V 1.4, a
/// selection has one condition for each component. Vulkan leaves the remainder
/// of negative numbers undefined, so it is taken from the quotient.
///
//===----------------------------------------------------------------------===//

#include "../Environment.h"
#include "../Transforms.h"
#include "../VulkanOps.h"
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/IR/Module.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

static Value *legalizeCast(IRBuilderBase &B, CastInst &Cast) {
  Value *From = Cast.getOperand(0);
  Type *To = Cast.getType();
  if (From->getType()->isIntOrIntVectorTy(1)) {
    Value *True = B.CreateCast(Cast.getOpcode(),
                               ConstantInt::getTrue(From->getType()), To);
    return B.CreateSelect(From, True, Constant::getNullValue(To));
  }
  if (!To->isIntOrIntVectorTy(1))
    return nullptr;
  if (isa<TruncInst>(Cast))
    return B.CreateIsNotNull(B.CreateAnd(From, 1));
  return B.CreateFCmpOGE(createOp(B, Op::FAbs, From->getType(), From),
                         ConstantFP::get(From->getType(), 1));
}

static Value *legalizeComparison(IRBuilderBase &B, FCmpInst &Compare) {
  CmpInst::Predicate Predicate = Compare.getPredicate();
  if (Predicate == CmpInst::FCMP_TRUE || Predicate == CmpInst::FCMP_FALSE)
    return ConstantInt::getBool(Compare.getType(),
                                Predicate == CmpInst::FCMP_TRUE);
  if (Predicate != CmpInst::FCMP_ORD && Predicate != CmpInst::FCMP_UNO)
    return nullptr;
  auto IsNaN = [&](unsigned Operand) {
    return createOp(B, Op::IsNaN, Compare.getType(),
                    Compare.getOperand(Operand));
  };
  Value *Left = IsNaN(0);
  Value *Unordered = B.CreateOr(Left, IsNaN(1));
  return Predicate == CmpInst::FCMP_UNO ? Unordered : B.CreateNot(Unordered);
}

static Value *legalizeSelect(IRBuilderBase &B, SelectInst &Select) {
  Value *Condition = Select.getCondition();
  if (!Select.getType()->isVectorTy() || Condition->getType()->isVectorTy() ||
      getVersion(Select.getModule()->getTargetTriple()) >= Version::V14)
    return nullptr;
  return B.CreateSelect(
      B.CreateVectorSplat(countComponents(Select.getType()), Condition),
      Select.getTrueValue(), Select.getFalseValue());
}

static Value *legalizeRemainder(IRBuilderBase &B, Instruction &Remainder) {
  Value *Left = Remainder.getOperand(0);
  Value *Right = Remainder.getOperand(1);
  return B.CreateSub(Left, B.CreateMul(B.CreateSDiv(Left, Right), Right));
}

/// IRBuilder leaves a cast that regroups a constant's bits as an expression.
static void foldExpressions(Instruction &I) {
  for (Use &Operand : I.operands())
    if (auto *C = dyn_cast<Constant>(Operand.get());
        C && !C->getType()->isPointerTy() &&
        (isa<ConstantExpr>(C) || isa<ConstantVector>(C)))
      Operand = ConstantFoldConstant(C, I.getDataLayout());
}

static Value *legalize(IRBuilderBase &B, Instruction &I) {
  foldExpressions(I);
  if (I.getOpcode() == Instruction::SRem)
    return legalizeRemainder(B, I);
  if (auto *Cast = dyn_cast<CastInst>(&I))
    return legalizeCast(B, *Cast);
  if (auto *Compare = dyn_cast<FCmpInst>(&I))
    return legalizeComparison(B, *Compare);
  if (auto *Select = dyn_cast<SelectInst>(&I))
    return legalizeSelect(B, *Select);
  return nullptr;
}

void vulkan::legalizeInstructions(Function &F) {
  rewriteInstructions(F, legalize);
}
