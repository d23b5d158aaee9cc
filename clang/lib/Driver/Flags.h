//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The table of flags in Flags.td, and how command lines are parsed with it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_DRIVER_FLAGS_H
#define LLVM_CLANG_LIB_DRIVER_FLAGS_H

#include "llvm/Option/ArgList.h"
#include "llvm/Option/OptTable.h"
#include "llvm/TargetParser/Triple.h"
#include <vector>

namespace clang {
class DiagnosticsEngine;
} // namespace clang

namespace clang::hlsl {

class Compilation;

enum FlagID {
  OPT_INVALID,
#define OPTION(...) LLVM_MAKE_OPT_ID(__VA_ARGS__),
#include "clang/Driver/HLSLFlags.inc"
#undef OPTION
};

/// Marks the flags that clang and clang -cc1 take too.
enum { AllModesVis = llvm::opt::DefaultVis << 1 };

const llvm::opt::OptTable &getFlagTable();

/// Parses the command line of clang-dxc, and reports the flags that are unknown
/// or of no use.
llvm::opt::InputArgList parseDXCFlags(llvm::ArrayRef<const char *> Args,
                                      DiagnosticsEngine &Diags);

/// Parses the flags of all modes, and leaves the others in \p Rest.
llvm::opt::InputArgList extractFlags(llvm::ArrayRef<const char *> Args,
                                     std::vector<const char *> &Rest,
                                     DiagnosticsEngine &Diags);

/// Reports that \p Value does not suit \p Flag, which takes \p Expected.
void reportBadValue(DiagnosticsEngine &Diags, const llvm::opt::Arg &Flag,
                    llvm::StringRef Value, llvm::StringRef Expected);

void setOptions(Compilation &C, const llvm::opt::ArgList &Flags,
                DiagnosticsEngine &Diags);

/// Gives a bare dxil or spirv its default shader model or Vulkan version.
llvm::Triple completeTriple(llvm::Triple Target);

/// Completes the options for DXIL, once the shader model and -g are known.
void setContainerOptions(Compilation &C, const llvm::opt::ArgList &Flags,
                         DiagnosticsEngine &Diags);

/// Whether \p Target has a shader model that LLVM aborts on.
bool isBeyondLLVM(const llvm::Triple &Target);

/// Whether -Gec is given, with no language version that rules it out.
bool isLegacyMode(const llvm::opt::ArgList &Flags);

/// Follows setOptions, and comes before setContainerOptions.
void setLinkOptions(Compilation &C, const llvm::Triple &Target,
                    const llvm::opt::ArgList &Flags, DiagnosticsEngine &Diags);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_DRIVER_FLAGS_H
