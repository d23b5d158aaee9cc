//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns locals into SSA values.
///
/// Takes either form. A local goes if it is only loaded and stored, whole or at
/// constant elements; each element becomes a variable of its own. A variable
/// that is read before it is written is zero or the Unset operation, never
/// undefined, so that no later pass can treat the read as licence to delete
/// code.
///
/// LLVM's mem2reg would need an alloca per element, and searches the dominator
/// tree anew for each one, which is quadratic in large shaders.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/IR/Dominators.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
struct Variable {
  Type *Ty;
  /// The value at the point that renaming has reached; null if there is none.
  Value *Current;
  SmallVector<BasicBlock *, 2> StoredIn;
  /// The blocks that read it before writing it.
  SmallVector<BasicBlock *, 2> ReadIn;
};

class Promoter {
public:
  Promoter(Function &F, bool MarksUnset) : F(F), MarksUnset(MarksUnset) {}
  bool run();

private:
  void addLocal(AllocaInst &Local);
  void findBlocks();
  void placePhis(const DominatorTree &DT);
  void rename(const DominatorTree &DT);
  void renameBlock(BasicBlock &BB);
  void rewrite(Instruction &Access, unsigned Var);
  void define(unsigned Var, Value *V);
  Value *read(unsigned Var);

  Function &F;
  bool MarksUnset;
  DenseMap<unsigned, Value *> UnsetValues;
  std::vector<Variable> Variables;
  DenseMap<Instruction *, unsigned> VariableOf;
  /// By block number.
  std::vector<SmallVector<std::pair<PHINode *, unsigned>, 0>> Phis;
  /// The values that definitions hid, to be restored on leaving their block.
  std::vector<std::pair<unsigned, Value *>> Hidden;
};
} // namespace

static bool isPromotableUse(const Use &U, Type *Ty) {
  if (auto *Store = dyn_cast<StoreInst>(U.getUser()))
    return U.getOperandNo() == 1 && Store->getValueOperand()->getType() == Ty;
  return isa<LoadInst>(U.getUser()) && U.getUser()->getType() == Ty;
}

static bool isPromotable(AllocaInst &Local) {
  return all_of(Local.uses(), [&](const Use &U) {
    auto *GEP = dyn_cast<GetElementPtrInst>(U.getUser());
    if (!GEP)
      return isPromotableUse(U, Local.getAllocatedType());
    Value *Element = getMemoryRef(GEP).Element;
    return (!Element || isa<ConstantInt>(Element)) &&
           all_of(GEP->uses(), [&](const Use &Access) {
             return isPromotableUse(Access, GEP->getResultElementType());
           });
  });
}

void Promoter::addLocal(AllocaInst &Local) {
  SmallDenseMap<Value *, unsigned, 4> Elements;
  for (Instruction *Access : getAccesses(Local)) {
    Value *Element = getMemoryRef(getAccessedAddress(*Access)).Element;
    auto [It, IsNew] = Elements.try_emplace(Element, Variables.size());
    if (IsNew) {
      Type *Ty = Local.getAllocatedType();
      Ty = Element ? getElementType(Ty) : Ty;
      Variables.push_back({Ty, nullptr, {}, {}});
    }
    VariableOf[Access] = It->second;
  }
}

void Promoter::findBlocks() {
  for (BasicBlock &BB : F) {
    for (Instruction &I : BB) {
      auto It =
          isa<LoadInst, StoreInst>(I) ? VariableOf.find(&I) : VariableOf.end();
      if (It == VariableOf.end())
        continue;
      Variable &Var = Variables[It->second];
      if (!Var.StoredIn.empty() && Var.StoredIn.back() == &BB)
        continue;
      if (isa<LoadInst>(I) || getMemoryRef(I.getOperand(1)).Component)
        Var.ReadIn.push_back(&BB);
      if (isa<StoreInst>(I))
        Var.StoredIn.push_back(&BB);
    }
  }
}

/// The dominance frontier of each block, by block number.
static std::vector<SmallVector<BasicBlock *, 2>>
computeFrontiers(Function &F, const DominatorTree &DT) {
  std::vector<SmallVector<BasicBlock *, 2>> Frontiers(F.getMaxBlockNumber());
  for (BasicBlock &Join : F) {
    const DomTreeNode *Dominator = DT[&Join]->getIDom();
    for (BasicBlock *Pred : predecessors(&Join)) {
      for (const DomTreeNode *N = DT[Pred]; N != Dominator; N = N->getIDom()) {
        auto &Frontier = Frontiers[N->getBlock()->getNumber()];
        if (!Frontier.empty() && Frontier.back() == &Join)
          break;
        Frontier.push_back(&Join);
      }
    }
  }
  return Frontiers;
}

using BlockSet = SmallPtrSet<BasicBlock *, 16>;

