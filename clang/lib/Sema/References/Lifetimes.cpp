//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Keeps Clang's search for dangling references linear.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Decl.h"
#include "clang/AST/Expr.h"
#include "clang/Sema/HLSLReferences.h"

using namespace clang;

static bool isFollowed(QualType T) {
  return T->isReferenceType() || (T.isConstQualified() && !T->isArrayType());
}

/// Finds the variables in \p S whose initializers the search may go on to.
static void findFollowedVariables(Stmt *S, SmallVectorImpl<VarDecl *> &Found) {
  auto *Name = dyn_cast<DeclRefExpr>(S);
  auto *VD = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  if (VD && VD->isLocalVarDecl() && VD->getInit() && isFollowed(VD->getType()))
    Found.push_back(VD);
  for (Stmt *Child : S->children())
    if (Child)
      findFollowedVariables(Child, Found);
}

/// The search visits a variable once for each way to it.
static bool leadFar(ArrayRef<VarDecl *> Variables) {
  constexpr unsigned MaxVisits = 16;
  SmallVector<VarDecl *, MaxVisits> Visits(Variables);
  for (unsigned I = 0; I != Visits.size() && Visits.size() <= MaxVisits; ++I)
    findFollowedVariables(Visits[I]->getInit(), Visits);
  return Visits.size() > MaxVisits;
}

void hlsl::checkLifetime(QualType Target, Expr *Init,
                         llvm::function_ref<void()> Search) {
  // No other type can hold an address.
  if (!Target->isPointerOrReferenceType())
    return;
  SmallVector<VarDecl *> Variables;
  findFollowedVariables(Init, Variables);
  if (!leadFar(Variables))
    return Search();

  // The search must still run, since it extends the life of temporaries.
  SmallVector<VarDecl::InitType> Hidden;
  for (VarDecl *VD : Variables)
    Hidden.push_back(std::exchange(VD->Init, {}));
  Search();
  for (VarDecl *VD : llvm::reverse(Variables))
    VD->Init = Hidden.pop_back_val();
}
