//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What a reference may bind to, also in overload resolution.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/HLSLDiagnostics/Classes.h"
#include "clang/Basic/HLSLDiagnostics/References.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::mayDropSpace(Sema &S, const Expr *E, LangAS Space) {
  if (isInMethodForSpace(S))
    return true;
  if (!hasSpaceFromMethod(E))
    return false;
  report(S, E->getExprLoc(), warn_result_space_dropped)
      << getSpaceName(Space) << E->getSourceRange();
  return true;
}

bool hlsl::isSingleComponent(const Expr *E) {
  E = E->IgnoreParenImpCasts();
  return isa<ExtVectorElementExpr, ArraySubscriptExpr>(E) &&
         !E->getType()->isVectorType();
}

bool hlsl::checkHasAddress(Sema &S, const Expr *E) {
  const Expr *Whole = E->IgnoreParenImpCasts();
  while (true) {
    if (const auto *Swizzle = dyn_cast<ExtVectorElementExpr>(Whole))
      Whole = Swizzle->getBase()->IgnoreParenImpCasts();
    else if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(Whole))
      Whole = Subscript->getBase()->IgnoreParenImpCasts();
    else if (const auto *Member = dyn_cast<MemberExpr>(Whole))
      Whole = Member->getBase()->IgnoreParenImpCasts();
    else
      break;
  }
  const auto *Call = dyn_cast<CallExpr>(Whole);
  const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
  if (!Callee || !isTexelAccessor(Callee))
    return true;
  report(S, E->getExprLoc(), err_texel_has_no_address) << E->getSourceRange();
  return false;
}

/// Looks through what leaves the bound object the same.
static const Expr *getBoundObject(const Expr *E) {
  while (true) {
    E = E->IgnoreParens();
    const auto *Cast = dyn_cast<ImplicitCastExpr>(E);
    const auto *List = dyn_cast<InitListExpr>(E);
    if (Cast && Cast->isGLValue())
      E = Cast->getSubExpr();
    else if (List && List->isGLValue())
      E = List->getInit(0);
    else if (const auto *Full = dyn_cast<FullExpr>(E))
      E = Full->getSubExpr();
    else
      return E;
  }
}

static bool isWideSwizzle(const Expr *E) {
  return isa<ExtVectorElementExpr>(E) && E->isLValue() && !isSingleComponent(E);
}

static bool checkBoundObject(Sema &S, const Expr *Object, QualType Referred) {
  // A choice between two spaces is a value, and binding would hide the copy.
  if (const auto *Choice =
          dyn_cast<ConditionalOperator>(Object->IgnoreParenImpCasts())) {
    const Expr *True = Choice->getTrueExpr()->IgnoreUnlessSpelledInSource();
    const Expr *False = Choice->getFalseExpr()->IgnoreUnlessSpelledInSource();
    if (True->isLValue() && False->isLValue() &&
        True->getType().getAddressSpace() !=
            False->getType().getAddressSpace()) {
      report(S, Choice->getQuestionLoc(), err_binding_mixes_spaces)
          << Choice->getSourceRange();
      return false;
    }
    if (Choice == Object)
      return checkBoundObject(S, getBoundObject(Choice->getTrueExpr()),
                              Referred) &&
             checkBoundObject(S, getBoundObject(Choice->getFalseExpr()),
                              Referred);
  }
  if (isWideSwizzle(Object->IgnoreParenImpCasts())) {
    report(S, Object->getExprLoc(), err_swizzle_has_no_address)
        << Object->getSourceRange();
    return false;
  }
  if (!Object->isGLValue() || isa<MaterializeTemporaryExpr>(Object) ||
      (Object->isXValue() && !isa<ExplicitCastExpr>(Object)))
    return true;
  if (!checkHasAddress(S, Object))
    return false;
  LangAS Space = Object->getType().getAddressSpace();
  if (Space == Referred.getAddressSpace() ||
      (!Referred.hasAddressSpace() && mayDropSpace(S, Object, Space)))
    return true;
  report(S, Object->getExprLoc(), err_binding_changes_space)
      << getSpaceName(Space)
      << S.Context.getLValueReferenceType(
             S.Context.getAddrSpaceQualType(Referred, Space))
      << Object->getSourceRange();
  return false;
}

