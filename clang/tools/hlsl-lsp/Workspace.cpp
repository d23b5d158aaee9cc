//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Chooses a command for each file, and searches and renames across files.
///
//===----------------------------------------------------------------------===//

#include "Workspace.h"
#include "clang/Basic/CharInfo.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using namespace clang::hlsl::lsp;
using llvm::lsp::URIForFile;

/// A shader may have hundreds of permutations.
static constexpr size_t MaxCommandsAFile = 16;
static constexpr size_t MaxFilesForSymbols = 50;

size_t hlsl::lsp::getOffset(StringRef Text, Position Where) {
  StringRef Rest = Text;
  Rest.consume_front("\xEF\xBB\xBF");
  for (int Line = 0; Line < Where.line && !Rest.empty(); ++Line) {
    Rest = Rest.substr(Rest.find_first_of("\r\n"));
    if (!Rest.consume_front("\r\n"))
      Rest = Rest.substr(1);
  }
  int64_t Left = Where.character;
  Rest = Rest.drop_while([&](char Byte) {
    unsigned Units = countUTF16Units(Byte);
    bool IsBefore = !isVerticalWhitespace(Byte) && (Left > 0 || Units == 0);
    Left -= Units;
    return IsBefore;
  });
  return Text.size() - Rest.size();
}

static void invalidate(Document &Doc) {
  Doc.Checks = 0;
  Doc.IsPublished = false;
}

void Workspace::noteChange(const std::string &Path) {
  for (auto &[Name, Doc] : Documents) {
    if (Name == Path)
      continue;
    if (Doc.Compiler)
      Doc.Compiler->stop();
    if (Doc.Files.count(Path))
      invalidate(Doc);
  }
}

Document &Workspace::open(const std::string &Path, Draft Opened) {
  Document &Doc = Documents[Path] = Document();
  Doc.Path = Path;
  Doc.Outward = Summary(Opened.Text);
  Drafts[Path] = std::move(Opened);
  Sources.refresh();
  noteChange(Path);
  return Doc;
}

void Workspace::edit(Document &Doc, std::string Text) {
  if (Summary Now(Text); !(Now == Doc.Outward)) {
    Doc.Outward = std::move(Now);
    Doc.Compiler.reset();
  }
  Drafts[Doc.Path].Text = std::move(Text);
  invalidate(Doc);
  noteChange(Doc.Path);
}

void Workspace::close(Document &Doc) {
  std::string Path = Doc.Path;
  Documents.erase(Path);
  Drafts.erase(Path);
  noteChange(Path);
}

void Workspace::refresh() {
  Sources.refresh();
  for (Document &Doc : llvm::make_second_range(Documents)) {
    Doc.Compiler.reset();
    invalidate(Doc);
  }
}

static int64_t getFaults(const std::optional<json::Value> &Checked) {
  const json::Object *Fields = Checked ? Checked->getAsObject() : nullptr;
  return Fields ? *Fields->getInteger("faults") : INT64_MAX;
}

/// A header is best read where it is included, since it may rely on what comes
/// before it. Of the guesses, the first with the fewest faults wins.
std::unique_ptr<Worker>
Workspace::chooseWorker(const std::string &Path,
                        std::optional<json::Value> &Checked) {
  if (std::vector<Command> Listed = Sources.getListedCommands(Path);
      !Listed.empty())
    return std::make_unique<Worker>(Path, Listed.front(), Drafts);

  Query Check = {Query::Diagnostics, readText(Drafts, Path).value_or("")};
  std::unique_ptr<Worker> Best;
  bool IsMain = Project::isMainFile(Path);
  for (bool Alone : {IsMain, !IsMain})
    for (const Command &Job : Alone ? Sources.getLoneCommands(Path)
                                    : Sources.getIncluderCommands(Path)) {
      auto Next = std::make_unique<Worker>(Path, Job, Drafts);
      std::optional<json::Value> Now = expectedToOptional(Next->ask(Check));
      if (getFaults(Now) < getFaults(Checked) || (Alone && !Best)) {
        Best = std::move(Next);
        Checked = std::move(Now);
      }
      if (getFaults(Checked) == 0)
        return Best;
    }
  return Best;
}

bool Workspace::hasChecksLeft(const Document &Doc) {
  return Doc.Checks <=
         std::clamp<size_t>(Doc.Listed.size(), 1, MaxCommandsAFile);
}

