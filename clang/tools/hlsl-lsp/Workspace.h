//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The open files, each with its command, its worker and its diagnostics, and
/// the searches that go through other files.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_LSP_WORKSPACE_H
#define LLVM_CLANG_TOOLS_HLSL_LSP_WORKSPACE_H

#include "Unit.h"

namespace clang::hlsl::lsp {

/// The byte of \p Text at \p Where, or the end of that line or of the text.
size_t getOffset(StringRef Text, Position Where);

struct Document {
  std::string Path;
  std::optional<int64_t> Version;
  Summary Outward;
  /// Null until a command has been chosen.
  std::unique_ptr<Worker> Compiler;
  /// Of the database, as they were at that choice.
  std::vector<Command> Listed;
  /// How many checks the text has had. The first is quick, and each later one
  /// compiles it with one of its commands.
  size_t Checks = 0;
  /// Whether the editor has seen the diagnostics.
  bool IsPublished = false;
  /// Each with its fixes.
  json::Array Diagnostics;
  std::set<std::string> Files;
};

class Workspace {
public:
  Document &open(const std::string &Path, Draft Opened);
  void edit(Document &Doc, std::string Text);
  void close(Document &Doc);
  /// Files or flags on the disk may have changed.
  void refresh();

  static bool hasChecksLeft(const Document &Doc);
  /// Makes the next check. A message from the editor puts off any but the
  /// first.
  void check(Document &Doc);

  Expected<json::Value> ask(Document &Doc, Query::KindType Kind,
                            size_t Offset = 0, StringRef Key = "");

  /// \p Symbol is an answer to Query::Symbol. The locations have
  /// "isDeclaration".
  Expected<json::Array> findReferences(Document &Doc,
                                       const json::Object &Symbol);
  /// A WorkspaceEdit.
  Expected<json::Value> rename(Document &Doc, const json::Object &Symbol,
                               StringRef NewName);
  json::Array findSymbols(StringRef Part);

  DraftMap Drafts;
  Project Sources{Drafts};
  std::map<std::string, Document> Documents;
  /// The files in which the last search has met the name in lines that `#if`
  /// leaves out.
  std::set<std::string> Unsearched;

private:
  void noteChange(const std::string &Path);
  /// Also gives the diagnostics, if choosing has made them.
  std::unique_ptr<Worker> chooseWorker(const std::string &Path,
                                       std::optional<json::Value> &Checked);
  std::vector<Command> getCommands(const std::string &Path);

  /// The commands by which the last search has found references.
  std::vector<Command> Searched;
};

/// Adds the tree \p Outline to \p Flat as SymbolInformation.
void flattenOutline(const json::Value &Outline, StringRef URI,
                    json::Array &Flat, StringRef Container = "");

} // namespace clang::hlsl::lsp

#endif // LLVM_CLANG_TOOLS_HLSL_LSP_WORKSPACE_H
