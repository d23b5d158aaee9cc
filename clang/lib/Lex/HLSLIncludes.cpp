//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds included files as DXC on Windows does.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Lex/HLSLPreprocessor.h"
#include "clang/Lex/HeaderSearch.h"
#include "clang/Lex/HeaderSearchOptions.h"
#include "clang/Lex/Preprocessor.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace clang;
namespace path = llvm::sys::path;

static std::string joinPath(StringRef Folder, StringRef Name) {
  SmallString<128> Path(Folder);
  path::append(Path, Name);
  return Path.str().str();
}

static std::string withSlashes(StringRef Path) {
  return path::convert_to_slash(Path, path::Style::windows);
}

/// Returns the folders to search, in order. An empty one is the current folder.
static SmallVector<std::string> getFolders(Preprocessor &PP,
                                           SourceLocation Loc) {
  SmallVector<std::string> Folders;
  const SourceManager &SM = PP.getSourceManager();
  while (Loc.isValid()) {
    FileID Includer = SM.getFileID(SM.getExpansionLoc(Loc));
    if (OptionalFileEntryRef File = SM.getFileEntryRefForID(Includer))
      Folders.push_back(path::parent_path(File->getName()).str());
    Loc = SM.getIncludeLoc(Includer);
  }
  for (const HeaderSearchOptions::Entry &Entry :
       PP.getHeaderSearchInfo().getHeaderSearchOpts().UserEntries)
    Folders.push_back(withSlashes(Entry.Path));
  Folders.emplace_back();
  return Folders;
}

/// Returns the paths that spell \p Path in some letter case. Each part that
/// exists as it is spelled is taken as it is.
static std::vector<std::string> findInAnyCase(llvm::vfs::FileSystem &FS,
                                              StringRef Path) {
  if (Path.empty() || FS.exists(Path))
    return {Path.str()};
  std::vector<std::string> Matches;
  StringRef Name = path::filename(Path);
  for (const std::string &Folder : findInAnyCase(FS, path::parent_path(Path))) {
    if (FS.exists(joinPath(Folder, Name))) {
      Matches.push_back(joinPath(Folder, Name));
      continue;
    }
    std::error_code Failure;
    for (auto Entry = FS.dir_begin(Folder.empty() ? "." : Folder, Failure);
         !Failure && Entry != llvm::vfs::directory_iterator();
         Entry.increment(Failure))
      if (path::filename(Entry->path()).equals_insensitive(Name))
        Matches.push_back(joinPath(Folder, path::filename(Entry->path())));
  }
  llvm::sort(Matches);
  return Matches;
}

OptionalFileEntryRef hlsl::findIncludeAsOnWindows(Preprocessor &PP,
                                                  SourceLocation NameLoc,
                                                  StringRef Name) {
  constexpr size_t MaxPathLength = 4096;
  if (Name.size() > MaxPathLength)
    return std::nullopt;
  std::string Relative = withSlashes(Name);
  SmallVector<std::string> Paths;
  for (const std::string &Folder : getFolders(PP, NameLoc))
    Paths.push_back(path::is_absolute(Relative) ? Relative
                                                : joinPath(Folder, Relative));

  FileManager &Files = PP.getFileManager();
  for (const std::string &Path : Paths)
    if (auto File = Files.getOptionalFileRef(Path, /*OpenFile=*/true))
      return File;

  for (const std::string &Path : Paths) {
    std::vector<std::string> Matches =
        findInAnyCase(Files.getVirtualFileSystem(), Path);
    if (Matches.size() > 1) {
      report(PP.getDiagnostics(), NameLoc, err_include_case_ambiguous)
          << Name << Matches[0] << Matches[1];
      return std::nullopt;
    }
    if (Matches.empty())
      continue;
    if (auto File = Files.getOptionalFileRef(Matches[0], /*OpenFile=*/true)) {
      // Clang gives this warning itself, unless there is a backslash.
      if (Name != Relative)
        report(PP.getDiagnostics(), NameLoc, warn_include_case)
            << Name << Matches[0];
      return File;
    }
  }
  return std::nullopt;
}
