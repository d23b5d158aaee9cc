//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for the initializer lists of HLSL 202y.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(InitializeFromForStrictLists, void,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 bool TopLevelOfInitList, bool TreatUnavailableAsInvalid) {
  if (S.getLangOpts().HLSL && isListInitialization(Entity, Args) &&
      hasStrictLists(S.getLangOpts()))
    return omitSteps(Sequence);
  upstream::InitializeFromForStrictLists(Sequence, S, Entity, Kind, Args,
                                         TopLevelOfInitList,
                                         TreatUnavailableAsInvalid);
}

HLSL_DEFINE_HOOK(PerformInitializationForStrictLists, ExprResult,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 QualType *ResultType) {
  if (S.getLangOpts().HLSL && isListInitialization(Entity, Args) &&
      hasStrictLists(S.getLangOpts()))
    return initializeWithList(S, Entity, Kind.getLocation(), Args[0],
                              ResultType, buildStrictList);
  return upstream::PerformInitializationForStrictLists(Sequence, S, Entity,
                                                       Kind, Args, ResultType);
}
