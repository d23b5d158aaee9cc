//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lifts the instructions of GLSL.std.450 by the formulas that define them.
///
//===----------------------------------------------------------------------===//

#include "SPIRV/Lifter.h"
#include <spirv/unified1/GLSL.std.450.h>

using namespace llvm;
using namespace runshader;

using Operands = ArrayRef<Value *>;

// clang-format off
constexpr std::pair<GLSLstd450, Op> Equivalents[] = {
    {GLSLstd450Round, Op::RoundNE}, {GLSLstd450RoundEven, Op::RoundNE},
    {GLSLstd450Trunc, Op::RoundZ},  {GLSLstd450Floor, Op::RoundNI},
    {GLSLstd450Ceil, Op::RoundPI},  {GLSLstd450Fract, Op::Frc},
    {GLSLstd450FAbs, Op::FAbs},     {GLSLstd450Fma, Op::Fma},
    {GLSLstd450Sin, Op::Sin},       {GLSLstd450Asin, Op::Asin},  {GLSLstd450Sinh, Op::Hsin},
    {GLSLstd450Cos, Op::Cos},       {GLSLstd450Acos, Op::Acos},  {GLSLstd450Cosh, Op::Hcos},
    {GLSLstd450Tan, Op::Tan},       {GLSLstd450Atan, Op::Atan},  {GLSLstd450Tanh, Op::Htan},
    {GLSLstd450Exp2, Op::Exp},      {GLSLstd450Log2, Op::Log},
    {GLSLstd450Sqrt, Op::Sqrt},     {GLSLstd450InverseSqrt, Op::Rsqrt},
    {GLSLstd450FMin, Op::FMin},     {GLSLstd450FMax, Op::FMax},
    {GLSLstd450NMin, Op::FMin},     {GLSLstd450NMax, Op::FMax},
    {GLSLstd450UMin, Op::UMin},     {GLSLstd450UMax, Op::UMax},
    {GLSLstd450SMin, Op::IMin},     {GLSLstd450SMax, Op::IMax},
    {GLSLstd450FindILsb, Op::FirstbitLo}};
// clang-format on

/// The angle is that of the quotient, turned by half a circle on the left.
static Value *createAtan2(Lifter &L, Value *Y, Value *X) {
  IRBuilderBase &B = L.B;
  auto Real = [&](double V) { return ConstantFP::get(X->getType(), V); };
  Value *Angle = L.call(Op::Atan, X->getType(), B.CreateFDiv(Y, X));
  Value *Turn = B.CreateSelect(B.CreateFCmpOLT(Y, Real(0)), Real(-numbers::pi),
                               Real(numbers::pi));
  return B.CreateSelect(B.CreateFCmpOLT(X, Real(0)), B.CreateFAdd(Angle, Turn),
                        Angle);
}

/// Gives null for an instruction that does not work on each component.
static Value *liftComponent(Lifter &L, uint32_t Code, Operands X) {
  IRBuilderBase &B = L.B;
  Type *T = X[0]->getType();
  auto Real = [&](double V) -> Value * { return ConstantFP::get(T, V); };
  auto Call = [&](Op Function, Operands All) {
    return L.call(Function, T, All);
  };
  auto Clamp = [&](Op Min, Op Max, Operands Of) {
    return Call(Min, {Call(Max, {Of[0], Of[1]}), Of[2]});
  };
  // DXIL counts from the top, and both give -1 for no bit.
  auto FromBottom = [&](Value *Bit) {
    return B.CreateSelect(B.CreateIsNeg(Bit), Bit,
                          B.CreateSub(B.getInt32(31), Bit));
  };
  for (auto [From, To] : Equivalents)
    if (From == Code)
      return Call(To, X);
  // clang-format off
  switch (Code) {
  case GLSLstd450SAbs:     return Call(Op::IMax, {X[0], B.CreateNeg(X[0])});
  case GLSLstd450SSign:    return Clamp(Op::IMin, Op::IMax, {X[0], Constant::getAllOnesValue(T), ConstantInt::get(T, 1)});
  case GLSLstd450FSign:    return B.CreateFSub(B.CreateUIToFP(B.CreateFCmpOGT(X[0], Real(0)), T),
                                               B.CreateUIToFP(B.CreateFCmpOLT(X[0], Real(0)), T));
  case GLSLstd450Radians:  return B.CreateFMul(X[0], Real(numbers::pi / 180));
  case GLSLstd450Degrees:  return B.CreateFMul(X[0], Real(180 / numbers::pi));
  case GLSLstd450Atan2:    return createAtan2(L, X[0], X[1]);
  case GLSLstd450Pow:      return Call(Op::Exp, B.CreateFMul(X[1], Call(Op::Log, X[0])));
  case GLSLstd450Exp:      return Call(Op::Exp, B.CreateFMul(X[0], Real(numbers::log2e)));
  case GLSLstd450Log:      return B.CreateFMul(Call(Op::Log, X[0]), Real(numbers::ln2));
  case GLSLstd450Ldexp:    return B.CreateFMul(X[0], Call(Op::Exp, B.CreateSIToFP(X[1], T)));
  case GLSLstd450FClamp:
  case GLSLstd450NClamp:   return Clamp(Op::FMin, Op::FMax, X);
  case GLSLstd450UClamp:   return Clamp(Op::UMin, Op::UMax, X);
  case GLSLstd450SClamp:   return Clamp(Op::IMin, Op::IMax, X);
  case GLSLstd450FMix:     return Call(Op::Fma, {X[1], X[2], B.CreateFMul(X[0], B.CreateFSub(Real(1), X[2]))});
  case GLSLstd450Step:     return B.CreateUIToFP(B.CreateFCmpUGE(X[1], X[0]), T);
  case GLSLstd450FindUMsb: return FromBottom(Call(Op::FirstbitHi, X));
  case GLSLstd450FindSMsb: return FromBottom(Call(Op::FirstbitSHi, X));
  // clang-format on
  case GLSLstd450SmoothStep: {
    Value *S = Call(Op::Saturate, B.CreateFDiv(B.CreateFSub(X[2], X[0]),
                                               B.CreateFSub(X[1], X[0])));
    return B.CreateFMul(B.CreateFMul(S, S),
                        Call(Op::Fma, {S, Real(-2), Real(3)}));
  }
  default:
    return nullptr;
  }
}

