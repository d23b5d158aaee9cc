//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits what a shader shows to its host: resources, buffer layouts,
/// signatures and entry points.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_INTERFACE_EMITINTERFACE_H
#define LLVM_CLANG_LIB_CODEGEN_INTERFACE_EMITINTERFACE_H

#include "../Emitter.h"

namespace clang::hlsl {

/// Fills M.Interface, puts every uniform variable in M.Globals and emits the
/// `void ()` function of each entry point. Runs before any function body.
void emitInterface(ModuleEmitter &M, StringRef EntryName, bool NeedsEntry);

/// Settles what depends on the function bodies, and stores M.Interface in the
/// module. Runs last.
void finishInterface(ModuleEmitter &M);

/// The value of \p VD if it is a specialization constant, else null.
llvm::Value *emitSpecConstant(FunctionEmitter &F, const VarDecl *VD);

/// Initializes \p Copy, the static variable that stands for the uniform \p VD
/// when the elements of an array in it are bound one by one.
void emitSplitUniform(FunctionEmitter &F, const VarDecl *VD,
                      const LValue &Copy);

/// The layout of \p T in a byte-address buffer.
llvm::shader::BufferType getRawLayout(ModuleEmitter &M, QualType T,
                                      SourceLocation Loc);

/// The distance between the elements of a structured buffer.
unsigned getStructuredStride(ModuleEmitter &M, QualType Element,
                             SourceLocation Loc);

/// The index in M.Interface.Resources that stands for heap descriptors of the
/// resource type \p T.
unsigned getHeapResource(ModuleEmitter &M, QualType T, SourceLocation Loc);
/// If \p V is a handle that may come from a descriptor heap, gives it what the
/// type \p T as written, and the declaration \p Owner if there is one, say
/// about it: `globallycoherent`, `unorm`, `snorm` and `vk::image_format`.
llvm::Value *qualifyHandle(FunctionEmitter &F, llvm::Value *V, QualType T,
                           const Decl *Owner);

/// Stores the vertex at \p Vertex to the outputs of \p Stream, a handle of type
/// \p StreamType, and emits it.
void emitAppend(FunctionEmitter &F, QualType StreamType, llvm::Value *Stream,
                llvm::Value *Vertex);
void emitRestartStrip(FunctionEmitter &F, QualType StreamType,
                      llvm::Value *Stream);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_INTERFACE_EMITINTERFACE_H
