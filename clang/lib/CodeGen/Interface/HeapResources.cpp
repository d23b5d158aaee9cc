//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Describes the resources that come from descriptor heaps.
///
/// No declaration stands behind such a resource, and qualifiers are no part of
/// a canonical type. So a handle collects them from each variable, field,
/// parameter, result and cast that it passes through.
///
//===----------------------------------------------------------------------===//

#include "EmitInterface.h"
#include "InterfaceState.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLVariables.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::Resource;

static const Type *getKey(QualType T) {
  return T.getCanonicalType().getTypePtr();
}

static Resource describeInHeap(ModuleEmitter &M, const WrittenType &T) {
  Resource R = describeResource(M, T);
  R.FromHeap = true;
  R.IsArray = true;
  R.Count = 0;
  return R;
}

unsigned hlsl::getHeapResource(ModuleEmitter &M, QualType T,
                               SourceLocation Loc) {
  SmallVector<unsigned, 2> &Variants = M.Boundary->HeapResources[getKey(T)];
  if (Variants.empty()) {
    Variants.push_back(M.Interface.Resources.size());
    M.Interface.Resources.push_back(
        describeInHeap(M, {QualType(getKey(T), 0), nullptr, Loc}));
  }
  return Variants.front();
}

static bool hasQualifiers(QualType T, const Decl *Owner,
                          const ResourceInfo &Info) {
  if (hasModifier(Owner, T, AttrId::GloballyCoherent) ||
      findAttr(Owner, AttrId::ImageFormat))
    return true;
  QualType Element = getWrittenElement(T, Info);
  return !Element.isNull() && (hasModifier(nullptr, Element, AttrId::UNorm) ||
                               hasModifier(nullptr, Element, AttrId::SNorm));
}

llvm::Value *hlsl::qualifyHandle(FunctionEmitter &F, llvm::Value *V, QualType T,
                                 const Decl *Owner) {
  if (!V->getType()->isPointerTy() || isa<llvm::Constant>(V))
    return V;
  if (const auto *VD = dyn_cast_if_present<VarDecl>(Owner); VD && isUniform(VD))
    return V;
  T = T.getNonReferenceType();
  while (const ArrayType *Array = T->getAsArrayTypeUnsafe())
    T = Array->getElementType();
  const ResourceInfo *Info = getResourceInfo(T);
  if (!Info || !Info->isResource() || !hasQualifiers(T, Owner, *Info))
    return V;

  llvm::CallInst *Call =
      F.op(llvm::shader::Op::Qualify, V->getType(), {V, F.B.getInt32(0)});
  F.M.Boundary->Qualifications.emplace_back(
      Call,
      WrittenType{T, Owner, Owner ? Owner->getLocation() : SourceLocation()});
  return Call;
}

/// Returns the one of \p Variants that has the qualifiers of \p Wanted. If it
/// is new, it comes with all that it can combine into.
static unsigned addVariant(std::vector<Resource> &Resources,
                           SmallVectorImpl<unsigned> &Variants,
                           const Resource &Wanted) {
  for (unsigned Known : Variants)
    if (haveSameQualifiers(Resources[Known], Wanted))
      return Known;
  unsigned New = Variants.emplace_back(Resources.size());
  Resources.push_back(Wanted);
  for (unsigned Other : SmallVector<unsigned>(ArrayRef(Variants))) {
    addVariant(Resources, Variants, addQualifiers(Wanted, Resources[Other]));
    addVariant(Resources, Variants, addQualifiers(Resources[Other], Wanted));
  }
  return New;
}

void hlsl::finishQualifications(ModuleEmitter &M) {
  InterfaceState &State = *M.Boundary;
  for (const auto &[Handle, Written] : State.Qualifications) {
    auto *Call = cast_or_null<llvm::CallInst>(Handle);
    if (!Call)
      continue;
    auto Variants = State.HeapResources.find(getKey(Written.Type));
    if (Variants == State.HeapResources.end()) {
      Call->replaceAllUsesWith(Call->getArgOperand(0));
      Call->eraseFromParent();
      continue;
    }
    unsigned Index = addVariant(M.Interface.Resources, Variants->second,
                                describeInHeap(M, Written));
    Call->setArgOperand(
        1, llvm::ConstantInt::get(Call->getArgOperand(1)->getType(), Index));
  }
}
