//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Rewrites the operations that take more than one SPIR-V instruction, or one
/// with other operands.
///
//===----------------------------------------------------------------------===//

#include "../Environment.h"
#include "../Transforms.h"
#include "../VulkanOps.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include <spirv/unified1/GLSL.std.450.h>

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

/// Direct3D's standard patterns in sixteenths of a pixel, which are Vulkan's
/// too. The pattern for N samples starts at index N.
static constexpr int8_t SamplePatterns[32][2] = {
    {0, 0},  {0, 0},  {4, 4},  {-4, -4}, {-2, -6}, {6, -2},  {-6, 2},
    {2, 6},  {1, -3}, {-1, 3}, {5, 1},   {-3, -5}, {-5, 5},  {-7, -1},
    {3, 7},  {7, -7}, {1, 1},  {-1, -3}, {-3, 2},  {4, -1},  {-5, -2},
    {2, 5},  {5, 3},  {3, -5}, {-2, 6},  {0, -7},  {-4, -6}, {-6, 4},
    {-8, 0}, {7, -4}, {6, 7},  {-7, -8}};

static GlobalVariable *getSamplePatterns(Module &M) {
  constexpr StringLiteral Name = "sample.patterns";
  if (GlobalVariable *Table = M.getNamedGlobal(Name))
    return Table;
  SmallVector<Constant *, 32> Positions;
  for (auto [X, Y] : SamplePatterns)
    Positions.push_back(ConstantDataVector::get(
        M.getContext(), ArrayRef<float>({X / 16.0F, Y / 16.0F})));
  auto *Ty = ArrayType::get(Positions.front()->getType(), Positions.size());
  return new GlobalVariable(M, Ty, /*isConstant=*/true,
                            GlobalValue::InternalLinkage,
                            ConstantArray::get(Ty, Positions), Name);
}

static Value *expandSamplePosition(IRBuilderBase &B, CallInst &Call) {
  Value *Handle = getOptionalArg(Call, 0);
  if (!Handle) {
    reportError(Call, "Vulkan cannot query the samples of the render target");
    return nullptr;
  }
  Value *Sample = Call.getArgOperand(1);
  Value *Count = createOp(B, Op::SampleCount, B.getInt32Ty(), Handle);
  Value *IsKnown = B.CreateAnd(B.CreateICmpULT(Sample, Count),
                               B.CreateICmpULE(Count, B.getInt32(16)));
  Value *Index =
      B.CreateSelect(IsKnown, B.CreateAdd(Count, Sample), B.getInt32(0));
  GlobalVariable *Table = getSamplePatterns(*Call.getModule());
  return B.CreateLoad(Call.getType(), B.CreateGEP(Table->getValueType(), Table,
                                                  {B.getInt32(0), Index}));
}

static Value *createGLSL(IRBuilderBase &B, GLSLstd450 Inst, Type *Result,
                         Value *Operand) {
  return createInstruction(B, spv::Op::OpExtInst, Result,
                           {B.getInt32(Inst), Operand});
}

static Value *expandQuadVote(IRBuilderBase &B, Value *Vote, bool IsAll) {
  for (unsigned Direction : {0, 1}) {
    Value *Other = createOp(B, Op::QuadSwap, Vote->getType(),
                            {Vote, B.getInt32(Direction)});
    Vote = IsAll ? B.CreateAnd(Vote, Other) : B.CreateOr(Vote, Other);
  }
  return Vote;
}

/// Before SPIR-V 1.5, the lane must be a constant.
static Value *expandQuadRead(IRBuilderBase &B, CallInst &Call) {
  Value *Lane = Call.getArgOperand(1);
  if (isa<Constant>(Lane) ||
      getVersion(Call.getModule()->getTargetTriple()) >= Version::V15)
    return nullptr;
  Value *Result = nullptr;
  for (unsigned Candidate : seq(4U)) {
    Value *Read = createOp(B, Op::QuadReadLane, Call.getType(),
                           {Call.getArgOperand(0), B.getInt32(Candidate)});
    Result = Result
                 ? B.CreateSelect(B.CreateICmpEQ(Lane, B.getInt32(Candidate)),
                                  Read, Result)
                 : Read;
  }
  return Result;
}

/// SPIR-V gives one answer for a whole vector.
static Value *expandAllEqual(IRBuilderBase &B, CallInst &Call) {
  if (!Call.getType()->isVectorTy())
    return nullptr;
  SmallVector<Value *, 4> Components = splitVector(B, Call.getArgOperand(0));
  for (Value *&Component : Components)
    Component = createOp(B, Op::WaveAllEqual, B.getInt1Ty(), Component);
  return joinVector(B, Components);
}

/// Vulkan takes derivatives of 32-bit values only.
static Value *widenDerivative(IRBuilderBase &B, CallInst &Call, Op Opcode) {
  Type *Wide = Call.getType()->getWithNewType(B.getFloatTy());
  if (Wide == Call.getType())
    return nullptr;
  Value *Operand = B.CreateFPCast(Call.getArgOperand(0), Wide);
  return B.CreateFPCast(createOp(B, Opcode, Wide, Operand), Call.getType());
}

static Value *expand(IRBuilderBase &B, CallInst &Call, Op Opcode) {
  Type *Ty = Call.getType();
  switch (Opcode) {
  case Op::LeaveLoop:
    return B.getTrue();
  case Op::Saturate:
    return createOp(B, Op::FClamp, Ty,
                    {Call.getArgOperand(0), ConstantFP::get(Ty, 0),
                     ConstantFP::get(Ty, 1)});
  case Op::F32ToF16:
    return createGLSL(B, GLSLstd450PackHalf2x16, Ty,
                      joinVector(B, {Call.getArgOperand(0),
                                     ConstantFP::get(B.getFloatTy(), 0)}));
  case Op::F16ToF32:
    return B.CreateExtractElement(createGLSL(B, GLSLstd450UnpackHalf2x16,
                                             FixedVectorType::get(Ty, 2),
                                             Call.getArgOperand(0)),
                                  B.getInt32(0));
  case Op::MakeDouble:
    return B.Insert(new BitCastInst(
        joinVector(B, {Call.getArgOperand(0), Call.getArgOperand(1)}), Ty));
  case Op::SplitDouble:
    return B.Insert(new BitCastInst(Call.getArgOperand(0), Ty));
  case Op::SamplePosition:
    return expandSamplePosition(B, Call);
  case Op::TargetSampleCount:
    reportError(Call, "Vulkan cannot query the samples of the render target");
    return nullptr;
  case Op::DerivX:
  case Op::DerivY:
  case Op::DerivCoarseX:
  case Op::DerivCoarseY:
  case Op::DerivFineX:
  case Op::DerivFineY:
    return widenDerivative(B, Call, Opcode);
  case Op::WaveAllEqual:
    return expandAllEqual(B, Call);
  case Op::WaveMultiPrefixCountBits:
    return createOp(B, Op::WaveMultiPrefix, Ty,
                    {B.CreateZExt(Call.getArgOperand(0), Ty),
                     B.getInt32(static_cast<unsigned>(WaveOp::Sum)),
                     Call.getArgOperand(1)});
  case Op::QuadReadLane:
    return expandQuadRead(B, Call);
  case Op::QuadAny:
  case Op::QuadAll:
    return expandQuadVote(B, Call.getArgOperand(0), Opcode == Op::QuadAll);
  default:
    return nullptr;
  }
}

void vulkan::expandOps(Function &F) { rewriteOps(F, expand); }
