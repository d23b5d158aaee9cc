//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes pointers to descriptors, and the accesses to buffers.
///
//===----------------------------------------------------------------------===//

#include "../Resources.h"
#include "EntryWriter.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

const Resource &EntryWriter::getResource(const Value *Handle) const {
  return vulkan::getResource(State.Interface, Handle);
}

bool EntryWriter::isNonUniform(const Value *Handle) {
  const auto &Call = *cast<CallInst>(Handle);
  return !isa<Constant>(Call.getArgOperand(1)) && getConstantArg(Call, 2);
}

void EntryWriter::markIfNonUniform(Value *Handle, Id V) {
  if (!isNonUniform(Handle))
    return;
  Out.require(spv::Capability::ShaderNonUniform);
  Out.require(State.Resources.get(getResource(Handle)).NonUniformIndexing);
  Out.decorate(V, spv::Decoration::NonUniform);
}

/// Points to the descriptor of \p Handle or, along \p Path, into it.
Id EntryWriter::getResourcePointer(Value *Handle, View Kind, Id Pointee,
                                   ArrayRef<Word> Path) {
  const ResourceVariable &Variable =
      State.Resources.get(getResource(Handle), Kind);
  if (Out.isAtLeast(Version::V14))
    Interface.insert(Variable.Variable);
  Operands Words = {Variable.Variable};
  if (Variable.IsArray)
    Words.push_back(getIndex(cast<CallInst>(Handle)->getArgOperand(1)));
  append_range(Words, Path);
  if (Words.size() == 1)
    return Variable.Variable;
  Id Chain = emit(
      spv::Op::OpAccessChain,
      Out.getPointerType(Variable.Class, Pointee ? Pointee : Variable.Type),
      Words);
  markIfNonUniform(Handle, Chain);
  return Chain;
}

/// What is known of the address that \p Access reaches in device memory.
static Align getAlignment(const Resource &R, const CallInst &Access) {
  Align Known(*R.AddressAlignment);
  auto Advance = [&](const Value *Index, uint64_t Stride) {
    const auto *Count = dyn_cast<ConstantInt>(Index);
    Known =
        commonAlignment(Known, Count ? Count->getZExtValue() * Stride : Stride);
  };
  const BufferType *Parent = &*R.Contents;
  auto [Leaf, FirstIndex] =
      followPath(*Parent, Access, [&](const BufferType &Part, Value *Index) {
        if (Parent->Shape == BufferType::Kind::Struct)
          Known = commonAlignment(Known, Part.Offset);
        else
          Advance(Index, Parent->Stride);
        Parent = &Part;
      });
  if (Leaf->InlineType)
    return Known;
  // Vulkan demands the alignment of a scalar in any case.
  Align Scalar(getByteSize(Leaf->Scalar));
  if (Leaf->Shape == BufferType::Kind::Matrix)
    return Scalar;
  if (FirstIndex < Access.arg_size())
    Advance(Access.getArgOperand(FirstIndex), Scalar.value());
  return std::max(Known, Scalar);
}

