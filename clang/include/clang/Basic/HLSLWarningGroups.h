//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// How our warnings relate to DXC's.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_BASIC_HLSLWARNINGGROUPS_H
#define LLVM_CLANG_BASIC_HLSLWARNINGGROUPS_H

#include "clang/Basic/LLVM.h"

namespace clang::hlsl {

/// What -WX puts among the -W flags of DiagnosticOptions.
inline constexpr StringRef PromoteSharedWarnings = "error=shared-with-dxc";

/// Whether -W flags take \p Name even if no warning is in that group.
bool isReservedGroup(StringRef Name);

/// Whether the flags for the group \p Outer control our group \p Inner.
bool isWithinGroup(StringRef Inner, StringRef Outer);

/// Whether DXC warns of, or refuses, the code that a warning is about. -WX
/// makes errors of these alone, so that a build that passes with DXC passes.
bool isSharedWithDXC(unsigned DiagID);

} // namespace clang::hlsl

#endif // LLVM_CLANG_BASIC_HLSLWARNINGGROUPS_H
