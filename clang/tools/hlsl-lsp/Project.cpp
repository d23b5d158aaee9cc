//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads compilation databases, and follows includes through a workspace.
///
//===----------------------------------------------------------------------===//

#include "Project.h"
#include "clang/Basic/HLSLSourceFiles.h"
#include "clang/Tooling/JSONCompilationDatabase.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/StringSaver.h"
#include <deque>

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::lsp;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

using PathSet = llvm::SetVector<std::string, std::deque<std::string>,
                                std::set<std::string>>;

/// The root may be a home folder.
static constexpr unsigned MaxListedFiles = 100'000;
static constexpr unsigned MaxIncluders = 4;

std::string lsp::getRealPath(const Twine &Path, StringRef Folder) {
  SmallString<256> Absolute, Real;
  Path.toVector(Absolute);
  if (Folder.empty())
    fs::make_absolute(Absolute);
  else
    path::make_absolute(Folder, Absolute);
  if (!fs::real_path(Absolute, Real))
    return Real.str().str();
  // A new file is not on the disk yet.
  if (fs::real_path(path::parent_path(Absolute), Real))
    return Absolute.str().str();
  path::append(Real, path::filename(Absolute));
  return Real.str().str();
}

std::optional<std::string> lsp::readText(const DraftMap &Drafts,
                                         StringRef Path) {
  if (auto Open = Drafts.find(Path); Open != Drafts.end())
    return Open->second.Text;
  if (!fs::is_regular_file(Path))
    return std::nullopt;
  auto File = llvm::MemoryBuffer::getFile(Path);
  if (File)
    File = decodeSource(std::move(*File));
  if (!File)
    return std::nullopt;
  return (*File)->getBuffer().str();
}

FileStamp FileStamp::get(const Twine &Path) {
  fs::file_status Status;
  if (fs::status(Path, Status))
    return {};
  return {Status.getLastModificationTime(), Status.getSize()};
}

Summary::Summary(StringRef Text)
    : Names16BitTypes(Text.contains("int16_t") || Text.contains("float16_t")),
      NamesVulkan(Text.contains("vk::") || Text.contains("SubpassInput")) {
  Text.consume_front("\xEF\xBB\xBF");
  for (StringRef Line : llvm::split(Text, '\n')) {
    auto Take = [&](StringRef Word) {
      Line = Line.ltrim();
      return Line.consume_front(Word);
    };
    if (!Take("#") || !Take("include") || !(Take("\"") || Take("<")))
      continue;
    if (size_t End = Line.find_first_of("\">"); End != StringRef::npos)
      Includes.push_back(
          path::convert_to_slash(Line.take_front(End), path::Style::windows));
  }
}

bool Project::isMainFile(StringRef Path) {
  return Path.ends_with_insensitive(".hlsl") ||
         Path.ends_with_insensitive(".fx");
}

static bool isShaderSource(StringRef Path) {
  return Project::isMainFile(Path) || Path.ends_with_insensitive(".hlsli") ||
         Path.ends_with_insensitive(".fxh");
}

static bool comesFirst(StringRef A, StringRef B) {
  return std::pair(!Project::isMainFile(A), A) <
         std::pair(!Project::isMainFile(B), B);
}

static SmallVector<StringRef> getAncestors(StringRef Path) {
  SmallVector<StringRef> Folders;
  while (!(Path = path::parent_path(Path)).empty())
    Folders.push_back(Path);
  return Folders;
}

/// The first of those that share the most with \p Path.
template <typename RangeT, typename GetterT>
static auto findNearest(const RangeT &Items, StringRef Path, GetterT GetPath) {
  auto Shared = [&](const auto &Item) {
    return llvm::mismatch(Path, GetPath(Item)).first - Path.begin();
  };
  return llvm::max_element(Items, [&](const auto &A, const auto &B) {
    return Shared(A) < Shared(B);
  });
}

void Project::refresh() {
  Listing.reset();
  Includers.reset();
}

/// Opens response files, and leaves out the file itself.
static Command makeCommand(StringRef Folder, const std::string &File,
                           ArrayRef<std::string> Words) {
  SmallVector<const char *> Expanded;
  for (const std::string &Word : Words)
    Expanded.push_back(Word.c_str());
  llvm::BumpPtrAllocator Strings;
  // The driver reports a response file that is left.
  consumeError(
      llvm::cl::ExpansionContext(Strings, llvm::cl::TokenizeWindowsCommandLine)
          .setCurrentDir(Folder)
          .expandResponseFiles(Expanded));
  Command Result = {Folder.str(), File, {}};
  for (StringRef Word : Expanded)
    if (!Word.empty() && Word != "--" &&
        (Word.starts_with("-") || getRealPath(Word, Folder) != File))
      Result.Flags.push_back(Word.str());
  return Result;
}

