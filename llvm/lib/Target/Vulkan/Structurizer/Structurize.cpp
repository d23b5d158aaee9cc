//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives a function the structured control flow that SPIR-V asks for.
///
/// Takes any reducible function whose blocks are all reachable. Leaves every
/// loop and selection with a merge instruction, and the blocks in an order that
/// SPIR-V allows. No block but a lone `ret` is duplicated, and each block runs
/// with all the lanes that reach it in one iteration of its loop.
///
/// Every terminator is dropped and the blocks are laid out anew, as Placement
/// says. What was a branch becomes a Flow, which is carried through merge
/// blocks until its target comes up, and is tested where other lanes must pass
/// that target by. Many small blocks arise; tidyBlocks removes them.
///
//===----------------------------------------------------------------------===//

#include "../Environment.h"
#include "../Transforms.h"
#include "../VulkanOps.h"
#include "Flow.h"
#include "Placement.h"
#include "Repair.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/Transforms/Shader/Diagnostics.h"

using namespace llvm;
using namespace llvm::vulkan;

/// A block with this many predecessors is reached by `break` or `continue`,
/// which keeps long chains of early exits flat.
static constexpr unsigned CrowdSize = 4;
/// Bounds the nesting that such blocks cause.
static constexpr unsigned MaxCrowdedFollowers = 4;

namespace {
/// A loop or a switch that is being laid out.
struct Breakable {
  BasicBlock *Merge;
  /// Null for a switch.
  BasicBlock *Header;
  /// The blocks on the agenda below this index lie after the construct.
  unsigned AgendaSize;
  SmallVector<Flow, 2> Breaks = {};
  SmallVector<Flow, 2> Continues = {};
};

struct AgendaItem {
  BasicBlock *Block;
  /// A switch with one case was opened, to be closed before this block.
  bool EndsSwitch = false;
};

/// How a route leaves the current selection.
enum class Jump : uint8_t { None, Return, Continue, BreakLoop, BreakSwitch };

class Structurizer {
public:
  Structurizer(Function &F, const DominatorTree &DT, const LoopInfo &Loops)
      : F(F), Loops(Loops), Places(F, DT, Loops) {}

  /// Returns false if the constructs nest too deeply.
  bool run();

private:
  void detachEdges();
  Route takeRoute(BasicBlock *From, BasicBlock *To);
  BasicBlock *createBlock();
  void place(BasicBlock *Block);
  Flow close(ArrayRef<Flow> Flows, BasicBlock *Merge);

  void schedule(BasicBlock *Block);
  void schedule(ArrayRef<BasicBlock *> Blocks, Flow &Current);
  Flow closeBreakable();
  Breakable *getLoop();
  Jump classify(const Route &R, size_t NextIndex);
  void takeJumps(Flow &Current);

  Flow layOutRegion(Flow Current, unsigned AgendaSize);
  Flow layOutArm(Flow Arm);
  Flow layOutSelection(Flow Current, BasicBlock *Target, unsigned AgendaSize);
  Flow layOutBlock(Flow Current);
  Flow layOutLoop(Flow Current);
  Flow leaveBlock(BasicBlock *Block, Flow Current);
  Flow layOutSwitch(SwitchInst &Switch, BasicBlock *Source, Flow Current);

  Function &F;
  const LoopInfo &Loops;
  const Placement Places;
  DenseMap<std::pair<BasicBlock *, BasicBlock *>, SmallVector<Value *, 2>>
      EdgeValues;
  DenseMap<BasicBlock *, spv::LoopControlMask> LoopControls;
  SmallPtrSet<BasicBlock *, 2> LoneReturns;

  /// The blocks that are yet to be laid out, the next one last. The header of
  /// an open loop stands for its back edge.
  SmallVector<AgendaItem> Agenda;
  DenseMap<BasicBlock *, unsigned> AgendaIndex;
  SmallVector<Breakable, 4> Open;
  unsigned Nesting = 0;
  bool TooDeep = false;
};
} // namespace

static spv::SelectionControlMask getSelectionControl(const MDNode *Hint) {
  if (!Hint)
    return spv::SelectionControlMask::MaskNone;
  return mdconst::extract<ConstantInt>(Hint->getOperand(0))->isOne()
             ? spv::SelectionControlMask::DontFlatten
             : spv::SelectionControlMask::Flatten;
}

static spv::LoopControlMask getLoopControl(const Loop &L) {
  if (findOptionMDForLoop(&L, "llvm.loop.unroll.disable"))
    return spv::LoopControlMask::DontUnroll;
  if (findOptionMDForLoop(&L, "llvm.loop.unroll.full") ||
      findOptionMDForLoop(&L, "llvm.loop.unroll.count"))
    return spv::LoopControlMask::Unroll;
  return spv::LoopControlMask::MaskNone;
}

