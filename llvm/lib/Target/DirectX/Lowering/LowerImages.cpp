//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the operations on textures and typed buffers, and the queries of any
/// resource's size. Leaves DXIL's, whose operands are scalars padded to a fixed
/// number.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "Passes.h"
#include "llvm/Transforms/Shader/ResourceKinds.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxil::ResourceKind;

using Operands = SmallVector<Value *, 20>;

/// How many texel offsets a texture takes.
static unsigned countOffsets(ResourceKind Kind) {
  return hasTrait(Kind, ResourceTrait::Cube) ? 0 : getKindInfo(Kind).Axes;
}

/// Appends operand \p Arg as \p Count floats, which are undefined beyond it.
static void addFloats(Lowering &L, Operands &Args, unsigned Arg,
                      unsigned Count = 1) {
  size_t End = Args.size() + Count;
  if (L.has(Arg) || Arg == SampleOperand::Coord)
    for (Value *V : L.scalars(Arg))
      Args.push_back(L.CreateFPCast(V, L.getFloatTy()));
  Args.resize(End, UndefValue::get(L.getFloatTy()));
}

static void addIntegers(Lowering &L, Operands &Args, Scalars Values,
                        unsigned Count) {
  Values.resize(Count, L.undef());
  for (Value *V : Values)
    Args.push_back(L.CreateSExtOrTrunc(V, L.getInt32Ty()));
}

/// The operands that samples and gathers start with.
static Operands startSample(Lowering &L, unsigned OffsetCount) {
  Operands Args = {L.handle(SampleOperand::Image),
                   L.handle(SampleOperand::Sampler)};
  addFloats(L, Args, SampleOperand::Coord, 4);
  Scalars Offsets(countOffsets(L.resource().Kind), L.getInt32(0));
  if (L.has(SampleOperand::Offset))
    Offsets = L.scalars(SampleOperand::Offset);
  addIntegers(L, Args, Offsets, OffsetCount);
  return Args;
}

/// Calls \p Code for the texel that is the operation's result.
static Value *readTexel(Lowering &L, DXOp Code, ArrayRef<Value *> Args) {
  Type *Ty = getInnermostType(L.valueType());
  unsigned Count = countScalars(L.valueType());
  bool IsWide = Ty->getScalarSizeInBits() == 64;
  if (Count * (IsWide ? 2 : 1) > 4)
    return L.fail("a texel must fit in four 32-bit values");
  Type *Stored = IsWide ? L.getInt32Ty() : Ty;
  Value *Load = L.call(Code, Stored, Args, getResourceResultType(Stored));
  if (IsWide)
    return L.result(L.fromWords(L.fields(Load, Count * 2), Ty), Load);
  return L.result(L.fields(Load, Count), Load);
}

static DXOp chooseSample(Lowering &L) {
  bool Compares = L.has(SampleOperand::Compare);
  if (L.has(SampleOperand::GradX))
    return Compares ? DXOp::SampleCmpGrad : DXOp::SampleGrad;
  if (L.has(SampleOperand::Bias))
    return Compares ? DXOp::SampleCmpBias : DXOp::SampleBias;
  if (L.Opcode == Op::Sample)
    return Compares ? DXOp::SampleCmp : DXOp::Sample;
  if (!Compares)
    return DXOp::SampleLevel;
  auto *Level = dyn_cast<Constant>(L.arg(SampleOperand::Level));
  return Level && Level->isNullValue() ? DXOp::SampleCmpLevelZero
                                       : DXOp::SampleCmpLevel;
}

/// The hardware clamps a bias, and the validator insists on it for a constant.
static Value *clampBias(Value *Bias) {
  auto *Fixed = dyn_cast<ConstantFP>(Bias);
  if (!Fixed)
    return Bias;
  float Amount = Fixed->getValue().convertToFloat();
  return ConstantFP::get(Bias->getType(), std::clamp(Amount, -16.0F, 15.99F));
}

/// Appends the last operands of a sample, which say what level it reads.
static void addLevelChoice(Lowering &L, Operands &Args) {
  if (L.has(SampleOperand::Level))
    return addFloats(L, Args, SampleOperand::Level);
  if (L.has(SampleOperand::GradX)) {
    addFloats(L, Args, SampleOperand::GradX, 3);
    addFloats(L, Args, SampleOperand::GradY, 3);
  } else if (L.has(SampleOperand::Bias)) {
    addFloats(L, Args, SampleOperand::Bias);
    Args.back() = clampBias(Args.back());
  }
  addFloats(L, Args, SampleOperand::Clamp);
}

static Value *lowerSample(Lowering &L) {
  DXOp Code = chooseSample(L);
  Operands Args = startSample(L, 3);
  if (L.has(SampleOperand::Compare))
    addFloats(L, Args, SampleOperand::Compare);
  if (Code != DXOp::SampleCmpLevelZero)
    addLevelChoice(L, Args);
  return readTexel(L, Code, Args);
}

static Value *lowerGather(Lowering &L) {
  Operands Args = startSample(L, 2);
  Args.push_back(L.arg(4));
  if (!L.has(5))
    return readTexel(L, DXOp::TextureGather, Args);
  addFloats(L, Args, 5);
  return readTexel(L, DXOp::TextureGatherCmp, Args);
}

static Value *lowerGatherRaw(Lowering &L) {
  Type *Ty = getInnermostType(L.valueType());
  Value *Load = L.call(DXOp::TextureGatherRaw, Ty, startSample(L, 2),
                       getResourceResultType(Ty));
  return L.result(L.fields(Load, 4), Load);
}

