//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Compiles HLSL inside another program. Link with ClangHLSL::Compiler.
///
///     clang_hlsl::Request Request;
///     Request.Arguments = {"-T", "cs_6_6", "-spirv", "blur.hlsl"};
///     clang_hlsl::Result Result = clang_hlsl::compile(Request);
///     if (const auto *Binary = Result.find(clang_hlsl::Output::Object))
///       load(Binary->Bytes);
///     else
///       show(Result.Log);
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_HLSL_COMPILER_H
#define LLVM_CLANG_HLSL_COMPILER_H

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace clang_hlsl {

struct Request {
  /// The command line of clang-dxc, without the program's name.
  std::vector<std::string> Arguments;
  /// The text of the input file. If it is unset, the file is read like any
  /// other. If it is set, the arguments need not name a file.
  std::optional<std::string> Source;
  /// Gives the bytes of a file, or nothing if there is none at that path. It
  /// runs on the thread that called compile, at most once for each path. If it
  /// is empty, files are read from the disk.
  std::function<std::optional<std::string>(const std::string &Path)> ReadFile;
  /// Gives the Reflection, RootSignature, Hash and PDB of a DXIL shader, where
  /// it has them, even if no flag asks for them.
  bool WantsAllParts = false;
};

struct Output {
  enum KindType {
    /// The DXIL container or SPIR-V module.
    Object,
    Assembly,      ///< -Fc
    Header,        ///< -Fh
    Preprocessed,  ///< -P
    Text,          ///< -ast-dump, -ast-print, -emit-llvm and -fcgl
    Dependencies,  ///< -M, -MD and -MF
    PDB,           ///< -Fd
    Reflection,    ///< -Fre
    RootSignature, ///< -Frs
    Hash,          ///< -Fsh
    TimeTrace,     ///< -ftime-trace
    Log,           ///< -Fe
    PrecompiledHeader
  };

  KindType Kind = Object;
  /// The file that the command line would write: "-" for standard output, and
  /// empty for none.
  std::string Name;
  std::string Bytes;
};

struct Diagnostic {
  enum SeverityType { Note, Warning, Error };

  SeverityType Severity = Error;
  std::string Message;
  /// Empty, and the line 0, if it has no place in the source.
  std::string File;
  unsigned Line = 0;
  unsigned Column = 0;
  /// Its part of the log, with the line of source.
  std::string Text;
};

struct Result {
  bool Succeeded = false;
  /// The diagnostics as the command line prints them.
  std::string Log;
  std::vector<Diagnostic> Diagnostics;
  /// Nothing is written to the disk.
  std::vector<Output> Outputs;
  /// The files that were read: those to watch for changes.
  std::vector<std::string> Files;

  /// Null if there is no such output.
  const Output *find(Output::KindType Kind) const {
    for (const Output &Each : Outputs)
      if (Each.Kind == Kind)
        return &Each;
    return nullptr;
  }
};

/// Any number of threads may call this at once, with a stack of any size. It
/// prints nothing, and throws only what ReadFile throws.
__attribute__((visibility("default"))) Result compile(const Request &Job);

} // namespace clang_hlsl

#endif // LLVM_CLANG_HLSL_COMPILER_H
