//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Makes each operation on a ray query name one allocation.
///
/// The validator lets a query pass through selects, phis and arrays, but a
/// driver keeps its state in a variable and must know which. So a number takes
/// the query's place there, and an operation tests for each query in turn.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/ShaderOps.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using namespace llvm::shader;

/// Each operation is copied this often at most.
static constexpr unsigned MaxQueries = 16;

static bool takesQuery(const Value *V) {
  std::optional<Op> Opcode = getOp(V);
#define RAY_QUERY_OP(Id, ...) Op::Id,
  static constexpr Op Takers[] = {
#include "llvm/Transforms/Shader/RayOps.def"
  };
  return Opcode && is_contained(Takers, *Opcode);
}

/// Whether a query may come from another library, or go to one.
static bool hasLinkedFunctions(const Module &M, const Interface &Shader) {
  return Shader.IsLibrary && any_of(M, [&](const Function &F) {
           return !F.isIntrinsic() && !getDeclaredOp(F) &&
                  F.hasExternalLinkage() &&
                  none_of(Shader.Entries, [&](const EntryPoint &Entry) {
                    return Entry.Name == F.getName();
                  });
         });
}

static void dispatch(CallInst &Call, ArrayRef<CallInst *> Queries) {
  Type *Ty = Call.getType();
  Value *Found = Ty->isVoidTy() ? nullptr : Constant::getNullValue(Ty);
  for (auto [Number, Query] : enumerate(Queries)) {
    BasicBlock *Head = Call.getParent();
    Builder B(&Call);
    Instruction *Then = SplitBlockAndInsertIfThen(
        B.CreateICmpEQ(Call.getArgOperand(0), B.getInt32(Number)), &Call,
        /*Unreachable=*/false);
    Instruction *Copy = Call.clone();
    Copy->setOperand(0, Query);
    Copy->insertBefore(Then->getIterator());
    if (!Found)
      continue;
    PHINode *Phi = Builder(&Call).CreatePHI(Ty, 2);
    Phi->addIncoming(Copy, Then->getParent());
    Phi->addIncoming(Found, Head);
    Found = Phi;
  }
  if (Found)
    Call.replaceAllUsesWith(Found);
  Call.eraseFromParent();
}

void directx::dispatchQueries(Function &F, const Interface &Shader) {
  auto IsCopy = [](const Use &U) { return !takesQuery(U.getUser()); };
  SmallVector<CallInst *> Queries = findOps(F, Op::AllocateRayQuery);
  erase_if(Queries,
           [&](CallInst *Query) { return none_of(Query->uses(), IsCopy); });
  if (Queries.empty() || Queries.size() > MaxQueries ||
      hasLinkedFunctions(*F.getParent(), Shader))
    return;

  SmallVector<CallInst *> Undecided;
  for (Instruction &I : instructions(F))
    if (takesQuery(&I) && !isOp(I.getOperand(0), Op::AllocateRayQuery))
      Undecided.push_back(cast<CallInst>(&I));
  for (auto [Number, Query] : enumerate(Queries)) {
    Query->replaceUsesWithIf(ConstantInt::get(Query->getType(), Number),
                             IsCopy);
    if (auto Start = F.getEntryBlock().getFirstNonPHIOrDbgOrAlloca();
        &*Start != Query)
      Query->moveBefore(Start);
  }
  for (CallInst *Call : Undecided)
    dispatch(*Call, Queries);
}
