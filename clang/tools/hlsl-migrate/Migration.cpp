//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Migrates a set of shaders as a whole, in rounds, until nothing changes.
///
//===----------------------------------------------------------------------===//

#include "Migration.h"
#include "llvm/Support/Path.h"

using namespace clang;
using namespace clang::migrate;

/// Each round rewrites at least one level of nested expressions.
static constexpr unsigned MaxRounds = 100;
/// Fewer files than this are done before progress would be of use.
static constexpr size_t ManyFiles = 10;

namespace {
class Migration {
public:
  Migration(ArrayRef<Job> Jobs, bool To202y, Workspace &Files,
            raw_ostream &Progress)
      : Jobs(Jobs), To202y(To202y), Files(Files), Progress(Progress),
        Units(Jobs.size()) {}

  llvm::Expected<Outcome> run();

private:
  Analysis analyzeJob(size_t Index, unsigned Round);
  bool survives(size_t Index, const Finding &Tried,
                ArrayRef<Finding> Rewrites) const;
  void blame(size_t Index, ArrayRef<Finding> Rewrites);
  llvm::Expected<bool> tryRewrites(ArrayRef<Finding> Rewrites, unsigned Round);
  bool isFailure(size_t Index) const;
  std::set<std::string> findUnseenCallees() const;
  void addObstacles();
  void addRemainingErrors(Outcome &Result);
  void addChangedMeanings(Outcome &Result) const;

  ArrayRef<Job> Jobs;
  bool To202y;
  Workspace &Files;
  raw_ostream &Progress;
  std::vector<Analysis> Units;
};
} // namespace

static bool readsAny(const Analysis &Unit, ArrayRef<Edit> Edits) {
  return llvm::any_of(Edits,
                      [&](const Edit &E) { return Unit.Files.count(E.File); });
}

Analysis Migration::analyzeJob(size_t Index, unsigned Round) {
  if (Jobs.size() >= ManyFiles)
    Progress << "[round " << Round << ", " << Index + 1 << "/" << Jobs.size()
             << "] " << Jobs[Index].File << "\n";
  return analyze(Jobs[Index], To202y, Files.getFileSystem());
}

/// Whether the job still parses after \p Tried and its siblings alone.
bool Migration::survives(size_t Index, const Finding &Tried,
                         ArrayRef<Finding> Rewrites) const {
  std::vector<Edit> Edits;
  for (const Finding &F : Rewrites)
    if (&F == &Tried ||
        (F.What == Tried.What && llvm::is_contained(Tried.Siblings, F.At)))
      llvm::append_range(Edits, F.Edits);
  Workspace Trial = Files;
  return !llvm::errorToBool(Trial.apply(Edits)) &&
         analyze(Jobs[Index], To202y, Trial.getFileSystem()).Parsed;
}

/// Gives an obstacle to those of \p Rewrites that break the job.
void Migration::blame(size_t Index, ArrayRef<Finding> Rewrites) {
  std::set<std::pair<Kind, SourcePosition>> Suspects, Culprits;
  for (const Finding &F : Rewrites) {
    if (!readsAny(Units[Index], F.Edits))
      continue;
    Suspects.insert({F.What, F.At});
    if (!survives(Index, F, Rewrites))
      Culprits.insert({F.What, F.At});
  }
  for (Analysis &Unit : Units)
    for (Finding &F : Unit.Findings)
      if ((Culprits.empty() ? Suspects : Culprits).count({F.What, F.At}))
        F.Obstacle = ("'" + llvm::sys::path::filename(Jobs[Index].File) +
                      "' would not compile after the rewrite")
                         .str();
}

/// Makes \p Rewrites and returns true, unless they break a shader.
llvm::Expected<bool> Migration::tryRewrites(ArrayRef<Finding> Rewrites,
                                            unsigned Round) {
  std::vector<Edit> Edits;
  for (const Finding &F : Rewrites)
    llvm::append_range(Edits, F.Edits);
  Workspace Before = Files;
  if (llvm::Error Failure = Files.apply(Edits))
    return Failure;
  std::map<size_t, Analysis> Fresh;
  std::vector<size_t> Broken;
  for (size_t I = 0; I != Units.size(); ++I) {
    if (!readsAny(Units[I], Edits))
      continue;
    Fresh[I] = analyzeJob(I, Round);
    if (Units[I].Parsed && !Fresh[I].Parsed)
      Broken.push_back(I);
  }
  if (Broken.empty()) {
    for (auto &[I, Unit] : Fresh)
      Units[I] = std::move(Unit);
    return true;
  }
  Files = std::move(Before);
  for (size_t I : Broken)
    blame(I, Rewrites);
  return false;
}

/// A header need not parse on its own if a shader that includes it does.
bool Migration::isFailure(size_t Index) const {
  return !Units[Index].Parsed &&
         llvm::none_of(Units, [&](const Analysis &Other) {
           return Other.Parsed && Other.Files.count(Jobs[Index].File);
         });
}

