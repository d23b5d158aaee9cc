//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The outputs of a compilation, which stay in memory until it is over.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_FRONTEND_PRODUCTS_H
#define LLVM_CLANG_LIB_FRONTEND_PRODUCTS_H

#include "clang-hlsl/Compiler.h"
#include "clang/Frontend/CompilerInstance.h"
#include <deque>

namespace clang::hlsl {

using clang_hlsl::Output;
/// The state of the Compilation that holds them.
using Products = std::deque<Output>;

/// Returns the bytes, which stay where they are and may grow.
std::string &addOutput(CompilerInstance &CI, Output::KindType Kind,
                       StringRef Name, std::string Bytes = {});

/// The file of -o, or "-".
StringRef getMainOutputName(const CompilerInstance &CI);

/// The same, but empty if there is no -o and the disassembly goes to a file.
StringRef getBinaryName(const CompilerInstance &CI);

/// Adds the outputs of -Fc and -Fh, if they are asked for.
void addTextOutputs(CompilerInstance &CI, StringRef Binary, StringRef Assembly);

/// Adds the outputs of -Fd, -Fre, -Frs and -Fsh from the parts of \p Container,
/// and returns what is left for the binary.
std::string addContainerOutputs(CompilerInstance &CI, StringRef Container);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_FRONTEND_PRODUCTS_H
