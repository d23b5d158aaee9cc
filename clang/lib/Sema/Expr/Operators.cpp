//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The built-in unary, binary and assignment operators. They work element by
/// element, on operands that are first brought to one type.
///
//===----------------------------------------------------------------------===//

#include "Literals.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/HLSLDiagnostics/Expr.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
struct BinaryBuilder {
  ExprResult build();

  Sema &S;
  SourceLocation Loc;
  BinaryOperatorKind Op;
  Expr *LHS;
  Expr *RHS;

private:
  ExprResult buildAssignment();
  ExprResult rejectMixedOperands();
  ExprResult buildLogical();
  ExprResult buildArithmetic();
  ExprResult buildCompoundAssignment();
  std::optional<NumericType> getComputationType(BinaryOperatorKind Operation);
  QualType getShiftedElement();
  void convertShiftCount(const NumericType &Shifted);
  void wrapShiftCount(const NumericType &Shifted);
  bool checkModifiable();
  QualType spell(const NumericType &T);
  ExprResult finish(QualType Result, ExprValueKind VK = VK_PRValue);
};
} // namespace

static std::optional<NumericType> getOperandType(const Expr *E) {
  std::optional<NumericType> T = NumericType::get(E->getType());
  if (T && T->Element->isScopedEnumeralType())
    return std::nullopt;
  return T;
}

/// Arithmetic on `bool` is done in `int`. No other type is promoted.
static QualType promote(const ASTContext &AST, QualType Element) {
  Element = getArithmeticType(Element);
  return Element->isBooleanType() ? AST.IntTy : Element;
}

/// Keeps an operand's spelling of the type, for diagnostics.
QualType BinaryBuilder::spell(const NumericType &T) {
  for (const Expr *Operand : {LHS, RHS}) {
    NumericType Own = *NumericType::get(Operand->getType());
    if (Own.Element == T.Element && Own.hasShapeOf(T))
      return Operand->getType().getUnqualifiedType();
  }
  return T.getType(S.Context);
}

ExprResult BinaryBuilder::finish(QualType Result, ExprValueKind VK) {
  return BinaryOperator::Create(S.Context, LHS, RHS, Op, Result, VK,
                                VK == VK_PRValue ? OK_Ordinary
                                                 : LHS->getObjectKind(),
                                Loc, S.CurFPFeatureOverrides());
}

bool BinaryBuilder::checkModifiable() {
  ExprResult Value = RHS;
  return !S.CheckAssignmentOperands(LHS, Value, Loc, LHS->getType(), Op)
              .isNull();
}

ExprResult BinaryBuilder::buildAssignment() {
  if (!checkModifiable())
    return ExprError();
  // The elements of an array of classes are assigned with no copy in between.
  if (RHS->getType()->isArrayType() &&
      !RHS->getType().isTriviallyCopyableType(S.Context) &&
      isSameValueType(S.Context, RHS->getType(), LHS->getType())) {
    RHS = S.TemporaryMaterializationConversion(RHS).get();
    prepareElementCopy(S, RHS, /*IsAssignment=*/true);
    return finish(LHS->getType(), VK_LValue);
  }
  ExprResult Value = convertImplicitly(S, RHS, LHS->getType());
  if (Value.isInvalid())
    return ExprError();
  RHS = Value.get();
  return finish(LHS->getType(), VK_LValue);
}

ExprResult BinaryBuilder::buildLogical() {
  const ASTContext &AST = S.Context;
  if (std::optional<NumericType> T =
          isBefore2021(AST) ? getCommonType(AST, {LHS, RHS}) : std::nullopt) {
    QualType Result = T->withElement(AST.BoolTy).getType(AST);
    LHS = buildConversion(S, LHS, Result);
    RHS = buildConversion(S, RHS, Result);
    Op = Op == BO_LOr ? BO_Or : BO_And;
    return finish(Result);
  }
  for (const Expr *Operand : {LHS, RHS}) {
    if (NumericType::get(Operand->getType())->size() == 1)
      continue;
    report(S, Loc, err_logical_operand_not_scalar)
        << (Op == BO_LOr) << Operand->getType().getUnqualifiedType()
        << FixItHint::CreateInsertion(LHS->getBeginLoc(),
                                      Op == BO_LOr ? "or(" : "and(")
        << FixItHint::CreateReplacement(Loc, ",")
        << FixItHint::CreateInsertion(S.getLocForEndOfToken(RHS->getEndLoc()),
                                      ")");
    return ExprError();
  }
  LHS = buildConversion(S, LHS, S.Context.BoolTy);
  RHS = buildConversion(S, RHS, S.Context.BoolTy);
  return finish(S.Context.BoolTy);
}

