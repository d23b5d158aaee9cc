//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Unrolls loops fully, and removes those that do nothing.
///
/// Takes and leaves simplified code. A loop whose end is known is unrolled if
/// it has [unroll], if a texture offset depends on it, or, when optimizing, if
/// the result is small or frees a local array from memory.
///
//===----------------------------------------------------------------------===//

#include "LoopWalk.h"
#include "Passes.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Effects.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Loops.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/LoopUtils.h"

using namespace llvm;
using namespace llvm::shader;

// The limits of [unroll].
static constexpr unsigned MaxIterations = 65536;
static constexpr unsigned MaxFunctionSize = 1000000;

// How large a loop that asks for nothing may become.
static constexpr unsigned SmallLoopCost = 16;
static constexpr unsigned IndexLoopCost = 64;
static constexpr unsigned ArrayLoopCost = 256;
static constexpr unsigned MaxOptionalIterations = 64;

/// How long to follow a loop that shows no sign of having a known end.
static constexpr unsigned MaxBlindIterations = 256;

static constexpr unsigned MaxExitRegionSize = 128;
static constexpr unsigned MaxExitCopies = 256;

namespace {
class Unroller {
public:
  Unroller(Function &F, const PassContext &Ctx)
      : F(F), Ctx(Ctx), DT(F), Loops(DT) {}

  /// Unrolls some loops, none inside another. Returns whether there were any.
  bool run();
  void warnAboutLoopsLeft() const;

private:
  void findNeededConstants();
  bool mayUnrollSomeTime(Loop &L) const;
  DenseSet<Value *> findRunTimeValues() const;
  bool select(Loop &L);
  SmallVector<BasicBlock *> findExitRegion(BasicBlock &Exit) const;
  void adoptExits(Loop &L);
  bool isLeftToDriver(const Loop &L) const;
  bool shouldUnroll(Loop &L);
  bool fits(Loop &L, unsigned IterationLimit, unsigned CostLimit,
            bool IsDemanded);

  Function &F;
  const PassContext &Ctx;
  DominatorTree DT;
  LoopInfo Loops;
  unsigned Size = 0;
  /// The blocks with a phi that a texture offset, or an index into a local
  /// array, is computed from.
  SmallPtrSet<BasicBlock *, 4> FeedsOffset, FeedsIndex;
  /// Those of FeedsIndex whose array may leave memory.
  SmallPtrSet<BasicBlock *, 4> FreesArray;
  /// Whether it is an error if some operand stays unknown. Any loop may be the
  /// one that decides it, through a branch or the bound of another.
  bool NeedsConstants = false;
  SmallVector<Loop *> Selected, Idle;
  /// The selected loops whose exits may be copied.
  SmallVector<Loop *> Short;
};
} // namespace

/// Adds to \p Blocks those with a phi that any of \p Pending is computed from.
static void findFeedingPhis(SmallVector<Value *> Pending,
                            SmallPtrSetImpl<BasicBlock *> &Blocks) {
  DenseSet<Instruction *> Seen;
  while (!Pending.empty()) {
    auto *I = dyn_cast<Instruction>(Pending.pop_back_val());
    if (!I || !Seen.insert(I).second)
      continue;
    if (isa<PHINode>(I))
      Blocks.insert(I->getParent());
    if (isa<AllocaInst>(I))
      append_range(Pending, getAccesses(*I));
    else if (std::optional<Op> Opcode = getOp(I); !Opcode || isMathOp(*Opcode))
      append_range(Pending, I->operands());
  }
}

/// The texture offset of \p I, or its indices into a local array.
static SmallVector<Value *, 3> getWantedConstants(Instruction &I) {
  if (isa<GetElementPtrInst>(I) && isa<AllocaInst>(I.getOperand(0)))
    return SmallVector<Value *, 3>(drop_begin(I.operands()));
  std::optional<Op> Opcode = getOp(&I);
  if (Opcode != Op::Sample && Opcode != Op::SampleExplicit &&
      Opcode != Op::ImageLoad)
    return {};
  // ImageLoad has its offset in the same position.
  if (Value *Offset = getOptionalArg(cast<CallInst>(I), SampleOperand::Offset))
    return {Offset};
  return {};
}

static bool demandsUnrolling(const Loop &L) {
  return getBooleanLoopAttribute(&L, "llvm.loop.unroll.full");
}

