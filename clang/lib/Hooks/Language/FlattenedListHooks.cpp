//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for flattened initializer lists.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaHLSL.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(InitializeFromForFlattenedLists, void,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 bool TopLevelOfInitList, bool TreatUnavailableAsInvalid) {
  if (S.getLangOpts().HLSL && isListInitialization(Entity, Args) &&
      !hasStrictLists(S.getLangOpts()))
    return omitSteps(Sequence);
  upstream::InitializeFromForFlattenedLists(Sequence, S, Entity, Kind, Args,
                                            TopLevelOfInitList,
                                            TreatUnavailableAsInvalid);
}

HLSL_DEFINE_HOOK(PerformInitializationForFlattenedLists, ExprResult,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 QualType *ResultType) {
  if (S.getLangOpts().HLSL && isListInitialization(Entity, Args) &&
      !hasStrictLists(S.getLangOpts()))
    return initializeWithList(S, Entity, Kind.getLocation(), Args[0],
                              ResultType, buildListBefore202y);
  return upstream::PerformInitializationForFlattenedLists(
      Sequence, S, Entity, Kind, Args, ResultType);
}

HLSL_DEFINE_HOOK(transformInitListForClasses, bool, SemaHLSL &Self,
                 const InitializedEntity &Entity, InitListExpr *List) {
  if (hasConstructors(Entity.getType().getNonReferenceType()))
    return true;
  return upstream::transformInitListForClasses(Self, Entity, List);
}

HLSL_DEFINE_HOOK(AddOverloadCandidateForLists, void, Sema &S,
                 FunctionDecl *Function, DeclAccessPair Found,
                 ArrayRef<Expr *> Args, OverloadCandidateSet &Candidates,
                 bool SuppressUserConversions, bool PartialOverloading,
                 bool AllowExplicit, bool AllowExplicitConversions,
                 CallExpr::ADLCallKind ADL, ConversionSequenceList Conversions,
                 OverloadCandidateParamOrder Order, bool AggregateDeduction,
                 bool StrictPackMatch) {
  if (S.getLangOpts().HLSL)
    presetListConversions(S, Candidates, Function, Args, Conversions);
  upstream::AddOverloadCandidateForLists(
      S, Function, Found, Args, Candidates, SuppressUserConversions,
      PartialOverloading, AllowExplicit, AllowExplicitConversions, ADL,
      Conversions, Order, AggregateDeduction, StrictPackMatch);
}

HLSL_DEFINE_HOOK(AddMethodCandidateForLists, void, Sema &S,
                 CXXMethodDecl *Method, DeclAccessPair Found,
                 CXXRecordDecl *Context, QualType Object,
                 Expr::Classification ObjectKind, ArrayRef<Expr *> Args,
                 OverloadCandidateSet &Candidates, bool SuppressUserConversions,
                 bool PartialOverloading, ConversionSequenceList Conversions,
                 OverloadCandidateParamOrder Order, bool StrictPackMatch) {
  if (S.getLangOpts().HLSL)
    presetListConversions(S, Candidates, Method, Args, Conversions);
  upstream::AddMethodCandidateForLists(
      S, Method, Found, Context, Object, ObjectKind, Args, Candidates,
      SuppressUserConversions, PartialOverloading, Conversions, Order,
      StrictPackMatch);
}

HLSL_DEFINE_HOOK(CheckCompletedCXXClassForLists, void, Sema &S, Scope *Within,
                 CXXRecordDecl *Class) {
  if (S.getLangOpts().HLSL && Class)
    settleAggregate(Class);
  upstream::CheckCompletedCXXClassForLists(S, Within, Class);
}
