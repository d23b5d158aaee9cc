//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Describes resources and gives them their default contents.
///
//===----------------------------------------------------------------------===//

#include "Resources.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace runshader;

std::string Register::str() const {
  return Class + utostr(Number) + (Counter ? ".counter" : "") +
         (Space ? " space" + utostr(Space) : "");
}

unsigned Format::componentSize() const {
  constexpr unsigned Sizes[] = {1, 2, 4, 4, 4, 8};
  return Sizes[Component];
}

size_t TextureShape::mipOffset(unsigned Mip) const {
  size_t Count = 0;
  for (unsigned Level = 0; Level != Mip; ++Level)
    Count += size_t{extent(0, Level)} * extent(1, Level) * extent(2, Level);
  return Count * Layers * Samples * Texels.texelSize();
}

/// Sets \p Result to the enumerator whose position \p Word has in \p Names.
template <typename Enum>
static bool parseEnum(StringRef Word, ArrayRef<StringRef> Names, Enum &Result) {
  const StringRef *Found = find(Names, Word);
  if (Found == Names.end())
    return false;
  Result = static_cast<Enum>(Found - Names.begin());
  return true;
}

static std::optional<Format> parseFormat(StringRef Word) {
  StringRef Channels = Word.take_while(isAlpha);
  Format Result;
  Result.Components = Channels.size();
  if (is_contained({"r", "rg", "rgba"}, Channels) &&
      parseEnum(Word.drop_front(Channels.size()),
                {"8", "16f", "32f", "32i", "32u", "64u"}, Result.Component))
    return Result;
  return std::nullopt;
}

bool Resource::applyOption(StringRef Option) {
  if (std::optional<Format> Parsed = parseFormat(Option)) {
    Texels = Parsed;
    return true;
  }
  if (Option.consume_front("mips="))
    return to_integer(Option, Mips) && Mips;
  if (Option.consume_front("samples="))
    return to_integer(Option, Samples) && Samples;
  if (Option.consume_front("compare="))
    return parseEnum(Option, {"none", "less", "lequal", "greater", "gequal"},
                     Sampler.Compare);
  if (parseEnum(Option, {"nearest", "linear"}, Sampler.Linear) ||
      parseEnum(Option, {"clamp", "wrap", "mirror", "border"}, Sampler.Address))
    return true;
  Extents.clear();
  return all_of(split(Option, 'x'), [&](StringRef Extent) {
    return to_integer(Extent, Extents.emplace_back()) && Extents.back();
  });
}

Bytes &ResourceSet::buffer(Register At) {
  Resource &Buffer = Resources[At];
  if (Buffer.Contents.empty()) {
    unsigned Words = At.Counter ? 1 : At.Class == 'b' ? 1024 : 64;
    bool IsOut = !(At < OutRegister) && !(OutRegister < At);
    Buffer.Contents.resize(size_t{Words} * 4);
    for (size_t I = 0; I != Words && !IsOut; ++I)
      storeBits(&Buffer.Contents[I * 4], 4, I);
  }
  return Buffer.Contents;
}

Expected<Format> ResourceSet::format(Register At) {
  if (std::optional<Format> Texels = Resources[At].Texels)
    return *Texels;
  return createStringError(At.str() + " needs a 'bind' line with a format");
}

Expected<TextureShape> ResourceSet::texture(Register At, unsigned Axes) {
  TextureShape Shape;
  if (Error Err = format(At).moveInto(Shape.Texels))
    return std::move(Err);
  Resource &Texture = Resources[At];
  if (Texture.Extents.size() != Axes && Texture.Extents.size() != Axes + 1)
    return createStringError(At.str() + " needs " + Twine(Axes) + " extents");
  std::copy_n(Texture.Extents.begin(), Axes, Shape.Size.begin());
  if (Texture.Extents.size() > Axes)
    Shape.Layers = Texture.Extents.back();
  Shape.Mips = Texture.Mips;
  Shape.Samples = Texture.Samples;
  size_t Size = Shape.mipOffset(Shape.Mips);
  if (Texture.Contents.size() > Size)
    return createStringError(At.str() + " has more values than texels");
  Texture.Contents.resize(Size);
  return Shape;
}
