//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A translation unit in a worker, seen from the file that a query is about.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_LSP_UNIT_H
#define LLVM_CLANG_TOOLS_HLSL_LSP_UNIT_H

#include "Worker.h"
#include "clang/Frontend/CompilerInstance.h"
#include "llvm/Support/LSP/Protocol.h"

namespace clang {
class MacroInfo;
} // namespace clang

namespace clang::hlsl::lsp {

using llvm::lsp::Position;
using llvm::lsp::Range;

/// A source may hold any bytes, but JSON only UTF-8.
std::string toUTF8(const Twine &Text);
/// A draft keeps the editor's spelling.
std::string toURI(const DraftMap &Drafts, StringRef Path);

/// What a byte of UTF-8 adds to a column, which the protocol counts in UTF-16.
inline unsigned countUTF16Units(unsigned char Byte) {
  return Byte >= 0xF0 ? 2 : (Byte & 0xC0) != 0x80;
}

class Unit {
public:
  Unit(const std::string &Path, const Command &Job, const DraftMap &Drafts,
       Session &Served)
      : Job(Job), Question(Served.Current), Path(Path), Drafts(Drafts),
        Served(Served) {}

  [[noreturn]] void parseAndAnswer();

  ASTContext &getAST() { return CI.getASTContext(); }
  SourceManager &getSources() { return CI.getSourceManager(); }

  /// Whether the file location \p Loc lies in the query's file.
  bool isInFile(SourceLocation Loc);
  /// Empty for what is no file, such as a built-in.
  std::string getPath(SourceLocation Loc);
  std::string getURI(StringRef Name) { return toURI(Drafts, Name); }
  Position getPosition(SourceLocation Loc);
  /// Of the text in a file that \p Source is, or is expanded from.
  Range getRange(CharSourceRange Source);
  Range getRange(SourceRange Tokens) {
    return getRange(CharSourceRange::getTokenRange(Tokens));
  }
  /// The protocol's Location of a token, or null.
  json::Value getLocation(SourceLocation Token);

  /// Calls \p Emit with the target set for each entry point in turn, for as
  /// long as it returns true. Where the flags name none, the file is a library,
  /// and then each function that can only be an entry point is one.
  void forEachEntry(llvm::function_ref<bool()> Emit);

  /// Takes the entry point through the target, for the diagnostics alone.
  void compile();

  struct MacroUse {
    SourceLocation Loc;
    const IdentifierInfo *Name;
    const MacroInfo *Macro;
  };

  struct Include {
    CharSourceRange Name;
    FileEntryRef File;
  };

  const Command &Job;
  const Query &Question;
  CompilerInstance CI;
  /// Invalid if the main file turns out not to include the query's.
  FileID File;
  /// There were errors before the parser came to that file.
  bool FollowsErrors = false;
  std::vector<StoredDiagnostic> Diagnostics;
  /// Definitions too.
  std::vector<MacroUse> MacroUses;
  std::vector<Include> Includes;
  std::vector<SourceRange> InactiveRanges;

private:
  class Action;
  class Recorder;

  bool createInvocation(ArrayRef<std::string> Flags);
  void overlayDrafts();
  void loadText();
  void pauseIfPastIncludes();

  const std::string &Path;
  const DraftMap &Drafts;
  Session &Served;
  /// The query's text, and then spaces for it to grow into.
  MutableArrayRef<char> Buffer;
  OptionalFileEntryRef Entry;
  bool MayPause = true;
  llvm::DenseMap<const FileEntry *, std::string> RealPaths;
};

} // namespace clang::hlsl::lsp

#endif // LLVM_CLANG_TOOLS_HLSL_LSP_UNIT_H
