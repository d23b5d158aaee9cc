//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits statements. The builder always stands in an open block; after a jump
/// that block is unreachable, and is removed once the module is whole.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"
#include "Interface/EmitInterface.h"
#include "clang/AST/StmtCXX.h"
#include "clang/Basic/HLSLDiagnostics/CodeGen.h"
#include "clang/Sema/HLSLStatements.h"
#include "clang/Sema/HLSLVariables.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::BasicBlock;
using llvm::Value;

static void fallInto(FunctionEmitter &F, BasicBlock *Block) {
  F.B.CreateBr(Block);
  F.startBlock(Block);
}

static void startDeadBlock(FunctionEmitter &F) {
  F.startBlock(F.createBlock("dead"));
}

static const JumpTargets *getInnermostLoop(FunctionEmitter &F) {
  for (const JumpTargets &Targets : llvm::reverse(F.Jumps))
    if (Targets.Continue)
      return &Targets;
  return nullptr;
}

static Value *emitFullCondition(FunctionEmitter &F, const Expr *E) {
  CleanupScope Temporaries(F, CleanupScope::FullExpression);
  return emitCondition(F, E);
}

/// The body of an `if` or a loop is a block, with or without braces.
static void emitBody(FunctionEmitter &F, const Stmt *S) {
  CleanupScope Locals(F, CleanupScope::Block);
  emitStmt(F, S);
}

static void addBranchHint(llvm::Instruction *Branch,
                          const ControlHints &Hints) {
  if (!Hints.Branch && !Hints.Flatten)
    return;
  llvm::LLVMContext &Context = Branch->getContext();
  auto *Kind = llvm::ConstantInt::get(llvm::Type::getInt32Ty(Context),
                                      Hints.Branch ? 1 : 2);
  Branch->setMetadata(
      "shader.hint",
      llvm::MDNode::get(Context, llvm::ConstantAsMetadata::get(Kind)));
}

static void addLoopHint(FunctionEmitter &F, llvm::Instruction *Latch,
                        const ControlHints &Hints) {
  if (!Hints.Unroll && !Hints.Loop)
    return;
  llvm::LLVMContext &Context = F.B.getContext();
  SmallVector<llvm::Metadata *, 2> Hint = {llvm::MDString::get(
      Context, Hints.Loop          ? "llvm.loop.unroll.disable"
               : Hints.UnrollCount ? "llvm.loop.unroll.count"
                                   : "llvm.loop.unroll.full")};
  if (!Hints.Loop && Hints.UnrollCount)
    Hint.push_back(
        llvm::ConstantAsMetadata::get(F.B.getInt32(Hints.UnrollCount)));
  llvm::MDNode *ID = llvm::MDNode::getDistinct(
      Context, {nullptr, llvm::MDNode::get(Context, Hint)});
  ID->replaceOperandWith(0, ID);
  Latch->setMetadata(llvm::LLVMContext::MD_loop, ID);
}

static void emitIf(FunctionEmitter &F, const IfStmt *S,
                   const ControlHints &Hints) {
  emitStmt(F, S->getInit());
  emitStmt(F, S->getConditionVariableDeclStmt());
  if (std::optional<const Stmt *> Taken = S->getNondiscardedCase(F.M.AST))
    return emitBody(F, *Taken);
  BasicBlock *Then = F.createBlock("if.then");
  BasicBlock *End = F.createBlock("if.end");
  BasicBlock *Else = S->getElse() ? F.createBlock("if.else") : End;
  addBranchHint(
      F.B.CreateCondBr(emitFullCondition(F, S->getCond()), Then, Else), Hints);
  F.startBlock(Then);
  emitBody(F, S->getThen());
  if (S->getElse()) {
    F.B.CreateBr(End);
    F.startBlock(Else);
    emitBody(F, S->getElse());
  }
  fallInto(F, End);
}

namespace {
/// The parts of any loop; each may be null.
struct LoopParts {
  const Stmt *ConditionVariable;
  const Expr *TestBefore;
  const Stmt *Variable;
  const Stmt *Body;
  const Expr *Step;
  const Expr *TestAfter;
};
} // namespace

