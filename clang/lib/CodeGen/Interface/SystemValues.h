//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Where each system value may stand, and what it means there.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_INTERFACE_SYSTEMVALUES_H
#define LLVM_CLANG_LIB_CODEGEN_INTERFACE_SYSTEMVALUES_H

#include "clang/Basic/LLVM.h"
#include "llvm/Transforms/Shader/Interface.h"

namespace clang::hlsl {

/// A place where values enter or leave a stage.
enum class SignaturePoint : uint8_t {
  VertexIn,
  VertexOut,
  PatchFunctionIn,
  HullIn,
  HullPointIn,
  HullPointOut,
  PatchOut,
  DomainIn,
  DomainPointIn,
  DomainOut,
  GeometryVertexIn,
  GeometryIn,
  GeometryOut,
  PixelIn,
  PixelOut,
  ComputeIn,
  AmplificationIn,
  MeshIn,
  MeshVertexOut,
  MeshPrimitiveOut,
  /// The result of a stage that has none, or that has outputs of its own kind.
  NoOut,
};

/// Such as "vertex shader input".
StringRef describe(SignaturePoint Point);
llvm::shader::SignatureKind getSignatureKind(SignaturePoint Point);
bool isInput(SignaturePoint Point);
/// Whether its values may reach the rasterizer, and so have an interpolation
/// mode.
bool hasInterpolation(SignaturePoint Point);

/// How DirectX treats a semantic at some point. The values are the letters of
/// the table in SystemValues.cpp.
enum class Role : char {
  Invalid = '.',
  /// Just data, whatever its name.
  Arbitrary = 'a',
  System = 's',
  /// Written by the hardware, to the right of all else in its row.
  Generated = 'g',
  ClipCull = 'c',
  TessFactor = 'f',
  Target = 't',
  /// Listed in the signature, but in no register.
  Unpacked = 'u',
  /// Not listed in the signature.
  Hidden = 'h',
};

enum class ValueClass : uint8_t { Any, Integer, Float, Boolean };

struct SystemValueInfo {
  llvm::StringLiteral Name;
  llvm::shader::SystemValue Value;
  /// A Role for each SignaturePoint.
  llvm::StringLiteral Roles;
  ValueClass Class;
  uint8_t MinColumns;
  uint8_t MaxColumns;
  /// The greatest semantic index, which also bounds the rows.
  unsigned MaxIndex;
  uint8_t ShaderModelMinor;

  Role getRole(SignaturePoint Point) const {
    return static_cast<Role>(Roles[static_cast<unsigned>(Point)]);
  }
  /// The types that it may have, in words.
  std::string describeType() const;
};

/// Describes a semantic that has no index. Null if it starts with `SV_` but is
/// no system value.
const SystemValueInfo *findSystemValue(StringRef Semantic);

/// Describes the argument of `vk::builtin`; null if it is empty.
const SystemValueInfo *findBuiltIn(StringRef Name);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_INTERFACE_SYSTEMVALUES_H
