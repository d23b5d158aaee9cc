//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Parses one shader under both sets of rules, and runs the rewrites on it.
///
//===----------------------------------------------------------------------===//

#include "Analysis.h"
#include "Unit.h"
#include "clang/Basic/HLSLOptions.h"
#include "clang/Driver/HLSLDriver.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Sema/HLSLLegacyScope.h"
#include "clang/Sema/SemaConsumer.h"
#include "llvm/Support/FileSystem.h"

using namespace clang;
using namespace clang::migrate;

namespace {
using Inspector = llvm::function_ref<void(Sema &)>;

class InspectingConsumer : public SemaConsumer {
public:
  explicit InspectingConsumer(Inspector Inspect) : Inspect(Inspect) {}
  void InitializeSema(Sema &Started) override { S = &Started; }
  void HandleTranslationUnit(ASTContext &) override { Inspect(*S); }

private:
  Inspector Inspect;
  Sema *S = nullptr;
};

/// Notes the files that are read, and what inactive branches in them may call.
class SourceWatcher : public PPCallbacks {
public:
  SourceWatcher(Preprocessor &PP, Analysis &Result) : PP(PP), Result(Result) {}

  void FileChanged(SourceLocation Loc, FileChangeReason Reason,
                   SrcMgr::CharacteristicKind, FileID) override {
    if (Reason == EnterFile)
      Result.Files.insert(findPlace(PP.getSourceManager(), Loc).File);
  }

  void SourceRangeSkipped(SourceRange Range, SourceLocation) override {
    const SourceManager &Sources = PP.getSourceManager();
    Place At = findPlace(Sources, Range.getBegin());
    FileID File = Sources.getFileID(Range.getBegin());
    StringRef Text = Sources.getBufferData(File);
    Lexer Raw(Sources.getLocForStartOfFile(File), PP.getLangOpts(),
              Text.begin(), Text.begin() + At.Offset, Text.end());
    Token Word, Next;
    Word.startToken();
    while (!Raw.LexFromRawLexer(Next) && Next.getLocation() < Range.getEnd()) {
      if (Word.is(tok::raw_identifier) &&
          Next.isOneOf(tok::l_paren, tok::less)) {
        At.Offset = At.SpellingOffset =
            Sources.getFileOffset(Word.getLocation());
        Result.InactiveCalls[At] = Word.getRawIdentifier();
      }
      Word = Next;
    }
  }

private:
  Preprocessor &PP;
  Analysis &Result;
};

class InspectingAction : public ASTFrontendAction {
public:
  InspectingAction(Inspector Inspect, Analysis &Result)
      : Inspect(Inspect), Result(Result) {}

protected:
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &CI,
                                                 StringRef) override {
    Preprocessor &PP = CI.getPreprocessor();
    PP.addPPCallbacks(std::make_unique<SourceWatcher>(PP, Result));
    return std::make_unique<InspectingConsumer>(Inspect);
  }

private:
  Inspector Inspect;
  Analysis &Result;
};

class ErrorCollector : public DiagnosticConsumer {
public:
  explicit ErrorCollector(std::map<Place, std::string> &Errors)
      : Errors(Errors) {}

  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const Diagnostic &Info) override {
    DiagnosticConsumer::HandleDiagnostic(Level, Info);
    if (Level < DiagnosticsEngine::Error || Info.getLocation().isInvalid())
      return;
    SmallString<128> Text;
    Info.FormatDiagnostic(Text);
    Errors.emplace(findPlace(Info.getSourceManager(), Info.getLocation()),
                   Text);
  }

private:
  std::map<Place, std::string> &Errors;
};

struct JobParser {
  bool parse(const char *Version, bool AsDXC, DiagnosticConsumer &Consumer,
             Inspector Inspect);

  const Job &J;
  IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files;
  Analysis &Result;
};
} // namespace

bool JobParser::parse(const char *Version, bool AsDXC,
                      DiagnosticConsumer &Consumer, Inspector Inspect) {
  SmallVector<const char *> Args;
  for (const std::string &Flag : J.Flags)
    Args.push_back(Flag.c_str());
  Args.append(
      {"-HV", Version, "-fsyntax-only", "-no-warnings", J.File.c_str()});

  CompilerInstance CI;
  CI.createVirtualFileSystem(Files);
  CI.createDiagnostics(&Consumer, /*ShouldOwnClient=*/false);
  hlsl::getOptions() = {};
  hlsl::Plan Plan = hlsl::planDXCCommand(Args, CI.getDiagnostics());
  if (Plan.Jobs.size() != 1 ||
      !hlsl::createInvocation(CI.getInvocation(), Plan.Jobs[0],
                              CI.getDiagnostics()))
    return false;
  std::optional<hlsl::LegacyScope> Legacy;
  if (AsDXC)
    Legacy.emplace();
  CI.getDiagnosticOpts().ErrorLimit = 0;
  CI.getFrontendOpts().DisableFree = false;
  CI.getDependencyOutputOpts() = {};
  CI.createDiagnostics(&Consumer, /*ShouldOwnClient=*/false);
  CI.setVerboseOutputStream(llvm::nulls());
  hlsl::LanguageAction Action(
      std::make_unique<InspectingAction>(Inspect, Result));
  return CI.ExecuteAction(Action);
}

static Analysis analyzeHere(const Job &J, bool To202y,
                            IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files) {
  Analysis Result;
  JobParser P = {J, std::move(Files), Result};
  const char *Target = To202y ? "202y" : "202x";
  StrictView Strict;
  ErrorCollector Collector(Strict.Errors);
  bool IsValid = P.parse(Target, /*AsDXC=*/false, Collector, [&](Sema &S) {
    Unit U(S);
    for (const CallSite &Site : U.Code.Calls)
      Strict.Callees[U.getPlace(Site.Call->getExprLoc())].insert(
          getSignature(Site.Callee));
    if (To202y)
      rewriteParameters(U);
    llvm::move(U.Findings, std::back_inserter(Result.Findings));
  });
  Result.Errors = Strict.Errors;

  llvm::raw_string_ostream Messages(Result.Messages);
  DiagnosticOptions Format;
  Format.ShowCarets = true;
  TextDiagnosticPrinter Printer(Messages, Format);
  bool IsLegacy = P.parse("202x", /*AsDXC=*/true, Printer, [&](Sema &S) {
    if (S.getDiagnostics().hasErrorOccurred())
      return;
    Unit U(S);
    rewriteCastArguments(U);
    rewriteCalls(U, Strict);
    rewriteConstMethods(U);
    if (To202y) {
      rewriteInitializers(U);
      rewriteParameters(U);
    }
    Result.Findings.assign(U.Findings.begin(), U.Findings.end());
  });
  // Source that only 202y accepts has nothing to migrate but its parameters.
  Result.Parsed = IsLegacy || IsValid;
  if (!Result.Parsed)
    Result.Findings.clear();
  Result.Files.erase("");
  return Result;
}

Analysis migrate::analyze(const Job &J, bool To202y,
                          IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files) {
  SmallString<128> Here;
  llvm::sys::fs::current_path(Here);
  if (!J.Directory.empty())
    llvm::sys::fs::set_current_path(J.Directory);
  Analysis Result = analyzeHere(J, To202y, std::move(Files));
  llvm::sys::fs::set_current_path(Here);
  return Result;
}
