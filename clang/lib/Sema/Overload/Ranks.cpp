//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Orders numeric conversions by the specification's ranks and our
/// tie-breaks, and explains the calls that they leave ambiguous.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Overload.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLOverload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
/// From best to worst.
enum class Rank {
  ExactMatch,
  Extension,
  Promotion,
  PromotionExtension,
  Conversion,
  ConversionExtension,
  Truncation,
  PromotionTruncation,
  ConversionTruncation
};

enum class ElementKind { Bool, Integer, Floating };

struct RankedConversion {
  NumericType From;
  NumericType To;
  Rank Order;
};

struct Verdict {
  /// Negative if the first conversion is better, positive if the second is.
  int Preference = 0;
  /// What the better one does, if a tie-break decided.
  StringRef TieBreak = {};
};
} // namespace

static Rank getRank(Conversion Steps) {
  static constexpr Rank Table[3][3] = {
      {Rank::ExactMatch, Rank::Extension, Rank::Truncation},
      {Rank::Promotion, Rank::PromotionExtension, Rank::PromotionTruncation},
      {Rank::Conversion, Rank::ConversionExtension,
       Rank::ConversionTruncation}};
  unsigned Column = Steps.Shape == ShapeChange::None         ? 0
                    : Steps.Shape == ShapeChange::Truncation ? 2
                                                             : 1;
  return Table[llvm::to_underlying(Steps.Element)][Column];
}

static StringRef getName(Rank Order) {
  static constexpr llvm::StringLiteral Names[] = {"exact match",
                                                  "extension",
                                                  "promotion",
                                                  "promotion extension",
                                                  "conversion",
                                                  "conversion extension",
                                                  "truncation",
                                                  "promotion truncation",
                                                  "conversion truncation"};
  return Names[llvm::to_underlying(Order)];
}

static std::optional<RankedConversion>
rank(const ASTContext &AST, const ImplicitConversionSequence &Sequence) {
  if (!Sequence.isInitialized() || !Sequence.isStandard())
    return std::nullopt;
  const StandardConversionSequence &Standard = Sequence.Standard;
  auto From = NumericType::get(Standard.getFromType());
  auto To = NumericType::get(Standard.getToType(2));
  auto Steps = From && To ? classifyConversion(AST, *From, *To) : std::nullopt;
  if (!Steps)
    return std::nullopt;
  From = NumericType::get(Standard.getToType(0)).value_or(*From);
  return RankedConversion{*From, *To, getRank(*Steps)};
}

static ElementKind getKind(const NumericType &T) {
  if (T.Element->isBooleanType())
    return ElementKind::Bool;
  return T.isFloating() ? ElementKind::Floating : ElementKind::Integer;
}

static bool changesSign(const RankedConversion &C) {
  return getArithmeticType(C.From.Element)->isSignedIntegerType() !=
         C.To.Element->isSignedIntegerType();
}

static int getWidthDistance(const ASTContext &AST, const RankedConversion &C) {
  return std::abs(static_cast<int>(getNominalWidth(AST, C.From.Element)) -
                  static_cast<int>(getNominalWidth(AST, C.To.Element)));
}

static Verdict breakTie(const ASTContext &AST, const RankedConversion &A,
                        const RankedConversion &B) {
  ElementKind From = getKind(A.From);
  if (From == ElementKind::Bool)
    return {};
  if (int Change = (getKind(A.To) != From) - (getKind(B.To) != From))
    return {Change, From == ElementKind::Integer ? "staying integer"
                                                 : "staying floating-point"};
  if (getKind(A.To) != getKind(B.To))
    return {};
  if (From == ElementKind::Integer && getKind(A.To) == From)
    if (int Change = changesSign(A) - changesSign(B))
      return {Change, "keeping signedness"};
  if (int Farther = getWidthDistance(AST, A) - getWidthDistance(AST, B))
    return {Farther, "the nearest width"};
  return {};
}

static Verdict compare(const ASTContext &AST, const RankedConversion &A,
                       const RankedConversion &B, TieBreaks Mode) {
  if (A.Order != B.Order)
    return {A.Order < B.Order ? -1 : 1};
  // Between `float1` and `float`, or `float4` and `float2x2`, nothing is added.
  if (A.From.Form != NumericType::Scalar)
    if (int Adds =
            (A.To.size() > A.From.size()) - (B.To.size() > B.From.size()))
      return {Adds, "keeping the number of components"};
  return Mode == TieBreaks::Apply ? breakTie(AST, A, B) : Verdict();
}

