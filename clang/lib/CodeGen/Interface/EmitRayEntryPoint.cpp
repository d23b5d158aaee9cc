//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits the `void ()` function around an entry point of a ray tracing stage.
/// Such a stage has records for parameters, and no signature.
///
//===----------------------------------------------------------------------===//

#include "BufferLayout.h"
#include "InterfaceState.h"
#include "RayTracing.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLDiagnostics/RayTracing.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Triple;

static SmallVector<RecordKind, 2>
getParameterRoles(Triple::EnvironmentType Stage) {
  switch (Stage) {
  case Triple::AnyHit:
  case Triple::ClosestHit:
    return {RecordKind::Payload, RecordKind::HitAttributes};
  case Triple::Miss:
    return {RecordKind::Payload};
  case Triple::Callable:
    return {RecordKind::CallableData};
  default:
    return {};
  }
}

static bool hasDirectionOf(RecordKind Role, const ParmVarDecl *Param) {
  const auto *Modifier = Param->getAttr<HLSLParamModifierAttr>();
  if (Role == RecordKind::HitAttributes)
    return !Modifier || !Modifier->isAnyOut();
  return Modifier && Modifier->isInOut();
}

/// Unset after an error.
static std::optional<SmallVector<RecordAddress, 2>>
addParameters(ModuleEmitter &M, const FunctionDecl *FD,
              Triple::EnvironmentType Stage) {
  DiagnosticsEngine &Diags = M.AST.getDiagnostics();
  StringRef StageName = Triple::getEnvironmentTypeName(Stage);
  SmallVector<RecordKind, 2> Roles = getParameterRoles(Stage);
  if (!FD->getReturnType()->isVoidType()) {
    report(Diags, FD->getLocation(), err_ray_entry_result) << StageName;
    return std::nullopt;
  }
  if (FD->getNumParams() != Roles.size()) {
    report(Diags, FD->getLocation(), err_ray_entry_parameters)
        << StageName << unsigned(Roles.size()) << (Stage == Triple::Callable);
    return std::nullopt;
  }
  SmallVector<RecordAddress, 2> Records;
  for (auto [Role, Param] : llvm::zip_equal(Roles, FD->parameters())) {
    if (!hasDirectionOf(Role, Param))
      report(Diags, Param->getLocation(), err_ray_entry_direction)
          << unsigned(Role);
    else if (auto Record = addIncomingRecord(M, Role, Param))
      Records.push_back(*Record);
  }
  if (Records.size() != Roles.size())
    return std::nullopt;
  return Records;
}

void hlsl::emitRayEntryPoint(ModuleEmitter &M, const FunctionDecl *FD,
                             Triple::EnvironmentType Stage) {
  llvm::shader::EntryPoint Entry = describeEntryPoint(M, FD, Stage);
  auto Records = addParameters(M, FD, Stage);
  if (!Records)
    return;
  checkPayloadUses(M, FD, Stage);
  if (FD->hasAttr<RootSignatureAttr>() && !isVulkan(M))
    report(M.AST.getDiagnostics(), FD->getLocation(),
           err_ray_entry_root_signature);

  // DXIL names these as it does exported functions.
  llvm::Function *Wrapper = createProcedure(
      M, isVulkan(M) ? FD->getNameAsString() : getExportName(FD));
  Wrapper->setLinkage(llvm::GlobalValue::ExternalLinkage);
  Wrapper->setConvergent();
  FunctionEmitter F(M, *Wrapper, FD);
  emitCallToInitializers(F);

  // A payload is changed in place, since an any-hit shader may end anywhere.
  SmallVector<llvm::Value *, 2> Args;
  for (auto [Record, Param] : llvm::zip_equal(*Records, FD->parameters())) {
    Entry.Records.push_back(Record.Index);
    Args.push_back(Record.Address);
    if (Param->getType()->isReferenceType())
      continue;
    Args.back() = createTemporary(F, Param->getType(), Param->getName());
    emitCopy(F, Args.back(), Record.Address, Param->getType());
  }
  F.B.CreateCall(getFunction(M, FD), Args);
  emitCallToDestructors(F);
  F.B.CreateRetVoid();

  Entry.Name = Wrapper->getName();
  M.Interface.Entries.push_back(std::move(Entry));
}
