//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Describes the decorations, variables and types of inline SPIR-V.
///
//===----------------------------------------------------------------------===//

#include "../Interface/InterfaceState.h"
#include "EmitVulkan.h"
#include "clang/Basic/HLSLDiagnostics/Vulkan.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLLibrary.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::SpirvDecoration;
using TypeOperand = llvm::shader::SpirvOperand;

std::vector<SpirvDecoration> hlsl::getDecorations(const Decl *D) {
  std::vector<SpirvDecoration> List;
  if (!D || !D->hasAttrs())
    return List;
  for (AttrId Id : {AttrId::ExtDecorate, AttrId::ExtDecorateId,
                    AttrId::ExtDecorateString}) {
    for (AttrRef A : findAllAttrs(D, Id)) {
      SpirvDecoration &Decoration = List.emplace_back();
      Decoration.Kind = A.getInt().value_or(UINT_MAX);
      Decoration.TakesIds = Id == AttrId::ExtDecorateId;
      for (unsigned Index : llvm::seq(1U, A.getNumArgs())) {
        if (Id == AttrId::ExtDecorateString)
          Decoration.Strings.emplace_back(A.getString(Index));
        else
          Decoration.Numbers.push_back(A.getInt(Index).value_or(UINT_MAX));
      }
    }
  }
  return List;
}

std::optional<unsigned> hlsl::takeDecoration(std::vector<SpirvDecoration> &List,
                                             unsigned Kind) {
  std::optional<unsigned> Operand;
  llvm::erase_if(List, [&](const SpirvDecoration &Decoration) {
    bool Matches = Decoration.Kind == Kind && Decoration.Numbers.size() == 1;
    if (Matches)
      Operand = Decoration.Numbers.front();
    return Matches;
  });
  return Operand;
}

static void decorate(llvm::shader::SpirvVariable &Variable, unsigned Kind,
                     std::optional<unsigned> Operand) {
  if (Operand)
    Variable.Decorations.push_back({Kind, {*Operand}, /*TakesIds=*/false, {}});
}

static void describeBuiltIn(ModuleEmitter &M, const VarDecl *VD, AttrRef A,
                            bool IsOutput,
                            llvm::shader::SpirvVariable &Variable) {
  auto Fail = [&](unsigned Reason) {
    report(M.AST.getDiagnostics(), A.getLocation(), err_spirv_builtin)
        << Reason;
  };
  const Expr *Init = VD->getInit();
  if (findAttr(VD, AttrId::ExtStorageClass) ||
      (!IsOutput && findAttr(VD, AttrId::ExtBuiltInOutput)))
    Fail(3);
  else if (VD->getStorageClass() != SC_Static ||
           VD->getType().isConstant(M.AST) == IsOutput)
    Fail(IsOutput);
  else if (Init && !isa<CXXConstructExpr>(Init))
    Fail(2);
  Variable.StorageClass =
      IsOutput ? spirv::StorageClassOutput : spirv::StorageClassInput;
  decorate(Variable, spirv::DecorationBuiltIn, A.getInt());
}

static void describeBinding(ModuleEmitter &M, const VarDecl *VD,
                            llvm::shader::SpirvVariable &Variable) {
  std::optional<unsigned> Number =
      takeDecoration(Variable.Decorations, spirv::DecorationBinding);
  std::optional<unsigned> Set =
      takeDecoration(Variable.Decorations, spirv::DecorationDescriptorSet);
  if (AttrRef A = findAttr(VD, AttrId::Binding)) {
    Number = A.getInt(0);
    Set = A.getInt(1);
  }
  if (!Number && Variable.StorageClass == spirv::StorageClassUniformConstant)
    report(M.AST.getDiagnostics(), VD->getLocation(), err_spirv_binding) << VD;
  if (!Number)
    return;
  decorate(Variable, spirv::DecorationDescriptorSet, Set.value_or(0));
  decorate(Variable, spirv::DecorationBinding, Number);
}

