//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for non-const methods on objects that cannot change.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLOverload.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(AddMethodCandidateForConst, void, Sema &S,
                 CXXMethodDecl *Method, DeclAccessPair Found,
                 CXXRecordDecl *Context, QualType Object,
                 Expr::Classification ObjectKind, ArrayRef<Expr *> Args,
                 OverloadCandidateSet &Candidates, bool SuppressUserConversions,
                 bool PartialOverloading, ConversionSequenceList Conversions,
                 OverloadCandidateParamOrder Order, bool StrictPackMatch) {
  bool DropsConst = S.getLangOpts().HLSL && resolvesCall(Candidates) &&
                    dropsConstFromObject(Object, Method);
  if (DropsConst)
    Object = Object.getUnqualifiedType();
  size_t OldSize = Candidates.nonDeferredCandidatesCount();
  upstream::AddMethodCandidateForConst(
      S, Method, Found, Context, Object, ObjectKind, Args, Candidates,
      SuppressUserConversions, PartialOverloading, Conversions, Order,
      StrictPackMatch);
  if (DropsConst)
    demoteNewCandidate(Candidates, OldSize);
}

HLSL_DEFINE_HOOK(PerformImplicitObjectArgumentInitialization, ExprResult,
                 Sema &S, Expr *Object, NestedNameSpecifier Qualifier,
                 NamedDecl *Found, CXXMethodDecl *Method) {
  if (S.getLangOpts().HLSL && dropsConstFromObject(Object->getType(), Method)) {
    Object = buildNonConstObject(S, Object, Method).get();
    if (!Object)
      return ExprError();
  }
  return upstream::PerformImplicitObjectArgumentInitialization(
      S, Object, Qualifier, Found, Method);
}
