//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Expands the math operations that the target lacks.
///
/// Takes resolved pointers. Leaves only operations that the target has. The
/// formulas round as DXC's do, so that both compilers give the same results.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Simplify/Fold.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Support/MathExtras.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/RelaxedPrecision.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
class Expander {
public:
  Expander(IRBuilderBase &B, function_ref<bool(Op, Type *)> Has)
      : B(B), Has(Has) {}

  Value *expand(Op Opcode, Type *Result, ArrayRef<Value *> Args);

private:
  Value *call(Op Opcode, Type *Result, ArrayRef<Value *> Args);
  Value *call(Op Opcode, ArrayRef<Value *> Args) {
    return call(Opcode, Args.front()->getType(), Args);
  }
  Value *splat(Value *Scalar, Value *Like);
  Value *dot(Value *X, Value *Y);

  Value *expandComponentWise(Op Opcode, ArrayRef<Value *> Args);
  Value *expandSign(Value *X);
  Value *expandAtan2(Value *Y, Value *X);
  Value *expandSmoothStep(Value *Low, Value *High, Value *X);
  Value *expandClassTest(Op Opcode, Type *Result, Value *X);
  Value *expandReverseBits(Value *X);
  Value *expandBitSearch(Op Opcode, Type *Result, Value *X);
  Value *expandWideBitSearch(Op Opcode, Type *Result, Value *X);
  Value *expandPacked(Op Opcode, ArrayRef<Value *> Args);
  Value *expandPack(Op Opcode, Value *X);
  Value *expandUnpack(Op Opcode, Type *Result, Value *X);
  Value *expandConversion(Op Opcode, Type *Result, ArrayRef<Value *> Args);
  Value *expandAnyOrAll(Op Opcode, Value *X);
  Value *sumProducts(Value *X, Value *Y);
  Value *expandLength(Value *X);
  Value *expandCross(Value *X, Value *Y);
  Value *expandRefract(Value *Ray, Value *Normal, Value *Eta);
  Value *expandMul(Type *Result, Value *Left, Value *Right);
  Value *expandTranspose(Type *Result, Value *Matrix);
  Value *expandDeterminant(ArrayRef<Value *> Cells, unsigned Size);

  IRBuilderBase &B;
  function_ref<bool(Op, Type *)> Has;
};
} // namespace

static Constant *real(const Value *Like, double Number) {
  return ConstantFP::get(Like->getType(), Number);
}

static Constant *integer(const Value *Like, int64_t Number) {
  return ConstantInt::getSigned(Like->getType(), Number);
}

Value *Expander::call(Op Opcode, Type *Result, ArrayRef<Value *> Args) {
  if (all_of(Args, IsaPred<Constant>)) {
    auto Constants = to_vector(map_range(
        Args, [](Value *Arg) { return makeDefined(cast<Constant>(Arg)); }));
    return foldMathOp(Opcode, Result, Constants);
  }
  return Has(Opcode, Args.front()->getType())
             ? createOp(B, Opcode, Result, Args)
             : expand(Opcode, Result, Args);
}

Value *Expander::splat(Value *Scalar, Value *Like) {
  if (Scalar->getType() == Like->getType())
    return Scalar;
  return pack(B, Scalars(getElementCount(Like->getType()), Scalar),
              Like->getType());
}

Value *Expander::dot(Value *X, Value *Y) {
  return X->getType()->isVectorTy()
             ? call(Op::Dot, X->getType()->getScalarType(), {X, Y})
             : B.CreateFMul(X, Y);
}

Value *Expander::expandSign(Value *X) {
  Constant *Zero = Constant::getNullValue(X->getType());
  bool IsReal = X->getType()->isFPOrFPVectorTy();
  Type *Ty =
      IsReal ? X->getType()->getWithNewType(B.getInt32Ty()) : X->getType();
  auto Less = IsReal ? CmpInst::FCMP_OLT : CmpInst::ICMP_SLT;
  Value *Positive = B.CreateZExt(B.CreateCmp(Less, Zero, X), Ty);
  Value *Negative = B.CreateZExt(B.CreateCmp(Less, X, Zero), Ty);
  Value *Sign = B.CreateSub(Positive, Negative);
  return IsReal ? B.CreateSIToFP(Sign, X->getType()) : Sign;
}

