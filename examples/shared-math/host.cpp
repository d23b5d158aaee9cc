//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Prints what shader.hlsl must compute, in the form that run-shader checks.
///
//===----------------------------------------------------------------------===//

#include "complex.h"
#include <cstdio>

int main() {
  for (int Index = 0; Index != 8; ++Index) {
    math::Complex Point = math::orbit(Index);
    std::printf("// out: %#.9g %#.9g\n", Point.re, Point.im);
  }
}
