//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Answers what the language rules ask of CodeGen, for the fork's emitter.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

Expr *hlsl::prepareElementwiseOperand(Sema &, Expr *E) { return E; }

Expr *hlsl::prepareList(Sema &, Expr *Semantic) { return Semantic; }

void hlsl::linkFunction(Decl *From, StringRef Name, FunctionDecl *To) {
  ASTContext &AST = To->getASTContext();
  Expr *Target = new (AST)
      DeclRefExpr(AST, To, false, To->getType(), VK_LValue, To->getLocation());
  From->addAttr(AnnotateAttr::CreateImplicit(AST, Name, &Target, 1));
}

SmallVector<FunctionDecl *, 3> hlsl::getLinkedFunctions(const Decl *From,
                                                        StringRef Name) {
  SmallVector<FunctionDecl *, 3> Found;
  for (const auto *Link : From->specific_attrs<AnnotateAttr>())
    if (Link->getAnnotation() == Name)
      Found.push_back(cast<FunctionDecl>(
          cast<DeclRefExpr>(*Link->args_begin())->getDecl()));
  return Found;
}

bool hlsl::hasFallbackToOriginal() { return true; }

// The emitter finds a definition when it meets a call.
void hlsl::announceDefinition(Sema &, FunctionDecl *) {}
