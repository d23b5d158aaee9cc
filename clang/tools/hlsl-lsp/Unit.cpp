//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Parses a translation unit, with a pause after the includes in which the rest
/// of the text can be exchanged.
///
//===----------------------------------------------------------------------===//

#include "Unit.h"
#include "Answers.h"
#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/DiagnosticLex.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLSourceFiles.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/CodeGen/HLSLCodeGen.h"
#include "clang/CodeGen/HLSLEmitOptions.h"
#include "clang/Driver/HLSLDriver.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Frontend/HLSLOutputOptions.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLCompletion.h"
#include "clang/Sema/HLSLEntryPoints.h"
#include "clang/Sema/HLSLLibraryTable.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::lsp;
using llvm::Triple;

static constexpr size_t RoomToGrow = 16 << 10;
static constexpr unsigned MaxErrors = 100;

std::string lsp::toUTF8(const Twine &Text) {
  std::string Bytes = Text.str();
  return json::isUTF8(Bytes) ? Bytes : json::fixUTF8(Bytes);
}

std::string lsp::toURI(const DraftMap &Drafts, StringRef Path) {
  if (auto Open = Drafts.find(Path); Open != Drafts.end())
    return Open->second.URI;
  return cantFail(llvm::lsp::URIForFile::fromFile(Path)).uri().str();
}

namespace {

class DiagnosticStore : public DiagnosticConsumer {
public:
  explicit DiagnosticStore(std::vector<StoredDiagnostic> &Stored)
      : Stored(Stored) {}

  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const Diagnostic &Info) override {
    DiagnosticConsumer::HandleDiagnostic(Level, Info);
    Stored.emplace_back(Level, Info);
  }

private:
  std::vector<StoredDiagnostic> &Stored;
};

} // namespace

/// Keeps what the preprocessor does, since the AST has none of it.
class Unit::Recorder : public PPCallbacks {
public:
  explicit Recorder(Unit &U) : U(U) {}

  void LexedFileChanged(FileID Now, LexedFileChangeReason Reason,
                        SrcMgr::CharacteristicKind, FileID,
                        SourceLocation) override {
    SourceManager &SM = U.getSources();
    if (U.File.isInvalid() && U.Entry &&
        SM.getFileEntryForID(Now) == *U.Entry) {
      U.File = Now;
      U.FollowsErrors = U.CI.getDiagnostics().hasErrorOccurred();
      U.loadText();
    }
    // The predefined macros come after the main file has been entered.
    if (Reason == LexedFileChangeReason::ExitFile || Now != SM.getMainFileID())
      U.pauseIfPastIncludes();
  }

  void FileSkipped(const FileEntryRef &, const Token &,
                   SrcMgr::CharacteristicKind) override {
    U.pauseIfPastIncludes();
  }

  void SourceRangeSkipped(SourceRange Skipped, SourceLocation) override {
    U.InactiveRanges.push_back(Skipped);
    U.pauseIfPastIncludes();
  }

  void InclusionDirective(SourceLocation, const Token &, StringRef, bool,
                          CharSourceRange Name, OptionalFileEntryRef Found,
                          StringRef, StringRef, const Module *, bool,
                          SrcMgr::CharacteristicKind) override {
    if (Found && U.isInFile(Name.getBegin()))
      U.Includes.push_back({Name, *Found});
  }

  void MacroDefined(const Token &Name, const MacroDirective *New) override {
    note(Name, New->getMacroInfo());
  }
  void MacroExpands(const Token &Name, const MacroDefinition &Used, SourceRange,
                    const MacroArgs *) override {
    note(Name, Used.getMacroInfo());
  }
  void MacroUndefined(const Token &Name, const MacroDefinition &Old,
                      const MacroDirective *) override {
    note(Name, Old.getMacroInfo());
  }
  void Defined(const Token &Name, const MacroDefinition &Tested,
               SourceRange) override {
    note(Name, Tested.getMacroInfo());
  }
  void Ifdef(SourceLocation, const Token &Name,
             const MacroDefinition &Tested) override {
    note(Name, Tested.getMacroInfo());
  }
  void Ifndef(SourceLocation, const Token &Name,
              const MacroDefinition &Tested) override {
    note(Name, Tested.getMacroInfo());
  }

private:
  void note(const Token &Name, const MacroInfo *Macro) {
    if (Macro)
      U.MacroUses.push_back(
          {Name.getLocation(), Name.getIdentifierInfo(), Macro});
  }

  Unit &U;
};

