//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lays out types in buffers, by the rules of DirectX or Vulkan.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_INTERFACE_BUFFERLAYOUT_H
#define LLVM_CLANG_LIB_CODEGEN_INTERFACE_BUFFERLAYOUT_H

#include "../Emitter.h"

namespace clang::hlsl {

enum class BufferUse : uint8_t {
  Constant,
  /// A tbuffer or a TextureBuffer<T>.
  Texture,
  /// A structured buffer, or push constants.
  Structured,
  ByteAddress,
};

/// A type as the source spells it, with the declaration whose modifiers apply.
struct WrittenType {
  QualType Type;
  const Decl *Owner;
  SourceLocation Loc;
};

bool isVulkan(const ModuleEmitter &M);

/// The kind of the scalars in a scalar, enum, vector or matrix type, as they
/// are stored.
llvm::shader::ScalarKind getScalarKind(ModuleEmitter &M, QualType T);
unsigned getScalarSize(llvm::shader::ScalarKind Kind);

llvm::shader::BufferType layOutType(ModuleEmitter &M, BufferUse Use,
                                    const WrittenType &T);

/// Lays out the array of any length that a structured buffer holds.
llvm::shader::BufferType layOutElements(ModuleEmitter &M,
                                        const WrittenType &Element);

/// Lays out the variables of a cbuffer, a tbuffer or $Globals.
llvm::shader::BufferType layOutVariables(ModuleEmitter &M, BufferUse Use,
                                         ArrayRef<const VarDecl *> Variables);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_INTERFACE_BUFFERLAYOUT_H
