//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Rewrites single instructions, where LLVM's InstSimplify, which never makes
/// an instruction, cannot. InstCombine is slow, and its results include widths
/// and intrinsics that shaders cannot have.
///
//===----------------------------------------------------------------------===//

#include "Fold.h"
#include "llvm/Analysis/VectorUtils.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"

using namespace llvm;
using namespace llvm::PatternMatch;
using namespace llvm::shader;

static bool isFast(const Value *V) {
  const auto *Math = dyn_cast<FPMathOperator>(V);
  return Math && Math->hasAllowReassoc();
}

static bool isFinite(const Value *V) { return match(V, m_Finite()); }

/// (X op C1) op C2 becomes X op (C1 op C2).
static Value *gatherConstants(Builder &B, BinaryOperator &I) {
  auto *Inner = dyn_cast<BinaryOperator>(I.getOperand(0));
  if (!Inner || Inner->getOpcode() != I.getOpcode() || !I.isAssociative() ||
      !Inner->isAssociative() || !isa<Constant>(I.getOperand(1)) ||
      !isa<Constant>(Inner->getOperand(1)))
    return nullptr;
  Value *Both =
      B.CreateBinOp(I.getOpcode(), Inner->getOperand(1), I.getOperand(1));
  // Two factors that are each in range may overflow or vanish together.
  if (isa<FPMathOperator>(I) &&
      (!isFinite(Both) || (I.getOpcode() == Instruction::FMul &&
                           !cast<Constant>(Both)->isNormalFP())))
    return nullptr;
  return B.CreateBinOp(I.getOpcode(), Inner->getOperand(0), Both);
}

/// \p V as a value times a constant, which is null for 1.
static std::pair<Value *, Constant *> splitFactor(Value *V) {
  Value *X;
  Constant *C;
  if (isFast(V) && match(V, m_FMul(m_Value(X), m_Constant(C))))
    return {X, C};
  return {V, nullptr};
}

/// X * C1 + X * C2 becomes X * (C1 + C2).
static Value *gatherTerms(Builder &B, BinaryOperator &I) {
  if (I.getOpcode() != Instruction::FAdd)
    return nullptr;
  auto [X, First] = splitFactor(I.getOperand(0));
  auto [Y, Second] = splitFactor(I.getOperand(1));
  if (X != Y)
    return nullptr;
  Constant *One = ConstantFP::get(I.getType(), 1);
  Value *Sum = B.CreateFAdd(First ? First : One, Second ? Second : One);
  return isFinite(Sum) ? B.CreateFMul(X, Sum) : nullptr;
}

/// The scalar in every component of \p V, if insertions put it there.
static Value *getRepeatedScalar(Value *V) {
  if (!isa<InsertElementInst, ShuffleVectorInst>(V))
    return nullptr;
  Value *First = findScalarElement(V, 0);
  for (unsigned Lane : seq(1U, getElementCount(V->getType())))
    if (findScalarElement(V, Lane) != First)
      return nullptr;
  return First;
}

/// (V * splat X) * splat Y becomes V * splat (X * Y).
static Value *gatherScales(Builder &B, BinaryOperator &I) {
  Value *V, *First, *Second;
  if (!match(&I, m_FMul(m_OneUse(m_FMul(m_Value(V), m_Value(First))),
                        m_Value(Second))) ||
      !isFast(I.getOperand(0)))
    return nullptr;
  if (getRepeatedScalar(V))
    std::swap(V, First);
  Value *X = getRepeatedScalar(First);
  Value *Y = getRepeatedScalar(Second);
  if (!X || !Y)
    return nullptr;
  Scalars Factors(getElementCount(I.getType()), B.CreateFMul(X, Y));
  return B.CreateFMul(V, pack(B, Factors, I.getType()));
}