static void addDiagnostics(Document &Doc, Expected<json::Value> Checked) {
  json::Array Found;
  if (!Checked) {
    Found.push_back(json::Object{{"range", Range()},
                                 {"severity", 1},
                                 {"message", toString(Checked.takeError())},
                                 {"fixes", json::Array()}});
  } else if (json::Object *Fields = Checked->getAsObject()) {
    Found = std::move(*Fields->getArray("diagnostics"));
    for (const json::Value &File : *Fields->getArray("files"))
      Doc.Files.insert(File.getAsString()->str());
  }
  for (json::Value &Each : Found)
    if (!llvm::is_contained(Doc.Diagnostics, Each)) {
      Doc.Diagnostics.push_back(std::move(Each));
      Doc.IsPublished = false;
    }
}

void Workspace::check(Document &Doc) {
  if (Doc.Checks) {
    const Command &Job =
        Doc.Listed.empty() ? Doc.Compiler->Job : Doc.Listed[Doc.Checks - 1];
    if (auto Compiled =
            Worker(Doc.Path, Job, Drafts)
                .askWhileIdle({Query::Compilation, Drafts[Doc.Path].Text})) {
      addDiagnostics(Doc, std::move(*Compiled));
      ++Doc.Checks;
    }
    return;
  }

  Query Check = {Query::Diagnostics, Drafts[Doc.Path].Text};
  Doc.Checks = 1;
  Doc.Diagnostics.clear();
  Doc.Files.clear();
  if (std::vector<Command> Now = Sources.getListedCommands(Doc.Path);
      Now != Doc.Listed) {
    Doc.Listed = std::move(Now);
    Doc.Compiler.reset();
  }
  std::optional<json::Value> Checked;
  if (!Doc.Compiler)
    Doc.Compiler = chooseWorker(Doc.Path, Checked);
  Expected<json::Value> Result =
      Checked ? std::move(*Checked) : Doc.Compiler->ask(Check);
  if (Result && *Result == nullptr) {
    // The shader that was chosen no longer includes the file.
    Checked.reset();
    Doc.Compiler = chooseWorker(Doc.Path, Checked);
    Result = Doc.Compiler->ask(Check);
  }
  addDiagnostics(Doc, std::move(Result));
}

Expected<json::Value> Workspace::ask(Document &Doc, Query::KindType Kind,
                                     size_t Offset, StringRef Key) {
  if (!Doc.Compiler) {
    invalidate(Doc);
    check(Doc);
  }
  return Doc.Compiler->ask({Kind, Drafts[Doc.Path].Text, Offset, Key.str()});
}

std::vector<Command> Workspace::getCommands(const std::string &Path) {
  std::vector<Command> Commands = Sources.getListedCommands(Path);
  Commands.resize(std::min(Commands.size(), MaxCommandsAFile));
  if (!Commands.empty())
    return Commands;
  if (auto Open = Documents.find(Path);
      Open != Documents.end() && Open->second.Compiler)
    return {Open->second.Compiler->Job};
  std::optional<json::Value> Checked;
  return {chooseWorker(Path, Checked)->Job};
}

static Range getRange(const json::Value &Location) {
  Range Where;
  json::Path::Root Root;
  fromJSON(*Location.getAsObject()->get("range"), Where, Root);
  return Where;
}

static StringRef getURI(const json::Value &Location) {
  return *Location.getAsObject()->getString("uri");
}

Expected<json::Array> Workspace::findReferences(Document &Doc,
                                                const json::Object &Symbol) {
  std::vector<std::string> Paths = {Doc.Path};
  if (!*Symbol.getBoolean("isLocal")) {
    Sources.refresh();
    llvm::append_range(Paths, Sources.getSources());
  }

  Searched.clear();
  Unsearched.clear();
  std::set<std::string> Read;
  std::map<std::pair<std::string, Range>, json::Value> Found;
  for (const std::string &Path : Paths) {
    Query Search = {Query::References, readText(Drafts, Path).value_or(""), 0,
                    Symbol.getString("key")->str()};
    if (!StringRef(Search.Text).contains(*Symbol.getString("name")) ||
        Read.count(Path))
      continue;
    for (const Command &Job : getCommands(Path)) {
      Expected<json::Value> Answer = Worker(Path, Job, Drafts).ask(Search);
      if (!Answer)
        return Answer.takeError();
      json::Object *Fields = Answer->getAsObject();
      if (!Fields)
        continue;
      for (const json::Value &File : *Fields->getArray("inactive"))
        Unsearched.insert(File.getAsString()->str());
      if (Fields->getArray("locations")->empty())
        continue;
      Searched.push_back(Job);
      for (const json::Value &File : *Fields->getArray("files"))
        Read.insert(File.getAsString()->str());
      for (const json::Value &Each : *Fields->getArray("locations"))
        Found.insert({{getURI(Each).str(), getRange(Each)}, Each});
    }
  }
  return json::Array(llvm::make_second_range(Found));
}

