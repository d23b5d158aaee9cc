//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Computes instructions and math operations on constants.
///
//===----------------------------------------------------------------------===//

#include "Fold.h"
#include "llvm/ADT/APSInt.h"
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/IR/GlobalVariable.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/ShaderOps.h"
#include <cmath>

using namespace llvm;
using namespace llvm::shader;

using ScalarFolder = function_ref<Constant *(Type *, ArrayRef<Constant *>)>;

/// Applies \p Fold to each component. Null if it fails on any.
static Constant *foldComponents(Type *Result, ArrayRef<Constant *> Operands,
                                ScalarFolder Fold) {
  if (!Result->isVectorTy())
    return Fold(Result, Operands);
  SmallVector<Constant *, 4> Components;
  for (unsigned I : seq(getElementCount(Result))) {
    SmallVector<Constant *, 3> Parts;
    for (Constant *Operand : Operands)
      Parts.push_back(Operand->getAggregateElement(I));
    Components.push_back(Fold(Result->getScalarType(), Parts));
    if (!Components.back())
      return nullptr;
  }
  return ConstantVector::get(Components);
}

static double toDouble(const Constant *C) {
  return cast<ConstantFP>(C)->getValueAPF().convertToDouble();
}

static std::optional<double> foldReal(Op Opcode, ArrayRef<Constant *> Args) {
  double X = toDouble(Args.front());
  double Y = toDouble(Args.back());
  switch (Opcode) {
  case Op::FAbs:
    return std::fabs(X);
  case Op::Cos:
    return std::cos(X);
  case Op::Sin:
    return std::sin(X);
  case Op::Tan:
    return std::tan(X);
  case Op::Acos:
    return std::acos(X);
  case Op::Asin:
    return std::asin(X);
  case Op::Atan:
    return std::atan(X);
  case Op::Cosh:
    return std::cosh(X);
  case Op::Sinh:
    return std::sinh(X);
  case Op::Tanh:
    return std::tanh(X);
  case Op::Exp:
    return std::exp(X);
  case Op::Exp2:
    return std::exp2(X);
  case Op::Log:
    return std::log(X);
  case Op::Log2:
    return std::log2(X);
  case Op::Pow:
    return std::pow(X, Y);
  case Op::Frac:
    return X - std::floor(X);
  case Op::Sqrt:
    return std::sqrt(X);
  case Op::Rsqrt:
    return 1 / std::sqrt(X);
  case Op::Round:
    return std::nearbyint(X);
  case Op::Floor:
    return std::floor(X);
  case Op::Ceil:
    return std::ceil(X);
  case Op::Trunc:
    return std::trunc(X);
  case Op::FMax:
    return std::fmax(X, Y);
  case Op::FMin:
    return std::fmin(X, Y);
  case Op::Fma:
    return std::fma(X, toDouble(Args[1]), Y);
  default:
    return std::nullopt;
  }
}

static Constant *foldFloatOp(Op Opcode, Type *Result,
                             ArrayRef<Constant *> Args) {
  const APFloat &X = cast<ConstantFP>(Args.front())->getValueAPF();
  switch (Opcode) {
  case Op::IsNaN:
    return ConstantInt::getBool(Result, X.isNaN());
  case Op::IsInf:
    return ConstantInt::getBool(Result, X.isInfinity());
  default:
    std::optional<double> Real = foldReal(Opcode, Args);
    return Real ? ConstantFP::get(Result, *Real) : nullptr;
  }
}

static Constant *foldIntegerOp(Op Opcode, Type *Result,
                               ArrayRef<Constant *> Args) {
  const APInt &X = Args.front()->getUniqueInteger();
  const APInt &Y = Args.back()->getUniqueInteger();
  switch (Opcode) {
  case Op::SMax:
    return ConstantInt::get(Result, APIntOps::smax(X, Y));
  case Op::SMin:
    return ConstantInt::get(Result, APIntOps::smin(X, Y));
  case Op::UMax:
    return ConstantInt::get(Result, APIntOps::umax(X, Y));
  case Op::UMin:
    return ConstantInt::get(Result, APIntOps::umin(X, Y));
  case Op::ReverseBits:
    return ConstantInt::get(Result, X.reverseBits());
  case Op::CountBits:
    return ConstantInt::get(Result, X.popcount());
  case Op::FirstBitLow:
    return ConstantInt::getSigned(Result,
                                  X.isZero() ? -1 : int(X.countr_zero()));
  default:
    return nullptr;
  }
}

static bool isNumber(const Constant *C) {
  return isa<ConstantInt, ConstantFP>(C);
}

/// Whether \p C is made of numbers, without undefined parts.
static bool isDefined(Constant *C) { return makeDefined(C) == C; }

