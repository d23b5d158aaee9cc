//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Refuses a cast, or a part of one, where an lvalue is needed, and shows what
/// to write instead.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Casts.h"
#include "clang/Lex/Lexer.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// The object of which \p E is a part, or null.
static const Expr *getWhole(const Expr *E) {
  if (const auto *Member = dyn_cast<MemberExpr>(E))
    return isa<FieldDecl>(Member->getMemberDecl()) ? Member->getBase()
                                                   : nullptr;
  if (const auto *Swizzle = dyn_cast<ExtVectorElementExpr>(E))
    return Swizzle->getBase();
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(E))
    return Element->getBase();
  if (const auto *Row = dyn_cast<MatrixSingleSubscriptExpr>(E))
    return Row->getBase();
  return nullptr;
}

const ExplicitCastExpr *hlsl::getUnderlyingCast(const Expr *E) {
  for (; E; E = getWhole(E)) {
    E = E->IgnoreParenImpCasts();
    if (E->getType()->isPointerType())
      return nullptr;
    if (const auto *Cast = dyn_cast<ExplicitCastExpr>(E))
      return Cast;
  }
  return nullptr;
}

static std::string getText(Sema &S, const Expr *E) {
  StringRef Text =
      Lexer::getSourceText(CharSourceRange::getTokenRange(E->getSourceRange()),
                           S.getSourceManager(), S.getLangOpts());
  if (!Text.empty())
    return Text.str();
  std::string Printed;
  llvm::raw_string_ostream OS(Printed);
  E->printPretty(OS, nullptr, S.getPrintingPolicy());
  return Printed;
}

static void noteCure(Sema &S, const ExplicitCastExpr *Cast, bool IsWhole,
                     LValueUse Use) {
  const ASTContext &AST = S.Context;
  const Expr *Original = Cast->getSubExprAsWritten()->IgnoreImpCasts();
  QualType From = getValueType(AST, Original->getType()), To = Cast->getType();
  SourceLocation Loc = Cast->getBeginLoc();
  if (Original->isModifiableLvalue(S.Context) != Expr::MLV_Valid) {
    report(S, Loc, note_cast_into_variable) << To;
    return;
  }

  bool IsIdentity = isSameValueType(AST, From, To);
  bool IsToBase = S.IsDerivedFrom(Loc, From, To);
  bool ConvertsBothWays = IsWhole &&
                          (Use == LValueUse::Out || Use == LValueUse::InOut) &&
                          canConvertImplicitly(AST, From, To) &&
                          canConvertImplicitly(AST, To, From);
  if (IsIdentity || ConvertsBothWays ||
      (IsToBase && IsWhole && Use != LValueUse::Modify)) {
    report(S, Loc, note_drop_cast)
        << (!IsIdentity && !IsToBase)
        << FixItHint::CreateReplacement(Cast->getSourceRange(),
                                        getText(S, Original));
    return;
  }
  if (IsToBase && S.getLangOpts().getHLSLVersion() >= LangOptions::HLSL_202x) {
    QualType Base = AST.getQualifiedType(To.getUnqualifiedType(),
                                         Original->getType().getQualifiers());
    report(S, Loc, note_cast_through_reference)
        << Base.getAsString(S.getPrintingPolicy()) << getText(S, Original);
    return;
  }
  if (S.IsDerivedFrom(Loc, To, From) && Cast->isXValue()) {
    report(S, Loc, note_cast_through_pointer)
        << To.getAsString(S.getPrintingPolicy()) << getText(S, Original);
    return;
  }
  // No cast leads back from a smaller type.
  if (Flattener Flat(AST); Flat.countLeaves(To) < Flat.countLeaves(From)) {
    report(S, Loc, note_cast_by_parts) << To << getText(S, Original);
    return;
  }
  std::string Declaration = "tmp";
  To.getAsStringInternal(Declaration, S.getPrintingPolicy());
  report(S, Loc, note_cast_through_temporary)
      << Declaration << getText(S, Cast) << getText(S, Original)
      << From.getAsString(S.getPrintingPolicy());
}

bool hlsl::checkIsNotCast(Sema &S, const Expr *E, LValueUse Use) {
  const ExplicitCastExpr *Cast = getUnderlyingCast(E);
  if (!Cast)
    return true;
  report(S, Cast->getBeginLoc(), err_cast_is_not_lvalue)
      << llvm::to_underlying(Use) << E->getSourceRange();
  noteCure(S, Cast, /*IsWhole=*/E->IgnoreParenImpCasts() == Cast, Use);
  return false;
}

/// Whether \p Cast makes a new object from another kind, as `Fixed(1.5)` does.
static bool isConstruction(const ExplicitCastExpr *Cast) {
  const Expr *Operand = Cast->getSubExpr()->IgnoreImplicit();
  const auto *Call = dyn_cast<CXXConstructExpr>(Operand);
  return Call ? !Call->getConstructor()->isCopyOrMoveConstructor()
              : isa<InitListExpr>(Operand);
}

bool hlsl::checkMethodOnCast(Sema &S, const Expr *Object,
                             const CXXMethodDecl *Method) {
  const ExplicitCastExpr *Cast = getUnderlyingCast(Object);
  if (Method->isConst() || !Cast)
    return true;
  OverloadedOperatorKind Op = Method->getOverloadedOperator();
  if (CXXOperatorCallExpr::isAssignmentOp(Op) || Op == OO_PlusPlus ||
      Op == OO_MinusMinus)
    return checkIsNotCast(S, Object, LValueUse::Modify);
  if (Cast->isPRValue() && !isConstruction(Cast))
    report(S, Object->getBeginLoc(), warn_method_on_cast)
        << Method << Object->getSourceRange();
  return true;
}
