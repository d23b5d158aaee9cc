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
#include "clang/Sema/HLSLLegacyCalls.h"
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
    SourcePosition At = findPlace(Sources, Range.getBegin());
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

/// Keeps the errors, and the warnings that say that a meaning has changed.
class Collector : public DiagnosticConsumer {
public:
  Collector(std::map<SourcePosition, std::string> &Errors,
            std::map<SourcePosition, std::string> &Changes, bool IsFrom202x)
      : Errors(Errors), Changes(Changes), IsFrom202x(IsFrom202x) {}

  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const Diagnostic &Info) override {
    DiagnosticConsumer::HandleDiagnostic(Level, Info);
    bool IsError = Level >= DiagnosticsEngine::Error;
    if (Info.getLocation().isInvalid() || !(IsError || changesMeaning(Info)))
      return;
    SmallString<128> Text;
    Info.FormatDiagnostic(Text);
    (IsError ? Errors : Changes)
        .emplace(findPlace(Info.getSourceManager(), Info.getLocation()), Text);
  }

private:
  bool changesMeaning(const Diagnostic &Info) const {
    StringRef Group =
        Info.getDiags()->getDiagnosticIDs()->getWarningOptionForDiag(
            Info.getID());
    return Group == "hlsl-method-on-cast" ||
           (!IsFrom202x &&
            (Group == "hlsl-legacy-literal" || Group == "hlsl-dxc-quirk"));
  }

  std::map<SourcePosition, std::string> &Errors;
  std::map<SourcePosition, std::string> &Changes;
  bool IsFrom202x;
};

enum class Rules : uint8_t {
  Target,
  /// Calls and casts as in DXC, with the literals of 202x.
  DXC,
  /// The same with the literals of 2021.
  DXCAndLiterals,
};

struct JobParser {
  bool parse(const char *Version, Rules Language, DiagnosticConsumer &Consumer,
             Inspector Inspect);

  const Job &J;
  IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files;
  Analysis &Result;
};
} // namespace

static bool controlsWarnings(StringRef Flag) {
  return (Flag.consume_front("-") || Flag.consume_front("/")) &&
         (Flag == "WX" || Flag == "w" || Flag == "no-warnings" ||
          Flag.starts_with("Wno-") || Flag.starts_with("Werror"));
}

/// Whether the shader is compiled with the literals of 202x already.
static bool isFrom202x(const Job &J) {
  return llvm::any_of(J.Flags, [](StringRef Flag) {
    return (Flag.size() == 4 || Flag.drop_front().starts_with("HV")) &&
           (Flag.ends_with("202x") || Flag.ends_with("202y"));
  });
}

bool JobParser::parse(const char *Version, Rules Language,
                      DiagnosticConsumer &Consumer, Inspector Inspect) {
  SmallVector<const char *> Args;
  for (const std::string &Flag : J.Flags)
    if (!controlsWarnings(Flag))
      Args.push_back(Flag.c_str());
  Args.append({"-HV", Version, "-fsyntax-only", J.File.c_str()});
  if (Language != Rules::Target)
    Args.push_back("-no-warnings");

  CompilerInstance CI;
  CI.createVirtualFileSystem(Files);
  CI.createDiagnostics(&Consumer, /*ShouldOwnClient=*/false);
  hlsl::Plan Plan = hlsl::planDXCCommand(Args, CI.getDiagnostics());
  if (Plan.Jobs.size() != 1 ||
      !hlsl::createInvocation(CI.getInvocation(), Plan.Jobs[0],
                              CI.getDiagnostics()))
    return false;
  if (Language != Rules::Target)
    hlsl::getCompilation(CI).reset<hlsl::LegacyCalls>();
  if (Language == Rules::DXCAndLiterals)
    hlsl::getCompilation(CI).Language.TypedLiterals = false;
  CI.getDiagnosticOpts().ErrorLimit = 0;
  CI.getFrontendOpts().DisableFree = false;
  CI.getDependencyOutputOpts() = {};
  CI.createDiagnostics(&Consumer, /*ShouldOwnClient=*/false);
  CI.setVerboseOutputStream(llvm::nulls());
  hlsl::LanguageAction Action(
      std::make_unique<InspectingAction>(Inspect, Result));
  return CI.ExecuteAction(Action);
}

/// Finds the calls that mean something else with the literals of 202x, where
/// they resolve to \p Typed.
static void compareLiterals(JobParser &P, const CalleesByPlace &Typed) {
  IgnoringDiagConsumer Quiet;
  P.parse("202x", Rules::DXCAndLiterals, Quiet, [&](Sema &S) {
    Unit U(S);
    rewriteLiteralArguments(U);
    llvm::move(U.Findings, std::back_inserter(P.Result.Findings));
    for (const auto &[At, Callees] : findOwnCallees(U))
      if (auto Now = Typed.find(At);
          Now != Typed.end() && Now->second != Callees)
        P.Result.ChangedMeanings.emplace(
            At, "the literals of HLSL 202x choose another overload or template "
                "argument for this call");
  });
}

static Analysis analyzeHere(const Job &J, bool To202y,
                            IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files) {
  Analysis Result;
  JobParser P = {J, std::move(Files), Result};
  const char *Target = To202y ? "202y" : "202x";
  StrictView Strict;
  Collector Diagnostics(Strict.Errors, Result.ChangedMeanings, isFrom202x(J));
  bool IsValid = P.parse(Target, Rules::Target, Diagnostics, [&](Sema &S) {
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
  CalleesByPlace OwnCallees;
  bool IsLegacy = P.parse("202x", Rules::DXC, Printer, [&](Sema &S) {
    if (S.getDiagnostics().hasErrorOccurred())
      return;
    Unit U(S);
    rewriteCastArguments(U);
    rewriteCalls(U, Strict);
    rewriteConstMethods(U);
    rewriteMethodsOnCasts(U);
    OwnCallees = findOwnCallees(U);
    if (To202y) {
      rewriteInitializers(U);
      rewriteParameters(U);
    }
    Result.Findings.assign(U.Findings.begin(), U.Findings.end());
  });
  if (IsLegacy && !isFrom202x(J))
    compareLiterals(P, OwnCallees);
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
