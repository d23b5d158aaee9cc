//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for the keywords of address spaces.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Parse/Parser.h"
#include "clang/Sema/HLSLReferences.h"

using namespace clang;

HLSL_DEFINE_HOOK(AddKeywordsForSpaces, void, IdentifierTable &Table,
                 const LangOptions &Options) {
  if (Options.HLSL)
    for (StringRef Name : {"hlsl_device", "hlsl_constant"})
      Table.get(Name, tok::kw_groupshared);
  upstream::AddKeywordsForSpaces(Table, Options);
}

HLSL_DEFINE_HOOK(ParseDeclarationSpecifiersForSpaces, void, Parser &P,
                 DeclSpec &DS, Parser::ParsedTemplateInfo &Template,
                 AccessSpecifier Access, Parser::DeclSpecContext Context,
                 Parser::LateParsedAttrList *Late,
                 ImplicitTypenameContext Implicit) {
  upstream::ParseDeclarationSpecifiersForSpaces(P, DS, Template, Access,
                                                Context, Late, Implicit);
  if (!P.getLangOpts().HLSL)
    return;
  applyGroupShared(P.Actions, DS, P.Tok);
  for (LangAS Space : {LangAS::hlsl_device, LangAS::hlsl_constant})
    for (ParsedAttr *A :
         llvm::to_vector(llvm::make_pointer_range(DS.getAttributes())))
      if (A->getAttrName()->getName() == getSpaceName(Space)) {
        DS.getAttributes().remove(A);
        applyAddressSpace(P.Actions, DS, A->getLoc(), Space);
      }
}