/// A shift has the type of its left operand. An untyped `int` on the left
/// becomes unsigned if the count is a `uint`.
QualType BinaryBuilder::getShiftedElement() {
  const ASTContext &AST = S.Context;
  QualType Left = NumericType::get(LHS->getType())->Element;
  QualType Right = NumericType::get(RHS->getType())->Element;
  if (Left == AST.UnsignedIntTy || !isUntypedLiteral(AST, LHS) ||
      !fitsIn32Bits(AST, LHS))
    return Left;
  return Right == AST.UnsignedIntTy || getLiteralValue(AST, LHS) > INT32_MAX
             ? AST.UnsignedIntTy
             : AST.IntTy;
}

std::optional<NumericType>
BinaryBuilder::getComputationType(BinaryOperatorKind Operation) {
  const ASTContext &AST = S.Context;
  std::optional<NumericType> T = getCommonType(AST, {LHS, RHS});
  if (!T) {
    report(S, Loc, err_operand_shapes)
        << LHS->getType().getUnqualifiedType()
        << RHS->getType().getUnqualifiedType() << LHS->getSourceRange()
        << RHS->getSourceRange();
    return std::nullopt;
  }
  bool IsShift = BinaryOperator::isShiftOp(Operation);
  if (T->isFloating() && (IsShift || BinaryOperator::isBitwiseOp(Operation))) {
    Expr *Floating = NumericType::get(LHS->getType())->isFloating() ? LHS : RHS;
    report(S, Loc, err_operand_not_integer)
        << BinaryOperator::getOpcodeStr(Op)
        << Floating->getType().getUnqualifiedType()
        << Floating->getSourceRange();
    return std::nullopt;
  }
  if (Operation == BO_Rem && T->Element == AST.DoubleTy) {
    report(S, Loc, err_double_remainder) << spell(*T);
    return std::nullopt;
  }

  if (QualType Exact = getExactLiteralType(AST, Op, LHS, RHS); !Exact.isNull())
    T->Element = Exact;
  else if (IsShift)
    T->Element = getShiftedElement();
  T->Element = BinaryOperator::isEqualityOp(Operation)
                   ? getArithmeticType(T->Element)
                   : promote(AST, T->Element);
  return T;
}

/// Shift counts wrap. The constant evaluator does not know that, so a constant
/// count that is out of range is wrapped here.
void BinaryBuilder::wrapShiftCount(const NumericType &Shifted) {
  const ASTContext &AST = S.Context;
  unsigned Width = getNominalWidth(AST, Shifted.Element);
  if (!llvm::isPowerOf2_32(Width) || RHS->isValueDependent() ||
      !RHS->getType()->isIntegerType())
    return;
  Expr::EvalResult Count;
  if (!RHS->EvaluateAsInt(Count, AST) || Count.Val.getInt().ult(Width))
    return;
  if (!S.inTemplateInstantiation())
    report(S, RHS->getExprLoc(), warn_shift_count_wraps)
        << Width << Shifted.Element << RHS->getSourceRange();
  llvm::APInt Wrapped(32, Count.Val.getInt().urem(Width));
  RHS =
      new (AST) ParenExpr(RHS->getBeginLoc(), RHS->getEndLoc(),
                          IntegerLiteral::Create(AST, Wrapped, AST.IntTy, Loc));
}

