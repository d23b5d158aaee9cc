//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes exported functions that take or give matrices. DXIL has no array
/// values, so it leaves each matrix as one vector of its scalars, row by row.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "Passes.h"
#include "llvm/ADT/SmallVectorExtras.h"

using namespace llvm;
using namespace llvm::directx;

static Type *flatten(Type *Ty) {
  if (!Ty->isArrayTy())
    return Ty;
  return FixedVectorType::get(shader::getInnermostType(Ty),
                              shader::countScalars(Ty));
}

static Value *reshape(IRBuilderBase &B, Value *V, Type *Ty) {
  if (V->getType() == Ty)
    return V;
  Scalars Parts;
  unpack(B, V, Parts);
  return shader::pack(B, Parts, Ty);
}

static void changeType(Function &Old, FunctionType *Ty) {
  Function *New = Function::Create(Ty, Old.getLinkage());
  Old.getParent()->getFunctionList().insert(Old.getIterator(), New);
  New->takeName(&Old);
  New->copyMetadata(&Old, 0);
  New->splice(New->begin(), &Old);

  BasicBlock &First = New->getEntryBlock();
  IRBuilder<> B(&First, First.getFirstNonPHIOrDbgOrAlloca());
  for (auto [From, To] : zip_equal(Old.args(), New->args()))
    From.replaceAllUsesWith(reshape(B, &To, From.getType()));
  for (BasicBlock &Block : *New) {
    auto *Return = dyn_cast<ReturnInst>(Block.getTerminator());
    if (!Return || !Return->getReturnValue())
      continue;
    B.SetInsertPoint(Return);
    Return->setOperand(
        0, reshape(B, Return->getReturnValue(), Ty->getReturnType()));
  }
  Old.eraseFromParent();
}

void directx::lowerExports(Program &P) {
  for (Function &F : make_early_inc_range(P.M)) {
    if (F.isDeclaration())
      continue;
    auto *Ty = FunctionType::get(
        flatten(F.getReturnType()),
        map_to_vector(F.getFunctionType()->params(), flatten), false);
    if (Ty != F.getFunctionType())
      changeType(F, Ty);
  }
}