static Value *combineFloat(Builder &B, BinaryOperator &I) {
  Value *X, *Y;
  Constant *C;
  if (match(&I, m_c_FAdd(m_Value(X), m_FNeg(m_Value(Y)))))
    return B.CreateFSub(X, Y);
  if (match(&I, m_FSub(m_Value(X), m_FNeg(m_Value(Y)))))
    return B.CreateFAdd(X, Y);
  if (match(&I, m_FSub(m_Value(X), m_Constant(C))))
    return B.CreateFAdd(X, B.CreateFNeg(C));
  if (match(&I, m_FMul(m_FNeg(m_Value(X)), m_Constant(C))))
    return B.CreateFMul(X, B.CreateFNeg(C));
  if (match(&I, m_FMul(m_FNeg(m_Value(X)), m_FNeg(m_Value(Y)))))
    return B.CreateFMul(X, Y);
  if (!isFast(&I))
    return nullptr;
  if (match(&I, m_FMul(m_Value(), m_AnyZeroFP())))
    return Constant::getNullValue(I.getType());
  if (match(&I, m_FMul(m_Value(X), m_SpecificFP(-1))))
    return B.CreateFNeg(X);
  if (Value *Product = gatherTerms(B, I))
    return Product;
  if (Value *Scaled = gatherScales(B, I))
    return Scaled;
  if (match(&I, m_FDiv(m_Value(X), m_Constant(C))) && C->isNormalFP()) {
    auto *Inverse =
        cast<Constant>(B.CreateFDiv(ConstantFP::get(I.getType(), 1), C));
    if (Inverse->isNormalFP())
      return B.CreateFMul(X, Inverse);
  }
  return nullptr;
}

static Value *combineInteger(Builder &B, BinaryOperator &I) {
  Value *X, *Y;
  const APInt *C, *Inner;
  Constant *K;
  if (I.getType()->isIntOrIntVectorTy(1)) {
    CmpPredicate Pred;
    if (!match(&I,
               m_Xor(m_OneUse(m_Cmp(Pred, m_Value(X), m_Value(Y))), m_One())))
      return nullptr;
    if (CmpInst::isFPPredicate(Pred))
      B.setFastMathFlags(cast<FCmpInst>(I.getOperand(0))->getFastMathFlags());
    return B.CreateCmp(CmpInst::getInversePredicate(Pred), X, Y);
  }
  if (match(&I, m_Sub(m_Value(X), m_Constant(K))))
    return B.CreateAdd(X, B.CreateNeg(K));
  if (match(&I, m_c_Add(m_Value(X), m_Neg(m_Value(Y)))))
    return B.CreateSub(X, Y);
  if (match(&I, m_Mul(m_Value(X), m_Power2(C))))
    return B.CreateShl(X, C->logBase2());
  if (match(&I, m_UDiv(m_Value(X), m_Power2(C))))
    return B.CreateLShr(X, C->logBase2());
  if (match(&I, m_URem(m_Value(X), m_Power2(C))))
    return B.CreateAnd(X, *C - 1);
  if (match(&I, m_Mul(m_Shl(m_Value(X), m_APInt(Inner)), m_APInt(C))))
    return B.CreateMul(X, ConstantInt::get(I.getType(), *C << *Inner));
  if (match(&I, m_Shl(m_Mul(m_Value(X), m_APInt(Inner)), m_APInt(C))))
    return B.CreateMul(X, ConstantInt::get(I.getType(), *Inner << *C));
  if (I.isShift() && match(I.getOperand(1), m_APInt(C)) &&
      match(I.getOperand(0),
            m_BinOp(I.getOpcode(), m_Value(X), m_APInt(Inner))) &&
      (*C + *Inner).ult(C->getBitWidth()))
    return B.CreateBinOp(I.getOpcode(), X,
                         ConstantInt::get(I.getType(), *C + *Inner));
  return nullptr;
}

static Value *combineBinary(Builder &B, BinaryOperator &I) {
  if (I.isCommutative() && isa<Constant>(I.getOperand(0)) &&
      !isa<Constant>(I.getOperand(1))) {
    I.swapOperands();
    return &I;
  }
  if (I.isIntDivRem() && match(I.getOperand(1), m_Zero()))
    return Constant::getAllOnesValue(I.getType());
  if (Value *Gathered = gatherConstants(B, I))
    return Gathered;
  return isa<FPMathOperator>(I) ? combineFloat(B, I) : combineInteger(B, I);
}

