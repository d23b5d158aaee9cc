//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Completes the types of parameters that Clang does not see as objects.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Sema/HLSLDeclarations.h"
#include "clang/Sema/Sema.h"

using namespace clang;

void hlsl::requireCompleteParameters(Sema &S, FunctionDecl *FD) {
  // A class is still incomplete where its own functions are declared.
  if (FD->getLexicalDeclContext()->isRecord() || FD->isTemplated())
    return;
  for (ParmVarDecl *Param : FD->parameters()) {
    QualType T = Param->getType();
    if (Param->hasAttr<HLSLParamModifierAttr>())
      T = T.getNonReferenceType();
    else if (!T->isArrayParameterType())
      continue;
    if (!Param->isInvalidDecl() &&
        S.RequireCompleteType(Param->getLocation(),
                              S.Context.getBaseElementType(T),
                              diag::err_typecheck_decl_incomplete_type)) {
      Param->setInvalidDecl();
      FD->setInvalidDecl();
    }
  }
}
