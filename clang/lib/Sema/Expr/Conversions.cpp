//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Builds conversions among scalars, vectors and matrices, and between
/// aggregates. The cast kinds are those that Clang's constant evaluator folds.
///
//===----------------------------------------------------------------------===//

#include "Literals.h"
#include "clang/Basic/HLSLDiagnostics/Expr.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// Whether two aggregates group the same scalars, as `float[4]` and `float2[2]`
/// do.
static bool holdSameScalars(const ASTContext &AST, QualType A, QualType B) {
  Flattener Flat(AST);
  uint64_t Count = Flat.countLeaves(A);
  return Count == Flat.countLeaves(B) &&
         Flat.allLeavesMatch(A, B, Count, [&AST](QualType L, QualType R) {
           return AST.hasSameUnqualifiedType(L, R);
         });
}

/// A struct converts to another with the same scalars if no cast could name
/// that one, or before HLSL 2021.
static bool convertsToRecord(QualType From, QualType To) {
  const CXXRecordDecl *Source = From->getAsCXXRecordDecl();
  const CXXRecordDecl *Target = To->getAsCXXRecordDecl();
  if (!Source || !Target || declaresSameEntity(Source, Target))
    return false;
  const ASTContext &AST = Target->getASTContext();
  if (Target->hasNameForLinkage() && !isBefore2021(AST))
    return false;
  return isAggregate(From) && isAggregate(To) && Source->hasDefinition() &&
         Target->hasDefinition() && !Source->isDerivedFrom(Target) &&
         holdSameScalars(AST, From, To);
}

bool hlsl::isBefore2021(const ASTContext &AST) {
  return AST.getLangOpts().getHLSLVersion() < LangOptions::HLSL_2021;
}

bool hlsl::isBuiltinConversion(QualType From, QualType To) {
  if (NumericType::get(From))
    return NumericType::get(To).has_value();
  if (From.isNull() || From->isDependentType() || To->isDependentType())
    return false;
  // C++ would turn an array or a function into `true`.
  if (NumericType::get(To))
    return From->isArrayType() || From->isFunctionType();
  return (From->isConstantArrayType() && To->isConstantArrayType()) ||
         convertsToRecord(From, To);
}

QualType hlsl::getValueType(const ASTContext &AST, QualType T) {
  Qualifiers Dropped;
  return AST.getUnqualifiedArrayType(T, Dropped);
}

bool hlsl::isSameValueType(const ASTContext &AST, QualType A, QualType B) {
  const ConstantArrayType *ArrayA = AST.getAsConstantArrayType(A);
  const ConstantArrayType *ArrayB = AST.getAsConstantArrayType(B);
  if (!ArrayA || !ArrayB)
    return AST.hasSameUnqualifiedType(A, B);
  return ArrayA->getZExtSize() == ArrayB->getZExtSize() &&
         isSameValueType(AST, ArrayA->getElementType(),
                         ArrayB->getElementType());
}

bool hlsl::canConvertImplicitly(const ASTContext &AST, QualType From,
                                QualType To) {
  if (!isBuiltinConversion(From, To))
    return false;
  if (auto Target = NumericType::get(To)) {
    auto Source = NumericType::get(From);
    return Source && classifyConversion(AST, *Source, *Target);
  }
  return To->isRecordType() || isSameValueType(AST, From, To) ||
         holdSameScalars(AST, From, To);
}

/// Whether \p E combines values of the type \p Enum alone, as in `A | B`. DXC
/// gives the result that type.
static bool combinesEnumerators(const ASTContext &AST, const Expr *E,
                                QualType Enum) {
  auto IsMember = [&](const Expr *Operand) {
    return AST.hasSameUnqualifiedType(Operand->IgnoreParenImpCasts()->getType(),
                                      Enum) ||
           combinesEnumerators(AST, Operand, Enum);
  };
  E = E->IgnoreParenImpCasts();
  if (const auto *Unary = dyn_cast<UnaryOperator>(E))
    return Unary->getOpcode() == UO_Not && IsMember(Unary->getSubExpr());
  const auto *Binary = dyn_cast<BinaryOperator>(E);
  return Binary && !Binary->isComparisonOp() && !Binary->isLogicalOp() &&
         IsMember(Binary->getRHS()) && IsMember(Binary->getLHS());
}

bool hlsl::canConvertImplicitly(const ASTContext &AST, const Expr *From,
                                QualType To) {
  return canConvertImplicitly(AST, From->getType(), To) ||
         (To->isUnscopedEnumerationType() &&
          combinesEnumerators(AST, From, To));
}

Expr *hlsl::createImplicitCast(const ASTContext &AST, Expr *E, QualType To,
                               CastKind Kind, ExprValueKind VK) {
  return ImplicitCastExpr::Create(AST, To, Kind, E, nullptr, VK, {});
}

static CastKind getScalarCastKind(QualType From, QualType To) {
  if (From->isRealFloatingType())
    return To->isBooleanType()        ? CK_FloatingToBoolean
           : To->isRealFloatingType() ? CK_FloatingCast
                                      : CK_FloatingToIntegral;
  return To->isBooleanType()        ? CK_IntegralToBoolean
         : To->isRealFloatingType() ? CK_IntegralToFloating
                                    : CK_IntegralCast;
}