/// For DXIL, DXC ends an [unroll(n)] loop after n iterations. Returns where
/// they are counted, or null if this loop has no such cap.
static Value *startCounting(FunctionEmitter &F, const ControlHints &Hints) {
  if (!Hints.UnrollCount || Hints.Loop || !F.M.Language.DXCQuirks ||
      !F.M.Module.getTargetTriple().isDXIL())
    return nullptr;
  Value *Counter = createTemporary(F, F.M.AST.UnsignedIntTy, "iterations");
  F.B.CreateStore(F.B.getInt32(0), Counter);
  return Counter;
}

static Value *countIteration(FunctionEmitter &F, Value *Counter, unsigned Cap) {
  Value *Done =
      F.B.CreateAdd(F.B.CreateLoad(F.B.getInt32Ty(), Counter), F.B.getInt32(1));
  F.B.CreateStore(Done, Counter);
  return F.B.CreateICmpULT(Done, F.B.getInt32(Cap));
}

static void emitTestBefore(FunctionEmitter &F, const Expr *Test,
                           const JumpTargets &Targets) {
  Value *Continues = emitFullCondition(F, Test);
  BasicBlock *Body = F.createBlock("loop.body");
  bool HasCleanups = F.Cleanups.size() != Targets.BreakDepth;
  BasicBlock *Exit = HasCleanups ? F.createBlock("loop.exit") : Targets.Break;
  F.B.CreateCondBr(Continues, Body, Exit);
  if (HasCleanups) {
    F.startBlock(Exit);
    emitCleanupsDownTo(F, Targets.BreakDepth);
    F.B.CreateBr(Targets.Break);
  }
  F.startBlock(Body);
}

/// All but the test at the end.
static void emitIteration(FunctionEmitter &F, const LoopParts &Loop,
                          BasicBlock *Latch, BasicBlock *End) {
  CleanupScope ConditionVariable(F, CleanupScope::Block);
  JumpTargets Targets = {End, Latch, F.Cleanups.size()};
  emitStmt(F, Loop.ConditionVariable);
  Targets.ContinueDepth = F.Cleanups.size();
  if (Loop.TestBefore)
    emitTestBefore(F, Loop.TestBefore, Targets);
  {
    CleanupScope Variable(F, CleanupScope::Block);
    F.Jumps.push_back(Targets);
    emitStmt(F, Loop.Variable);
    emitStmt(F, Loop.Body);
    F.Jumps.pop_back();
  }
  fallInto(F, Latch);
  emitStmt(F, Loop.Step);
}

static void emitLoop(FunctionEmitter &F, const LoopParts &Loop,
                     const ControlHints &Hints) {
  Value *Counter = startCounting(F, Hints);
  BasicBlock *Header = F.createBlock("loop");
  BasicBlock *Latch = F.createBlock("loop.latch");
  BasicBlock *End = F.createBlock("loop.end");
  fallInto(F, Header);
  emitIteration(F, Loop, Latch, End);
  Value *Repeats =
      Loop.TestAfter ? emitFullCondition(F, Loop.TestAfter) : nullptr;
  if (Counter) {
    Value *IsBelowCap = countIteration(F, Counter, Hints.UnrollCount);
    Repeats = Repeats ? F.B.CreateAnd(Repeats, IsBelowCap) : IsBelowCap;
  }
  addLoopHint(F,
              Repeats ? F.B.CreateCondBr(Repeats, Header, End)
                      : F.B.CreateBr(Header),
              Hints);
  F.startBlock(End);
}

static llvm::ConstantInt *getCaseValue(FunctionEmitter &F, const CaseStmt *Case,
                                       llvm::Type *T) {
  if (Case->caseStmtIsGNURange())
    reportUnsupported(F, Case);
  return F.B.getInt(Case->getLHS()->EvaluateKnownConstInt(F.M.AST).extOrTrunc(
      T->getIntegerBitWidth()));
}