static Value *lowerFeedback(Lowering &L) {
  Operands Args = {L.handle(SampleOperand::Count),
                   L.handle(SampleOperand::Image),
                   L.handle(SampleOperand::Sampler)};
  addFloats(L, Args, SampleOperand::Coord, 4);
  addLevelChoice(L, Args);
  DXOp Code = L.has(SampleOperand::Level)   ? DXOp::WriteSamplerFeedbackLevel
              : L.has(SampleOperand::GradX) ? DXOp::WriteSamplerFeedbackGrad
              : L.has(SampleOperand::Bias)  ? DXOp::WriteSamplerFeedbackBias
                                            : DXOp::WriteSamplerFeedback;
  return L.call(Code, nullptr, Args, L.getVoidTy());
}

static Value *lowerCalculateLOD(Lowering &L) {
  Operands Args = {L.handle(0), L.handle(1)};
  addFloats(L, Args, 2, 3);
  Args.push_back(L.arg(3));
  return L.call(DXOp::CalculateLOD, L.getFloatTy(), Args);
}

static Value *argOrZero(Lowering &L, unsigned Arg) {
  return L.has(Arg) ? L.arg(Arg) : L.getInt32(0);
}

static Value *lowerLoad(Lowering &L) {
  const Resource &R = L.resource();
  if (R.InputAttachment)
    return L.fail("subpass inputs are only available on Vulkan");
  Operands Args = {L.handle()};
  if (R.Kind == ResourceKind::TypedBuffer) {
    addIntegers(L, Args, L.scalars(1), 2);
    return readTexel(L, DXOp::BufferLoad, Args);
  }
  Args.push_back(isUAV(R) && !isMultisampled(R) ? L.undef() : argOrZero(L, 2));
  addIntegers(L, Args, L.scalars(1), 3);
  addIntegers(L, Args, L.has(3) ? L.scalars(3) : Scalars(), 3);
  return readTexel(L, DXOp::TextureLoad, Args);
}

static Value *lowerStore(Lowering &L) {
  Scalars Texel = L.scalars(1);
  if (Texel.front()->getType()->getScalarSizeInBits() == 64)
    Texel = L.toWords(Texel);
  if (Texel.size() > 4)
    return L.fail("a texel must fit in four 32-bit values");
  // A typed store writes all four channels.
  Value *First = Texel.front();
  Texel.resize(4, First);

  bool IsBuffer = L.resource().Kind == ResourceKind::TypedBuffer;
  DXOp Code = IsBuffer ? DXOp::BufferStore : DXOp::TextureStore;
  Operands Args = {L.handle()};
  addIntegers(L, Args, L.scalars(2), IsBuffer ? 2 : 3);
  Args.append(Texel);
  Args.push_back(L.getInt8(0xf));
  if (isMultisampled(L.resource())) {
    Code = DXOp::TextureStoreSample;
    Args.push_back(argOrZero(L, 3));
  }
  return L.call(Code, First->getType(), Args, L.getVoidTy());
}

static Value *lowerAtomic(Lowering &L) { return L.atomic(L.scalars(4)); }

static Value *lowerQuery(Lowering &L) {
  const Resource &R = L.resource();
  if (isFeedback(R))
    return L.fail("DXIL cannot query the size of a feedback texture");
  bool HasLevels = hasTrait(R.Kind, ResourceTrait::Levels);
  Type *Word = L.getInt32Ty();
  Value *Sizes = L.call(DXOp::GetDimensions, nullptr,
                        {L.handle(), HasLevels ? argOrZero(L, 1) : L.undef()},
                        getDXType("Dimensions", {Word, Word, Word, Word}));
  if (L.Opcode == Op::Size)
    return L.result(L.fields(Sizes, countScalars(L.Call.getType())));
  return L.CreateExtractValue(Sizes, 3);
}

static Value *lowerSamplePosition(Lowering &L) {
  Type *Ty = getDXType("SamplePos", {L.getFloatTy(), L.getFloatTy()});
  Value *Position = L.has(0) ? L.call(DXOp::Texture2DMSGetSamplePosition,
                                      nullptr, {L.handle(), L.arg(1)}, Ty)
                             : L.call(DXOp::RenderTargetGetSamplePosition,
                                      nullptr, L.arg(1), Ty);
  return L.result(L.fields(Position, 2));
}

static Value *lowerTargetSampleCount(Lowering &L) {
  return L.call(DXOp::RenderTargetGetSampleCount, nullptr, {}, L.getInt32Ty());
}

/// The load has tested its status already, and left 0 or 1.
static Value *lowerFullyMapped(Lowering &L) {
  return L.CreateIsNotNull(L.arg(0));
}

static Handler selectHandler(Op Opcode) {
  switch (Opcode) {
  case Op::ImageLoad:
    return lowerLoad;
  case Op::ImageStore:
    return lowerStore;
  case Op::ImageAtomic:
    return lowerAtomic;
  case Op::Sample:
  case Op::SampleExplicit:
    return lowerSample;
  case Op::Gather:
    return lowerGather;
  case Op::GatherRaw:
    return lowerGatherRaw;
  case Op::WriteFeedback:
    return lowerFeedback;
  case Op::CalculateLOD:
    return lowerCalculateLOD;
  case Op::Size:
  case Op::MipCount:
  case Op::SampleCount:
    return lowerQuery;
  case Op::SamplePosition:
    return lowerSamplePosition;
  case Op::TargetSampleCount:
    return lowerTargetSampleCount;
  case Op::FullyMapped:
    return lowerFullyMapped;
  default:
    return nullptr;
  }
}

void directx::lowerImages(Program &P) { lowerOps(P, selectHandler); }
