//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the disassembler shares with the reader of programs.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_READER_READPROGRAM_H
#define LLVM_LIB_TARGET_DIRECTX_READER_READPROGRAM_H

#include "llvm/Bitcode/BitcodeReader.h"

namespace llvm::directx {

/// With these, today's LLVM reads DXIL.
ParserCallbacks getBitcodeCallbacks();

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_READER_READPROGRAM_H
