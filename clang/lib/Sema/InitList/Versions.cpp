//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Which lists are flattened, and which parameters a list can initialize.
///
//===----------------------------------------------------------------------===//

#include "Lists.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/HLSLOverload.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// A union has no one sequence of scalars that flattening could fill.
static bool isAlwaysStrict(const Sema &S, QualType T) {
  return hasStrictLists(S.getLangOpts()) || containsUnion(T);
}

bool hlsl::isFlattened(Sema &S, QualType T, const InitListExpr *List) {
  return !isAlwaysStrict(S, T) && !leavesOutOnlyDefaults(S, T, List);
}

ExprResult hlsl::buildListBefore202y(Sema &S, QualType &T, InitListExpr *List) {
  return isFlattened(S, T, List) ? buildFlattenedList(S, T, List)
                                 : buildStrictList(S, T, List);
}

/// Whether \p List has the right number of scalars for a \p T.
static bool mayInitializeWithList(Sema &S, QualType T, InitListExpr *List) {
  if (!S.isCompleteType(List->getBeginLoc(), T))
    return false;
  SmallVector<Expr *> Args;
  collectArguments(List, Args);
  Flattener Flat(S.Context);
  uint64_t Found = 0;
  for (const Expr *Arg : Args)
    Found = llvm::SaturatingAdd(Found, Flat.countLeaves(Arg->getType()));
  uint64_t Expected = Flat.countLeaves(T);
  return (isAlwaysStrict(S, T) ? Found <= Expected : Found == Expected) ||
         fitsAmongClasses(S, T, List) || leavesOutOnlyDefaults(S, T, List);
}

void hlsl::presetListConversions(Sema &S, OverloadCandidateSet &Candidates,
                                 const FunctionDecl *Function,
                                 ArrayRef<Expr *> Args,
                                 ConversionSequenceList &Conversions) {
  if (llvm::none_of(Args, llvm::IsaPred<InitListExpr>))
    return;
  ConversionSequenceList OfArgs =
      allocateConversions(Candidates, Function, Args.size(), Conversions);
  for (auto [Arg, Parameter, Conversion] :
       llvm::zip(Args, Function->parameters(), OfArgs)) {
    QualType T = Parameter->getType().getNonReferenceType();
    if (!isInitListFor(T, Arg))
      continue;
    if (mayInitializeWithList(S, T, cast<InitListExpr>(Arg)))
      Conversion.setAsIdentityConversion(T);
    else
      Conversion.setBad(BadConversionSequence::no_conversion, Arg, T);
    bindToTemporary(Conversion, Parameter->getType());
  }
}
