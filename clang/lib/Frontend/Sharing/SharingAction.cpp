//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Compiles with the help of what other compilations have done.
///
/// The whole source is preprocessed first. The functions that nothing names,
/// and that have been checked before, are left out. If another compilation had
/// the same flags and the same tokens, or the same that are left, its result is
/// taken. Otherwise the parser gets those that are left.
///
//===----------------------------------------------------------------------===//

#include "SharingAction.h"
#include "FunctionRanges.h"
#include "SavedResult.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/CodeGen/HLSLEmitOptions.h"
#include "clang/Frontend/ChainedDiagnosticConsumer.h"
#include "clang/Frontend/HLSLOutputOptions.h"
#include "clang/Frontend/HLSLSharedWork.h"
#include "clang/Frontend/MultiplexConsumer.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

using namespace clang;
using namespace clang::hlsl;

namespace {

struct Sharing {
  Sharing(SharedWork &Work, std::string Flags)
      : Work(Work), Flags(std::move(Flags)) {}

  SharedWork &Work;
  /// All but the entry point, and those that only choose tokens or name files.
  std::string Flags;
  /// Those since preprocessing ended.
  std::vector<StoredDiagnostic> Diagnostics;
  bool HasStarted = false;
};

class DiagnosticKeeper : public DiagnosticConsumer {
public:
  explicit DiagnosticKeeper(Sharing &State) : State(State) {}

  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const Diagnostic &Info) override {
    State.Diagnostics.emplace_back(Level, Info);
  }

private:
  Sharing &State;
};

/// Some of the tokens, and the key of the result that they give.
struct Selection {
  SmallVector<TokenRange, 0> Ranges;
  std::string Key;
};

class SharingConsumer : public MultiplexConsumer {
public:
  SharingConsumer(CompilerInstance &CI, std::unique_ptr<ASTConsumer> Compile)
      : MultiplexConsumer(std::move(Compile)), CI(CI) {}

private:
  /// Runs before the parser asks for its first token.
  void InitializeSema(Sema &S) override;
  void HandleTranslationUnit(ASTContext &AST) override;

  bool mayLeaveFunctionsOut() const;
  void selectNeeded();
  void computeKey(Selection &Chosen);
  bool restore(Selection &Chosen);
  void giveToParser(ArrayRef<TokenRange> Ranges);
  uint64_t hash(const FunctionRange &F) const;
  void markChecked();
  void save(const Selection &Chosen);

  CompilerInstance &CI;
  Sharing &State = *getCompilation(CI).find<Sharing>();
  uint64_t FlagsHash = llvm::xxh3_64bits(State.Flags);
  std::optional<TokenList> Tokens;
  std::string RootSignature;
  std::vector<FunctionRange> Functions;
  Selection All, Needed;
  bool HasParsed = false;
};

class SharingAction : public WrapperFrontendAction {
public:
  using WrapperFrontendAction::WrapperFrontendAction;

private:
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &CI,
                                                 StringRef File) override {
    return std::make_unique<SharingConsumer>(
        CI, WrapperFrontendAction::CreateASTConsumer(CI, File));
  }
};

} // namespace

bool SharingConsumer::mayLeaveFunctionsOut() const {
  // There an unreached function may export itself, or make a uniform writable.
  if (getOptions(CI).ExportAll || getOptions(CI).Legacy)
    return false;
  // These would find things unused that are not.
  return llvm::all_of(
      ArrayRef<unsigned>{
          diag::warn_unused_function, diag::warn_unused_member_function,
          diag::warn_unused_template, diag::warn_unused_variable,
          diag::warn_unused_const_variable, diag::warn_unused_private_field},
      [&](unsigned ID) { return CI.getDiagnostics().isIgnored(ID, {}); });
}

uint64_t SharingConsumer::hash(const FunctionRange &F) const {
  return llvm::xxh3_64bits(Tokens->describe(F)) ^ FlagsHash;
}

