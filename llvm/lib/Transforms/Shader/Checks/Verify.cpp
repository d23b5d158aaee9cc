//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Checks the rules of the resolved form, and reports each breach as an error.
/// It runs when the pipeline verifies each pass.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/ShaderOps.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"

using namespace llvm;
using namespace llvm::shader;

/// Null if all is well.
using Fault = const char *;

static Fault checkType(Type *Ty) {
  if (Ty->isIntegerTy() &&
      !is_contained({1U, 16U, 32U, 64U}, Ty->getIntegerBitWidth()))
    return "integer of an odd width";
  if (Ty->isVectorTy() && (getElementCount(Ty) < 2 || getElementCount(Ty) > 4))
    return "vector of an odd length";
  for (Type *Part : Ty->subtypes())
    if (Fault Found = checkType(Part))
      return Found;
  return nullptr;
}

static Fault checkAccess(Value *Address, const PassContext &Ctx) {
  Value *Object = getMemoryRef(Address).Object;
  if (isa<Argument>(Object) || isDeclaredVariable(Object))
    return nullptr;
  Type *Ty = getObjectType(Object);
  if (!Ty)
    return "access to no object";
  if (Ty->isArrayTy())
    Ty = getElementType(Ty);
  if (Ty->isAggregateType() || Ty->isPointerTy() || Ty->isIntOrIntVectorTy(1) ||
      (Ty->isVectorTy() && Ctx.Target.wantsScalars()))
    return "memory of a type that it cannot have";
  return nullptr;
}

static Fault checkCall(CallInst &Call, const PassContext &Ctx) {
  std::optional<Op> Opcode = getOp(&Call);
  if (!Opcode)
    return "call of a function";
  if (*Opcode < Op::Handle || Opcode == Op::Evaluate || Opcode == Op::Precise)
    return "operation of the logical form";
  if (isMathOp(*Opcode) &&
      !Ctx.Target.hasMathOp(*Opcode, Call.getArgOperand(0)->getType(),
                            Ctx.Shader.Flags))
    return "operation that the target lacks";
  return nullptr;
}

static Fault checkInstruction(Instruction &I, const PassContext &Ctx) {
  if (Fault Found = checkType(I.getType()))
    return Found;
  for (Value *Operand : I.operands())
    if (auto *Source = dyn_cast<Instruction>(Operand);
        Source && Source->getType()->isPointerTy() &&
        !isa<AllocaInst>(Source) && Source->getParent() != I.getParent() &&
        !(isa<GetElementPtrInst>(Source) && Ctx.Target.wantsScalars()))
      return "handle or address from another block";
  if (Value *Address = getAccessedAddress(I))
    return checkAccess(Address, Ctx);
  if (auto *Call = dyn_cast<CallInst>(&I))
    return checkCall(*Call, Ctx);
  bool FollowsEnd = I.getPrevNode() && endsInvocation(getOp(I.getPrevNode()));
  if (isa<FreezeInst>(I) || isa<UnreachableInst>(I) != FollowsEnd)
    return "instruction that targets do not take";
  if (I.getType()->isPointerTy() && !isa<AllocaInst, GetElementPtrInst>(I))
    return "pointer as a value";
  if (isa<BitCastInst>(I) && getElementCount(I.getType()) !=
                                 getElementCount(I.getOperand(0)->getType()))
    return "bitcast that changes the number of components";
  if (Ctx.Target.wantsScalars() && I.getType()->isVectorTy() &&
      !isa<InsertElementInst, ExtractValueInst>(I))
    return "vector instruction";
  return nullptr;
}

static void verifyFunction(Function &F, const PassContext &Ctx) {
  std::string Details;
  raw_string_ostream OS(Details);
  if (range_size(depth_first(&F)) != F.size())
    return reportError(F, "internal error: unreachable block");
  for (Instruction &I : instructions(F)) {
    if (Fault Found = checkInstruction(I, Ctx)) {
      OS << I;
      return reportError(I, "internal error: " + Twine(Found) + ":" + Details);
    }
  }
}

void shader::verifyResolvedForm(Module &M, const PassContext &Ctx) {
  for (Function &F : M)
    if (!F.isDeclaration())
      ::verifyFunction(F, Ctx);
}
