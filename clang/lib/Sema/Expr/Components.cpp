//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Swizzles and subscripts. A swizzle of a scalar or a matrix is an
/// ExtVectorElementExpr over a cast to a vector of all its elements.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Expr.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/ScopeInfo.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
struct Position {
  unsigned Row;
  unsigned Column;
};
/// Empty if the name is not a swizzle.
using Positions = SmallVector<Position, 4>;
} // namespace

static Positions parseVectorSwizzle(StringRef Name) {
  StringRef Letters = StringRef("xyzw").contains(Name[0]) ? "xyzw" : "rgba";
  Positions Result;
  for (char Letter : Name) {
    size_t Column = Letters.find(Letter);
    if (Column == StringRef::npos)
      return {};
    Result.push_back({0, static_cast<unsigned>(Column)});
  }
  return Result;
}

/// `_m00_m01` counts from zero, and `_11_12` from one.
static Positions parseMatrixSwizzle(StringRef Name) {
  bool FromZero = Name.starts_with("_m");
  unsigned First = FromZero ? '0' : '1';
  Positions Result;
  while (!Name.empty()) {
    if (!Name.consume_front(FromZero ? "_m" : "_") || Name.size() < 2 ||
        !isDigit(Name[0]) || !isDigit(Name[1]))
      return {};
    Result.push_back({Name[0] - First, Name[1] - First});
    Name = Name.drop_front(2);
  }
  return Result;
}

bool hlsl::getMatrixSwizzle(const ExtVectorElementExpr *E,
                            SmallVectorImpl<uint32_t> &Components) {
  StringRef Name = E->getAccessor().getName();
  if (!Name.starts_with("_"))
    return false;
  const Expr *Matrix = cast<CastExpr>(E->getBase())->getSubExpr();
  unsigned Columns = NumericType::get(Matrix->getType())->Columns;
  for (Position P : parseMatrixSwizzle(Name))
    Components.push_back(P.Row * Columns + P.Column);
  return true;
}

static const DiagInfo *findSwizzleError(const Positions &Swizzle,
                                        const NumericType &T) {
  if (Swizzle.empty())
    return &err_swizzle_malformed;
  if (Swizzle.size() > 4)
    return &err_swizzle_too_long;
  for (Position P : Swizzle)
    if (P.Row >= T.Rows || P.Column >= T.Columns)
      return &err_swizzle_out_of_range;
  return nullptr;
}

static bool hasRepeats(const Positions &Swizzle) {
  for (auto [I, P] : llvm::enumerate(Swizzle))
    for (Position Q : ArrayRef(Swizzle).take_front(I))
      if (P.Row == Q.Row && P.Column == Q.Column)
        return true;
  return false;
}

static bool isSwizzleAnLValue(const Expr *Base, const NumericType &T,
                              const Positions &Swizzle) {
  bool IsVector = T.Form == NumericType::Vector;
  if (!Base->isLValue() || hasRepeats(Swizzle) ||
      (!IsVector && Base->getObjectKind() != OK_Ordinary))
    return false;
  // The constant evaluator follows an lvalue only to one element of a vector.
  QualType Type = Base->getType();
  bool MayBeConstant = Type.isConstQualified() && !Type.hasAddressSpace();
  return !MayBeConstant || (IsVector && Swizzle.size() == 1);
}

static QualType withQualifiersOf(const ASTContext &AST, QualType T,
                                 const Expr *Base) {
  return AST.getQualifiedType(T, Base->getType().getQualifiers());
}

static Expr *viewAsVector(Sema &S, Expr *Base, const NumericType &T) {
  const ASTContext &AST = S.Context;
  if (T.Form == NumericType::Vector)
    return Base;
  QualType Vector = AST.getExtVectorType(T.Element, T.size());
  if (Base->isLValue())
    return createImplicitCast(AST, Base, withQualifiersOf(AST, Vector, Base),
                              CK_LValueBitCast, VK_LValue);
  return createImplicitCast(
      AST, Base, Vector,
      T.Form == NumericType::Scalar ? CK_VectorSplat : CK_HLSLElementwiseCast);
}

