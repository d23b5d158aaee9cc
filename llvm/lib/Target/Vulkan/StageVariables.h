//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The inputs and outputs of a stage as LLVM globals.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_STAGEVARIABLES_H
#define LLVM_LIB_TARGET_VULKAN_STAGEVARIABLES_H

#include "llvm/ADT/StringRef.h"

namespace llvm::vulkan {

constexpr unsigned InputAddressSpace = 7;
constexpr unsigned OutputAddressSpace = 8;

/// The attributes of such a global.
namespace StageAttribute {
/// The name of the function that it belongs to.
constexpr StringLiteral Entry = "entry";
/// The name in SPIR-V, which need not be unique.
constexpr StringLiteral Name = "name";
constexpr StringLiteral Semantic = "semantic";
/// Its integers are signed.
constexpr StringLiteral Signed = "signed";
/// Its innermost array is a matrix.
constexpr StringLiteral Matrix = "matrix";
/// It is an array of structs, whose members are the elements of the signature
/// from this index on.
constexpr StringLiteral FirstElement = "first-element";
/// The index of the element of the signature whose decorations it has.
constexpr StringLiteral DecoratedElement = "decorated-element";
} // namespace StageAttribute

/// On an address in an array of structs: the member's integers are signed.
constexpr StringLiteral SignedMemberMetadata = "spirv.signed";

/// Attached once for each decoration: its number, then its operands.
constexpr StringLiteral DecorationMetadata = "spirv.decoration";

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_STAGEVARIABLES_H