static Value *combineCompare(Builder &B, CmpInst &I) {
  Value *Left = I.getOperand(0);
  auto *Right = dyn_cast<Constant>(I.getOperand(1));
  if (!Right) {
    if (!isa<Constant>(Left))
      return nullptr;
    I.swapOperands();
    return &I;
  }
  Value *X;
  Constant *C1, *C2;
  if (isa<ICmpInst>(I) && I.isEquality() &&
      match(Left, m_OneUse(m_Add(m_Value(X), m_Constant(C1)))))
    return B.CreateCmp(I.getPredicate(), X, B.CreateSub(Right, C1));

  // A choice between two constants tells no more than its condition does.
  if (match(Left, m_ZExt(m_Value(X))) && X->getType() == I.getType()) {
    C1 = ConstantInt::get(Left->getType(), 1);
    C2 = ConstantInt::get(Left->getType(), 0);
  } else if (!match(Left,
                    m_Select(m_Value(X), m_Constant(C1), m_Constant(C2)))) {
    return nullptr;
  }
  return B.CreateSelect(X, B.CreateCmp(I.getPredicate(), C1, Right),
                        B.CreateCmp(I.getPredicate(), C2, Right));
}

static Value *combineBoolSelect(Builder &B, Value *Condition, Value *True,
                                Value *False) {
  if (match(False, m_Zero()))
    return B.CreateAnd(Condition, True);
  if (match(True, m_One()))
    return B.CreateOr(Condition, False);
  if (match(True, m_Zero()) && match(False, m_One()))
    return B.CreateNot(Condition);
  return nullptr;
}

static Value *combineSelect(Builder &B, SelectInst &I) {
  Value *Condition = I.getCondition();
  Value *True = I.getTrueValue();
  Value *False = I.getFalseValue();
  Value *X;
  if (match(Condition, m_Not(m_Value(X))))
    return B.CreateSelect(X, False, True);
  if (match(True, m_Select(m_Specific(Condition), m_Value(X), m_Value())))
    return B.CreateSelect(Condition, X, False);
  if (match(False, m_Select(m_Specific(Condition), m_Value(), m_Value(X))))
    return B.CreateSelect(Condition, True, X);
  if (I.getType() == Condition->getType())
    return combineBoolSelect(B, Condition, True, False);
  return nullptr;
}

static Value *combineCast(Builder &B, CastInst &I) {
  Value *X;
  Constant *C1, *C2;
  if (isa<UIToFPInst, SIToFPInst>(I) &&
      match(I.getOperand(0), m_ZExt(m_Value(X))) &&
      X->getType()->isIntOrIntVectorTy(1))
    return B.CreateUIToFP(X, I.getType());
  if (isa<BitCastInst>(I) && match(I.getOperand(0), m_BitCast(m_Value(X))))
    return B.CreateBitCast(X, I.getType());
  if (match(I.getOperand(0),
            m_OneUse(m_Select(m_Value(X), m_Constant(C1), m_Constant(C2))))) {
    Constant *True = foldInstruction(I, C1);
    Constant *False = foldInstruction(I, C2);
    return True && False ? B.CreateSelect(X, True, False) : nullptr;
  }
  // This is how sign() reaches an integer.
  Value *Y;
  if (match(&I, m_FPToSI(m_SIToFP(m_Value(X)))) &&
      X->getType() == I.getType() &&
      match(X, m_Sub(m_ZExt(m_Value(Y)), m_ZExt(m_Value()))) &&
      Y->getType()->isIntOrIntVectorTy(1))
    return X;
  return nullptr;
}

static Value *combineMad(Builder &B, CallInst &Mad) {
  Value *X = Mad.getArgOperand(0);
  Value *Y = Mad.getArgOperand(1);
  Value *Addend = Mad.getArgOperand(2);
  if (isa<Constant>(X))
    std::swap(X, Y);
  if (match(Y, m_AnyZeroFP()))
    return Addend;
  if (match(Y, m_FPOne()) || isa<Constant>(X) || match(Addend, m_AnyZeroFP()))
    return B.CreateFAdd(B.CreateFMul(X, Y), Addend);
  return nullptr;
}

