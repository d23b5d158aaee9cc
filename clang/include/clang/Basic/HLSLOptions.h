//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The flags about the language that Clang's LangOptions has no place for.
///
/// The entry point's name is TargetOptions::HLSLEntry, the language version is
/// LangOptions::getHLSLVersion(), and the triple's environment is the stage. It
/// is Triple::UnknownEnvironment where the entry's attributes are to decide.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_BASIC_HLSLOPTIONS_H
#define LLVM_CLANG_BASIC_HLSLOPTIONS_H

#include <string>

namespace clang::hlsl {

struct Options {
  /// -Zpr: matrices are row-major unless the source says otherwise.
  bool RowMajor = false;
  /// -Ges: legacy syntax is an error.
  bool Strict = false;
  /// -Gec: the semantics of Direct3D 9 are system values, and uniform variables
  /// can be assigned.
  bool Legacy = false;
  /// The command line names HLSL 202x or later, where a literal without a
  /// suffix has a type of its own.
  bool TypedLiterals = false;
  /// The command line names HLSL 2021 or older, so a shader computes what DXC
  /// computes for the same target.
  bool DXCQuirks = false;
  /// -fhlsl-dxc-compat: what only DXC accepts is a warning, not an error.
  bool DXCCompat = false;
  /// -default-linkage external: a library exports all that is not static.
  bool ExportAll = false;
  /// -flegacy-macro-expansion: ## expands its operands first.
  bool LegacyMacroExpansion = false;
  /// -rootsig-define: the macro that holds the root signature.
  std::string RootSignatureMacro;
};

} // namespace clang::hlsl

#endif // LLVM_CLANG_BASIC_HLSLOPTIONS_H
