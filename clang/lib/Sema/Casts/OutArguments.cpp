//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// An `out` or `inout` parameter refers to a temporary, which is copied to the
/// argument after the call. The argument is evaluated once.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLDiagnostics/Casts.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::isOutParameter(const ParmVarDecl *Parameter) {
  const auto *Modifier = Parameter->getAttr<HLSLParamModifierAttr>();
  return Modifier && Modifier->isAnyOut();
}

const ParmVarDecl *hlsl::getOutParameter(const InitializedEntity &Entity,
                                         MultiExprArg Args) {
  if (!Entity.isParameterKind() || !hasOneInitializer(Entity, Args))
    return nullptr;
  const auto *Parameter = cast_if_present<ParmVarDecl>(Entity.getDecl());
  return Parameter && isOutParameter(Parameter) ? Parameter : nullptr;
}

static bool isInOut(const ParmVarDecl *Parameter) {
  return Parameter->getAttr<HLSLParamModifierAttr>()->isAnyIn();
}

static QualType getTemporaryType(const ASTContext &AST,
                                 const ParmVarDecl *Parameter) {
  return getValueType(AST, Parameter->getType().getNonReferenceType());
}

bool hlsl::canCopyInAndOut(Sema &S, QualType Argument,
                           const ParmVarDecl *Parameter) {
  const ASTContext &AST = S.Context;
  QualType Temporary = getTemporaryType(AST, Parameter);
  if (!isBuiltinConversion(Argument, Temporary))
    return AST.hasSameUnqualifiedType(Argument, Temporary) ||
           S.IsDerivedFrom(Parameter->getLocation(), Argument, Temporary);

  // The write-back would overwrite components that the function never saw.
  if (auto Outer = NumericType::get(Argument);
      Outer && Outer->size() > NumericType::get(Temporary)->size())
    return false;
  return canConvertImplicitly(AST, Temporary, Argument) &&
         (!isInOut(Parameter) ||
          canConvertImplicitly(AST, Argument, Temporary));
}

static bool checkOutArgument(Sema &S, const ParmVarDecl *Parameter,
                             const Expr *Argument) {
  bool InOut = isInOut(Parameter);
  if (!checkIsNotCast(S, Argument, InOut ? LValueUse::InOut : LValueUse::Out))
    return false;
  QualType T = Argument->getType();
  if (Argument->isModifiableLvalue(S.Context) != Expr::MLV_Valid ||
      T.getAddressSpace() == LangAS::hlsl_constant) {
    report(S, Argument->getBeginLoc(), err_out_argument_not_lvalue)
        << InOut << Argument->getSourceRange();
    return false;
  }
  if (canCopyInAndOut(S, T, Parameter))
    return true;
  report(S, Argument->getBeginLoc(), err_out_argument_type)
      << getValueType(S.Context, T) << InOut
      << getTemporaryType(S.Context, Parameter) << Argument->getSourceRange();
  return false;
}

/// Shaders pass global resources as `inout` to say that they write to them. The
/// binding itself cannot change.
static bool isGlobalResource(const ASTContext &AST, const Expr *E) {
  if (!isBuiltinObject(AST.getBaseElementType(E->getType())))
    return false;
  while (const auto *Element =
             dyn_cast<ArraySubscriptExpr>(E->IgnoreParenImpCasts()))
    E = Element->getBase();
  const auto *Name = dyn_cast<DeclRefExpr>(E->IgnoreParenImpCasts());
  const auto *Variable = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  return Variable && isSuppliedByHost(Variable);
}

static ExprResult buildWriteBack(Sema &S, Expr *Argument, Expr *Temporary) {
  SourceLocation Loc = Argument->getExprLoc();
  const CXXRecordDecl *Record = Argument->getType()->getAsCXXRecordDecl();
  if (!Record || Record->hasUserDeclaredCopyAssignment() ||
      !Record->isTriviallyCopyable() ||
      !isSameValueType(S.Context, Argument->getType(), Temporary->getType()))
    return S.BuildBinOp(S.getCurScope(), Loc, BO_Assign, Argument, Temporary);
  Expr *Value = createImplicitCast(S.Context, Temporary, Temporary->getType(),
                                   CK_LValueToRValue);
  return BinaryOperator::Create(S.Context, Argument, Value, BO_Assign,
                                Argument->getType(), VK_LValue, OK_Ordinary,
                                Loc, {});
}

static ExprResult buildInitialValue(Sema &S, const ParmVarDecl *Parameter,
                                    Expr *Argument) {
  QualType T = getTemporaryType(S.Context, Parameter);
  SourceLocation Loc = Argument->getExprLoc();
  requireDestructor(S, T, Loc);
  // The callee assigns to an `out` object, so a class must be constructed.
  if (!isInOut(Parameter) && T.isTriviallyCopyableType(S.Context))
    return new (S.Context) ImplicitValueInitExpr(T);
  auto Entity = InitializedEntity::InitializeTemporary(T);
  if (isInOut(Parameter) || S.CanPerformCopyInitialization(Entity, Argument))
    return S.PerformCopyInitialization(Entity, Loc, Argument);
  auto How = InitializationKind::CreateValue(Loc, Loc, Loc);
  return InitializationSequence(S, Entity, How, {}).Perform(S, Entity, How, {});
}

ExprResult hlsl::buildOutArgument(Sema &S, const ParmVarDecl *Parameter,
                                  Expr *Argument) {
  if (isa<HLSLOutArgExpr>(Argument) || Argument->isTypeDependent())
    return Argument;
  return checkOutArgument(S, Parameter, Argument)
             ? buildCopyInAndOut(S, Parameter, Argument)
             : ExprError();
}

ExprResult hlsl::buildCopyInAndOut(Sema &S, const ParmVarDecl *Parameter,
                                   Expr *Argument) {
  ASTContext &AST = S.Context;

  QualType T = getTemporaryType(AST, Parameter);
  SourceLocation Loc = Argument->getExprLoc();
  if (S.IsDerivedFrom(Loc, Argument->getType(), T)) {
    CXXCastPath Path;
    if (S.CheckDerivedToBaseConversion(Argument->getType(), T, Loc,
                                       Argument->getSourceRange(), &Path))
      return ExprError();
    QualType Base =
        AST.getQualifiedType(T, Argument->getType().getQualifiers());
    Argument = ImplicitCastExpr::Create(AST, Base, CK_DerivedToBase, Argument,
                                        &Path, VK_LValue, {});
  }

  auto *Place = new (AST) OpaqueValueExpr(Loc, Argument->getType(), VK_LValue,
                                          Argument->getObjectKind(), Argument);
  ExprResult Initial = buildInitialValue(S, Parameter, Place);
  if (Initial.isInvalid())
    return ExprError();
  auto *Temporary =
      new (AST) OpaqueValueExpr(Loc, T, VK_LValue, OK_Ordinary, Initial.get());
  ExprResult WriteBack = isInOut(Parameter) && isGlobalResource(AST, Argument)
                             ? Temporary
                             : buildWriteBack(S, Place, Temporary);
  if (WriteBack.isInvalid())
    return ExprError();
  return HLSLOutArgExpr::Create(AST, T, Place, Temporary, WriteBack.get(),
                                isInOut(Parameter));
}
