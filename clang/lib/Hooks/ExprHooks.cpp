//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for built-in operators, swizzles and constants.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/HLSLLayout.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaHLSL.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(getNarrowingKind, NarrowingKind,
                 const StandardConversionSequence &Sequence, ASTContext &AST,
                 const Expr *Converted, APValue &Value, QualType &ValueType,
                 bool IgnoreFloatToInteger) {
  if (AST.getLangOpts().HLSL)
    return NK_Not_Narrowing;
  return upstream::getNarrowingKind(Sequence, AST, Converted, Value, ValueType,
                                    IgnoreFloatToInteger);
}

HLSL_DEFINE_HOOK(CreateBuiltinBinOp, ExprResult, Sema &S, SourceLocation Loc,
                 BinaryOperatorKind Op, Expr *LHS, Expr *RHS, bool ForFold) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E = buildBinaryOperator(S, Loc, Op, LHS, RHS); !E.isUnset())
      return E;
  return upstream::CreateBuiltinBinOp(S, Loc, Op, LHS, RHS, ForFold);
}

HLSL_DEFINE_HOOK(CreateBuiltinUnaryOp, ExprResult, Sema &S, SourceLocation Loc,
                 UnaryOperatorKind Op, Expr *Operand, bool IsAfterAmp) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E = buildUnaryOperator(S, Loc, Op, Operand); !E.isUnset())
      return E;
  return upstream::CreateBuiltinUnaryOp(S, Loc, Op, Operand, IsAfterAmp);
}

HLSL_DEFINE_HOOK(CheckArrayAccess, void, Sema &S, const Expr *E) {
  if (!S.getLangOpts().HLSL)
    upstream::CheckArrayAccess(S, E);
}

HLSL_DEFINE_HOOK(AddBuiltinOperatorCandidates, void, Sema &S,
                 OverloadedOperatorKind Op, SourceLocation Loc,
                 ArrayRef<Expr *> Args, OverloadCandidateSet &Candidates) {
  if (!S.getLangOpts().HLSL ||
      !addBuiltinOperatorCandidate(S, Op, Args, Candidates))
    upstream::AddBuiltinOperatorCandidates(S, Op, Loc, Args, Candidates);
}

HLSL_DEFINE_HOOK(ActOnConditionalOp, ExprResult, Sema &S,
                 SourceLocation QuestionLoc, SourceLocation ColonLoc,
                 Expr *Condition, Expr *True, Expr *False) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E = buildConditionalOperator(S, QuestionLoc, ColonLoc,
                                                Condition, True, False);
        !E.isUnset())
      return E;
  return upstream::ActOnConditionalOp(S, QuestionLoc, ColonLoc, Condition, True,
                                      False);
}

HLSL_DEFINE_HOOK(PerformContextuallyConvertToBool, ExprResult, Sema &S,
                 Expr *Condition) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E = buildCondition(S, Condition); !E.isUnset())
      return E;
  return upstream::PerformContextuallyConvertToBool(S, Condition);
}

HLSL_DEFINE_HOOK(CheckSwitchCondition, ExprResult, Sema &S, SourceLocation Loc,
                 Expr *Condition) {
  if (S.getLangOpts().HLSL)
    Condition = convertSwitchCondition(S, Condition);
  return upstream::CheckSwitchCondition(S, Loc, Condition);
}

HLSL_DEFINE_HOOK(BuildMemberReferenceExpr, ExprResult, Sema &S, Expr *Base,
                 QualType BaseType, SourceLocation Loc, bool IsArrow,
                 CXXScopeSpec &Qualifier, SourceLocation TemplateLoc,
                 NamedDecl *FirstQualifier, const DeclarationNameInfo &Name,
                 const TemplateArgumentListInfo *TemplateArgs,
                 const Scope *Within,
                 Sema::ActOnMemberAccessExtraArgs *ExtraArgs) {
  if (S.getLangOpts().HLSL && Base && !Base->isTypeDependent())
    if (ExprResult E = buildBuiltinMember(S, Base, BaseType, IsArrow, Name);
        !E.isUnset())
      return E;
  return upstream::BuildMemberReferenceExpr(
      S, Base, BaseType, Loc, IsArrow, Qualifier, TemplateLoc, FirstQualifier,
      Name, TemplateArgs, Within, ExtraArgs);
}

