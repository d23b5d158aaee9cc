//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Builds conversions among scalars, vectors and matrices. The cast kinds are
/// those that Clang's constant evaluator folds.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Expr.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

QualType hlsl::getValueType(const ASTContext &AST, QualType T) {
  Qualifiers Dropped;
  return AST.getUnqualifiedArrayType(T, Dropped);
}

bool hlsl::isNumericConversion(QualType From, QualType To) {
  return NumericType::get(From) && NumericType::get(To);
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

bool hlsl::canConvertNumber(const ASTContext &AST, const Expr *From,
                            QualType To) {
  return classifyConversion(AST, *NumericType::get(From->getType()),
                            *NumericType::get(To)) ||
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

Expr *hlsl::buildNumericConversion(Sema &S, Expr *E, QualType ToType) {
  const ASTContext &AST = S.Context;
  ToType = getValueType(AST, ToType);
  NumericType To = *NumericType::get(ToType);
  if (E->isGLValue())
    E = S.DefaultLvalueConversion(E).get();
  E = adaptLiteral(S, E, To.Element);
  NumericType Now = *NumericType::get(E->getType());

  auto StepTo = [&](const NumericType &Next) {
    if (Next.hasShapeOf(Now) && Next.Element == Now.Element)
      return;
    bool IsLast = Next.hasShapeOf(To) && Next.Element == To.Element;
    CastKind Kind = getCastKind(Now, Next);
    if (Kind == CK_HLSLElementwiseCast)
      E = prepareElementwiseOperand(S, E);
    E = createImplicitCast(AST, E, IsLast ? ToType : Next.getType(AST), Kind);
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

ExprResult hlsl::refuseConversion(Sema &S, const Expr *E, QualType To) {
  report(S, E->getExprLoc(), err_no_implicit_conversion)
      << getValueType(S.Context, E->getType()) << getValueType(S.Context, To)
      << E->getSourceRange();
  return ExprError();
}

ExprResult hlsl::convertNumber(Sema &S, Expr *E, QualType To) {
  return canConvertNumber(S.Context, E, To) ? buildNumericConversion(S, E, To)
                                            : refuseConversion(S, E, To);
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

ImplicitConversionSequence
hlsl::describeNumericConversion(const ASTContext &AST, Expr *From,
                                QualType To) {
  ImplicitConversionSequence Sequence;
  if (!canConvertNumber(AST, From, To)) {
    Sequence.setBad(BadConversionSequence::no_conversion, From, To);
    return Sequence;
  }
  Sequence.setAsIdentityConversion(getValueType(AST, To));
  StandardConversionSequence &Standard = Sequence.Standard;
  Standard.setFromType(From->getType());
  Standard.setToType(0, getValueType(AST, From->getType()));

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

bool hlsl::hasOneInitializer(const InitializedEntity &Entity,
                             MultiExprArg Args) {
  return Args.size() == 1 && !Entity.getType()->isDependentType() &&
         !Args[0]->isTypeDependent() && !Args[0]->getType().isNull();
}

bool hlsl::isNumericInitialization(const InitializedEntity &Entity,
                                   MultiExprArg Args) {
  return Args.size() == 1 &&
         isNumericConversion(Args[0]->getType(), Entity.getType());
}

void hlsl::omitSteps(InitializationSequence &Sequence, bool IsPossible) {
  Sequence.setSequenceKind(InitializationSequence::NormalSequence);
  if (!IsPossible)
    Sequence.SetFailed(InitializationSequence::FK_ConversionFailed);
}
