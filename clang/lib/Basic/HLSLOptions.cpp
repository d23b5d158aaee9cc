//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Holds the flags that Clang's own option structs have no place for.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLOptions.h"

using namespace clang;

hlsl::Options &hlsl::getOptions() {
  static thread_local Options Current;
  return Current;
}