/// An inner loop may get its bounds from the loops around it.
bool Unroller::mayUnrollSomeTime(Loop &L) const {
  if (demandsUnrolling(L) || !L.getLoopLatch() || !L.getLoopPredecessor())
    return true;
  if (getBooleanLoopAttribute(&L, "llvm.loop.unroll.disable"))
    return false;
  LoopWalk Walk(L, Loops);
  unsigned Cost = 0;
  for (unsigned Iterations = 0; Iterations <= MaxOptionalIterations;
       ++Iterations) {
    bool Repeats = Walk.step();
    Cost += Walk.getCost();
    if (Cost > ArrayLoopCost || !Repeats)
      return Cost <= ArrayLoopCost;
    if (!Walk.decidedBranch())
      return !L.isOutermost();
  }
  return false;
}

/// The values that no unrolling makes constant.
DenseSet<Value *> Unroller::findRunTimeValues() const {
  SmallVector<Value *> Pending(make_pointer_range(F.args()));
  for (Instruction &I : instructions(F))
    if (std::optional<Op> Opcode = getOp(&I); Opcode && !isMathOp(*Opcode))
      Pending.push_back(&I);
  for (Loop *L : Loops.getLoopsInPreorder())
    if (FeedsIndex.contains(L->getHeader()) && !mayUnrollSomeTime(*L))
      append_range(Pending, make_pointer_range(L->getHeader()->phis()));
  DenseSet<Value *> Found;
  while (!Pending.empty())
    if (Value *V = Pending.pop_back_val(); Found.insert(V).second)
      append_range(Pending, V->users());
  return Found;
}

void Unroller::findNeededConstants() {
  SmallVector<Value *> Offsets, Indices;
  for (Instruction &I : instructions(F)) {
    ++Size;
    (isa<CallInst>(I) ? Offsets : Indices).append(getWantedConstants(I));
  }
  NeedsConstants =
      !all_of(Offsets, IsaPred<Constant>) || !findOps(F, Op::Evaluate).empty();
  findFeedingPhis(std::move(Offsets), FeedsOffset);
  findFeedingPhis(std::move(Indices), FeedsIndex);
  if (FeedsIndex.empty() || !Ctx.Target.wantsScalars())
    return;

  DenseSet<Value *> RunTime = findRunTimeValues();
  SmallVector<Value *> Freeing;
  for (AllocaInst *Array : findLocalArrays(F)) {
    bool StaysInMemory = any_of(Array->users(), [&](User *Address) {
      return RunTime.contains(Address);
    });
    // An array of constants becomes a table, whatever index reads it.
    bool HoldsConstants =
        none_of(getAccesses(*Array), [&](Instruction *Access) {
          return isa<StoreInst>(Access) && RunTime.contains(Access);
        });
    if (!StaysInMemory || HoldsConstants)
      for (User *Address : Array->users())
        Freeing.append(getWantedConstants(*cast<Instruction>(Address)));
  }
  findFeedingPhis(std::move(Freeing), FreesArray);
}

/// Whether \p L is known to end within the limits. If the source demands
/// unrolling, it is an error to be known not to.
bool Unroller::fits(Loop &L, unsigned IterationLimit, unsigned CostLimit,
                    bool IsDemanded) {
  LoopWalk Walk(L, Loops);
  unsigned Cost = 0;
  for (unsigned Iterations = 0; Iterations <= IterationLimit; ++Iterations) {
    bool Repeats = Walk.step();
    Cost += Walk.getCost();
    if (Cost > CostLimit)
      break;
    if (!Repeats) {
      Size += Cost;
      if (Iterations <= MaxExitCopies)
        Short.push_back(&L);
      return true;
    }
    if (!Walk.decidedExit() &&
        (!Walk.decidedBranch() || Iterations > MaxBlindIterations))
      return false;
  }
  if (IsDemanded && Walk.decidedExit() && !Walk.mayHaveLeft())
    reportError(*L.getLoopLatch()->getTerminator(),
                Cost > CostLimit
                    ? "unrolling this loop makes the shader larger than " +
                          Twine(MaxFunctionSize) + " instructions"
                    : "cannot unroll a loop of more than " +
                          Twine(MaxIterations) + " iterations");
  return false;
}