Constant *shader::foldMathOp(Op Opcode, Type *Result,
                             ArrayRef<Constant *> Args) {
  if (!all_of(Args, isDefined))
    return nullptr;
  bool SameShape = all_of(Args, [&](const Constant *Arg) {
    return !Arg->getType()->isArrayTy() &&
           getElementCount(Arg->getType()) == getElementCount(Result);
  });
  auto FoldScalar = [&](Type *Ty, ArrayRef<Constant *> Parts) -> Constant * {
    if (all_of(Parts, IsaPred<ConstantFP>))
      return foldFloatOp(Opcode, Ty, Parts);
    return all_of(Parts, isNumber) ? foldIntegerOp(Opcode, Ty, Parts) : nullptr;
  };
  if (Constant *Folded = SameShape && !Result->isArrayTy()
                             ? foldComponents(Result, Args, FoldScalar)
                             : nullptr)
    return Folded;

  // On constants an expansion inserts nothing.
  IRBuilder<> B(Result->getContext());
  SmallVector<Value *, 3> Values(Args);
  return cast<Constant>(expandMathOp(B, Opcode, Result, Values,
                                     [](Op, Type *) { return false; }));
}

Constant *shader::makeDefined(Constant *C) {
  if (isa<UndefValue>(C))
    return Constant::getNullValue(C->getType());
  if (!isa<ConstantAggregate>(C))
    return C;
  SmallVector<Constant *, 4> Parts;
  for (Value *Part : C->operands())
    Parts.push_back(makeDefined(cast<Constant>(Part)));
  if (auto *Ty = dyn_cast<StructType>(C->getType()))
    return ConstantStruct::get(Ty, Parts);
  if (auto *Ty = dyn_cast<ArrayType>(C->getType()))
    return ConstantArray::get(Ty, Parts);
  return ConstantVector::get(Parts);
}

static Constant *foldDivision(unsigned Opcode, Type *Ty, const APInt &X,
                              const APInt &Y) {
  if (Y.isZero())
    return Constant::getAllOnesValue(Ty);
  switch (Opcode) {
  case Instruction::UDiv:
    return ConstantInt::get(Ty, X.udiv(Y));
  case Instruction::SDiv:
    return ConstantInt::get(Ty, X.sdiv(Y));
  case Instruction::URem:
    return ConstantInt::get(Ty, X.urem(Y));
  default:
    return ConstantInt::get(Ty, X.srem(Y));
  }
}

static Constant *foldToInteger(Type *Ty, const Constant *C, bool IsUnsigned) {
  APSInt Result(Ty->getIntegerBitWidth(), IsUnsigned);
  bool IsExact;
  cast<ConstantFP>(C)->getValueAPF().convertToInteger(
      Result, APFloat::rmTowardZero, &IsExact);
  return ConstantInt::get(Ty, Result);
}

static bool fitsInHalf(const Constant *C) {
  const auto *Number = dyn_cast<ConstantFP>(C);
  return Number && ConstantFP::isValueValidForType(
                       Type::getHalfTy(C->getContext()), Number->getValueAPF());
}

static Constant *foldCall(CallInst &Call, ArrayRef<Constant *> Args) {
  std::optional<Op> Opcode = getOp(&Call);
  if (Opcode == Op::NonUniform || Opcode == Op::ChosenIndex)
    return Args.front();
  // Direct3D rounds toward zero here, and Vulkan as the device likes.
  if (Opcode == Op::F32ToF16 && !fitsInHalf(Args.front()))
    return nullptr;
  return Opcode && isMathOp(*Opcode) ? foldMathOp(*Opcode, Call.getType(), Args)
                                     : nullptr;
}

Constant *shader::foldInstruction(Instruction &I,
                                  ArrayRef<Constant *> Operands) {
  if (auto *Call = dyn_cast<CallInst>(&I))
    return foldCall(*Call, Operands);
  if (I.mayReadOrWriteMemory() || I.getType()->isPointerTy() ||
      I.isTerminator())
    return nullptr;
  if (isa<InsertElementInst, InsertValueInst, ShuffleVectorInst>(I))
    return ConstantFoldInstOperands(&I, Operands, I.getDataLayout());
  if (!all_of(Operands, isDefined) &&
      !isa<ExtractElementInst, ExtractValueInst>(I))
    return nullptr;

  if (I.isIntDivRem())
    return foldComponents(
        I.getType(), Operands, [&](Type *Ty, ArrayRef<Constant *> Parts) {
          return foldDivision(I.getOpcode(), Ty, Parts[0]->getUniqueInteger(),
                              Parts[1]->getUniqueInteger());
        });
  if (isa<FPToSIInst, FPToUIInst>(I))
    return foldComponents(
        I.getType(), Operands, [&](Type *Ty, ArrayRef<Constant *> Parts) {
          return foldToInteger(Ty, Parts[0], isa<FPToUIInst>(I));
        });
  Constant *Folded = ConstantFoldInstOperands(&I, Operands, I.getDataLayout());
  return Folded ? makeDefined(Folded) : nullptr;
}

Constant *shader::foldLoad(const MemoryRef &Ref, Type *Ty) {
  auto *Table = dyn_cast<GlobalVariable>(Ref.Object);
  if (!Table || !Table->isConstant() || !Table->hasInitializer())
    return nullptr;
  Constant *Part = Table->getInitializer();
  if (Part->isNullValue() || isOutOfRange(Ref))
    return Constant::getNullValue(Ty);
  for (Value *Index : {Ref.Element, Ref.Component}) {
    if (!isa_and_nonnull<ConstantInt>(Index)) {
      if (Index)
        return nullptr;
      continue;
    }
    Part = Part->getAggregateElement(cast<Constant>(Index));
  }
  return makeDefined(Part);
}