bool hlsl::acceptsCopy(QualType Param) {
  return Param->getPointeeType().isConstQualified();
}

void hlsl::checkReferenceBinding(Sema &S, const InitializedEntity &Entity,
                                 const Expr *Init) {
  QualType T = Entity.getType();
  if (!T->isReferenceType() || Init->isInstantiationDependent())
    return;
  const auto *Param = dyn_cast_or_null<ParmVarDecl>(Entity.getDecl());
  if (Entity.isParameterKind()) {
    const auto *Callee =
        Param ? dyn_cast<FunctionDecl>(Param->getDeclContext()) : nullptr;
    if (acceptsCopy(T) || !Callee || Callee->isImplicit() ||
        isBuiltinFunction(Callee) || Param->hasAttr<HLSLParamModifierAttr>())
      return;
  } else if (Entity.getKind() != InitializedEntity::EK_Variable &&
             Entity.getKind() != InitializedEntity::EK_Result) {
    return;
  }
  if (!checkBoundObject(S, getBoundObject(Init), T->getPointeeType()) && Param)
    report(S, Param->getLocation(), note_parameter_declared);
}

bool hlsl::checkReferenceCast(Sema &S, const Expr *Operand, QualType To,
                              SourceLocation Loc) {
  if (!To->isReferenceType() || To->isDependentType() ||
      Operand->isTypeDependent())
    return true;
  LangAS From = Operand->getType().getAddressSpace();
  LangAS Target = To->getPointeeType().getAddressSpace();
  if (From != Target && Target == LangAS::Default &&
      mayDropSpace(S, Operand, From))
    return true;
  if (From != Target)
    report(S, Loc, err_cast_changes_space)
        << getSpaceName(From) << getSpaceName(Target);
  return From == Target;
}

static bool changesSpace(const OverloadCandidate &Candidate) {
  const FunctionDecl *FD = Candidate.Function;
  if (!FD || FD->isImplicit() || isBuiltinFunction(FD))
    return false;
  // A method's first conversion is that of its object.
  ArrayRef<ImplicitConversionSequence> Conversions = Candidate.Conversions;
  // There are none at all where only a function's address is wanted.
  if (isa<CXXMethodDecl>(FD) && !isa<CXXConstructorDecl>(FD) &&
      !Conversions.empty())
    Conversions = Conversions.drop_front();
  for (auto [Param, Conversion] : llvm::zip(FD->parameters(), Conversions)) {
    QualType T = Param->getType();
    if (!T->isLValueReferenceType() || acceptsCopy(T) ||
        Param->hasAttr<HLSLParamModifierAttr>() ||
        !Conversion.isInitialized() || !Conversion.isStandard())
      continue;
    if (Conversion.Standard.getFromType().getAddressSpace() !=
        T->getPointeeType().getAddressSpace())
      return true;
  }
  return false;
}

void hlsl::dropCandidatesInOtherSpaces(Sema &S,
                                       OverloadCandidateSet &Candidates) {
  // Templates are deduced late, and one of them may be what is left.
  if (llvm::any_of(Candidates, [](const OverloadCandidate &Candidate) {
        return Candidate.Viable && changesSpace(Candidate);
      }))
    Candidates.InjectNonDeducedTemplateCandidates(S);
  SmallVector<OverloadCandidate *> Dropped;
  bool AnyLeft = false;
  for (OverloadCandidate &Candidate : Candidates) {
    if (Candidate.Viable && changesSpace(Candidate))
      Dropped.push_back(&Candidate);
    else
      AnyLeft |= Candidate.Viable;
  }
  if (!AnyLeft)
    return;
  for (OverloadCandidate *Candidate : Dropped) {
    Candidate->Viable = false;
    Candidate->FailureKind = ovl_fail_addr_not_available;
  }
}
