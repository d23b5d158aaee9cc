//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Decides how each argument converts to a candidate's parameter.
///
//===----------------------------------------------------------------------===//

#include "clang/Lex/Lexer.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLOverload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// The flag is C++'s own mark for a conversion that drops `const` and is
/// allowed for the sake of old code.
void hlsl::markAsLastResort(ImplicitConversionSequence &Conversion) {
  Conversion.Standard.DeprecatedStringLiteralToCharPtr = true;
  Conversion.Standard.Third = ICK_Qualification;
}

static bool isHexadecimalLiteral(const ASTContext &AST, const Expr *E) {
  const auto *Literal = dyn_cast<IntegerLiteral>(E->IgnoreParenImpCasts());
  if (!Literal || Literal->getLocation().isInvalid())
    return false;
  const SourceManager &SM = AST.getSourceManager();
  SmallString<32> Buffer;
  return Lexer::getSpelling(SM.getSpellingLoc(Literal->getLocation()), Buffer,
                            SM, AST.getLangOpts())
      .starts_with_insensitive("0x");
}

/// The tie-breaks look at the type after the first step, where a hexadecimal
/// literal is unsigned.
static ImplicitConversionSequence convertValue(const ASTContext &AST, Expr *Arg,
                                               QualType To) {
  ImplicitConversionSequence Conversion = describeConversion(AST, Arg, To);
  if (!Conversion.isBad() && !Conversion.Standard.isIdentityConversion() &&
      Arg->getType()->isSignedIntegerType() && isHexadecimalLiteral(AST, Arg))
    Conversion.Standard.setToType(
        0, AST.getCorrespondingUnsignedType(Arg->getType()));
  return Conversion;
}

static ImplicitConversionSequence
convertOutArgument(Sema &S, Expr *Arg, const ParmVarDecl *Parameter) {
  const ASTContext &AST = S.Context;
  QualType From = Arg->getType();
  QualType To = Parameter->getType().getNonReferenceType();
  ImplicitConversionSequence Conversion;
  if (!canCopyInAndOut(S, From, Parameter)) {
    Conversion.setBad(BadConversionSequence::no_conversion, Arg, To);
    return Conversion;
  }
  if (!isBuiltinConversion(From, To)) {
    Conversion.setAsIdentityConversion(To);
    Conversion.Standard.setFromType(From);
    if (!AST.hasSameUnqualifiedType(From, To))
      Conversion.Standard.Second = ICK_Derived_To_Base;
    return Conversion;
  }
  if (canConvertImplicitly(AST, From, To))
    return describeConversion(AST, Arg, To);
  // Only the way back exists.
  OpaqueValueExpr Temporary(Arg->getExprLoc(), To, VK_LValue);
  return describeConversion(AST, &Temporary, From);
}

void hlsl::bindToTemporary(ImplicitConversionSequence &Conversion,
                           QualType Parameter) {
  if (Conversion.isBad() || !Parameter->isReferenceType())
    return;
  StandardConversionSequence &Standard = Conversion.Standard;
  Standard.ReferenceBinding = Standard.BindsToRvalue = true;
  Standard.IsLvalueReference = Parameter->isLValueReferenceType();
  Standard.BindsToFunctionLvalue = false;
  Standard.setToType(2, Parameter->getPointeeType());
}

