//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the outputs that the shader never writes.
///
/// Takes promoted code, in which the Unset operation stands for a variable's
/// first value. zeroUnsetValues makes zeros of those that reach no output, so
/// that they fold. Once dead code is gone, dropUnsetOutputs leaves out of each
/// store the components that can be nothing else, and makes zeros of the rest.
/// A pipeline then sees the same outputs as with DXC, and a render target that
/// the shader does not write is left alone.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"

using namespace llvm;
using namespace llvm::shader;

static bool onlyMoves(const Value *V) {
  return isa<PHINode, SelectInst, InsertElementInst, ExtractElementInst,
             InsertValueInst, ExtractValueInst, ShuffleVectorInst, CastInst>(V);
}

static void replaceWithZero(CallInst &Unset) {
  replaceAndErase(Unset, Constant::getNullValue(Unset.getType()));
}

void shader::zeroUnsetValues(Function &F) {
  SmallVector<CallInst *> Unset = findOps(F, Op::Unset);
  if (Unset.empty())
    return;
  SmallVector<Value *> Pending;
  for (CallInst *Store : findOps(F, Op::OutputStore))
    Pending.push_back(Store->getArgOperand(2));
  DenseSet<Value *> ReachesOutput;
  while (!Pending.empty())
    if (Value *V = Pending.pop_back_val();
        ReachesOutput.insert(V).second && onlyMoves(V))
      append_range(Pending, cast<User>(V)->operand_values());
  for (CallInst *Call : Unset)
    if (!ReachesOutput.contains(Call))
      replaceWithZero(*Call);
}

/// Whether \p Start is unset on every path.
static bool isNeverSet(LaneRef Start) {
  SmallVector<LaneRef> Pending = {Start};
  DenseSet<LaneRef> Seen;
  while (!Pending.empty()) {
    auto [V, Lane] = Pending.pop_back_val();
    if (!Seen.insert({V, Lane}).second || isOp(V, Op::Unset))
      continue;
    if (isa<PHINode, SelectInst, CastInst>(V)) {
      for (Value *Source :
           drop_begin(cast<User>(V)->operand_values(), isa<SelectInst>(V)))
        Pending.emplace_back(Source, Lane);
    } else if (LaneRef Source = getCopiedLane({V, Lane}); Source.first) {
      Pending.push_back(Source);
    } else {
      return false;
    }
  }
  return true;
}

static unsigned findUnsetComponents(Value *Row) {
  unsigned Mask = 0;
  for (unsigned Lane : seq(countScalars(Row->getType())))
    Mask |= isNeverSet({Row, Lane}) << Lane;
  return Mask;
}

static std::string getSpelling(const SignatureElement &E) {
  bool LacksIndex = E.Indices.front() && !isDigit(E.Semantic.back());
  return E.Semantic + (LacksIndex ? utostr(E.Indices.front()) : "");
}

static void leaveOut(CallInst &Store, unsigned Mask) {
  unsigned Count = countScalars(Store.getArgOperand(2)->getType());
  if (Store.arg_size() > 3)
    Mask |= getConstantArg(Store, 3);
  if (Mask != maskTrailingOnes<unsigned>(Count)) {
    Builder B(&Store);
    SmallVector<Value *, 5> Args(Store.args());
    Args.resize(std::max(Store.arg_size(), 4U));
    Args[3] = B.getInt32(Mask);
    createOp(B, Op::OutputStore, B.getVoidTy(), Args);
  }
  Store.eraseFromParent();
}

void shader::dropUnsetOutputs(Function &F, const PassContext &Ctx) {
  SmallVector<CallInst *> Unset = findOps(F, Op::Unset);
  if (Unset.empty())
    return;

  // What counts is whether any store sets a component, as with several returns
  // or the vertices of a geometry shader.
  SmallVector<CallInst *> Stores = findOps(F, Op::OutputStore);
  SmallDenseMap<unsigned, unsigned> NeverSet;
  SmallVector<unsigned> Masks;
  for (CallInst *Store : Stores) {
    Masks.push_back(findUnsetComponents(Store->getArgOperand(2)));
    NeverSet.try_emplace(getConstantArg(*Store, 0), ~0U).first->second &=
        Masks.back();
  }

  SmallDenseSet<unsigned> Reported;
  for (auto [Store, Mask] : zip_equal(Stores, Masks)) {
    unsigned Index = getConstantArg(*Store, 0);
    const SignatureElement &E = Ctx.Shader.Signature[Index];
    assert(E.Kind != SignatureKind::Input && "only outputs are stored");
    // The hardware needs a value for every other system value.
    bool IsOptional =
        E.System == SystemValue::None || E.System == SystemValue::Target;
    if (NeverSet[Index] && E.System != SystemValue::None &&
        Reported.insert(Index).second)
      reportWarning(
          *Store,
          "not all of the output '" + getSpelling(E) + "' is written" +
              (IsOptional ? "" : "; the rest is zero"),
          Ctx.Target.sharesUnsetOutputWarning() ? WarningGroup::Semantics
                                                : WarningGroup::Target);
    // A mesh shader writes piece by piece, so a zero could replace a value.
    if (!IsOptional)
      Mask = getOptionalArg(*Store, 4) ? Mask & ~NeverSet[Index] : 0;
    if (Mask)
      leaveOut(*Store, Mask);
  }
  for (CallInst *Call : Unset)
    replaceWithZero(*Call);
}
