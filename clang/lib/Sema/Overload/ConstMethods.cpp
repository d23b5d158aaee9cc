//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// DXC has no const methods, so existing shaders call non-const ones on
/// constant data. That is silent in HLSL 2021, a warning in 202x and an error
/// in 202y.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ExprCXX.h"
#include "clang/Basic/HLSLDiagnostics/Overload.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLOverload.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"
#include "llvm/ADT/SetVector.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
/// Proves that a method only reads its object.
class ReadOnlyProof {
public:
  bool holdsFor(const CXXMethodDecl *Method);

  /// The non-const methods that the proof covers.
  llvm::SmallSetVector<const CXXMethodDecl *, 4> Methods;

private:
  /// \p IsRead says that nothing but the value of \p S is used.
  bool visit(const Stmt *S, bool IsRead);
  bool visitCall(const CallExpr *Call, const CXXMethodDecl *Callee,
                 const Expr *Object, unsigned FirstArgument);
};
} // namespace

static bool isPartOfThis(const Expr *E) {
  E = E->IgnoreParenImpCasts();
  if (!isa<MemberExpr, ArraySubscriptExpr, UnaryOperator>(E))
    return isa<CXXThisExpr>(E);
  return isPartOfThis(cast<Expr>(*E->child_begin()));
}

static bool readsOperand(const CastExpr *Cast) {
  QualType T = Cast->getType();
  if (T->isPointerType())
    return T->getPointeeType().isConstQualified();
  return Cast->isPRValue() || T.isConstQualified();
}

/// With a const overload beside it, a const caller would call that instead.
static bool hasConstOverload(const CXXMethodDecl *Method) {
  return llvm::any_of(Method->getParent()->lookup(Method->getDeclName()),
                      [](const NamedDecl *D) {
                        const auto *Other = dyn_cast_if_present<CXXMethodDecl>(
                            D->getAsFunction());
                        return Other && Other->isConst();
                      });
}

bool ReadOnlyProof::visitCall(const CallExpr *Call, const CXXMethodDecl *Callee,
                              const Expr *Object, unsigned FirstArgument) {
  bool IsRead =
      Callee->isConst() || (isPartOfThis(Object) && !Callee->isImplicit() &&
                            !hasConstOverload(Callee) && holdsFor(Callee));
  return visit(Object, IsRead) &&
         llvm::all_of(llvm::drop_begin(Call->arguments(), FirstArgument),
                      [this](const Expr *Arg) { return visit(Arg, false); });
}

bool ReadOnlyProof::visit(const Stmt *S, bool IsRead) {
  if (!S)
    return true;
  if (isa<CXXThisExpr>(S))
    return IsRead;
  if (const auto *Cast = dyn_cast<CastExpr>(S))
    return visit(Cast->getSubExpr(), IsRead || readsOperand(Cast));
  if (const auto *Opaque = dyn_cast<OpaqueValueExpr>(S))
    return visit(Opaque->getSourceExpr(), IsRead);
  if (const auto *Out = dyn_cast<HLSLOutArgExpr>(S))
    return visit(Out->getArgLValue(), false);
  if (const auto *Call = dyn_cast<CXXMemberCallExpr>(S))
    if (const CXXMethodDecl *Callee = Call->getMethodDecl())
      return visitCall(Call, Callee, Call->getImplicitObjectArgument(), 0);
  if (const auto *Call = dyn_cast<CXXOperatorCallExpr>(S))
    if (auto *Callee =
            dyn_cast_if_present<CXXMethodDecl>(Call->getCalleeDecl()))
      return visitCall(Call, Callee, Call->getArg(0), 1);

  const auto *Unary = dyn_cast<UnaryOperator>(S);
  bool NamesPart =
      isa<ParenExpr, MemberExpr, ExtVectorElementExpr, ArraySubscriptExpr,
          MatrixSingleSubscriptExpr, ConditionalOperator>(S) ||
      (Unary && Unary->getOpcode() == UO_Deref);
  return llvm::all_of(S->children(), [&](const Stmt *Child) {
    return visit(Child, IsRead && NamesPart);
  });
}

