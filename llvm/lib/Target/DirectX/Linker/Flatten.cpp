//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the merged functions, which pass each other vectors, matrices and
/// pointers. Leaves the external ones, with those only where they call or are
/// called by another library.
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "Linker/Linker.h"
#include "llvm/Analysis/InstructionSimplify.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/ReplaceConstant.h"
#include "llvm/Transforms/Scalar/Scalarizer.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Pipeline.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Cloning.h"
#include "llvm/Transforms/Utils/Local.h"
#include "llvm/Transforms/Utils/PromoteMemToReg.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

static constexpr uint64_t MaxInlinedSize = 4000000;

/// Inlines into the callees of \p F, and then into \p F. \p IsDone is false for
/// the functions on the way there.
static bool inlineCalls(Function &F, DenseMap<Function *, bool> &IsDone) {
  if (auto [Known, IsNew] = IsDone.try_emplace(&F, false); !IsNew) {
    if (!Known->second)
      reportError(
          F,
          "it calls itself through another library; a shader cannot recurse");
    return Known->second;
  }
  SmallVector<CallInst *> Calls;
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    auto *Call = dyn_cast<CallInst>(&I);
    if (Call && !Call->getCalledFunction()->isDeclaration())
      Calls.push_back(Call);
    else if (isa<AllocaInst>(I) && &I != &F.front().front())
      I.moveBefore(F.front().begin());
  }
  uint64_t Size = F.getInstructionCount();
  for (CallInst *Call : reverse(Calls)) {
    if (!inlineCalls(*Call->getCalledFunction(), IsDone))
      return false;
    Size += Call->getCalledFunction()->getInstructionCount();
    InlineFunctionInfo Info;
    if (Size > MaxInlinedSize ||
        !InlineFunction(*Call, Info, /*MergeAttributes=*/false, nullptr,
                        /*InsertLifetime=*/false)
             .isSuccess()) {
      reportError(F, "inlining its calls makes it larger than " +
                         Twine(MaxInlinedSize) + " instructions");
      return false;
    }
  }
  return IsDone[&F] = true;
}

static bool isMatrix(Type *Ty) {
  auto *Struct = dyn_cast<StructType>(Ty);
  return Struct && Struct->hasName() &&
         Struct->getName().starts_with("class.matrix");
}

static AllocaInst *createLocal(Function &F, Type *Ty) {
  return new AllocaInst(Ty, /*AddrSpace=*/0, "", F.front().begin());
}

/// DXIL can neither build a matrix nor take one apart but in memory. So one
/// that comes from or goes to another library passes through a local, which
/// that side accesses whole. Returns the load.
static LoadInst *passThroughLocal(IRBuilder<> &B, Value *Matrix,
                                  bool IsIncoming) {
  AllocaInst *Local =
      createLocal(*B.GetInsertBlock()->getParent(), Matrix->getType());
  Instruction *Store = B.CreateStore(Matrix, Local);
  LoadInst *Load = B.CreateLoad(Matrix->getType(), Local);
  (IsIncoming ? Store : Load)
      ->setMetadata(WholeAccess, MDNode::get(B.getContext(), {}));
  if (IsIncoming)
    Matrix->replaceUsesWithIf(Load,
                              [&](Use &U) { return U.getUser() != Store; });
  return Load;
}

/// A pointer that is handed out must be a whole variable of the callee's type.
static void passPointer(CallInst &Call, Use &Pointer) {
  Type *Ty =
      getPointee(*Call.getCalledFunction()->getArg(Pointer.getOperandNo()));
  auto *Local = dyn_cast<AllocaInst>(Pointer);
  auto *Parameter = dyn_cast<Argument>(Pointer);
  auto *Shared = dyn_cast<GlobalVariable>(Pointer);
  if ((Local && Local->getAllocatedType() == Ty) ||
      (Parameter && getPointee(*Parameter) == Ty) ||
      (Shared && Shared->getAddressSpace() && Shared->getValueType() == Ty))
    return;
  if (Pointer->getType()->getPointerAddressSpace())
    return reportError(
        Call, "passing a part of a groupshared variable is not supported");
  AllocaInst *Copy = createLocal(*Call.getFunction(), Ty);
  IRBuilder<> B(&Call);
  B.CreateStore(B.CreateLoad(Ty, Pointer), Copy);
  B.SetInsertPoint(Call.getNextNode());
  B.CreateStore(B.CreateLoad(Ty, Copy), Pointer);
  Pointer = Copy;
}

/// Each access says what type it sees.
static void removePointerCasts(Function &F) {
  for (Instruction &I : make_early_inc_range(instructions(F)))
    if (isa<BitCastInst>(I) && I.getType()->isPointerTy()) {
      I.replaceAllUsesWith(I.getOperand(0));
      I.eraseFromParent();
    }
}

static void prepareBoundaries(Function &F) {
  SmallVector<Instruction *> All(make_pointer_range(instructions(F)));
  IRBuilder<> B(&*F.front().getFirstNonPHIOrDbgOrAlloca());
  for (Argument &Parameter : F.args())
    if (isMatrix(Parameter.getType()))
      passThroughLocal(B, &Parameter, /*IsIncoming=*/true);
  for (Instruction *I : All) {
    if (auto *Phi = dyn_cast<PHINode>(I); Phi && isMatrix(I->getType())) {
      DemotePHIToStack(Phi);
      continue;
    }
    auto *Call = dyn_cast<CallInst>(I);
    if (!Call && !isa<ReturnInst>(I))
      continue;
    for (Use &Operand : Call ? Call->args() : I->operands()) {
      B.SetInsertPoint(I);
      if (isMatrix(Operand->getType()))
        Operand = passThroughLocal(B, Operand, /*IsIncoming=*/false);
      else if (Call && Operand->getType()->isPointerTy())
        passPointer(*Call, Operand);
    }
    if (isMatrix(I->getType())) {
      B.SetInsertPoint(I->getNextNode());
      passThroughLocal(B, I, /*IsIncoming=*/true);
    }
  }
}