Value *Expander::expandAtan2(Value *Y, Value *X) {
  Value *Angle = call(Op::Atan, B.CreateFDiv(Y, X));
  Value *IsBelow = B.CreateFCmpOLT(Y, real(Y, 0));
  auto Signed = [&](double Magnitude) {
    return B.CreateSelect(IsBelow, real(Y, -Magnitude), real(Y, Magnitude));
  };
  Value *Opposite = B.CreateFAdd(Angle, Signed(numbers::pi));
  Angle = B.CreateSelect(B.CreateFCmpOLT(X, real(X, 0)), Opposite, Angle);
  Value *Vertical = Signed(numbers::pi / 2);
  return B.CreateSelect(B.CreateFCmpOEQ(X, real(X, 0)), Vertical, Angle);
}

Value *Expander::expandSmoothStep(Value *Low, Value *High, Value *X) {
  Value *Range = B.CreateFSub(High, Low);
  Value *T = call(Op::Saturate, B.CreateFDiv(B.CreateFSub(X, Low), Range));
  Value *Slope = B.CreateFSub(real(T, 3), B.CreateFMul(T, real(T, 2)));
  return B.CreateFMul(T, B.CreateFMul(T, Slope));
}

Value *Expander::expandComponentWise(Op Opcode, ArrayRef<Value *> Args) {
  Value *X = Args.front();
  auto Clamp = [&](Op Max, Op Min) {
    return call(Min, {call(Max, {X, Args[1]}), Args[2]});
  };
  switch (Opcode) {
  case Op::SAbs:
    return call(Op::SMax, {X, B.CreateNeg(X)});
  case Op::FSign:
  case Op::SSign:
    return expandSign(X);
  case Op::Saturate:
    return call(Op::FClamp, {X, real(X, 0), real(X, 1)});
  case Op::Atan2:
    return expandAtan2(X, Args[1]);
  case Op::Exp:
    return call(Op::Exp2, B.CreateFMul(X, real(X, numbers::log2e)));
  case Op::Log:
    return B.CreateFMul(call(Op::Log2, X), real(X, numbers::ln2));
  case Op::Pow:
    if (Args[1] == real(X, 2))
      return B.CreateFMul(X, X);
    return call(Op::Exp2, B.CreateFMul(call(Op::Log2, X), Args[1]));
  case Op::FClamp:
    return Clamp(Op::FMax, Op::FMin);
  case Op::SClamp:
    return Clamp(Op::SMax, Op::SMin);
  case Op::UClamp:
    return Clamp(Op::UMax, Op::UMin);
  case Op::FMad:
  case Op::Fma:
    return B.CreateFAdd(B.CreateFMul(X, Args[1]), Args[2]);
  case Op::SMad:
  case Op::UMad:
    return B.CreateAdd(B.CreateMul(X, Args[1]), Args[2]);
  case Op::Lerp:
    return B.CreateFAdd(X, B.CreateFMul(Args[2], B.CreateFSub(Args[1], X)));
  case Op::Step:
    return B.CreateSelect(B.CreateFCmpOLT(Args[1], X), real(X, 0), real(X, 1));
  case Op::SmoothStep:
    return expandSmoothStep(X, Args[1], Args[2]);
  case Op::ReverseBits:
    return expandReverseBits(X);
  default:
    // Every target has the rest, for all the types that the library allows.
    return createOp(B, Opcode, X->getType(), Args);
  }
}

Value *Expander::expandClassTest(Op Opcode, Type *Result, Value *X) {
  if (Opcode == Op::IsFinite && Has(Op::IsNaN, X->getType()) &&
      Has(Op::IsInf, X->getType())) {
    Value *IsNaN = call(Op::IsNaN, Result, X);
    return B.CreateNot(B.CreateOr(IsNaN, call(Op::IsInf, Result, X)));
  }
  const fltSemantics &Format = X->getType()->getScalarType()->getFltSemantics();
  APInt InfinityBits = APFloat::getInf(Format).bitcastToAPInt();
  unsigned Width = InfinityBits.getBitWidth();
  Type *Ty = X->getType()->getWithNewType(B.getIntNTy(Width));
  Constant *Infinity = ConstantInt::get(Ty, InfinityBits);
  Value *Magnitude =
      B.CreateAnd(B.CreateBitCast(X, Ty), APInt::getSignedMaxValue(Width));
  if (Opcode == Op::IsNaN)
    return B.CreateICmpUGT(Magnitude, Infinity);
  if (Opcode == Op::IsInf)
    return B.CreateICmpEQ(Magnitude, Infinity);
  Value *IsFinite = B.CreateICmpULT(Magnitude, Infinity);
  if (Opcode == Op::IsFinite)
    return IsFinite;
  return B.CreateAnd(IsFinite,
                     B.CreateIsNotNull(B.CreateAnd(Magnitude, Infinity)));
}

