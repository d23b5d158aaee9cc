//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Which functions a library exports, and under which names.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_EXPORTS_H
#define LLVM_TRANSFORMS_SHADER_EXPORTS_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"
#include <string>
#include <vector>

namespace llvm {
class Function;
class Module;
} // namespace llvm

namespace llvm::shader {

struct Interface;

/// The identifier in a mangled name such as "\1?name@@YAXXZ"; any other name as
/// it is.
inline StringRef getPlainName(StringRef Symbol) {
  return Symbol.consume_front("\1?") ? Symbol.split('@').first : Symbol;
}

/// What -exports and -export-shaders-only ask for.
class ExportList {
public:
  /// Adds `NAME[,NAME...]=FUNCTION;...`, where `FUNCTION` alone keeps its name.
  /// Returns false if \p Text is malformed.
  bool add(StringRef Text);

  bool ShadersOnly = false;

  bool empty() const { return Exports.empty(); }
  /// Whether the list names \p Symbol, in its plain or its mangled form.
  bool names(StringRef Symbol) const;
  /// Whether a function that would be exported without these flags still is.
  bool keeps(StringRef Symbol, bool IsShader) const {
    return (IsShader || !ShadersOnly) && (empty() || names(Symbol));
  }

  /// Renames the external functions of \p M, and copies those that have several
  /// names. \p OnCopy learns of each copy.
  Error rename(Module &M, Interface &Shader,
               function_ref<void(Function &From, Function &To)> OnCopy) const;

private:
  struct Export {
    std::string Function;
    std::string Name;

    bool matches(StringRef Symbol) const {
      return Function == Symbol || Function == getPlainName(Symbol);
    }
  };

  std::vector<Export> Exports;
};

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_EXPORTS_H
