//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives the operations on images the types that SPIR-V has for texels.
///
/// A read gives four components, or one if it compares, and no component has
/// fewer than 32 bits. A load's offset is a constant, or is added to its
/// coordinate. A status word comes before its texel.
///
//===----------------------------------------------------------------------===//

#include "../Resources.h"
#include "../Transforms.h"
#include "../VulkanOps.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

static Value *convert(IRBuilderBase &B, Value *V, Type *Scalar, bool IsSigned) {
  Type *To = V->getType()->getWithNewType(Scalar);
  return B.CreateCast(CastInst::getCastOpcode(V, IsSigned, To, IsSigned), V,
                      To);
}

static Value *narrow(IRBuilderBase &B, Value *Texel, Type *To, bool IsSigned) {
  unsigned Count = countComponents(To);
  if (!Texel->getType()->isVectorTy()) {
    if (Count > 1)
      Texel = B.CreateVectorSplat(Count, Texel);
  } else if (Count == 1) {
    Texel = B.CreateExtractElement(Texel, B.getInt32(0));
  } else if (Count < 4) {
    Texel = B.CreateShuffleVector(Texel, to_vector(seq<int>(Count)));
  }
  return convert(B, Texel, To->getScalarType(), IsSigned);
}

static void foldVariableOffset(IRBuilderBase &B, CallInst &Load,
                               MutableArrayRef<Value *> Args) {
  Value *Offset = getOptionalArg(Load, 3);
  if (!Offset || isa<Constant>(Offset))
    return;
  SmallVector<Value *, 4> Components = splitVector(B, Offset);
  Components.resize(countComponents(Args[1]->getType()), B.getInt32(0));
  Args[1] = B.CreateAdd(Args[1], joinVector(B, Components));
  Args[3] = nullptr;
}

static Value *widenRead(IRBuilderBase &B, CallInst &Call, Op Opcode,
                        const Resource &R) {
  SmallVector<Value *, SampleOperand::Count> Args(Call.args());
  if (Opcode == Op::ImageLoad)
    foldVariableOffset(B, Call, Args);
  bool Compares = (Opcode == Op::Sample || Opcode == Op::SampleExplicit) &&
                  getOptionalArg(Call, SampleOperand::Compare);
  Type *Wide = getVectorOrScalar(
      getStoredType(Call.getContext(), getTexelKind(R)), Compares ? 1 : 4);
  bool IsSigned = isSigned(R.Element);

  auto *Pair = dyn_cast<StructType>(Call.getType());
  if (!Pair)
    return narrow(B, createOp(B, Opcode, Wide, Args), Call.getType(), IsSigned);
  Value *Read =
      createOp(B, Opcode, StructType::get(B.getInt32Ty(), Wide), Args);
  Value *Texel = narrow(B, B.CreateExtractValue(Read, 1),
                        Pair->getElementType(0), IsSigned);
  Value *Result = B.CreateInsertValue(PoisonValue::get(Pair), Texel, 0);
  return B.CreateInsertValue(Result, B.CreateExtractValue(Read, 0), 1);
}

static Value *widenWrite(IRBuilderBase &B, CallInst &Call, const Resource &R) {
  SmallVector<Value *, 4> Args(Call.args());
  Args[1] =
      convert(B, Args[1], getStoredType(Call.getContext(), getTexelKind(R)),
              isSigned(R.Element));
  return createOp(B, Op::ImageStore, Call.getType(), Args);
}

void vulkan::widenTexels(Function &F, const Interface &I) {
  rewriteOps(F, [&](IRBuilderBase &B, CallInst &Call, Op Opcode) -> Value * {
    switch (Opcode) {
    case Op::ImageLoad:
    case Op::Sample:
    case Op::SampleExplicit:
    case Op::Gather:
      return widenRead(B, Call, Opcode, getResource(I, Call.getArgOperand(0)));
    case Op::ImageStore:
      return widenWrite(B, Call, getResource(I, Call.getArgOperand(0)));
    default:
      return nullptr;
    }
  });
}
