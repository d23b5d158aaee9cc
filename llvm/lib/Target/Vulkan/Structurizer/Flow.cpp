//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Splits and joins the pending branches that Flow.h describes.
///
//===----------------------------------------------------------------------===//

#include "Flow.h"
#include "../VulkanOps.h"
#include "llvm/ADT/DenseMap.h"

using namespace llvm;
using namespace llvm::vulkan;

const Route *Flow::find(const BasicBlock *Target) const {
  const Route *Found =
      find_if(Routes, [&](const Route &R) { return R.Target == Target; });
  return Found == Routes.end() ? nullptr : Found;
}

static bool hasBooleanSelector(const Flow &F) {
  return F.Selector->getType()->isIntegerTy(1);
}

static Value *invert(IRBuilderBase &B, Value *Condition) {
  if (auto *Compare = dyn_cast<CmpInst>(Condition))
    return B.CreateCmp(Compare->getInversePredicate(), Compare->getOperand(0),
                       Compare->getOperand(1));
  return B.CreateNot(Condition);
}

/// A `break` that follows a test must stay empty, or it would need a selection
/// around it. So what it passes on is computed before the test.
static void moveToSelectorPlace(IRBuilderBase &B, const Flow &F) {
  BasicBlock *Before = F.Block->getSinglePredecessor();
  if (!F.Block->empty() || !Before || isNamedByHeader(*F.Block))
    return;
  Instruction *Merge = getMergeInstruction(*Before);
  B.SetInsertPoint(Merge ? Merge : Before->getTerminator());
}

/// Whether the lanes of \p F are bound for \p Target.
static Value *getIsBoundFor(const Flow &F, const Route &Target) {
  FlowBuilder B(F);
  moveToSelectorPlace(B, F);
  bool IsFirst = F.Routes.front().Target == Target.Target;
  if (F.Routes.size() == 1)
    return B.getInt1(IsFirst);
  if (!hasBooleanSelector(F))
    return B.CreateICmpEQ(F.Selector, B.getInt32(Target.Number));
  return IsFirst ? F.Selector : invert(B, F.Selector);
}

static Value *getRouteNumber(const Flow &F) {
  FlowBuilder B(F);
  moveToSelectorPlace(B, F);
  Value *First = B.getInt32(F.Routes.front().Number);
  if (F.Routes.size() == 1)
    return First;
  if (!hasBooleanSelector(F))
    return F.Selector;
  return B.CreateSelect(F.Selector, First, B.getInt32(F.Routes.back().Number));
}

Flow vulkan::splitFlow(Flow &F, RouteFilter Filter) {
  Flow Taken{nullptr, {}, F.Selector, F.Location, nullptr};
  Flow Rest = Taken;
  bool TakesFirst = Filter(F.Routes.front());
  for (Route &R : F.Routes)
    (Filter(R) ? Taken : Rest).Routes.push_back(std::move(R));
  for (Flow *Part : {&Taken, &Rest})
    Part->Block =
        BasicBlock::Create(F.Block->getContext(), "", F.Block->getParent());

  FlowBuilder B(F);
  Value *Condition = F.Selector;
  bool TestsTaken = TakesFirst;
  if (!hasBooleanSelector(F)) {
    TestsTaken = Taken.Routes.size() <= Rest.Routes.size();
    Condition = nullptr;
    for (const Route &R : (TestsTaken ? Taken : Rest).Routes) {
      Value *Equal = B.CreateICmpEQ(F.Selector, B.getInt32(R.Number));
      Condition = Condition ? B.CreateOr(Condition, Equal) : Equal;
    }
  }
  B.CreateCondBr(Condition, (TestsTaken ? Taken : Rest).Block,
                 (TestsTaken ? Rest : Taken).Block);
  F = std::move(Rest);
  return Taken;
}

/// \p Values has one entry for each flow, which is null if any value will do.
/// A lone value is used as it is, even where it does not dominate.
static Value *joinValues(ArrayRef<Flow> Flows, ArrayRef<Value *> Values,
                         BasicBlock *Join) {
  Value *Only = nullptr;
  bool Differ = false;
  for (Value *V : Values) {
    if (!V || (Only && isa<UndefValue>(V)))
      continue;
    Differ |= Only && Only != V && !isa<UndefValue>(Only);
    Only = V;
  }
  if (!Differ)
    return Only;
  auto *Phi = PHINode::Create(Only->getType(), Flows.size(), "", Join);
  for (auto [F, V] : zip_equal(Flows, Values))
    Phi->addIncoming(V ? V : PoisonValue::get(Only->getType()), F.Block);
  return Phi;
}

namespace {
/// The routes to one target, and the index of the flow that has each.
using Arrivals = SmallVector<std::pair<unsigned, const Route *>, 2>;
} // namespace

static Route joinRoutes(ArrayRef<Flow> Flows, const Arrivals &Routes,
                        BasicBlock *Join) {
  Route Joined = *Routes.front().second;
  for (auto [Index, R] : drop_begin(Routes))
    Joined.Sources += R->Sources;
  if (Routes.size() == 1 || Joined.PhiValues.empty())
    return Joined;
  SmallVector<Value *> Values(Flows.size());
  for (auto [Phi, JoinedValue] : enumerate(Joined.PhiValues)) {
    for (auto [Index, R] : Routes)
      Values[Index] = R->PhiValues[Phi];
    JoinedValue = joinValues(Flows, Values, Join);
  }
  return Joined;
}

Flow vulkan::joinFlows(ArrayRef<Flow> Flows, BasicBlock *Join) {
  Flow Joined;
  Joined.Block = Join;
  if (Flows.empty()) {
    FlowBuilder(Joined).CreateUnreachable();
    return Joined;
  }
  Joined.Location = Flows.back().Location;

  SmallDenseMap<BasicBlock *, unsigned> Positions;
  SmallVector<Arrivals, 2> ByTarget;
  for (auto [Index, F] : enumerate(Flows)) {
    for (const Route &R : F.Routes) {
      auto [Position, IsNew] = Positions.try_emplace(R.Target, ByTarget.size());
      if (IsNew)
        ByTarget.emplace_back();
      ByTarget[Position->second].emplace_back(Index, &R);
    }
  }
  for (const Arrivals &Routes : ByTarget)
    Joined.Routes.push_back(joinRoutes(Flows, Routes, Join));

  if (Joined.Routes.size() > 1) {
    SmallVector<Value *> Selectors;
    for (const Flow &F : Flows)
      Selectors.push_back(Joined.Routes.size() == 2
                              ? getIsBoundFor(F, Joined.Routes.front())
                              : getRouteNumber(F));
    Joined.Selector = joinValues(Flows, Selectors, Join);
  }
  for (const Flow &F : Flows)
    FlowBuilder(F).CreateBr(Join);
  return Joined;
}