class Unit::Action : public ASTFrontendAction {
public:
  explicit Action(Unit &U) : U(U) {}

private:
  class Consumer : public ASTConsumer {
  public:
    explicit Consumer(Unit &U) : U(U) {}

    /// What comes before the pause is for every query. Clang never skips the
    /// body that has the completion point.
    bool shouldSkipFunctionBody(Decl *) override {
      return !U.MayPause && (U.Question.hasCompletionPoint() ||
                             U.Question.Kind == Query::Placement);
    }

  private:
    Unit &U;
  };

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &CI,
                                                 StringRef) override {
    U.Entry = CI.getFileManager().getOptionalFileRef(U.Path);
    CI.getPreprocessor().addPPCallbacks(std::make_unique<Recorder>(U));
    return std::make_unique<Consumer>(U);
  }

  void ExecuteAction() override {
    U.CI.createSema(TU_Complete, new Completer(getSystemValueNames()));
    ASTFrontendAction::ExecuteAction();
    U.Served.finish(answer(U));
  }

  Unit &U;
};

bool Unit::createInvocation(ArrayRef<std::string> Flags) {
  SmallVector<const char *> Args;
  for (const std::string &Flag : Flags)
    Args.push_back(Flag.c_str());
  Args.append({"-fsyntax-only", Job.File.c_str()});

  DiagnosticOptions Options;
  DiagnosticsEngine Diags(DiagnosticIDs::create(), Options,
                          new DiagnosticStore(Diagnostics));
  bool IsClangMode = llvm::any_of(Flags, [](StringRef Flag) {
    return Flag == "-target" || Flag.starts_with("--target=");
  });
  Plan Planned = IsClangMode ? planClangCommand("clang", Args, Diags)
                             : planDXCCommand(Args, Diags);
  return !Planned.Jobs.empty() &&
         hlsl::createInvocation(CI.getInvocation(), Planned.Jobs[0], Diags);
}

void Unit::overlayDrafts() {
  PreprocessorOptions &Options = CI.getPreprocessorOpts();
  for (const auto &[Name, Open] : Drafts)
    if (Name != Path)
      Options.addRemappedFile(
          Name, llvm::MemoryBuffer::getMemBuffer(Open.Text, Name).release());
  auto Own = llvm::WritableMemoryBuffer::getNewUninitMemBuffer(
      Question.Text.size() + RoomToGrow, Path);
  Buffer = Own->getBuffer();
  Options.addRemappedFile(Path, Own.release());
  loadText();
}

/// Puts the query's text under a lexer that may have read a part of it.
void Unit::loadText() {
  std::string Text = Question.Text;
  // Clang marks the completion point so.
  if (Question.hasCompletionPoint())
    Text.insert(Question.Offset, 1, '\0');
  // The second ends a line that ends in a backslash.
  Text += "\n\n";
  std::fill(llvm::copy(Text, Buffer.begin()), Buffer.end(), ' ');
  if (File.isInvalid())
    return;

  SourceManager &SM = getSources();
  SM.getSLocEntry(File).getFile().getContentCache().SourceLineCache = {};
  SM.LastLineNoFileIDQuery = FileID();
  if (Question.hasCompletionPoint()) {
    Preprocessor &PP = CI.getPreprocessor();
    PP.CodeCompletionFile = *Entry;
    PP.CodeCompletionOffset = Question.Offset;
    PP.CodeCompletionFileLoc = SM.getLocForStartOfFile(File);
    PP.CodeCompletionLoc = SM.getComposedLoc(File, Question.Offset);
  }
}

/// An offset within the last of the includes that precede all code; else 0.
static size_t findLastInclude(StringRef Text, const LangOptions &Language) {
  StringRef Top = Text.take_front(Lexer::ComputePreamble(Text, Language).Size);
  while (!Top.empty()) {
    size_t Start = Top.rfind('\n') + 1;
    StringRef Line = Top.substr(Start).ltrim("\xEF\xBB\xBF \t");
    if (Line.consume_front("#") && Line.ltrim().starts_with("include"))
      return Top.size();
    Top = Top.take_front(Start ? Start - 1 : 0);
  }
  return 0;
}

