//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes the operations on textures, typed buffers and subpass inputs.
///
//===----------------------------------------------------------------------===//

#include "../Resources.h"
#include "EntryWriter.h"

using namespace llvm;
using namespace llvm::vulkan;
using shader::getOptionalArg;
using spv::Capability;
using spv::Op;
using Mask = spv::ImageOperandsMask;

/// The optional operands of an image instruction.
class EntryWriter::ImageOperands {
public:
  /// They must be added in the order of their bits.
  void add(Mask Kind, ArrayRef<Word> Values) {
    Kinds = Kinds | Kind;
    append_range(Words, Values);
  }

  void appendTo(Operands &Others) const {
    if (Kinds == Mask::MaskNone)
      return;
    Others.push_back(Kinds);
    Others.append(Words);
  }

private:
  Mask Kinds = Mask::MaskNone;
  Operands Words;
};

const ImageType &EntryWriter::getImageType(Value *Handle) {
  return State.Resources.get(getResource(Handle)).Image;
}

Id EntryWriter::loadDescriptor(Value *Handle) {
  const ResourceVariable &Variable = State.Resources.get(getResource(Handle));
  const Value *Key =
      isNonUniform(Handle) ? Handle : cast<CallInst>(Handle)->getArgOperand(1);
  Id &Loaded = Descriptors[{&Variable, Key}];
  if (!Loaded) {
    Loaded = emit(Op::OpLoad, Variable.Type, {getResourcePointer(Handle)});
    markIfNonUniform(Handle, Loaded);
  }
  return Loaded;
}

Id EntryWriter::getImage(Value *Handle) {
  Id Loaded = loadDescriptor(Handle);
  if (!getResource(Handle).CombinedImageSampler)
    return Loaded;
  Id Image = emit(Op::OpImage, getImageType(Handle).Type, {Loaded});
  markIfNonUniform(Handle, Image);
  return Image;
}

Id EntryWriter::getSampledImage(Value *Handle, Value *Sampler) {
  const shader::Resource &Texture = getResource(Handle);
  if (const shader::Resource &R = getResource(Sampler);
      R.CombinedImageSampler) {
    if (!Texture.CombinedImageSampler || Texture.Binding != R.Binding ||
        Texture.Space != R.Space)
      Out.reportError("the combined sampler '" + R.Name +
                      "' can sample only the texture that has its binding");
    return loadDescriptor(Handle);
  }
  Id Type = Out.getType(Op::OpTypeSampledImage, {getImageType(Handle).Type});
  Id Pair = emit(Op::OpSampledImage, Type,
                 {getImage(Handle), loadDescriptor(Sampler)});
  markIfNonUniform(isNonUniform(Handle) ? Handle : Sampler, Pair);
  return Pair;
}

void EntryWriter::addOffset(ImageOperands &Extra, Value *Offset, bool MayVary) {
  auto *Known = dyn_cast_if_present<Constant>(Offset);
  if (!Offset || (Known && Known->isNullValue()))
    return;
  if (Known)
    return Extra.add(Mask::ConstOffset, {get(Offset, true)});
  if (!MayVary)
    return Out.reportError(
        "on Vulkan, the offset of a sample must be constant");
  Out.require(Capability::ImageGatherExtended);
  Extra.add(Mask::Offset, {get(Offset, true)});
}

void EntryWriter::defineRead(CallInst &Call, Op Plain, Op Sparse,
                             Operands Words, const ImageOperands &Extra) {
  bool WantsStatus = Call.getType()->isStructTy();
  if (WantsStatus)
    Out.require(Capability::SparseResidency);
  Extra.appendTo(Words);
  define(Call, WantsStatus ? Sparse : Plain, Words,
         vulkan::isSigned(getResource(Call.getArgOperand(0)).Element));
}

void EntryWriter::writeImageLoad(CallInst &Call) {
  Value *Handle = Call.getArgOperand(0);
  const ImageType &Image = getImageType(Handle);
  bool IsSubpass = Image.Dimension == spv::Dim::SubpassData;
  Type *Int = Type::getInt32Ty(F.getContext());
  Id Coord =
      IsSubpass
          ? get(Constant::getNullValue(FixedVectorType::get(Int, 2)), true)
          : get(Call.getArgOperand(1));
  Value *Detail = getOptionalArg(Call, 2);
  if (!Detail)
    Detail = Constant::getNullValue(Int);

  ImageOperands Extra;
  if (Image.hasMips())
    Extra.add(Mask::Lod, {get(Detail)});
  addOffset(Extra, getOptionalArg(Call, 3), /*MayVary=*/false);
  if (Image.IsMultisampled)
    Extra.add(Mask::Sample, {get(Detail)});
  auto [Access, Scope] =
      getTexelOperands(/*IsStore=*/false, getResource(Handle));
  Extra.add(Access, Scope);

  Operands Words = {getImage(Handle), Coord};
  if (!Image.IsStorage)
    return defineRead(Call, Op::OpImageFetch, Op::OpImageSparseFetch, Words,
                      Extra);
  if (Image.Format == spv::ImageFormat::Unknown && !IsSubpass)
    Out.require(Capability::StorageImageReadWithoutFormat);
  defineRead(Call, Op::OpImageRead, Op::OpImageSparseRead, Words, Extra);
}

