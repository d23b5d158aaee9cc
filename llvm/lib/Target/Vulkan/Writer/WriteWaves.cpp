//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes the operations on waves and quads.
///
//===----------------------------------------------------------------------===//

#include "EntryWriter.h"

using namespace llvm;
using namespace llvm::vulkan;
using shader::WaveOp;
using spv::Capability;
using spv::GroupOperation;
using spv::Op;

static Op getArithmeticOpcode(WaveOp Operation, Type *Scalar) {
  bool IsFloat = Scalar->isFloatingPointTy();
  bool IsLogical = Scalar->isIntegerTy(1);
  switch (Operation) {
  case WaveOp::Sum:
    return IsFloat ? Op::OpGroupNonUniformFAdd : Op::OpGroupNonUniformIAdd;
  case WaveOp::Product:
    return IsFloat ? Op::OpGroupNonUniformFMul : Op::OpGroupNonUniformIMul;
  case WaveOp::Min:
    return IsFloat ? Op::OpGroupNonUniformFMin : Op::OpGroupNonUniformSMin;
  case WaveOp::Max:
    return IsFloat ? Op::OpGroupNonUniformFMax : Op::OpGroupNonUniformSMax;
  case WaveOp::UMin:
    return Op::OpGroupNonUniformUMin;
  case WaveOp::UMax:
    return Op::OpGroupNonUniformUMax;
  case WaveOp::And:
    return IsLogical ? Op::OpGroupNonUniformLogicalAnd
                     : Op::OpGroupNonUniformBitwiseAnd;
  case WaveOp::Or:
    return IsLogical ? Op::OpGroupNonUniformLogicalOr
                     : Op::OpGroupNonUniformBitwiseOr;
  case WaveOp::Xor:
    return IsLogical ? Op::OpGroupNonUniformLogicalXor
                     : Op::OpGroupNonUniformBitwiseXor;
  }
  llvm_unreachable("unknown wave operation");
}

Id EntryWriter::getWaveScope(Capability Needed) {
  Out.require(Capability::GroupNonUniform);
  Out.require(Needed);
  UsesQuads |= Needed == Capability::GroupNonUniformQuad;
  return Out.getUInt(spv::Scope::Subgroup);
}

void EntryWriter::writeWaveArithmetic(CallInst &Call, GroupOperation Kind) {
  auto Operation = static_cast<WaveOp>(shader::getConstantArg(Call, 1));
  bool IsSigned =
      isSigned(&Call) && Operation != WaveOp::UMin && Operation != WaveOp::UMax;
  bool IsPartitioned = Kind == GroupOperation::PartitionedExclusiveScanNV;
  Operands Words = {getWaveScope(IsPartitioned
                                     ? Capability::GroupNonUniformPartitionedNV
                                     : Capability::GroupNonUniformArithmetic),
                    Kind, get(Call.getArgOperand(0), IsSigned)};
  if (IsPartitioned)
    Words.push_back(get(Call.getArgOperand(2), false));
  define(Call, getArithmeticOpcode(Operation, Call.getType()->getScalarType()),
         Words, IsSigned);
}

void EntryWriter::writeWaveCount(CallInst &Call, GroupOperation Kind) {
  Id Scope = getWaveScope(Capability::GroupNonUniformBallot);
  Id Ballot = emit(Op::OpGroupNonUniformBallot,
                   Out.getType(FixedVectorType::get(Call.getType(), 4)),
                   {Scope, get(Call.getArgOperand(0))});
  define(Call, Op::OpGroupNonUniformBallotBitCount, {Scope, Kind, Ballot},
         /*IsSigned=*/false);
}

void EntryWriter::writeWaveOp(CallInst &Call, shader::Op Opcode) {
  // The first operand has the result's type, if it is an integer at all.
  auto Write = [&](Op Inst, Capability Needed, bool IsSigned) {
    Operands Words = {getWaveScope(Needed)};
    for (Value *Arg : Call.args())
      Words.push_back(get(Arg, IsSigned && Words.size() == 1));
    define(Call, Inst, Words, IsSigned);
  };
  bool IsSigned = isSigned(&Call);
  switch (Opcode) {
  case shader::Op::WaveIsFirstLane:
    return Write(Op::OpGroupNonUniformElect, Capability::GroupNonUniform,
                 false);
  case shader::Op::WaveAny:
    return Write(Op::OpGroupNonUniformAny, Capability::GroupNonUniformVote,
                 false);
  case shader::Op::WaveAll:
    return Write(Op::OpGroupNonUniformAll, Capability::GroupNonUniformVote,
                 false);
  case shader::Op::WaveAllEqual:
    return Write(Op::OpGroupNonUniformAllEqual, Capability::GroupNonUniformVote,
                 isSigned(Call.getArgOperand(0)));
  case shader::Op::WaveBallot:
    return Write(Op::OpGroupNonUniformBallot, Capability::GroupNonUniformBallot,
                 false);
  case shader::Op::WaveReadLane:
    return Write(Op::OpGroupNonUniformShuffle,
                 Capability::GroupNonUniformShuffle, IsSigned);
  case shader::Op::WaveReadFirst:
    return Write(Op::OpGroupNonUniformBroadcastFirst,
                 Capability::GroupNonUniformBallot, IsSigned);
  case shader::Op::QuadReadLane:
    return Write(Op::OpGroupNonUniformQuadBroadcast,
                 Capability::GroupNonUniformQuad, IsSigned);
  case shader::Op::QuadSwap:
    return Write(Op::OpGroupNonUniformQuadSwap, Capability::GroupNonUniformQuad,
                 IsSigned);
  case shader::Op::WaveReduce:
    return writeWaveArithmetic(Call, GroupOperation::Reduce);
  case shader::Op::WavePrefix:
    return writeWaveArithmetic(Call, GroupOperation::ExclusiveScan);
  case shader::Op::WaveMultiPrefix:
    return writeWaveArithmetic(Call,
                               GroupOperation::PartitionedExclusiveScanNV);
  case shader::Op::WaveCountBits:
    return writeWaveCount(Call, GroupOperation::Reduce);
  case shader::Op::WavePrefixCountBits:
    return writeWaveCount(Call, GroupOperation::ExclusiveScan);
  case shader::Op::WaveMatch:
    getWaveScope(Capability::GroupNonUniformPartitionedNV);
    return define(Call, Op::OpGroupNonUniformPartitionNV,
                  {get(Call.getArgOperand(0))}, /*IsSigned=*/false);
  default:
    return reportUnsupported(Opcode);
  }
}
