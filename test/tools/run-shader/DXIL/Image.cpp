//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Addresses texels and converts them from and to their format.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Image.h"
#include <cmath>

using namespace llvm;
using namespace runshader;
using dxil::ResourceKind;

Handle::Handle(const Step &S, unsigned N) {
  const uint64_t *Slots = S.slots(S.operand(N));
  At.Class = "tubs"[Slots[HandleClass] % 4];
  At.Counter = Slots[HandleClass] & CounterClassBit;
  At.Number = Slots[HandleNumber];
  At.Space = Slots[HandleSpace];
  Kind = static_cast<ResourceKind>(Slots[HandleKind]);
  Stride = Slots[HandleStride];
}

std::optional<Image> Image::open(const Step &S) {
  Handle H(S, 0);
  auto IsOneOf = [&](std::initializer_list<ResourceKind> Kinds) {
    return is_contained(Kinds, H.Kind);
  };
  Image Result;
  Result.IsCube =
      IsOneOf({ResourceKind::TextureCube, ResourceKind::TextureCubeArray});
  Result.IsMultisampled =
      IsOneOf({ResourceKind::Texture2DMS, ResourceKind::Texture2DMSArray});
  Result.IsArray =
      IsOneOf({ResourceKind::Texture1DArray, ResourceKind::Texture2DArray,
               ResourceKind::Texture2DMSArray, ResourceKind::TextureCubeArray});
  if (!IsOneOf({ResourceKind::TypedBuffer, ResourceKind::Texture1D,
                ResourceKind::Texture1DArray}))
    Result.Axes = H.Kind == ResourceKind::Texture3D ? 3 : 2;

  ResourceSet &Resources = S.M.Resources;
  TextureShape &Shape = Result.Shape;
  if (H.Kind == ResourceKind::TypedBuffer) {
    Shape.Texels = S.M.check(Resources.format(H.At)).value_or(Format());
    Shape.Size[0] = Resources.buffer(H.At).size() / Shape.Texels.texelSize();
  } else {
    Shape = S.M.check(Resources.texture(H.At, Result.Axes)).value_or(Shape);
  }
  if (!S.M.Fault.empty())
    return std::nullopt;
  // Direct3D holds a 64-bit texel as two 32-bit channels.
  if (Shape.Texels.Component == Format::UInt64)
    Shape.Texels = {Format::UInt, Shape.Texels.Components * 2};
  Result.Contents = Resources[H.At].Contents.data();
  return Result;
}

uint8_t *Image::locate(const TexelAddress &At) const {
  if (At.Mip < 0 || At.Mip >= Shape.Mips)
    return nullptr;
  const std::pair<int64_t, unsigned> Digits[] = {
      {At.Layer, Shape.Layers},
      {At.Position[2], Shape.extent(2, At.Mip)},
      {At.Position[1], Shape.extent(1, At.Mip)},
      {At.Position[0], Shape.extent(0, At.Mip)},
      {At.Sample, Shape.Samples}};
  size_t Index = 0;
  for (auto [Digit, Base] : Digits) {
    if (Digit < 0 || Digit >= Base)
      return nullptr;
    Index = (Index * Base) + Digit;
  }
  return Contents + Shape.mipOffset(At.Mip) +
         (Index * Shape.Texels.texelSize());
}

Texel Image::load(const TexelAddress &At) const {
  const uint8_t *From = locate(At);
  if (!From)
    return {};
  Texel Value = {0, 0, 0, 1};
  const Format &Texels = Shape.Texels;
  unsigned Size = Texels.componentSize();
  for (unsigned I = 0; I != Texels.Components; ++I, From += Size) {
    uint64_t Bits = loadBits(From, Size);
    if (Texels.Component == Format::UNorm8)
      Value[I] = static_cast<double>(Bits) / UINT8_MAX;
    else
      Value[I] = Texels.isReal() ? decodeReal(Bits, Size * 8)
                                 : static_cast<int32_t>(Bits);
  }
  return Value;
}

void Image::store(const TexelAddress &At, const Texel &Value) const {
  uint8_t *To = locate(At);
  const Format &Texels = Shape.Texels;
  unsigned Size = Texels.componentSize();
  for (unsigned I = 0; To && I != Texels.Components; ++I, To += Size) {
    if (Texels.Component == Format::UNorm8)
      *To = std::lround(std::clamp(Value[I], 0.0, 1.0) * UINT8_MAX);
    else
      storeBits(To, Size,
                Texels.isReal() ? encodeReal(Value[I], Size * 8)
                                : static_cast<int64_t>(Value[I]));
  }
}

static bool checkChannelType(const Step &S, const Type *T, const Format &F) {
  if (T->isFloatingPointTy() != F.isReal())
    S.M.fail("the format and the shader disagree on integer or float");
  return F.isReal();
}

void Image::setResult(const Step &S, const Texel &Value) const {
  bool IsReal = checkChannelType(S, S.resultType(), Shape.Texels);
  for (auto [Index, Channel] : enumerate(Value)) {
    if (IsReal)
      S.setReal(Channel, Index);
    else
      S.set(static_cast<int64_t>(Channel), Index);
  }
  S.set(1, StatusField);
}

Texel Image::getOperands(const Step &S, unsigned First) const {
  bool IsReal = checkChannelType(S, S.operand(First)->getType(), Shape.Texels);
  bool IsSigned = Shape.Texels.Component == Format::SInt;
  Texel Value = {};
  for (auto [Index, Channel] : enumerate(Value)) {
    unsigned N = First + Index;
    if (IsReal && S.M.Fault.empty())
      Channel = S.real(N);
    else
      Channel = static_cast<int32_t>(IsSigned ? S.sint(N) : S.bits(N));
  }
  return Value;
}
