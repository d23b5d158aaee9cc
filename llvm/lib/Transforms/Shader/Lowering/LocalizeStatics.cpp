//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns static variables into locals.
///
/// Takes resolved pointers. A static that nothing writes becomes a constant.
/// Any other becomes a local of each function that uses it, initialized on
/// entry, unless an exported function needs it to last from call to call.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using namespace llvm::shader;

/// An array of zeros that is longer than this is filled by a loop.
static constexpr unsigned MaxUnrolledFill = 64;

static void initialize(AllocaInst &Local, Constant &Value, Instruction &Start) {
  Type *Ty = Value.getType();
  Builder B(&Start);
  if (!Ty->isArrayTy()) {
    B.CreateStore(&Value, &Local);
    return;
  }
  unsigned Count = getElementCount(Ty);
  if (Value.isNullValue() && Count > MaxUnrolledFill) {
    auto [Body, Index] = SplitBlockAndInsertSimpleForLoop(B.getInt32(Count),
                                                          Start.getIterator());
    Body->dropPoisonGeneratingFlags();
    B.SetInsertPoint(Body);
    B.CreateStore(Value.getAggregateElement(0U),
                  createAddress(B, {&Local, Index}));
    return;
  }
  for (unsigned I : seq(Count))
    B.CreateStore(Value.getAggregateElement(I),
                  createAddress(B, {&Local, B.getInt32(I)}));
}

static Function *getFunction(const User *U) {
  return const_cast<Function *>(cast<Instruction>(U)->getFunction());
}

/// \p Starts holds the first instruction after each function's locals.
static void localize(GlobalVariable &Static,
                     DenseMap<Function *, Instruction *> &Starts) {
  SmallDenseMap<Function *, AllocaInst *> Locals;
  for (Use &U : make_early_inc_range(Static.uses())) {
    Function *F = getFunction(U.getUser());
    AllocaInst *&Local = Locals[F];
    if (!Local) {
      Instruction *&Start = Starts[F];
      if (!Start)
        Start = &*F->getEntryBlock().getFirstNonPHIOrDbgOrAlloca();
      Local = createLocal(*F, Static.getValueType(), Static.getName());
      initialize(*Local, *Static.getInitializer(), *Start);
    }
    U = Local;
  }
  Static.eraseFromParent();
}

void shader::localizeStatics(Module &M, const PassContext &Ctx) {
  StringSet<> Entries;
  for (const EntryPoint &Entry : Ctx.Shader.Entries) {
    Entries.insert(Entry.Name);
    Entries.insert(Entry.PatchConstantFunction);
  }
  auto IsExported = [&](const User *U) {
    return Ctx.Shader.IsLibrary && !Entries.contains(getFunction(U)->getName());
  };

  DenseMap<Function *, Instruction *> Starts;
  for (GlobalVariable &Global : make_early_inc_range(M.globals())) {
    if (Global.getAddressSpace() != 0 || !Global.hasInitializer())
      continue;
    Global.setConstant(all_of(getAccesses(Global), IsaPred<LoadInst>));
    if (!Global.isConstant() && none_of(Global.users(), IsExported))
      localize(Global, Starts);
  }
}
