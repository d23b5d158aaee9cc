//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Rewrites the operations on buffers for LLVM's SPIR-V target.
///
/// That target lays types out by itself, and not as our rules do. So it sees
/// every buffer as an array of words, and we compute the offsets.
///
//===----------------------------------------------------------------------===//

#include "Rewrite.h"
#include "Target/Vulkan/Resources.h"
#include "Target/Vulkan/Transforms.h"
#include "Target/Vulkan/VulkanOps.h"
#include "llvm/IR/IntrinsicsSPIRV.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Diagnostics.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

static constexpr unsigned StorageBufferAddressSpace = 11;
static constexpr unsigned UniformAddressSpace = 12;

static Value *advance(IRBuilderBase &B, Value *Offset, Value *Index,
                      unsigned Stride) {
  return B.CreateAdd(Offset, B.CreateMul(Index, B.getInt32(Stride)));
}

/// Stores \p V, or else loads a \p Ty, whose levels of parts are \p Strides
/// apart.
static Value *accessBytes(IRBuilderBase &B, Value *Handle, Type *Ty, Value *V,
                          Value *Offset, ArrayRef<unsigned> Strides) {
  if (!Ty->isArrayTy() && !Ty->isVectorTy())
    return V ? createOp(B, Op::RawStore, B.getVoidTy(), {Handle, V, Offset})
             : createOp(B, Op::RawLoad, Ty, {Handle, Offset});
  bool IsMatrix = Ty->isArrayTy();
  Value *Result = PoisonValue::get(Ty);
  for (unsigned I : seq<unsigned>(IsMatrix ? Ty->getArrayNumElements()
                                           : countComponents(Ty))) {
    Value *Part = !V         ? nullptr
                  : IsMatrix ? B.CreateExtractValue(V, I)
                             : B.CreateExtractElement(V, B.getInt32(I));
    Part = accessBytes(B, Handle, Ty->getContainedType(0), Part,
                       advance(B, Offset, B.getInt32(I), Strides.front()),
                       Strides.drop_front());
    if (!V)
      Result = IsMatrix ? B.CreateInsertValue(Result, Part, I)
                        : B.CreateInsertElement(Result, Part, B.getInt32(I));
  }
  return Result;
}

static Value *toRawAccess(IRBuilderBase &B, CallInst &Call, Op Opcode,
                          const BufferType &Contents) {
  Value *Offset = B.getInt32(0);
  const BufferType *Parent = &Contents;
  auto [Leaf, FirstIndex] =
      followPath(Contents, Call, [&](const BufferType &Part, Value *Index) {
        Offset = Parent->Shape == BufferType::Kind::Struct
                     ? B.CreateAdd(Offset, B.getInt32(Part.Offset))
                     : advance(B, Offset, Index, Parent->Stride);
        Parent = &Part;
      });
  SmallVector<unsigned, 2> Strides = {getByteSize(Leaf->Scalar)};
  if (Leaf->Shape == BufferType::Kind::Matrix)
    Strides.insert(Strides.begin() + !Leaf->RowMajor, Leaf->Stride);
  for (Value *Index : drop_begin(Call.args(), FirstIndex)) {
    Offset = advance(B, Offset, Index, Strides.front());
    Strides.erase(Strides.begin());
  }

  auto Arg = [&](unsigned Index) { return Call.getArgOperand(Index); };
  if (Opcode == Op::BufferAtomic)
    return createOp(B, Op::RawAtomic, Call.getType(),
                    {Arg(0), Arg(1), Arg(2), Arg(3), Offset});
  Value *V = Opcode == Op::BufferStore ? Arg(1) : nullptr;
  return accessBytes(B, Arg(0), V ? V->getType() : Call.getType(), V, Offset,
                     Strides);
}

static Constant *getName(Module &M, const Resource &R) {
  std::string Symbol = R.Name + ".name";
  if (GlobalVariable *Known = M.getNamedGlobal(Symbol))
    return Known;
  Constant *Text = ConstantDataArray::getString(M.getContext(), R.Name);
  return new GlobalVariable(M, Text->getType(), /*isConstant=*/true,
                            GlobalValue::PrivateLinkage, Text, Symbol);
}