bool ReadOnlyProof::holdsFor(const CXXMethodDecl *Method) {
  if (!Methods.insert(Method->getCanonicalDecl()))
    return true;
  const Stmt *Body = Method->getBody();
  return Body && visit(Body, /*IsRead=*/false);
}

SmallVector<FixItHint> hlsl::getConstMethodFixIts(const CXXMethodDecl *Method) {
  ReadOnlyProof Proof;
  if (!Proof.holdsFor(Method))
    return {};
  SmallVector<FixItHint> Edits;
  for (const FunctionDecl *Function : Proof.Methods) {
    if (const FunctionDecl *Pattern =
            Function->getTemplateInstantiationPattern())
      Function = Pattern;
    for (const FunctionDecl *Declaration : Function->redecls()) {
      FunctionTypeLoc Type = Declaration->getFunctionTypeLoc();
      if (!Type || !Type.getRParenLoc().isFileID())
        return {};
      Edits.push_back(FixItHint::CreateInsertion(
          Type.getRParenLoc().getLocWithOffset(1), " const"));
    }
  }
  return Edits;
}

static bool isInConstantBuffer(QualType T) {
  return T.getAddressSpace() == LangAS::hlsl_constant;
}

bool hlsl::dropsConstFromObject(QualType Object, const CXXMethodDecl *Method) {
  if (Object.isNull() || !Object->isRecordType() ||
      !(Object.isConstQualified() || isInConstantBuffer(Object)))
    return false;
  OverloadedOperatorKind Op = Method->getOverloadedOperator();
  return Method->isImplicitObjectMemberFunction() && !Method->isConst() &&
         !Method->isImplicit() && !CXXOperatorCallExpr::isAssignmentOp(Op) &&
         Op != OO_PlusPlus && Op != OO_MinusMinus;
}

ExprResult hlsl::buildNonConstObject(Sema &S, Expr *Object,
                                     CXXMethodDecl *Method) {
  SourceLocation Loc = Object->getExprLoc();
  if (Method->isImplicitlyInstantiable() && !Method->getBody())
    S.InstantiateFunctionDefinition(Loc, Method);
  bool OnlyReads = ReadOnlyProof().holdsFor(Method);

  QualType T = Object->getType();
  LangOptions::HLSLLangStd Version = S.getLangOpts().getHLSLVersion();
  if (Version >= LangOptions::HLSL_202x) {
    bool IsError = Version >= LangOptions::HLSL_202y;
    report(S, Loc, IsError ? err_non_const_method : warn_non_const_method)
        << Method << isInConstantBuffer(T) << Object->getSourceRange();
    if (OnlyReads || !Method->getBody())
      report(S, Method->getLocation(), note_make_method_const)
          << Method << getConstMethodFixIts(Method);
    else if (!IsError)
      report(S, Method->getLocation(), note_method_changes_object) << Method;
  }

  if (OnlyReads && Object->isGLValue()) {
    Qualifiers Kept = T.getQualifiers();
    Kept.removeConst();
    QualType Mutable = S.Context.getQualifiedType(T.getUnqualifiedType(), Kept);
    return createImplicitCast(S.Context, Object, Mutable, CK_NoOp,
                              Object->getValueKind());
  }
  return S.PerformCopyInitialization(
      InitializedEntity::InitializeTemporary(T.getUnqualifiedType()), Loc,
      Object);
}

void hlsl::demoteNewCandidate(OverloadCandidateSet &Candidates,
                              size_t OldSize) {
  for (OverloadCandidate &Added : llvm::drop_begin(Candidates, OldSize))
    if (Added.Viable)
      markAsLastResort(Added.Conversions.front());
}
