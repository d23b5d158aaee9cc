//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Unified diffs, by Myers' algorithm.
///
//===----------------------------------------------------------------------===//

#include "Workspace.h"

using namespace clang;

namespace {
struct Line {
  /// ' ', '-' or '+'.
  char Mark;
  StringRef Text;
};
} // namespace

static constexpr size_t ContextLines = 3;

static std::vector<StringRef> splitLines(StringRef Text) {
  std::vector<StringRef> Lines;
  while (!Text.empty()) {
    size_t Length = std::min(Text.find('\n'), Text.size() - 1) + 1;
    Lines.push_back(Text.take_front(Length));
    Text = Text.drop_front(Length);
  }
  return Lines;
}

static std::vector<Line> align(ArrayRef<StringRef> Old,
                               ArrayRef<StringRef> New) {
  // Reach[D][I]: how far into Old a path gets with D edits, I of them removals.
  std::vector<std::vector<size_t>> Reach;
  auto EndsInRemoval = [&](size_t D, size_t I) {
    return I == D || (I != 0 && Reach[D - 1][I - 1] >= Reach[D - 1][I]);
  };
  auto StartOf = [&](size_t D, size_t I) -> size_t {
    if (D == 0)
      return 0;
    return EndsInRemoval(D, I) ? Reach[D - 1][I - 1] + 1 : Reach[D - 1][I];
  };
  std::optional<size_t> Removals;
  for (size_t D = 0; !Removals; ++D) {
    Reach.emplace_back();
    for (size_t I = 0; I <= D && !Removals; ++I) {
      size_t X = StartOf(D, I), Y = X + D - 2 * I;
      for (; X < Old.size() && Y < New.size() && Old[X] == New[Y]; ++Y)
        ++X;
      Reach[D].push_back(X);
      if (X == Old.size() && Y == New.size())
        Removals = I;
    }
  }

  std::vector<Line> Lines;
  for (size_t D = Reach.size(), I = *Removals; D-- != 0;) {
    size_t Start = StartOf(D, I);
    for (size_t X = Reach[D][I]; X != Start; --X)
      Lines.push_back({' ', Old[X - 1]});
    if (D == 0)
      break;
    if (EndsInRemoval(D, I)) {
      Lines.push_back({'-', Old[Start - 1]});
      --I;
    } else {
      Lines.push_back({'+', New[Start + D - 2 * I - 1]});
    }
  }
  std::reverse(Lines.begin(), Lines.end());
  return Lines;
}

static size_t countWithout(ArrayRef<Line> Lines, char Mark) {
  return llvm::count_if(Lines, [&](const Line &L) { return L.Mark != Mark; });
}

std::string migrate::createDiff(StringRef Name, StringRef Old, StringRef New) {
  if (Old == New)
    return "";
  std::string Diff;
  llvm::raw_string_ostream OS(Diff);
  OS << "--- a/" << Name << "\t\n+++ b/" << Name << "\t\n";
  std::vector<Line> All = align(splitLines(Old), splitLines(New));
  size_t Done = 0, OldLine = 1, NewLine = 1;
  for (size_t First = 0; First != All.size(); ++First) {
    if (All[First].Mark == ' ')
      continue;
    size_t Last = First;
    for (size_t I = First; I < All.size() && I <= Last + 2 * ContextLines + 1;
         ++I)
      if (All[I].Mark != ' ')
        Last = I;
    size_t Begin = First - std::min(First, ContextLines);
    size_t End = std::min(All.size(), Last + ContextLines + 1);
    ArrayRef<Line> Hunk = ArrayRef(All).slice(Begin, End - Begin);
    OldLine += Begin - Done;
    NewLine += Begin - Done;
    size_t OldCount = countWithout(Hunk, '+'),
           NewCount = countWithout(Hunk, '-');
    OS << "@@ -" << OldLine << ',' << OldCount << " +" << NewLine << ','
       << NewCount << " @@\n";
    for (const Line &L : Hunk)
      OS << L.Mark << L.Text
         << (L.Text.ends_with("\n") ? "" : "\n\\ No newline at end of file\n");
    OldLine += OldCount;
    NewLine += NewCount;
    Done = End;
    First = End - 1;
  }
  return Diff;
}
