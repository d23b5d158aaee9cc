//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lowers the methods of textures, typed buffers and subpass inputs, and the
/// size queries of all resources.
///
//===----------------------------------------------------------------------===//

#include "../Interface/EmitInterface.h"
#include "Lowerings.h"
#include "llvm/Transforms/Shader/ResourceKinds.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;
namespace SampleOperand = llvm::shader::SampleOperand;

Value *library::emitTexelAddress(CallContext &C) {
  using namespace llvm::shader::ResourceTrait;
  bool IsReadOnly = C.Owner->Class == llvm::dxil::ResourceClass::SRV;
  bool HasSlices = llvm::shader::hasTrait(
      C.Owner->Kind, IsReadOnly ? Samples | Levels : Samples);
  return C.op(Op::Texel, {C.Call.Object, C.arg("coord"),
                          HasSlices ? C.B.getInt32(0) : nullptr});
}

namespace {
/// The fields of family::Slices and family::Slice.
enum SliceField : unsigned { Texture, Index };
} // namespace

Value *library::emitSlices(CallContext &C) {
  C.B.CreateStore(C.Call.Object,
                  emitElementAddress(C.F, C.Call.Result, Texture));
  return nullptr;
}

static Value *loadTexture(CallContext &C) {
  return C.B.CreateLoad(C.B.getPtrTy(),
                        emitElementAddress(C.F, C.Call.Object, Texture));
}

Value *library::emitSlice(CallContext &C) {
  Value *Handle = loadTexture(C);
  C.B.CreateStore(Handle, emitElementAddress(C.F, C.Call.Result, Texture));
  C.B.CreateStore(C.arg("slice"),
                  emitElementAddress(C.F, C.Call.Result, Index));
  return nullptr;
}

Value *library::emitSliceTexelAddress(CallContext &C) {
  Value *Slice = C.B.CreateLoad(C.B.getInt32Ty(),
                                emitElementAddress(C.F, C.Call.Object, Index));
  return C.op(Op::Texel, {loadTexture(C), C.arg("coord"), Slice});
}

/// The parameter \p Name, or null if it is missing or a constant zero. Shaders
/// must pass such zeros to reach a later parameter, and a target may charge a
/// capability for the operand.
static Value *getUnlessZero(CallContext &C, StringRef Name) {
  Value *Arg = C.arg(Name);
  auto *Constant = dyn_cast_if_present<llvm::Constant>(Arg);
  return Constant && Constant->isNullValue() ? nullptr : Arg;
}

Value *library::emitImageLoad(CallContext &C) {
  Value *Coord = C.arg("coord");
  Value *Slice = C.arg("sample");
  if (Value *Location = C.arg("location")) {
    unsigned Count = getImageShape(C.Owner->Kind).Coordinates;
    Coord =
        emitSwizzle(C.F, Location, llvm::to_vector(llvm::seq<uint8_t>(Count)));
    Slice = C.B.CreateExtractElement(Location, C.B.getInt32(Count));
  }
  return emitRead(C, Op::ImageLoad, C.Result,
                  {C.Call.Object, Coord, Slice, getUnlessZero(C, "offset")});
}

Value *library::emitDimensions(CallContext &C) {
  llvm::Type *Int = C.B.getInt32Ty();
  unsigned Extents = getImageShape(C.Owner->Kind).Extents;
  Value *Size = C.F.op(
      Op::Size, Extents == 1 ? Int : llvm::FixedVectorType::get(Int, Extents),
      {C.Call.Object, C.arg("level")});
  SmallVector<Value *, 16> Answers = getScalars(C.F, Size);
  if (C.arg("levels"))
    Answers.push_back(C.F.op(Op::MipCount, Int, C.Call.Object));
  if (C.arg("samples"))
    Answers.push_back(C.F.op(Op::SampleCount, Int, C.Call.Object));
  if (C.arg("stride"))
    Answers.push_back(C.B.getInt32(
        getStructuredStride(C.F.M, C.Owner->Element, C.getLocation())));

  // The answers are the last parameters, and all have one type.
  QualType T =
      C.Call.Callee->parameters().back()->getType().getNonReferenceType();
  for (auto [Answer, Address] :
       llvm::zip(Answers, ArrayRef(C.Args).take_back(Answers.size())))
    C.B.CreateStore(emitConversion(C.F, Answer, C.F.M.AST.UnsignedIntTy, T),
                    Address);
  return nullptr;
}

Value *library::emitSamplePosition(CallContext &C) {
  return C.op(Op::SamplePosition, {C.Call.Object, C.arg("sample")});
}

static Value *getSampler(CallContext &C) {
  return C.Owner->CombinedImageSampler ? C.Call.Object : C.arg("sampler");
}

