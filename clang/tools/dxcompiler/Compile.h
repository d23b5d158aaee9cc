//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs the compiler, and puts what it gives in the terms of DXC's interfaces.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DXCOMPILER_COMPILE_H
#define LLVM_CLANG_TOOLS_DXCOMPILER_COMPILE_H

#include "Arguments.h"
#include "Result.h"
#include "clang-hlsl/Compiler.h"

namespace dxcompiler {

Ref<Result> runCompiler(clang_hlsl::Request Job);

} // namespace dxcompiler

#endif // LLVM_CLANG_TOOLS_DXCOMPILER_COMPILE_H
