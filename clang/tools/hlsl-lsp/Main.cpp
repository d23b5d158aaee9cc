//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The entry point of hlsl-lsp, and its side of the Language Server Protocol.
///
//===----------------------------------------------------------------------===//

#include "Answers.h"
#include "Workspace.h"
#include "clang/Basic/CharInfo.h"
#include "clang/Process/HLSLProcess.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/LSP/Transport.h"
#include "llvm/Support/xxhash.h"
#include <poll.h>
#include <unistd.h>

using namespace clang;
using namespace clang::hlsl::lsp;
using llvm::lsp::ErrorCode;
using llvm::lsp::URIForFile;

static constexpr llvm::StringLiteral Usage =
    R"(usage: hlsl-lsp [--compile-commands-dir=FOLDER]

A language server for HLSL. An editor starts it, and talks to it through the
standard streams.

  --compile-commands-dir=FOLDER  Where compile_commands.json is. By default it
                                 is looked for above each file.
)";

/// Whole compilations wait for a pause in the typing.
static constexpr int PauseMilliseconds = 300;
/// A request for completion follows its edit at once, and should not wait for a
/// check.
static constexpr int BurstMilliseconds = 1;

namespace {

/// It handles one message at a time, and checks files while none is waiting.
class Server {
public:
  /// Returns the exit code.
  int run();

  Workspace Files;

private:
  void reply(const json::Value &Id, Expected<json::Value> Result);
  void checkWhileIdle();
  void publish(Document &Doc);
  Document *findDocument(const json::Object &Params);
  void handleNotification(StringRef Method, const json::Object &Params);
  void change(Document &Doc, const json::Object &Params);
  Expected<json::Value> handleRequest(StringRef Method,
                                      const json::Object &Params);
  json::Value initialize(const json::Object &Params);
  json::Value listFixes(Document &Doc, const json::Object &Params);
  Expected<json::Value> hover(Document &Doc, size_t Offset);
  Expected<json::Value> handleSymbolRequest(StringRef Method, Document &Doc,
                                            size_t Offset,
                                            const json::Object &Params);

  llvm::lsp::JSONTransport Transport{stdin, llvm::outs()};
  /// The file that was edited last is checked first.
  std::string Edited;
  bool IsInitialized = false;
  bool IsShutDown = false;
  bool WantsOutlineTree = false;
};

} // namespace

static llvm::Error refuse(ErrorCode Code, const Twine &Message) {
  return llvm::make_error<llvm::lsp::LSPError>(Message.str(), Code);
}

/// The field at the end of the dotted \p Path, if it is there and is a T.
template <typename T>
static std::optional<T> getField(const json::Object &Fields, StringRef Path) {
  auto [First, Rest] = Path.split('.');
  const json::Value *Value = Fields.get(First);
  if (!Value)
    return std::nullopt;
  if (!Rest.empty())
    return Value->getAsObject() ? getField<T>(*Value->getAsObject(), Rest)
                                : std::nullopt;
  T Result;
  json::Path::Root Root;
  return fromJSON(*Value, Result, Root) ? std::optional(Result) : std::nullopt;
}

static SmallVector<const json::Object *> getObjects(const json::Object &Fields,
                                                    StringRef Name) {
  SmallVector<const json::Object *> Objects;
  if (const json::Array *List = Fields.getArray(Name))
    for (const json::Value &Each : *List)
      if (const json::Object *Object = Each.getAsObject())
        Objects.push_back(Object);
  return Objects;
}

/// A buffer that has never been saved gets a name in the working folder.
static std::string toPath(StringRef URI) {
  if (std::optional<URIForFile> File =
          expectedToOptional(URIForFile::fromURI(URI)))
    return getRealPath(File->file());
  return getRealPath("untitled-" + llvm::utohexstr(llvm::xxh3_64bits(URI)) +
                     ".hlsl");
}