void Unit::pauseIfPastIncludes() {
  Lexer *Current = CI.getPreprocessor().CurLexer.get();
  if (!MayPause || !Current || Current->isPragmaLexer() ||
      Current->getFileID() != File)
    return;
  size_t Offset = Current->getCurrentBufferOffset();
  if (Offset < findLastInclude(Question.Text, CI.getLangOpts()))
    return;
  MayPause = false;

  std::string Read(Buffer.data(), Offset);
  SmallVector<std::pair<StringRef, FileStamp>> Stamps;
  for (const auto &Known : getSources().FileInfos)
    if (StringRef Name = Known.first.getName();
        Known.first != *Entry && !getSources().isFileOverridden(Known.first))
      Stamps.emplace_back(Name, FileStamp::get(Name));
  auto Fits = [&](const Query &Next) {
    return StringRef(Next.Text).starts_with(Read) &&
           Next.Text.size() + sizeof("\n\n") <= Buffer.size() &&
           (!Next.hasCompletionPoint() || Next.Offset >= Offset) &&
           findLastInclude(Next.Text, CI.getLangOpts()) <= Offset &&
           llvm::all_of(Stamps, [](const auto &Stamp) {
             return FileStamp::get(Stamp.first) == Stamp.second;
           });
  };
  // A missing file may appear. And a completion point is for one query alone,
  // so it is taken back for the pause.
  bool LacksFile = llvm::any_of(Diagnostics, [](const StoredDiagnostic &Each) {
    return Each.getID() == diag::err_pp_file_not_found;
  });
  if (LacksFile || !Fits(Question))
    return;
  CI.getPreprocessor().CodeCompletionFile = nullptr;
  CI.getPreprocessor().CodeCompletionFileLoc = {};
  Served.pause(Fits);
  loadText();
}

void Unit::parseAndAnswer() {
  llvm::sys::fs::set_current_path(Job.Folder);
  // The faults in the flags are kept, and shown with those of the source.
  if (!createInvocation(Job.Flags))
    createInvocation({});
  CI.getFrontendOpts().SkipFunctionBodies = true;
  // To open a file is not to ask for its outputs, or to run another program.
  CI.getDependencyOutputOpts() = {};
  CI.getDiagnosticOpts().DiagnosticLogFile.clear();
  CI.getDiagnosticOpts().DiagnosticSerializationFile.clear();
  CI.getFrontendOpts().StatsFile.clear();
  getCompilation(CI).reset<OutputOptions>();
  getCompilation(CI).get<EmitOptions>().Flags.LLVMBackend.clear();

  CI.getPreprocessorOpts().ImplicitPCHInclude.clear();
  CI.getDiagnosticOpts().ErrorLimit = MaxErrors;
  CI.getLangOpts().IsHeaderFile = !Job.IsListed;
  CI.getLangOpts().CommentOpts.ParseAllComments = true;
  overlayDrafts();

  CI.setVirtualFileSystem(
      createSourceFileSystem(llvm::vfs::getRealFileSystem()));
  CI.createDiagnostics(new DiagnosticStore(Diagnostics));
  CI.setVerboseOutputStream(llvm::nulls());
  LanguageAction Parse(std::make_unique<Action>(*this));
  CI.ExecuteAction(Parse);
  // The main file cannot be read.
  Served.finish(nullptr);
}

void Unit::compile() {
  CI.getFrontendOpts().ProgramAction = frontend::EmitObj;
  CompileAction()
      .CreateASTConsumer(CI, Job.File)
      ->HandleTranslationUnit(getAST());
}

bool Unit::isInFile(SourceLocation Loc) {
  return Loc.isValid() && File.isValid() && getSources().isInFileID(Loc, File);
}

std::string Unit::getPath(SourceLocation Loc) {
  OptionalFileEntryRef Holder =
      getSources().getFileEntryRefForID(getSources().getFileID(Loc));
  if (!Holder)
    return "";
  std::string &Real = RealPaths[*Holder];
  if (Real.empty())
    Real = getRealPath(Holder->getName());
  return Real;
}

Position Unit::getPosition(SourceLocation Loc) {
  SourceManager &SM = getSources();
  auto [Holder, Offset] = SM.getDecomposedLoc(Loc);
  if (Holder == File)
    Offset = std::min<size_t>(Offset, Question.Text.size());
  StringRef Line = SM.getBufferData(Holder).take_front(Offset);
  Line.consume_front("\xEF\xBB\xBF");
  Line = Line.substr(Line.find_last_of("\r\n") + 1);
  int Column = 0;
  for (char Byte : Line)
    Column += countUTF16Units(Byte);
  return {int(SM.getLineNumber(Holder, Offset)) - 1, Column};
}

