//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for the declarations of references.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLRedeclarations.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaHLSL.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(BuildReferenceType, QualType, Sema &S, QualType T,
                 bool SpelledAsLValue, SourceLocation Loc,
                 DeclarationName Entity) {
  if (S.getLangOpts().HLSL && Loc.isValid() &&
      !checkReferenceType(S, T, std::exchange(Loc, SourceLocation())))
    return QualType();
  return upstream::BuildReferenceType(S, T, SpelledAsLValue, Loc, Entity);
}

HLSL_DEFINE_HOOK(buildInitCapture, QualType, Sema &S, SourceLocation Loc,
                 bool ByReference, SourceLocation EllipsisLoc,
                 UnsignedOrNone Expansions, IdentifierInfo *Name, bool IsDirect,
                 Expr *&Init) {
  if (S.getLangOpts().HLSL && ByReference &&
      !checkReferenceType(S, S.Context.IntTy, Loc))
    return QualType();
  return upstream::buildInitCapture(S, Loc, ByReference, EllipsisLoc,
                                    Expansions, Name, IsDirect, Init);
}

HLSL_DEFINE_HOOK(ActOnCXXForRangeStmt, StmtResult, Sema &S, Scope *Within,
                 SourceLocation ForLoc, SourceLocation CoawaitLoc, Stmt *Init,
                 Stmt *Variable, SourceLocation ColonLoc, Expr *Range,
                 SourceLocation RParenLoc, Sema::BuildForRangeKind Kind,
                 ArrayRef<MaterializeTemporaryExpr *> Temporaries) {
  if (S.getLangOpts().HLSL && !checkReferenceType(S, S.Context.IntTy, ColonLoc))
    return StmtError();
  return upstream::ActOnCXXForRangeStmt(S, Within, ForLoc, CoawaitLoc, Init,
                                        Variable, ColonLoc, Range, RParenLoc,
                                        Kind, Temporaries);
}

HLSL_DEFINE_HOOK(BuildArrayType, QualType, Sema &S, QualType T,
                 ArraySizeModifier Modifier, Expr *Size, unsigned Quals,
                 SourceRange Brackets, DeclarationName Entity) {
  if (S.getLangOpts().HLSL &&
      !checkStoredType(S, T, StoredAs::ArrayElement, Brackets.getBegin()))
    return QualType();
  return upstream::BuildArrayType(S, T, Modifier, Size, Quals, Brackets,
                                  Entity);
}

HLSL_DEFINE_HOOK(CheckNonTypeTemplateParameterType, QualType, Sema &S,
                 QualType Written, SourceLocation Loc) {
  QualType T = upstream::CheckNonTypeTemplateParameterType(S, Written, Loc);
  if (S.getLangOpts().HLSL && !T.isNull() &&
      !checkStoredType(S, T, StoredAs::TemplateParameter, Loc))
    return QualType();
  return T;
}

HLSL_DEFINE_HOOK(CheckVariableDeclarationType, void, Sema &S, VarDecl *VD) {
  if (S.getLangOpts().HLSL)
    checkVariableType(S, VD);
  upstream::CheckVariableDeclarationType(S, VD);
}

HLSL_DEFINE_HOOK(CheckFieldDecl, FieldDecl *, Sema &S, DeclarationName Name,
                 QualType T, TypeSourceInfo *Written, RecordDecl *Record,
                 SourceLocation Loc, bool Mutable, Expr *BitWidth,
                 InClassInitStyle InitStyle, SourceLocation TypeLoc,
                 AccessSpecifier Access, NamedDecl *Previous, Declarator *D) {
  if (S.getLangOpts().HLSL)
    T = adjustFieldType(S, T, Loc);
  return upstream::CheckFieldDecl(S, Name, T, Written, Record, Loc, Mutable,
                                  BitWidth, InitStyle, TypeLoc, Access,
                                  Previous, D);
}

HLSL_DEFINE_HOOK(CheckParameter, ParmVarDecl *, Sema &S, DeclContext *Context,
                 SourceLocation StartLoc, SourceLocation NameLoc,
                 const IdentifierInfo *Name, QualType T,
                 TypeSourceInfo *Written, StorageClass Storage) {
  if (S.getLangOpts().HLSL)
    adjustParameterType(S, T, Written, NameLoc.isValid() ? NameLoc : StartLoc);
  return upstream::CheckParameter(S, Context, StartLoc, NameLoc, Name, T,
                                  Written, Storage);
}

HLSL_DEFINE_HOOK(ActOnParamDeclaratorForReferences, Decl *, Sema &S,
                 Scope *Within, Declarator &Written,
                 SourceLocation ExplicitThisLoc) {
  Decl *Param = upstream::ActOnParamDeclaratorForReferences(S, Within, Written,
                                                            ExplicitThisLoc);
  if (S.getLangOpts().HLSL)
    checkParameterDeclarator(S, cast<ParmVarDecl>(Param), Written);
  return Param;
}

HLSL_DEFINE_HOOK(CheckFunctionReturnType, bool, Sema &S, QualType T,
                 SourceLocation Loc) {
  if (S.getLangOpts().HLSL && T.hasAddressSpace())
    T = T.getUnqualifiedType();
  return upstream::CheckFunctionReturnType(S, T, Loc);
}

HLSL_DEFINE_HOOK(CheckFunctionDeclarationForReferences, bool, Sema &S,
                 Scope *Within, FunctionDecl *FD, LookupResult &Previous,
                 bool IsMemberSpecialization, bool IsDefinition) {
  if (S.getLangOpts().HLSL)
    checkSignature(S, FD);
  return upstream::CheckFunctionDeclarationForReferences(
      S, Within, FD, Previous, IsMemberSpecialization, IsDefinition);
}

HLSL_DEFINE_HOOK(CheckCompatibleParameterABI, bool, SemaHLSL &S,
                 FunctionDecl *New, FunctionDecl *Old) {
  if (!checkSameModifiers(S.SemaRef, *New, *Old))
    return true;
  return upstream::CheckCompatibleParameterABI(S, New, Old);
}

HLSL_DEFINE_HOOK(InitializeFromForReferences, void,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 bool TopLevelOfInitList, bool TreatUnavailableAsInvalid) {
  if (S.getLangOpts().HLSL && bindsLValueToCast(S.Context, Entity, Args))
    return omitSteps(Sequence);
  upstream::InitializeFromForReferences(Sequence, S, Entity, Kind, Args,
                                        TopLevelOfInitList,
                                        TreatUnavailableAsInvalid);
}

HLSL_DEFINE_HOOK(PerformInitializationForReferences, ExprResult,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 QualType *ResultType) {
  if (S.getLangOpts().HLSL && bindsLValueToCast(S.Context, Entity, Args) &&
      !checkIsNotCast(S, Args[0], LValueUse::BindReference))
    return ExprError();
  ExprResult Result = upstream::PerformInitializationForReferences(
      Sequence, S, Entity, Kind, Args, ResultType);
  return S.getLangOpts().HLSL ? materializeIfBound(S, Entity.getType(), Result)
                              : Result;
}
