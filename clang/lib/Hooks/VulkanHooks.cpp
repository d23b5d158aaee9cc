//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for what Vulkan's template libraries rely on in DXC.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Lex/HLSLPreprocessor.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(ExpandBuiltinMacro, void, Preprocessor &PP, Token &Name) {
  if (PP.getLangOpts().HLSL &&
      Name.getIdentifierInfo() == PP.Ident__has_feature)
    translateFeatureName(PP);
  upstream::ExpandBuiltinMacro(PP, Name);
}

HLSL_DEFINE_HOOK(AddInitializerInTemplate, void, Sema &S, Decl *D, Expr *Init,
                 bool IsDirect) {
  auto *VD = dyn_cast_if_present<VarDecl>(D);
  if (S.getLangOpts().HLSL && VD && Init && !IsDirect &&
      isCheckedWhenInstantiated(*VD, *Init))
    return VD->setInit(S.MaybeCreateExprWithCleanups(Init));
  upstream::AddInitializerInTemplate(S, D, Init, IsDirect);
}

HLSL_DEFINE_HOOK(getFunctionType, QualType, const ASTContext &AST,
                 QualType Result, ArrayRef<QualType> Params,
                 const FunctionProtoType::ExtProtoInfo &Details,
                 bool OnlyCanonical) {
  auto IsPlain = [](FunctionProtoType::ExtParameterInfo Info) {
    return !Info.getOpaqueValue();
  };
  FunctionProtoType::ExtProtoInfo Plain = Details;
  if (AST.getLangOpts().HLSL && Details.ExtParameterInfos &&
      llvm::all_of(ArrayRef(Details.ExtParameterInfos, Params.size()), IsPlain))
    Plain.ExtParameterInfos = nullptr;
  return upstream::getFunctionType(AST, Result, Params, Plain, OnlyCanonical);
}

HLSL_DEFINE_HOOK(CheckVarTemplateId, DeclResult, Sema &S,
                 VarTemplateDecl *Template, SourceLocation TemplateLoc,
                 SourceLocation NameLoc, const TemplateArgumentListInfo &Args,
                 bool SetWrittenArgs) {
  // No declaration stands for a name that is still dependent.
  if (S.getLangOpts().HLSL && isCheckedWhenInstantiated(*Template, Args))
    return DeclResult();
  return upstream::CheckVarTemplateId(S, Template, TemplateLoc, NameLoc, Args,
                                      SetWrittenArgs);
}
