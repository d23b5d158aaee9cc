//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the constructors and destructors that HLSL's own conversions must
/// respect.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

CXXRecordDecl *hlsl::getElementClass(QualType T) {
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