void SharingConsumer::selectNeeded() {
  if (mayLeaveFunctionsOut())
    Functions = findFunctions(Tokens->getTokens(),
                              CI.getTarget().getTriple().getEnvironment() ==
                                  llvm::Triple::Library);
  for (FunctionRange &F : Functions)
    F.IsNeeded = !State.Work.isChecked(hash(F));
  markNamedFunctions(Functions, Tokens->getTokens(),
                     CI.getTargetOpts().HLSLEntry, CI.getPreprocessor());

  unsigned Begin = 0;
  for (const FunctionRange &F : Functions)
    if (!F.IsNeeded)
      Needed.Ranges.push_back({std::exchange(Begin, F.End), F.Begin});
  Needed.Ranges.push_back({Begin, All.Ranges.front().End});
}

void SharingConsumer::computeKey(Selection &Chosen) {
  std::string Text =
      State.Flags + CI.getTargetOpts().HLSLEntry + '\0' + RootSignature + '\0';
  bool HasLines = getCompilation(CI).get<EmitOptions>().Flags.DebugInfo;
  if (HasLines)
    Text += CI.getFrontendOpts().Inputs.front().getFile();
  unsigned Previous = 0;
  for (TokenRange Range : Chosen.Ranges) {
    // A pragma has its effect, although the function around it is left out.
    TokenRange Gap = {std::exchange(Previous, Range.End), Range.Begin};
    if (Tokens->hasPragma(Gap))
      Text.append(Tokens->describe(Gap)).append("\0gap", 4);
    Text += Tokens->describe(Range);
    if (HasLines)
      Tokens->describeLocations(Range, Text);
  }
  llvm::XXH128_hash_t Hash =
      llvm::xxh3_128bits(llvm::arrayRefFromStringRef(Text));
  for (uint64_t Half : {Hash.high64, Hash.low64})
    Chosen.Key += llvm::utohexstr(Half, /*LowerCase=*/true, /*Width=*/16);
}

bool SharingConsumer::restore(Selection &Chosen) {
  if (!Tokens->isFullyDescribed())
    return false;
  computeKey(Chosen);
  std::optional<std::string> Saved = State.Work.findResult(Chosen.Key);
  if (Saved) {
    restoreResult(*Saved, CI, *Tokens, Chosen.Ranges);
    ++State.Work.Reused;
  }
  return Saved.has_value();
}

void SharingConsumer::giveToParser(ArrayRef<TokenRange> Ranges) {
  size_t Size = 0;
  for (TokenRange Range : Ranges)
    Size += Range.End - Range.Begin;
  std::unique_ptr<Token[]> Stream(new Token[Size]);
  Token *Next = Stream.get();
  for (TokenRange Range : Ranges)
    Next = llvm::copy(
        Tokens->getTokens().slice(Range.Begin, Range.End - Range.Begin), Next);
  CI.getPreprocessor().EnterTokenStream(std::move(Stream), Size,
                                        /*DisableMacroExpansion=*/true,
                                        /*IsReinject=*/false);
}

void SharingConsumer::InitializeSema(Sema &S) {
  MultiplexConsumer::InitializeSema(S);
  State.HasStarted = true;
  Tokens.emplace(CI.getPreprocessor());
  if (StringRef Macro = getOptions(CI).RootSignatureMacro; !Macro.empty())
    RootSignature = Tokens->describeMacro(Macro);
  State.Diagnostics.clear();

  unsigned Count = Tokens->getTokens().size();
  All.Ranges = {{0, Count}};
  TokenRange OnlyTheEnd = {Count - 1, Count};
  if (CI.getDiagnostics().hasErrorOccurred() || restore(All))
    return giveToParser(OnlyTheEnd);
  selectNeeded();
  if (Needed.Ranges.size() > 1 && restore(Needed)) {
    save(All);
    return giveToParser(OnlyTheEnd);
  }
  HasParsed = true;
  giveToParser(Needed.Ranges);
}