static SmallVector<Value *, SampleOperand::Count + 1>
getSampleOperands(CallContext &C, Value *Image) {
  SmallVector<Value *, SampleOperand::Count + 1> Operands(SampleOperand::Count);
  Operands[SampleOperand::Image] = Image;
  Operands[SampleOperand::Sampler] = getSampler(C);
  Operands[SampleOperand::Coord] = C.arg("coord");
  Operands[SampleOperand::Offset] = getUnlessZero(C, "offset");
  Operands[SampleOperand::Compare] = C.arg("compare");
  Operands[SampleOperand::Bias] = C.arg("bias");
  Operands[SampleOperand::Level] = C.arg("level");
  Operands[SampleOperand::GradX] = C.arg("ddx");
  Operands[SampleOperand::GradY] = C.arg("ddy");
  Operands[SampleOperand::Clamp] = C.arg("clamp");
  return Operands;
}

/// Returns false after an error if no sampler can read the texture.
static bool checkSampledType(CallContext &C) {
  llvm::Type *Channel = C.F.lower(C.Owner->Element)->getScalarType();
  if (Channel->getPrimitiveSizeInBits() == 64)
    C.error("cannot read a texture of 64-bit values");
  else if (Channel->isIntegerTy() && C.Result->isFloatTy())
    C.error("cannot compare a texture of integers");
  else
    return true;
  return false;
}

static Value *sample(CallContext &C, Value *Level) {
  if (!checkSampledType(C))
    return llvm::PoisonValue::get(C.Result);
  if (C.Result->isIntOrIntVectorTy() && !C.hasModel(7))
    return C.error("needs shader model 6.7 for a texture of integers");
  auto Operands = getSampleOperands(C, C.Call.Object);
  Operands[SampleOperand::Level] = Level;
  return emitRead(C, Level || C.arg("ddx") ? Op::SampleExplicit : Op::Sample,
                  C.Result, Operands);
}

Value *library::emitSample(CallContext &C) { return sample(C, C.arg("level")); }

Value *library::emitSampleAtLevelZero(CallContext &C) {
  return sample(C, getConstant(C.arg("compare"), 0));
}

Value *library::emitLevelOfDetail(CallContext &C, bool Clamped) {
  return C.op(Op::CalculateLOD, {C.Call.Object, getSampler(C), C.arg("coord"),
                                 C.B.getInt1(Clamped)});
}

static Value *gather(CallContext &C, unsigned Channel, StringRef Offset) {
  return emitRead(C, Op::Gather, C.Result,
                  {C.Call.Object, getSampler(C), C.arg("coord"),
                   getUnlessZero(C, Offset), C.B.getInt32(Channel),
                   C.arg("compare")});
}

static bool checkGather(CallContext &C, unsigned Channel) {
  if (!Channel || !C.arg("compare") || !C.isVulkan())
    return checkSampledType(C);
  C.error("is not supported on Vulkan, which compares only the first channel");
  return false;
}

Value *library::emitGather(CallContext &C, unsigned Channel) {
  return checkGather(C, Channel) ? gather(C, Channel, "offset")
                                 : llvm::PoisonValue::get(C.Result);
}

Value *library::emitScatteredGather(CallContext &C, unsigned Channel) {
  if (!checkGather(C, Channel))
    return llvm::PoisonValue::get(C.Result);
  SmallVector<Value *, 4> Texels;
  Value *Worst = nullptr;
  for (StringRef Offset : {"offset0", "offset1", "offset2", "offset3"}) {
    Texels.push_back(C.B.CreateExtractElement(gather(C, Channel, Offset),
                                              C.B.getInt32(Texels.size())));
    if (!C.arg("status"))
      continue;
    // A status is opaque, so keep the first one that is not fully mapped.
    Value *Status = C.B.CreateLoad(C.B.getInt32Ty(), C.arg("status"));
    Worst =
        Worst
            ? C.B.CreateSelect(C.F.op(Op::FullyMapped, C.B.getInt1Ty(), Worst),
                               Status, Worst)
            : Status;
  }
  if (Worst)
    C.store("status", Worst);
  return makeVector(C, Texels);
}

Value *library::emitRawGather(CallContext &C) {
  QualType Element = C.Owner->Element;
  if (!Element->isUnsignedIntegerType() || Element->isBooleanType())
    return C.error("needs a texture of uint16_t, uint or uint64_t");
  return emitRead(C, Op::GatherRaw, C.Result,
                  {C.Call.Object, getSampler(C), C.arg("coord"),
                   getUnlessZero(C, "offset")});
}

Value *library::emitFeedback(CallContext &C) {
  StringRef Wanted = C.Owner->Name.drop_front(StringRef("Feedback").size());
  if (getResourceInfo(C.Call.Callee->getParamDecl(0)->getType())->Name !=
      Wanted)
    return C.error("needs a " + Wanted);
  auto Operands = getSampleOperands(C, C.arg("texture"));
  Operands.push_back(C.Call.Object);
  return C.op(Op::WriteFeedback, Operands);
}