static void emitSwitch(FunctionEmitter &F, const SwitchStmt *S,
                       const ControlHints &Hints) {
  emitStmt(F, S->getInit());
  emitStmt(F, S->getConditionVariableDeclStmt());
  Value *Selector = [&] {
    CleanupScope Temporaries(F, CleanupScope::FullExpression);
    return emitValue(F, S->getCond());
  }();
  BasicBlock *End = F.createBlock("switch.end");
  llvm::SwitchInst *Switch = F.B.CreateSwitch(Selector, End);
  addBranchHint(Switch, Hints);

  // The list runs backwards, so a label sees the one after it first.
  SmallVector<std::pair<llvm::ConstantInt *, BasicBlock *>> Cases;
  for (const SwitchCase *Case = S->getSwitchCaseList(); Case;
       Case = Case->getNextSwitchCase()) {
    BasicBlock *Block =
        F.Cases.lookup(dyn_cast<SwitchCase>(Case->getSubStmt()));
    if (!Block)
      Block = F.createBlock("case");
    F.Cases[Case] = Block;
    if (const auto *Valued = dyn_cast<CaseStmt>(Case))
      Cases.emplace_back(getCaseValue(F, Valued, Selector->getType()), Block);
    else
      Switch->setDefaultDest(Block);
  }
  for (auto [Label, Block] : llvm::reverse(Cases))
    Switch->addCase(Label, Block);

  startDeadBlock(F);
  F.Jumps.push_back({End, nullptr, F.Cleanups.size()});
  emitBody(F, S->getBody());
  F.Jumps.pop_back();
  fallInto(F, End);
}

static void emitCase(FunctionEmitter &F, const SwitchCase *S) {
  if (F.Jumps.back().Continue)
    report(F.M.AST.getDiagnostics(), S->getBeginLoc(), err_case_in_loop);
  if (BasicBlock *Block = F.Cases.lookup(S); !Block->getParent())
    fallInto(F, Block);
  emitStmt(F, S->getSubStmt());
}

static void emitBreak(FunctionEmitter &F) {
  const JumpTargets &Targets = F.Jumps.back();
  emitCleanupsDownTo(F, Targets.BreakDepth);
  llvm::BranchInst *Branch = F.B.CreateBr(Targets.Break);
  if (Targets.Continue)
    F.M.LoopExits.push_back({Branch, Targets.Continue});
  startDeadBlock(F);
}

static void emitContinue(FunctionEmitter &F) {
  const JumpTargets &Loop = *getInnermostLoop(F);
  emitCleanupsDownTo(F, Loop.ContinueDepth);
  F.B.CreateBr(Loop.Continue);
  startDeadBlock(F);
}

static Value *emitReturnValue(FunctionEmitter &F, const Expr *E) {
  CleanupScope Temporaries(F, CleanupScope::FullExpression);
  QualType T = F.Source->getReturnType();
  if (T->isReferenceType())
    return emitAddress(F, E);
  if (F.ResultAddress) {
    emitInitialization(F, E,
                       {F.ResultAddress, T, {}, nullptr, isPrecise(F.Source)});
    return nullptr;
  }
  Value *Result = emitValue(F, E);
  if (!Result)
    return nullptr;
  Result = qualifyHandle(F, Result, T, F.Source);
  return isPrecise(F.Source) ? emitPrecise(F, Result) : Result;
}

static void emitReturn(FunctionEmitter &F, const ReturnStmt *S) {
  bool IsInPlace = F.ResultAddress && S->getNRVOCandidate() &&
                   F.Locals.lookup(S->getNRVOCandidate()) == F.ResultAddress;
  Value *Result = S->getRetValue() && !IsInPlace
                      ? emitReturnValue(F, S->getRetValue())
                      : nullptr;
  emitCleanupsDownTo(F, 0, IsInPlace ? F.ResultAddress : nullptr);
  if (const JumpTargets *Loop = getInnermostLoop(F)) {
    BasicBlock *Outside = F.createBlock("return");
    F.M.LoopExits.push_back({F.B.CreateBr(Outside), Loop->Continue});
    F.startBlock(Outside);
  }
  llvm::Type *T = F.Function.getReturnType();
  if (T->isVoidTy())
    F.B.CreateRetVoid();
  else
    F.B.CreateRet(Result ? Result : llvm::Constant::getNullValue(T));
  startDeadBlock(F);
}

