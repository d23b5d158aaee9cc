//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lists of command-line arguments.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DXCOMPILER_ARGUMENTS_H
#define LLVM_CLANG_TOOLS_DXCOMPILER_ARGUMENTS_H

#include "Object.h"
#include "llvm/ADT/ArrayRef.h"
#include <optional>
#include <string>
#include <vector>

namespace dxcompiler {

using ArgumentList = std::vector<std::string>;

/// The command line that the parameters of IDxcCompiler::Compile stand for.
/// \p Entry and \p Profile replace any `-E` and `-T` among the arguments.
/// Unset if a list has a count but no address.
std::optional<ArgumentList>
buildArguments(LPCWSTR SourceName, LPCWSTR Entry, LPCWSTR Profile,
               const LPCWSTR *Arguments, UINT32 ArgumentCount,
               const DxcDefine *Defines = nullptr, UINT32 DefineCount = 0);

Ref<IDxcCompilerArgs> createArguments(llvm::ArrayRef<std::string> Arguments);

} // namespace dxcompiler

#endif // LLVM_CLANG_TOOLS_DXCOMPILER_ARGUMENTS_H