/// Ends \p Current, which has one route, with a branch to its target.
static BasicBlock *arrive(const Flow &Current) {
  const Route &R = Current.Routes.front();
  FlowBuilder(Current).CreateBr(R.Target);
  for (auto [Phi, V] : zip(R.Target->phis(), R.PhiValues))
    Phi.addIncoming(V, Current.Block);
  return R.Target;
}

/// Notes all that is tied to the original edges, and empties the phis.
void Structurizer::detachEdges() {
  for (BasicBlock &Block : F) {
    if (Loops.isLoopHeader(&Block))
      LoopControls[&Block] = getLoopControl(*Loops.getLoopFor(&Block));
    if (isa<ReturnInst>(Block.front()) && !Block.isEntryBlock())
      LoneReturns.insert(&Block);
    for (auto [Index, Phi] : enumerate(Block.phis())) {
      for (auto [From, V] : zip_equal(Phi.blocks(), Phi.incoming_values())) {
        SmallVector<Value *, 2> &Values = EdgeValues[{From, &Block}];
        Values.resize(Index + 1);
        Values.back() = V;
      }
      while (unsigned Count = Phi.getNumIncomingValues())
        Phi.removeIncomingValue(Count - 1, /*DeletePHIIfEmpty=*/false);
    }
  }
}

Route Structurizer::takeRoute(BasicBlock *From, BasicBlock *To) {
  return {To, Places[To].Number, 1, EdgeValues.lookup({From, To})};
}

BasicBlock *Structurizer::createBlock() {
  return BasicBlock::Create(F.getContext(), "", &F);
}

void Structurizer::place(BasicBlock *Block) {
  if (Block != &F.back())
    Block->moveAfter(&F.back());
}

Flow Structurizer::close(ArrayRef<Flow> Flows, BasicBlock *Merge) {
  place(Merge);
  return joinFlows(Flows, Merge);
}

void Structurizer::schedule(BasicBlock *Block) {
  AgendaIndex[Block] = Agenda.size();
  Agenda.push_back({Block});
}

/// Puts \p Blocks on the agenda, with a switch to break out of before each one
/// that many lead to. The first needs none: nothing lies before it.
void Structurizer::schedule(ArrayRef<BasicBlock *> Blocks, Flow &Current) {
  unsigned Opened = 0;
  for (size_t I : reverse(seq(Blocks.size()))) {
    schedule(Blocks[I]);
    if (I == 0 || Places[Blocks[I]].Predecessors < CrowdSize ||
        LoneReturns.contains(Blocks[I]) || ++Opened > MaxCrowdedFollowers)
      continue;
    Agenda.back().EndsSwitch = true;
    Open.push_back({createBlock(), nullptr, unsigned(Agenda.size())});
    FlowBuilder B(Current);
    Current.Block = createBlock();
    createSelectionMerge(B, Open.back().Merge, getSelectionControl(nullptr));
    B.CreateSwitch(B.getInt32(0), Current.Block, 0);
  }
}

Flow Structurizer::closeBreakable() {
  Breakable Closed = Open.pop_back_val();
  return close(Closed.Breaks, Closed.Merge);
}

Breakable *Structurizer::getLoop() {
  auto Found =
      find_if(reverse(Open), [](const Breakable &B) { return B.Header; });
  return Found == Open.rend() ? nullptr : &*Found;
}

/// Lanes that just run on get to the agenda's item at \p NextIndex.
Jump Structurizer::classify(const Route &R, size_t NextIndex) {
  unsigned Index = AgendaIndex.lookup(R.Target);
  const Placement::Node &Target = Places[R.Target];
  const Breakable *Loop = getLoop();
  bool IsBackEdge = Loop && Loop->Header == R.Target;
  bool IsNext = Index >= NextIndex;
  bool IsCrowded =
      (IsBackEdge ? Target.BackEdges : Target.Predecessors) >= CrowdSize;
  bool LeavesLoop = Loop && Index < Loop->AgendaSize;
  bool LeavesSwitch =
      !Open.empty() && !Open.back().Header && Index < Open.back().AgendaSize;

  if (LeavesLoop && Index + 1 == Loop->AgendaSize)
    return Jump::BreakLoop;
  if (LoneReturns.contains(R.Target) &&
      (LeavesLoop || !IsNext || (IsCrowded && !LeavesSwitch)))
    return Jump::Return;
  if (LeavesLoop)
    return Jump::BreakLoop;
  if (IsNext && !IsCrowded)
    return Jump::None;
  if (IsBackEdge)
    return Jump::Continue;
  return LeavesSwitch ? Jump::BreakSwitch : Jump::None;
}

