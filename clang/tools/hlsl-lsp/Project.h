//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds how a file is compiled: from a compilation database, from a file that
/// includes it, or by a guess.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_LSP_PROJECT_H
#define LLVM_CLANG_TOOLS_HLSL_LSP_PROJECT_H

#include "clang/Basic/LLVM.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Chrono.h"
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace clang::hlsl::lsp {

/// A file that the editor has open.
struct Draft {
  std::string URI;
  std::string Text;
};

/// By path. Every path in the server is absolute and has no symbolic links.
using DraftMap = std::map<std::string, Draft, std::less<>>;

std::string getRealPath(const Twine &Path, StringRef Folder = "");
/// The editor's text if it has one, else the disk's.
std::optional<std::string> readText(const DraftMap &Drafts, StringRef Path);

/// What tells a changed file from the one that was read.
struct FileStamp {
  static FileStamp get(const Twine &Path);
  bool operator==(const FileStamp &Other) const {
    return Time == Other.Time && Size == Other.Size;
  }

  llvm::sys::TimePoint<> Time;
  uint64_t Size = -1;
};

struct Command {
  bool operator==(const Command &Other) const {
    return std::tie(Folder, File, Flags, IsListed) ==
           std::tie(Other.Folder, Other.File, Other.Flags, Other.IsListed);
  }

  std::string Folder;
  std::string File;
  /// Without the program and the file.
  std::vector<std::string> Flags;
  /// A database has it for this very file, so its entry point must exist.
  bool IsListed = false;
};

/// What a file says about its flags, as far as that shows without a parser.
struct Summary {
  explicit Summary(StringRef Text = "");
  bool operator==(const Summary &Other) const {
    return std::tie(Includes, Names16BitTypes, NamesVulkan) ==
           std::tie(Other.Includes, Other.Names16BitTypes, Other.NamesVulkan);
  }

  std::vector<std::string> Includes;
  bool Names16BitTypes;
  bool NamesVulkan;
};

class Project {
public:
  explicit Project(const DraftMap &Drafts) : Drafts(Drafts) {}

  std::vector<std::string> Roots;
  /// --compile-commands-dir.
  std::string DatabaseFolder;

  /// Forgets which files there are, and which includes which.
  void refresh();

  std::vector<Command> getListedCommands(const std::string &Path);
  /// Ways to parse \p Path as a main file, the likeliest first.
  std::vector<Command> getLoneCommands(const std::string &Path);
  /// The commands of a few shaders that include \p Path.
  std::vector<Command> getIncluderCommands(const std::string &Path);

  /// The shaders under the roots or in the editor, and all that they include.
  /// Main files come first.
  std::vector<std::string> getSources();

  /// Whether \p Path has the extension of a file that is compiled by itself.
  static bool isMainFile(StringRef Path);

private:
  struct Database {
    FileStamp Stamp;
    std::vector<Command> Commands;
  };

  struct Inclusion {
    std::string File;
    /// The -I that finds it; empty if it needs none.
    std::string Folder;
  };

  const Database &readDatabase(const std::string &Path);
  std::vector<const Database *> findDatabases(StringRef Path);
  std::optional<Command> findFlagsFile(const std::string &Path);
  std::optional<Command> borrowCommand(const std::string &Path);
  Summary summarize(const std::string &Path);
  void listFiles();
  std::optional<Inclusion> resolve(StringRef Name, StringRef Includer);
  void linkIncludes();

  const DraftMap &Drafts;
  std::map<std::string, Database> Databases;
  std::map<std::string, std::pair<FileStamp, Summary>> Summaries;
  /// The files under the roots, by their names in lower case.
  std::optional<llvm::StringMap<std::vector<std::string>>> Listing;
  /// Has a key for each source.
  std::optional<std::map<std::string, std::set<std::string>>> Includers;
};

} // namespace clang::hlsl::lsp

#endif // LLVM_CLANG_TOOLS_HLSL_LSP_PROJECT_H
