//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Spells types as DXC does.
///
//===----------------------------------------------------------------------===//

#include "TypeNames.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using namespace clang::hlsl;

std::string hlsl::getRecordName(const RecordDecl &Record) {
  if (const TypedefNameDecl *Typedef = Record.getTypedefNameForAnonDecl())
    return Typedef->getQualifiedNameAsString();
  // DXC's own types stand in no namespace.
  if (const auto *Scope = dyn_cast<NamespaceDecl>(Record.getParent());
      Scope && Scope->isImplicit())
    return Record.getNameAsString();
  return Record.getIdentifier() ? Record.getQualifiedNameAsString() : "anon";
}

static void spellArguments(const ASTContext &AST,
                           ArrayRef<TemplateArgument> Arguments,
                           SmallVectorImpl<std::string> &Spellings) {
  for (const TemplateArgument &Argument : Arguments) {
    if (Argument.getKind() == TemplateArgument::Pack) {
      spellArguments(AST, Argument.getPackAsArray(), Spellings);
    } else if (Argument.getKind() == TemplateArgument::Type) {
      Spellings.push_back(spellType(AST, Argument.getAsType()));
    } else {
      llvm::raw_string_ostream OS(Spellings.emplace_back());
      Argument.print(AST.getPrintingPolicy(), OS, /*IncludeType=*/false);
    }
  }
}

static std::string spellInstance(const Twine &Name,
                                 ArrayRef<std::string> Arguments) {
  std::string List = llvm::join(Arguments, ", ");
  return (Name + "<" + List + (StringRef(List).ends_with(">") ? " >" : ">"))
      .str();
}

std::string hlsl::spellType(const ASTContext &AST, QualType T) {
  T = T.getCanonicalType().getUnqualifiedType();
  if (const auto *Vector = T->getAs<VectorType>())
    return spellInstance("vector", {spellType(AST, Vector->getElementType()),
                                    std::to_string(Vector->getNumElements())});
  if (const auto *Matrix = T->getAs<ConstantMatrixType>())
    return spellInstance("matrix", {spellType(AST, Matrix->getElementType()),
                                    std::to_string(Matrix->getNumRows()),
                                    std::to_string(Matrix->getNumColumns())});
  const RecordDecl *Record = T->getAsRecordDecl();
  if (!Record)
    return T.getAsString(AST.getPrintingPolicy());
  const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Record);
  if (!Instance)
    return getRecordName(*Record);
  SmallVector<std::string> Arguments;
  spellArguments(AST, Instance->getTemplateArgs().asArray(), Arguments);
  return spellInstance(getRecordName(*Record), Arguments);
}
