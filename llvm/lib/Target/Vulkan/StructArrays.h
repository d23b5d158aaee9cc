//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the shape of an array of structs from the signature elements in it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_STRUCTARRAYS_H
#define LLVM_LIB_TARGET_VULKAN_STRUCTARRAYS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Transforms/Shader/Interface.h"

namespace llvm::vulkan {

/// The members of the array of structs that starts at the element \p First.
inline ArrayRef<shader::SignatureElement>
getStructArray(const shader::Interface &I, unsigned First) {
  unsigned End = First + 1;
  while (End != I.Signature.size() && I.Signature[End].continuesArray())
    ++End;
  return ArrayRef(I.Signature).slice(First, End - First);
}

/// Takes from \p Members those that share the step at \p Depth with the first.
inline ArrayRef<shader::SignatureElement>
takePart(ArrayRef<shader::SignatureElement> &Members, unsigned Depth) {
  auto Part = Members.take_while([&](const shader::SignatureElement &E) {
    return E.Path[Depth] == Members.front().Path[Depth];
  });
  Members = Members.drop_front(Part.size());
  return Part;
}

/// Whether the innermost array of the type of \p E is a SPIR-V matrix.
inline bool holdsMatrices(const shader::SignatureElement &E) {
  return E.MatrixRows > 1 && E.Columns > 1 &&
         E.Scalar >= shader::ScalarKind::F16;
}

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_STRUCTARRAYS_H
