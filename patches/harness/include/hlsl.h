//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Stands in for Clang's hlsl.h, which is not installed: only the type names.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_PATCHES_HARNESS_INCLUDE_HLSL_H
#define LLVM_PATCHES_HARNESS_INCLUDE_HLSL_H

#define DECLARE_SIZE(T, N)                                                     \
  typedef vector<T, N> T##N;                                                   \
  typedef matrix<T, N, 1> T##N##x1;                                            \
  typedef matrix<T, N, 2> T##N##x2;                                            \
  typedef matrix<T, N, 3> T##N##x3;                                            \
  typedef matrix<T, N, 4> T##N##x4;
#define DECLARE_SIZES(T)                                                       \
  DECLARE_SIZE(T, 1) DECLARE_SIZE(T, 2) DECLARE_SIZE(T, 3) DECLARE_SIZE(T, 4)

namespace hlsl {
typedef unsigned int uint;
typedef long int64_t;
typedef unsigned long uint64_t;
#ifdef __HLSL_ENABLE_16_BIT
typedef short int16_t;
typedef unsigned short uint16_t;
#endif

DECLARE_SIZES(bool)
DECLARE_SIZES(int)
DECLARE_SIZES(uint)
DECLARE_SIZES(half)
DECLARE_SIZES(float)
DECLARE_SIZES(double)
} // namespace hlsl

#undef DECLARE_SIZE
#undef DECLARE_SIZES

#endif // LLVM_PATCHES_HARNESS_INCLUDE_HLSL_H
