//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the entry points of a translation unit and builds its interface.
///
//===----------------------------------------------------------------------===//

#include "EmitInterface.h"
#include "InterfaceState.h"
#include "Linkage.h"
#include "RayTracing.h"
#include "clang/Basic/HLSLDiagnostics/Interface.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLEntryPoints.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Triple;

using FunctionList = SmallVector<const FunctionDecl *, 0>;

static void collectDefinitions(const DeclContext &Scope, FunctionList &Found) {
  for (const Decl *D : Scope.decls()) {
    if (isa<NamespaceDecl, ExportDecl, LinkageSpecDecl, HLSLBufferDecl>(D))
      collectDefinitions(*cast<DeclContext>(D), Found);
    else if (const auto *FD = dyn_cast<FunctionDecl>(D))
      if (FD->doesThisDeclarationHaveABody() && FD->getIdentifier() &&
          !FD->isCXXClassMember() && !FD->isTemplated())
        Found.push_back(FD);
  }
}

/// The functions that \p Name, which may be qualified, stands for.
static FunctionList findFunctions(ArrayRef<const FunctionDecl *> All,
                                  StringRef Name) {
  FunctionList Exact, InNamespaces;
  for (const FunctionDecl *FD : All) {
    if (!Name.ends_with(FD->getName()))
      continue;
    if (FD->getQualifiedNameAsString() == Name)
      Exact.push_back(FD);
    else if (FD->getName() == Name)
      InNamespaces.push_back(FD);
  }
  return Exact.empty() ? InNamespaces : Exact;
}

/// Among overloads, DXC takes the last that gives tessellation factors.
static const FunctionDecl *findPatchFunction(ModuleEmitter &M,
                                             ArrayRef<const FunctionDecl *> All,
                                             const FunctionDecl *Entry) {
  AttrRef A = findAttr(Entry, AttrId::PatchConstantFunc);
  if (!A)
    return nullptr;
  FunctionList Found = findFunctions(All, A.getString());
  for (const FunctionDecl *FD : llvm::reverse(Found))
    if (hasOutput(FD, "SV_TessFactor"))
      return FD;
  if (!Found.empty())
    return Found.back();
  report(M.AST.getDiagnostics(), A.getLocation(), err_patch_function_missing)
      << A.getString();
  return nullptr;
}

static void addEntry(ModuleEmitter &M, ArrayRef<const FunctionDecl *> All,
                     const FunctionDecl *FD) {
  DiagnosticsEngine &Diags = M.AST.getDiagnostics();
  Triple::EnvironmentType Stage = getStage(FD);
  StringRef StageName = Triple::getEnvironmentTypeName(Stage);
  AttrRef Declared = findAttr(FD, AttrId::Shader);
  if (Stage == Triple::UnknownEnvironment)
    report(Diags, FD->getLocation(), err_entry_stage_unknown) << FD;
  else if (unsigned Model = llvm::shader::getStageInfo(Stage).Model;
           !isVulkan(M) && M.Interface.Flags.ShaderModelMinor < Model)
    report(Diags, FD->getLocation(), err_interface_model) << StageName << Model;
  else if (llvm::Function *Other = M.Module.getFunction(FD->getName());
           Other && !Other->hasLocalLinkage())
    report(Diags, FD->getLocation(), err_entry_ambiguous) << FD;
  else if (Declared && !Declared.getString().equals_insensitive(StageName))
    report(Diags, Declared.getLocation(), err_entry_stage_mismatch)
        << FD << Declared.getString() << StageName;
  else if (llvm::shader::hasTrait(Stage, llvm::shader::StageTrait::RayTracing))
    emitRayEntryPoint(M, FD, Stage);
  else
    emitEntryPoint(M, FD, Stage,
                   Stage == Triple::Hull ? findPatchFunction(M, All, FD)
                                         : nullptr);
}

void hlsl::emitInterface(ModuleEmitter &M, StringRef EntryName,
                         bool NeedsEntry) {
  M.Boundary = std::make_shared<InterfaceState>();
  M.Interface.IsLibrary =
      M.Module.getTargetTriple().getEnvironment() == Triple::Library;
  M.Interface.DefersBindings =
      M.Interface.IsLibrary && !M.Opts.AutoBindingSpace;
  emitUniforms(M);
  describeSubobjects(M);

  FunctionList All;
  collectDefinitions(*M.AST.getTranslationUnitDecl(), All);
  if (M.Interface.IsLibrary) {
    for (const FunctionDecl *FD : All)
      if (findAttr(FD, AttrId::Shader) && isSelectedShader(M, FD))
        addEntry(M, All, FD);
    return;
  }

  FunctionList Found = findFunctions(All, EntryName);
  if (Found.empty() && !NeedsEntry)
    return;
  const SourceManager &Sources = M.AST.getSourceManager();
  if (Found.empty())
    report(M.AST.getDiagnostics(),
           Sources.getLocForStartOfFile(Sources.getMainFileID()),
           err_entry_missing)
        << EntryName;
  else if (Found.size() > 1)
    report(M.AST.getDiagnostics(), Found[1]->getLocation(), err_entry_ambiguous)
        << Found[1];
  else
    addEntry(M, All, Found.front());
}

void hlsl::finishInterface(ModuleEmitter &M) {
  finishQualifications(M);
  assignBindings(M);
  M.Interface.HasMinPrecision = M.Types.hasMinPrecision();
  llvm::shader::writeInterface(M.Module, M.Interface);
}

llvm::Value *hlsl::emitSpecConstant(FunctionEmitter &F, const VarDecl *VD) {
  std::optional<unsigned> Id = findAttr(VD, AttrId::ConstantId).getInt();
  if (!Id)
    return nullptr;
  llvm::Constant *Default = tryEmitConstant(F.M, VD->getInit());
  if (!Default)
    return emitError(F, VD->getLocation(),
                     "this default of a specialization constant",
                     VD->getType());
  llvm::CallInst *Call = F.op(llvm::shader::Op::SpecConstant,
                              Default->getType(), {F.B.getInt32(*Id), Default});
  llvm::LLVMContext &Context = F.B.getContext();
  Call->setMetadata(
      "shader.name",
      llvm::MDNode::get(Context, llvm::MDString::get(Context, VD->getName())));
  if (VD->getType()->isUnsignedIntegerOrEnumerationType())
    Call->setMetadata("shader.unsigned", llvm::MDNode::get(Context, {}));
  return Call;
}