/// What a load reads from a constant table, if its index is known.
static Value *foldLoad(LoadInst &Load) {
  auto *Address = dyn_cast<GetElementPtrInst>(Load.getPointerOperand());
  auto *Table = dyn_cast<GlobalVariable>(Address ? Address->getPointerOperand()
                                                 : Load.getPointerOperand());
  // A branch on this one keeps code in its loop by not being folded.
  if (!Table || !Table->isConstant() ||
      Table->getName().starts_with("dx.break.cond"))
    return nullptr;
  Constant *Part = Table->getInitializer();
  if (auto *Index =
          Address ? dyn_cast<ConstantInt>(Address->getOperand(2)) : nullptr)
    Part = Part->getAggregateElement(Index);
  return Part && Part->getType() == Load.getType() ? Part : nullptr;
}

/// LLVM's passes would also make addresses and intrinsics that DXIL lacks.
static bool foldConstants(Function &F) {
  bool Changed = false;
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    if (isa<GetElementPtrInst, CallInst>(I) || I.use_empty())
      continue;
    auto *Load = dyn_cast<LoadInst>(&I);
    Value *Same =
        Load ? foldLoad(*Load) : simplifyInstruction(&I, F.getDataLayout());
    // The validator refuses an undefined value, and a later pass reports a
    // division by zero.
    if (!Same || Same == &I || (isa<UndefValue>(Same) && I.isIntDivRem()))
      continue;
    if (isa<UndefValue>(Same) && I.getType()->isSingleValueType())
      Same = Constant::getNullValue(I.getType());
    I.replaceAllUsesWith(Same);
    Changed = true;
  }
  for (BasicBlock &Block : F)
    Changed |= ConstantFoldTerminator(&Block);
  EliminateUnreachableBlocks(F);
  for (BasicBlock &Block : make_early_inc_range(F))
    MergeBlockIntoPredecessor(&Block);
  return Changed;
}

static void promoteLocals(Function &F) {
  SmallVector<AllocaInst *> Locals;
  for (Instruction &I : F.front())
    if (auto *Local = dyn_cast<AllocaInst>(&I);
        Local && isAllocaPromotable(Local))
      Locals.push_back(Local);
  DominatorTree Dominators(F);
  PromoteMemToReg(Locals, Dominators);
}

/// Returns whether more indices may now be constants.
static bool simplifyFunction(Function &F) {
  promoteLocals(F);
  bool Changed = false;
  do
    removeDeadCode(F);
  while (foldConstants(F) && (Changed = true));
  return Changed;
}

/// DXC leaves a call in a library where a shader has a load that no driver
/// folds.
static void lowerBreaks(Module &M) {
  Function *Break = M.getFunction("dx.break");
  if (!Break)
    return;
  auto *Ty = ArrayType::get(Type::getInt32Ty(M.getContext()), 1);
  auto *Zero = new GlobalVariable(M, Ty, /*isConstant=*/true,
                                  GlobalValue::InternalLinkage,
                                  Constant::getNullValue(Ty), "dx.break.cond");
  for (User *U : make_early_inc_range(Break->users())) {
    auto *Call = cast<Instruction>(U);
    IRBuilder<> B(Call);
    Call->replaceAllUsesWith(
        B.CreateIsNull(B.CreateLoad(B.getInt32Ty(), Zero)));
    Call->eraseFromParent();
  }
}

void directx::flatten(LinkedModule &Out) {
  Module &M = Out.M;
  lowerBreaks(M);
  SmallVector<Function *> Roots, Helpers;
  for (Function &F : M)
    if (!F.isDeclaration())
      (F.hasLocalLinkage() ? Helpers : Roots).push_back(&F);
  DenseMap<Function *, bool> IsDone;
  if (!all_of(Roots, [&](Function *F) { return inlineCalls(*F, IsDone); }))
    return;
  for (Function *Helper : Helpers)
    Helper->dropAllReferences();
  for (Function *Helper : Helpers)
    Helper->eraseFromParent();

  convertUsersOfConstantsToInstructions(
      SmallVector<Constant *>(make_pointer_range(M.globals())));
  for (Function *Root : Roots) {
    EliminateUnreachableBlocks(*Root);
    removePointerCasts(*Root);
    prepareBoundaries(*Root);
  }
  Pipeline Scalarize;
  Scalarize.add("link-scalarize", ScalarizerPass());
  // Each round can free the arrays whose indices came from the one before.
  constexpr unsigned MaxRounds = 4;
  bool Changed = true;
  for (unsigned Round = 0; Changed && Round != MaxRounds; ++Round) {
    splitMemory(Out);
    if (hasErrors(M))
      return;
    if (!Round)
      Scalarize.run(M);
    Changed = !Round;
    for (Function *Root : Roots)
      Changed |= simplifyFunction(*Root);
  }
}
