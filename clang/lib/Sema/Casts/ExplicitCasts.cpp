//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Builds explicit casts. One to a reference type gives an xvalue if it can
/// name the operand's own object. Any other gives a prvalue.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Casts.h"
#include "clang/Basic/HLSLDiagnostics/Classes.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
/// What the three spellings of a cast have in common.
struct CastBuilder {
  CastBuilder(Sema &S, QualType Written, Expr *Operand, SourceRange Range)
      : S(S), Written(Written),
        To(getValueType(S.Context, Written.getNonReferenceType())),
        Operand(Operand), Range(Range) {}

  /// Converts the operand and picks the kind. Returns false after an error.
  bool convert();

  Sema &S;
  QualType Written;
  QualType To;
  Expr *Operand;
  SourceRange Range;
  CastKind Kind = CK_NoOp;
  ExprValueKind ValueKind = VK_PRValue;
  CXXCastPath Path;

private:
  std::optional<bool> nameSameObject();
  bool convertNumeric(const NumericType &Source, const NumericType &Target);
  std::optional<bool> convertAsCXX();
  bool convertFlat();
  bool fail();
};
} // namespace

static bool isLeftToCXX(QualType To, const Expr *Operand) {
  To = To.getNonReferenceType();
  auto IsPointer = [](QualType T) {
    return T->isPointerType() || T->isNullPtrType();
  };
  return To->isDependentType() || Operand->isTypeDependent() ||
         isa<InitListExpr>(Operand) || To->isVoidType() || IsPointer(To) ||
         (IsPointer(Operand->getType()) && To->isScalarType());
}

bool CastBuilder::fail() {
  report(S, Range.getBegin(), err_no_cast)
      << getValueType(S.Context, Operand->getType()) << To << Range;
  return false;
}

bool CastBuilder::convertNumeric(const NumericType &Source,
                                 const NumericType &Target) {
  if (!classifyShapeChange(Source, Target))
    return fail();
  Expr *Written = Operand;
  Operand = buildConversion(S, Written, To);
  for (Expr *E = Operand; E != Written && isa<ImplicitCastExpr>(E);
       E = cast<ImplicitCastExpr>(E)->getSubExpr())
    cast<ImplicitCastExpr>(E)->setIsPartOfExplicitCast(true);
  return true;
}

/// Nothing unless the cast is to a reference to the operand, to a base of it or
/// to a derived class.
std::optional<bool> CastBuilder::nameSameObject() {
  if (!Written->isReferenceType() || !Operand->isOrdinaryOrBitFieldObject() ||
      Operand->refersToBitField() || Operand->refersToVectorElement())
    return std::nullopt;
  QualType From = Operand->getType();
  SourceLocation Loc = Range.getBegin();
  if (S.IsDerivedFrom(Loc, From, To)) {
    Kind = CK_DerivedToBase;
    if (S.CheckDerivedToBaseConversion(From, To, Loc, Range, &Path))
      return false;
  } else if (S.IsDerivedFrom(Loc, To, From)) {
    Kind = CK_BaseToDerived;
    if (S.CheckDerivedToBaseConversion(To, From, Loc, Range, &Path))
      return false;
  } else if (!isSameValueType(S.Context, From, To)) {
    return std::nullopt;
  }
  // Memory that the host owns stays constant, whatever the cast spells.
  To = Written->getPointeeType();
  if (From.isConstQualified() && From.hasAddressSpace())
    To.addConst();
  Operand = S.TemporaryMaterializationConversion(Operand).get();
  ValueKind = VK_XValue;
  return Operand != nullptr;
}

/// A constructor, a slice to a base, or a conversion function. Nothing if none
/// applies.
std::optional<bool> CastBuilder::convertAsCXX() {
  const CXXRecordDecl *Class = To->getAsCXXRecordDecl();
  bool MayConstruct = Class && (Class->hasUserDeclaredConstructor() ||
                                Class->hasInheritedConstructor());
  if (!MayConstruct &&
      (!Operand->getType()->isRecordType() || To->isArrayType()))
    return std::nullopt;
  auto Entity = InitializedEntity::InitializeTemporary(To);
  auto How = InitializationKind::CreateCast(Range);
  InitializationSequence Sequence(S, Entity, How, Operand);
  if (!hasCandidate(Sequence))
    return std::nullopt;
  Operand = Sequence.Perform(S, Entity, How, Operand).get();
  if (Operand && isa<CXXConstructExpr>(Operand->IgnoreImplicit()))
    Kind = CK_ConstructorConversion;
  return Operand != nullptr;
}

