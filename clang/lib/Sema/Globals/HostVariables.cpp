//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Semantic analysis of the variables that the host supplies: uniform data,
/// resources and specialization constants.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Declarations.h"
#include "clang/Basic/HLSLDiagnostics/RayTracing.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLDeclarations.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLVariables.h"
#include "clang/Sema/Sema.h"
#include "llvm/Transforms/Shader/ResourceKinds.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::dxil::ResourceClass;
using llvm::dxil::ResourceKind;

/// Describes \p VD if it is a resource or an array of them.
static const ResourceInfo *getResource(const VarDecl *VD) {
  return getResourceInfo(VD->getASTContext().getBaseElementType(VD->getType()));
}

void hlsl::actOnVariable(Sema &S, VarDecl *VD) {
  if (VD->isInvalidDecl() || !isUniform(VD))
    return;
  QualType T = VD->getType();
  if (T->isReferenceType() || T.hasAddressSpace() || T->isUndeducedType())
    return;
  if (S.RequireCompleteType(VD->getLocation(), S.Context.getBaseElementType(T),
                            diag::err_typecheck_decl_incomplete_type))
    VD->setInvalidDecl();
  else if (!getResource(VD))
    VD->setType(
        S.Context.getAddrSpaceQualType(T.withConst(), LangAS::hlsl_constant));
}

static bool hasConstructor(QualType T) {
  const CXXRecordDecl *Record =
      T->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return Record && !Record->hasTrivialDefaultConstructor();
}

bool hlsl::isInitializedElsewhere(const VarDecl *VD) {
  if (VD->getType()->isUndeducedType())
    return false;
  // DXC lets a constant go without a value; a static one is then zero.
  return isUniform(VD) || isSpecConstant(VD) ||
         (VD->getType().isConstQualified() && !VD->isStaticDataMember() &&
          !VD->isConstexpr() && !VD->getType()->isIncompleteType() &&
          !hasConstructor(VD->getType()));
}

void hlsl::allowInClassInitializer(VarDecl *VD) {
  if (VD->isStaticDataMember() && VD->getLexicalDeclContext()->isRecord() &&
      !(VD->getType().isConstQualified() &&
        VD->getType()->isIntegralOrEnumerationType()))
    VD->setImplicitlyInline();
}

/// The letter of the registers that \p D needs; 0 if it is no resource.
static char getRegisterClass(const Decl *D) {
  if (const auto *Buffer = dyn_cast<HLSLBufferDecl>(D))
    return Buffer->isCBuffer() ? 'b' : 't';
  const ResourceInfo *Resource = getResource(cast<VarDecl>(D));
  return Resource ? "tubs"[static_cast<unsigned>(Resource->Class)] : 0;
}

void hlsl::checkRegisters(Sema &S, const Decl *D) {
  SmallVector<AttrRef, 2> Registers = findAllAttrs(D, AttrId::Register);
  const auto *Named = cast<NamedDecl>(D);
  const auto *VD = dyn_cast<VarDecl>(D);
  char Wanted = getRegisterClass(D);
  bool IsData =
      !Wanted && !VD->getType()->getBaseElementTypeUnsafe()->isRecordType();
  // SPIR-V has one range of bindings, so any letter will do.
  bool IsVulkan = S.Context.getTargetInfo().getTriple().isSPIRV();
  bool HasWanted = llvm::any_of(Registers, [&](AttrRef A) {
    // Since Direct3D 9, textures and samplers may take each other's letter.
    return A.getString().empty() || A.getString() == "*" ||
           A.getString()[0] == Wanted ||
           (VD && StringRef("st").contains(Wanted) &&
            StringRef("st").contains(A.getString()));
  });

  for (AttrRef A : Registers) {
    StringRef Class = A.getString();
    // `hlsl::binding` has the letter `*`, and takes the class from the type.
    if (Class == "*" && !Wanted &&
        !VD->getType()->getBaseElementTypeUnsafe()->isHLSLIntangibleType())
      report(S, A.getLocation(), err_attr_needs)
          << "hlsl::binding" << /*resource*/ 0;
    else if (IsData && A.getInt(2))
      report(S, A.getLocation(), err_space_on_data);
    else if ((Wanted && !HasWanted && !(IsVulkan && Class != "c")) ||
             (IsData && Class.find_first_of("tus") != StringRef::npos))
      report(S, A.getLocation(), err_register_class)
          << Named << StringRef(IsData ? "c" : &Wanted, 1) << Class;
  }
}

