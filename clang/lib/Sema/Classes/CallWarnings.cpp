//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Warns where a call or a `return` with references does not do what it would
/// do in C++.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Classes.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

static bool isMutableLValueReference(QualType T) {
  return T->isLValueReferenceType() && !T->getPointeeType().isConstQualified();
}

static bool hasLValueOverload(const FunctionDecl *Callee, unsigned Position,
                              QualType Argument) {
  DeclarationName Name = Callee->getDeclName();
  return llvm::any_of(
      Callee->getDeclContext()->getRedeclContext()->lookup(Name),
      [&](const NamedDecl *D) {
        const FunctionDecl *Other = D->getUnderlyingDecl()->getAsFunction();
        if (!Other || Position >= Other->getNumParams())
          return false;
        QualType T = Other->getParamDecl(Position)->getType();
        return isMutableLValueReference(T) &&
               (T->isDependentType() ||
                isSameValueType(D->getASTContext(), T->getPointeeType(),
                                Argument));
      });
}

/// Without the object of an operator.
static ArrayRef<const Expr *> getArguments(const Expr *E,
                                           const FunctionDecl *Callee) {
  if (const auto *Call = dyn_cast<CXXConstructExpr>(E))
    return {Call->getArgs(), Call->getNumArgs()};
  const auto *Call = dyn_cast<CallExpr>(E);
  if (!Call)
    return {};
  bool HasObject = isa<CXXOperatorCallExpr>(Call) && isa<CXXMethodDecl>(Callee);
  return ArrayRef(Call->getArgs(), Call->getNumArgs()).drop_front(HasObject);
}

void hlsl::checkReferenceCastArguments(Sema &S, const Expr *Call,
                                       const FunctionDecl *Callee) {
  ArrayRef<const Expr *> Args = getArguments(Call->IgnoreImplicit(), Callee);
  for (auto [Param, Arg] : llvm::zip(Callee->parameters(), Args)) {
    const auto *Cast = dyn_cast<ExplicitCastExpr>(Arg->IgnoreParenImpCasts());
    if (!Cast || !isMutableLValueReference(Cast->getTypeAsWritten()) ||
        Callee->isTrivial() || isBuiltinFunction(Callee))
      continue;
    if (Param->getType()->isRValueReferenceType() ||
        hasLValueOverload(Callee, Param->getFunctionScopeIndex(),
                          Cast->getType()))
      report(S, Cast->getBeginLoc(), warn_reference_cast_is_rvalue)
          << Cast->getSourceRange();
  }
}

/// Calls \p Visit on each variable or call whose object \p E may name a part
/// of.
static void visitRoots(const Expr *E,
                       llvm::function_ref<void(const Expr *)> Visit) {
  E = E->IgnoreParenImpCasts();
  const auto *Unary = dyn_cast<UnaryOperator>(E);
  if (const auto *Choice = dyn_cast<ConditionalOperator>(E)) {
    visitRoots(Choice->getTrueExpr(), Visit);
    visitRoots(Choice->getFalseExpr(), Visit);
  } else if (isa<MemberExpr, ArraySubscriptExpr, ExtVectorElementExpr,
                 MatrixSingleSubscriptExpr, ExprWithCleanups>(E) ||
             (Unary && Unary->getOpcode() == UO_AddrOf)) {
    visitRoots(cast<Expr>(*E->child_begin()), Visit);
  } else {
    Visit(E);
  }
}

static bool mayReturn(const Stmt *S, const ParmVarDecl *Param) {
  bool Found = false;
  if (const auto *Return = dyn_cast<ReturnStmt>(S);
      Return && Return->getRetValue())
    visitRoots(Return->getRetValue(), [&](const Expr *Root) {
      const auto *Name = dyn_cast<DeclRefExpr>(Root);
      const auto *Returned =
          Name ? dyn_cast<ParmVarDecl>(Name->getDecl()) : nullptr;
      Found |= Returned ? Returned->getLocation() == Param->getLocation()
                        : isa<CallExpr>(Root);
    });
  return Found || llvm::any_of(S->children(), [&](const Stmt *Child) {
           return Child && !isa<Expr>(Child) && mayReturn(Child, Param);
         });
}

static void checkCopiedArguments(Sema &S, const CallExpr *Call) {
  const FunctionDecl *Callee = Call->getDirectCallee();
  if (!Callee || isBuiltinFunction(Callee) || isInMethodForSpace(S) ||
      !Callee->getReturnType()->isPointerOrReferenceType())
    return;
  const FunctionDecl *Source = Callee->getTemplateInstantiationPattern();
  Source = Source ? Source : Callee;
  const Stmt *Body = Source->getBody(Source);
  for (auto [Param, Written, Arg] :
       llvm::zip(Callee->parameters(), Source->parameters(),
                 getArguments(Call, Callee))) {
    QualType Referred = Param->getType()->getPointeeType();
    LangAS Space = Arg->IgnoreParenImpCasts()->getType().getAddressSpace();
    if (Param->getType()->isReferenceType() && Referred.isConstQualified() &&
        !Referred.hasAddressSpace() && Space != LangAS::Default && Body &&
        mayReturn(Body, Written))
      return void(report(S, Arg->getExprLoc(), warn_reference_to_argument_copy)
                  << getSpaceName(Space) << Arg->getSourceRange());
  }
}

void hlsl::checkKeptReference(Sema &S, const InitializedEntity &Entity,
                              const Expr *Init) {
  bool IsResult = Entity.getKind() == InitializedEntity::EK_Result;
  if (!Entity.getType()->isPointerOrReferenceType() ||
      Init->isInstantiationDependent() ||
      !(IsResult || Entity.getKind() == InitializedEntity::EK_Variable))
    return;
  visitRoots(Init, [&](const Expr *Root) {
    if (const auto *Call = dyn_cast<CallExpr>(Root))
      return checkCopiedArguments(S, Call);
    const auto *Name = dyn_cast<DeclRefExpr>(Root);
    const auto *Param = Name ? dyn_cast<ParmVarDecl>(Name->getDecl()) : nullptr;
    if (IsResult && Param && isOutParameter(Param) &&
        !Name->refersToEnclosingVariableOrCapture())
      report(S, Root->getExprLoc(), warn_out_parameter_returned) << Param;
  });
}
