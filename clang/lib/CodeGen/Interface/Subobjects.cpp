//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Describes the parts of a Direct3D state object that a library declares.
///
//===----------------------------------------------------------------------===//

#include "BufferLayout.h"
#include "RayTracing.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLDiagnostics/RayTracing.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLRayTracing.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Frontend/HLSL/RootSignatureMetadata.h"
#include "llvm/MC/DXContainerRootSignature.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::Subobject;

static constexpr unsigned MaxRecursionDepth = 31;

/// The binary form of the root signature of \p D.
static std::string writeRootSignature(ModuleEmitter &M, const Decl *D,
                                      bool IsLocal) {
  using namespace llvm::hlsl::rootsig;
  DiagnosticsEngine &Diags = M.AST.getDiagnostics();
  const HLSLRootSignatureDecl *Parsed =
      D->getAttr<RootSignatureAttr>()->getSignatureDecl();
  llvm::Expected<llvm::mcdxbc::RootSignatureDesc> Root =
      MetadataParser(
          MetadataBuilder(M.Module.getContext(), Parsed->getRootElements())
              .BuildRootSignature())
          .ParseRootSignature(llvm::to_underlying(Parsed->getVersion()));
  if (!Root) {
    report(Diags, D->getLocation(), err_subobject_root_signature)
        << toString(Root.takeError());
    return "";
  }
  uint32_t Local =
      llvm::to_underlying(llvm::dxbc::RootFlags::LocalRootSignature);
  if (!IsLocal && Root->Flags & Local)
    report(Diags, D->getLocation(), err_subobject_local_flag);
  if (IsLocal)
    Root->Flags |= Local;

  Root->RootParameterOffset = Root->computeRootParametersOffset();
  SmallString<256> Bytes;
  llvm::raw_svector_ostream OS(Bytes);
  Root->write(OS);
  return std::string(Bytes);
}

static Subobject describe(ModuleEmitter &M, const Decl *D, AttrRef A) {
  constexpr unsigned FirstField = 2;
  const SubobjectType &Type = *findSubobjectType(A.getString(0));
  Subobject S;
  S.Kind = Type.Kind;
  S.Name = A.getString(1);
  for (auto [Index, Field] : llvm::enumerate(Type.Fields)) {
    if (Field == 'i')
      S.Numbers.push_back(A.getInt(FirstField + Index).value_or(0));
    else if (Field == 'r')
      S.Strings.push_back(
          writeRootSignature(M, D, S.Kind == Subobject::LocalRootSignature));
    else
      S.Strings.emplace_back(A.getString(FirstField + Index));
  }

  if (S.Kind == Subobject::HitGroup) {
    // Only the procedural kind has an intersection shader.
    S.Numbers = {S.Strings.size() == 3};
    S.Strings.resize(3);
  } else if (S.Kind == Subobject::Association) {
    S.Strings.pop_back();
    for (StringRef Export : llvm::split(A.getString(FirstField + 1), ';'))
      if (!Export.empty())
        S.Strings.emplace_back(Export);
  } else if ((S.Kind == Subobject::PipelineConfig ||
              S.Kind == Subobject::PipelineConfig1) &&
             S.Numbers.front() > MaxRecursionDepth) {
    report(M.AST.getDiagnostics(), A.getExpr(FirstField)->getExprLoc(),
           warn_ray_recursion_depth)
        << MaxRecursionDepth;
  }
  return S;
}

static void addSubobjects(ModuleEmitter &M, const DeclContext &Scope,
                          llvm::StringSet<> &Names) {
  for (const Decl *D : Scope.decls()) {
    if (isa<NamespaceDecl, ExportDecl, LinkageSpecDecl, HLSLBufferDecl>(D))
      addSubobjects(M, *cast<DeclContext>(D), Names);
    AttrRef A = isa<EmptyDecl>(D) ? findAttr(D, AttrId::Subobject) : AttrRef();
    if (!A)
      continue;
    const llvm::shader::TargetFlags &Flags = M.Interface.Flags;
    if (Flags.ValidatorMinor < 4 && !Flags.NoValidator)
      report(M.AST.getDiagnostics(), D->getLocation(), err_subobject_validator);
    else if (Names.insert(A.getString(1)).second)
      M.Interface.Subobjects.push_back(describe(M, D, A));
    else
      report(M.AST.getDiagnostics(), D->getLocation(), err_subobject_repeated)
          << A.getString(1);
  }
}

void hlsl::describeSubobjects(ModuleEmitter &M) {
  llvm::StringSet<> Names;
  if (M.Interface.IsLibrary && !isVulkan(M))
    addSubobjects(M, *M.AST.getTranslationUnitDecl(), Names);
}
