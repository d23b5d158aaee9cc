//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lifts barriers and the instructions on a subgroup, which has 8 lanes.
///
//===----------------------------------------------------------------------===//

#include "SPIRV/Lifter.h"

using namespace llvm;
using namespace runshader;

using Operands = ArrayRef<Value *>;

namespace {
struct Reduction {
  spv::Op From;
  Op To;
  /// The operation's number in DXIL.
  unsigned Kind;
  bool IsUnsigned = false;
};
} // namespace

constexpr Reduction Reductions[] = {
    {spv::OpGroupNonUniformIAdd, Op::WaveActiveOp, 0},
    {spv::OpGroupNonUniformFAdd, Op::WaveActiveOp, 0},
    {spv::OpGroupNonUniformIMul, Op::WaveActiveOp, 1},
    {spv::OpGroupNonUniformFMul, Op::WaveActiveOp, 1},
    {spv::OpGroupNonUniformSMin, Op::WaveActiveOp, 2},
    {spv::OpGroupNonUniformUMin, Op::WaveActiveOp, 2, true},
    {spv::OpGroupNonUniformFMin, Op::WaveActiveOp, 2},
    {spv::OpGroupNonUniformSMax, Op::WaveActiveOp, 3},
    {spv::OpGroupNonUniformUMax, Op::WaveActiveOp, 3, true},
    {spv::OpGroupNonUniformFMax, Op::WaveActiveOp, 3},
    {spv::OpGroupNonUniformBitwiseAnd, Op::WaveActiveBit, 0},
    {spv::OpGroupNonUniformLogicalAnd, Op::WaveActiveBit, 0},
    {spv::OpGroupNonUniformBitwiseOr, Op::WaveActiveBit, 1},
    {spv::OpGroupNonUniformLogicalOr, Op::WaveActiveBit, 1},
    {spv::OpGroupNonUniformBitwiseXor, Op::WaveActiveBit, 2},
    {spv::OpGroupNonUniformLogicalXor, Op::WaveActiveBit, 2}};

/// These take the same operands as their DXIL operation, after the scope.
constexpr std::pair<spv::Op, Op> Equivalents[] = {
    {spv::OpGroupNonUniformElect, Op::WaveIsFirstLane},
    {spv::OpGroupNonUniformAll, Op::WaveAllTrue},
    {spv::OpGroupNonUniformAny, Op::WaveAnyTrue},
    {spv::OpGroupNonUniformBroadcast, Op::WaveReadLaneAt},
    {spv::OpGroupNonUniformShuffle, Op::WaveReadLaneAt},
    {spv::OpGroupNonUniformBroadcastFirst, Op::WaveReadLaneFirst},
    {spv::OpGroupNonUniformQuadBroadcast, Op::QuadReadLaneAt},
    {spv::OpGroupNonUniformQuadSwap, Op::QuadOp}};

static bool liftReduction(Lifter &L, const SPIRVInstruction &I,
                          const Reduction &Row) {
  bool IsPrefix = I[1] == spv::GroupOperationExclusiveScan &&
                  Row.To == Op::WaveActiveOp && Row.Kind < 2;
  if (I[1] != spv::GroupOperationReduce && !IsPrefix)
    return false;
  L.map(I, I[2], [&](Operands X) {
    return L.call(IsPrefix ? Op::WavePrefixOp : Row.To, X[0]->getType(),
                  {X[0], L.B.getInt8(Row.Kind), L.B.getInt8(Row.IsUnsigned)});
  });
  return true;
}

static Value *countBallot(Lifter &L, const SPIRVInstruction &I) {
  IRBuilderBase &B = L.B;
  Value *End = B.getInt32(L.Entry.WaveSize);
  if (I[1] != spv::GroupOperationReduce)
    End = B.CreateAdd(L.call(Op::WaveGetLaneIndex, B.getInt32Ty()),
                      B.getInt32(I[1] == spv::GroupOperationInclusiveScan));
  Value *Mask = B.CreateNot(B.CreateShl(B.getInt32(UINT32_MAX), End));
  return L.call(Op::Countbits, B.getInt32Ty(),
                B.CreateAnd(L.getScalar(I[2]), Mask));
}

bool runshader::liftWaveInstruction(Lifter &L, const SPIRVInstruction &I) {
  IRBuilderBase &B = L.B;
  for (const Reduction &Row : Reductions)
    if (Row.From == I.Code)
      return liftReduction(L, I, Row);
  for (const std::pair<spv::Op, Op> &Row : Equivalents) {
    if (Row.first != I.Code)
      continue;
    L.map(I, I.Operands.drop_front(), [&](Operands X) {
      return L.call(Row.second, L.getScalarType(I.Type), X);
    });
    return true;
  }
  switch (I.Code) {
  case spv::OpControlBarrier:
    if (L.Source.getConstant(I[0]) == spv::ScopeWorkgroup)
      L.call(Op::Barrier, B.getVoidTy(), B.getInt32(1));
    return true;
  case spv::OpMemoryBarrier:
    return true;
  case spv::OpGroupNonUniformShuffleXor:
    L.map(I, {I[1], I[2]}, [&](Operands X) {
      Value *Own = L.call(Op::WaveGetLaneIndex, B.getInt32Ty());
      return L.call(Op::WaveReadLaneAt, X[0]->getType(),
                    {X[0], B.CreateXor(Own, X[1])});
    });
    return true;
  case spv::OpGroupNonUniformBallot:
    L.Values[I.Result] =
        L.callForFields(Op::WaveActiveBallot, B.getInt32Ty(), 4, L.get(I[1]));
    return true;
  case spv::OpGroupNonUniformBallotBitCount:
    L.Values[I.Result] = {countBallot(L, I)};
    return true;
  case spv::OpGroupNonUniformAllEqual: {
    Scalars Components = L.get(I[1]);
    for (Value *&Component : Components)
      Component = L.call(Op::WaveActiveAllEqual, B.getInt1Ty(), Component);
    L.Values[I.Result] = {B.CreateAnd(Components)};
    return true;
  }
  default:
    return false;
  }
}