Range Unit::getRange(CharSourceRange Source) {
  SourceManager &SM = getSources();
  CharSourceRange Text = Lexer::makeFileCharRange(Source, SM, CI.getLangOpts());
  if (Text.isInvalid())
    Text = Lexer::makeFileCharRange(SM.getExpansionRange(Source), SM,
                                    CI.getLangOpts());
  if (Text.isInvalid())
    return {getPosition(SM.getFileLoc(Source.getBegin()))};
  return {getPosition(Text.getBegin()), getPosition(Text.getEnd())};
}

json::Value Unit::getLocation(SourceLocation Token) {
  std::string Holder = getPath(Token);
  if (Holder.empty())
    return nullptr;
  return json::Object{{"uri", getURI(Holder)}, {"range", getRange(Token)}};
}

static void collectFunctions(const DeclContext &Scope,
                             SmallVectorImpl<const FunctionDecl *> &Found) {
  for (const Decl *D : Scope.decls())
    if (isa<NamespaceDecl, ExportDecl, LinkageSpecDecl>(D))
      collectFunctions(*cast<DeclContext>(D), Found);
    else if (const auto *FD = dyn_cast<FunctionDecl>(D))
      if (FD->doesThisDeclarationHaveABody() && FD->getIdentifier() &&
          !FD->isCXXClassMember() && !FD->isTemplated())
        Found.push_back(FD);
}

static bool hasSemantic(const ValueDecl *D) {
  const auto *Record = D->getType().getNonReferenceType()->getAsRecordDecl();
  return findAttr(D, AttrId::Semantic) ||
         (Record && llvm::any_of(Record->fields(), hasSemantic));
}

static bool dispatchesMeshes(const FunctionDecl *Entry) {
  SmallVector<const Stmt *> Pending = {Entry->getBody()};
  llvm::DenseSet<const FunctionDecl *> Seen;
  while (!Pending.empty()) {
    const Stmt *S = Pending.pop_back_val();
    if (!S)
      continue;
    llvm::append_range(Pending, S->children());
    const auto *Call = dyn_cast<CallExpr>(S);
    const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
    if (const LibraryRow *Row = getLibraryRow(Callee)) {
      if (Row->Name == "DispatchMesh")
        return true;
    } else if (Callee && Seen.insert(Callee).second) {
      Pending.push_back(Callee->getBody());
    }
  }
  return false;
}

/// The stage of \p FD, if it cannot well be a helper or of another stage.
static Triple::EnvironmentType guessStage(const FunctionDecl *FD) {
  if (FD->isReferenced() || isExported(FD) || findAttr(FD, AttrId::Shader))
    return Triple::UnknownEnvironment;
  Triple::EnvironmentType Stage = getStage(FD);
  // The two have the same attributes.
  if (Stage == Triple::Compute && dispatchesMeshes(FD))
    return Triple::Amplification;
  if (Stage != Triple::Vertex && Stage != Triple::Pixel)
    return Stage;
  // A helper may return a vertex shader's struct too.
  return isEntryPoint(FD) || findAttr(FD, AttrId::Semantic) ||
                 llvm::all_of(FD->parameters(), hasSemantic)
             ? Stage
             : Triple::UnknownEnvironment;
}

void Unit::forEachEntry(llvm::function_ref<bool()> Emit) {
  SmallVector<const FunctionDecl *> Functions;
  collectFunctions(*getAST().getTranslationUnitDecl(), Functions);
  auto CountNamed = [&](StringRef Name) {
    return llvm::count_if(Functions, [&](const FunctionDecl *FD) {
      return FD->getName() == Name;
    });
  };

  Triple &Target = CI.getTarget().Triple;
  std::string &Name = CI.getTargetOpts().HLSLEntry;
  bool HasStage =
      Target.hasEnvironment() && Target.getEnvironment() != Triple::Library;
  if (Question.Kind != Query::Placement &&
      (Job.IsListed || (HasStage && CountNamed(Name)))) {
    Emit();
    return;
  }

  Target.setEnvironment(Triple::Library);
  SmallVector<std::pair<StringRef, Triple::EnvironmentType>> Entries;
  for (const FunctionDecl *FD : Functions)
    if (Triple::EnvironmentType Stage = guessStage(FD);
        Stage != Triple::UnknownEnvironment && CountNamed(FD->getName()) == 1 &&
        isInFile(getSources().getExpansionLoc(FD->getLocation())))
      Entries.emplace_back(FD->getName(), Stage);
  Entries.emplace_back("", Triple::Library);
  for (auto [Function, Stage] : Entries) {
    Name = Function;
    Target.setEnvironment(Stage);
    if (!Emit())
      return;
    // The emitter does less once there are errors.
    CI.getDiagnostics().Reset(/*soft=*/true);
  }
}