const Project::Database &Project::readDatabase(const std::string &Path) {
  Database &Known = Databases[Path];
  FileStamp Now = FileStamp::get(Path);
  if (Known.Stamp == Now)
    return Known;
  Known = {Now, {}};
  std::string Fault;
  auto Parsed = tooling::JSONCompilationDatabase::loadFromFile(
      Path, Fault, tooling::JSONCommandLineSyntax::Gnu);
  if (!Parsed) {
    llvm::errs() << "hlsl-lsp: " << Path << ": " << Fault << '\n';
    return Known;
  }
  for (const tooling::CompileCommand &Entry : Parsed->getAllCompileCommands()) {
    ArrayRef<std::string> Words = Entry.CommandLine;
    // The database may be that of the C++ code too.
    if (Words.empty() || !(isShaderSource(Entry.Filename) ||
                           path::filename(Words[0]).contains("dxc")))
      continue;
    std::string Folder = getRealPath(Entry.Directory, path::parent_path(Path));
    Known.Commands.push_back(makeCommand(
        Folder, getRealPath(Entry.Filename, Folder), Words.drop_front()));
    Known.Commands.back().IsListed = true;
  }
  return Known;
}

std::vector<const Project::Database *> Project::findDatabases(StringRef Path) {
  SmallVector<StringRef> Folders = getAncestors(Path);
  if (!DatabaseFolder.empty())
    Folders = {DatabaseFolder};
  std::vector<const Database *> Found;
  for (StringRef Folder : Folders)
    for (StringRef Below : {"", "/hlsl", "/build", "/build/hlsl"})
      if (std::string File = (Folder + Below + "/compile_commands.json").str();
          fs::is_regular_file(File))
        Found.push_back(&readDatabase(File));
  return Found;
}

std::vector<Command> Project::getListedCommands(const std::string &Path) {
  std::vector<Command> Found;
  for (const Database *Each : findDatabases(Path)) {
    for (const Command &Listed : Each->Commands)
      if (Listed.File == Path)
        Found.push_back(Listed);
    if (!Found.empty())
      break;
  }
  return Found;
}

/// clangd's has one argument a line, but `-T ps_6_6` on one line is common.
std::optional<Command> Project::findFlagsFile(const std::string &Path) {
  for (StringRef Folder : getAncestors(Path)) {
    std::optional<std::string> Text =
        readText({}, (Folder + "/compile_flags.txt").str());
    if (!Text)
      continue;
    std::vector<std::string> Words;
    for (StringRef Line : llvm::split(*Text, '\n')) {
      Line = Line.trim();
      bool IsOneWord =
          !Line.starts_with("-") ||
          (Line.size() > 2 && Line[2] != ' ' && !Line.contains(" -") &&
           (Line.starts_with("-D") || Line.starts_with("-I")));
      llvm::BumpPtrAllocator Strings;
      llvm::StringSaver Saver(Strings);
      SmallVector<const char *> Parts;
      llvm::cl::TokenizeWindowsCommandLine(Line, Saver, Parts);
      if (!IsOneWord)
        llvm::append_range(Words, Parts);
      else if (!Line.starts_with("#"))
        Words.push_back(Line.str());
    }
    return makeCommand(Folder, Path, Words);
  }
  return std::nullopt;
}

/// A new file is likely to be compiled as its neighbours, at some other stage.
std::optional<Command> Project::borrowCommand(const std::string &Path) {
  for (const Database *Each : findDatabases(Path)) {
    if (Each->Commands.empty())
      continue;
    Command Result = *findNearest(Each->Commands, Path, [](const Command &C) {
      return StringRef(C.File);
    });
    Result.File = Path;
    Result.IsListed = false;
    llvm::append_values(Result.Flags, "-T", "lib_6_8");
    return Result;
  }
  return std::nullopt;
}

Summary Project::summarize(const std::string &Path) {
  if (auto Open = Drafts.find(Path); Open != Drafts.end())
    return Summary(Open->second.Text);
  auto &[Stamp, Known] = Summaries[Path];
  if (FileStamp Now = FileStamp::get(Path); !(Now == Stamp)) {
    Stamp = Now;
    Known = Summary(readText(Drafts, Path).value_or(""));
  }
  return Known;
}

void Project::listFiles() {
  if (Listing)
    return;
  Listing.emplace();
  auto Add = [&](const std::string &File) {
    (*Listing)[path::filename(File).lower()].push_back(File);
  };
  // Each folder, and whether to go below it. Outside the roots, a file has
  // only its neighbours.
  std::deque<std::pair<std::string, bool>> Folders;
  for (const std::string &Root : Roots)
    Folders.emplace_back(Root, true);
  for (const auto &[File, Open] : Drafts) {
    Folders.emplace_back(path::parent_path(File), false);
    Add(File);
  }
  for (unsigned Count = 0; !Folders.empty(); Folders.pop_front()) {
    std::error_code Fault;
    for (fs::directory_iterator Entry(Folders.front().first, Fault,
                                      /*follow_symlinks=*/false),
         End;
         !Fault && Entry != End && ++Count < MaxListedFiles;
         Entry.increment(Fault)) {
      if (path::filename(Entry->path()).starts_with("."))
        continue;
      if (Entry->type() != fs::file_type::directory_file)
        Add(Entry->path());
      else if (Folders.front().second)
        Folders.emplace_back(Entry->path(), true);
    }
  }
  for (auto &Named : *Listing)
    llvm::sort(Named.second);
}

