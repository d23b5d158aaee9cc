//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for what an ExternalSemaSource cannot do for the library.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/HLSLExternalSemaSource.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/HLSLLibrarySource.h"
#include "clang/Sema/HLSLUnsupported.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

HLSL_DEFINE_HOOK(InitializeSema, void, HLSLExternalSemaSource &, Sema &S) {
  attachLibrary(S);
}

HLSL_DEFINE_HOOK(LookupName, bool, Sema &S, LookupResult &R, Scope *Where,
                 bool AllowBuiltinCreation, bool ForceNoCPlusPlus) {
  bool Found =
      upstream::LookupName(S, R, Where, AllowBuiltinCreation, ForceNoCPlusPlus);
  if (!S.getLangOpts().HLSL)
    return Found;
  // The external source is asked only about a name that is not found.
  if (Found && !isFromLibrary(R))
    lookUpInLibrary(S, R);
  checkIsNotSetAside(S, R);
  lookUpBufferMember(S, R);
  dropKeptLoopVariable(S, R, Where);
  return !R.empty();
}

HLSL_DEFINE_HOOK(LookupQualifiedName, bool, Sema &S, LookupResult &R,
                 DeclContext *Where, bool InUnqualifiedLookup) {
  bool Found = upstream::LookupQualifiedName(S, R, Where, InUnqualifiedLookup);
  if (!S.getLangOpts().HLSL || InUnqualifiedLookup)
    return Found;
  lookUpInLibrary(S, R, *Where);
  checkIsNotSetAside(S, R);
  if (Where->isTranslationUnit())
    lookUpBufferMember(S, R);
  return Found || !R.empty();
}

HLSL_DEFINE_HOOK(CheckTemplateIdType, QualType, Sema &S,
                 ElaboratedTypeKeyword Keyword, TemplateName Template,
                 SourceLocation Loc, TemplateArgumentListInfo &Args,
                 Scope *Where, bool ForNestedNameSpecifier) {
  if (S.getLangOpts().HLSL) {
    restoreLibraryTemplates(S.Context, Template, Args);
    if (!checkLibraryTemplateArguments(S, Template, Args))
      return QualType();
  }
  return upstream::CheckTemplateIdType(S, Keyword, Template, Loc, Args, Where,
                                       ForNestedNameSpecifier);
}

HLSL_DEFINE_HOOK(AddTemplateOverloadCandidate, void, Sema &S,
                 FunctionTemplateDecl *Template, DeclAccessPair Found,
                 TemplateArgumentListInfo *TemplateArgs, ArrayRef<Expr *> Args,
                 OverloadCandidateSet &Candidates, bool SuppressUserConversions,
                 bool Partial, bool AllowExplicit, CallExpr::ADLCallKind ADL,
                 OverloadCandidateParamOrder Order, bool AggregateDeduction) {
  auto StandIns = getLibraryCandidates(S, Template, TemplateArgs, Args);
  if (StandIns.empty())
    return upstream::AddTemplateOverloadCandidate(
        S, Template, Found, TemplateArgs, Args, Candidates,
        SuppressUserConversions, Partial, AllowExplicit, ADL, Order,
        AggregateDeduction);
  for (FunctionDecl *FD : StandIns)
    S.AddOverloadCandidate(FD, DeclAccessPair::make(FD, AS_none), Args,
                           Candidates, SuppressUserConversions, Partial);
}

HLSL_DEFINE_HOOK(AddMethodTemplateCandidate, void, Sema &S,
                 FunctionTemplateDecl *Template, DeclAccessPair Found,
                 CXXRecordDecl *Class, TemplateArgumentListInfo *TemplateArgs,
                 QualType ObjectType, Expr::Classification ObjectKind,
                 ArrayRef<Expr *> Args, OverloadCandidateSet &Candidates,
                 bool SuppressUserConversions, bool Partial,
                 OverloadCandidateParamOrder Order) {
  auto StandIns = getLibraryCandidates(S, Template, TemplateArgs, Args);
  if (StandIns.empty())
    return upstream::AddMethodTemplateCandidate(
        S, Template, Found, Class, TemplateArgs, ObjectType, ObjectKind, Args,
        Candidates, SuppressUserConversions, Partial, Order);
  for (FunctionDecl *FD : StandIns)
    S.AddMethodCandidate(cast<CXXMethodDecl>(FD),
                         DeclAccessPair::make(FD, AS_public), Class, ObjectType,
                         ObjectKind, Args, Candidates, SuppressUserConversions,
                         Partial);
}

HLSL_DEFINE_HOOK(AddTemplateConversionCandidate, void, Sema &S,
                 FunctionTemplateDecl *Template, DeclAccessPair Found,
                 CXXRecordDecl *Class, Expr *From, QualType To,
                 OverloadCandidateSet &Candidates, bool AllowObjCConversion,
                 bool AllowExplicit, bool AllowResultConversion) {
  if (!isPlaceholder(Template))
    return upstream::AddTemplateConversionCandidate(
        S, Template, Found, Class, From, To, Candidates, AllowObjCConversion,
        AllowExplicit, AllowResultConversion);
  if (CXXConversionDecl *Conversion = getLibraryConversion(S, Template, To))
    S.AddConversionCandidate(Conversion,
                             DeclAccessPair::make(Conversion, AS_public), Class,
                             From, To, Candidates, AllowObjCConversion,
                             AllowExplicit, AllowResultConversion);
}

HLSL_DEFINE_HOOK(CheckFunctionCall, bool, Sema &S, FunctionDecl *Callee,
                 CallExpr *Call, const FunctionProtoType *Prototype) {
  return upstream::CheckFunctionCall(S, Callee, Call, Prototype) ||
         (S.getLangOpts().HLSL && !checkLibraryCall(S, *Callee, *Call));
}