/// Takes the routes that break or continue out of \p Current.
void Structurizer::takeJumps(Flow &Current) {
  if (!Current)
    return;
  // In `if (c) A;`, the way past A needs no jump.
  size_t NextIndex = Agenda.size() - 1;
  if (NextIndex > 0 && Current.Routes.size() == 2 &&
      Current.find(Agenda.back().Block))
    --NextIndex;
  for (Jump Kind :
       {Jump::BreakLoop, Jump::Continue, Jump::BreakSwitch, Jump::Return}) {
    auto HasKind = [&](const Route &R) {
      return classify(R, NextIndex) == Kind;
    };
    size_t Count = count_if(Current.Routes, HasKind);
    if (Count == 0)
      continue;
    bool TakesAll = Count == Current.Routes.size();
    Flow Taken =
        TakesAll ? std::exchange(Current, {}) : splitFlow(Current, HasKind);
    Breakable *Loop = getLoop();
    if (Kind == Jump::Return) {
      FlowBuilder(Taken).CreateRetVoid();
      if (!TakesAll) {
        // Unlike a break, a return needs a selection around it.
        IRBuilder<> B(Taken.Block->getSinglePredecessor()->getTerminator());
        createSelectionMerge(B, Current.Block, getSelectionControl(nullptr));
      }
    } else if (Kind == Jump::Continue) {
      Loop->Continues.push_back(std::move(Taken));
    } else {
      (Kind == Jump::BreakLoop ? *Loop : Open.back())
          .Breaks.push_back(std::move(Taken));
    }
  }
}

/// Lays out the agenda down to \p AgendaSize items. Returns the lanes that go
/// on from there.
Flow Structurizer::layOutRegion(Flow Current, unsigned AgendaSize) {
  TooDeep |= ++Nesting > MaxNesting;
  while (!TooDeep) {
    takeJumps(Current);
    if (Agenda.size() == AgendaSize)
      break;
    if (std::exchange(Agenda.back().EndsSwitch, false)) {
      if (Current)
        Open.back().Breaks.push_back(std::move(Current));
      Current = closeBreakable();
      continue;
    }
    BasicBlock *Target = Agenda.pop_back_val().Block;
    // All the ways to a lone return may have become returns themselves.
    if (!Current.find(Target))
      continue;
    Current = Current.Routes.size() == 1
                  ? layOutBlock(std::move(Current))
                  : layOutSelection(std::move(Current), Target, AgendaSize);
  }
  --Nesting;
  return TooDeep ? Flow() : Current;
}

/// Lays out the one target of \p Arm, and all that is placed under it.
Flow Structurizer::layOutArm(Flow Arm) {
  unsigned AgendaSize = Agenda.size();
  place(Arm.Block);
  schedule(Arm.Routes.front().Target);
  return layOutRegion(std::move(Arm), AgendaSize);
}

/// Lays out \p Target for those lanes of \p Current that are bound for it.
Flow Structurizer::layOutSelection(Flow Current, BasicBlock *Target,
                                   unsigned AgendaSize) {
  BasicBlock *Header = Current.Block;
  spv::SelectionControlMask Control = getSelectionControl(Current.Hint);
  Flow Then =
      splitFlow(Current, [&](const Route &R) { return R.Target == Target; });
  IRBuilder<> B(Header->getTerminator());

  // The next block can be an `else` if no other way leads to it.
  const Route &Other = Current.Routes.front();
  bool HasElse = Current.Routes.size() == 1 && Agenda.size() > AgendaSize &&
                 Agenda.back().Block == Other.Target &&
                 !Agenda.back().EndsSwitch &&
                 Other.Sources == Places[Other.Target].Predecessors;
  if (HasElse)
    Agenda.pop_back();
  Then = layOutArm(std::move(Then));
  if (!Then) {
    if (HasElse)
      schedule(Other.Target);
    createSelectionMerge(B, Current.Block, Control);
    place(Current.Block);
    return Current;
  }

  SmallVector<Flow, 2> Arms = {std::move(Then)};
  if (Flow Else = HasElse ? layOutArm(std::move(Current)) : std::move(Current))
    Arms.push_back(std::move(Else));
  BasicBlock *Merge = createBlock();
  createSelectionMerge(B, Merge, Control);
  return close(Arms, Merge);
}

/// Enters the one target of \p Current and schedules its followers.
Flow Structurizer::layOutBlock(Flow Current) {
  if (Loops.isLoopHeader(Current.Routes.front().Target))
    return layOutLoop(std::move(Current));
  BasicBlock *Block = arrive(Current);
  place(Block);
  return leaveBlock(Block, {Block});
}

