//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Checks that the declarations of a function agree on its parameters.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Attributes.h"
#include "clang/Sema/HLSLRedeclarations.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::checkSameModifiers(Sema &S, const FunctionDecl &New,
                              const FunctionDecl &Old) {
  for (auto [Now, Before] : llvm::zip(New.parameters(), Old.parameters())) {
    const auto *Added = Now->getAttr<HLSLParamModifierAttr>();
    const auto *Dropped = Before->getAttr<HLSLParamModifierAttr>();
    if (!Added == !Dropped || !(Added ? Added : Dropped)->isAnyOut())
      continue;
    report(S, Now->getLocation(), err_modifier_redeclared) << bool(Added);
    S.Diag(Before->getLocation(), diag::note_previous_declaration);
    return false;
  }
  return true;
}