std::optional<Project::Inclusion> Project::resolve(StringRef Name,
                                                   StringRef Includer) {
  for (auto [Distance, Folder] : llvm::enumerate(getAncestors(Includer)))
    if (std::string File = (Folder + "/" + Name).str();
        fs::is_regular_file(File) || Drafts.count(File))
      return Inclusion{getRealPath(File), Distance ? Folder.str() : ""};

  listFiles();
  while (Name.consume_front("../") || Name.consume_front("./"))
    ;
  std::vector<std::string> Files =
      Listing->lookup(path::filename(Name).lower());
  llvm::erase_if(Files, [&](StringRef File) {
    return !File.ends_with_insensitive(("/" + Name).str());
  });
  if (Files.empty())
    return std::nullopt;
  StringRef File =
      *findNearest(Files, Includer, [](StringRef Each) { return Each; });
  return Inclusion{getRealPath(File), File.drop_back(Name.size()).str()};
}

std::vector<Command> Project::getLoneCommands(const std::string &Path) {
  if (std::optional<Command> Given = findFlagsFile(Path))
    return {*Given};

  PathSet Files, Folders;
  bool Names16BitTypes = false, NamesVulkan = false;
  Files.insert(Path);
  for (size_t I = 0; I != Files.size(); ++I) {
    Summary Each = summarize(Files[I]);
    Names16BitTypes |= Each.Names16BitTypes;
    NamesVulkan |= Each.NamesVulkan;
    for (StringRef Name : Each.Includes)
      if (std::optional<Inclusion> Found = resolve(Name, Files[I])) {
        Files.insert(Found->File);
        Folders.insert(Found->Folder);
      }
  }

  std::vector<Command> Commands;
  if (std::optional<Command> Borrowed = borrowCommand(Path))
    Commands.push_back(*Borrowed);
  Command Guess = {path::parent_path(Path).str(), Path, {}};
  for (const std::string &Folder : Folders)
    if (!Folder.empty())
      llvm::append_values(Guess.Flags, "-I", Folder);
  if (Names16BitTypes)
    Guess.Flags.push_back("-enable-16bit-types");
  Commands.push_back(Guess);
  if (NamesVulkan) {
    llvm::append_values(Guess.Flags, "-spirv", "-fspv-target-env=vulkan1.3");
    Commands.push_back(Guess);
  }
  return Commands;
}

void Project::linkIncludes() {
  if (Includers)
    return;
  Includers.emplace();
  listFiles();
  PathSet Files;
  for (const auto &Named : *Listing)
    if (isShaderSource(Named.first()))
      for (const std::string &File : Named.second)
        Files.insert(getRealPath(File));
  for (const auto &[File, Open] : Drafts) {
    Files.insert(File);
    for (const Database *Each : findDatabases(File))
      for (const Command &Listed : Each->Commands)
        Files.insert(Listed.File);
  }
  for (size_t I = 0; I != Files.size(); ++I) {
    (*Includers)[Files[I]];
    for (StringRef Name : summarize(Files[I]).Includes)
      if (std::optional<Inclusion> Found = resolve(Name, Files[I])) {
        Files.insert(Found->File);
        (*Includers)[Found->File].insert(Files[I]);
      }
  }
}

std::vector<std::string> Project::getSources() {
  linkIncludes();
  auto Paths = llvm::make_first_range(*Includers);
  std::vector<std::string> Sorted(Paths.begin(), Paths.end());
  llvm::sort(Sorted, comesFirst);
  return Sorted;
}

std::vector<Command> Project::getIncluderCommands(const std::string &Path) {
  linkIncludes();
  std::vector<Command> Listed;
  std::vector<std::string> Others;
  PathSet Files;
  Files.insert(Path);
  for (size_t I = 0; I != Files.size() && Listed.size() < MaxIncluders; ++I) {
    const std::set<std::string> &Direct = (*Includers)[Files[I]];
    Files.insert_range(Direct);
    if (I == 0)
      continue;
    if (std::vector<Command> Own = getListedCommands(Files[I]); !Own.empty())
      Listed.push_back(Own.front());
    else if (Direct.empty())
      Others.push_back(Files[I]);
  }
  llvm::sort(Others, comesFirst);
  for (const std::string &File : Others)
    if (Listed.size() < MaxIncluders)
      llvm::append_range(Listed, getLoneCommands(File));
  return Listed;
}
