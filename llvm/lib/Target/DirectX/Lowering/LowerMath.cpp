//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes derivatives and the math operations that canLowerMathOp accepts.
/// Leaves DXIL's, a scalar at a time.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "Passes.h"
#include "llvm/ADT/SmallVectorExtras.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

/// The operation that does the same as \p Opcode to each component.
static std::optional<DXOp> getCounterpart(Op Opcode) {
  static constexpr uint16_t Codes[] = {
#define SHADER_OP(Id, Name, Effect) 0,
#define SHADER_MATH_OP(Id, Name, DXIL, GLSL) DXIL,
#include "llvm/Transforms/Shader/ShaderOps.def"
  };
  switch (Opcode) {
  case Op::DerivX:
  case Op::DerivCoarseX:
    return DXOp::DerivCoarseX;
  case Op::DerivY:
  case Op::DerivCoarseY:
    return DXOp::DerivCoarseY;
  case Op::DerivFineX:
    return DXOp::DerivFineX;
  case Op::DerivFineY:
    return DXOp::DerivFineY;
  case Op::UFirstBitHigh:
    return DXOp::FirstbitHi;
  case Op::SFirstBitHigh:
    return DXOp::FirstbitSHi;
  default:
    if (unsigned Code = Codes[to_underlying(Opcode)])
      return static_cast<DXOp>(Code);
    return std::nullopt;
  }
}

/// DXIL classifies only floats; exact comparisons do it for the other widths.
static Value *classify(Lowering &L, DXOp Code, Value *V) {
  IRBuilderBase::FastMathFlagGuard Guard(L);
  L.clearFastMathFlags();
  if (Code == DXOp::IsNaN)
    return L.CreateFCmpUNO(V, V);
  Type *Ty = V->getType();
  Value *Size = L.call(DXOp::FAbs, Ty, V);
  if (Code == DXOp::IsInf)
    return L.CreateFCmpOEQ(Size, ConstantFP::getInfinity(Ty));
  Value *IsFinite = L.CreateFCmpOLT(Size, ConstantFP::getInfinity(Ty));
  if (Code == DXOp::IsFinite)
    return IsFinite;
  Value *Least = ConstantFP::get(
      Ty, APFloat::getSmallestNormalized(Ty->getFltSemantics()));
  return L.CreateAnd(IsFinite, L.CreateFCmpOGE(Size, Least));
}

/// The validator refuses some operations on a constant that is not finite.
static Value *foldIndefinite(DXOp Code, Value *V) {
  auto *Fixed = dyn_cast<ConstantFP>(V);
  if (!Fixed || Fixed->getValue().isFinite())
    return nullptr;
  if (Code == DXOp::Log && !Fixed->isNegative())
    return V;
  if (Code == DXOp::Log || Code == DXOp::Asin || Code == DXOp::Acos ||
      needsDerivatives(Code))
    return ConstantFP::getNaN(V->getType());
  return nullptr;
}

/// DXIL counts from the highest bit, and gives -1 if it finds none.
static Value *countFromLowestBit(Lowering &L, Value *Found, Type *Searched) {
  Value *Last = L.getInt32(Searched->getIntegerBitWidth() - 1);
  Value *IsNone = L.CreateICmpEQ(Found, L.getInt32(~0u));
  return L.CreateSelect(IsNone, Found, L.CreateSub(Last, Found));
}

static Value *lowerScalar(Lowering &L, DXOp Code, ArrayRef<Value *> Args) {
  Type *Result = getInnermostType(L.Call.getType());
  Type *Overload = Code == DXOp::MakeDouble ? Result : Args[0]->getType();
  if (getInfo(Code).Overloads.empty())
    return L.call(Code, nullptr, Args, Result);
  if (Result->isIntegerTy(1) && !Overload->isFloatTy())
    return classify(L, Code, Args[0]);
  if (Value *Folded = foldIndefinite(Code, Args[0]))
    return Folded;
  Value *V = L.call(Code, Overload, Args, Result);
  if (Code == DXOp::FirstbitHi || Code == DXOp::FirstbitSHi)
    return countFromLowestBit(L, V, Overload);
  return V;
}

static Value *lowerComponentwise(Lowering &L) {
  SmallVector<Scalars, 3> Args;
  for (unsigned Arg : seq(L.Call.arg_size()))
    Args.push_back(L.scalars(Arg));
  Scalars Parts;
  for (size_t I : seq(Args[0].size()))
    Parts.push_back(lowerScalar(
        L, *getCounterpart(L.Opcode),
        map_to_vector(Args, [&](const Scalars &Arg) { return Arg[I]; })));
  return L.result(Parts);
}

static Value *lowerDot(Lowering &L) {
  Scalars Args;
  for (unsigned Arg : seq(L.Call.arg_size()))
    Args.append(L.scalars(Arg));
  if (L.Opcode == Op::Dot2Add)
    return L.call(DXOp::Dot2AddHalf, L.getFloatTy(), Args);

  Type *Ty = L.Call.getType();
  unsigned Count = Args.size() / 2;
  if (Count > 1 && !Ty->isDoubleTy())
    return L.call(Count == 2   ? DXOp::Dot2
                  : Count == 3 ? DXOp::Dot3
                               : DXOp::Dot4,
                  Ty, Args);
  Value *Sum = L.CreateFMul(Args[0], Args[Count]);
  for (unsigned I : seq(1u, Count))
    Sum = L.call(DXOp::FMad, Ty, {Args[I], Args[Count + I], Sum});
  return Sum;
}

static Value *lowerSplitDouble(Lowering &L) {
  return L.result(L.toWords(L.arg(0)));
}

static Value *lowerPack(Lowering &L) {
  Scalars Args = L.scalars(0);
  Args.insert(Args.begin(), L.getInt8(L.Opcode == Op::Pack           ? 0
                                      : L.Opcode == Op::UPackClamped ? 1
                                                                     : 2));
  return L.call(DXOp::Pack4x8, Args.back()->getType(), Args, L.getInt32Ty());
}

static Value *lowerUnpack(Lowering &L) {
  Type *Ty = getInnermostType(L.Call.getType());
  Type *Four =
      getDXType(Ty->isIntegerTy(16) ? "fouri16" : "fouri32", {Ty, Ty, Ty, Ty});
  Value *IsSigned = L.getInt8(L.Opcode == Op::SUnpack);
  return L.result(
      L.fields(L.call(DXOp::Unpack4x8, Ty, {IsSigned, L.arg(0)}, Four), 4));
}

static Handler selectHandler(Op Opcode) {
  if (is_contained({Op::Pack, Op::UPackClamped, Op::SPackClamped}, Opcode))
    return lowerPack;
  if (Opcode == Op::UUnpack || Opcode == Op::SUnpack)
    return lowerUnpack;
  if (Opcode == Op::Dot || Opcode == Op::Dot2Add)
    return lowerDot;
  if (Opcode == Op::SplitDouble)
    return lowerSplitDouble;
  return getCounterpart(Opcode) ? lowerComponentwise : nullptr;
}

bool directx::canLowerMathOp(Op Opcode) { return selectHandler(Opcode); }

void directx::lowerMath(Program &P) { lowerOps(P, selectHandler); }
