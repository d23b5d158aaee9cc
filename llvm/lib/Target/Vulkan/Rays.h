//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the transforms and the writer agree on about ray tracing.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_RAYS_H
#define LLVM_LIB_TARGET_VULKAN_RAYS_H

#include "llvm/Transforms/Shader/ShaderOps.h"
#include <spirv/unified1/spirv.hpp11>

namespace llvm::vulkan {

/// The SPIR-V columns of a row of RayOps.def.
struct RayOpInfo {
  enum Intersection : uint8_t { Candidate, Committed, None };

  spv::Op Instruction;
  std::optional<spv::BuiltIn> Variable = std::nullopt;
  bool TakesQuery = false;
  Intersection Hit = None;
};

/// Unset unless \p Opcode is in RayOps.def.
inline std::optional<RayOpInfo> getRayOpInfo(shader::Op Opcode) {
  switch (Opcode) {
#define RAY_OP(Id, Effect, Opcode, Class, Overloads, Model, Stages, Name)      \
  case shader::Op::Id:                                                         \
    return RayOpInfo{spv::Op::Name};
#define RAY_VALUE(Id, Effect, Opcode, Class, Overloads, Model, Stages, Name)   \
  case shader::Op::Id:                                                         \
    return RayOpInfo{spv::Op::OpLoad, spv::BuiltIn::Name};
#define RAY_QUERY_OP(Id, Effect, Opcode, Class, Overloads, Name, Hit)          \
  case shader::Op::Id:                                                         \
    return RayOpInfo{spv::Op::Name, std::nullopt, true, RayOpInfo::Hit};
#include "llvm/Transforms/Shader/RayOps.def"
  default:
    return std::nullopt;
  }
}

/// The attributes of a function with ray queries.
namespace QueryAttribute {
/// How many it has.
constexpr StringLiteral Count = "ray-queries";
/// It picks one at run time, so they form an array.
constexpr StringLiteral Indexed = "indexes-ray-queries";
} // namespace QueryAttribute

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_RAYS_H
