//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The rows of HLSLLibrary/*.def, and the way back to them from a declaration.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLLIBRARYTABLE_H
#define LLVM_CLANG_SEMA_HLSLLIBRARYTABLE_H

#include "clang/Sema/HLSLLibrary.h"

namespace clang::hlsl {

/// Objects with the same methods. Each is one bit.
namespace family {
enum : uint32_t {
  None = 0,
  Buffer = 1 << 0,
  RWBuffer = 1 << 1,
  Structured = 1 << 2,
  RWStructured = 1 << 3,
  Append = 1 << 4,
  Consume = 1 << 5,
  Bytes = 1 << 6,
  RWBytes = 1 << 7,
  Constants = 1 << 8,
  Texture1D = 1 << 9,
  Texture2D = 1 << 10,
  Texture3D = 1 << 11,
  TextureCube = 1 << 12,
  TextureMS = 1 << 13,
  RWTexture = 1 << 14,
  RWTextureMS = 1 << 15,
  Feedback = 1 << 16,
  Sampler = 1 << 17,
  ComparisonSampler = 1 << 18,
  Subpass = 1 << 19,
  SubpassMS = 1 << 20,
  Stream = 1 << 21,
  Patch = 1 << 22,
  AccelerationStructure = 1 << 23,
  RayQuery = 1 << 28,
  // The rest are plain structs that a shader meets but cannot name.
  /// `t.mips` or `t.sample`: holds the texture.
  Slices = 1 << 24,
  /// `t.mips[i]`: holds the texture and the index.
  Slice = 1 << 25,
  /// A descriptor heap: holds nothing.
  Heap = 1 << 26,
  /// `heap[i]`: holds the index.
  HeapEntry = 1 << 27,
#define HLSL_FAMILIES(Name, Families) Name = Families,
#include "clang/Sema/HLSLLibrary/Objects.def"
};
} // namespace family

enum class TypeSet : uint8_t {
#define HLSL_TYPE_SET(Name, Members, Fallback) Name,
#include "clang/Sema/HLSLLibrary/Constraints.def"
};

enum class Availability : uint8_t {
#define HLSL_AVAILABILITY(Name, Model, Stages, Needs) Name,
#include "clang/Sema/HLSLLibrary/Constraints.def"
};

struct LibraryRow {
  StringRef Name;
  StringRef Signature;
  /// None for an intrinsic.
  uint32_t Families;
  TypeSet Types;
  Availability Available;
};

/// The intrinsics, then the methods, in the order of their files.
ArrayRef<LibraryRow> getLibraryRows();

/// The row that \p FD was made from; null unless it is a library function.
const LibraryRow *getLibraryRow(const FunctionDecl *FD);

/// The object that the method \p FD belongs to; for a slice, its texture. Null
/// for intrinsics and heaps.
const ResourceInfo *getMethodOwner(const FunctionDecl *FD);

/// How many numbers say something about an image.
struct ImageShape {
  /// In an offset or a gradient.
  unsigned Dimensions = 1;
  /// In a coordinate, which ends with the array layer.
  unsigned Coordinates = 1;
  /// In the size.
  unsigned Extents = 1;
  bool IsCube = false;
};

ImageShape getImageShape(llvm::dxil::ResourceKind Kind);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLLIBRARYTABLE_H
