//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Traces the argument of each Evaluate operation to the input that it names.
///
/// Takes promoted locals. Leaves EvalCentroid, EvalSample, EvalSnapped and
/// InputLoad operations, or an error where the value is no input.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"

using namespace llvm;
using namespace llvm::shader;

static Value *evaluateRow(Builder &B, CallInst &Evaluate, CallInst &Input) {
  SmallVector<Value *, 3> Args = {Input.getArgOperand(0),
                                  Input.getArgOperand(1)};
  if (Value *Operand = getOptionalArg(Evaluate, 2))
    Args.push_back(Operand);
  // In the order of EvalOp.
  static constexpr Op Opcodes[] = {Op::EvalCentroid, Op::EvalSample,
                                   Op::EvalSnapped, Op::InputLoad};
  return createOp(B, Opcodes[getConstantArg(Evaluate, 1)], Input.getType(),
                  Args);
}

/// Evaluates scalar \p Lane of \p V as \p Evaluate asks; null if it is no
/// input.
static Value *evaluateLane(Builder &B, CallInst &Evaluate, Value *V,
                           unsigned Lane,
                           SmallDenseMap<Value *, Scalars> &Rows) {
  while (V && !isa<CastInst, CallInst>(V))
    std::tie(V, Lane) = getCopiedLane({V, Lane});
  if (auto *Cast = dyn_cast_or_null<CastInst>(V)) {
    Value *Inner = evaluateLane(B, Evaluate, Cast->getOperand(0), Lane, Rows);
    return Inner ? B.CreateCast(Cast->getOpcode(), Inner,
                                Cast->getType()->getScalarType())
                 : nullptr;
  }
  if (!V || !isOp(V, Op::InputLoad))
    return nullptr;
  Scalars &Row = Rows[V];
  if (Row.empty())
    Row = unpack(B, evaluateRow(B, Evaluate, *cast<CallInst>(V)));
  return Row[Lane];
}

static void resolve(CallInst &Evaluate) {
  Builder B(&Evaluate);
  Type *Ty = Evaluate.getType();
  SmallDenseMap<Value *, Scalars> Rows;
  Scalars Lanes;
  for (unsigned Lane : seq(countScalars(Ty))) {
    Lanes.push_back(
        evaluateLane(B, Evaluate, Evaluate.getArgOperand(0), Lane, Rows));
    if (!Lanes.back())
      return reportError(Evaluate, "only an unchanged input of the pixel "
                                   "shader can be evaluated");
  }
  replaceAndErase(Evaluate, pack(B, Lanes, Ty));
}

void shader::resolveEvaluate(Function &F) {
  auto Evaluations = findOps(F, Op::Evaluate);
  for (CallInst *Evaluate : reverse(Evaluations))
    resolve(*Evaluate);
}
