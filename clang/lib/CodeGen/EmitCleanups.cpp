//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs destructors. Each way out of a scope gets calls of its own, since all
/// are inlined in the end and a shared block would need a switch.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;

void hlsl::emitDestruction(FunctionEmitter &F, Value *Address, QualType T) {
  if (!T.isDestructedType() || F.M.AST.getDiagnostics().hasErrorOccurred())
    return;
  if (const ConstantArrayType *Array = F.M.Types.getAsArray(T)) {
    Value *Last = F.B.getInt32(Array->getZExtSize() - 1);
    return forEachElement(F, *Array, 0, [&](Value *Index) {
      emitDestruction(
          F, emitElementAddress(F, Address, F.B.CreateSub(Last, Index)),
          Array->getElementType());
    });
  }
  const CXXRecordDecl *Class = T->getAsCXXRecordDecl();
  const CXXDestructorDecl *Destructor = Class->getDestructor();
  if (Destructor && Destructor->isUserProvided())
    return emitSpecialMemberCall(F, Destructor, Address, {},
                                 Destructor->getLocation());
  CleanupScope Members(F, CleanupScope::Block);
  destroyMembersLater(F, Address, *Class);
}

void hlsl::destroyLater(FunctionEmitter &F, Value *Address, QualType T,
                        bool IsTemporary) {
  if (!T.isDestructedType())
    return;
  Value *IsAlive = nullptr;
  if (F.IsConditional) {
    // It is false from the start, and again after each destruction.
    auto *Flag =
        cast<llvm::Instruction>(createTemporary(F, F.M.AST.BoolTy, "is.alive"));
    llvm::BasicBlock *Entry = Flag->getParent();
    llvm::IRBuilder<>(Entry, Entry->getFirstNonPHIOrDbgOrAlloca())
        .CreateStore(F.B.getFalse(), Flag);
    F.B.CreateStore(F.B.getTrue(), Flag);
    IsAlive = Flag;
  }
  F.Cleanups.push_back({Address, T, IsAlive, IsTemporary});
}

void hlsl::destroyMembersLater(FunctionEmitter &F, Value *Address,
                               const CXXRecordDecl &Class) {
  if (Class.isUnion())
    return;
  for (auto [I, Member] :
       llvm::enumerate(F.M.Types.lowerRecord(&Class).Members))
    if (Member.Type.isDestructedType())
      F.Cleanups.push_back(
          {emitElementAddress(F, Address, I), Member.Type, nullptr, false});
}

static void emitCleanup(FunctionEmitter &F, Cleanup Object) {
  if (!Object.IsAlive)
    return emitDestruction(F, Object.Address, Object.Type);
  llvm::BasicBlock *Destroy = F.createBlock("destroy");
  llvm::BasicBlock *End = F.createBlock("destroy.end");
  F.B.CreateCondBr(F.B.CreateLoad(F.B.getInt1Ty(), Object.IsAlive), Destroy,
                   End);
  F.startBlock(Destroy);
  F.B.CreateStore(F.B.getFalse(), Object.IsAlive);
  emitDestruction(F, Object.Address, Object.Type);
  F.B.CreateBr(End);
  F.startBlock(End);
}

void hlsl::emitCleanupsDownTo(FunctionEmitter &F, size_t Depth,
                              const Value *Spared) {
  assert(Depth <= F.Cleanups.size() && "a jump only leaves scopes");
  for (size_t I = F.Cleanups.size(); I != Depth; --I)
    if (F.Cleanups[I - 1].Address != Spared)
      emitCleanup(F, F.Cleanups[I - 1]);
}

void CleanupScope::leave() {
  for (size_t I = F.Cleanups.size(); I != Depth; --I) {
    Cleanup Object = F.Cleanups[I - 1];
    if (Ends == FullExpression && !Object.IsTemporary)
      continue;
    F.Cleanups.erase(F.Cleanups.begin() + I - 1);
    emitCleanup(F, Object);
  }
}
