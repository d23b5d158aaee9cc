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

#include "roots.h"
#include <cstdio>

int main() {
  for (int Index = 0; Index != 8; ++Index) {
    math::FixedVector<float, 3> Roots;
    math::solve(Roots, 0.25f * Index - 1, 2 - 0.6f * Index);
    std::printf("// out:");
    for (float Root : Roots)
      std::printf(" %#.9g", Root);
    std::printf(" %d\n", Roots.size());
  }
}