HLSL_DEFINE_HOOK(getEncodedElementAccess, void, const ExtVectorElementExpr &E,
                 SmallVectorImpl<uint32_t> &Components) {
  if (!getMatrixSwizzle(&E, Components))
    upstream::getEncodedElementAccess(E, Components);
}

HLSL_DEFINE_HOOK(containsDuplicateElements, bool,
                 const ExtVectorElementExpr &E) {
  if (std::optional<bool> Repeats = repeatsMatrixElement(&E))
    return *Repeats;
  return upstream::containsDuplicateElements(E);
}

HLSL_DEFINE_HOOK(refersToVectorElement, bool, const Expr &E) {
  return upstream::refersToVectorElement(E) && !isSingleComponent(&E);
}

HLSL_DEFINE_HOOK(ActOnArraySubscriptExpr, ExprResult, Sema &S, Scope *Within,
                 Expr *Base, SourceLocation LBracketLoc, MultiExprArg Indices,
                 SourceLocation RBracketLoc) {
  if (S.getLangOpts().HLSL && Indices.size() == 1)
    if (ExprResult E =
            buildSubscript(S, Base, LBracketLoc, Indices[0], RBracketLoc);
        !E.isUnset())
      return E;
  return upstream::ActOnArraySubscriptExpr(S, Within, Base, LBracketLoc,
                                           Indices, RBracketLoc);
}

HLSL_DEFINE_HOOK(ActOnNumericConstant, ExprResult, Sema &S,
                 const Token &Literal, Scope *Within) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E = buildWideLiteral(S, Literal); !E.isUnset())
      return E;
  return upstream::ActOnNumericConstant(S, Literal, Within);
}

HLSL_DEFINE_HOOK(BuildCXXTypeConstructExpr, ExprResult, Sema &S,
                 TypeSourceInfo *Written, SourceLocation Open,
                 MultiExprArg Args, SourceLocation Close, bool IsBraced) {
  if (S.getLangOpts().HLSL && !IsBraced)
    if (ExprResult E = buildConstructor(S, Written, {Open, Close}, Args);
        !E.isUnset())
      return E;
  return upstream::BuildCXXTypeConstructExpr(S, Written, Open, Args, Close,
                                             IsBraced);
}

HLSL_DEFINE_HOOK(SizeOfType, ExprResult, Sema &S, TypeSourceInfo *Written,
                 SourceLocation Loc, UnaryExprOrTypeTrait Trait,
                 SourceRange Range) {
  if (S.getLangOpts().HLSL && Written)
    if (ExprResult E = buildLayoutTrait(S, Trait, Written->getType(), nullptr,
                                        {Loc, Range.getEnd()});
        !E.isUnset())
      return E;
  return upstream::SizeOfType(S, Written, Loc, Trait, Range);
}

HLSL_DEFINE_HOOK(SizeOfExpr, ExprResult, Sema &S, Expr *Operand,
                 SourceLocation Loc, UnaryExprOrTypeTrait Trait) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E = buildLayoutTrait(S, Trait, Operand->getType(), Operand,
                                        {Loc, Operand->getEndLoc()});
        !E.isUnset())
      return E;
  return upstream::SizeOfExpr(S, Operand, Loc, Trait);
}

HLSL_DEFINE_HOOK(CheckCompleteVariableDeclaration, void, Sema &S,
                 VarDecl *Variable) {
  upstream::CheckCompleteVariableDeclaration(S, Variable);
  if (S.getLangOpts().HLSL)
    allowInConstantExpressions(Variable);
}

HLSL_DEFINE_HOOK(transformInitList, bool, SemaHLSL &, const InitializedEntity &,
                 InitListExpr *) {
  return true;
}