ExprResult hlsl::buildSwizzle(Sema &S, Expr *Base,
                              const DeclarationNameInfo &Name) {
  ASTContext &AST = S.Context;
  IdentifierInfo *Accessor = Name.getName().getAsIdentifierInfo();
  QualType Type = Base->getType();
  std::optional<NumericType> T = NumericType::get(Type);
  // Clang would take a destructor's or an operator's name for a swizzle.
  if (!Accessor && (T || Type->isScalarType())) {
    S.Diag(Name.getLoc(), diag::err_typecheck_member_reference_struct_union)
        << Type << Base->getSourceRange();
    return ExprError();
  }
  if (!T || !Accessor || T->Element->isScopedEnumeralType())
    return ExprEmpty();

  Positions Swizzle = T->Form == NumericType::Matrix
                          ? parseMatrixSwizzle(Accessor->getName())
                          : parseVectorSwizzle(Accessor->getName());
  if (const DiagInfo *Error = findSwizzleError(Swizzle, *T)) {
    report(S, Name.getLoc(), *Error)
        << Accessor << Type.getUnqualifiedType() << Base->getSourceRange();
    return ExprError();
  }

  if (T->Element->isEnumeralType()) {
    T->Element = getArithmeticType(T->Element);
    Base = buildConversion(S, Base, T->Element);
  } else if (!isSwizzleAnLValue(Base, *T, Swizzle)) {
    Base = buildConversion(S, Base, Type);
  }
  Base = viewAsVector(S, Base, *T);
  QualType Result = Swizzle.size() == 1
                        ? T->Element
                        : AST.getExtVectorType(T->Element, Swizzle.size());
  if (Base->isLValue())
    Result = withQualifiersOf(AST, Result, Base);
  auto *E = new (AST) ExtVectorElementExpr(Result, Base->getValueKind(), Base,
                                           *Accessor, Name.getLoc());
  // One component has an address of its own.
  if (Swizzle.size() == 1)
    E->setObjectKind(Base->getObjectKind());
  return E;
}

static ExprResult convertIndex(Sema &S, Expr *Index) {
  const ASTContext &AST = S.Context;
  std::optional<NumericType> T = NumericType::get(Index->getType());
  if (!T)
    return S.PerformImplicitConversion(Index, AST.UnsignedIntTy,
                                       AssignmentAction::Converting);
  if (T->size() != 1) {
    report(S, Index->getExprLoc(), err_index_not_scalar)
        << Index->getType().getUnqualifiedType() << Index->getSourceRange();
    return ExprError();
  }
  QualType To = getArithmeticType(T->Element);
  if (!To->isIntegerType() || To->isBooleanType())
    To = AST.UnsignedIntTy;
  return convertImplicitly(S, Index, To);
}

/// A template may guard an index by a test of its parameters, so an
/// instantiation is not checked.
static bool checkIndex(Sema &S, const Expr *Base, const Expr *Index,
                       unsigned Limit) {
  Expr::EvalResult Value;
  if (S.inTemplateInstantiation() || Index->isValueDependent() ||
      !Index->EvaluateAsInt(Value, S.Context) || Value.Val.getInt().ult(Limit))
    return true;
  report(S, Index->getExprLoc(), err_index_out_of_range)
      << Value.Val.getInt() << Base->getType().getUnqualifiedType()
      << Index->getSourceRange();
  return false;
}

/// The warning waits for the end of the function, and is dropped if a constant
/// condition guards \p Element.
static void checkArrayIndex(Sema &S, const Expr *Array, const Expr *Index,
                            const Expr *Element) {
  const auto *T = S.Context.getAsConstantArrayType(Array->getType());
  Expr::EvalResult Value;
  if (!T || T->isZeroSize() || Index->isValueDependent() ||
      !Index->EvaluateAsInt(Value, S.Context) ||
      (!Value.Val.getInt().isNegative() &&
       Value.Val.getInt().ult(T->getZExtSize())))
    return;
  S.DiagRuntimeBehavior(Index->getExprLoc(), Element,
                        S.PDiag(getDiagID(S.Diags, warn_array_index))
                            << Value.Val.getInt() << T->getZExtSize()
                            << Index->getSourceRange());
}