json::Value Server::initialize(const json::Object &Params) {
  IsInitialized = true;
  WantsOutlineTree =
      getField<bool>(Params, "capabilities.textDocument.documentSymbol."
                             "hierarchicalDocumentSymbolSupport")
          .value_or(false);
  std::vector<std::string> &Roots = Files.Sources.Roots;
  for (const json::Object *Folder : getObjects(Params, "workspaceFolders"))
    if (std::optional<StringRef> URI = Folder->getString("uri"))
      Roots.push_back(toPath(*URI));
  if (std::optional<StringRef> URI = Params.getString("rootUri");
      URI && Roots.empty())
    Roots.push_back(toPath(*URI));

  constexpr int Incremental = 2;
  json::Object Capabilities{
      {"textDocumentSync", json::Object{{"openClose", true},
                                        {"change", Incremental},
                                        {"save", true}}},
      {"completionProvider",
       json::Object{{"triggerCharacters", {".", ":", "[", "\"", "/"}}}},
      {"signatureHelpProvider",
       json::Object{{"triggerCharacters", {"(", ","}}}},
      {"renameProvider", json::Object{{"prepareProvider", true}}},
      {"semanticTokensProvider",
       json::Object{{"legend", getColorLegend()}, {"full", true}}}};
  for (StringRef Name :
       {"codeAction", "definition", "documentHighlight", "documentSymbol",
        "hover", "references", "workspaceSymbol"})
    Capabilities[(Name + "Provider").str()] = true;
  return json::Object{{"capabilities", std::move(Capabilities)},
                      {"serverInfo", json::Object{{"name", "hlsl-lsp"},
                                                  {"version", HLSL_VERSION}}}};
}

Document *Server::findDocument(const json::Object &Params) {
  auto URI = getField<std::string>(Params, "textDocument.uri");
  auto Found = Files.Documents.find(URI ? toPath(*URI) : "");
  return Found == Files.Documents.end() ? nullptr : &Found->second;
}

static json::Value withoutFixes(json::Value Diagnostic) {
  Diagnostic.getAsObject()->erase("fixes");
  return Diagnostic;
}

void Server::publish(Document &Doc) {
  json::Object Params{{"uri", toURI(Files.Drafts, Doc.Path)},
                      {"diagnostics", json::Array(llvm::map_range(
                                          Doc.Diagnostics, withoutFixes))}};
  if (Doc.Version)
    Params["version"] = *Doc.Version;
  Transport.notify("textDocument/publishDiagnostics", std::move(Params));
  Doc.IsPublished = true;
}

void Server::change(Document &Doc, const json::Object &Params) {
  std::string Text = Files.Drafts[Doc.Path].Text;
  for (const json::Object *Change : getObjects(Params, "contentChanges")) {
    StringRef New = Change->getString("text").value_or("");
    if (std::optional<Range> Old = getField<Range>(*Change, "range")) {
      size_t Start = getOffset(Text, Old->start);
      Text.replace(Start, std::max(getOffset(Text, Old->end), Start) - Start,
                   New);
    } else {
      Text = New;
    }
  }
  Files.edit(Doc, std::move(Text));
}

void Server::handleNotification(StringRef Method, const json::Object &Params) {
  Document *Doc = findDocument(Params);
  if (Method == "textDocument/didSave" ||
      Method == "workspace/didChangeWatchedFiles")
    return Files.refresh();
  if (Doc && Method == "textDocument/didClose") {
    Doc->Diagnostics.clear();
    publish(*Doc);
    return Files.close(*Doc);
  }

  auto URI = getField<std::string>(Params, "textDocument.uri");
  auto Text = getField<std::string>(Params, "textDocument.text");
  if (URI && Text && Method == "textDocument/didOpen")
    Doc = &Files.open(toPath(*URI), {*URI, *Text});
  else if (Doc && Method == "textDocument/didChange")
    change(*Doc, Params);
  else
    return;
  Doc->Version = getField<int64_t>(Params, "textDocument.version");
  Edited = Doc->Path;
}

json::Value Server::listFixes(Document &Doc, const json::Object &Params) {
  if (Doc.Checks == 0)
    Files.check(Doc);
  Range Asked = getField<Range>(Params, "range").value_or(Range());
  json::Array Actions;
  for (const json::Value &Each : Doc.Diagnostics) {
    Range Where = *getField<Range>(*Each.getAsObject(), "range");
    if (Where.end.line < Asked.start.line || Asked.end.line < Where.start.line)
      continue;
    for (const json::Object *Fix : getObjects(*Each.getAsObject(), "fixes"))
      Actions.push_back(json::Object{
          {"title", *Fix->get("title")},
          {"kind", "quickfix"},
          {"diagnostics", json::Array{withoutFixes(Each)}},
          {"edit",
           json::Object{{"changes", json::Object{{toURI(Files.Drafts, Doc.Path),
                                                  *Fix->get("edits")}}}}}});
  }
  return Actions;
}

