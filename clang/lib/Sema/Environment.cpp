//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Answers the questions of the language rules from the fork's own library and
/// attributes.
///
//===----------------------------------------------------------------------===//

#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLEntryPoints.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLVariables.h"
#include "clang/Sema/HLSLVulkan.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::isBuiltinObject(QualType T) {
  return getSpirvType(T) || getResourceInfo(T);
}

ExprResult hlsl::openConstantBuffer(Sema &S, Expr *E) {
  const ResourceInfo *Resource = getResourceInfo(E->getType());
  return Resource && Resource->isConstantBuffer()
             ? buildConstantBufferContents(S, E)
             : E;
}

void hlsl::prepareArrayCopy(Sema &S, const Expr *Source) {
  prepareElementCopy(S, Source, /*IsAssignment=*/false);
}

bool hlsl::isSuppliedByHost(const VarDecl *VD) { return isUniform(VD); }

bool hlsl::isBuiltinFunction(const FunctionDecl *FD) {
  return isLibraryFunction(FD);
}

bool hlsl::isTexelAccessor(const FunctionDecl *FD) { return returnsTexel(FD); }

bool hlsl::isCalledByPipeline(const FunctionDecl *FD) {
  return isEntryPoint(FD);
}

bool hlsl::isSuppliedByPipeline(const ParmVarDecl *Param) {
  const ResourceInfo *Info =
      getResourceInfo(Param->getType().getNonReferenceType());
  return (Info && (Info->isStream() || Info->isPatch())) ||
         findAttr(Param, AttrId::Semantic);
}
