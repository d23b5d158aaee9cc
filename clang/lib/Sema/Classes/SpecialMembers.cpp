//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the constructors, assignments and destructors that HLSL's own copies
/// and temporaries must call.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Classes.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

static CXXRecordDecl *getElementClass(QualType T) {
  CXXRecordDecl *Class = T->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return Class ? Class->getDefinition() : nullptr;
}

bool hlsl::hasConstructors(QualType T) {
  const CXXRecordDecl *Class = T->isRecordType() ? getElementClass(T) : nullptr;
  if (!Class || !Class->hasUserDeclaredConstructor())
    return Class && Class->hasInheritedConstructor();
  // As for C++17's aggregates, `= default` and `= delete` do not count.
  return Class->hasInheritedConstructor() ||
         llvm::any_of(Class->decls(), [](const Decl *D) {
           const auto *Constructor =
               dyn_cast_if_present<CXXConstructorDecl>(D->getAsFunction());
           return Constructor &&
                  (Constructor->isUserProvided() || Constructor->isExplicit());
         });
}

bool hlsl::hasCandidate(const InitializationSequence &Sequence) {
  if (!Sequence.Failed())
    return true;
  InitializationSequence::FailureKind Why = Sequence.getFailureKind();
  return (Why == InitializationSequence::FK_ConstructorOverloadFailed ||
          Why == InitializationSequence::FK_UserConversionOverloadFailed) &&
         Sequence.getFailedOverloadResult() != OR_No_Viable_Function;
}

void hlsl::requireDestructor(Sema &S, QualType T, SourceLocation Loc) {
  CXXRecordDecl *Class = getElementClass(T);
  if (!Class || Class->isInvalidDecl() || Class->hasIrrelevantDestructor() ||
      Class->isDependentContext())
    return;
  if (CXXDestructorDecl *Destructor = S.LookupDestructor(Class)) {
    S.MarkFunctionReferenced(Loc, Destructor);
    S.DiagnoseUseOfDecl(Destructor, Loc);
  }
}

/// A copy depends only on the class and on the kind of its source, so the class
/// keeps it, in an annotation of this name.
static std::string getCopyName(const Expr *Source, bool IsAssignment) {
  bool IsConst = Source->getType().getCanonicalType().isConstQualified();
  return (Twine(IsAssignment ? "assign" : "construct") +
          (IsConst ? ".const" : "") + (Source->isLValue() ? "" : ".moved"))
      .str();
}

static CXXRecordDecl *getCopiedClass(const Expr *Source) {
  CXXRecordDecl *Class = Source->getType()->isArrayType()
                             ? getElementClass(Source->getType())
                             : nullptr;
  return Class && !Class->isTriviallyCopyable() ? Class : nullptr;
}

std::optional<ElementCopy> hlsl::getElementCopy(const Expr *Source,
                                                bool IsAssignment) {
  const CXXRecordDecl *Class = getCopiedClass(Source);
  if (!Class)
    return std::nullopt;
  std::string Name = getCopyName(Source, IsAssignment);
  for (const auto *Kept : Class->specific_attrs<AnnotateAttr>())
    if (Kept->getAnnotation() == Name) {
      Expr **Parts = Kept->args_begin();
      return {{IsAssignment ? cast<OpaqueValueExpr>(Parts[0]) : nullptr,
               cast<OpaqueValueExpr>(Parts[1]), Parts[2]}};
    }
  return std::nullopt;
}

void hlsl::prepareElementCopy(Sema &S, const Expr *Source, bool IsAssignment) {
  CXXRecordDecl *Class = getCopiedClass(Source);
  // Nothing is instantiated for code that will not run.
  if (!Class || S.CurContext->isDependentContext() ||
      S.isUnevaluatedContext() || getElementCopy(Source, IsAssignment))
    return;
  ASTContext &AST = S.Context;
  SourceLocation Loc = Source->getExprLoc();
  QualType T = AST.getCanonicalTagType(Class);
  bool IsConst = Source->getType().getCanonicalType().isConstQualified();
  Expr *To = new (AST) OpaqueValueExpr(Loc, T, VK_LValue);
  Expr *From =
      new (AST) OpaqueValueExpr(Loc, IsConst ? T.withConst() : T,
                                Source->isLValue() ? VK_LValue : VK_XValue);
  ExprResult Operation =
      IsAssignment ? S.BuildBinOp(/*S=*/nullptr, Loc, BO_Assign, To, From)
                   : S.PerformCopyInitialization(
                         InitializedEntity::InitializeTemporary(T), Loc, From);
  if (!Operation.isUsable())
    return;
  Expr *Parts[] = {To, From, Operation.get()};
  Class->addAttr(AnnotateAttr::CreateImplicit(
      AST, getCopyName(Source, IsAssignment), Parts, std::size(Parts)));
}

void hlsl::checkGroupSharedInitializer(Sema &S, const VarDecl *VD) {
  const Expr *Init = VD->getInit();
  if (!Init || VD->getType().getAddressSpace() != LangAS::hlsl_groupshared)
    return;
  const auto *Call = dyn_cast<CXXConstructExpr>(Init->IgnoreImplicit());
  bool IsDefault = Call && Call->getParenOrBraceRange().isInvalid() &&
                   VD->getInitStyle() == VarDecl::CallInit;
  if (!IsDefault || !Call->getConstructor()->isTrivial())
    report(S, VD->getLocation(), warn_groupshared_initializer)
        << VD << IsDefault;
}