Expected<json::Value> Server::hover(Document &Doc, size_t Offset) {
  Expected<json::Value> Answer = Files.ask(Doc, Query::Hover, Offset);
  json::Object *Fields = Answer ? Answer->getAsObject() : nullptr;
  if (!Fields || !Fields->get("placementOf"))
    return Answer;
  Expected<json::Value> Place =
      Files.ask(Doc, Query::Placement, 0, *Fields->getString("placementOf"));
  if (!Place)
    return Place;
  Fields->erase("placementOf");
  json::Value &Text = (*Fields->getObject("contents"))["value"];
  if (StringRef More = Place->getAsString().value_or(""); !More.empty())
    Text = (*Text.getAsString() + "\n\n" + More).str();
  return Answer;
}

Expected<json::Value> Server::handleSymbolRequest(StringRef Method,
                                                  Document &Doc, size_t Offset,
                                                  const json::Object &Params) {
  Expected<json::Value> Answer = Files.ask(Doc, Query::Symbol, Offset);
  if (!Answer || *Answer == nullptr)
    return Answer;
  const json::Object &Symbol = *Answer->getAsObject();
  if (Method != "references" && !*Symbol.getBoolean("isOwn"))
    return refuse(ErrorCode::RequestFailed,
                  "'" + *Symbol.getString("name") +
                      "' is built in, or put together by a macro");
  if (Method == "prepareRename")
    return *Symbol.get("range");
  if (Method == "rename") {
    Expected<json::Value> Edit =
        Files.rename(Doc, Symbol, Params.getString("newName").value_or(""));
    constexpr int Warning = 2;
    if (Edit && !Files.Unsearched.empty())
      Transport.notify(
          "window/showMessage",
          json::Object{{"type", Warning},
                       {"message",
                        "'" + Symbol.getString("name")->str() +
                            "' may be left in lines that #if leaves out, in " +
                            llvm::join(Files.Unsearched, ", ")}});
    return Edit;
  }

  Expected<json::Array> All = Files.findReferences(Doc, Symbol);
  if (!All)
    return All.takeError();
  bool WantsDeclarations =
      getField<bool>(Params, "context.includeDeclaration").value_or(true);
  json::Array Wanted;
  for (json::Value &Each : *All) {
    bool IsDeclaration = *Each.getAsObject()->getBoolean("isDeclaration");
    Each.getAsObject()->erase("isDeclaration");
    if (WantsDeclarations || !IsDeclaration)
      Wanted.push_back(std::move(Each));
  }
  return Wanted;
}

/// Whether a character that was just typed calls for a list. Most brackets,
/// colons, quotes and slashes are operators or strings.
static bool invitesCompletion(StringRef Before) {
  StringRef Line = Before.substr(Before.find_last_of("\r\n") + 1).ltrim();
  if (Line.ends_with("\"") || Line.ends_with("/"))
    return Line.consume_front("#") && Line.ltrim().starts_with("include");
  if (Line.ends_with("["))
    return !Line.rtrim('[').size() || Line.rtrim("[ ").ends_with("]");
  if (Line.ends_with(":") && !Line.ends_with("::"))
    return !Line.contains('?') && !Line.starts_with("case") &&
           !Line.starts_with("default");
  return true;
}

Expected<json::Value> Server::handleRequest(StringRef Method,
                                            const json::Object &Params) {
  if (Method == "initialize")
    return initialize(Params);
  if (!IsInitialized)
    return refuse(ErrorCode::ServerNotInitialized, "'initialize' comes first");
  if (IsShutDown)
    return refuse(ErrorCode::InvalidRequest, "the server has been shut down");
  if (Method == "shutdown") {
    IsShutDown = true;
    return nullptr;
  }
  if (Method == "workspace/symbol")
    return Files.findSymbols(Params.getString("query").value_or(""));

  StringRef Verb = Method.consume_front("textDocument/") ? Method : "";
  auto Kind =
      llvm::StringSwitch<std::optional<Query::KindType>>(Verb)
          .Case("codeAction", Query::Diagnostics)
          .Case("completion", Query::Completion)
          .Case("signatureHelp", Query::SignatureHelp)
          .Case("hover", Query::Hover)
          .Case("definition", Query::Definition)
          .Case("documentHighlight", Query::Highlights)
          .Cases({"references", "prepareRename", "rename"}, Query::Symbol)
          .Case("documentSymbol", Query::Outline)
          .Case("semanticTokens/full", Query::Colors)
          .Default(std::nullopt);
  if (!Kind)
    return refuse(ErrorCode::MethodNotFound,
                  "'" + Method + "' is not supported");
  Document *Doc = findDocument(Params);
  if (!Doc)
    return refuse(ErrorCode::InvalidParams, "the document is not open");
  StringRef Text = Files.Drafts[Doc->Path].Text;
  size_t Offset = getOffset(
      Text, getField<Position>(Params, "position").value_or(Position()));

  if (*Kind == Query::Diagnostics)
    return listFixes(*Doc, Params);
  if (*Kind == Query::Hover)
    return hover(*Doc, Offset);
  if (*Kind == Query::Symbol)
    return handleSymbolRequest(Verb, *Doc, Offset, Params);
  if (*Kind == Query::Completion &&
      getField<std::string>(Params, "context.triggerCharacter") &&
      !invitesCompletion(Text.take_front(Offset)))
    return json::Array();
  Expected<json::Value> Answer = Files.ask(*Doc, *Kind, Offset);
  if (!Answer || *Kind != Query::Outline || WantsOutlineTree)
    return Answer;
  json::Array Flat;
  flattenOutline(*Answer, toURI(Files.Drafts, Doc->Path), Flat);
  return Flat;
}

