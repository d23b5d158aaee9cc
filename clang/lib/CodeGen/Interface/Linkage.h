//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Functions that one library defines and another calls.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_INTERFACE_LINKAGE_H
#define LLVM_CLANG_LIB_CODEGEN_INTERFACE_LINKAGE_H

#include "Emitter.h"

namespace clang::hlsl {

/// Whether -exports and -export-shaders-only leave the shader \p FD in.
bool isSelectedShader(ModuleEmitter &M, const FunctionDecl *FD);

/// Emits the function by which other libraries call the definition \p FD, if
/// the source and the flags say that they may.
void emitExportIfWanted(ModuleEmitter &M, const FunctionDecl *FD);

/// Gives \p Function, which stands for \p FD, a body that calls another
/// library's definition.
void emitImport(ModuleEmitter &M, llvm::Function &Function,
                const FunctionDecl *FD);

/// Applies the new names of -exports.
void renameExports(ModuleEmitter &M);

/// The name of a resource's global in a library.
std::string getExportName(const VarDecl *VD);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_INTERFACE_LINKAGE_H
