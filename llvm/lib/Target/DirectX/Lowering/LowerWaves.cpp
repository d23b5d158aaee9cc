//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes wave and quad operations. Leaves DXIL's, a scalar at a time, with quad
/// votes made of swaps before shader model 6.7.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "Passes.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

/// Widens a bool for an operation that does not take one.
static Value *widen(Lowering &L, DXOp Code, Value *V) {
  if (V->getType()->isIntegerTy(1) && !getInfo(Code).takes(V->getType()))
    return L.CreateZExt(V, L.getInt32Ty());
  return V;
}

/// Applies \p Code to each scalar of the first operand.
static Value *mapScalars(Lowering &L, DXOp Code, ArrayRef<Value *> Rest = {}) {
  Type *Result = getInnermostType(L.Call.getType());
  Scalars Parts;
  for (Value *V : L.scalars(0)) {
    SmallVector<Value *, 8> Args = {widen(L, Code, V)};
    append_range(Args, Rest);
    bool IsWidened = Args[0] != V;
    Value *Part =
        L.call(Code, Args[0]->getType(), Args, IsWidened ? nullptr : Result);
    Parts.push_back(IsWidened ? L.CreateIsNotNull(Part) : Part);
  }
  return L.result(Parts);
}

/// For an operation without overloads, whose operands are the same in DXIL.
template <DXOp Code> static Value *lowerDirectly(Lowering &L) {
  Scalars Args;
  for (unsigned Arg : seq(L.Call.arg_size()))
    Args.append(L.scalars(Arg));
  return L.call(Code, nullptr, Args, L.Call.getType());
}

static Type *getLaneMaskType(Lowering &L) {
  Type *Word = L.getInt32Ty();
  return getDXType("fouri32", {Word, Word, Word, Word});
}

static Value *lowerBallot(Lowering &L) {
  Value *Mask =
      L.call(DXOp::WaveActiveBallot, nullptr, L.arg(0), getLaneMaskType(L));
  return L.result(L.fields(Mask, 4));
}

/// Lanes match if they do in every component.
static Value *lowerMatch(Lowering &L) {
  Scalars Mask;
  for (Value *V : L.scalars(0)) {
    V = widen(L, DXOp::WaveMatch, V);
    Scalars Words = L.fields(
        L.call(DXOp::WaveMatch, V->getType(), V, getLaneMaskType(L)), 4);
    for (auto [Word, Earlier] : zip(Words, Mask))
      Word = L.CreateAnd(Earlier, Word);
    Mask = Words;
  }
  return L.result(Mask);
}

static Value *lowerArithmetic(Lowering &L) {
  auto Kind = static_cast<WaveOp>(L.constant(1));
  bool IsUnsigned = Kind == WaveOp::UMin || Kind == WaveOp::UMax;
  bool IsBitwise = Kind >= WaveOp::And;
  // DXIL has sum, product, min and max in one list and and, or and xor in
  // another, both in the order of WaveOp.
  unsigned Code = to_underlying(Kind);
  if (IsBitwise)
    Code -= to_underlying(WaveOp::And);
  else if (IsUnsigned)
    Code -= to_underlying(WaveOp::UMin) - to_underlying(WaveOp::Min);

  if (L.Opcode == Op::WaveMultiPrefix) {
    // Here the list is sum, and, or, xor, product.
    Code = IsBitwise ? Code + 1 : Kind == WaveOp::Product ? 4 : 0;
    Scalars Rest = L.scalars(2);
    Rest.append({L.getInt8(Code), L.getInt8(0)});
    return mapScalars(L, DXOp::WaveMultiPrefixOp, Rest);
  }
  if (IsBitwise)
    return mapScalars(L, DXOp::WaveActiveBit, L.getInt8(Code));
  return mapScalars(
      L, L.Opcode == Op::WavePrefix ? DXOp::WavePrefixOp : DXOp::WaveActiveOp,
      {L.getInt8(Code), L.getInt8(IsUnsigned)});
}

static Value *lowerExchange(Lowering &L) {
  switch (L.Opcode) {
  case Op::WaveAllEqual:
    return mapScalars(L, DXOp::WaveActiveAllEqual);
  case Op::WaveReadFirst:
    return mapScalars(L, DXOp::WaveReadLaneFirst);
  case Op::WaveReadLane:
    return mapScalars(L, DXOp::WaveReadLaneAt, L.arg(1));
  case Op::QuadReadLane:
    return mapScalars(L, DXOp::QuadReadLaneAt, L.arg(1));
  default:
    return mapScalars(L, DXOp::QuadOp, L.getInt8(L.constant(1)));
  }
}

static Value *lowerQuadVote(Lowering &L) {
  bool IsAll = L.Opcode == Op::QuadAll;
  if (L.P.getModel() >= getInfo(DXOp::QuadVote).Model)
    return L.call(DXOp::QuadVote, L.getInt1Ty(), {L.arg(0), L.getInt8(IsAll)});

  Value *Own = L.CreateZExt(L.arg(0), L.getInt32Ty());
  Value *Vote = Own;
  for (unsigned Direction : seq(3u)) {
    Value *Other =
        L.call(DXOp::QuadOp, Own->getType(), {Own, L.getInt8(Direction)});
    Vote = IsAll ? L.CreateAnd(Vote, Other) : L.CreateOr(Vote, Other);
  }
  return L.CreateIsNotNull(Vote);
}

static Handler selectHandler(Op Opcode) {
  switch (Opcode) {
  case Op::WaveLaneIndex:
    return lowerDirectly<DXOp::WaveGetLaneIndex>;
  case Op::WaveLaneCount:
    return lowerDirectly<DXOp::WaveGetLaneCount>;
  case Op::WaveIsFirstLane:
    return lowerDirectly<DXOp::WaveIsFirstLane>;
  case Op::WaveAny:
    return lowerDirectly<DXOp::WaveAnyTrue>;
  case Op::WaveAll:
    return lowerDirectly<DXOp::WaveAllTrue>;
  case Op::WaveCountBits:
    return lowerDirectly<DXOp::WaveAllBitCount>;
  case Op::WavePrefixCountBits:
    return lowerDirectly<DXOp::WavePrefixBitCount>;
  case Op::WaveMultiPrefixCountBits:
    return lowerDirectly<DXOp::WaveMultiPrefixBitCount>;
  case Op::WaveBallot:
    return lowerBallot;
  case Op::WaveMatch:
    return lowerMatch;
  case Op::WaveReduce:
  case Op::WavePrefix:
  case Op::WaveMultiPrefix:
    return lowerArithmetic;
  case Op::WaveAllEqual:
  case Op::WaveReadFirst:
  case Op::WaveReadLane:
  case Op::QuadReadLane:
  case Op::QuadSwap:
    return lowerExchange;
  case Op::QuadAny:
  case Op::QuadAll:
    return lowerQuadVote;
  default:
    return nullptr;
  }
}

void directx::lowerWaves(Program &P) { lowerOps(P, selectHandler); }