static CastKind getCastKind(const NumericType &From, const NumericType &To) {
  bool FromMatrix = From.Form == NumericType::Matrix;
  if (From.hasShapeOf(To))
    return From.Form == NumericType::Scalar
               ? getScalarCastKind(From.Element, To.Element)
           : FromMatrix ? CK_MatrixCast
                        : CK_HLSLElementwiseCast;
  if (From.Form == NumericType::Scalar)
    return To.Form == NumericType::Vector ? CK_VectorSplat
                                          : CK_HLSLAggregateSplatCast;
  if (From.Form == To.Form || To.Form == NumericType::Scalar)
    return FromMatrix ? CK_HLSLMatrixTruncation : CK_HLSLVectorTruncation;
  return CK_HLSLElementwiseCast;
}

static Expr *convertNumeric(Sema &S, Expr *E, QualType ToType) {
  const ASTContext &AST = S.Context;
  NumericType To = *NumericType::get(ToType);
  NumericType Now = *NumericType::get(E->getType());
  if (E->isGLValue())
    E = S.DefaultLvalueConversion(E).get();
  diagnoseLiteralValue(S, E, To.Element);

  if (Now.Element != To.Element && getNominalWidth(AST, To.Element) == 64 &&
      (To.isFloating() || !Now.isFloating()) && isUntypedLiteral(AST, E)) {
    E = widenLiteral(S, E, To.Element);
    Now = *NumericType::get(E->getType());
  }

  auto StepTo = [&](const NumericType &Next) {
    if (Next.hasShapeOf(Now) && Next.Element == Now.Element)
      return;
    bool IsLast = Next.hasShapeOf(To) && Next.Element == To.Element;
    E = createImplicitCast(AST, E, IsLast ? ToType : Next.getType(AST),
                           getCastKind(Now, Next));
    Now = Next;
  };
  // Elements are converted where they are fewest.
  if (Now.size() == 1 && !Now.hasShapeOf(To))
    StepTo({Now.Element});
  else
    StepTo(To.withElement(Now.Element));
  StepTo(Now.withElement(To.Element));
  StepTo(To);
  return E;
}

Expr *hlsl::buildConversion(Sema &S, Expr *E, QualType To) {
  const ASTContext &AST = S.Context;
  To = getValueType(AST, To);
  if (NumericType::get(To))
    return convertNumeric(S, E, To);
  if (!isSameValueType(AST, E->getType(), To))
    return createImplicitCast(AST, E, To, CK_HLSLElementwiseCast);
  if (E->isPRValue() && AST.hasSameType(E->getType(), To))
    return E;
  if (E->isGLValue())
    prepareElementCopy(S, E, /*IsAssignment=*/false);
  requireDestructor(S, To, E->getExprLoc());
  return createImplicitCast(AST, E, To, CK_HLSLArrayRValue);
}

Expr *hlsl::buildIntendedConversion(Sema &S, Expr *E, QualType To) {
  ASTContext &AST = S.Context;
  if (NumericType::get(E->getType())->Element ==
          NumericType::get(To)->Element ||
      isUntypedLiteral(AST, E))
    return buildConversion(S, E, To);
  SourceLocation Loc = E->getBeginLoc();
  Expr *Operand =
      buildConversion(S, new (AST) ParenExpr(Loc, E->getEndLoc(), E), To);
  return CStyleCastExpr::Create(
      AST, Operand->getType(), VK_PRValue, CK_NoOp, Operand, nullptr, {},
      AST.getTrivialTypeSourceInfo(To, Loc), Loc, Loc);
}

ExprResult hlsl::convertImplicitly(Sema &S, Expr *E, QualType To) {
  const ASTContext &AST = S.Context;
  if (canConvertImplicitly(AST, E, To))
    return buildConversion(S, E, To);
  report(S, E->getExprLoc(), err_no_implicit_conversion)
      << getValueType(AST, E->getType()) << getValueType(AST, To)
      << E->getSourceRange();
  return ExprError();
}

static ImplicitConversionKind getElementKind(QualType From, QualType To,
                                             ElementChange Change) {
  bool Floating = To->isRealFloatingType();
  if (Change == ElementChange::None)
    return ICK_Identity;
  if (Change == ElementChange::Promotion)
    return Floating ? ICK_Floating_Promotion : ICK_Integral_Promotion;
  if (To->isBooleanType())
    return ICK_Boolean_Conversion;
  if (From->isRealFloatingType() != Floating)
    return ICK_Floating_Integral;
  return Floating ? ICK_Floating_Conversion : ICK_Integral_Conversion;
}

ImplicitConversionSequence hlsl::describeConversion(const ASTContext &AST,
                                                    Expr *From, QualType To) {
  ImplicitConversionSequence Sequence;
  if (!canConvertImplicitly(AST, From, To)) {
    Sequence.setBad(BadConversionSequence::no_conversion, From, To);
    return Sequence;
  }
  Sequence.setAsIdentityConversion(getValueType(AST, To));
  StandardConversionSequence &Standard = Sequence.Standard;
  Standard.setFromType(From->getType());
  Standard.setToType(0, getValueType(AST, From->getType()));
  if (!NumericType::get(To)) {
    if (!isSameValueType(AST, From->getType(), To))
      Standard.Second = ICK_Compatible_Conversion;
    return Sequence;
  }

  NumericType Source = *NumericType::get(From->getType());
  NumericType Target = *NumericType::get(To);
  Conversion Steps =
      classifyConversion(AST, Source, Target)
          .value_or(Conversion{ElementChange::Conversion, ShapeChange::None});
  if (From->isGLValue())
    Standard.First = ICK_Lvalue_To_Rvalue;
  Standard.Second =
      getElementKind(Source.Element, Target.Element, Steps.Element);
  if (Steps.Shape != ShapeChange::None)
    Standard.Dimension = Steps.Shape == ShapeChange::Truncation
                             ? ICK_HLSL_Vector_Truncation
                             : ICK_HLSL_Vector_Splat;
  return Sequence;
}