llvm::Constant *hlsl::createSpirvVariable(ModuleEmitter &M, const VarDecl *VD) {
  llvm::shader::SpirvVariable Variable;
  Variable.Name = VD->getName();
  Variable.StorageClass = findAttr(VD, AttrId::ExtStorageClass)
                              .getInt()
                              .value_or(spirv::StorageClassUniformConstant);
  Variable.Type = layOutType(M, BufferUse::Structured,
                             {VD->getType(), VD, VD->getLocation()});
  Variable.Decorations = getDecorations(VD);
  if (AttrRef Input = findAttr(VD, AttrId::ExtBuiltInInput))
    describeBuiltIn(M, VD, Input, /*IsOutput=*/false, Variable);
  else if (AttrRef Output = findAttr(VD, AttrId::ExtBuiltInOutput))
    describeBuiltIn(M, VD, Output, /*IsOutput=*/true, Variable);
  else
    describeBinding(M, VD, Variable);
  if (VD->getType()->isHLSLIntangibleType())
    report(M.AST.getDiagnostics(), VD->getLocation(), err_spirv_value_type)
        << VD->getType();

  auto *Global = new llvm::GlobalVariable(
      M.Module, M.Types.lower(VD->getType()), /*isConstant=*/false,
      llvm::GlobalValue::ExternalLinkage, nullptr, "spirv." + VD->getName(),
      nullptr, llvm::GlobalValue::NotThreadLocal,
      llvm::shader::DeclaredAddressSpace);
  std::vector<llvm::shader::SpirvVariable> &All = M.Interface.Inline.Variables;
  Global->addAttribute(llvm::shader::DeclaredIndexAttribute,
                       std::to_string(All.size()));
  All.push_back(std::move(Variable));
  return llvm::ConstantExpr::getAddrSpaceCast(
      Global, llvm::PointerType::getUnqual(Global->getContext()));
}

static TypeOperand describeOperand(ModuleEmitter &M, QualType T,
                                   SourceLocation Loc) {
  TypeOperand Operand;
  bool IsLiteral = getVulkanBuiltIn(T) == VulkanBuiltIn::Literal;
  if (IsLiteral)
    T = getVulkanArguments(T).front().getAsType();

  if (getVulkanBuiltIn(T) == VulkanBuiltIn::IntegralConstant &&
      getVulkanArguments(T).back().getKind() == TemplateArgument::Integral) {
    const TemplateArgument &Number = getVulkanArguments(T).back();
    uint64_t Bits = Number.getAsIntegral().extOrTrunc(64).getZExtValue();
    Operand.Form =
        IsLiteral ? TypeOperand::Kind::Literal : TypeOperand::Kind::Value;
    Operand.Data.emplace().Scalar = getScalarKind(M, Number.getIntegralType());
    Operand.LowBits = llvm::Lo_32(Bits);
    Operand.HighBits = llvm::Hi_32(Bits);
    return Operand;
  }

  Operand.Form = TypeOperand::Kind::Type;
  const ResourceInfo *Info = getResourceInfo(T);
  if (IsLiteral)
    report(M.AST.getDiagnostics(), Loc, err_spirv_literal_type) << T;
  else if (!Info)
    Operand.Data = layOutType(M, BufferUse::Structured, {T, nullptr, Loc});
  else if (Info->Kind == llvm::dxil::ResourceKind::Sampler ||
           (Info->isResource() &&
            Info->Kind <= llvm::dxil::ResourceKind::TypedBuffer))
    Operand.Handle = describeResource(M, {T, nullptr, Loc});
  else
    report(M.AST.getDiagnostics(), Loc, err_spirv_value_type) << T;
  return Operand;
}

/// Where the source first needs the struct \p T, or the one in the array \p T.
static SourceLocation getLocation(ModuleEmitter &M, QualType T) {
  const CXXRecordDecl *Record =
      T->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  const auto *Instance =
      dyn_cast_if_present<ClassTemplateSpecializationDecl>(Record);
  if (Instance && Instance->getPointOfInstantiation().isValid())
    return Instance->getPointOfInstantiation();
  const SourceManager &Sources = M.AST.getSourceManager();
  return Record ? Record->getLocation()
                : Sources.getLocForStartOfFile(Sources.getMainFileID());
}

void hlsl::finishSpirvDeclarations(ModuleEmitter &M) {
  // Unlike other resources, these have no type that describeResource sees.
  for (const ResourceGroup &Group : M.Boundary->Groups)
    if (isa_and_present<HLSLBufferDecl>(Group.Declaration) ||
        M.Interface.Resources[Group.First].PushConstant)
      M.Interface.Resources[Group.First].Decorations =
          getDecorations(Group.Declaration);

  std::vector<llvm::shader::SpirvType> &All = M.Interface.Inline.Types;
  // The operands of one may bring up others.
  while (All.size() != M.Types.countInlineTypes()) {
    QualType T = M.Types.getInlineType(All.size());
    SourceLocation Loc = getLocation(M, T);
    llvm::shader::SpirvType &Described = All.emplace_back();
    std::optional<SpirvTypeInfo> Info = getSpirvType(T);
    if (!Info) {
      Described.Operands.emplace_back().Data =
          layOutType(M, BufferUse::Structured, {T, nullptr, Loc});
      continue;
    }
    Described.Opcode = Info->Opcode;
    if (Info->Opcode == 0 || Info->Opcode > spirv::MaxOpcode)
      report(M.AST.getDiagnostics(), Loc, err_spirv_opcode) << Info->Opcode;
    for (const TemplateArgument &Operand : Info->Operands)
      Described.Operands.push_back(
          describeOperand(M, Operand.getAsType(), Loc));
  }
}
