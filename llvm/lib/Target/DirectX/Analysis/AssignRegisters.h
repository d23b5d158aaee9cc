//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives registers to the resources that the source leaves unbound.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_ANALYSIS_ASSIGNREGISTERS_H
#define LLVM_LIB_TARGET_DIRECTX_ANALYSIS_ASSIGNREGISTERS_H

#include "llvm/Transforms/Shader/Interface.h"

namespace llvm::directx {

/// The indices of the resources in the order in which DXC numbers and binds
/// them, which puts texture buffers last.
std::vector<unsigned> getBindingOrder(const shader::Interface &I);

/// Gives a register to each resource that is \p Used and has none, as DXC
/// does. Returns the index of one that finds no
/// room or, if it has a Binding, that overlaps an earlier one.
std::optional<unsigned> assignRegisters(shader::Interface &I,
                                        ArrayRef<bool> Used);

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_ANALYSIS_ASSIGNREGISTERS_H
