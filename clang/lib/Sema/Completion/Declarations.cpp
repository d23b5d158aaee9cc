//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Describes a shader's own declarations for a reader.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLCompletion.h"
#include "clang/Sema/HLSLTypeSpelling.h"
#include "clang/Sema/HLSLVariables.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using namespace clang::hlsl;

std::string Signature::str() const {
  return Result + (Result.empty() ? "" : " ") + Name + "(" +
         llvm::join(Parameters, ", ") + ")";
}

static const HLSLParamModifierAttr *getOutModifier(const Decl &D) {
  const auto *Modifier = D.getAttr<HLSLParamModifierAttr>();
  return Modifier && Modifier->isAnyOut() ? Modifier : nullptr;
}

QualType hlsl::getApparentType(const ValueDecl &D) {
  QualType T = D.getType();
  if (getOutModifier(D))
    return T.getNonReferenceType();
  const auto *Variable = dyn_cast<VarDecl>(&D);
  if (Variable && isUniform(Variable) && Variable->getTypeSourceInfo())
    return Variable->getTypeSourceInfo()->getType();
  return T;
}

std::string hlsl::describeVariable(const ValueDecl &D) {
  std::string Text;
  if (const HLSLParamModifierAttr *Modifier = getOutModifier(D))
    Text = Modifier->isAnyIn() ? "inout " : "out ";
  Text += spellDeclarator(D.getASTContext(), getApparentType(D),
                          D.getNameAsString());
  if (AttrRef Semantic = findAttr(&D, AttrId::Semantic))
    Text += " : " + Semantic.getString().str();
  return Text;
}

std::string hlsl::getComment(const Decl &D) {
  const ASTContext &AST = D.getASTContext();
  const RawComment *Comment = AST.getRawCommentForAnyRedecl(&D);
  if (!Comment)
    return "";
  return Comment->getFormattedText(AST.getSourceManager(),
                                   AST.getDiagnostics());
}

std::vector<Signature> hlsl::describeFunction(const NamedDecl &D) {
  std::vector<Signature> Signatures = describeLibraryFunction(D);
  const FunctionDecl *Function = D.getAsFunction();
  if (!Signatures.empty() || !Function)
    return Signatures;

  const ASTContext &AST = D.getASTContext();
  Signature &Own = Signatures.emplace_back();
  if (!isa<CXXConstructorDecl, CXXDestructorDecl, CXXConversionDecl>(Function))
    Own.Result = spellDeclarator(AST, Function->getReturnType());
  Own.Name = respellTypes(AST, D.getNameAsString());
  for (const ParmVarDecl *Parameter : Function->parameters()) {
    std::string Text = describeVariable(*Parameter);
    Own.Parameters.push_back(Parameter->hasDefaultArg() ? "[" + Text + "]"
                                                        : Text);
  }
  Own.Documentation = getComment(D);
  return Signatures;
}
