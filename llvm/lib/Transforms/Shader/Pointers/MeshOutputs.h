//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes the outputs of a mesh shader, in the resolved form.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TRANSFORMS_SHADER_POINTERS_MESHOUTPUTS_H
#define LLVM_LIB_TRANSFORMS_SHADER_POINTERS_MESHOUTPUTS_H

#include "PlaceAccess.h"

namespace llvm::shader {

/// The scalars of any type, a struct too.
uint64_t countNestedScalars(Type *Ty);

/// Stores the leaf \p V at \p L, which is in Place::Space::MeshOutput. It may
/// split the block.
void storeMeshOutput(Builder &B, const Interface &Shader, Location L, Value *V);
/// An output cannot be read, so this is an error unless the value goes unused.
Value *loadMeshOutput(Builder &B, Type *Ty);

} // namespace llvm::shader

#endif // LLVM_LIB_TRANSFORMS_SHADER_POINTERS_MESHOUTPUTS_H
