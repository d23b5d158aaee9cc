//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for pointers, and for `this` used as one.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLPointers.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(BuildPointerType, QualType, Sema &S, QualType T,
                 SourceLocation Loc, DeclarationName Entity) {
  if (S.getLangOpts().HLSL && Loc.isValid() &&
      !checkPointerType(S, T, std::exchange(Loc, SourceLocation())))
    return QualType();
  return upstream::BuildPointerType(S, T, Loc, Entity);
}

HLSL_DEFINE_HOOK(CreateBuiltinUnaryOpForPointers, ExprResult, Sema &S,
                 SourceLocation Loc, UnaryOperatorKind Op, Expr *Operand,
                 bool IsAfterAmp) {
  if (S.getLangOpts().HLSL) {
    if (Op == UO_Deref && isThisReference(Operand))
      return Operand;
    if ((Op == UO_AddrOf || Op == UO_Deref) && Loc.isValid())
      return buildPointerOperator(S, Loc, Op, Operand);
  }
  return upstream::CreateBuiltinUnaryOpForPointers(S, Loc, Op, Operand,
                                                   IsAfterAmp);
}

HLSL_DEFINE_HOOK(BuildUnaryOp, ExprResult, Sema &S, Scope *Within,
                 SourceLocation Loc, UnaryOperatorKind Opcode, Expr *Operand,
                 bool IsAfterAmp) {
  if (S.getLangOpts().HLSL && Opcode == UO_Deref && isThisReference(Operand))
    return Operand;
  return upstream::BuildUnaryOp(S, Within, Loc, Opcode, Operand, IsAfterAmp);
}

HLSL_DEFINE_HOOK(ActOnStartCXXMemberReference, ExprResult, Sema &S,
                 Scope *Within, Expr *Base, SourceLocation Loc,
                 tok::TokenKind Operator, ParsedType &ObjectType,
                 bool &MayBePseudoDestructor) {
  if (S.getLangOpts().HLSL && isThisReference(Base))
    Operator = tok::period;
  return upstream::ActOnStartCXXMemberReference(
      S, Within, Base, Loc, Operator, ObjectType, MayBePseudoDestructor);
}

HLSL_DEFINE_HOOK(ActOnMemberAccessExpr, ExprResult, Sema &S, Scope *Within,
                 Expr *Base, SourceLocation Loc, tok::TokenKind Operator,
                 CXXScopeSpec &Qualifier, SourceLocation TemplateLoc,
                 UnqualifiedId &Member, Decl *ObjCImplementation) {
  if (S.getLangOpts().HLSL && Operator == tok::arrow)
    return buildArrowAccess(S, Within, Base, Loc, Qualifier, TemplateLoc,
                            Member);
  return upstream::ActOnMemberAccessExpr(S, Within, Base, Loc, Operator,
                                         Qualifier, TemplateLoc, Member,
                                         ObjCImplementation);
}

HLSL_DEFINE_HOOK(BuildMemberReferenceExprForPointers, ExprResult, Sema &S,
                 Expr *Base, QualType BaseType, SourceLocation Loc,
                 bool IsArrow, CXXScopeSpec &Qualifier,
                 SourceLocation TemplateLoc, NamedDecl *FirstQualifier,
                 const DeclarationNameInfo &Name,
                 const TemplateArgumentListInfo *TemplateArgs,
                 const Scope *Within,
                 Sema::ActOnMemberAccessExtraArgs *ExtraArgs) {
  if (S.getLangOpts().HLSL && Base && !Base->isTypeDependent() &&
      !dereferenceArrowBase(S, Base, BaseType, IsArrow))
    return ExprError();
  return upstream::BuildMemberReferenceExprForPointers(
      S, Base, BaseType, Loc, IsArrow, Qualifier, TemplateLoc, FirstQualifier,
      Name, TemplateArgs, Within, ExtraArgs);
}

