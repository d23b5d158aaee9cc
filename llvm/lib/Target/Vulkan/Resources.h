//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the transforms and the writer agree on about resources.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_RESOURCES_H
#define LLVM_LIB_TARGET_VULKAN_RESOURCES_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Transforms/Shader/Interface.h"

namespace llvm {
class CallInst;
class LLVMContext;
class Type;
class Value;
} // namespace llvm

namespace llvm::vulkan {

inline bool isSigned(shader::ScalarKind Kind) {
  return Kind == shader::ScalarKind::I16 || Kind == shader::ScalarKind::I32 ||
         Kind == shader::ScalarKind::I64;
}

/// The components of a texel have at least 32 bits.
shader::ScalarKind getTexelKind(const shader::Resource &R);

inline bool isSubpassInput(const shader::Resource &R) {
  return R.InputAttachment || StringRef(R.TypeName).starts_with("SubpassInput");
}

const shader::Resource &getResource(const shader::Interface &I,
                                    const Value *Handle);

/// The SPIR-V type that holds an HLSL matrix in a buffer.
enum class MatrixStorage : uint8_t {
  Matrix,
  Scalar,
  /// One row or one column.
  Vector,
  ScalarArray,
  /// Integers, for which there is no matrix type.
  RowArray,
  ColumnArray
};

MatrixStorage getMatrixStorage(const shader::BufferType &Matrix);

/// The index of the first path argument of a buffer operation.
unsigned getPathStart(const CallInst &Access);

/// Follows the path of \p Access to a scalar, a vector or a matrix. Returns
/// that, and the index of the first argument that leads into it. \p Visit sees
/// each part on the way, with the index that picked it.
std::pair<const shader::BufferType *, unsigned>
followPath(const shader::BufferType &Contents, const CallInst &Access,
           function_ref<void(const shader::BufferType &, Value *)> Visit = {});

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_RESOURCES_H
