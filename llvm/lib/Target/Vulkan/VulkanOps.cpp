//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// SPIR-V instructions as calls in LLVM IR.
///
//===----------------------------------------------------------------------===//

#include "VulkanOps.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/RelaxedPrecision.h"

using namespace llvm;

namespace {
struct Callable {
  spv::Op Opcode;
  StringLiteral Name;
  bool IsPure;
};
} // namespace

static constexpr StringLiteral Prefix = "spirv.";

static constexpr Callable Callables[] = {
    {spv::Op::OpCompositeConstruct, "CompositeConstruct", true},
    {spv::Op::OpVectorShuffle, "VectorShuffle", true},
    {spv::Op::OpVectorTimesScalar, "VectorTimesScalar", true},
    {spv::Op::OpMatrixTimesScalar, "MatrixTimesScalar", true},
    {spv::Op::OpExtInst, "GLSL", true},
    {spv::Op::OpLoad, "LoadBuiltIn", true},
    {spv::Op::OpSelectionMerge, "SelectionMerge", false},
    {spv::Op::OpLoopMerge, "LoopMerge", false},
    {spv::Op::OpKill, "Kill", false},
    {spv::Op::OpDemoteToHelperInvocation, "DemoteToHelperInvocation", false},
    {spv::Op::OpBeginInvocationInterlockEXT, "BeginInterlock", false},
    {spv::Op::OpEndInvocationInterlockEXT, "EndInterlock", false},
};

CallInst *vulkan::createInstruction(IRBuilderBase &B, spv::Op Opcode,
                                    Type *Result, ArrayRef<Value *> Args) {
  const Callable &Info = *find_if(
      Callables, [&](const Callable &C) { return C.Opcode == Opcode; });
  SmallString<64> Name({Prefix, Info.Name});
  if (!Result->isVoidTy())
    raw_svector_ostream(Name) << '.' << *Result;
  FunctionCallee Callee = B.GetInsertBlock()->getModule()->getOrInsertFunction(
      Name, FunctionType::get(Result, /*isVarArg=*/true));
  if (auto *F = cast<Function>(Callee.getCallee());
      Info.IsPure && F->use_empty()) {
    F->setDoesNotAccessMemory();
    F->setDoesNotThrow();
    F->setWillReturn();
  }
  return B.CreateCall(Callee, Args);
}

std::optional<spv::Op> vulkan::getInstruction(const Value *V) {
  const auto *Call = dyn_cast_if_present<CallInst>(V);
  if (!Call || !Call->getFunctionType()->isVarArg())
    return std::nullopt;
  StringRef Name = Call->getCalledOperand()->getName();
  if (!Name.consume_front(Prefix))
    return std::nullopt;
  for (const Callable &C : Callables)
    if (Name.starts_with(C.Name))
      return C.Opcode;
  return std::nullopt;
}

Value *vulkan::createBuiltInLoad(IRBuilderBase &B, spv::BuiltIn Kind,
                                 Type *Ty) {
  return createInstruction(B, spv::Op::OpLoad, Ty,
                           B.getInt32(static_cast<unsigned>(Kind)));
}

void vulkan::createSelectionMerge(IRBuilderBase &B, BasicBlock *Merge,
                                  spv::SelectionControlMask Control) {
  createInstruction(
      B, spv::Op::OpSelectionMerge, B.getVoidTy(),
      {BlockAddress::get(Merge), B.getInt32(static_cast<unsigned>(Control))});
}

void vulkan::createLoopMerge(IRBuilderBase &B, BasicBlock *Merge,
                             BasicBlock *Continue,
                             spv::LoopControlMask Control) {
  createInstruction(B, spv::Op::OpLoopMerge, B.getVoidTy(),
                    {BlockAddress::get(Merge), BlockAddress::get(Continue),
                     B.getInt32(static_cast<unsigned>(Control))});
}

CallInst *vulkan::getMergeInstruction(BasicBlock &Block) {
  Instruction *Last = Block.getTerminator()->getPrevNode();
  std::optional<spv::Op> Opcode = getInstruction(Last);
  if (Opcode == spv::Op::OpSelectionMerge || Opcode == spv::Op::OpLoopMerge)
    return cast<CallInst>(Last);
  return nullptr;
}

bool vulkan::isFloatMatrix(const Type *Ty) {
  if (!Ty->isArrayTy() || Ty->getArrayNumElements() < 2)
    return false;
  const Type *Row = Ty->getArrayElementType();
  return Row->isVectorTy() && Row->isFPOrFPVectorTy();
}

SmallVector<Value *, 4> vulkan::splitVector(IRBuilderBase &B, Value *V) {
  if (!V->getType()->isVectorTy())
    return {V};
  return shader::unpack(B, V);
}

Value *vulkan::joinVector(IRBuilderBase &B, ArrayRef<Value *> Components) {
  if (Components.size() == 1)
    return Components.front();
  return shader::pack(
      B, Components,
      FixedVectorType::get(Components.front()->getType(), Components.size()));
}

void vulkan::rewriteInstructions(
    Function &F,
    function_ref<Value *(IRBuilderBase &, Instruction &)> Rewrite) {
  IRBuilder<> B(F.getContext());
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    B.SetInsertPoint(&I);
    B.setFastMathFlags(isa<FPMathOperator>(I) ? I.getFastMathFlags()
                                              : FastMathFlags::getFast());
    Instruction *Before = I.getPrevNode();
    Value *Replacement = Rewrite(B, I);
    if (!Replacement)
      continue;
    shader::inheritRelaxed(I, Before);
    if (!I.getType()->isVoidTy())
      I.replaceAllUsesWith(Replacement);
    I.eraseFromParent();
  }
}

void vulkan::rewriteOps(Function &F, OpRewriter Rewrite) {
  rewriteInstructions(F, [&](IRBuilderBase &B, Instruction &I) -> Value * {
    std::optional<shader::Op> Opcode = shader::getOp(&I);
    return Opcode ? Rewrite(B, cast<CallInst>(I), *Opcode) : nullptr;
  });
}
