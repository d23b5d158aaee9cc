//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lowers the intrinsics that work on each component alone.
///
//===----------------------------------------------------------------------===//

#include "Lowerings.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Support/MathExtras.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

static bool isFloating(const Value *V) {
  return V->getType()->isFPOrFPVectorTy();
}

Value *library::emitOp(CallContext &C, Op Opcode) {
  SmallVector<Value *, 4> Operands;
  if (C.Call.Object)
    Operands.push_back(C.Call.Object);
  Operands.append(C.Args);
  return C.op(Opcode, Operands);
}

Value *library::emitOp(CallContext &C, Op Float, Op Signed, Op Unsigned) {
  if (isFloating(C.arg(0)))
    return emitOp(C, Float);
  return emitOp(C, C.isSigned() ? Signed : Unsigned);
}

Value *library::emitScalarOp(CallContext &C, Op Opcode) {
  SmallVector<SmallVector<Value *, 16>, 2> Arguments;
  for (Value *Arg : C.Args)
    Arguments.push_back(getScalars(C.F, Arg));
  SmallVector<Value *, 4> Results;
  for (unsigned I : llvm::seq(Arguments.front().size())) {
    SmallVector<Value *, 2> Operands;
    for (ArrayRef<Value *> Scalars : Arguments)
      Operands.push_back(Scalars[I]);
    Results.push_back(C.F.op(Opcode, C.Result->getScalarType(), Operands));
  }
  return makeVector(C, Results);
}

Value *library::emitAbs(CallContext &C) {
  if (isFloating(C.arg(0)))
    return emitOp(C, Op::FAbs);
  return C.isSigned() ? emitOp(C, Op::SAbs) : C.arg(0);
}

Value *library::emitSign(CallContext &C) {
  Value *X = C.arg(0);
  if (!isFloating(X) && !C.isSigned())
    return C.B.CreateZExt(C.B.CreateIsNotNull(X), C.Result);
  if (!isFloating(X))
    return C.B.CreateSExtOrTrunc(C.math(Op::SSign, X), C.Result);
  if (C.isVulkan())
    return C.B.CreateFPToSI(C.math(Op::FSign, X), C.Result);
  // DXIL has no sign, and would go through floating point for nothing.
  Value *Zero = getConstant(X, 0);
  Value *Above = C.B.CreateZExt(C.B.CreateFCmpOGT(X, Zero), C.Result);
  Value *Below = C.B.CreateZExt(C.B.CreateFCmpOLT(X, Zero), C.Result);
  return C.B.CreateSub(Above, Below);
}

Value *library::emitReciprocal(CallContext &C) {
  return C.B.CreateFDiv(getConstant(C.arg(0), 1), C.arg(0));
}

Value *library::emitFMod(CallContext &C) {
  if (C.isVulkan())
    return C.B.CreateFRem(C.arg(0), C.arg(1));
  // Rounds as DXC's does, which a true remainder would not.
  Value *Quotient = C.B.CreateFDiv(C.arg(0), C.arg(1));
  Value *Fraction = C.math(Op::Frac, C.math(Op::FAbs, Quotient));
  Value *IsPositive = C.B.CreateFCmpOGE(Quotient, getConstant(Quotient, 0));
  return C.B.CreateFMul(
      C.B.CreateSelect(IsPositive, Fraction, C.B.CreateFNeg(Fraction)),
      C.arg(1));
}

Value *library::emitModF(CallContext &C) {
  Value *Whole = C.math(Op::Trunc, C.arg(0));
  C.store("whole", Whole);
  return C.B.CreateFSub(C.arg(0), Whole);
}

Value *library::emitPow(CallContext &C) {
  using namespace llvm::PatternMatch;
  // Shaders rely on a square being defined for negative numbers.
  if (match(C.arg(1), m_SpecificFP(2)))
    return C.B.CreateFMul(C.arg(0), C.arg(0));
  return emitOp(C, Op::Pow);
}

Value *library::emitLog10(CallContext &C) {
  Value *Log2 = C.math(Op::Log2, C.arg(0));
  return C.B.CreateFMul(
      Log2, getConstant(Log2, llvm::numbers::ln2 / llvm::numbers::ln10));
}

Value *library::emitLdExp(CallContext &C) {
  return C.B.CreateFMul(C.arg(0), C.math(Op::Exp2, C.arg(1)));
}

Value *library::emitFrExp(CallContext &C) {
  constexpr unsigned MantissaBits = 23;
  constexpr unsigned ExponentOfOneHalf = 126;
  Value *X = C.arg(0);
  Value *Bits =
      C.B.CreateBitCast(X, C.Result->getWithNewType(C.B.getInt32Ty()));
  Value *Biased = C.B.CreateAnd(C.B.CreateLShr(Bits, MantissaBits), 0xff);
  Value *Exponent = C.B.CreateSIToFP(
      C.B.CreateSub(Biased, getConstant(Biased, ExponentOfOneHalf)), C.Result);
  // As in DXC, only Vulkan keeps the sign.
  Value *Kept = C.B.CreateAnd(Bits, C.isVulkan() ? 0x807fffff : 0x007fffff);
  Value *Mantissa = C.B.CreateBitCast(
      C.B.CreateOr(Kept, ExponentOfOneHalf << MantissaBits), C.Result);

  Value *Zero = getConstant(X, 0);
  Value *IsZero = C.B.CreateFCmpOEQ(X, Zero);
  C.store("exponent", C.B.CreateSelect(IsZero, Zero, Exponent));
  return C.B.CreateSelect(IsZero, Zero, Mantissa);
}

Value *library::emitSinCos(CallContext &C) {
  C.store("sine", C.math(Op::Sin, C.arg(0)));
  C.store("cosine", C.math(Op::Cos, C.arg(0)));
  return nullptr;
}

Value *library::emitScaled(CallContext &C, double Factor) {
  return C.B.CreateFMul(C.arg(0), getConstant(C.arg(0), Factor));
}

Value *library::reduceBools(CallContext &C, Op Opcode, Value *Bools) {
  if (auto *Matrix = dyn_cast<llvm::ArrayType>(Bools->getType())) {
    SmallVector<Value *, 4> Rows;
    for (unsigned R : llvm::seq(Matrix->getNumElements()))
      Rows.push_back(reduceBools(C, Opcode, C.B.CreateExtractValue(Bools, R)));
    Bools = makeVector(C, Rows);
  }
  return Bools->getType()->isVectorTy() ? C.F.op(Opcode, C.B.getInt1Ty(), Bools)
                                        : Bools;
}

Value *library::emitAnyOrAll(CallContext &C, Op Opcode) {
  Value *Bools = mapRows(C.F, C.Args, [&](ArrayRef<Value *> Row) {
    if (isFloating(Row[0]))
      return C.B.CreateFCmpUNE(Row[0], getConstant(Row[0], 0));
    return Row[0]->getType()->isIntOrIntVectorTy(1)
               ? Row[0]
               : C.B.CreateIsNotNull(Row[0]);
  });
  return reduceBools(C, Opcode, Bools);
}
