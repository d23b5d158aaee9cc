//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Conditions, and the conditional operator.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Expr.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

Expr *hlsl::convertSwitchCondition(Sema &S, Expr *E) {
  std::optional<NumericType> T = NumericType::get(E->getType());
  if (!T || T->size() != 1)
    return E;
  return buildConversion(S, E, T->isFloating() ? S.Context.IntTy : T->Element);
}

ExprResult hlsl::buildCondition(Sema &S, Expr *Condition) {
  std::optional<NumericType> T = NumericType::get(Condition->getType());
  if (!isBuiltinConversion(Condition->getType(), S.Context.BoolTy))
    return ExprEmpty();
  if (!T || T->size() == 1)
    return convertImplicitly(S, Condition, S.Context.BoolTy);
  report(S, Condition->getExprLoc(), err_condition_not_scalar)
      << Condition->getType().getUnqualifiedType()
      << Condition->getSourceRange();
  return ExprError();
}

/// Two objects of one type in one address space make an lvalue.
static QualType getCommonLValueType(const ASTContext &AST, const Expr *A,
                                    const Expr *B) {
  auto IsObject = [](const Expr *E) {
    return E->isLValue() && E->getObjectKind() == OK_Ordinary;
  };
  if (!IsObject(A) || !IsObject(B))
    return {};
  if (AST.hasSameType(A->getType(), B->getType()) ||
      AST.hasSameType(A->getType(), B->getType().withConst()))
    return A->getType();
  if (AST.hasSameType(A->getType().withConst(), B->getType()))
    return B->getType();
  return {};
}

/// Pointers, and classes of different types.
static bool isLeftToCXX(const ASTContext &AST, QualType A, QualType B) {
  auto HasComponents = [](QualType T) {
    return T->isVectorType() || T->isMatrixType();
  };
  if (HasComponents(A) || HasComponents(B) || isBuiltinConversion(A, B) ||
      isBuiltinConversion(B, A))
    return false;
  return !A->isRecordType() || !isSameValueType(AST, A, B);
}

/// Null if the operands do not go together.
static QualType getCommonValueType(const ASTContext &AST, const Expr *A,
                                   const Expr *B) {
  if (isSameValueType(AST, A->getType(), B->getType()))
    return getValueType(AST, A->getType());
  if (B->getType()->isRecordType())
    std::swap(A, B);
  QualType Converted = getSoleNumericConversion(A->getType());
  OpaqueValueExpr Number(A->getExprLoc(),
                         Converted.isNull() ? A->getType() : Converted,
                         VK_PRValue);
  std::optional<NumericType> Common =
      getCommonType(AST, {Converted.isNull() ? A : &Number, B});
  return Common ? Common->getType(AST) : QualType();
}

static ExprResult convertOperand(Sema &S, Expr *E, QualType To, bool IsLValue) {
  if (IsLValue)
    return S.ImpCastExprToType(E, To, CK_NoOp, VK_LValue);
  return S.PerformCopyInitialization(InitializedEntity::InitializeTemporary(To),
                                     E->getExprLoc(), E);
}

/// Before HLSL 2021, `?:` is what `select` is now.
static ExprResult buildSelect(Sema &S, SourceLocation Loc,
                              MultiExprArg Operands) {
  ASTContext &AST = S.Context;
  LookupResult Namespace(S, &AST.Idents.get("hlsl"), Loc,
                         Sema::LookupNamespaceName);
  S.LookupName(Namespace, S.TUScope);
  auto *Library = Namespace.getAsSingle<NamespaceDecl>();
  if (!Library)
    return ExprEmpty();
  CXXScopeSpec Qualifier;
  Qualifier.Extend(AST, Library, Loc, Loc);
  LookupResult Select(S, &AST.Idents.get("select"),
                      Operands.front()->getBeginLoc(),
                      Sema::LookupOrdinaryName);
  S.LookupQualifiedName(Select, Library);
  ExprResult Callee =
      S.BuildDeclarationNameExpr(Qualifier, Select, /*NeedsADL=*/false);
  if (Callee.isInvalid())
    return ExprError();
  return S.BuildCallExpr(nullptr, Callee.get(), Loc, Operands,
                         Operands.back()->getEndLoc());
}

ExprResult hlsl::buildConditionalOperator(Sema &S, SourceLocation QuestionLoc,
                                          SourceLocation ColonLoc,
                                          Expr *Condition, Expr *True,
                                          Expr *False) {
  ASTContext &AST = S.Context;
  if (!True || Expr::hasAnyTypeDependentArguments({Condition, True, False}))
    return ExprEmpty();
  std::optional<NumericType> Selector = NumericType::get(Condition->getType());
  bool IsElementwise = Selector && Selector->size() != 1;
  if (isBefore2021(AST) && NumericType::get(True->getType()) &&
      (IsElementwise || True->HasSideEffects(AST) ||
       False->HasSideEffects(AST))) {
    Expr *Operands[] = {Condition, True, False};
    return buildSelect(S, QuestionLoc, Operands);
  }
  if (IsElementwise) {
    report(S, QuestionLoc, err_selector_not_scalar)
        << Condition->getType().getUnqualifiedType()
        << FixItHint::CreateInsertion(Condition->getBeginLoc(), "select(")
        << FixItHint::CreateReplacement(QuestionLoc, ",")
        << FixItHint::CreateReplacement(ColonLoc, ",")
        << FixItHint::CreateInsertion(S.getLocForEndOfToken(False->getEndLoc()),
                                      ")");
    return ExprError();
  }
  if (isLeftToCXX(AST, True->getType(), False->getType()))
    return ExprEmpty();

  QualType Result = getCommonLValueType(AST, True, False);
  bool IsLValue = !Result.isNull();
  if (!IsLValue)
    Result = getCommonValueType(AST, True, False);
  if (Result.isNull()) {
    report(S, QuestionLoc, err_operand_shapes)
        << getValueType(AST, True->getType())
        << getValueType(AST, False->getType()) << True->getSourceRange()
        << False->getSourceRange();
    return ExprError();
  }

  ExprResult Test = S.CheckCXXBooleanCondition(Condition);
  ExprResult First = convertOperand(S, True, Result, IsLValue);
  ExprResult Second = convertOperand(S, False, Result, IsLValue);
  if (Test.isInvalid() || First.isInvalid() || Second.isInvalid())
    return ExprError();
  return new (AST) ConditionalOperator(
      Test.get(), QuestionLoc, First.get(), ColonLoc, Second.get(), Result,
      IsLValue ? VK_LValue : VK_PRValue, OK_Ordinary);
}
