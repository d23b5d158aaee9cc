//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes the body of a function as LLVM 3.7 bitcode.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_BITCODE_FUNCTIONWRITER_H
#define LLVM_LIB_TARGET_DIRECTX_BITCODE_FUNCTIONWRITER_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/Alignment.h"

namespace llvm {
class BitstreamWriter;
class Function;
} // namespace llvm

namespace llvm::directx {

class Numbering;

using Record = SmallVector<uint64_t, 32>;

/// The width of abbreviation IDs, in every block.
constexpr unsigned AbbreviationWidth = 3;

/// Moves the sign to the lowest bit, so that small numbers stay short.
inline uint64_t encodeSigned(int64_t Number) {
  uint64_t Bits = Number;
  return Number >= 0 ? Bits << 1 : -Bits << 1 | 1;
}

void writeFunction(BitstreamWriter &Stream, Numbering &Numbers,
                   const Function &F);

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_BITCODE_FUNCTIONWRITER_H