/// A function that has drawn a warning is checked each time, so that each
/// compilation gives it.
void SharingConsumer::markChecked() {
  const SourceManager &SM = CI.getSourceManager();
  for (const StoredDiagnostic &D : State.Diagnostics) {
    std::optional<TokenPosition> Where = Tokens->find(D.getLocation());
    if (!Where && D.getLocation().isValid())
      Where = Tokens->find(SM.getFileLoc(D.getLocation()));
    if (!Where)
      continue;
    auto F = llvm::partition_point(Functions, [&](const FunctionRange &Each) {
      return Each.End <= Where->Index;
    });
    if (F != Functions.end() && F->Begin <= Where->Index)
      F->IsNeeded = false;
  }
  for (const FunctionRange &F : Functions)
    if (F.IsNeeded)
      State.Work.markChecked(hash(F));
}

void SharingConsumer::save(const Selection &Chosen) {
  if (Chosen.Key.empty())
    return;
  if (std::optional<std::string> Saved =
          saveResult(CI, State.Diagnostics, *Tokens, Chosen.Ranges))
    State.Work.addResult(Chosen.Key, *Saved);
}

void SharingConsumer::HandleTranslationUnit(ASTContext &AST) {
  if (!HasParsed)
    return;
  MultiplexConsumer::HandleTranslationUnit(AST);
  if (CI.getDiagnostics().hasErrorOccurred())
    return;
  markChecked();
  save(All);
  save(Needed);
}

std::unique_ptr<FrontendAction>
hlsl::addSharing(CompilerInstance &CI,
                 std::unique_ptr<FrontendAction> Compile) {
  auto *State = getCompilation(CI).find<Sharing>();
  if (!State)
    return Compile;
  DiagnosticsEngine &Diags = CI.getDiagnostics();
  Diags.setClient(new ChainedDiagnosticConsumer(
      Diags.takeClient(), std::make_unique<DiagnosticKeeper>(*State)));
  return std::make_unique<SharingAction>(std::move(Compile));
}

static std::string describeFlags(ArrayRef<std::string> Job) {
  static constexpr StringRef Irrelevant[] = {"-D",
                                             "-I",
                                             "-include",
                                             "-o",
                                             "-main-file-name",
                                             "-hlsl-entry",
                                             "-dependency-file",
                                             "-MT",
                                             "-Fe"};
  static constexpr StringRef WithIrrelevantValue[] = {"-Fc", "-Fh", "-Fre",
                                                      "-Frs", "-Fsh"};
  std::string Flags;
  // The last is the input.
  for (size_t I = 0; I + 1 < Job.size(); ++I) {
    bool IsLeftOut = llvm::is_contained(Irrelevant, Job[I]);
    if (!IsLeftOut)
      Flags.append(Job[I]).push_back('\0');
    I += IsLeftOut || llvm::is_contained(WithIrrelevantValue, Job[I]);
  }
  return Flags;
}

void hlsl::shareWork(CompilerInstance &CI, SharedWork &Work,
                     ArrayRef<std::string> Job) {
  const auto &Outputs = getCompilation(CI).get<OutputOptions>();
  if (CI.getFrontendOpts().ProgramAction != frontend::EmitObj ||
      !CI.getFrontendOpts().TimeTracePath.empty() ||
      CI.getDiagnosticOpts().VerifyDiagnostics ||
      !CI.getPreprocessorOpts().ImplicitPCHInclude.empty() || Outputs.ChecksAll)
    return;
  getCompilation(CI).reset<Sharing>(
      Work, describeFlags(Job) + (Outputs.WantsAllParts ? "+" : "-"));
}

bool hlsl::needsRunAlone(const CompilerInstance &CI) {
  const auto *State = getCompilation(CI).find<Sharing>();
  return State && State->HasStarted && CI.getDiagnostics().hasErrorOccurred();
}