Flow Structurizer::layOutLoop(Flow Current) {
  BasicBlock *Header = Current.Routes.front().Target;
  schedule(Places[Header].AfterLoop, Current);
  place(arrive(Current));
  BasicBlock *Merge = createBlock();
  BasicBlock *Continue = createBlock();
  Open.push_back({Merge, Header, unsigned(Agenda.size())});
  schedule(Header);

  // A block heads one construct at most, so the branch gets one of its own.
  unsigned AgendaSize = Agenda.size();
  Instruction *Branch = Header->getTerminator();
  BasicBlock *Body = createBlock();
  IRBuilder<> B(Branch);
  Branch->moveBefore(*Body, Body->end());
  B.SetInsertPoint(Header);
  createLoopMerge(B, Merge, Continue, LoopControls.lookup(Header));
  B.CreateBr(Body);

  Flow Rest = layOutRegion(leaveBlock(Header, {Body}), AgendaSize);
  if (TooDeep)
    return {};
  if (Rest)
    Open.back().Continues.push_back(std::move(Rest));
  arrive(close(Open.back().Continues, Continue));
  Agenda.pop_back();
  return closeBreakable();
}

/// Iterations the terminator of \p Block, which now ends \p Current, into
/// routes.
Flow Structurizer::leaveBlock(BasicBlock *Block, Flow Current) {
  Instruction *Branch = Current.Block->getTerminator();
  if (Branch->getNumSuccessors() == 0)
    return {};
  Current.Location = Branch->getDebugLoc();
  Current.Hint = Branch->getMetadata("shader.hint");
  if (auto *Switch = dyn_cast<SwitchInst>(Branch))
    return layOutSwitch(*Switch, Block, std::move(Current));

  for (BasicBlock *Target : successors(Branch))
    if (!Current.find(Target))
      Current.Routes.push_back(takeRoute(Block, Target));
  if (Current.Routes.size() == 2)
    Current.Selector = cast<BranchInst>(Branch)->getCondition();
  Branch->eraseFromParent();
  schedule(Places[Block].Followers, Current);
  return Current;
}

/// A case that another falls through to has several predecessors, and so comes
/// after the switch.
Flow Structurizer::layOutSwitch(SwitchInst &Switch, BasicBlock *Source,
                                Flow Current) {
  ArrayRef<BasicBlock *> Followers = Places[Source].Followers;
  ArrayRef<BasicBlock *> Cases = Followers.take_while(
      [&](BasicBlock *Block) { return Places[Block].Predecessors == 1; });
  SmallPtrSet<BasicBlock *, 8> IsCase(from_range, Cases);
  Switch.removeFromParent();
  schedule(Followers.drop_front(Cases.size()), Current);
  Open.push_back({createBlock(), nullptr, unsigned(Agenda.size())});
  FlowBuilder B(Current);
  createSelectionMerge(B, Open.back().Merge, getSelectionControl(Current.Hint));
  B.Insert(&Switch);

  SmallMapVector<BasicBlock *, BasicBlock *, 8> Arms;
  for (unsigned I : seq(Switch.getNumSuccessors())) {
    BasicBlock *&Arm = Arms[Switch.getSuccessor(I)];
    if (!Arm)
      Arm = createBlock();
    Switch.setSuccessor(I, Arm);
  }
  for (auto [Target, Block] : Arms) {
    Flow Arm{Block, {takeRoute(Source, Target)}, nullptr, Current.Location};
    place(Block);
    Arm = IsCase.contains(Target) ? layOutArm(std::move(Arm))
                                  : layOutRegion(std::move(Arm), Agenda.size());
    if (TooDeep)
      return {};
    if (Arm)
      Open.back().Breaks.push_back(std::move(Arm));
  }
  return closeBreakable();
}

bool Structurizer::run() {
  detachEdges();
  BasicBlock *Entry = &F.getEntryBlock();
  layOutRegion(leaveBlock(Entry, {Entry}), 0);
  if (TooDeep)
    return false;
  for (BasicBlock *Block : LoneReturns)
    if (pred_empty(Block))
      Block->eraseFromParent();
  return true;
}

void vulkan::structurize(Function &F) {
  if (F.size() == 1)
    return;
  DominatorTree DT(F);
  LoopInfo Loops(DT);
  if (!Structurizer(F, DT, Loops).run()) {
    shader::reportError(F, "control flow nests more than " + Twine(MaxNesting) +
                               " levels deep, which SPIR-V does not allow");
    F.deleteBody();
    return;
  }
  tidyBlocks(F);
  repairDominance(F);
}
