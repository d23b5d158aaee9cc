//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for references, address spaces, pointers and operators.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLDeclarations.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/HLSLOperatorOverloads.h"
#include "clang/Sema/HLSLPointers.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/TemplateDeduction.h"

using namespace clang;

// Upstream refuses a reference or a pointer only if it has a location.

HLSL_DEFINE_HOOK(BuildReferenceType, QualType, Sema &S, QualType T,
                 bool SpelledAsLValue, SourceLocation Loc,
                 DeclarationName Entity) {
  if (S.getLangOpts().HLSL && Loc.isValid() &&
      !checkReferenceType(S, T, std::exchange(Loc, SourceLocation())))
    return QualType();
  return upstream::BuildReferenceType(S, T, SpelledAsLValue, Loc, Entity);
}

HLSL_DEFINE_HOOK(BuildPointerType, QualType, Sema &S, QualType T,
                 SourceLocation Loc, DeclarationName Entity) {
  if (S.getLangOpts().HLSL && Loc.isValid() &&
      !checkPointerType(S, T, std::exchange(Loc, SourceLocation())))
    return QualType();
  return upstream::BuildPointerType(S, T, Loc, Entity);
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

HLSL_DEFINE_HOOK(ActOnParamDeclarator, Decl *, Sema &S, Scope *Within,
                 Declarator &Written, SourceLocation ExplicitThisLoc) {
  Decl *Param =
      upstream::ActOnParamDeclarator(S, Within, Written, ExplicitThisLoc);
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

HLSL_DEFINE_HOOK(CheckFunctionDeclaration, bool, Sema &S, Scope *Within,
                 FunctionDecl *FD, LookupResult &Previous,
                 bool IsMemberSpecialization, bool IsDefinition) {
  if (S.getLangOpts().HLSL) {
    checkSignature(S, FD);
    checkFunction(S, FD);
    if (!checkOperatorDeclaration(S, FD)) {
      FD->setInvalidDecl();
      return false;
    }
  }
  return upstream::CheckFunctionDeclaration(
      S, Within, FD, Previous, IsMemberSpecialization, IsDefinition);
}

HLSL_DEFINE_HOOK(isTargetAddressSpaceSupersetOf, bool, LangAS Outer,
                 LangAS Inner, const ASTContext &AST) {
  return (Outer == LangAS::Default && isWithinDefaultSpace(Inner)) ||
         upstream::isTargetAddressSpaceSupersetOf(Outer, Inner, AST);
}

HLSL_DEFINE_HOOK(refersToVectorElement, bool, const Expr &E) {
  return upstream::refersToVectorElement(E) && !isSingleComponent(&E);
}

HLSL_DEFINE_HOOK(checkInitLifetime, void, Sema &S,
                 const InitializedEntity &Entity, Expr *Init) {
  auto Search = [&] { upstream::checkInitLifetime(S, Entity, Init); };
  if (!S.getLangOpts().HLSL)
    return Search();
  checkReferenceBinding(S, Entity, Init);
  // An argument outlives its call.
  if (!Entity.isParameterKind())
    checkLifetime(Entity.getType(), Init, Search);
}

namespace clang::sema {
struct AssignedEntity;
} // namespace clang::sema

HLSL_DEFINE_HOOK(checkAssignmentLifetime, void, Sema &S,
                 const sema::AssignedEntity &Entity, Expr *Init) {
  auto Search = [&] { upstream::checkAssignmentLifetime(S, Entity, Init); };
  if (!S.getLangOpts().HLSL)
    return Search();
  checkLifetime(Init->getType(), Init, Search);
}

HLSL_DEFINE_HOOK(
    DeduceTemplateArguments, TemplateDeductionResult, Sema &S,
    FunctionTemplateDecl *Template, TemplateArgumentListInfo *Explicit,
    ArrayRef<Expr *> Args, FunctionDecl *&Specialization,
    sema::TemplateDeductionInfo &Info, bool PartialOverloading,
    bool AggregateDeduction, bool PartialOrdering, QualType ObjectType,
    Expr::Classification ObjectKind, bool ForAddress,
    llvm::function_ref<bool(ArrayRef<QualType>, bool)> CheckNonDependent) {
  auto Deduce = [&](TemplateArgumentListInfo *Given, ArrayRef<Expr *> Operands,
                    FunctionDecl *&Result, sema::TemplateDeductionInfo &Notes,
                    bool IsProbe) {
    return upstream::DeduceTemplateArguments(
        S, Template, Given, Operands, Result, Notes, PartialOverloading,
        AggregateDeduction, PartialOrdering, ObjectType, ObjectKind, ForAddress,
        [&](ArrayRef<QualType> Params, bool OnlyNonUserDefined) {
          return !IsProbe && CheckNonDependent(Params, OnlyNonUserDefined);
        });
  };
  std::optional<TemplateArgumentListInfo> FromArrays;
  if (S.getLangOpts().HLSL)
    FromArrays = deduceFromArrayValues(S, Template, Explicit, Args);
  if (FromArrays)
    Explicit = &*FromArrays;
  TemplateDeductionResult Result =
      Deduce(Explicit, Args, Specialization, Info, /*IsProbe=*/false);
  if (!S.getLangOpts().HLSL || Result != TemplateDeductionResult::Inconsistent)
    return Result;
  return deduceAcrossSpaces(S, Template, Explicit, Args, Specialization, Info,
                            Deduce);
}

HLSL_DEFINE_HOOK(BuildUnaryOp, ExprResult, Sema &S, Scope *Within,
                 SourceLocation Loc, UnaryOperatorKind Opcode, Expr *Operand,
                 bool IsAfterAmp) {
  if (Opcode == UO_Deref && isThisReference(Operand))
    return Operand;
  return upstream::BuildUnaryOp(S, Within, Loc, Opcode, Operand, IsAfterAmp);
}

HLSL_DEFINE_HOOK(ActOnStartCXXMemberReference, ExprResult, Sema &S,
                 Scope *Within, Expr *Base, SourceLocation Loc,
                 tok::TokenKind Operator, ParsedType &ObjectType,
                 bool &MayBePseudoDestructor) {
  return upstream::ActOnStartCXXMemberReference(
      S, Within, Base, Loc, isThisReference(Base) ? tok::period : Operator,
      ObjectType, MayBePseudoDestructor);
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

HLSL_DEFINE_HOOK(ImpCastExprToType, ExprResult, Sema &S, Expr *E, QualType To,
                 CastKind Kind, ExprValueKind ValueKind,
                 const CXXCastPath *Path, CheckedConversionKind Checked) {
  if (S.getLangOpts().HLSL)
    checkImplicitPointerConversion(S, E, To);
  return upstream::ImpCastExprToType(S, E, To, Kind, ValueKind, Path, Checked);
}

HLSL_DEFINE_HOOK(BuildCXXThisExpr, Expr *, Sema &S, SourceLocation Loc,
                 QualType T, bool IsImplicit) {
  // Within a lambda, instantiation would keep the type that it found.
  if (isInMethodForSpace(S))
    T = S.getCurrentThisType();
  bool MustBeExplicit = S.getLangOpts().HLSL && S.isUnevaluatedContext();
  Expr *This =
      upstream::BuildCXXThisExpr(S, Loc, T, IsImplicit && !MustBeExplicit);
  return S.getLangOpts().HLSL ? makeThisEvaluable(S, This) : This;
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