/// Only the low bits of a count matter, so narrowing it loses nothing.
void BinaryBuilder::convertShiftCount(const NumericType &Shifted) {
  const ASTContext &AST = S.Context;
  wrapShiftCount(Shifted);
  NumericType Count = *NumericType::get(RHS->getType());
  if (getNominalWidth(AST, Count.Element) >
      getNominalWidth(AST, Shifted.Element))
    RHS = buildIntendedConversion(
        S, RHS, Count.withElement(Shifted.Element).getType(AST));
}

ExprResult BinaryBuilder::buildArithmetic() {
  std::optional<NumericType> T = getComputationType(Op);
  if (!T)
    return ExprError();
  diagnoseLiteralSign(S, Op, LHS, RHS);
  QualType Operands = spell(*T);
  if (BinaryOperator::isShiftOp(Op))
    convertShiftCount(*T);
  LHS = buildConversion(S, LHS, Operands);
  RHS = buildConversion(S, RHS, Operands);
  if (!BinaryOperator::isComparisonOp(Op))
    return finish(Operands);
  return finish(T->withElement(S.Context.BoolTy).getType(S.Context));
}

ExprResult BinaryBuilder::buildCompoundAssignment() {
  if (!checkModifiable())
    return ExprError();
  BinaryOperatorKind Operation = BinaryOperator::getOpForCompoundAssignment(Op);
  NumericType Target = *NumericType::get(LHS->getType());
  if ((Target.Element->isEnumeralType() &&
       !canConvertImplicitly(S.Context, RHS->IgnoreImpCasts(),
                             Target.Element)) ||
      (Target.Element->isBooleanType() &&
       !BinaryOperator::isBitwiseOp(Operation))) {
    report(S, Loc, err_operand_not_arithmetic)
        << BinaryOperator::getOpcodeStr(Op)
        << LHS->getType().getUnqualifiedType() << LHS->getSourceRange();
    return ExprError();
  }
  std::optional<NumericType> T = getComputationType(Operation);
  if (!T)
    return ExprError();
  if (BinaryOperator::isShiftOp(Operation))
    convertShiftCount(*T);

  QualType Computation = spell(Target.withElement(T->Element));
  ExprResult Value = convertImplicitly(S, RHS, Computation);
  if (Value.isInvalid())
    return ExprError();
  return CompoundAssignOperator::Create(
      S.Context, LHS, Value.get(), Op, LHS->getType(), VK_LValue,
      LHS->getObjectKind(), Loc, S.CurFPFeatureOverrides(), Computation,
      Computation);
}

/// Clang's own rules for vectors and matrices assume a number on the other
/// side.
ExprResult BinaryBuilder::rejectMixedOperands() {
  auto HasComponents = [](const Expr *E) {
    return E->getType()->isVectorType() || E->getType()->isMatrixType();
  };
  if (!HasComponents(LHS) && !HasComponents(RHS))
    return ExprEmpty();
  ExprResult Left = LHS, Right = RHS;
  S.InvalidOperands(Loc, Left, Right);
  return ExprError();
}

ExprResult BinaryBuilder::build() {
  if (Op == BO_Assign)
    return isBuiltinConversion(RHS->getType(), LHS->getType())
               ? buildAssignment()
               : ExprEmpty();
  if (BinaryOperator::isComparisonOp(Op) && LHS->getType()->isArrayType() &&
      RHS->getType()->isArrayType()) {
    report(S, Loc, err_arrays_compared)
        << LHS->getSourceRange() << RHS->getSourceRange();
    return ExprError();
  }
  if (Op == BO_Comma || Op == BO_Cmp || BinaryOperator::isPtrMemOp(Op))
    return ExprEmpty();
  if (!getOperandType(LHS) || !getOperandType(RHS))
    return rejectMixedOperands();
  if (BinaryOperator::isLogicalOp(Op))
    return buildLogical();
  if (BinaryOperator::isCompoundAssignmentOp(Op))
    return buildCompoundAssignment();
  return buildArithmetic();
}

ExprResult hlsl::buildBinaryOperator(Sema &S, SourceLocation Loc,
                                     BinaryOperatorKind Op, Expr *LHS,
                                     Expr *RHS) {
  return BinaryBuilder{S, Loc, Op, LHS, RHS}.build();
}