/// The names called in `#if` branches that no shader takes.
std::set<std::string> Migration::findUnseenCallees() const {
  std::set<std::string> Names;
  for (const Analysis &Unit : Units)
    for (const auto &Call : Unit.InactiveCalls)
      if (!Names.count(Call.second) &&
          llvm::none_of(Units, [&](const Analysis &Other) {
            return Other.Parsed && Other.Files.count(Call.first.File) &&
                   !Other.InactiveCalls.count(Call.first);
          }))
        Names.insert(Call.second);
  return Names;
}

/// Blocks what only the whole set of shaders shows to be unsafe.
void Migration::addObstacles() {
  std::set<std::string> ReadByBroken;
  for (size_t I = 0; I != Units.size(); ++I)
    if (isFailure(I)) {
      ReadByBroken.insert(Units[I].Files.begin(), Units[I].Files.end());
    }
  std::set<std::string> Unseen = findUnseenCallees();
  for (Analysis &Unit : Units)
    for (Finding &F : Unit.Findings) {
      if (F.Needed && F.Obstacle.empty() &&
          llvm::any_of(F.Edits,
                       [&](const Edit &E) { return !Files.mayChange(E.File); }))
        F.Obstacle = "the file cannot be written";
      if (F.Changes.empty() || !F.Obstacle.empty())
        continue;
      if (ReadByBroken.count(F.At.File))
        F.Obstacle = "a file that includes it does not parse";
      else if (Unseen.count(F.Changes))
        F.Obstacle = "an inactive '#if' branch may use it";
    }
}

/// Lists the errors that the target version still gives, unless a place that
/// was left stands on their line.
void Migration::addRemainingErrors(Outcome &Result) {
  auto GetLine =
      [&](const SourcePosition &At) -> std::pair<std::string, size_t> {
    llvm::Expected<Workspace::File &> File = Files.getFile(At.File);
    if (File)
      return {At.File, StringRef(File->Text).rfind('\n', At.Offset)};
    llvm::consumeError(File.takeError());
    return {At.File, 0};
  };
  std::set<std::pair<std::string, size_t>> Lines;
  for (const Finding &F : Result.Left)
    Lines.insert(GetLine(F.At));
  for (const Analysis &Unit : Units)
    for (const auto &[At, Message] : Unit.Errors) {
      if (!Unit.Parsed || !Lines.insert(GetLine(At)).second)
        continue;
      Finding &F = Result.Left.emplace_back();
      F.At = At;
      F.Obstacle = Message;
    }
}

void Migration::addChangedMeanings(Outcome &Result) const {
  std::set<SourcePosition> Listed;
  for (const Analysis &Unit : Units)
    for (const auto &[At, Message] : Unit.ChangedMeanings) {
      if (!Unit.Parsed || !Listed.insert(At).second)
        continue;
      Finding &F = Result.Left.emplace_back();
      F.What = Kind::Meaning;
      F.At = At;
      F.Obstacle = Message;
    }
}

llvm::Expected<Outcome> Migration::run() {
  Outcome Result;
  for (size_t I = 0; I != Units.size(); ++I)
    Units[I] = analyzeJob(I, 1);
  for (unsigned Round = 2; Round <= MaxRounds; ++Round) {
    addObstacles();
    std::vector<const Finding *> All;
    for (const Analysis &Unit : Units)
      llvm::append_range(All, llvm::make_pointer_range(Unit.Findings));
    Decision Decided = decide(All);

    if (llvm::any_of(Decided.Rewritten,
                     [](const Finding &F) { return !F.Edits.empty(); })) {
      llvm::Expected<bool> IsKept = tryRewrites(Decided.Rewritten, Round);
      if (!IsKept)
        return IsKept.takeError();
      for (const Finding &F : Decided.Rewritten)
        if (*IsKept)
          ++Result.Rewritten[F.What];
      continue;
    }

    Result.Left = std::move(Decided.Left);
    addRemainingErrors(Result);
    addChangedMeanings(Result);
    // The report needs the text of each file, to count its lines.
    for (const Finding &F : Result.Left)
      llvm::consumeError(Files.getFile(F.At.File).takeError());
    for (size_t I = 0; I != Units.size(); ++I)
      if (isFailure(I))
        Result.Failures.push_back(Units[I].Messages + Jobs[I].File +
                                  ": not migrated, since it does not parse\n");
    return Result;
  }
  return llvm::createStringError("the rewrites do not come to an end");
}

llvm::Expected<Outcome> migrate::migrateAll(ArrayRef<Job> Jobs, bool To202y,
                                            Workspace &Files,
                                            raw_ostream &Progress) {
  return Migration(Jobs, To202y, Files, Progress).run();
}