void hlsl::allowIndexPastEnd(Sema &S, const Expr *Operand) {
  const auto *Element = dyn_cast<ArraySubscriptExpr>(Operand->IgnoreParens());
  if (!Element || !S.getCurFunction() || Element->isValueDependent())
    return;
  const auto *T = S.Context.getAsConstantArrayType(
      Element->getBase()->IgnoreImpCasts()->getType());
  Expr::EvalResult Value;
  if (T && Element->getIdx()->EvaluateAsInt(Value, S.Context) &&
      Value.Val.getInt().getLimitedValue() == T->getZExtSize())
    llvm::erase_if(S.getCurFunction()->PossiblyUnreachableDiags,
                   [&](const sema::PossiblyUnreachableDiag &Pending) {
                     return llvm::is_contained(Pending.Stmts, Element);
                   });
}

ExprResult hlsl::buildSubscript(Sema &S, Expr *Base, SourceLocation LBracketLoc,
                                Expr *Index, SourceLocation RBracketLoc) {
  ASTContext &AST = S.Context;
  Base = S.MaybeConvertParenListExprToParenExpr(nullptr, Base).get();
  if (!Base)
    return ExprError();
  std::optional<NumericType> T = NumericType::get(Base->getType());
  bool IsArray = Base->getType()->isArrayType() && !Base->isTypeDependent();
  if (!IsArray && (!T || T->Form == NumericType::Scalar))
    return ExprEmpty();
  if (Index->isTypeDependent())
    return new (AST) ArraySubscriptExpr(Base, Index, AST.DependentTy, VK_LValue,
                                        OK_Ordinary, RBracketLoc);

  Index = convertIndex(S, Index).get();
  if (!Index)
    return ExprError();
  if (IsArray) {
    ExprResult Element = S.CreateBuiltinArraySubscriptExpr(Base, LBracketLoc,
                                                           Index, RBracketLoc);
    if (Element.isUsable())
      checkArrayIndex(S, Base, Index, Element.get());
    return Element;
  }
  bool IsMatrix = T->Form == NumericType::Matrix;
  if (!checkIndex(S, Base, Index, IsMatrix ? T->Rows : T->Columns))
    return ExprError();

  if (Base->isPRValue())
    Base = S.CreateMaterializeTemporaryExpr(Base->getType(), Base,
                                            /*BoundToLvalueReference=*/false);
  if (!IsMatrix)
    return new (AST) ArraySubscriptExpr(
        Base, Index, withQualifiersOf(AST, T->Element, Base),
        Base->getValueKind(), Base->getObjectKind(), RBracketLoc);
  QualType Row = AST.getExtVectorType(T->Element, T->Columns);
  auto *E = new (AST) MatrixSingleSubscriptExpr(
      Base, Index, withQualifiersOf(AST, Row, Base), RBracketLoc);
  E->setObjectKind(OK_Ordinary);
  return E;
}

std::optional<bool> hlsl::repeatsMatrixElement(const ExtVectorElementExpr *E) {
  StringRef Name = E->getAccessor().getName();
  if (!Name.starts_with("_"))
    return std::nullopt;
  return hasRepeats(parseMatrixSwizzle(Name));
}

ExprResult hlsl::buildBuiltinMember(Sema &S, Expr *&Base, QualType &BaseType,
                                    bool IsArrow,
                                    const DeclarationNameInfo &Name) {
  if (!getResourceInfo(Base->getType()))
    return IsArrow ? ExprEmpty() : buildSwizzle(S, Base, Name);
  if (ExprResult E = buildTextureMember(S, Base, Name); !E.isUnset())
    return E;
  ExprResult Contents = openConstantBuffer(S, Base);
  if (!Contents.isUsable())
    return ExprError();
  if (Contents.get() != Base) {
    Base = Contents.get();
    BaseType = Base->getType();
  }
  return ExprEmpty();
}
