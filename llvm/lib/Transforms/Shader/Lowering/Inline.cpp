//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Inlines every call.
///
/// Takes the logical form. Leaves the functions with external linkage, which
/// call only operations and have no `unreachable`. Bodies are copied from the
/// top down, so the work is linear in the size of the result, and that size is
/// checked first.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"

using namespace llvm;
using namespace llvm::shader;

static constexpr uint64_t MaxInlinedSize = 4000000;

static Function *getDefinedCallee(const Instruction &I) {
  const auto *Call = dyn_cast<CallInst>(&I);
  Function *Callee = Call ? Call->getCalledFunction() : nullptr;
  return Callee && !Callee->isDeclaration() ? Callee : nullptr;
}

/// Adds the size after inlining of \p Root and its callees to \p Sizes, where 0
/// marks a function that is being measured. Returns false after an error.
static bool measure(Function &Root, DenseMap<Function *, uint64_t> &Sizes) {
  struct Frame {
    Function *F;
    inst_iterator Next;
    uint64_t Size;
  };
  SmallVector<Frame> Stack = {{&Root, inst_begin(Root), 0}};
  Sizes[&Root] = 0;
  while (!Stack.empty()) {
    auto &[F, Next, Size] = Stack.back();
    if (Next == inst_end(F)) {
      Sizes[F] = Size;
      Stack.pop_back();
      continue;
    }
    if (Function *Callee = getDefinedCallee(*Next)) {
      auto [Known, IsNew] = Sizes.try_emplace(Callee, 0);
      if (IsNew) {
        Stack.push_back({Callee, inst_begin(Callee), 0});
        continue;
      }
      Size += Known->second;
      if (Known->second == 0) {
        reportError(*Next, "recursion is not supported");
        return false;
      }
      if (Size > MaxInlinedSize) {
        reportError(*Next, "inlining this call makes the shader larger than " +
                               Twine(MaxInlinedSize) + " instructions");
        return false;
      }
    }
    ++Size;
    ++Next;
  }
  return true;
}

/// Control can run off the end of a function that returns a value.
static void returnInsteadOfUnreachable(Function &F) {
  Type *Ty = F.getReturnType();
  for (BasicBlock &BB : F) {
    if (auto *End = dyn_cast<UnreachableInst>(BB.getTerminator())) {
      Builder(End).CreateRet(Ty->isVoidTy() ? nullptr
                                            : Constant::getNullValue(Ty));
      End->eraseFromParent();
    }
  }
}

using BlockList = SmallVector<BasicBlock *, 8>;

/// Puts a copy of the callee's blocks before \p Before.
static BlockList copyBody(CallInst &Call, BasicBlock *Before) {
  Function &Callee = *Call.getCalledFunction();
  DenseMap<Value *, Value *> Copies;
  for (Argument &Param : Callee.args())
    Copies[&Param] = Call.getArgOperand(Param.getArgNo());
  BlockList Blocks;
  for (BasicBlock &BB : Callee) {
    Copies[&BB] = Blocks.emplace_back(BasicBlock::Create(
        BB.getContext(), BB.getName(), Call.getFunction(), Before));
    for (Instruction &I : BB) {
      Instruction *Copy = I.clone();
      Copy->insertInto(Blocks.back(), Blocks.back()->end());
      Copy->setName(I.getName());
      if (!I.use_empty())
        Copies[&I] = Copy;
    }
  }
  for (BasicBlock *BB : Blocks) {
    for (Instruction &I : *BB)
      for (Use &Operand : I.operands())
        if (isa<Instruction, Argument, BasicBlock>(Operand))
          Operand = Copies.lookup(Operand);
    for (PHINode &Phi : BB->phis())
      for (auto [Index, From] : enumerate(Phi.blocks()))
        Phi.setIncomingBlock(Index, cast<BasicBlock>(Copies.lookup(From)));
  }
  return Blocks;
}

/// Like copyBody, for the last call of a function.
static BlockList moveBody(CallInst &Call, BasicBlock *Before) {
  Function &Callee = *Call.getCalledFunction();
  Function &Caller = *Call.getFunction();
  for (Argument &Param : Callee.args())
    Param.replaceAllUsesWith(Call.getArgOperand(Param.getArgNo()));
  BlockList Blocks(make_pointer_range(Callee));
  Caller.splice(Before ? Before->getIterator() : Caller.end(), &Callee);
  return Blocks;
}