/// No result is a string, so one stands for JSON that is written already.
void Server::reply(const json::Value &Id, Expected<json::Value> Result) {
  if (!Result || !Result->getAsString())
    return Transport.reply(Id, std::move(Result));
  std::string Body;
  llvm::raw_string_ostream(Body)
      << R"({"jsonrpc":"2.0","id":)" << Id << R"(,"result":)"
      << *Result->getAsString() << '}';
  llvm::outs() << "Content-Length: " << Body.size() << "\r\n\r\n" << Body;
  llvm::outs().flush();
}

static bool hasInput(int Milliseconds) {
  pollfd Input = {STDIN_FILENO, POLLIN, 0};
  return poll(&Input, 1, Milliseconds) != 0;
}

void Server::checkWhileIdle() {
  while (!IsShutDown) {
    Document *Next = nullptr;
    for (auto &[Path, Doc] : Files.Documents) {
      if (Doc.Checks && !Doc.IsPublished)
        publish(Doc);
      if (Workspace::hasChecksLeft(Doc) &&
          (!Next || Doc.Checks < Next->Checks ||
           (Doc.Checks == Next->Checks && Path == Edited)))
        Next = &Doc;
    }
    if (!Next ||
        hasInput(Next->Checks == 1 ? PauseMilliseconds : BurstMilliseconds))
      return;
    Files.check(*Next);
  }
}

int Server::run() {
  // A buffer would hide a waiting message from poll.
  std::setvbuf(stdin, nullptr, _IONBF, 0);
  llvm::lsp::JSONTransportInputOverFile Input(stdin);
  for (; !Input.isEndOfInput() && !Input.hasError(); checkWhileIdle()) {
    std::string Text;
    if (failed(Input.readMessage(Text)))
      continue;
    std::optional<json::Value> Message = expectedToOptional(json::parse(Text));
    json::Object *Fields = Message ? Message->getAsObject() : nullptr;
    if (!Fields) {
      Transport.reply(nullptr, refuse(ErrorCode::ParseError,
                                      "the message is no JSON object"));
      continue;
    }
    std::string Method = Fields->getString("method").value_or("").str();
    json::Object Params;
    if (json::Object *Given = Fields->getObject("params"))
      Params = std::move(*Given);
    if (Method == "exit")
      break;
    if (const json::Value *Id = Fields->get("id"); Id && !Method.empty())
      reply(*Id, handleRequest(Method, Params));
    else if (IsInitialized)
      handleNotification(Method, Params);
  }
  Files.Documents.clear();
  return IsShutDown ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run(ArrayRef<const char *> Args) {
  Server Instance;
  for (StringRef Arg : Args) {
    if (Arg == "--help" || Arg == "-h" || Arg == "--version") {
      llvm::outs() << (Arg == "--version" ? "hlsl-lsp " HLSL_VERSION "\n"
                                          : Usage.data());
      return EXIT_SUCCESS;
    }
    if (Arg.consume_front("--compile-commands-dir=")) {
      Instance.Files.Sources.DatabaseFolder = getRealPath(Arg);
    } else if (Arg != "--stdio" && !Arg.starts_with("--clientProcessId")) {
      // VS Code passes those two to any server.
      llvm::errs() << "hlsl-lsp: error: unknown argument '" << Arg << "'\n"
                   << Usage;
      return EXIT_FAILURE;
    }
  }
  return Instance.run();
}

int main(int Argc, const char **Argv) {
  hlsl::runGuarded([&] { return run(ArrayRef(Argv + 1, Argv + Argc)); });
}
