//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Puts an address space on a type, takes it off, and names it.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/DiagnosticSema.h"
#include "clang/Sema/DeclSpec.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

StringRef hlsl::getSpaceName(LangAS Space) {
  switch (Space) {
  case LangAS::hlsl_groupshared:
    return "groupshared";
  case LangAS::hlsl_device:
    return "hlsl_device";
  case LangAS::hlsl_constant:
    return "hlsl_constant";
  default:
    return "thread-local";
  }
}

QualType hlsl::removeSpace(ASTContext &AST, QualType T) {
  Qualifiers Quals;
  QualType Plain = AST.getUnqualifiedArrayType(T, Quals);
  Quals.removeAddressSpace();
  return AST.getQualifiedType(Plain, Quals);
}

TypeSourceInfo *hlsl::getSpecifiedType(Sema &S, DeclSpec &DS) {
  if (DS.hasAutoTypeSpec())
    return S.Context.getTrivialTypeSourceInfo(S.Context.getAutoDeductType(),
                                              DS.getTypeSpecTypeLoc());
  Declarator D(DS, ParsedAttributesView::none(), DeclaratorContext::TypeName);
  TypeSourceInfo *Written = S.GetTypeForDeclarator(D);
  return D.isInvalidType() ? nullptr : Written;
}

void hlsl::setSpecifiedType(Sema &S, DeclSpec &DS, QualType T,
                            TypeSourceInfo *Written) {
  SourceLocation Loc = Written->getTypeLoc().getBeginLoc();
  const char *Previous;
  unsigned DiagID;
  DS.ClearTypeSpecType();
  DS.SetTypeSpecType(TST_typename, Loc, Previous, DiagID,
                     S.CreateParsedType(T, Written), S.getPrintingPolicy());
}

void hlsl::applyAddressSpace(Sema &S, DeclSpec &DS, SourceLocation Loc,
                             LangAS Space) {
  TypeSourceInfo *Written = getSpecifiedType(S, DS);
  if (!Written)
    return;
  QualType T = Written->getType();
  if (!T.hasAddressSpace())
    setSpecifiedType(S, DS, S.Context.getAddrSpaceQualType(T, Space), Written);
  else if (T.getAddressSpace() != Space)
    S.Diag(Loc, diag::err_attribute_address_multiple_qualifiers);
}

void hlsl::applyGroupShared(Sema &S, DeclSpec &DS, const Token &Next) {
  if (DS.isTypeSpecOwned() ||
      !(Next.isOneOf(tok::amp, tok::star) ||
        DS.getStorageClassSpec() == DeclSpec::SCS_typedef))
    return;
  for (ParsedAttr *A :
       llvm::to_vector<4>(llvm::make_pointer_range(DS.getAttributes())))
    if (A->getKind() == ParsedAttr::AT_HLSLGroupSharedAddressSpace) {
      DS.getAttributes().remove(A);
      applyAddressSpace(S, DS, A->getLoc(), LangAS::hlsl_groupshared);
    }
}