static ExprResult buildIncrement(Sema &S, SourceLocation Loc,
                                 UnaryOperatorKind Op, Expr *Operand,
                                 const NumericType &T) {
  if (T.Element->isBooleanType() || T.Element->isEnumeralType()) {
    report(S, Loc, err_operand_not_arithmetic)
        << UnaryOperator::getOpcodeStr(Op)
        << Operand->getType().getUnqualifiedType() << Operand->getSourceRange();
    return ExprError();
  }
  ExprResult Value = Operand;
  QualType Type = Operand->getType();
  if (S.CheckAssignmentOperands(Operand, Value, Loc, Type, BO_AddAssign)
          .isNull())
    return ExprError();
  bool IsPrefix = UnaryOperator::isPrefix(Op);
  return UnaryOperator::Create(
      S.Context, Operand, Op, IsPrefix ? Type : Type.getUnqualifiedType(),
      IsPrefix ? VK_LValue : VK_PRValue,
      IsPrefix ? Operand->getObjectKind() : OK_Ordinary, Loc,
      /*CanOverflow=*/false, S.CurFPFeatureOverrides());
}

ExprResult hlsl::buildUnaryOperator(Sema &S, SourceLocation Loc,
                                    UnaryOperatorKind Op, Expr *Operand) {
  const ASTContext &AST = S.Context;
  std::optional<NumericType> T = getOperandType(Operand);
  if (T && UnaryOperator::isIncrementDecrementOp(Op))
    return buildIncrement(S, Loc, Op, Operand, *T);
  if (!T && Op == UO_LNot &&
      isBuiltinConversion(Operand->getType(), AST.BoolTy))
    return convertImplicitly(S, Operand, AST.BoolTy);
  if (!T || !UnaryOperator::isArithmeticOp(Op))
    return ExprEmpty();
  if (Op == UO_Not && T->isFloating()) {
    report(S, Loc, err_operand_not_integer)
        << "~" << Operand->getType().getUnqualifiedType()
        << Operand->getSourceRange();
    return ExprError();
  }

  QualType Element =
      Op == UO_LNot ? AST.BoolTy : getExactLiteralType(AST, Op, Operand);
  if (Element.isNull())
    Element = promote(AST, T->Element);
  QualType Result = Element == T->Element
                        ? Operand->getType().getUnqualifiedType()
                        : T->withElement(Element).getType(AST);
  return UnaryOperator::Create(AST, buildConversion(S, Operand, Result), Op,
                               Result, VK_PRValue, OK_Ordinary, Loc,
                               /*CanOverflow=*/false,
                               S.CurFPFeatureOverrides());
}

/// The type in which a built-in operator takes \p Operand; null if there is no
/// single one.
static QualType getBuiltinParameter(const Expr *Operand) {
  if (auto T = getOperandType(Operand))
    return T->Form == NumericType::Scalar
               ? getArithmeticType(T->Element)
               : Operand->getType().getUnqualifiedType();
  return getSoleNumericConversion(Operand->getType());
}

bool hlsl::addBuiltinOperatorCandidate(Sema &S, OverloadedOperatorKind Op,
                                       ArrayRef<Expr *> Operands,
                                       OverloadCandidateSet &Candidates) {
  bool IsAssignment = CXXOperatorCallExpr::isAssignmentOp(Op);
  if (Operands.size() != 2 ||
      llvm::is_contained({OO_Call, OO_Subscript, OO_Conditional, OO_ArrowStar,
                          OO_PlusPlus, OO_MinusMinus, OO_Comma, OO_AmpAmp,
                          OO_PipePipe},
                         Op))
    return false;
  QualType Parameters[] = {getBuiltinParameter(Operands[0]),
                           getBuiltinParameter(Operands[1])};
  if (Parameters[0].isNull() || Parameters[1].isNull())
    return false;
  if (IsAssignment) {
    if (!Operands[0]->isLValue() || Operands[0]->getType()->isRecordType())
      return false;
    Parameters[0] = S.Context.getLValueReferenceType(Operands[0]->getType());
  }
  S.AddBuiltinCandidate(Parameters, Operands, Candidates, IsAssignment);
  return true;
}
