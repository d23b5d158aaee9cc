//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Unsuffixed literals have no type of their own in DXC: they are 64 bits wide
/// until they meet a typed operand. The AST gives them `int` and `float`, as
/// overloads and templates should see, and this file recovers the rest from
/// their spelling.
///
//===----------------------------------------------------------------------===//

#include "Literals.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Lex/HLSLPreprocessor.h"
#include "clang/Lex/Lexer.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// A deeper expression counts as typed, which keeps long chains linear.
static constexpr unsigned MaxDepth = 64;

/// Empty for a literal that the compiler made up.
static StringRef getSpelling(const ASTContext &AST, const Expr *Literal,
                             SmallVectorImpl<char> &Buffer) {
  if (Literal->getExprLoc().isInvalid())
    return {};
  const SourceManager &SM = AST.getSourceManager();
  StringRef Text = Lexer::getSpelling(SM.getSpellingLoc(Literal->getExprLoc()),
                                      Buffer, SM, AST.getLangOpts());
  return !Text.empty() && (isDigit(Text[0]) || Text[0] == '.') ? Text : "";
}

static bool isUnsuffixed(const ASTContext &AST, const Expr *Literal) {
  SmallString<32> Buffer;
  StringRef Text = getSpelling(AST, Literal, Buffer);
  if (Text.empty())
    return false;
  if (isa<IntegerLiteral>(Literal))
    return isHexDigit(Text.back());
  return isDigit(Text.back()) || Text.back() == '.';
}

static bool keepsLiteralType(UnaryOperatorKind Op) {
  return Op == UO_Plus || Op == UO_Minus || Op == UO_Not;
}

static bool keepsLiteralType(BinaryOperatorKind Op) {
  return BinaryOperator::isMultiplicativeOp(Op) ||
         BinaryOperator::isAdditiveOp(Op) || BinaryOperator::isShiftOp(Op) ||
         BinaryOperator::isBitwiseOp(Op);
}

static bool isFloating(const Expr *E) {
  std::optional<NumericType> T = NumericType::get(E->getType());
  return T && T->isFloating();
}

static bool isUntyped(const ASTContext &AST, const Expr *E, unsigned Depth) {
  if (++Depth > MaxDepth)
    return false;
  E = E->IgnoreParenImpCasts();
  if (isa<IntegerLiteral, FloatingLiteral>(E))
    return isUnsuffixed(AST, E);
  if (const auto *Swizzle = dyn_cast<ExtVectorElementExpr>(E))
    return isUntyped(AST, Swizzle->getBase(), Depth);
  if (const auto *Unary = dyn_cast<UnaryOperator>(E))
    return keepsLiteralType(Unary->getOpcode()) &&
           isUntyped(AST, Unary->getSubExpr(), Depth);
  if (const auto *Binary = dyn_cast<BinaryOperator>(E))
    return keepsLiteralType(Binary->getOpcode()) &&
           isUntyped(AST, Binary->getRHS(), Depth) &&
           isUntyped(AST, Binary->getLHS(), Depth);
  if (const auto *Choice = dyn_cast<ConditionalOperator>(E))
    return isUntyped(AST, Choice->getTrueExpr(), Depth) &&
           isUntyped(AST, Choice->getFalseExpr(), Depth);
  // Such as `sqrt(2.0)`.
  if (const auto *Call = dyn_cast<CallExpr>(E);
      Call && Call->getDirectCallee() && !isa<CXXMemberCallExpr>(Call))
    return isFloating(Call) && Call->getNumArgs() &&
           isLibraryFunction(Call->getDirectCallee()) &&
           llvm::all_of(Call->arguments(), [&](const Expr *Arg) {
             return isFloating(Arg) && isUntyped(AST, Arg, Depth);
           });
  return false;
}

bool hlsl::isUntypedLiteral(const ASTContext &AST, const Expr *E) {
  return !getOptions(AST).TypedLiterals && isUntyped(AST, E, 0);
}

bool hlsl::hasOnlyBareLiterals(const ASTContext &AST, const Expr *E) {
  return isUntyped(AST, E, 0);
}

static int64_t fold(UnaryOperatorKind Op, uint64_t Value) {
  return Op == UO_Minus ? -Value : Op == UO_Not ? ~Value : Value;
}

/// A comparison gives 0, which every type holds.
static int64_t fold(BinaryOperatorKind Op, int64_t L, int64_t R) {
  llvm::APInt A(64, L, /*isSigned=*/true), B(64, R, /*isSigned=*/true);
  switch (Op) {
  case BO_Add:
    return (A + B).getSExtValue();
  case BO_Sub:
    return (A - B).getSExtValue();
  case BO_Mul:
    return (A * B).getSExtValue();
  case BO_Div:
    return R ? A.sdiv(B).getSExtValue() : 0;
  case BO_Rem:
    return R ? A.srem(B).getSExtValue() : 0;
  case BO_Shl:
    return A.shl(R & 63).getSExtValue();
  case BO_Shr:
    return A.ashr(R & 63).getSExtValue();
  case BO_And:
    return L & R;
  case BO_Or:
    return L | R;
  case BO_Xor:
    return L ^ R;
  default:
    return 0;
  }
}