HLSL_DEFINE_HOOK(ImpCastExprToType, ExprResult, Sema &S, Expr *E, QualType To,
                 CastKind Kind, ExprValueKind ValueKind,
                 const CXXCastPath *Path, CheckedConversionKind Checked) {
  if (S.getLangOpts().HLSL)
    checkImplicitPointerConversion(S, E, To);
  return upstream::ImpCastExprToType(S, E, To, Kind, ValueKind, Path, Checked);
}

HLSL_DEFINE_HOOK(BuildCStyleCastExprForPointers, ExprResult, Sema &S,
                 SourceLocation LParenLoc, TypeSourceInfo *To,
                 SourceLocation RParenLoc, Expr *Operand) {
  if (S.getLangOpts().HLSL) {
    Operand = useThisAsPointer(S, Operand, To->getType());
    if (!checkPointerCast(S, Operand, To->getType(), LParenLoc))
      return ExprError();
  }
  return upstream::BuildCStyleCastExprForPointers(S, LParenLoc, To, RParenLoc,
                                                  Operand);
}

HLSL_DEFINE_HOOK(BuildCXXFunctionalCastExprForPointers, ExprResult, Sema &S,
                 TypeSourceInfo *To, QualType Type, SourceLocation LParenLoc,
                 Expr *Operand, SourceLocation RParenLoc) {
  if (S.getLangOpts().HLSL &&
      !checkPointerCast(S, Operand, To->getType(), LParenLoc))
    return ExprError();
  return upstream::BuildCXXFunctionalCastExprForPointers(S, To, Type, LParenLoc,
                                                         Operand, RParenLoc);
}

HLSL_DEFINE_HOOK(BuildCXXNamedCastForPointers, ExprResult, Sema &S,
                 SourceLocation Loc, tok::TokenKind Keyword, TypeSourceInfo *To,
                 Expr *Operand, SourceRange AngleBrackets, SourceRange Parens) {
  if (S.getLangOpts().HLSL) {
    Operand = useThisAsPointer(S, Operand, To->getType());
    if (!checkPointerCast(S, Operand, To->getType(), Loc))
      return ExprError();
  }
  return upstream::BuildCXXNamedCastForPointers(S, Loc, Keyword, To, Operand,
                                                AngleBrackets, Parens);
}

HLSL_DEFINE_HOOK(InitializeFromForPointers, void,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 bool TopLevelOfInitList, bool TreatUnavailableAsInvalid) {
  if (S.getLangOpts().HLSL && Args.size() == 1)
    Args[0] = useThisAsPointer(S, Args[0], Entity.getType());
  upstream::InitializeFromForPointers(Sequence, S, Entity, Kind, Args,
                                      TopLevelOfInitList,
                                      TreatUnavailableAsInvalid);
}

HLSL_DEFINE_HOOK(PerformInitializationForPointers, ExprResult,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 QualType *ResultType) {
  if (S.getLangOpts().HLSL && Args.size() == 1)
    Args[0] = useThisAsPointer(S, Args[0], Entity.getType());
  return upstream::PerformInitializationForPointers(Sequence, S, Entity, Kind,
                                                    Args, ResultType);
}

HLSL_DEFINE_HOOK(CreateOverloadedBinOpForPointers, ExprResult, Sema &S,
                 SourceLocation Loc, BinaryOperatorKind Op,
                 const UnresolvedSetImpl &Functions, Expr *LHS, Expr *RHS,
                 bool RequiresADL, bool AllowRewritten,
                 FunctionDecl *Defaulted) {
  if (S.getLangOpts().HLSL && BinaryOperator::isEqualityOp(Op))
    if (ExprResult E = compareThis(S, Loc, Op, LHS, RHS); !E.isUnset())
      return E;
  return upstream::CreateOverloadedBinOpForPointers(
      S, Loc, Op, Functions, LHS, RHS, RequiresADL, AllowRewritten, Defaulted);
}

HLSL_DEFINE_HOOK(BuildCXXThisExprForPointers, Expr *, Sema &S,
                 SourceLocation Loc, QualType T, bool IsImplicit) {
  if (S.getLangOpts().HLSL && S.isUnevaluatedContext())
    IsImplicit = false;
  return upstream::BuildCXXThisExprForPointers(S, Loc, T, IsImplicit);
}