static std::string getPath(const DraftMap &Drafts, StringRef URI) {
  for (const auto &[Path, Open] : Drafts)
    if (Open.URI == URI)
      return Path;
  return cantFail(URIForFile::fromURI(URI)).file().str();
}

Expected<json::Value> Workspace::rename(Document &Doc,
                                        const json::Object &Symbol,
                                        StringRef NewName) {
  if (!isValidAsciiIdentifier(NewName))
    return llvm::createStringError("'" + NewName + "' is not an identifier");
  Expected<json::Array> Locations = findReferences(Doc, Symbol);
  if (!Locations)
    return Locations.takeError();

  json::Object Changes;
  DraftMap Renamed = Drafts;
  // From the end, so that the earlier positions stay true.
  for (const json::Value &Each : llvm::reverse(*Locations)) {
    std::string URI = getURI(Each).str(), Path = getPath(Drafts, URI);
    if (!Renamed.count(Path))
      Renamed[Path] = {URI, readText(Drafts, Path).value_or("")};
    std::string &Text = Renamed[Path].Text;
    Text.replace(getOffset(Text, getRange(Each).start),
                 Symbol.getString("name")->size(), NewName);
    json::Array &Edits =
        *Changes.try_emplace(URI, json::Array()).first->second.getAsArray();
    Edits.insert(Edits.begin(), json::Object{{"range", getRange(Each)},
                                             {"newText", NewName.str()}});
  }

  // The compiler judges clashes, hidden names, keywords and missed uses alike.
  for (const Command &Job : Searched) {
    auto GetBindings = [&](const DraftMap &Texts) {
      return expectedToOptional(
          Worker(Job.File, Job, Texts)
              .ask({Query::Bindings, readText(Texts, Job.File).value_or("")}));
    };
    if (GetBindings(Drafts) != GetBindings(Renamed))
      return llvm::createStringError("renaming to '" + NewName +
                                     "' would break " + toUTF8(Job.File) +
                                     ", or change what a name means there");
  }
  return json::Object{{"changes", std::move(Changes)}};
}

void hlsl::lsp::flattenOutline(const json::Value &Outline, StringRef URI,
                               json::Array &Flat, StringRef Container) {
  if (!Outline.getAsArray())
    return;
  for (const json::Value &Each : *Outline.getAsArray()) {
    const json::Object &Symbol = *Each.getAsObject();
    Flat.push_back(json::Object{
        {"name", *Symbol.get("name")},
        {"kind", *Symbol.get("kind")},
        {"containerName", Container.str()},
        {"location", json::Object{{"uri", URI.str()},
                                  {"range", *Symbol.get("selectionRange")}}}});
    flattenOutline(*Symbol.get("children"), URI, Flat,
                   *Symbol.getString("name"));
  }
}

json::Array Workspace::findSymbols(StringRef Part) {
  json::Array Found;
  size_t Count = 0;
  for (const std::string &Path : Sources.getSources()) {
    Query Outline = {Query::Outline, readText(Drafts, Path).value_or("")};
    if (!StringRef(Outline.Text).contains_insensitive(Part))
      continue;
    if (++Count > MaxFilesForSymbols)
      break;
    json::Array All;
    if (std::optional<json::Value> Answer = expectedToOptional(
            Worker(Path, getCommands(Path).front(), Drafts).ask(Outline)))
      flattenOutline(*Answer, toURI(Drafts, Path), All);
    for (json::Value &Symbol : All)
      if (Symbol.getAsObject()->getString("name")->contains_insensitive(Part))
        Found.push_back(std::move(Symbol));
  }
  return Found;
}
