//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Which functions are entry points or exported, and their stages.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclCXX.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLEntryPoints.h"
#include "clang/Sema/HLSLLibrary.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Triple;

static Triple::EnvironmentType getStageOfAttributes(const FunctionDecl *FD) {
  using namespace llvm::shader;
  if (!FD->hasAttrs())
    return Triple::UnknownEnvironment;
  if (const StageInfo *Named =
          findStageByName(findAttr(FD, AttrId::Shader).getString()))
    return Named->Id;
  for (const StageInfo &Stage : getStages())
    if (!Stage.ImpliedBy.empty() &&
        findAttr(FD, findAttrInfo(Stage.ImpliedBy)->Id))
      return Stage.Id;
  return Triple::UnknownEnvironment;
}

bool hlsl::isEntryPoint(const FunctionDecl *FD) {
  if (!FD->getDeclContext()->getRedeclContext()->isFileContext())
    return false;
  StringRef Entry =
      FD->getASTContext().getTargetInfo().getTargetOpts().HLSLEntry;
  return (FD->getIdentifier() && FD->getName() == Entry) ||
         getStageOfAttributes(FD) != Triple::UnknownEnvironment;
}

bool hlsl::hasOutput(const FunctionDecl *FD, StringRef Prefix) {
  SmallVector<std::pair<const Decl *, QualType>> Pending = {
      {FD, FD->getReturnType()}};
  for (const ParmVarDecl *Param : FD->parameters())
    if (const auto *Modifier = Param->getAttr<HLSLParamModifierAttr>();
        Modifier && Modifier->isAnyOut())
      Pending.emplace_back(Param, Param->getType().getNonReferenceType());

  llvm::SmallPtrSet<const CXXRecordDecl *, 8> Seen;
  while (!Pending.empty()) {
    auto [D, T] = Pending.pop_back_val();
    if (AttrRef Semantic = findAttr(D, AttrId::Semantic)) {
      if (Semantic.getString().starts_with_insensitive(Prefix))
        return true;
      continue;
    }
    const CXXRecordDecl *Record =
        T->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
    if (!Record || !Record->hasDefinition() || !Seen.insert(Record).second)
      continue;
    for (const CXXBaseSpecifier &Base : Record->bases())
      Pending.emplace_back(nullptr, Base.getType());
    for (const FieldDecl *Field : Record->fields())
      Pending.emplace_back(Field, Field->getType());
  }
  return false;
}

Triple::EnvironmentType hlsl::getStage(const FunctionDecl *Entry) {
  Triple::EnvironmentType Stage =
      Entry->getASTContext().getTargetInfo().getTriple().getEnvironment();
  if (Stage == Triple::Library || Stage == Triple::UnknownEnvironment)
    Stage = getStageOfAttributes(Entry);
  if (Stage != Triple::UnknownEnvironment)
    return Stage;
  if (hasOutput(Entry, "SV_Target") || hasOutput(Entry, "SV_Depth"))
    return Triple::Pixel;
  return hasOutput(Entry, "SV_Position") ? Triple::Vertex : Stage;
}

/// Whether -default-linkage external applies.
static bool isExportedByDefault(const FunctionDecl *FD) {
  return FD->isExternallyVisible() && !FD->isInlined() && !FD->isImplicit() &&
         !isa<CXXMethodDecl>(FD) && !FD->isTemplateInstantiation() &&
         !findAttr(FD->getMostRecentDecl(), AttrId::Shader);
}

bool hlsl::isExported(const FunctionDecl *FD) {
  // A ray shader itself has the name that an export would have.
  if (auto Stage = getStageOfAttributes(FD->getMostRecentDecl());
      Stage != Triple::UnknownEnvironment &&
      llvm::shader::hasTrait(Stage, llvm::shader::StageTrait::RayTracing))
    return false;
  return isMarkedExport(FD) ||
         (getOptions(FD->getASTContext()).ExportAll && isExportedByDefault(FD));
}

bool hlsl::isMarkedExport(const FunctionDecl *FD) {
  return llvm::any_of(FD->redecls(), [](const FunctionDecl *Redecl) {
    return Redecl->isInExportDeclContext() || findAttr(Redecl, AttrId::Export);
  });
}