static bool anyInstruction(const Loop &L,
                           function_ref<bool(const Instruction &)> Test) {
  return any_of(L.blocks(),
                [&](const BasicBlock *BB) { return any_of(*BB, Test); });
}

/// Whether wave operations lie on a way out of both \p L and the loop around
/// it. Only the LeaveLoop of \p L keeps them inside that one.
static bool holdsOuterExit(const Loop &L) {
  const Loop *Outer = L.getParentLoop();
  return Outer && any_of(L.blocks(), [&](const BasicBlock *BB) {
           const Instruction *End = BB->getTerminator();
           return isOp(End->getOperand(0), Op::LeaveLoop) &&
                  !Outer->contains(End->getSuccessor(0));
         });
}

/// SPIR-V can pass [unroll] on. As with DXC, that is how a loop stays unless it
/// plainly counts, or something here needs its counter.
bool Unroller::isLeftToDriver(const Loop &L) const {
  if (!Ctx.Target.hasUnrollHint() || NeedsConstants ||
      FeedsIndex.contains(L.getHeader()))
    return false;
  bool Counts = any_of(L.getHeader()->phis(), [&](PHINode &Phi) {
    using namespace PatternMatch;
    return match(Phi.getIncomingValueForBlock(L.getLoopLatch()),
                 m_Add(m_Specific(&Phi), m_ConstantInt()));
  });
  return !Counts || !L.isInnermost() || !L.getExitingBlock();
}

bool Unroller::shouldUnroll(Loop &L) {
  if (holdsOuterExit(L))
    return false;
  unsigned Room = MaxFunctionSize - std::min(Size, MaxFunctionSize);
  if (demandsUnrolling(L) && isLeftToDriver(L))
    return fits(L, MaxOptionalIterations, std::min(Room, IndexLoopCost), false);
  if (demandsUnrolling(L) || FeedsOffset.contains(L.getHeader()))
    return fits(L, MaxIterations, Room, demandsUnrolling(L));
  if (std::optional<int> Count =
          getOptionalIntLoopAttribute(&L, "llvm.loop.unroll.count"))
    return fits(L, std::min<unsigned>(*Count, MaxIterations), Room,
                /*IsDemanded=*/unsigned(*Count) > MaxIterations);

  auto IsLeave = [](const Instruction &I) { return isOp(&I, Op::LeaveLoop); };
  if (!Ctx.Shader.Flags.Optimize ||
      getBooleanLoopAttribute(&L, "llvm.loop.unroll.disable"))
    return false;
  unsigned Limit = SmallLoopCost;
  if (FeedsIndex.contains(L.getHeader()) && Ctx.Target.wantsScalars())
    Limit = FreesArray.contains(L.getHeader()) ? ArrayLoopCost : IndexLoopCost;
  return !anyInstruction(L, IsLeave) &&
         fits(L, MaxOptionalIterations, std::min(Room, Limit), false);
}

/// Whether \p I reads what another lane may write.
static bool mayWait(const Instruction &I, const Interface &Shader) {
  if (const auto *Load = dyn_cast<LoadInst>(&I))
    return Load->getPointerAddressSpace() == GroupSharedAddressSpace;
  std::optional<Op> Opcode = getOp(&I);
  return Opcode && getEffect(*Opcode) == Effect::Reads &&
         !readsConstantResource(Shader, cast<CallInst>(I));
}

/// Whether \p L leads to one block, and nothing tells that it ran.
static bool isIdle(const Loop &L, const Interface &Shader) {
  BasicBlock *Exit = L.getUniqueExitBlock();
  return Exit && Exit->phis().empty() &&
         !anyInstruction(L, [&](const Instruction &I) {
           return hasEffect(I) || mayWait(I, Shader) ||
                  any_of(I.users(), [&](const User *U) {
                    return !L.contains(cast<Instruction>(U));
                  });
         });
}

/// A local array of resources is such a table by now.
static bool readsTableAtRunTime(Instruction &I) {
  MemoryRef Ref =
      isa<LoadInst>(I) ? getMemoryRef(I.getOperand(0)) : MemoryRef();
  auto *Table = dyn_cast_or_null<GlobalVariable>(Ref.Object);
  return Table && Table->isConstant();
}