/// The elements of a uniform buffer's array are 16 bytes apart.
static Value *pointToWord(IRBuilderBase &B, CallInst &Handle, const Resource &R,
                          Value *Index) {
  bool IsUniform = R.Kind == dxil::ResourceKind::CBuffer;
  Type *Words = ArrayType::get(B.getInt32Ty(), 0);
  if (IsUniform)
    Words = ArrayType::get(FixedVectorType::get(B.getInt32Ty(), 4),
                           divideCeil(R.Contents->Size, 16));
  auto Class =
      IsUniform ? spv::StorageClass::Uniform : spv::StorageClass::StorageBuffer;
  Type *BufferTy =
      TargetExtType::get(B.getContext(), "spirv.VulkanBuffer", Words,
                         {static_cast<unsigned>(Class),
                          IsUniform || R.Class == dxil::ResourceClass::UAV});
  Value *Buffer =
      B.CreateIntrinsic(BufferTy, Intrinsic::spv_resource_handlefrombinding,
                        {B.getInt32(R.Space), B.getInt32(R.Binding.value_or(0)),
                         B.getInt32(R.Count), Handle.getArgOperand(1),
                         getName(*Handle.getModule(), R)});
  return B.CreateIntrinsic(
      B.getPtrTy(IsUniform ? UniformAddressSpace : StorageBufferAddressSpace),
      Intrinsic::spv_resource_getpointer,
      {Buffer, IsUniform ? B.CreateLShr(Index, 2) : Index});
}

static Value *createAtomic(IRBuilderBase &B, CallInst &Call, Value *Pointer) {
  static constexpr AtomicRMWInst::BinOp Operations[] = {
      AtomicRMWInst::Add,  AtomicRMWInst::And,  AtomicRMWInst::Or,
      AtomicRMWInst::Xor,  AtomicRMWInst::Min,  AtomicRMWInst::Max,
      AtomicRMWInst::UMin, AtomicRMWInst::UMax, AtomicRMWInst::Xchg};
  unsigned Operation = getConstantArg(Call, 1);
  if (Operation >= std::size(Operations) || !Call.getType()->isIntegerTy(32))
    return nullptr;
  return B.CreateAtomicRMW(Operations[Operation], Pointer,
                           Call.getArgOperand(2), Align(4),
                           AtomicOrdering::Monotonic);
}

static Value *toWordAccess(IRBuilderBase &B, CallInst &Call, Op Opcode,
                           const Resource &R) {
  if (R.PushConstant || R.FromHeap)
    return nullptr;
  Value *Index = Call.getArgOperand(Call.arg_size() - 1);
  Value *Pointer =
      pointToWord(B, *cast<CallInst>(Call.getArgOperand(0)), R, Index);
  if (Opcode == Op::BufferStore)
    return B.CreateStore(Call.getArgOperand(1), Pointer);
  if (Opcode == Op::BufferAtomic)
    return createAtomic(B, Call, Pointer);
  if (R.Kind != dxil::ResourceKind::CBuffer)
    return B.CreateLoad(B.getInt32Ty(), Pointer);
  Value *Row = B.CreateLoad(FixedVectorType::get(B.getInt32Ty(), 4), Pointer);
  return B.CreateExtractElement(Row, B.CreateAnd(Index, 3));
}

static bool isBufferAccess(Op Opcode) {
  return Opcode == Op::BufferLoad || Opcode == Op::BufferStore ||
         Opcode == Op::BufferAtomic;
}

void vulkan::rewriteBuffers(Function &F, const Interface &I) {
  rewriteOps(F, [&](IRBuilderBase &B, CallInst &Call, Op Opcode) -> Value * {
    if (!isBufferAccess(Opcode) || Call.getType()->isStructTy())
      return nullptr;
    return toRawAccess(B, Call, Opcode,
                       *getResource(I, Call.getArgOperand(0)).Contents);
  });
  lowerRawBuffers(F);
  if (hasErrors(*F.getParent()))
    return;
  rewriteOps(F, [&](IRBuilderBase &B, CallInst &Call, Op Opcode) -> Value * {
    if (!isBufferAccess(Opcode))
      return nullptr;
    return toWordAccess(B, Call, Opcode, getResource(I, Call.getArgOperand(0)));
  });
}
