//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What attributes say about a statement.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLStatements.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::isDiscard(const Stmt *S) {
  const auto *Attributed = dyn_cast<AttributedStmt>(S);
  return Attributed && llvm::any_of(Attributed->getAttrs(), [](const Attr *A) {
           return isAttr(A, AttrId::Discard);
         });
}

ControlHints hlsl::getControlHints(const ASTContext &AST,
                                   const AttributedStmt &S) {
  ControlHints Hints;
  for (const Attr *A : S.getAttrs()) {
    if (isAttr(A, AttrId::Unroll)) {
      Hints.Unroll = true;
      Hints.UnrollCount =
          AttrRef(AST, cast<AnnotateAttr>(A)).getInt().value_or(0);
    }
    Hints.Loop |= isAttr(A, AttrId::Loop) || isAttr(A, AttrId::FastOpt);
    Hints.Branch |= isAttr(A, AttrId::Branch);
    Hints.Flatten |= isAttr(A, AttrId::Flatten);
  }
  return Hints;
}
