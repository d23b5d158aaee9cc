//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the i32 tokens that stand for handles on their way between libraries.
/// Leaves the handles themselves in their place.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Choices.h"
#include "Lowering/Lowering.h"
#include "Passes.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

static bool accessesHandle(const Instruction &I) {
  const auto *Address =
      dyn_cast_or_null<GetElementPtrInst>(getLoadStorePointerOperand(&I));
  return Address &&
         Address->getResultElementType() == getHandleType(I.getContext());
}

static void lowerTokensOf(Function &F) {
  Type *HandleType = getHandleType(F.getContext());
  SmallSetVector<Instruction *, 8> Sources;
  SmallVector<Instruction *> Sinks;
  for (Instruction &I : instructions(F)) {
    if (!isOp(&I, Op::HandleToken) && !accessesHandle(I))
      continue;
    if (I.getType()->isIntegerTy())
      Sources.insert(&I);
    else
      Sinks.push_back(&I);
  }

  DenseMap<Value *, Value *> Handles;
  auto GetHandle = [&](Value *Token) -> Value * {
    auto *Source = dyn_cast<Instruction>(Token);
    // Anything else is the index of another resource, which is not taken here.
    if (!Sources.contains(Source))
      return UndefValue::get(HandleType);
    if (isa<CallInst>(Source))
      return Source->getOperand(0);
    return IRBuilder<>(Source).CreateAlignedLoad(
        HandleType, Source->getOperand(0), Align(4));
  };
  for (Instruction *Sink : Sinks)
    Sink->setOperand(
        0, mapChoices(Sink->getOperand(0), HandleType, Handles, GetHandle));
  for (Instruction *Sink : make_filter_range(Sinks, IsaPred<CallInst>))
    Sink->replaceAllUsesWith(Sink->getOperand(0));

  for (Instruction *Source : Sources) {
    SetVector<Value *> Reached;
    Reached.insert(Source);
    for (size_t Next = 0; Next != Reached.size(); ++Next)
      for (User *U : Reached[Next]->users()) {
        if (isa<StoreInst>(U))
          return reportError(
              *cast<Instruction>(U),
              "a resource from another library cannot be kept in a "
              "static variable, or in an array that is indexed at run time");
        if (isa<PHINode, SelectInst>(U))
          Reached.insert(U);
      }
    replaceAndErase(*Source, Constant::getNullValue(Source->getType()));
  }
  for (Instruction *Sink : Sinks)
    if (isa<CallInst>(Sink))
      Sink->eraseFromParent();
  if (!Sources.empty())
    removeDeadCode(F);
}

void directx::lowerTokens(Program &P) {
  if (!P.Info.Flags.OfflineLibrary)
    return;
  for (Function &F : P.M)
    lowerTokensOf(F);
  for (Function &F : make_early_inc_range(P.M))
    if (F.isDeclaration() && F.use_empty())
      F.eraseFromParent();
}