static bool isLastResort(const OverloadCandidate &Candidate) {
  return llvm::any_of(Candidate.Conversions,
                      [](const ImplicitConversionSequence &C) {
                        return C.isInitialized() && C.isStandard() &&
                               C.Standard.DeprecatedStringLiteralToCharPtr;
                      });
}

static bool haveSameTarget(const RankedConversion &A,
                           const RankedConversion &B) {
  return A.To.Element == B.To.Element && A.To.hasShapeOf(B.To) &&
         A.Order == B.Order;
}

static bool truncates(const ASTContext &AST,
                      const OverloadCandidate &Candidate) {
  return llvm::any_of(Candidate.Conversions,
                      [&AST](const ImplicitConversionSequence &C) {
                        auto Ranked = rank(AST, C);
                        return Ranked && Ranked->Order >= Rank::Truncation;
                      });
}

static bool isFromLibrary(const OverloadCandidate &Candidate) {
  return Candidate.Function && isBuiltinFunction(Candidate.Function);
}

/// C++ sees copies of the candidates in which each pair of numeric conversions
/// is replaced by one that it orders the same way. So its other rules, for
/// references, classes and templates, still apply.
bool hlsl::isBetterCandidate(const ASTContext &AST, const OverloadCandidate &A,
                             const OverloadCandidate &B,
                             CandidateOrder IsBetterInCXX, TieBreaks Mode) {
  if (!A.Viable || !B.Viable || A.Conversions.size() != B.Conversions.size())
    return IsBetterInCXX(A, B);
  if (isLastResort(A) != isLastResort(B))
    return isLastResort(B);

  SmallVector<ImplicitConversionSequence, 4> OfA(A.Conversions),
      OfB(B.Conversions);
  bool AnyBetter = false;
  for (auto [First, Second] : llvm::zip(OfA, OfB)) {
    auto RankA = rank(AST, First), RankB = rank(AST, Second);
    if (!RankA || !RankB || haveSameTarget(*RankA, *RankB))
      continue;
    int Preference = compare(AST, *RankA, *RankB, Mode).Preference;
    // With `f(float3, float3)` and `f(float, float)`, `f(v, 1.0)` splats the
    // scalar rather than truncate the vector.
    bool OnlySplats = RankA->To.Element == RankB->To.Element;
    if (Preference > 0 &&
        !(Mode == TieBreaks::Apply && OnlySplats && !isFromLibrary(A) &&
          truncates(AST, B) && !truncates(AST, A)))
      return false;
    First.setAsIdentityConversion(AST.IntTy);
    Second.setAsIdentityConversion(AST.IntTy);
    if (Preference < 0) {
      Second.Standard.Second = ICK_Integral_Conversion;
      AnyBetter = true;
    }
  }

  OverloadCandidate CopyA = A, CopyB = B;
  CopyA.Conversions = OfA;
  CopyB.Conversions = OfB;
  if (IsBetterInCXX(CopyA, CopyB))
    return true;
  // A user's function hides the intrinsic that it redeclares.
  return !AnyBetter && A.Function && !isFromLibrary(A) && isFromLibrary(B) &&
         !IsBetterInCXX(CopyB, CopyA);
}

std::string hlsl::spellSignature(Sema &S, const FunctionDecl *Function) {
  std::string Text = Function->getNameAsString() + "(";
  llvm::ListSeparator Comma;
  for (const ParmVarDecl *Parameter : Function->parameters())
    Text += StringRef(Comma).str() +
            Parameter->getType().getAsString(S.getPrintingPolicy());
  return Text + ")";
}

void hlsl::diagnoseTieBreak(Sema &S, SourceLocation Loc,
                            OverloadCandidateSet &Candidates,
                            const OverloadCandidate &Best,
                            CandidateOrder IsBetterInCXX) {
  auto IsRival = [&](const OverloadCandidate &Other) {
    return &Other != &Best && Other.Viable && Other.Function;
  };
  if (!Best.Function || llvm::none_of(Candidates, IsRival) ||
      isIgnored(S.getDiagnostics(), Loc, warn_overload_tiebreak))
    return;
  for (const OverloadCandidate &Other : Candidates) {
    if (!IsRival(Other) || isBetterCandidate(S.Context, Best, Other,
                                             IsBetterInCXX, TieBreaks::Ignore))
      continue;
    report(S, Loc, warn_overload_tiebreak)
        << Best.Function << spellSignature(S, Best.Function)
        << spellSignature(S, Other.Function);
    return;
  }
}

