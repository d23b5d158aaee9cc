//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What modifiers and attributes say about a variable.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/DeclTemplate.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLVariables.h"
#include "clang/Sema/HLSLVulkan.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::isPrecise(const Decl *D) {
  return static_cast<bool>(findAttr(D, AttrId::Precise));
}

bool hlsl::isSpecConstant(const VarDecl *VD) {
  return static_cast<bool>(findAttr(VD, AttrId::ConstantId));
}

bool hlsl::isUniform(const VarDecl *VD) {
  return VD->getDeclContext()->getRedeclContext()->isFileContext() &&
         !isa<ParmVarDecl, VarTemplateSpecializationDecl>(VD) &&
         VD->getStorageClass() != SC_Static && !VD->isConstexpr() &&
         !VD->isImplicit() && !VD->getDescribedVarTemplate() &&
         VD->getType().getAddressSpace() != LangAS::hlsl_groupshared &&
         !VD->getType()->getBaseElementTypeUnsafe()->isCharType() &&
         !isSpecConstant(VD) && !isSpirvVariable(VD);
}
