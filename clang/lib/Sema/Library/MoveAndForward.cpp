//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Declares `hlsl::move` and `hlsl::forward`. They are marked as the builtins
/// behind their namesakes in `std`, which Clang evaluates without a body.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/Builtins.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;
using namespace clang::hlsl::library;

namespace {
struct Cast {
  /// What a note about the candidate shows.
  llvm::StringLiteral Signature;
  llvm::StringLiteral Name;
  bool TakesLValue;
};
} // namespace

static constexpr Cast Casts[] = {
    {"remove_reference<T> &&move(T &&x)", "move", false},
    {"T &&forward(remove_reference<T> &x)", "forward", true},
    {"T &&forward(remove_reference<T> &&x)", "forward", false},
};

static NamedDecl *declareCast(Library &L, const Cast &Row) {
  ASTContext &AST = L.AST;
  SourceManager &Sources = AST.getSourceManager();
  FileID File = Sources.createFileID(
      llvm::MemoryBufferRef(Row.Signature, "<built-in>"), SrcMgr::C_System);
  SourceLocation Loc = Sources.getLocForStartOfFile(File).getLocWithOffset(
      Row.Signature.find((Row.Name + "(").str()));

  TemplateTypeParmDecl *Parameter = createTypeParameter(L, 0);
  QualType T = AST.getTypeDeclType(Parameter);
  QualType Referred =
      AST.getUnaryTransformType(T, T, UnaryTransformType::RemoveReference);
  bool IsMove = Row.Name == "move";
  QualType Result = AST.getRValueReferenceType(IsMove ? Referred : T);
  QualType Taken = Row.TakesLValue
                       ? AST.getLValueReferenceType(Referred)
                       : AST.getRValueReferenceType(IsMove ? T : Referred);

  QualType Type = AST.getFunctionType(Result, Taken, {});
  TypeSourceInfo *Written = AST.getTrivialTypeSourceInfo(Type, Loc);
  auto *FD = FunctionDecl::Create(AST, L.Namespace, Loc, Loc,
                                  L.getName(Row.Name), Type, Written, SC_None);
  auto *Param = ParmVarDecl::Create(AST, FD, Loc, Loc, L.getName("x"), Taken,
                                    AST.getTrivialTypeSourceInfo(Taken, Loc),
                                    SC_None, /*DefArg=*/nullptr);
  Param->setScopeInfo(0, 0);
  Param->addAttr(LifetimeBoundAttr::CreateImplicit(AST));
  Written->getTypeLoc().castAs<FunctionTypeLoc>().setParam(0, Param);
  FD->setParams(Param);
  FD->setConstexprKind(ConstexprSpecKind::Constexpr);
  FD->addAttr(BuiltinAttr::CreateImplicit(AST, IsMove ? Builtin::BImove
                                                      : Builtin::BIforward));
  FD->addAttr(ConstAttr::CreateImplicit(AST));
  // Unlike the other templates, its instances are checked like a shader's own.
  auto *Template =
      FunctionTemplateDecl::Create(AST, L.Namespace, Loc, FD->getDeclName(),
                                   createParameterList(L, Parameter), FD);
  FD->setDescribedFunctionTemplate(Template);
  return Template;
}

ArrayRef<NamedDecl *> hlsl::library::findCasts(Library &L,
                                               const IdentifierInfo *Name) {
  if (L.AST.getLangOpts().getHLSLVersion() < LangOptions::HLSL_202x)
    return {};
  auto [Slot, IsNew] = L.Casts.try_emplace(Name);
  if (IsNew)
    for (const Cast &Row : Casts)
      if (Row.Name == Name->getName())
        Slot->second.push_back(declareCast(L, Row));
  return Slot->second;
}