EntryWriter::BufferPointer EntryWriter::getBufferPointer(CallInst &Call,
                                                         Type *Ty) {
  Value *Handle = Call.getArgOperand(0);
  const Resource &R = getResource(Handle);
  View Kind = !R.Contents && Ty->isIntegerTy(64) ? View::WideWords : View::Main;
  // This numbers the members.
  const ResourceVariable &Variable = State.Resources.get(R, Kind);

  BufferPointer Result;
  Operands Path;
  if (!R.Contents || R.Contents->Shape != BufferType::Kind::Struct)
    Path.push_back(Out.getUInt(0));
  unsigned FirstIndex = getPathStart(Call);
  const BufferType *Leaf = nullptr;
  if (R.Contents) {
    const BufferType *Parent = &*R.Contents;
    std::tie(Leaf, FirstIndex) =
        followPath(*Parent, Call, [&](const BufferType &Part, Value *Index) {
          if (Parent->Shape != BufferType::Kind::Struct)
            Path.push_back(getIndex(Index));
          else if (!Parent->IsAddress)
            Path.push_back(Out.getUInt(State.Resources.Types.getIndex(Part)));
          Parent = &Part;
        });
    Result.IsSigned = vulkan::isSigned(Leaf->Scalar);
    // A vector of one component is a scalar.
    if (Leaf->Rows * Leaf->Columns == 1)
      FirstIndex = Call.arg_size();
  }
  for (Value *Index : drop_begin(Call.args(), FirstIndex))
    Path.push_back(getIndex(Index));
  Id Pointee = Ty ? Out.getType(Ty, Result.IsSigned)
                  : State.Resources.Types.getPart(
                        {Leaf, Call.arg_size() - FirstIndex}, Variable.Class);
  if (!R.AddressAlignment) {
    Result.Pointer = getResourcePointer(Handle, Kind, Pointee, Path);
    return Result;
  }

  Out.require(spv::Capability::PhysicalStorageBufferAddresses);
  Value *Address = cast<CallInst>(Handle)->getArgOperand(1);
  Id &Block = Descriptors[{&Variable, Address}];
  if (!Block)
    Block = emit(spv::Op::OpConvertUToPtr,
                 Out.getPointerType(Variable.Class, Variable.Type),
                 {get(Address, /*IsSigned=*/false)});
  Path.insert(Path.begin(), Block);
  Result.Pointer = emit(spv::Op::OpAccessChain,
                        Out.getPointerType(Variable.Class, Pointee), Path);
  Result.Alignment = getAlignment(R, Call);
  return Result;
}

void EntryWriter::writeBufferAccess(CallInst &Call, Op Opcode) {
  bool IsStore = Opcode == Op::BufferStore;
  auto [Pointer, IsSigned, Alignment] = getBufferPointer(
      Call, IsStore ? Call.getArgOperand(1)->getType() : Call.getType());
  if (Opcode == Op::BufferAtomic)
    return writeAtomic(Call, Pointer, IsSigned);

  Operands Words = {Pointer};
  if (IsStore)
    Words.push_back(get(Call.getArgOperand(1), IsSigned));
  Operands Access =
      getAccessOperands(IsStore, getResource(Call.getArgOperand(0)));
  if (Alignment) {
    if (Access.empty())
      Access.push_back(spv::MemoryAccessMask::MaskNone);
    Access.front().Value |=
        static_cast<uint32_t>(spv::MemoryAccessMask::Aligned);
    Access.insert(std::next(Access.begin()), Alignment->value());
  }
  Words.append(Access);
  if (IsStore)
    Out.Functions.add(spv::Op::OpStore, Words);
  else
    define(Call, spv::Op::OpLoad, Words, IsSigned);
}

void EntryWriter::writeCounterUpdate(CallInst &Call) {
  Value *Delta = Call.getArgOperand(1);
  Id Pointer =
      getResourcePointer(Call.getArgOperand(0), View::Counter,
                         Out.getType(Call.getType(), true), {Out.getUInt(0)});
  Id Old =
      emitAtomic(AtomicOp::Add, Pointer, spv::Scope::Device, Delta, nullptr,
                 /*IsSigned=*/true);
  if (cast<ConstantInt>(Delta)->isNegative())
    define(Call, spv::Op::OpIAdd, {Old, get(Delta, true)});
  else
    defineAs(Call, Old, /*IsSigned=*/true);
}

void EntryWriter::writeBufferSize(CallInst &Call) {
  Value *Handle = Call.getArgOperand(0);
  Operands Words = {getResourcePointer(Handle), 0};
  if (getResource(Handle).Contents)
    return define(Call, spv::Op::OpArrayLength, Words, /*IsSigned=*/false);
  Id Count = emit(spv::Op::OpArrayLength, Out.getType(Call.getType()), Words);
  define(Call, spv::Op::OpIMul, {Count, Out.getUInt(4)});
}
