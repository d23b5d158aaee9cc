//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives the bytes of the structs in LLVM's BinaryFormat/DXContainer.h.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_CONTAINER_STRUCTBYTES_H
#define LLVM_LIB_TARGET_DIRECTX_CONTAINER_STRUCTBYTES_H

#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/bit.h"
#include "llvm/BinaryFormat/DXContainer.h"

namespace llvm::directx {

/// A smaller \p Size gives an older version of the struct.
template <typename T>
StringRef getBytes(const T &Record, size_t Size = sizeof(T)) {
  static_assert(endianness::native == endianness::little);
  assert(Size <= sizeof(T) && "the struct holds every version");
  return {reinterpret_cast<const char *>(&Record), Size};
}

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_CONTAINER_STRUCTBYTES_H
