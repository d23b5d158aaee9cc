//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the DirectX target offers to tools.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TARGET_DIRECTX_DIRECTX_H
#define LLVM_TARGET_DIRECTX_DIRECTX_H

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace llvm {
class raw_ostream;
} // namespace llvm

/// Adds the target to the TargetRegistry.
extern "C" void LLVMInitializeDirectXTarget();

namespace llvm::directx {

/// Prints the signatures, bindings and program of a DXIL container, which may
/// come from any compiler.
Error disassemble(StringRef Container, raw_ostream &OS);

} // namespace llvm::directx

#endif // LLVM_TARGET_DIRECTX_DIRECTX_H
