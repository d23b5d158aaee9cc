//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Enough of HLSL's library in C++ for the host to run a generated shader.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_UTILS_GENERATORS_HOST_H
#define LLVM_UTILS_GENERATORS_HOST_H

#include <cstdio>
#include <utility>

#define groupshared
#define hlsl_device
#define hlsl_constant

namespace hlsl = std;

// NOLINTBEGIN(readability-identifier-naming): these are HLSL's names.
using uint = unsigned;
struct uint4 {
  uint x, y, z, w;
};
// NOLINTEND(readability-identifier-naming)

inline void InterlockedAdd(uint &To, uint Value) { To += Value; }

/// 64 words that count up from 100 times the register; u1 is zeroed.
template <typename T> struct Buffer {
  explicit Buffer(uint Register) {
    for (uint I = 0; I != 64; ++I)
      Words[I] = Register == 1 ? 0 : (100 * Register) + I;
  }
  T &operator[](uint Index) { return reinterpret_cast<T *>(Words)[Index]; }
  void print(const char *Directive) const {
    std::printf("// %s:", Directive);
    for (uint Word : Words)
      std::printf(" %u", Word);
    std::printf("\n");
  }

  uint Words[64];
};

#endif // LLVM_UTILS_GENERATORS_HOST_H
