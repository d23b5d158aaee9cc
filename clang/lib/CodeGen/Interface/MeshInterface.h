//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The outputs of a mesh shader, and the payload that it gets from an
/// amplification shader.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_INTERFACE_MESHINTERFACE_H
#define LLVM_CLANG_LIB_CODEGEN_INTERFACE_MESHINTERFACE_H

#include "EntryParameters.h"

namespace clang::hlsl {

/// Deals with \p Param if it is marked `vertices`, `primitives`, `indices` or
/// `payload`, and tells whether it is.
bool addMeshParameter(SignatureBuilder &Sig, llvm::shader::EntryPoint &Entry,
                      const ParmVarDecl *Param, EntryParameter &Result);

/// Checks a mesh shader whose signatures are packed against Direct3D's limits.
void checkMeshLimits(ModuleEmitter &M, const FunctionDecl *FD,
                     const llvm::shader::EntryPoint &Entry);

/// Emits DispatchMesh for \p Counts and the payload \p Source, which \p
/// Argument gives.
void emitDispatchMesh(FunctionEmitter &F, ArrayRef<llvm::Value *> Counts,
                      const LValue &Source, const Expr *Argument);

/// Whether an `out` or `inout` argument of type \p T, which is \p Root or a
/// part of it, is known to be an output of a mesh shader. A copy of it would
/// overwrite what other threads write.
bool isMeshOutput(ModuleEmitter &M, const VarDecl *Root, QualType T);

/// Runs \p Emit, which gives the copy of an `out` argument its first value.
/// Should the argument turn out to be an output of a mesh shader, which cannot
/// be read, the copy starts unset.
void emitInitialCopy(FunctionEmitter &F, llvm::function_ref<void()> Emit);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_INTERFACE_MESHINTERFACE_H
