//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The enumerators that TableGen would make of the series' diagnostics. Clang's
/// own table cannot grow, so Main.cpp registers them as its first custom ones.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_PATCHES_HARNESS_DIAGNOSTICS_H
#define LLVM_PATCHES_HARNESS_DIAGNOSTICS_H

#include "clang/Basic/DiagnosticIDs.h"

namespace clang::diag {
enum {
  BeforeSeries = DIAG_UPPER_LIMIT - 1,
#define SERIES_DIAGNOSTIC(Name, ...) Name,
#include "Diagnostics.def"
#undef SERIES_DIAGNOSTIC
};
} // namespace clang::diag

#endif // LLVM_PATCHES_HARNESS_DIAGNOSTICS_H