Value *Expander::expandReverseBits(Value *X) {
  Type *Ty = X->getType();
  auto ReverseWord = [&](Value *V) {
    return call(Op::ReverseBits,
                B.CreateZExtOrTrunc(V, Ty->getWithNewBitWidth(32)));
  };
  if (Ty->getScalarSizeInBits() == 16)
    return B.CreateTrunc(B.CreateLShr(ReverseWord(X), 16), Ty);
  if (Ty->getScalarSizeInBits() == 32)
    return createOp(B, Op::ReverseBits, Ty, X);
  Value *High = B.CreateShl(B.CreateZExt(ReverseWord(X), Ty), 32);
  return B.CreateOr(High, B.CreateZExt(ReverseWord(B.CreateLShr(X, 32)), Ty));
}

Value *Expander::expandWideBitSearch(Op Opcode, Type *Result, Value *X) {
  Value *Low = B.CreateTrunc(X, Result);
  Value *High = B.CreateTrunc(B.CreateLShr(X, 32), Result);
  Value *InLow = call(Opcode, Low);
  Value *InHigh = call(Opcode, High);
  if (Opcode == Op::CountBits)
    return B.CreateAdd(InLow, InHigh);
  // The or adds 32 to a position, and leaves -1 as it is.
  InHigh = B.CreateOr(InHigh, 32);
  return call(Opcode == Op::FirstBitLow ? Op::UMin : Op::SMax, {InLow, InHigh});
}

Value *Expander::expandBitSearch(Op Opcode, Type *Result, Value *X) {
  unsigned Width = X->getType()->getScalarSizeInBits();
  if (Opcode == Op::SFirstBitHigh)
    return call(Op::UFirstBitHigh, Result,
                B.CreateXor(X, B.CreateAShr(X, Width - 1)));
  if (Width == 16)
    return call(Opcode, B.CreateZExt(X, Result));
  if (Width == 64)
    return expandWideBitSearch(Opcode, Result, X);
  if (Opcode != Op::UFirstBitHigh)
    return createOp(B, Opcode, Result, X);
  Value *FromTop = call(Op::FirstBitLow, call(Op::ReverseBits, X));
  Value *Position = B.CreateSub(integer(X, 31), FromTop);
  return B.CreateSelect(B.CreateIsNull(X), integer(X, -1), Position);
}

/// Expands the operations on four bytes in a word.
Value *Expander::expandPacked(Op Opcode, ArrayRef<Value *> Args) {
  auto GetByte = [&](Value *Word, unsigned Index) {
    if (Opcode == Op::SDot4Add)
      return B.CreateAShr(B.CreateShl(Word, 24 - 8 * Index), 24);
    return B.CreateAnd(B.CreateLShr(Word, 8 * Index), 0xff);
  };
  bool IsMsad = Opcode == Op::Msad;
  Value *Sum = IsMsad ? Args.back() : Args.front();
  ArrayRef<Value *> Words = IsMsad ? Args.drop_back() : Args.drop_front();
  for (unsigned Index : seq(4U)) {
    Value *X = GetByte(Words[0], Index);
    Value *Y = GetByte(Words[1], Index);
    Value *Term =
        IsMsad ? call(Op::SAbs, B.CreateSub(X, Y)) : B.CreateMul(X, Y);
    if (IsMsad)
      Term = B.CreateSelect(B.CreateIsNull(X), B.getInt32(0), Term);
    Sum = B.CreateAdd(Sum, Term);
  }
  return Sum;
}

Value *Expander::expandPack(Op Opcode, Value *X) {
  int Least = Opcode == Op::SPackClamped ? -128 : 0;
  if (Opcode != Op::Pack)
    X = call(Op::SClamp, {X, integer(X, Least), integer(X, Least + 255)});
  Value *Packed = nullptr;
  for (auto [Byte, Part] : enumerate(unpack(B, X))) {
    Value *Bits = B.CreateAnd(B.CreateZExt(Part, B.getInt32Ty()), 0xff);
    Packed = Byte ? B.CreateOr(Packed, B.CreateShl(Bits, 8 * Byte)) : Bits;
  }
  return Packed;
}

Value *Expander::expandUnpack(Op Opcode, Type *Result, Value *X) {
  Scalars Bytes;
  for (unsigned Shift = 0; Shift != 32; Shift += 8)
    Bytes.push_back(Opcode == Op::SUnpack
                        ? B.CreateAShr(B.CreateShl(X, 24 - Shift), 24)
                        : B.CreateAnd(B.CreateLShr(X, Shift), 0xff));
  return B.CreateTrunc(pack(B, Bytes, Result->getWithNewBitWidth(32)), Result);
}