std::optional<int64_t> hlsl::evaluateWideInteger(const Expr *E) {
  E = E->IgnoreParenImpCasts();
  if (const auto *Literal = dyn_cast<IntegerLiteral>(E))
    return Literal->getValue().tryZExtValue();
  if (const auto *Unary = dyn_cast<UnaryOperator>(E))
    if (auto Value = evaluateWideInteger(Unary->getSubExpr()))
      return fold(Unary->getOpcode(), *Value);
  if (const auto *Binary = dyn_cast<BinaryOperator>(E))
    if (auto L = evaluateWideInteger(Binary->getLHS()))
      if (auto R = evaluateWideInteger(Binary->getRHS()))
        return fold(Binary->getOpcode(), *L, *R);
  return std::nullopt;
}

std::optional<int64_t> hlsl::getLiteralValue(const ASTContext &AST,
                                             const Expr *E) {
  if (!E->getType()->isIntegerType() || !isUntypedLiteral(AST, E))
    return std::nullopt;
  return evaluateWideInteger(E);
}

bool hlsl::fitsIn32Bits(const ASTContext &AST, const Expr *E) {
  if (getNominalWidth(AST, NumericType::get(E->getType())->Element) <= 32)
    return true;
  // 33 bits, so that `~0xff000000` fits.
  std::optional<int64_t> Value = evaluateWideInteger(E);
  return Value && llvm::isInt<33>(*Value) &&
         E->getType()->isSignedIntegerType();
}

static QualType getTypeThatHolds(const ASTContext &AST,
                                 ArrayRef<int64_t> Values) {
  if (llvm::all_of(Values, llvm::isInt<32>))
    return AST.IntTy;
  if (llvm::all_of(Values, llvm::isUInt<32>))
    return AST.UnsignedIntTy;
  return AST.LongTy;
}

static bool isUnsigned64(const ASTContext &AST, const Expr *E) {
  return AST.hasSameUnqualifiedType(E->getType(), AST.UnsignedLongTy);
}

QualType hlsl::getExactLiteralType(const ASTContext &AST, BinaryOperatorKind Op,
                                   const Expr *LHS, const Expr *RHS) {
  std::optional<int64_t> R = getLiteralValue(AST, RHS);
  std::optional<int64_t> L = R ? getLiteralValue(AST, LHS) : std::nullopt;
  if (!L || isUnsigned64(AST, LHS) || isUnsigned64(AST, RHS))
    return {};
  if (BinaryOperator::isShiftOp(Op) && *R >= 32)
    return AST.LongTy;
  return getTypeThatHolds(AST, {*L, *R, fold(Op, *L, *R)});
}

QualType hlsl::getExactLiteralType(const ASTContext &AST, UnaryOperatorKind Op,
                                   const Expr *Operand) {
  std::optional<int64_t> Value = getLiteralValue(AST, Operand);
  if (!Value || isUnsigned64(AST, Operand))
    return {};
  return getTypeThatHolds(AST, {*Value, fold(Op, *Value)});
}

static std::optional<llvm::APFloat> parseDouble(StringRef Text) {
  llvm::APFloat Value(llvm::APFloat::IEEEdouble());
  auto Status =
      Value.convertFromString(Text, llvm::RoundingMode::NearestTiesToEven);
  if (llvm::errorToBool(Status.takeError()))
    return std::nullopt;
  return Value;
}

std::optional<llvm::APFloat> hlsl::evaluateWideFloat(const ASTContext &AST,
                                                     const Expr *E) {
  E = E->IgnoreParenImpCasts();
  SmallString<32> Buffer;
  if (isa<FloatingLiteral>(E))
    return parseDouble(getSpelling(AST, E, Buffer));
  if (E->getType()->isIntegerType()) {
    if (std::optional<int64_t> Value = evaluateWideInteger(E))
      return llvm::APFloat(static_cast<double>(*Value));
    return std::nullopt;
  }
  if (const auto *Unary = dyn_cast<UnaryOperator>(E)) {
    auto Value = evaluateWideFloat(AST, Unary->getSubExpr());
    return Value && Unary->getOpcode() == UO_Minus ? -*Value : Value;
  }
  const auto *Binary = dyn_cast<BinaryOperator>(E);
  auto L = Binary ? evaluateWideFloat(AST, Binary->getLHS()) : std::nullopt;
  auto R = L ? evaluateWideFloat(AST, Binary->getRHS()) : std::nullopt;
  if (!R)
    return std::nullopt;
  switch (Binary->getOpcode()) {
  case BO_Add:
    return *L + *R;
  case BO_Sub:
    return *L - *R;
  case BO_Mul:
    return *L * *R;
  case BO_Div:
    return *L / *R;
  default:
    return std::nullopt;
  }
}

