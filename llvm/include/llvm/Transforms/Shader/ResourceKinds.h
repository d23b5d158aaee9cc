//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the front end and every target know about a kind of resource.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_RESOURCEKINDS_H
#define LLVM_TRANSFORMS_SHADER_RESOURCEKINDS_H

#include "llvm/ADT/STLForwardCompat.h"
#include "llvm/Support/DXILABI.h"
#include <cassert>
#include <iterator>

namespace llvm::shader {

namespace ResourceTrait {
enum : uint8_t {
  /// It has texels in a format: a texture or a typed buffer.
  Image = 1 << 0,
  Levels = 1 << 1,
  Samples = 1 << 2,
  Layers = 1 << 3,
  Cube = 1 << 4,
  Feedback = 1 << 5,
  /// Its contents have no type that a shader could give.
  Untyped = 1 << 6,
};
} // namespace ResourceTrait

/// The columns of ResourceKinds.def that belong to no target.
struct ResourceKindInfo {
  dxil::ResourceKind Id;
  unsigned Axes;
  unsigned Traits;

  bool has(unsigned Trait) const { return Traits & Trait; }
  /// The last is the layer, if there are layers.
  unsigned countCoordinates() const {
    return Axes + has(ResourceTrait::Layers);
  }
};

inline const ResourceKindInfo &getKindInfo(dxil::ResourceKind Kind) {
  using namespace ResourceTrait;
  static constexpr ResourceKindInfo Rows[] = {
#define RESOURCE_KIND(Id, Axes, Traits, ...)                                   \
  {dxil::ResourceKind::Id, Axes, Traits},
#include "llvm/Transforms/Shader/ResourceKinds.def"
  };
  static_assert(std::size(Rows) ==
                to_underlying(dxil::ResourceKind::NumEntries));
  assert(Kind < dxil::ResourceKind::NumEntries &&
         Rows[to_underlying(Kind)].Id == Kind && "a row is out of order");
  return Rows[to_underlying(Kind)];
}

inline bool hasTrait(dxil::ResourceKind Kind, unsigned Trait) {
  return getKindInfo(Kind).has(Trait);
}

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_RESOURCEKINDS_H
