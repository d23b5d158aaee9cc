//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The buffers, textures and samplers of one run, as both runners see them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_RESOURCES_H
#define LLVM_TEST_TOOLS_RUN_SHADER_RESOURCES_H

#include "Values.h"
#include "llvm/ADT/SmallVector.h"
#include <array>
#include <map>
#include <optional>
#include <string>
#include <tuple>

namespace runshader {

struct Register {
  /// One of 't', 'u', 'b' and 's'.
  char Class = 'u';
  unsigned Number = 0;
  unsigned Space = 0;
  /// The hidden counter of the buffer at this register.
  bool Counter = false;

  bool operator<(const Register &Other) const {
    return std::tie(Class, Number, Space, Counter) <
           std::tie(Other.Class, Other.Number, Other.Space, Other.Counter);
  }
  std::string str() const;
};

constexpr Register InRegister = {'u', 0};
constexpr Register OutRegister = {'u', 1};

struct Format {
  enum Encoding { UNorm8, Half, Float, SInt, UInt, UInt64 };
  Encoding Component = UInt;
  unsigned Components = 1;

  bool isReal() const { return Component <= Float; }
  unsigned componentSize() const;
  unsigned texelSize() const { return Components * componentSize(); }
};

struct SamplerState {
  enum Addressing { Clamp, Wrap, Mirror, Border };
  enum Comparison { None, Less, LessEqual, Greater, GreaterEqual };
  bool Linear = false;
  Addressing Address = Clamp;
  Comparison Compare = None;
};

/// Where the texels of a texture lie among its bytes.
struct TextureShape {
  std::array<unsigned, 3> Size = {1, 1, 1};
  unsigned Layers = 1;
  unsigned Mips = 1;
  unsigned Samples = 1;
  Format Texels;

  unsigned extent(unsigned Axis, unsigned Mip) const {
    return std::max(Size[Axis] >> Mip, 1U);
  }
  /// The byte at which a level starts; for Mips, the size of the whole.
  size_t mipOffset(unsigned Mip) const;
};

struct Resource {
  Bytes Contents;
  std::vector<DeviceAddress> Addresses;
  std::optional<Format> Texels;
  llvm::SmallVector<unsigned, 3> Extents;
  unsigned Mips = 1;
  unsigned Samples = 1;
  SamplerState Sampler;

  /// Applies one option of a `bind` line. Returns false if it is none.
  bool applyOption(llvm::StringRef Option);
};

class ResourceSet {
public:
  Resource &operator[](Register At) { return Resources[At]; }
  bool contains(Register At) const { return Resources.count(At); }

  /// The bytes of a buffer, with default contents if the test gave none.
  Bytes &buffer(Register At);

  /// The format of a typed buffer or a texture.
  llvm::Expected<Format> format(Register At);

  /// The shape of a texture that the shader declares with this many axes. Pads
  /// its contents to match.
  llvm::Expected<TextureShape> texture(Register At, unsigned Axes);

private:
  std::map<Register, Resource> Resources;
};

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_RESOURCES_H