static void convertArgument(Sema &S, Expr *Arg, const ParmVarDecl *Parameter,
                            ImplicitConversionSequence &Conversion) {
  const ASTContext &AST = S.Context;
  QualType From = Arg->getType();
  QualType To = Parameter->getType().getNonReferenceType();
  bool IsOut = isOutParameter(Parameter);
  bool NeedsLValue = IsOut || needsLValue(AST, Parameter->getType());

  if (IsOut) {
    Conversion = convertOutArgument(S, Arg, Parameter);
  } else if (!Parameter->getType()->isReferenceType()) {
    if (isBuiltinConversion(From, To))
      Conversion = convertValue(AST, Arg, To);
  } else if (To.hasAddressSpace() &&
             !isBuiltinFunction(
                 cast<FunctionDecl>(Parameter->getDeclContext())) &&
             isBuiltinConversion(From, To) && !isSameValueType(AST, From, To)) {
    // The converted value would be a temporary, which is thread-local.
    Conversion.setBad(BadConversionSequence::no_conversion, Arg,
                      Parameter->getType());
  } else if (!NeedsLValue && !To.hasAddressSpace() &&
             isBuiltinConversion(From, To) && !isSameValueType(AST, From, To)) {
    Conversion = convertValue(AST, Arg, To);
    bindToTemporary(Conversion, Parameter->getType());
  }

  // A cast gets an error of its own, which says more than "not viable".
  bool IsViable = Conversion.isInitialized() && !Conversion.isBad();
  if (NeedsLValue && !IsViable && getUnderlyingCast(Arg)) {
    Conversion.setAsIdentityConversion(To);
    markAsLastResort(Conversion);
  }
}

ConversionSequenceList
hlsl::allocateConversions(OverloadCandidateSet &Candidates,
                          const FunctionDecl *Function, unsigned NumArgs,
                          ConversionSequenceList &Conversions) {
  bool HasObject = isa<CXXMethodDecl>(Function);
  if (isa<CXXConstructorDecl>(Function) || NumArgs == 0 ||
      (HasObject && !resolvesCall(Candidates)))
    return {};
  if (Conversions.empty())
    Conversions = Candidates.allocateConversionSequences(NumArgs + HasObject);
  return Conversions.drop_front(HasObject);
}

bool hlsl::resolvesCall(const OverloadCandidateSet &Candidates) {
  return Candidates.getKind() != OverloadCandidateSet::CSK_AddressOfOverloadSet;
}

void hlsl::presetConversions(Sema &S, OverloadCandidateSet &Candidates,
                             const FunctionDecl *Function,
                             ArrayRef<Expr *> Args,
                             ConversionSequenceList &Conversions) {
  ConversionSequenceList OfArgs =
      allocateConversions(Candidates, Function, Args.size(), Conversions);
  for (auto [Arg, Parameter, Conversion] :
       llvm::zip(Args, Function->parameters(), OfArgs))
    if (!Conversion.isInitialized() && !Arg->isTypeDependent() &&
        !Parameter->getType()->isDependentType())
      convertArgument(S, Arg, Parameter, Conversion);
}

void hlsl::keepFinalShapeChange(OverloadCandidate &Best) {
  StandardConversionSequence &Final = Best.FinalConversion;
  if (Best.HasFinalConversion && Final.Dimension != ICK_Identity &&
      Final.Second == ICK_Identity)
    Final.Second = ICK_Vector_Conversion;
}

void hlsl::rejectBadConversions(OverloadCandidateSet &Candidates,
                                ConversionSequenceList Conversions) {
  if (Conversions.empty() || Candidates.begin() == Candidates.end())
    return;
  // Nothing was added if the set had the function already.
  OverloadCandidate &Candidate = *std::prev(Candidates.end());
  if (Candidate.Conversions.data() != Conversions.data())
    return;
  auto IsBad = [](const ImplicitConversionSequence &Conversion) {
    return Conversion.isInitialized() && Conversion.isBad();
  };
  if (Candidate.Viable && llvm::any_of(Candidate.Conversions, IsBad)) {
    Candidate.Viable = false;
    Candidate.FailureKind = ovl_fail_bad_conversion;
  }
}

void hlsl::supplyImplicitThis(Sema &S, Expr *Callee) {
  auto *Methods = dyn_cast<UnresolvedMemberExpr>(Callee->IgnoreParens());
  if (!Methods || Methods->Base || Methods->isArrow())
    return;
  Methods->Base = S.BuildCXXThisExpr(
      Methods->getBeginLoc(), Methods->getBaseType(), /*IsImplicit=*/true);
}
