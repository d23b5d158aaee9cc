//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes `shader.handle` and bound resources. Leaves the operations that make a
/// handle in the shader model at hand, and no unused declaration.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "Passes.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxil::ResourceKind;

static const Binding &getBinding(Lowering &L) {
  assert(L.P.BindingIndices.contains(L.constant(0)) &&
         "bindResources has seen every handle");
  return L.P.Bindings[L.P.BindingIndices.at(L.constant(0))];
}

static unsigned getLargestScalar(const BufferType &Ty) {
  unsigned Bytes =
      Ty.Shape <= BufferType::Kind::Matrix ? getByteSize(Ty.Scalar) : 1;
  for (const BufferType &Member : Ty.Members)
    Bytes = std::max(Bytes, getLargestScalar(Member));
  return Bytes;
}

/// DXC states the alignment only of a struct or a matrix.
static unsigned getAlignmentLog2(const Resource &R) {
  if (R.Kind != ResourceKind::StructuredBuffer)
    return 0;
  const BufferType &Element = R.Contents->Members.front();
  BufferType::Kind Shape = Element.WrittenShape.value_or(Element.Shape);
  return Shape == BufferType::Kind::Struct || Shape == BufferType::Kind::Matrix
             ? Log2_32(getLargestScalar(Element))
             : 0;
}

/// What a handle's user needs to know, since no register says it.
static Constant *getProperties(Lowering &L, const Resource &R) {
  unsigned Basic = to_underlying(R.Kind) | getAlignmentLog2(R) << 8 |
                   isUAV(R) << 12 | R.RasterizerOrdered << 13 |
                   R.GloballyCoherent << 14 |
                   (R.ComparisonSampler || R.HasCounter) << 15;
  unsigned Detail = 0;
  if (isImage(R))
    Detail = to_underlying(getElementType(R)) | R.Components << 8 |
             R.SampleCount << 16;
  else if (isFeedback(R))
    Detail = R.SampleCount;
  else if (R.Kind == ResourceKind::StructuredBuffer)
    Detail = R.Contents->Stride;
  else if (R.Kind == ResourceKind::CBuffer || R.Kind == ResourceKind::TBuffer)
    Detail = R.Contents->Size;
  Type *Word = L.getInt32Ty();
  return ConstantStruct::get(getDXType("ResourceProperties", {Word, Word}),
                             L.getInt32(Basic), L.getInt32(Detail));
}

static Value *createFromSymbol(Lowering &L, const Binding &B) {
  Value *Address = B.Symbol;
  Type *Ty = cast<GlobalVariable>(B.Symbol)->getValueType();
  if (Ty->isArrayTy()) {
    auto *Element = L.Insert(GetElementPtrInst::CreateInBounds(
        Ty, Address, {L.getInt32(0), L.arg(1)}));
    if (L.arg(2) != L.getFalse())
      Element->setMetadata(
          "dx.nonuniform",
          MDNode::get(L.getContext(), ConstantAsMetadata::get(L.getInt32(1))));
    Address = Element;
    Ty = Ty->getArrayElementType();
  }
  return L.call(DXOp::CreateHandleForLib, Ty, L.CreateLoad(Ty, Address),
                L.Call.getType());
}

static Value *createFromRegister(Lowering &L, const Binding &B,
                                 Value *NonUniform) {
  Value *Register = L.arg(1);
  if (B.getFirst())
    Register = L.CreateAdd(Register, L.getInt32(B.getFirst()));
  Constant *Class = L.getInt8(to_underlying(B.Info.Class));
  if (L.P.getModel() < getInfo(DXOp::CreateHandleFromBinding).Model)
    return L.call(DXOp::CreateHandle, nullptr,
                  {Class, L.getInt32(B.ID), Register, NonUniform},
                  L.Call.getType());

  Type *Word = L.getInt32Ty();
  Constant *Range = ConstantStruct::get(
      getDXType("ResBind", {Word, Word, Word, L.getInt8Ty()}),
      L.getInt32(B.getFirst()), L.getInt32(B.getLast()),
      L.getInt32(B.getSpace()), Class);
  return L.call(DXOp::CreateHandleFromBinding, nullptr,
                {Range, Register, NonUniform}, L.Call.getType());
}

static Value *lowerHandle(Lowering &L) {
  const Resource &R = L.P.getResource(&L.Call);
  // The flag must be a constant, and it is always safe to set.
  Value *NonUniform = L.getInt1(L.arg(2) != L.getFalse());
  Value *Handle;
  if (R.FromLibrary)
    Handle = L.call(DXOp::CreateHandleForLib, L.Call.getType(),
                    createOp(L, Op::HandleToken, L.Call.getType(), L.arg(1)));
  else if (R.FromHeap)
    Handle = L.call(
        DXOp::CreateHandleFromHeap, nullptr,
        {L.arg(1), L.getInt1(R.Kind == ResourceKind::Sampler), NonUniform},
        L.Call.getType());
  else if (L.P.Info.IsLibrary)
    Handle = createFromSymbol(L, getBinding(L));
  else
    Handle = createFromRegister(L, getBinding(L), NonUniform);

  if (L.P.getModel() < getInfo(DXOp::AnnotateHandle).Model)
    return Handle;
  return L.call(DXOp::AnnotateHandle, nullptr, {Handle, getProperties(L, R)},
                Handle->getType());
}

void directx::lowerHandles(Program &P) {
  lowerOps(P, [](Op Opcode) -> Handler {
    return Opcode == Op::Handle ? lowerHandle : nullptr;
  });
  for (Function &F : make_early_inc_range(P.M))
    if (F.isDeclaration() && F.use_empty())
      F.eraseFromParent();
}