using CandidateList = SmallVector<const OverloadCandidate *>;

static CandidateList getTiedCandidates(Sema &S, SourceLocation Loc,
                                       OverloadCandidateSet &Candidates) {
  CandidateList Tied;
  for (const OverloadCandidate &Candidate : Candidates) {
    auto Beats = [&](const OverloadCandidate &Other) {
      return &Other != &Candidate && Other.Viable &&
             isBetterOverloadCandidate(S, Other, Candidate, Loc,
                                       Candidates.getKind());
    };
    if (Candidate.Viable && llvm::none_of(Candidates, Beats))
      Tied.push_back(&Candidate);
  }
  // The tie-breaks are not transitive: one candidate may be unbeaten, and still
  // not beat all the others.
  if (Tied.size() == 1)
    for (const OverloadCandidate &Other : Candidates)
      if (&Other != Tied.front() && Other.Viable &&
          !isBetterOverloadCandidate(S, *Tied.front(), Other, Loc,
                                     Candidates.getKind()))
        Tied.push_back(&Other);
  return Tied;
}

/// Compares the two tied candidates that argument \p Index tells apart best.
static void explainArgument(Sema &S, const CandidateList &Tied,
                            ArrayRef<Expr *> Args, unsigned Index) {
  const ASTContext &AST = S.Context;
  const OverloadCandidate *Favored = nullptr;
  std::optional<RankedConversion> Best, Other;
  for (const OverloadCandidate *Candidate : Tied) {
    // A method's first conversion is its object's.
    ArrayRef<ImplicitConversionSequence> Conversions = Candidate->Conversions;
    if (!Candidate->Function || Conversions.size() < Args.size())
      return;
    auto Next = rank(AST, Conversions.take_back(Args.size())[Index]);
    if (!Next || (Best && haveSameTarget(*Best, *Next)))
      continue;
    int Preference =
        Best ? compare(AST, *Next, *Best, TieBreaks::Apply).Preference : -1;
    if (Preference < 0) {
      Other = std::exchange(Best, Next);
      Favored = Candidate;
    } else if (!Other || Preference > 0) {
      Other = Next;
    }
  }
  if (!Other)
    return;

  const Expr *Arg = Args[Index];
  Verdict Result = compare(AST, *Best, *Other, TieBreaks::Apply);
  auto Note =
      report(S, Arg->getExprLoc(),
             Result.Preference ? note_argument_favors : note_argument_ties);
  Note << Index + 1 << Arg->getType().getUnqualifiedType();
  if (!Result.Preference)
    Note << Best->To.getType(AST) << Other->To.getType(AST)
         << getName(Best->Order);
  else if (Result.TieBreak.empty())
    Note << spellSignature(S, Favored->Function) << getName(Best->Order)
         << getName(Other->Order);
  else
    Note << spellSignature(S, Favored->Function) << Result.TieBreak
         << ("another " + getName(Other->Order)).str();
  Note << Arg->getSourceRange();
}

bool hlsl::isAmbiguousCall(OverloadCandidateSet &Candidates,
                           OverloadCandidateDisplayKind Shown) {
  return Shown == OCD_AmbiguousCandidates &&
         llvm::none_of(Candidates, [](const OverloadCandidate &Candidate) {
           return Candidate.Viable && !Candidate.Function;
         });
}

void hlsl::explainAmbiguity(Sema &S, const PartialDiagnosticAt &Error,
                            OverloadCandidateSet &Candidates,
                            ArrayRef<Expr *> Args) {
  SourceLocation Loc = Error.first;
  S.Diag(Loc, Error.second);
  CandidateList Tied = getTiedCandidates(S, Loc, Candidates);
  for (const OverloadCandidate *Candidate : Tied) {
    if (isFromLibrary(*Candidate))
      report(S, Loc, note_tied_candidate)
          << spellSignature(S, Candidate->Function);
    else
      S.NoteOverloadCandidate(Candidate->FoundDecl, Candidate->Function);
  }
  for (unsigned I = 0; I != Args.size(); ++I)
    explainArgument(S, Tied, Args, I);
}