/// The blocks that only \p Exit leads to, if they are few, hold no loop, and
/// would gain from constants.
SmallVector<BasicBlock *> Unroller::findExitRegion(BasicBlock &Exit) const {
  SmallVector<BasicBlock *> Region;
  unsigned RegionSize = 0;
  bool Gains = false;
  for (const DomTreeNode *Node : depth_first(DT[&Exit])) {
    BasicBlock *BB = Region.emplace_back(Node->getBlock());
    for (Instruction &I : *BB) {
      if (++RegionSize > MaxExitRegionSize)
        return {};
      Gains |= any_of(getWantedConstants(I), IsaPred<Instruction>) ||
               readsTableAtRunTime(I);
    }
    if (any_of(successors(BB),
               [&](BasicBlock *Succ) { return Loops.isLoopHeader(Succ); }))
      return {};
  }
  return Gains ? Region : SmallVector<BasicBlock *>();
}

/// The code before a `break` or a `return` lies outside the loop, yet it may
/// need the counter as a constant. This has it copied with the loop.
void Unroller::adoptExits(Loop &L) {
  SmallVector<BasicBlock *> Exits;
  L.getUniqueExitBlocks(Exits);
  for (BasicBlock *Exit : Exits) {
    if (!Exit->getUniquePredecessor() ||
        Exit->getUniquePredecessor() == L.getHeader())
      continue;
    for (BasicBlock *BB : findExitRegion(*Exit)) {
      L.addBlockEntry(BB);
      Loops.changeLoopFor(BB, &L);
    }
  }
}

/// Returns whether \p L or a loop inside it was selected.
bool Unroller::select(Loop &L) {
  bool Inside = false;
  for (Loop *Inner : L)
    Inside |= select(*Inner);
  if (Inside || !L.getLoopLatch() || hasErrors(*F.getParent()))
    return Inside;
  if (!L.getLoopPreheader() &&
      !InsertPreheaderForLoop(&L, &DT, &Loops, nullptr, false))
    return false;
  if (shouldUnroll(L))
    Selected.push_back(&L);
  else if (Ctx.Shader.Flags.Optimize && isIdle(L, Ctx.Shader))
    Idle.push_back(&L);
  else
    return false;
  return true;
}

bool Unroller::run() {
  if (Loops.empty())
    return false;
  findNeededConstants();
  for (Loop *L : Loops)
    select(*L);
  if ((Selected.empty() && Idle.empty()) || hasErrors(*F.getParent()))
    return false;

  for (Loop *L : Short)
    adoptExits(*L);
  closeLoops(Selected, DT, Loops);
  for (Loop *L : Selected)
    copyIterations(*L, Loops);
  for (Loop *L : Idle)
    L->getLoopPreheader()->getTerminator()->setSuccessor(
        0, L->getUniqueExitBlock());
  // The old headers still name the blocks that used to enter them.
  for (Loop *L : concat<Loop *>(Selected, Idle))
    for (PHINode &Phi : make_early_inc_range(L->getHeader()->phis()))
      replaceAndErase(Phi, PoisonValue::get(Phi.getType()));
  EliminateUnreachableBlocks(F, nullptr, /*KeepOneInputPHIs=*/true);
  return true;
}

static bool hasCount(const Loop &L) {
  return getOptionalIntLoopAttribute(&L, "llvm.loop.unroll.count").has_value();
}

void Unroller::warnAboutLoopsLeft() const {
  // The driver may yet be able to follow a hint.
  if (hasErrors(*F.getParent()) || Ctx.Target.hasUnrollHint())
    return;
  SmallPtrSet<MDNode *, 4> Reported;
  for (const Loop *L : Loops.getLoopsInPreorder()) {
    if (!(demandsUnrolling(*L) || hasCount(*L)) ||
        !Reported.insert(L->getLoopID()).second)
      continue;
    const Instruction &Latch = *L->getLoopLatch()->getTerminator();
    if (hasCount(*L))
      reportWarning(Latch,
                    "this loop may have more iterations than its "
                    "[unroll] counts; DXC would end it there",
                    WarningGroup::DXCQuirk);
    else
      reportWarning(Latch, "loop is not unrolled, because its number of "
                           "iterations is not known at compile time");
  }
}

void shader::unrollLoops(Function &F, const PassContext &Ctx) {
  while (!findBackwardTargets(F).empty()) {
    Unroller Round(F, Ctx);
    if (!Round.run())
      return Round.warnAboutLoopsLeft();
    dropLeaveLoop(F);
    simplify(F, Ctx);
  }
}