/// Expands along the first column.
static Value *createDeterminant(IRBuilderBase &B, Operands Matrix,
                                size_t Order) {
  if (Order == 1)
    return Matrix[0];
  Value *Sum = Constant::getNullValue(Matrix[0]->getType());
  for (size_t Row = 0; Row != Order; ++Row) {
    Scalars Minor;
    for (size_t At = Order; At != Matrix.size(); ++At)
      if (At % Order != Row)
        Minor.push_back(Matrix[At]);
    Sum = B.CreateBinOp(
        Row % 2 ? Instruction::FSub : Instruction::FAdd, Sum,
        B.CreateFMul(Matrix[Row], createDeterminant(B, Minor, Order - 1)));
  }
  return Sum;
}

/// Gives nothing for an instruction that does not work on whole vectors.
static Scalars liftOnVectors(Lifter &L, uint32_t Code, ArrayRef<Id> Names) {
  IRBuilderBase &B = L.B;
  Scalars X = L.get(Names[0]), Y = L.get(Names[Names.size() > 1]), Result;
  Type *T = X[0]->getType();
  auto Real = [&](double V) -> Value * { return ConstantFP::get(T, V); };
  auto Length = [&](Operands Of) {
    return L.call(Op::Sqrt, T, createDot(L, Of, Of));
  };
  // Gives OfX X + OfY Y.
  auto Mix = [&](Value *OfX, Value *OfY) {
    Scalars Sum;
    for (auto [First, Second] : zip_equal(X, Y))
      Sum.push_back(createDot(L, {OfX, OfY}, {First, Second}));
    return Sum;
  };
  switch (Code) {
  case GLSLstd450Length:
    return {Length(X)};
  case GLSLstd450Distance:
    return {Length(Mix(Real(1), Real(-1)))};
  case GLSLstd450Normalize:
    return Mix(B.CreateFDiv(Real(1), Length(X)), Real(0));
  case GLSLstd450Cross:
    for (unsigned I : {1, 2, 3})
      Result.push_back(B.CreateFSub(B.CreateFMul(X[I % 3], Y[(I + 1) % 3]),
                                    B.CreateFMul(Y[I % 3], X[(I + 1) % 3])));
    return Result;
  case GLSLstd450Reflect:
    return Mix(Real(1), B.CreateFMul(Real(-2), createDot(L, X, Y)));
  case GLSLstd450FaceForward: {
    Value *Faces = B.CreateFCmpOLT(createDot(L, L.get(Names[2]), Y), Real(0));
    return Mix(B.CreateSelect(Faces, Real(1), Real(-1)), Real(0));
  }
  case GLSLstd450Refract: {
    Value *Eta = B.CreateFPCast(L.getScalar(Names[2]), T),
          *Cosine = createDot(L, X, Y);
    Value *K =
        L.call(Op::Fma, T,
               {B.CreateFMul(Eta, Eta),
                L.call(Op::Fma, T, {Cosine, Cosine, Real(-1)}), Real(1)});
    Value *Along = L.call(Op::Fma, T, {Eta, Cosine, L.call(Op::Sqrt, T, K)});
    for (Value *Component : Mix(Eta, B.CreateFSub(Real(0), Along)))
      Result.push_back(
          B.CreateSelect(B.CreateFCmpOLT(K, Real(0)), Real(0), Component));
    return Result;
  }
  case GLSLstd450Determinant:
    return {createDeterminant(B, X,
                              L.Source.countElements(L.Source[Names[0]].Type))};
  case GLSLstd450PackHalf2x16:
    for (Value *Component : X)
      Result.push_back(B.CreateZExt(
          B.CreateBitCast(B.CreateFPTrunc(Component, B.getHalfTy()),
                          B.getInt16Ty()),
          B.getInt32Ty()));
    return {B.CreateOr(Result[0], B.CreateShl(Result[1], 16))};
  case GLSLstd450UnpackHalf2x16:
    return {L.call(Op::LegacyF16ToF32, B.getFloatTy(), X),
            L.call(Op::LegacyF16ToF32, B.getFloatTy(), B.CreateLShr(X[0], 16))};
  case GLSLstd450PackDouble2x32:
    return {L.call(Op::MakeDouble, B.getDoubleTy(), X)};
  case GLSLstd450UnpackDouble2x32:
    return L.callForFields(Op::SplitDouble, B.getInt32Ty(), 2, X);
  default:
    return {};
  }
}

bool runshader::liftExtendedInstruction(Lifter &L, const SPIRVInstruction &I) {
  if (I.Code != spv::OpExtInst)
    return false;
  StringRef Set = L.Source[I[0]].getString(0);
  if (Set != "GLSL.std.450")
    return Set.starts_with("NonSemantic.");
  ArrayRef<Id> Names = I.Operands.drop_front(2);
  L.Values[I.Result] = liftOnVectors(L, I[1], Names);
  if (L.Values[I.Result].empty())
    L.map(I, Names, [&](Operands X) { return liftComponent(L, I[1], X); });
  if (!L.getScalar(I.Result))
    L.fail("the interpreter does not know instruction " + Twine(I[1]) + " of " +
           Set);
  return true;
}