static void emitHintedStmt(FunctionEmitter &F, const Stmt *S,
                           const ControlHints &Hints) {
  LocationScope Location(F, S);
  // Other statements leave their variables to the block around them.
  bool IsBlock =
      isa<CompoundStmt, IfStmt, ForStmt, CXXForRangeStmt, SwitchStmt>(S);
  CleanupScope Scope(F, IsBlock ? CleanupScope::Block
                                : CleanupScope::FullExpression);
  if (isDiscard(S)) {
    F.op(llvm::shader::Op::Discard, F.B.getVoidTy(), F.B.getTrue());
  } else if (const auto *E = dyn_cast<Expr>(S)) {
    emitIgnored(F, E);
  } else if (const auto *Block = dyn_cast<CompoundStmt>(S)) {
    for (const Stmt *Child : Block->body())
      emitStmt(F, Child);
  } else if (const auto *Declaration = dyn_cast<DeclStmt>(S)) {
    for (const Decl *D : Declaration->decls())
      if (const auto *VD = dyn_cast<VarDecl>(D))
        emitLocalVariable(F, VD);
  } else if (const auto *If = dyn_cast<IfStmt>(S)) {
    emitIf(F, If, Hints);
  } else if (const auto *Return = dyn_cast<ReturnStmt>(S)) {
    emitReturn(F, Return);
  } else if (const auto *For = dyn_cast<ForStmt>(S)) {
    emitStmt(F, For->getInit());
    emitLoop(F,
             {For->getConditionVariableDeclStmt(), For->getCond(), nullptr,
              For->getBody(), For->getInc(), nullptr},
             Hints);
  } else if (const auto *While = dyn_cast<WhileStmt>(S)) {
    emitLoop(F,
             {While->getConditionVariableDeclStmt(), While->getCond(), nullptr,
              While->getBody(), nullptr, nullptr},
             Hints);
  } else if (const auto *Do = dyn_cast<DoStmt>(S)) {
    emitLoop(F,
             {nullptr, nullptr, nullptr, Do->getBody(), nullptr, Do->getCond()},
             Hints);
  } else if (const auto *Range = dyn_cast<CXXForRangeStmt>(S)) {
    emitStmt(F, Range->getInit());
    for (const Stmt *Setup :
         {Range->getRangeStmt(), Range->getBeginStmt(), Range->getEndStmt()})
      emitStmt(F, Setup);
    emitLoop(F,
             {nullptr, Range->getCond(), Range->getLoopVarStmt(),
              Range->getBody(), Range->getInc(), nullptr},
             Hints);
  } else if (const auto *Switch = dyn_cast<SwitchStmt>(S)) {
    emitSwitch(F, Switch, Hints);
  } else if (const auto *Case = dyn_cast<SwitchCase>(S)) {
    emitCase(F, Case);
  } else if (isa<BreakStmt>(S)) {
    emitBreak(F);
  } else if (isa<ContinueStmt>(S)) {
    emitContinue(F);
  } else if (const auto *Attributed = dyn_cast<AttributedStmt>(S)) {
    emitHintedStmt(F, Attributed->getSubStmt(),
                   getControlHints(F.M.AST, *Attributed));
  } else if (const auto *Label = dyn_cast<LabelStmt>(S)) {
    emitStmt(F, Label->getSubStmt());
  } else if (!isa<NullStmt>(S)) {
    reportUnsupported(F, S);
  }
}

void hlsl::emitStmt(FunctionEmitter &F, const Stmt *S) {
  if (S)
    emitHintedStmt(F, S, {});
}
