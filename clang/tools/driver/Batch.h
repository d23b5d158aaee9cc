//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// clang-dxc --batch.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DRIVER_BATCH_H
#define LLVM_CLANG_TOOLS_DRIVER_BATCH_H

#include "clang/Driver/HLSLDriver.h"

namespace clang::hlsl {

/// Runs the jobs of \p Batch. Returns whether all of them succeeded.
bool runBatch(const Plan &Batch, DiagnosticsEngine &Diags);

/// Keeps all objects from here on off the ordered heap, which is for one
/// thread.
void prepareHeapForThreads();

} // namespace clang::hlsl

#endif // LLVM_CLANG_TOOLS_DRIVER_BATCH_H
