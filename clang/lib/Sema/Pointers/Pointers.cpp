//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Pointers of one level, which never change their type or address space.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Pointers.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/References.h"
#include "clang/Sema/DeclSpec.h"
#include "clang/Sema/HLSLPointers.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::checkPointerType(Sema &S, QualType Pointee, SourceLocation Loc) {
  if (!checkIndirection(S, Pointee, /*IsPointer=*/true, Loc))
    return false;
  // In the order of err_pointer_to.
  const bool Refused[] = {Pointee->isPointerType(), Pointee->isVoidType(),
                          Pointee->isFunctionType(),
                          Pointee->isReferenceType()};
  const bool *Reason = llvm::find(Refused, true);
  if (Reason == std::end(Refused))
    return true;
  report(S, Loc, err_pointer_to) << unsigned(Reason - Refused);
  return false;
}

bool hlsl::isThisReference(const Expr *E) {
  E = E->IgnoreParens();
  // In a constant expression it is spelled as a pointer that is dereferenced.
  if (const auto *Object = dyn_cast<UnaryOperator>(E))
    return Object->getOpcode() == UO_Deref &&
           isa<CXXThisExpr>(Object->getSubExpr());
  return isa<CXXThisExpr>(E) && !E->getType()->isPointerType();
}

/// The type of `&Operand`; null after an error.
static QualType checkAddressOf(Sema &S, SourceLocation Loc, Expr *Operand) {
  QualType T = Operand->getType();
  if (T->isPlaceholderType()) {
    report(S, Loc, err_pointer_to) << /*a function*/ 2;
    return QualType();
  }
  if (!checkPointerType(S, T, Loc) || !checkHasAddress(S, Operand))
    return QualType();
  if (!Operand->isLValue())
    S.Diag(Loc, diag::err_typecheck_invalid_lvalue_addrof)
        << T << Operand->getSourceRange();
  else if (Operand->refersToBitField())
    S.Diag(Loc, diag::err_typecheck_address_of)
        << /*a bit-field*/ 0 << Operand->getSourceRange();
  else if (Operand->refersToVectorElement())
    report(S, Loc, err_swizzle_has_no_address) << Operand->getSourceRange();
  else
    return S.Context.getPointerType(T);
  return QualType();
}

/// The type of `*Operand`; null after an error.
static QualType checkDereference(Sema &S, SourceLocation Loc, Expr *&Operand) {
  ExprResult Pointer = S.DefaultFunctionArrayLvalueConversion(Operand);
  if (Pointer.isInvalid())
    return QualType();
  QualType T = Pointer.get()->getType();
  if (!T->isPointerType()) {
    S.Diag(Loc, diag::err_typecheck_indirection_requires_pointer)
        << T << Operand->getSourceRange();
    return QualType();
  }
  Operand = Pointer.get();
  return checkPointerType(S, T->getPointeeType(), Loc) ? T->getPointeeType()
                                                       : QualType();
}

ExprResult hlsl::buildPointerOperator(Sema &S, SourceLocation Loc,
                                      UnaryOperatorKind Opcode, Expr *Operand) {

  QualType T = Operand->isTypeDependent() ? S.Context.DependentTy
               : Opcode == UO_AddrOf      ? checkAddressOf(S, Loc, Operand)
                                          : checkDereference(S, Loc, Operand);
  if (T.isNull())
    return ExprError();
  return UnaryOperator::Create(S.Context, Operand, Opcode, T,
                               Opcode == UO_Deref ? VK_LValue : VK_PRValue,
                               OK_Ordinary, Loc, /*CanOverflow=*/false,
                               S.CurFPFeatureOverrides());
}

ExprResult hlsl::buildArrowAccess(Sema &S, Scope *Within, Expr *Base,
                                  SourceLocation Loc, CXXScopeSpec &Qualifier,
                                  SourceLocation TemplateLoc,
                                  UnqualifiedId &Member) {
  if (Qualifier.isInvalid() ||
      !checkIndirection(S, S.Context.IntTy, /*IsPointer=*/true, Loc))
    return ExprError();
  bool IsArrow = !isThisReference(Base);
  TemplateArgumentListInfo Buffer;
  DeclarationNameInfo Name;
  const TemplateArgumentListInfo *TemplateArgs = nullptr;
  S.DecomposeUnqualifiedId(Member, Buffer, Name, TemplateArgs);
  NamedDecl *FirstQualifier =
      Qualifier.isSet()
          ? S.FindFirstQualifierInScope(Within, Qualifier.getScopeRep())
          : nullptr;
  return S.BuildMemberReferenceExpr(Base, Base->getType(), Loc, IsArrow,
                                    Qualifier, TemplateLoc, FirstQualifier,
                                    Name, TemplateArgs, Within);
}

