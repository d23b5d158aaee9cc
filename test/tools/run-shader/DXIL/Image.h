//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Handles, and the texels of the typed buffers and textures behind them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_DXIL_IMAGE_H
#define LLVM_TEST_TOOLS_RUN_SHADER_DXIL_IMAGE_H

#include "DXIL/Machine.h"

namespace runshader {

struct Handle {
  /// Reads the handle that is operand \p N of \p S.
  Handle(const Step &S, unsigned N);

  Register At;
  llvm::dxil::ResourceKind Kind;
  unsigned Stride;
};

/// The channels of a texel. A double holds any 32-bit channel exactly.
using Texel = std::array<double, 4>;

struct TexelAddress {
  std::array<int64_t, 3> Position = {0, 0, 0};
  int64_t Layer = 0;
  int64_t Mip = 0;
  int64_t Sample = 0;
};

/// A typed buffer or a texture.
struct Image {
  /// Opens the resource that is the first operand of \p S, or fails the run.
  static std::optional<Image> open(const Step &S);

  /// The bytes of a texel, or null if it is outside.
  uint8_t *locate(const TexelAddress &At) const;
  /// Outside, a load gives zeros and a store does nothing.
  Texel load(const TexelAddress &At) const;
  void store(const TexelAddress &At, const Texel &Value) const;

  /// Makes \p Value the result of \p S, with a status that says "mapped".
  void setResult(const Step &S, const Texel &Value) const;
  /// The four operands of \p S from \p First on.
  Texel getOperands(const Step &S, unsigned First) const;

  TextureShape Shape;
  uint8_t *Contents = nullptr;
  unsigned Axes = 1;
  bool IsArray = false;
  bool IsCube = false;
  bool IsMultisampled = false;
};

/// The field of a load's result that CheckAccessFullyMapped takes.
constexpr unsigned StatusField = 4;

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_DXIL_IMAGE_H
