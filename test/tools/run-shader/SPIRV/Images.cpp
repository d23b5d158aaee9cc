//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lifts the instructions that read, write, sample and measure images.
///
//===----------------------------------------------------------------------===//

#include "SPIRV/Lifter.h"

using namespace llvm;
using namespace runshader;

namespace {
/// The optional operands of an instruction; each is empty if it is not given.
struct ImageOperands {
  ImageOperands(Lifter &L, ArrayRef<uint32_t> Words);

  Scalars Bias, Level, GradientX, GradientY, Offset, Sample, MinLevel;
};
} // namespace

ImageOperands::ImageOperands(Lifter &L, ArrayRef<uint32_t> Words) {
  const std::pair<uint32_t, Scalars *> Order[] = {
      {spv::ImageOperandsBiasMask, &Bias},
      {spv::ImageOperandsLodMask, &Level},
      {spv::ImageOperandsGradMask, &GradientX},
      {spv::ImageOperandsGradMask, &GradientY},
      {spv::ImageOperandsConstOffsetMask, &Offset},
      {spv::ImageOperandsOffsetMask, &Offset},
      {spv::ImageOperandsSampleMask, &Sample},
      {spv::ImageOperandsMinLodMask, &MinLevel}};
  uint32_t Mask = Words.empty() ? 0 : Words.consume_front();
  if (Mask & spv::ImageOperandsConstOffsetsMask)
    L.fail("the interpreter does not know ConstOffsets");
  for (auto [Bit, Operand] : Order)
    if (Mask & Bit)
      *Operand = L.get(Words.consume_front());
}

/// Joins operands, each cut or padded to the number that DXIL has of them.
static Scalars arrange(Lifter &L, ArrayRef<std::pair<Scalars, size_t>> Groups) {
  Scalars All;
  for (const auto &[Values, Count] : Groups) {
    size_t End = All.size() + Count;
    All.append(Values);
    All.resize(End, L.undefined());
  }
  return All;
}

static void read(Lifter &L, const SPIRVInstruction &I, Op Code,
                 const Scalars &Arguments) {
  L.Values[I.Result] = L.callForFields(
      Code, L.getScalarType(I.Type), L.Source.countScalars(I.Type), Arguments);
}

static void liftSample(Lifter &L, const SPIRVInstruction &I, bool Compares) {
  ImageOperands Has(L, I.Operands.drop_front(2 + Compares));
  Scalars Arguments =
      arrange(L, {{L.get(I[0]), 2}, {L.get(I[1]), 4}, {Has.Offset, 3}});
  if (Compares)
    Arguments.append(L.get(I[2]));
  Op Code = Compares ? Op::SampleCmp : Op::Sample;
  if (!Has.Level.empty()) {
    Code = Compares ? Op::SampleCmpLevel : Op::SampleLevel;
    Arguments.append(Has.Level);
  } else if (!Has.GradientX.empty()) {
    Code = Compares ? Op::SampleCmpGrad : Op::SampleGrad;
    Arguments.append(arrange(L, {{Has.GradientX, 3}, {Has.GradientY, 3}}));
  } else if (!Has.Bias.empty()) {
    Code = Compares ? Op::SampleCmpBias : Op::SampleBias;
    Arguments.append(Has.Bias);
  }
  Arguments.append(arrange(L, {{Has.MinLevel, 1}}));
  read(L, I, Code, Arguments);
}

bool runshader::liftImageAccess(Lifter &L, const SPIRVInstruction &I) {
  switch (I.Code) {
  case spv::OpImageFetch:
  case spv::OpImageRead: {
    ImageOperands Has(L, I.Operands.drop_front(2));
    read(L, I, Op::TextureLoad,
         arrange(L, {{L.get(I[0]), 1},
                     {Has.Sample.empty() ? Has.Level : Has.Sample, 1},
                     {L.get(I[1]), 3},
                     {Has.Offset, 3}}));
    return true;
  }
  case spv::OpImageWrite: {
    ImageOperands Has(L, I.Operands.drop_front(3));
    Scalars Texel = L.get(I[2]);
    Texel.resize(4, Texel[0]);
    L.call(
        Has.Sample.empty() ? Op::TextureStore : Op::TextureStoreSample,
        L.B.getVoidTy(),
        arrange(
            L,
            {{L.get(I[0]), 1}, {L.get(I[1]), 3}, {Texel, 5}, {Has.Sample, 1}}));
    return true;
  }
  case spv::OpImageSampleImplicitLod:
  case spv::OpImageSampleExplicitLod:
    liftSample(L, I, false);
    return true;
  case spv::OpImageSampleDrefImplicitLod:
  case spv::OpImageSampleDrefExplicitLod:
    liftSample(L, I, true);
    return true;
  case spv::OpImageGather:
  case spv::OpImageDrefGather: {
    bool Compares = I.Code == spv::OpImageDrefGather;
    read(L, I, Compares ? Op::TextureGatherCmp : Op::TextureGather,
         arrange(L, {{L.get(I[0]), 2},
                     {L.get(I[1]), 4},
                     {ImageOperands(L, I.Operands.drop_front(3)).Offset, 2},
                     {{L.B.getInt32(0)}, Compares},
                     {L.get(I[2]), 1}}));
    return true;
  }
  case spv::OpImageQuerySize:
  case spv::OpImageQuerySizeLod:
    read(L, I, Op::GetDimensions, arrange(L, {{L.getAll(I.Operands), 2}}));
    return true;
  case spv::OpImageQueryLevels:
  case spv::OpImageQuerySamples:
    L.Values[I.Result] = {
        L.callForFields(Op::GetDimensions, L.B.getInt32Ty(), 4,
                        {L.getScalar(I[0]), L.undefined()})[3]};
    return true;
  default:
    return false;
  }
}