Expr *hlsl::widenLiteral(Sema &S, Expr *E, QualType Element) {
  ASTContext &AST = S.Context;
  NumericType From = *NumericType::get(E->getType());
  QualType To = From.withElement(Element).getType(AST);
  auto Widen = [&](Expr *Operand) {
    Expr *Written = Operand->IgnoreImpCasts();
    NumericType Shape = *NumericType::get(Operand->getType());
    return buildConversion(S, Written, Shape.withElement(Element).getType(AST));
  };

  if (auto *Paren = dyn_cast<ParenExpr>(E))
    return new (AST) ParenExpr(Paren->getLParen(), Paren->getRParen(),
                               widenLiteral(S, Paren->getSubExpr(), Element));
  if (auto *Choice = dyn_cast<ConditionalOperator>(E))
    return new (AST) ConditionalOperator(
        Choice->getCond(), Choice->getQuestionLoc(), Widen(Choice->getLHS()),
        Choice->getColonLoc(), Widen(Choice->getRHS()), To, VK_PRValue,
        OK_Ordinary);
  // Integer arithmetic is exact already.
  if (!From.isFloating())
    return E;

  if (isa<FloatingLiteral>(E)) {
    SmallString<32> Buffer;
    if (auto Value = parseDouble(getSpelling(AST, E, Buffer)))
      return FloatingLiteral::Create(AST, *Value, /*isexact=*/false, To,
                                     E->getExprLoc());
  }
  if (auto *Swizzle = dyn_cast<ExtVectorElementExpr>(E))
    return new (AST)
        ExtVectorElementExpr(To, VK_PRValue, Widen(Swizzle->getBase()),
                             Swizzle->getAccessor(), Swizzle->getAccessorLoc());
  if (auto *Unary = dyn_cast<UnaryOperator>(E))
    return UnaryOperator::Create(AST, Widen(Unary->getSubExpr()),
                                 Unary->getOpcode(), To, VK_PRValue,
                                 OK_Ordinary, Unary->getOperatorLoc(),
                                 /*CanOverflow=*/false, {});
  auto *Binary = dyn_cast<BinaryOperator>(E);
  if (!Binary || Binary->getOpcode() == BO_Rem)
    return E;
  return BinaryOperator::Create(AST, Widen(Binary->getLHS()),
                                Widen(Binary->getRHS()), Binary->getOpcode(),
                                To, VK_PRValue, OK_Ordinary,
                                Binary->getOperatorLoc(), {});
}

ExprResult hlsl::buildWideLiteral(Sema &S, const Token &Literal) {
  if (isInfinityLiteral(Literal))
    return FloatingLiteral::Create(
        S.Context, llvm::APFloat::getInf(llvm::APFloat::IEEEsingle()),
        /*isexact=*/true, S.Context.FloatTy, Literal.getLocation());
  if (getOptions(S).TypedLiterals ||
      Literal.getLength() < StringRef("1e39").size())
    return ExprEmpty();
  SmallString<32> Buffer;
  StringRef Text = S.PP.getSpelling(Literal, Buffer);
  if (!Text.contains_insensitive('e') || Text.starts_with_insensitive("0x"))
    return ExprEmpty();
  std::optional<llvm::APFloat> Value = parseDouble(Text);
  if (!Value || !Value->isFiniteNonZero() || !isDigit(Text.back()))
    return ExprEmpty();

  llvm::APFloat Narrow = *Value;
  bool LosesInfo;
  Narrow.convert(llvm::APFloat::IEEEsingle(),
                 llvm::RoundingMode::NearestTiesToEven, &LosesInfo);
  if (Narrow.isFiniteNonZero())
    return ExprEmpty();
  return FloatingLiteral::Create(S.Context, *Value, /*isexact=*/false,
                                 S.Context.DoubleTy, Literal.getLocation());
}

Expr *hlsl::adaptLiteral(Sema &S, Expr *E, QualType Element) {
  const ASTContext &AST = S.Context;
  diagnoseLiteralValue(S, E, Element);
  NumericType From = *NumericType::get(E->getType());
  bool Widens = From.Element != Element &&
                getNominalWidth(AST, Element) == 64 &&
                (Element->isRealFloatingType() || !From.isFloating()) &&
                isUntypedLiteral(AST, E);
  return Widens ? widenLiteral(S, E, Element) : E;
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

/// An untyped literal is meant to adapt, unless it loses a fraction.
bool hlsl::adaptsSilently(const ASTContext &AST, const Expr *E,
                          QualType Element) {
  return isUntypedLiteral(AST, E) &&
         (Element->isRealFloatingType() || Element->isBooleanType() ||
          (!isFloating(E) && fitsIn32Bits(AST, E)));
}