static void checkVulkanAttributes(Sema &S, const VarDecl *VD) {
  const ResourceInfo *Resource = getResource(VD);
  ResourceKind Kind = Resource ? Resource->Kind : ResourceKind::Invalid;
  bool IsImage =
      llvm::shader::hasTrait(Kind, llvm::shader::ResourceTrait::Image);
  bool IsSubpassInput = Resource && Resource->SubpassInput;
  bool IsRecord = VD->getType()->getBaseElementTypeUnsafe()->isRecordType();

  bool IsOneStruct = VD->getType()->isRecordType() &&
                     (!Resource || Kind == ResourceKind::CBuffer);
  // In the order of the diagnostic's text.
  const std::pair<AttrId, bool> Rules[] = {
      {AttrId::Binding, IsRecord},
      {AttrId::PushConstant, IsOneStruct},
      {AttrId::CounterBinding, Kind == ResourceKind::StructuredBuffer &&
                                   Resource->Class == ResourceClass::UAV},
      {AttrId::InputAttachment, IsSubpassInput},
      {AttrId::CombinedImageSampler, IsImage || Kind == ResourceKind::Sampler},
      {AttrId::ImageFormat, IsImage}};
  for (auto [Index, Rule] : llvm::enumerate(Rules))
    if (AttrRef A = findAttr(VD, Rule.first); A && !Rule.second)
      report(S, A.getLocation(), err_attr_needs)
          << getAttrInfo(Rule.first).Spelling << unsigned(Index);

  for (AttrId Id : {AttrId::ShaderRecord, AttrId::ShaderRecordNV})
    if (AttrRef A = findAttr(VD, Id); A && !IsOneStruct)
      report(S, A.getLocation(), err_attr_needs)
          << getAttrInfo(Id).Spelling << /*as push constants*/ 1;
  if (IsSubpassInput && !findAttr(VD, AttrId::InputAttachment))
    report(S, VD->getLocation(), warn_subpass_index);
}

static void checkSpecConstant(Sema &S, const VarDecl *VD) {
  const Expr *Init = VD->getInit();
  if (!VD->getType()->isArithmeticType() && !VD->getType()->isEnumeralType())
    report(S, VD->getLocation(), err_spec_constant) << 0;
  else if (VD->getStorageClass() == SC_Static)
    report(S, VD->getLocation(), err_spec_constant) << 1;
  else if (!Init || Init->isValueDependent() || !Init->isEvaluatable(S.Context))
    report(S, VD->getLocation(), err_spec_constant) << 2;
}

static void checkUniform(Sema &S, VarDecl *VD) {
  if (VD->getType()->isIncompleteArrayType() && !getResource(VD)) {
    report(S, VD->getLocation(), err_unbounded_data);
    VD->setInvalidDecl();
    return;
  }
  if (const Expr *Init = VD->getInit())
    report(S, Init->getExprLoc(), warn_uniform_initializer)
        << VD << Init->getSourceRange();
  if (AttrRef Offset = findAttr(VD, AttrId::PackOffset))
    if (!isa<HLSLBufferDecl>(VD->getDeclContext()))
      report(S, Offset.getLocation(), err_packoffset_outside);
  checkRegisters(S, VD);
  checkVulkanAttributes(S, VD);
}

static bool holdsRayQuery(QualType T) {
  const Type *Element = T->getBaseElementTypeUnsafe();
  if (const ResourceInfo *Info = getResourceInfo(QualType(Element, 0)))
    return Info->isRayQuery();
  const CXXRecordDecl *Record = Element->getAsCXXRecordDecl();
  return Record && Record->hasDefinition() && Record->isHLSLIntangible() &&
         llvm::any_of(
             getRecordParts(QualType(Element, 0)),
             [](const RecordPart &Part) { return holdsRayQuery(Part.Type); });
}

void hlsl::finishVariable(Sema &S, VarDecl *VD) {
  if (VD->isInvalidDecl())
    return;
  bool IsShared = VD->getType().getAddressSpace() == LangAS::hlsl_groupshared;
  if ((IsShared || isUniform(VD)) && holdsRayQuery(VD->getType())) {
    report(S, VD->getLocation(), err_ray_query_storage) << VD << IsShared;
    return VD->setInvalidDecl();
  }
  checkGroupSharedInitializer(S, VD);
  if (isSpecConstant(VD))
    checkSpecConstant(S, VD);
  else if (isUniform(VD))
    checkUniform(S, VD);
  else
    return;
  // The host may replace the value, which is just what `weak` tells the
  // constant evaluator.
  if (VD->hasInit())
    VD->addAttr(WeakAttr::CreateImplicit(S.Context));
}

void hlsl::checkFunction(Sema &S, const FunctionDecl *FD) {
  if (FD->isVariadic())
    report(S, FD->getLocation(), err_cxx_not_supported) << "variadic functions";
}
