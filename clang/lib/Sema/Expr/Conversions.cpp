//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adds the conversions of arrays and structs to those of numbers.
///
//===----------------------------------------------------------------------===//

#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/Initialization.h"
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
  return isNumericConversion(From, To) || isAggregateConversion(From, To);
}

bool hlsl::isAggregateConversion(QualType From, QualType To) {
  if (From.isNull() || From->isDependentType() || To->isDependentType() ||
      NumericType::get(From))
    return false;
  // C++ would turn an array or a function into `true`.
  if (NumericType::get(To))
    return From->isArrayType() || From->isFunctionType();
  return (From->isConstantArrayType() && To->isConstantArrayType()) ||
         convertsToRecord(From, To);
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

bool hlsl::canConvertImplicitly(const ASTContext &AST, const Expr *From,
                                QualType To) {
  return isNumericConversion(From->getType(), To)
             ? canConvertNumber(AST, From, To)
             : canConvertImplicitly(AST, From->getType(), To);
}

Expr *hlsl::buildConversion(Sema &S, Expr *E, QualType To) {
  const ASTContext &AST = S.Context;
  if (NumericType::get(To))
    return buildNumericConversion(S, E, To);
  To = getValueType(AST, To);
  if (!isSameValueType(AST, E->getType(), To))
    return createImplicitCast(AST, E, To, CK_HLSLElementwiseCast);
  if (E->isPRValue() && AST.hasSameType(E->getType(), To))
    return E;
  if (E->isGLValue())
    prepareArrayCopy(S, E);
  requireDestructor(S, To, E->getExprLoc());
  return createImplicitCast(AST, E, To, CK_HLSLArrayRValue);
}

ExprResult hlsl::convertImplicitly(Sema &S, Expr *E, QualType To) {
  return canConvertImplicitly(S.Context, E, To) ? buildConversion(S, E, To)
                                                : refuseConversion(S, E, To);
}

ImplicitConversionSequence hlsl::describeConversion(const ASTContext &AST,
                                                    Expr *From, QualType To) {
  if (isNumericConversion(From->getType(), To))
    return describeNumericConversion(AST, From, To);
  ImplicitConversionSequence Sequence;
  if (!canConvertImplicitly(AST, From, To)) {
    Sequence.setBad(BadConversionSequence::no_conversion, From, To);
    return Sequence;
  }
  Sequence.setAsIdentityConversion(getValueType(AST, To));
  Sequence.Standard.setFromType(From->getType());
  Sequence.Standard.setToType(0, getValueType(AST, From->getType()));
  if (!isSameValueType(AST, From->getType(), To))
    Sequence.Standard.Second = ICK_Compatible_Conversion;
  return Sequence;
}

bool hlsl::isAggregateInitialization(const ASTContext &AST,
                                     const InitializedEntity &Entity,
                                     MultiExprArg Args) {
  if (!hasOneInitializer(Entity, Args) || isa<InitListExpr>(Args[0]))
    return false;
  QualType T = Entity.getType(), From = Args[0]->getType();
  // Clang would let anything initialize an array.
  if (!T->isReferenceType())
    return (T->isArrayType() && !isa<StringLiteral>(Args[0])) ||
           isAggregateConversion(From, T);
  // For a reference to another type it asks TryImplicitConversion.
  return !needsLValue(AST, T) && T->getPointeeType()->isRecordType() &&
         isAggregateConversion(From, T->getPointeeType());
}

bool hlsl::needsLValue(const ASTContext &AST, QualType T) {
  return T->isLValueReferenceType() && !T->getPointeeType().isConstant(AST);
}

QualType hlsl::getInitializedType(const ASTContext &AST,
                                  const InitializedEntity &Entity,
                                  const Expr *Init) {
  const auto *To = AST.getAsIncompleteArrayType(Entity.getType());
  const auto *From = To ? AST.getAsConstantArrayType(Init->getType()) : nullptr;
  if (!From)
    return Entity.getType().getNonReferenceType();
  return AST.getConstantArrayType(To->getElementType(), From->getSize(),
                                  nullptr, ArraySizeModifier::Normal, 0);
}

ExprResult hlsl::finishInitialization(Sema &S, const InitializedEntity &Entity,
                                      SourceLocation Loc, ExprResult Value,
                                      QualType T, QualType *ResultType) {
  if (Value.isInvalid())
    return ExprError();
  if (Entity.getType()->isReferenceType())
    return S.PerformCopyInitialization(
        Entity, Loc, S.TemporaryMaterializationConversion(Value.get()));
  if (ResultType)
    *ResultType = T;
  return Value;
}