static bool checkSameSpace(Sema &S, const Expr *Operand, QualType From,
                           QualType To, SourceLocation Loc) {
  if (From.getAddressSpace() == To.getAddressSpace() ||
      (!To.hasAddressSpace() &&
       mayDropSpace(S, Operand, From.getAddressSpace())))
    return true;
  report(S, Loc, err_pointer_changes_space)
      << getSpaceName(From.getAddressSpace())
      << getSpaceName(To.getAddressSpace());
  return false;
}

bool hlsl::checkPointerCast(Sema &S, const Expr *Operand, QualType To,
                            SourceLocation Loc) {
  if (To->isReferenceType())
    return true;
  QualType From = Operand->getType();
  if (To->isPointerType() && From->isArrayType())
    From = S.Context.getArrayDecayedType(From);
  if (From->isDependentType() || To->isDependentType() ||
      (!From->isPointerType() && !To->isPointerType()))
    return true;
  if (!From->isPointerType() || !To->isPointerType()) {
    if (From->isNullPtrType() || From->isRecordType() || To->isBooleanType() ||
        To->isVoidType())
      return true;
    report(S, Loc, err_pointer_integer) << From->isPointerType();
    return false;
  }

  QualType Source = From->getPointeeType(), Target = To->getPointeeType();
  if (!checkSameSpace(S, Operand, Source, Target, Loc))
    return false;
  if (!S.Context.hasSameUnqualifiedType(Source, Target) &&
      !S.IsDerivedFrom(Loc, Source, Target) &&
      !S.IsDerivedFrom(Loc, Target, Source))
    report(S, Loc, err_pointer_changes_type) << From << To;
  else if (Source.isConstQualified() && !Target.isConstQualified())
    report(S, Loc, err_pointer_drops_const) << From;
  else
    return true;
  return false;
}

void hlsl::checkImplicitPointerConversion(Sema &S, const Expr *Operand,
                                          QualType To) {
  QualType From = Operand->getType();
  if (!To->isPointerType() || To->isVoidPointerType())
    return;
  if (From->isIntegerType())
    report(S, Operand->getExprLoc(), err_pointer_integer) << /*to pointer*/ 0;
  else if (From->isPointerType())
    checkSameSpace(S, Operand, From->getPointeeType(), To->getPointeeType(),
                   Operand->getExprLoc());
}

bool hlsl::dereferenceArrowBase(Sema &S, Expr *&Base, QualType &BaseType,
                                bool &IsArrow) {
  if (!IsArrow || !(BaseType->isPointerType() || BaseType->isArrayType()))
    return true;
  ExprResult Object =
      buildPointerOperator(S, Base->getBeginLoc(), UO_Deref, Base);
  if (Object.isInvalid())
    return false;
  Base = new (S.Context)
      ParenExpr(Base->getBeginLoc(), Base->getEndLoc(), Object.get());
  BaseType = Base->getType();
  IsArrow = false;
  return true;
}

Expr *hlsl::useThisAsPointer(Sema &S, Expr *E, QualType Other) {
  if (Other.isNull() || !Other->isPointerType() || !isThisReference(E))
    return E;
  return UnaryOperator::Create(
      S.Context, E, UO_AddrOf, S.Context.getPointerType(E->getType()),
      VK_PRValue, OK_Ordinary, E->getExprLoc(), /*CanOverflow=*/false, {});
}

ExprResult hlsl::compareThis(Sema &S, SourceLocation Loc, BinaryOperatorKind Op,
                             Expr *LHS, Expr *RHS) {
  LHS = useThisAsPointer(S, LHS, RHS->getType());
  RHS = useThisAsPointer(S, RHS, LHS->getType());
  if (!LHS->getType()->isPointerType() || !RHS->getType()->isPointerType())
    return ExprEmpty();
  return S.CreateBuiltinBinOp(Loc, Op, LHS, RHS);
}
