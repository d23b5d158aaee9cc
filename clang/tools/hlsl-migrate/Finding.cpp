//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Merges the findings of all translation units into one set of rewrites.
///
//===----------------------------------------------------------------------===//

#include "Finding.h"
#include "llvm/ADT/STLExtras.h"
#include <map>

using namespace clang;
using namespace clang::migrate;

static Finding merge(ArrayRef<const Finding *> Votes) {
  const auto *Decisive =
      llvm::find_if(Votes, [](const Finding *F) { return !F->Indifferent; });
  Finding Merged = **(Decisive == Votes.end() ? Votes.begin() : Decisive);
  for (const Finding *Vote : Votes) {
    Merged.Needed |= Vote->Needed;
    for (const SourcePosition &Sibling : Vote->Siblings)
      if (!llvm::is_contained(Merged.Siblings, Sibling))
        Merged.Siblings.push_back(Sibling);
    if (!Merged.Obstacle.empty())
      continue;
    if (!Vote->Obstacle.empty())
      Merged.Obstacle = Vote->Obstacle;
    else if (!Vote->Indifferent && Vote->Edits != Merged.Edits)
      Merged.Obstacle = "the shaders, template instances or macro expansions "
                        "that share it need different rewrites";
  }
  return Merged;
}

using FindingsByPlace = std::map<std::pair<Kind, SourcePosition>, Finding>;

static void spreadObstacles(FindingsByPlace &Merged) {
  std::vector<const Finding *> Blocked;
  for (const Finding &F : llvm::make_second_range(Merged))
    if (!F.Obstacle.empty())
      Blocked.push_back(&F);
  while (!Blocked.empty()) {
    const Finding *F = Blocked.back();
    Blocked.pop_back();
    for (const SourcePosition &At : F->Siblings) {
      auto Sibling = Merged.find({F->What, At});
      if (Sibling == Merged.end() || !Sibling->second.Obstacle.empty())
        continue;
      Sibling->second.Obstacle = F->Obstacle;
      Blocked.push_back(&Sibling->second);
    }
  }
}

namespace {
/// The stretches of text that the rewrites of this round touch.
class Claims {
public:
  /// Claims the text of \p Edits, unless some of it is taken by other edits.
  bool claim(ArrayRef<Edit> Edits) {
    if (llvm::any_of(Edits, [&](const Edit &E) { return isTaken(E); }))
      return false;
    for (const Edit &E : Edits) {
      unsigned &End = Ends[{E.File, E.Offset}];
      End = std::max(End, E.Offset + E.Length);
    }
    return true;
  }

private:
  bool isTaken(const Edit &E) const {
    auto After = Ends.upper_bound({E.File, E.Offset + E.Length});
    if (After == Ends.begin())
      return false;
    const auto &[Start, End] = *std::prev(After);
    return Start.first == E.File && End >= E.Offset;
  }

  std::map<std::pair<std::string, unsigned>, unsigned> Ends;
};
} // namespace

Decision migrate::decide(ArrayRef<const Finding *> Findings) {
  std::map<std::pair<Kind, SourcePosition>, std::vector<const Finding *>> Votes;
  for (const Finding *F : Findings)
    Votes[{F->What, F->At}].push_back(F);
  FindingsByPlace Merged;
  for (const auto &[Key, ForPlace] : Votes)
    Merged.emplace(Key, merge(ForPlace));
  spreadObstacles(Merged);

  Decision Result;
  Claims Taken;
  for (Finding &F : llvm::make_second_range(Merged)) {
    if (!F.Needed)
      continue;
    if (!F.Obstacle.empty()) {
      // The expansions of a macro are listed as one place.
      const Finding *Last = Result.Left.empty() ? nullptr : &Result.Left.back();
      if (!Last || Last->At.File != F.At.File || Last->At.Offset != F.At.Offset)
        Result.Left.push_back(std::move(F));
      continue;
    }
    // Parameters are judged by their calls, so those must be final. Their own
    // edits lie apart, which lets siblings change in one round.
    bool Waits = F.What == Kind::Parameter && !Result.Rewritten.empty() &&
                 Result.Rewritten.front().What != Kind::Parameter;
    if (!Waits && (F.What == Kind::Parameter || Taken.claim(F.Edits)))
      Result.Rewritten.push_back(std::move(F));
  }
  return Result;
}
