//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// DXC does not compare candidates argument by argument: it adds up a cost for
/// each conversion. This file finds the candidate that it would call, and the
/// casts that make every compiler call it.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Compatibility.h"
#include "clang/Basic/HLSLDiagnostics/Overload.h"
#include "clang/Lex/Lexer.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLLegacyCalls.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLOverload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
/// From cheapest to dearest. One of a kind outweighs any number of the kinds
/// before it. A conversion goes by way of the two types' common type, and each
/// half is charged apart.
enum Charge {
  /// Of the intrinsics, DXC prefers those on `int`, and then those on `float`.
  NotInt,
  Not32Bit,
  Splat,
  TargetWidened,
  SourceWidened,
  TargetResigned,
  SourceResigned,
  TargetConverted,
  SourceConverted,
  Truncated,
  NumCharges
};
/// Dearest first, so that costs compare as arrays do.
using Cost = std::array<unsigned, NumCharges>;
} // namespace

static void add(Cost &Total, unsigned Kind) { ++Total[NumCharges - 1 - Kind]; }

static void chargeHalf(const ASTContext &AST, QualType Element, QualType Common,
                       bool IsSource, Cost &Total) {
  if (Element == Common)
    return;
  bool SameKind = !Element->isBooleanType() && !Element->isEnumeralType() &&
                  Element->isRealFloatingType() == Common->isRealFloatingType();
  bool SameSign =
      Element->isSignedIntegerType() == Common->isSignedIntegerType();
  bool SameWidth =
      getNominalWidth(AST, Element) == getNominalWidth(AST, Common);
  // Only a source is widened; a narrower target is a conversion.
  Charge Kind = SameKind && SameSign && IsSource ? TargetWidened
                : SameKind && SameWidth          ? TargetResigned
                                                 : TargetConverted;
  add(Total, Kind + IsSource);
}

static void charge(const ASTContext &AST, const Expr *Source, QualType ToType,
                   Cost &Total) {
  auto From = NumericType::get(Source->getType());
  auto To = NumericType::get(ToType);
  if (!From || !To)
    return;
  if (From->size() != To->size())
    add(Total, From->size() < To->size() ? Splat : Truncated);
  OpaqueValueExpr Target(SourceLocation(), ToType, VK_PRValue);
  QualType Common = getCommonElementType(AST, {Source, &Target});
  chargeHalf(AST, To->Element, Common, /*IsSource=*/false, Total);
  if (!isUntypedLiteral(AST, Source) ||
      From->isFloating() != Common->isRealFloatingType())
    chargeHalf(AST, From->Element, Common, /*IsSource=*/true, Total);
}

static Cost getCost(const ASTContext &AST, const FunctionDecl *Function,
                    ArrayRef<Expr *> Args) {
  Cost Total = {};
  for (auto [Arg, Parameter] : llvm::zip(Args, Function->parameters())) {
    QualType T = Parameter->getType().getNonReferenceType();
    charge(AST, Arg, T, Total);
    if (auto Numeric = NumericType::get(T);
        Numeric && isLibraryFunction(Function) && Numeric->Element != AST.IntTy)
      add(Total,
          getNominalWidth(AST, Numeric->Element) == 32 ? NotInt : Not32Bit);
    OpaqueValueExpr Temporary(SourceLocation(), T, VK_PRValue);
    if (isOutParameter(Parameter))
      charge(AST, &Temporary, Arg->getType(), Total);
  }
  return Total;
}

ArrayRef<Expr *> hlsl::getExplicitArguments(const OverloadCandidate &Candidate,
                                            ArrayRef<Expr *> Args) {
  return Args.take_back(Candidate.ExplicitCallArguments);
}

OverloadCandidate *hlsl::getDXCChoice(const ASTContext &AST,
                                      OverloadCandidateSet &Candidates,
                                      ArrayRef<Expr *> Args) {
  OverloadCandidate *Cheapest = nullptr;
  std::optional<Cost> Least;
  for (OverloadCandidate &Candidate : Candidates) {
    if (!Candidate.Viable || !Candidate.Function)
      continue;
    Cost Total =
        getCost(AST, Candidate.Function, getExplicitArguments(Candidate, Args));
    if (Least && Total > *Least)
      continue;
    Cheapest = Total == Least ? nullptr : &Candidate;
    Least = Total;
  }
  return Cheapest;
}

OverloadingResult hlsl::resolveAsDXC(Sema &S, SourceLocation Loc,
                                     OverloadCandidateSet &Candidates,
                                     OverloadingResult Result,
                                     OverloadCandidate *&Best) {
  LegacyCalls *Legacy = LegacyCalls::get(S);
  if (!Legacy)
    return Result;
  SmallVector<Expr *, 4> Args = std::exchange(Legacy->Pending[&Candidates], {});
  OverloadCandidate *Choice = Result == OR_Ambiguous
                                  ? getDXCChoice(S.Context, Candidates, Args)
                                  : nullptr;
  if (!Choice)
    return Result;
  if (getOptions(S).DXCCompat)
    report(S, Loc, warn_compat_call)
        << Choice->Function << Choice->Function->getType();
  Best = Choice;
  return OR_Success;
}

std::optional<SmallVector<FixItHint>>
hlsl::getArgumentCastFixIts(const ASTContext &AST, const FunctionDecl *Function,
                            ArrayRef<const Expr *> Args) {
  SmallVector<FixItHint> Edits;
  for (auto [Converted, Parameter] : llvm::zip(Args, Function->parameters())) {
    const Expr *Arg = Converted->IgnoreUnlessSpelledInSource();
    auto To = NumericType::get(Parameter->getType());
    if (!To || isa<CXXDefaultArgExpr>(Arg) ||
        !NumericType::get(Arg->getType()) ||
        isSameValueType(AST, Arg->getType(), Parameter->getType()))
      continue;
    CharSourceRange Range = Lexer::makeFileCharRange(
        CharSourceRange::getTokenRange(Converted->getSourceRange()),
        AST.getSourceManager(), AST.getLangOpts());
    if (Range.isInvalid())
      return std::nullopt;
    bool NeedsParens =
        isa<BinaryOperator, ConditionalOperator, CXXOperatorCallExpr>(
            Converted->IgnoreImplicit());
    Edits.push_back(FixItHint::CreateInsertion(Range.getBegin(),
                                               "(" + spellType(AST, *To) +
                                                   (NeedsParens ? ")(" : ")")));
    if (NeedsParens)
      Edits.push_back(FixItHint::CreateInsertion(Range.getEnd(), ")"));
  }
  return Edits;
}

void hlsl::noteDXCChoice(Sema &S, SourceLocation Loc,
                         OverloadCandidateSet &Candidates,
                         ArrayRef<Expr *> Args) {
  const OverloadCandidate *Legacy = getDXCChoice(S.Context, Candidates, Args);
  if (!Legacy)
    return;
  auto Casts = getArgumentCastFixIts(S.Context, Legacy->Function,
                                     getExplicitArguments(*Legacy, Args));
  report(S, Loc, note_dxc_choice) << spellSignature(S, Legacy->Function)
                                  << Casts.value_or(SmallVector<FixItHint>());
}

void hlsl::keepArguments(Sema &S, const OverloadCandidateSet &Candidates,
                         const FunctionDecl *Function, ArrayRef<Expr *> Args) {
  LegacyCalls *Legacy = LegacyCalls::get(S);
  if (Legacy && !isa<CXXConstructorDecl>(Function) &&
      Args.size() >= Legacy->Pending[&Candidates].size())
    Legacy->Pending[&Candidates].assign(Args.begin(), Args.end());
}