/// Runs \p Blocks in place of \p Call, and returns their result.
static Value *connectBody(CallInst &Call, ArrayRef<BasicBlock *> Blocks) {
  BasicBlock *Head = Call.getParent();
  BasicBlock *Entry = Blocks.front();
  if (auto *Return = dyn_cast<ReturnInst>(Entry->getTerminator())) {
    Value *Result = Return->getReturnValue();
    Head->splice(Call.getIterator(), Entry, Entry->begin(),
                 Return->getIterator());
    Entry->eraseFromParent();
    return Result;
  }

  BasicBlock *Tail = Head->splitBasicBlock(&Call);
  Tail->moveAfter(Blocks.back());
  Head->getTerminator()->setSuccessor(0, Entry);
  PHINode *Result = Call.use_empty()
                        ? nullptr
                        : PHINode::Create(Call.getType(), 2, "", Tail->begin());
  for (BasicBlock *BB : Blocks) {
    if (auto *Return = dyn_cast<ReturnInst>(BB->getTerminator())) {
      if (Result)
        Result->addIncoming(Return->getReturnValue(), BB);
      Builder(Return).CreateBr(Tail);
      Return->eraseFromParent();
    }
  }
  return Result;
}

/// Adds the calls that come with the callee's body to \p Calls.
static void inlineCall(CallInst &Call, SmallVectorImpl<CallInst *> &Calls) {
  Function &Callee = *Call.getCalledFunction();
  BasicBlock *Before = Call.getParent()->getNextNode();
  BlockList Blocks = Callee.hasLocalLinkage() && Callee.hasOneUse()
                         ? moveBody(Call, Before)
                         : copyBody(Call, Before);
  BasicBlock &Entry = Call.getFunction()->getEntryBlock();
  for (BasicBlock *BB : Blocks) {
    for (Instruction &I : make_early_inc_range(*BB)) {
      if (isa<AllocaInst>(I))
        I.moveBefore(Entry.begin());
      else if (getDefinedCallee(I))
        Calls.push_back(cast<CallInst>(&I));
    }
  }
  replaceAndErase(Call, connectBody(Call, Blocks));
}

/// Moves every location into the scope of \p F. Only files and lines are ever
/// used, so the chain of calls is not worth the node per call that it takes.
static void adoptLocations(Function &F) {
  DISubprogram *Owner = F.getSubprogram();
  DenseMap<DILocation *, DILocation *> Adopted;
  for (Instruction &I : instructions(F)) {
    DILocation *Old = I.getDebugLoc();
    if (!Old || Old->getScope()->getSubprogram() == Owner)
      continue;
    DILocation *&New = Adopted[Old];
    if (!New && Owner) {
      DILocalScope *Scope = Owner;
      if (Old->getFile() != Owner->getFile())
        Scope = DILexicalBlockFile::get(F.getContext(), Owner, Old->getFile(),
                                        /*Discriminator=*/0);
      New = DILocation::get(F.getContext(), Old->getLine(), Old->getColumn(),
                            Scope);
    }
    I.setDebugLoc(New);
  }
}

static void inlineInto(Function &F) {
  SmallVector<CallInst *> Calls;
  for (Instruction &I : instructions(F))
    if (getDefinedCallee(I))
      Calls.push_back(cast<CallInst>(&I));
  // Going from the last call to the first keeps the tails of split blocks
  // short.
  while (!Calls.empty())
    inlineCall(*Calls.pop_back_val(), Calls);
  removeUnreachableCode(F);
  if (F.getParent()->getNamedMetadata("llvm.dbg.cu"))
    adoptLocations(F);
}

void shader::inlineFunctions(Module &M) {
  SmallVector<Function *> Roots, Helpers;
  for (Function &F : M) {
    if (F.isDeclaration())
      continue;
    returnInsteadOfUnreachable(F);
    (F.hasLocalLinkage() ? Helpers : Roots).push_back(&F);
  }
  DenseMap<Function *, uint64_t> Sizes;
  for (Function *Root : Roots)
    if (!measure(*Root, Sizes))
      return;

  for (Function *Root : Roots)
    inlineInto(*Root);
  for (Function *Helper : Helpers)
    Helper->dropAllReferences();
  for (Function *Helper : Helpers)
    Helper->eraseFromParent();
}