void EntryWriter::writeImageStore(CallInst &Call) {
  Value *Handle = Call.getArgOperand(0);
  const ImageType &Image = getImageType(Handle);
  if (Image.Format == spv::ImageFormat::Unknown)
    Out.require(Capability::StorageImageWriteWithoutFormat);
  Operands Words = {getImage(Handle), get(Call.getArgOperand(2)),
                    get(Call.getArgOperand(1),
                        vulkan::isSigned(getResource(Handle).Element))};
  ImageOperands Extra;
  if (Image.IsMultisampled) {
    Value *Sample = getOptionalArg(Call, 3);
    Extra.add(Mask::Sample, {Sample ? get(Sample) : Out.getUInt(0)});
  }
  auto [Access, Scope] =
      getTexelOperands(/*IsStore=*/true, getResource(Handle));
  Extra.add(Access, Scope);
  Extra.appendTo(Words);
  Out.Functions.add(Op::OpImageWrite, Words);
}

void EntryWriter::writeImageAtomic(CallInst &Call) {
  Value *Handle = Call.getArgOperand(0);
  if (getImageType(Handle).Format == spv::ImageFormat::Unknown)
    Out.reportError("an atomic operation needs the format of its image; use "
                    "vk::image_format");
  bool IsSigned = vulkan::isSigned(getResource(Handle).Element);
  Id Type = Out.getPointerType(spv::StorageClass::Image,
                               Out.getType(Call.getType(), IsSigned));
  Id Pointer = emit(
      Op::OpImageTexelPointer, Type,
      {getResourcePointer(Handle), get(Call.getArgOperand(4)), Out.getUInt(0)});
  markIfNonUniform(Handle, Pointer);
  writeAtomic(Call, Pointer, IsSigned);
}

void EntryWriter::writeSample(CallInst &Call, bool IsExplicit) {
  namespace Arg = shader::SampleOperand;
  UsesDerivatives |= !IsExplicit;
  ImageOperands Extra;
  if (Value *Bias = getOptionalArg(Call, Arg::Bias))
    Extra.add(Mask::Bias, {get(Bias)});
  if (Value *GradX = getOptionalArg(Call, Arg::GradX))
    Extra.add(Mask::Grad, {get(GradX), get(Call.getArgOperand(Arg::GradY))});
  else if (IsExplicit)
    Extra.add(Mask::Lod, {get(Call.getArgOperand(Arg::Level))});
  addOffset(Extra, getOptionalArg(Call, Arg::Offset), /*MayVary=*/false);
  if (Value *Clamp = getOptionalArg(Call, Arg::Clamp)) {
    Out.require(Capability::MinLod);
    Extra.add(Mask::MinLod, {get(Clamp)});
  }

  Operands Words = {getSampledImage(Call.getArgOperand(Arg::Image),
                                    Call.getArgOperand(Arg::Sampler)),
                    get(Call.getArgOperand(Arg::Coord))};
  Value *Compare = getOptionalArg(Call, Arg::Compare);
  if (Compare)
    Words.push_back(get(Compare));
  // The opcodes go: implicit, explicit, and both again with a comparison.
  auto Pick = [&](Op First) {
    return static_cast<Op>(static_cast<unsigned>(First) + IsExplicit +
                           (Compare ? 2 : 0));
  };
  defineRead(Call, Pick(Op::OpImageSampleImplicitLod),
             Pick(Op::OpImageSparseSampleImplicitLod), Words, Extra);
}

void EntryWriter::writeGather(CallInst &Call) {
  ImageOperands Extra;
  addOffset(Extra, getOptionalArg(Call, 3), /*MayVary=*/true);
  Value *Compare = getOptionalArg(Call, 5);
  Operands Words = {
      getSampledImage(Call.getArgOperand(0), Call.getArgOperand(1)),
      get(Call.getArgOperand(2)),
      get(Compare ? Compare : Call.getArgOperand(4))};
  if (!Compare)
    return defineRead(Call, Op::OpImageGather, Op::OpImageSparseGather, Words,
                      Extra);
  if (shader::getConstantArg(Call, 4) != 0)
    Out.reportError("Vulkan can gather with a comparison only from red");
  defineRead(Call, Op::OpImageDrefGather, Op::OpImageSparseDrefGather, Words,
             Extra);
}

void EntryWriter::writeImageQuery(CallInst &Call, shader::Op Opcode) {
  Out.require(Capability::ImageQuery);
  Value *Handle = Call.getArgOperand(0);
  if (Opcode == shader::Op::CalculateLOD) {
    UsesDerivatives = true;
    Id Levels = emit(Op::OpImageQueryLod,
                     Out.getType(FixedVectorType::get(Call.getType(), 2)),
                     {getSampledImage(Handle, Call.getArgOperand(1)),
                      get(Call.getArgOperand(2))});
    bool IsClamped = shader::getConstantArg(Call, 3);
    return define(Call, Op::OpCompositeExtract, {Levels, IsClamped ? 0 : 1});
  }
  Id Image = getImage(Handle);
  if (Opcode == shader::Op::MipCount)
    return define(Call, Op::OpImageQueryLevels, {Image});
  if (Opcode == shader::Op::SampleCount)
    return define(Call, Op::OpImageQuerySamples, {Image});
  if (!getImageType(Handle).hasMips())
    return define(Call, Op::OpImageQuerySize, {Image});
  Value *Mip = getOptionalArg(Call, 1);
  define(Call, Op::OpImageQuerySizeLod,
         {Image, Mip ? get(Mip) : Out.getUInt(0)});
}