bool CastBuilder::convertFlat() {
  const ASTContext &AST = S.Context;
  QualType From = Operand->getType();
  Flattener Flat(AST);
  uint64_t Needed = Flat.countLeaves(To), Found = Flat.countLeaves(From);
  if (Needed > MaxExpandedLeaves) {
    report(S, Range.getBegin(), err_cast_too_large)
        << To << MaxExpandedLeaves << Range;
    return false;
  }
  for (QualType T : {To, From})
    if (QualType Class = Flat.findClass(T); !Class.isNull())
      report(S, Range.getBegin(), warn_class_flattened)
          << Class << (T != To) << Range;
  requireDestructor(S, To, Range.getBegin());
  std::optional<NumericType> Numeric = NumericType::get(From);
  if (Numeric && Numeric->size() == 1) {
    if (!Flat.isAllNumeric(To))
      return fail();
    Operand = buildConversion(S, Operand, Numeric->Element);
    Kind = CK_HLSLAggregateSplatCast;
    return true;
  }

  if (!checkNoUnion(S, From, Range.getBegin()) ||
      !checkNoUnion(S, To, Range.getBegin()))
    return false;
  if (Found < Needed) {
    report(S, Range.getBegin(), err_cast_too_few_scalars)
        << getValueType(AST, From) << Found << To << Needed << Range;
    return false;
  }
  auto Converts = [&AST](QualType A, QualType B) {
    return (NumericType::get(A) && NumericType::get(B)) ||
           AST.hasSameUnqualifiedType(A, B);
  };
  if (!(Flat.isAllNumeric(From) && Flat.isAllNumeric(To)) &&
      !Flat.allLeavesMatch(From, To, Needed, Converts))
    return fail();
  if (Numeric || From->isArrayType())
    Operand = prepareElementwiseOperand(S, buildConversion(S, Operand, From));
  Kind = CK_HLSLElementwiseCast;
  return true;
}

bool CastBuilder::convert() {
  if (S.RequireCompleteType(Range.getBegin(), To,
                            diag::err_typecheck_cast_to_incomplete, Range))
    return false;
  if (std::optional<bool> Succeeded = nameSameObject())
    return *Succeeded;
  if (std::optional<bool> Succeeded = convertAsCXX())
    return *Succeeded;
  Operand = prepareToFlatten(S, Operand).get();
  if (!Operand)
    return false;

  QualType From = Operand->getType();
  if (auto Source = NumericType::get(From))
    if (auto Target = NumericType::get(To))
      return convertNumeric(*Source, *Target);
  if (To->isArrayType() && isSameValueType(S.Context, From, To)) {
    Operand = buildConversion(S, Operand, To);
    return true;
  }
  return isAggregate(From) || isAggregate(To) ? convertFlat() : fail();
}

ExprResult hlsl::buildCStyleCast(Sema &S, TypeSourceInfo *To,
                                 SourceRange Parens, Expr *Operand) {
  if (isLeftToCXX(To->getType(), Operand))
    return ExprEmpty();
  CastBuilder Cast(S, To->getType(), Operand,
                   {Parens.getBegin(), Operand->getEndLoc()});
  if (!Cast.convert())
    return ExprError();
  return CStyleCastExpr::Create(
      S.Context, Cast.To, Cast.ValueKind, Cast.Kind, Cast.Operand, &Cast.Path,
      S.CurFPFeatureOverrides(), To, Parens.getBegin(), Parens.getEnd());
}

ExprResult hlsl::buildFunctionalCast(Sema &S, TypeSourceInfo *To, QualType Type,
                                     SourceRange Parens, Expr *Operand) {
  if (isLeftToCXX(Type, Operand))
    return ExprEmpty();
  CastBuilder Cast(S, To->getType()->isReferenceType() ? To->getType() : Type,
                   Operand, {To->getTypeLoc().getBeginLoc(), Parens.getEnd()});
  if (!Cast.convert())
    return ExprError();
  return CXXFunctionalCastExpr::Create(S.Context, Cast.To, Cast.ValueKind, To,
                                       Cast.Kind, Cast.Operand, &Cast.Path,
                                       S.CurFPFeatureOverrides(),
                                       Parens.getBegin(), Parens.getEnd());
}

ExprResult hlsl::buildNamedCast(Sema &S, SourceLocation Loc,
                                tok::TokenKind Keyword, TypeSourceInfo *To,
                                SourceRange AngleBrackets, SourceRange Parens,
                                Expr *Operand) {
  if (isLeftToCXX(To->getType(), Operand))
    return ExprEmpty();
  if (Keyword != tok::kw_static_cast && Keyword != tok::kw_const_cast) {
    report(S, Loc, err_cast_unsupported) << tok::getKeywordSpelling(Keyword);
    return ExprError();
  }
  CastBuilder Cast(S, To->getType(), Operand, {Loc, Parens.getEnd()});
  if (!Cast.convert())
    return ExprError();
  return CXXStaticCastExpr::Create(
      S.Context, Cast.To, Cast.ValueKind, Cast.Kind, Cast.Operand, &Cast.Path,
      To, S.CurFPFeatureOverrides(), Loc, Parens.getEnd(), AngleBrackets);
}