Value *Expander::expandConversion(Op Opcode, Type *Result,
                                  ArrayRef<Value *> Args) {
  Value *X = Args.front();
  if (Opcode == Op::F32ToF16)
    return B.CreateZExt(
        B.CreateBitCast(B.CreateFPTrunc(X, B.getHalfTy()), B.getInt16Ty()),
        Result);
  if (Opcode == Op::F16ToF32)
    return B.CreateFPExt(
        B.CreateBitCast(B.CreateTrunc(X, B.getInt16Ty()), B.getHalfTy()),
        Result);
  if (Opcode == Op::MakeDouble) {
    Value *High = B.CreateShl(B.CreateZExt(Args[1], B.getInt64Ty()), 32);
    return B.CreateBitCast(B.CreateOr(High, B.CreateZExt(X, B.getInt64Ty())),
                           Result);
  }
  Value *Bits = B.CreateBitCast(X, B.getInt64Ty());
  return pack(B,
              {B.CreateTrunc(Bits, B.getInt32Ty()),
               B.CreateTrunc(B.CreateLShr(Bits, 32), B.getInt32Ty())},
              Result);
}

Value *Expander::expandAnyOrAll(Op Opcode, Value *X) {
  Value *Result = nullptr;
  for (Value *Part : unpack(B, X)) {
    if (Part->getType()->isFloatingPointTy())
      Part = B.CreateFCmpUNE(Part, real(Part, 0));
    else if (!Part->getType()->isIntegerTy(1))
      Part = B.CreateIsNotNull(Part);
    auto Join = Opcode == Op::Any ? Instruction::Or : Instruction::And;
    Result = Result ? B.CreateBinOp(Join, Result, Part) : Part;
  }
  return Result;
}

Value *Expander::sumProducts(Value *X, Value *Y) {
  Value *Sum = nullptr;
  for (Value *Product : unpack(B, B.CreateFMul(X, Y)))
    Sum = Sum ? B.CreateFAdd(Sum, Product) : Product;
  return Sum;
}

Value *Expander::expandLength(Value *X) {
  return X->getType()->isVectorTy() ? call(Op::Sqrt, sumProducts(X, X))
                                    : call(Op::FAbs, X);
}

Value *Expander::expandCross(Value *X, Value *Y) {
  auto RotatedProduct = [&](Value *First, Value *Second) {
    Value *Rotated = B.CreateShuffleVector(First, {1, 2, 0});
    return B.CreateFMul(Rotated, B.CreateShuffleVector(Second, {2, 0, 1}));
  };
  Value *Forward = RotatedProduct(X, Y);
  return B.CreateFSub(Forward, RotatedProduct(Y, X));
}

Value *Expander::expandRefract(Value *Ray, Value *Normal, Value *Eta) {
  Value *Cos = dot(Ray, Normal);
  Value *SinSquared = B.CreateFSub(real(Cos, 1), B.CreateFMul(Cos, Cos));
  Value *K = B.CreateFSub(real(Cos, 1),
                          B.CreateFMul(SinSquared, B.CreateFMul(Eta, Eta)));
  Value *Root = call(Op::Sqrt, K);
  Value *Bend = splat(B.CreateFAdd(B.CreateFMul(Eta, Cos), Root), Ray);
  Value *Scaled = B.CreateFMul(Ray, splat(Eta, Ray));
  Value *Refracted = B.CreateFSub(Scaled, B.CreateFMul(Bend, Normal));
  Value *Passes = B.CreateFCmpOGE(splat(K, Ray), real(Ray, 0));
  return B.CreateSelect(Passes, Refracted, real(Ray, 0));
}

Value *Expander::expandMul(Type *Result, Value *Left, Value *Right) {
  Scalars L = unpack(B, Left);
  Scalars R = unpack(B, Right);
  unsigned Inner = getElementCount(Right->getType());
  unsigned Columns = R.size() / Inner;
  Scalars Cells;
  for (unsigned Row : seq<unsigned>(L.size() / Inner)) {
    for (unsigned Column : seq(Columns)) {
      Value *Sum = B.CreateFMul(L[Row * Inner], R[Column]);
      for (unsigned K : seq(1U, Inner))
        Sum =
            call(Op::FMad, {L[Row * Inner + K], R[K * Columns + Column], Sum});
      Cells.push_back(Sum);
    }
  }
  return pack(B, Cells, Result);
}

Value *Expander::expandTranspose(Type *Result, Value *Matrix) {
  Scalars Old = unpack(B, Matrix);
  unsigned Columns = getElementCount(Result);
  Scalars New;
  for (unsigned Column : seq(Columns))
    for (unsigned Cell = Column; Cell < Old.size(); Cell += Columns)
      New.push_back(Old[Cell]);
  return pack(B, New, Result);
}