static Value *combineCall(Builder &B, CallInst &Call) {
  std::optional<Op> Opcode = getOp(&Call);
  if (Opcode == Op::FMad && isFast(&Call))
    return combineMad(B, Call);
  if ((Opcode == Op::Saturate || Opcode == Op::FAbs) &&
      getOp(Call.getArgOperand(0)) == Opcode)
    return Call.getArgOperand(0);
  return nullptr;
}

static Value *combineBranch(BranchInst &Branch) {
  Value *X;
  if (!Branch.isConditional() ||
      !match(Branch.getCondition(), m_Not(m_Value(X))))
    return nullptr;
  Branch.setCondition(X);
  Branch.swapSuccessors();
  return &Branch;
}

Value *shader::applyPeepholes(Instruction &I) {
  Builder B(&I);
  if (auto *Binary = dyn_cast<BinaryOperator>(&I))
    return combineBinary(B, *Binary);
  if (auto *Compare = dyn_cast<CmpInst>(&I))
    return combineCompare(B, *Compare);
  if (auto *Select = dyn_cast<SelectInst>(&I))
    return combineSelect(B, *Select);
  if (auto *Cast = dyn_cast<CastInst>(&I))
    return combineCast(B, *Cast);
  if (auto *Call = dyn_cast<CallInst>(&I))
    return combineCall(B, *Call);
  auto *Branch = dyn_cast<BranchInst>(&I);
  return Branch ? combineBranch(*Branch) : nullptr;
}

/// The earliest vector that holds a component. Bounded, to stay linear.
static LaneRef findOrigin(LaneRef Lane) {
  constexpr unsigned MaxCopies = 16;
  LaneRef Origin = Lane;
  for (unsigned Step = 0; Step != MaxCopies && Lane.first; ++Step) {
    if (Lane.first->getType()->isVectorTy())
      Origin = Lane;
    Lane = getCopiedLane(Lane);
  }
  return Origin;
}

/// Builds \p I with one shuffle if its components come from at most two
/// vectors.
static Value *buildWithShuffle(Instruction &I) {
  SmallVector<Value *, 2> Inputs;
  SmallVector<int, 4> Mask;
  for (unsigned Lane : seq(getElementCount(I.getType()))) {
    auto *Shuffle = dyn_cast<ShuffleVectorInst>(&I);
    if (Shuffle && Shuffle->getMaskValue(Lane) < 0)
      return nullptr;
    auto [Vector, From] = findOrigin({&I, Lane});
    if (isa<InsertElementInst, UndefValue>(Vector) ||
        From >= getElementCount(Vector->getType()))
      return nullptr;
    if (!is_contained(Inputs, Vector))
      Inputs.push_back(Vector);
    Mask.push_back(Vector == Inputs.front()
                       ? From
                       : From + getElementCount(Vector->getType()));
  }
  if (Inputs.size() > 2 ||
      Inputs.front()->getType() != Inputs.back()->getType())
    return nullptr;
  if (isa<ShuffleVectorInst>(I) && all_of(Inputs, [&](Value *Input) {
        return is_contained(I.operands(), Input);
      }))
    return nullptr;
  Builder B(&I);
  return Inputs.size() == 1 ? B.CreateShuffleVector(Inputs[0], Mask)
                            : B.CreateShuffleVector(Inputs[0], Inputs[1], Mask);
}

Value *shader::combineShuffles(Instruction &I) {
  if (isa<ShuffleVectorInst, InsertElementInst>(I))
    return buildWithShuffle(I);
  if (!isa<ExtractElementInst>(I) || !isa<ConstantInt>(I.getOperand(1)))
    return nullptr;
  auto [Vector, Lane] = findOrigin({&I, 0});
  if (Vector == I.getOperand(0))
    return nullptr;
  Builder B(&I);
  return B.CreateExtractElement(Vector, B.getInt32(Lane));
}
