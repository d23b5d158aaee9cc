//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns a checked HLSL translation unit into shader IR.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_CODEGEN_HLSLCODEGEN_H
#define LLVM_CLANG_CODEGEN_HLSLCODEGEN_H

#include "llvm/ADT/StringRef.h"
#include <memory>
#include <vector>

namespace llvm {
class LLVMContext;
class Module;
} // namespace llvm

namespace clang {
class ASTContext;
class CodeGenOptions;
} // namespace clang

namespace clang::hlsl {

/// Emits the logical form (docs/shader-ir.md) of all that the entry points and
/// exported functions reach. Returns null after reporting errors.
///
/// Source locations cost time, so instructions get them only \p WithLocations.
std::unique_ptr<llvm::Module> emitModule(ASTContext &AST,
                                         llvm::LLVMContext &Context,
                                         const CodeGenOptions &Options,
                                         bool WithLocations);

/// Reports what emitModule would: faults in semantics, layouts and bindings,
/// and recursion. A file without the entry point passes, since it may be a
/// header.
void checkModule(ASTContext &AST);

/// The semantics that start with `SV_`.
std::vector<llvm::StringRef> getSystemValueNames();

} // namespace clang::hlsl

#endif // LLVM_CLANG_CODEGEN_HLSLCODEGEN_H