Value *Expander::expandDeterminant(ArrayRef<Value *> Cells, unsigned Size) {
  if (Size == 1)
    return Cells.front();
  Value *Sum = nullptr;
  for (unsigned Column : seq(Size)) {
    Scalars Minor;
    for (unsigned Cell : seq(Size, Size * Size))
      if (Cell % Size != Column)
        Minor.push_back(Cells[Cell]);
    Value *Term =
        B.CreateFMul(Cells[Column], expandDeterminant(Minor, Size - 1));
    if (!Sum)
      Sum = Term;
    else
      Sum = Column % 2 ? B.CreateFSub(Sum, Term) : B.CreateFAdd(Sum, Term);
  }
  return Sum;
}

Value *Expander::expand(Op Opcode, Type *Result, ArrayRef<Value *> Args) {
  Value *X = Args.front();
  switch (Opcode) {
  case Op::IsNaN:
  case Op::IsInf:
  case Op::IsFinite:
  case Op::IsNormal:
    return expandClassTest(Opcode, Result, X);
  case Op::CountBits:
  case Op::FirstBitLow:
  case Op::UFirstBitHigh:
  case Op::SFirstBitHigh:
    return expandBitSearch(Opcode, Result, X);
  case Op::F32ToF16:
  case Op::F16ToF32:
  case Op::MakeDouble:
  case Op::SplitDouble:
    return expandConversion(Opcode, Result, Args);
  case Op::Msad:
  case Op::SDot4Add:
  case Op::UDot4Add:
    return expandPacked(Opcode, Args);
  case Op::Pack:
  case Op::UPackClamped:
  case Op::SPackClamped:
    return expandPack(Opcode, X);
  case Op::UUnpack:
  case Op::SUnpack:
    return expandUnpack(Opcode, Result, X);
  case Op::Any:
  case Op::All:
    return expandAnyOrAll(Opcode, X);
  case Op::Dot:
    return sumProducts(X, Args[1]);
  case Op::Dot2Add: {
    Type *Wide = FixedVectorType::get(Result, 2);
    Value *Left = B.CreateFPExt(Args[1], Wide);
    return B.CreateFAdd(dot(Left, B.CreateFPExt(Args[2], Wide)), X);
  }
  case Op::Length:
    return expandLength(X);
  case Op::Distance:
    return expandLength(B.CreateFSub(X, Args[1]));
  case Op::Cross:
    return expandCross(X, Args[1]);
  case Op::Normalize:
    return B.CreateFMul(X, splat(call(Op::Rsqrt, dot(X, X)), X));
  case Op::FaceForward: {
    Value *Cos = splat(dot(Args[1], Args[2]), X);
    Value *Faces = B.CreateFCmpOLT(Cos, real(X, 0));
    return B.CreateSelect(Faces, X, B.CreateFNeg(X));
  }
  case Op::Reflect: {
    Value *Cos = dot(X, Args[1]);
    Value *Twice = splat(B.CreateFMul(Cos, real(Cos, 2)), X);
    return B.CreateFSub(X, B.CreateFMul(Twice, Args[1]));
  }
  case Op::Refract:
    return expandRefract(X, Args[1], Args[2]);
  case Op::Mul:
    return expandMul(Result, X, Args[1]);
  case Op::Transpose:
    return expandTranspose(Result, X);
  case Op::Determinant:
    return expandDeterminant(unpack(B, X), getElementCount(X->getType()));
  default:
    return expandComponentWise(Opcode, Args);
  }
}

Value *shader::expandMathOp(IRBuilderBase &B, Op Opcode, Type *Result,
                            ArrayRef<Value *> Args,
                            function_ref<bool(Op, Type *)> Has) {
  return Expander(B, Has).expand(Opcode, Result, Args);
}

void shader::expandOps(Function &F, const PassContext &Ctx) {
  auto Has = [&](Op Opcode, Type *Ty) {
    return Ctx.Target.hasMathOp(Opcode, Ty, Ctx.Shader.Flags);
  };
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    std::optional<Op> Opcode = getOp(&I);
    if (!Opcode || !isMathOp(*Opcode) ||
        Has(*Opcode, I.getOperand(0)->getType()))
      continue;
    Builder B(&I);
    SmallVector<Value *, 3> Args(cast<CallInst>(I).args());
    Instruction *Before = I.getPrevNode();
    Value *Expansion = expandMathOp(B, *Opcode, I.getType(), Args, Has);
    inheritRelaxed(I, Before);
    replaceAndErase(I, Expansion);
  }
}
