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
  llvm::Error analyzeChanged(unsigned Round);
  bool isFailure(size_t Index) const;
  std::set<std::string> findUnseenCallees() const;
  void addObstacles();
  void addRemainingErrors(Outcome &Result);

  ArrayRef<Job> Jobs;
  bool To202y;
  Workspace &Files;
  raw_ostream &Progress;
  std::vector<Analysis> Units;
  /// The files that the last round changed.
  std::set<std::string> Changed;
};
} // namespace

llvm::Error Migration::analyzeChanged(unsigned Round) {
  IntrusiveRefCntPtr<llvm::vfs::FileSystem> Current = Files.getFileSystem();
  for (auto [I, J, Unit] : llvm::enumerate(Jobs, Units)) {
    if (Round > 1 && llvm::none_of(Unit.Files, [&](const std::string &File) {
          return Changed.count(File);
        }))
      continue;
    if (Jobs.size() >= ManyFiles)
      Progress << "[round " << Round << ", " << I + 1 << "/" << Jobs.size()
               << "] " << J.File << "\n";
    bool ParsedBefore = Unit.Parsed;
    Unit = analyze(J, To202y, Current);
    if (ParsedBefore && !Unit.Parsed)
      return llvm::createStringError("a rewrite would break '" + J.File +
                                     "', so nothing was changed:\n" +
                                     Unit.Messages);
  }
  return llvm::Error::success();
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
  auto GetLine = [&](const Place &At) -> std::pair<std::string, size_t> {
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

llvm::Expected<Outcome> Migration::run() {
  Outcome Result;
  for (unsigned Round = 1; Round <= MaxRounds; ++Round) {
    if (llvm::Error Failure = analyzeChanged(Round))
      return Failure;
    addObstacles();
    std::vector<const Finding *> All;
    for (const Analysis &Unit : Units)
      llvm::append_range(All, llvm::make_pointer_range(Unit.Findings));
    Decision Decided = decide(All);

    std::vector<Edit> Edits;
    Changed.clear();
    for (const Finding &F : Decided.Rewritten) {
      ++Result.Rewritten[F.What];
      for (const Edit &E : F.Edits)
        Changed.insert(Edits.emplace_back(E).File);
    }
    if (llvm::Error Failure = Files.apply(Edits))
      return Failure;
    if (!Changed.empty())
      continue;

    Result.Left = std::move(Decided.Left);
    addRemainingErrors(Result);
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