/// The blocks that \p Var is live into. Unset for a long-lived variable, which
/// would take long to trace and needs most of its phis anyway.
static std::optional<BlockSet> findLiveBlocks(const Variable &Var) {
  constexpr unsigned MaxBlocks = 32;
  if (Var.ReadIn.size() + Var.StoredIn.size() > MaxBlocks)
    return std::nullopt;
  BlockSet Live;
  SmallVector<BasicBlock *> Pending(Var.ReadIn.begin(), Var.ReadIn.end());
  while (!Pending.empty()) {
    BasicBlock *BB = Pending.pop_back_val();
    if (!Live.insert(BB).second)
      continue;
    if (Live.size() > MaxBlocks || BB->hasNPredecessorsOrMore(MaxBlocks))
      return std::nullopt;
    for (BasicBlock *Pred : predecessors(BB))
      if (!is_contained(Var.StoredIn, Pred))
        Pending.push_back(Pred);
  }
  return Live;
}

void Promoter::placePhis(const DominatorTree &DT) {
  auto Frontiers = computeFrontiers(F, DT);
  Phis.resize(Frontiers.size());
  for (auto [Index, Var] : enumerate(Variables)) {
    if (Var.ReadIn.empty())
      continue;
    std::optional<BlockSet> Live = findLiveBlocks(Var);
    while (!Var.StoredIn.empty()) {
      for (BasicBlock *Join :
           Frontiers[Var.StoredIn.pop_back_val()->getNumber()]) {
        auto &Placed = Phis[Join->getNumber()];
        if ((!Placed.empty() && Placed.back().second == Index) ||
            (Live && !Live->contains(Join)))
          continue;
        Placed.emplace_back(PHINode::Create(Var.Ty, 2, "", Join->begin()),
                            Index);
        Var.StoredIn.push_back(Join);
      }
    }
  }
}

void Promoter::define(unsigned Var, Value *V) {
  Hidden.emplace_back(Var, std::exchange(Variables[Var].Current, V));
}

Value *Promoter::read(unsigned Var) {
  Type *Ty = Variables[Var].Ty;
  if (Value *Current = Variables[Var].Current)
    return Current;
  if (!MarksUnset || Ty->isPointerTy())
    return Constant::getNullValue(Ty);
  Value *&Unset = UnsetValues[Var];
  if (!Unset) {
    Builder B(&*F.getEntryBlock().getFirstNonPHIOrDbgOrAlloca());
    Unset = createOp(B, Op::Unset, Ty, {});
  }
  return Unset;
}

void Promoter::rewrite(Instruction &Access, unsigned Var) {
  Value *Component = getMemoryRef(getAccessedAddress(Access)).Component;
  Value *Current = Component || isa<LoadInst>(Access) ? read(Var) : nullptr;
  if (auto *Store = dyn_cast<StoreInst>(&Access)) {
    Value *V = Store->getValueOperand();
    define(Var, Component
                    ? Builder(Store).CreateInsertElement(Current, V, Component)
                    : V);
  } else {
    Access.replaceAllUsesWith(
        Component ? Builder(&Access).CreateExtractElement(Current, Component)
                  : Current);
  }
  Access.eraseFromParent();
}

void Promoter::renameBlock(BasicBlock &BB) {
  for (auto [Phi, Var] : Phis[BB.getNumber()])
    define(Var, Phi);
  for (Instruction &I : make_early_inc_range(BB))
    if (isa<LoadInst, StoreInst>(I))
      if (auto It = VariableOf.find(&I); It != VariableOf.end())
        rewrite(I, It->second);
  for (BasicBlock *Succ : successors(&BB))
    for (auto [Phi, Var] : Phis[Succ->getNumber()])
      Phi->addIncoming(read(Var), &BB);
}

void Promoter::rename(const DominatorTree &DT) {
  // Each block comes with the number of definitions that are visible in it.
  SmallVector<std::pair<const DomTreeNode *, size_t>> Pending = {
      {DT.getRootNode(), 0}};
  while (!Pending.empty()) {
    auto [Node, Visible] = Pending.pop_back_val();
    for (; Hidden.size() > Visible; Hidden.pop_back())
      Variables[Hidden.back().first].Current = Hidden.back().second;
    renameBlock(*Node->getBlock());
    for (const DomTreeNode *Child : Node->children())
      Pending.emplace_back(Child, Hidden.size());
  }
}

bool Promoter::run() {
  SmallVector<AllocaInst *> Locals = findLocals(F);
  erase_if(Locals, [](AllocaInst *Local) { return !isPromotable(*Local); });
  if (Locals.empty())
    return false;

  removeUnreachableCode(F);
  for (AllocaInst *Local : Locals)
    addLocal(*Local);
  DominatorTree DT(F);
  findBlocks();
  placePhis(DT);
  rename(DT);
  for (AllocaInst *Local : Locals) {
    while (!Local->use_empty())
      cast<Instruction>(Local->user_back())->eraseFromParent();
    Local->eraseFromParent();
  }
  return true;
}

bool shader::promoteLocals(Function &F) {
  return Promoter(F, /*MarksUnset=*/false).run();
}

void shader::promoteLocalsAsUnset(Function &F, const PassContext &Ctx) {
  // Only an output can tell the two apart.
  bool HasOutputs = any_of(Ctx.Shader.Signature, [](const SignatureElement &E) {
    return E.Kind != SignatureKind::Input;
  });
  Promoter(F, HasOutputs).run();
}
