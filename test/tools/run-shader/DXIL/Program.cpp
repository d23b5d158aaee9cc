//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads a container with LLVM's own readers and prepares it for running.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Program.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Verifier.h"
#include "llvm/Object/DXContainer.h"

using namespace llvm;
using namespace runshader;

unsigned runshader::countSlots(const Type *T) {
  const auto *Struct = dyn_cast<StructType>(T);
  if (!Struct)
    return 1;
  if (Struct->hasName() && Struct->getName() == "dx.types.Handle")
    return HandleSlotCount;
  return Struct->getNumElements();
}

static Error readModule(StringRef Container, Program &P) {
  auto File = object::DXContainer::create(MemoryBufferRef(Container, "shader"));
  if (!File)
    return File.takeError();
  const auto &Part = File->getDXIL();
  if (!Part)
    return createStringError("the container has no DXIL part");
  StringRef Bitcode(Part->second, Part->first.Bitcode.Size);
  // Today's LLVM refuses the alignment that DXIL's own layout gives to i8.
  ParserCallbacks Callbacks(
      [](StringRef, StringRef) { return "e-p:32:32-i1:32-i64:64"; });
  if (Error Err = parseBitcodeFile({Bitcode, "DXIL"}, P.Context, Callbacks)
                      .moveInto(P.Module))
    return Err;
  std::string Problems;
  raw_string_ostream Stream(Problems);
  bool BrokenDebugInfo = false;
  if (verifyModule(*P.Module, &Stream, &BrokenDebugInfo))
    return createStringError("broken module: " + Problems);
  return Error::success();
}

static unsigned getNumber(const Metadata *Operand) {
  return mdconst::extract<ConstantInt>(Operand)->getZExtValue();
}

/// Looks up \p Tag in a list of alternating tags and values.
static const Metadata *findTag(const Metadata *List, unsigned Tag) {
  const auto *Node = cast_or_null<MDNode>(List);
  for (unsigned I = 0; Node && I + 1 < Node->getNumOperands(); I += 2)
    if (getNumber(Node->getOperand(I)) == Tag)
      return Node->getOperand(I + 1);
  return nullptr;
}

static void readRanges(const MDNode &Lists, Program &P) {
  constexpr unsigned StrideTag = 1;
  for (auto [Class, List] : enumerate(Lists.operands())) {
    if (!List)
      continue;
    for (const MDOperand &Operand : cast<MDNode>(List)->operands()) {
      ArrayRef<MDOperand> Fields = cast<MDNode>(Operand)->operands();
      ResourceRange &Range = P.Ranges[{Class, getNumber(Fields[0])}];
      Range.Space = getNumber(Fields[3]);
      Range.First = getNumber(Fields[4]);
      Range.Count = getNumber(Fields[5]);
      if (Class > to_underlying(dxil::ResourceClass::UAV))
        continue;
      Range.Kind = static_cast<dxil::ResourceKind>(getNumber(Fields[6]));
      if (const Metadata *Stride = findTag(Fields.back(), StrideTag))
        Range.Stride = getNumber(Stride);
    }
  }
}

Expected<ResourceRanges> runshader::readResourceRanges(StringRef Container) {
  Program P;
  if (Error Err = readModule(Container, P))
    return std::move(Err);
  if (const NamedMDNode *Lists = P.Module->getNamedMetadata("dx.resources"))
    readRanges(*Lists->getOperand(0), P);
  return std::move(P.Ranges);
}

static Error readEntryPoint(Program &P) {
  constexpr unsigned FlagsTag = 0, NumThreadsTag = 4;
  constexpr unsigned WaveSizeTag = 11, WaveRangeTag = 23;
  constexpr unsigned NativeLowPrecisionFlag = 1 << 23;
  const NamedMDNode *Entries = P.Module->getNamedMetadata("dx.entryPoints");
  if (!Entries || Entries->getNumOperands() != 1)
    return createStringError("the module needs exactly one entry point");
  ArrayRef<MDOperand> Fields = Entries->getOperand(0)->operands();
  P.Entry = mdconst::extract_or_null<Function>(Fields[0]);
  const auto *Threads = cast_or_null<MDNode>(findTag(Fields[4], NumThreadsTag));
  if (!P.Entry || !Threads)
    return createStringError("only compute shaders can be run");
  for (auto [Size, Operand] : zip_equal(P.GroupSize, Threads->operands()))
    Size = getNumber(Operand);
  for (unsigned Tag : {WaveSizeTag, WaveRangeTag})
    if (const Metadata *Sizes = findTag(Fields[4], Tag))
      P.WaveSize = getNumber(cast<MDNode>(Sizes)->getOperand(0));
  if (const Metadata *Flags = findTag(Fields[4], FlagsTag))
    P.HasNative16BitTypes = getNumber(Flags) & NativeLowPrecisionFlag;
  if (Fields[3])
    readRanges(*cast<MDNode>(Fields[3]), P);
  return Error::success();
}

namespace {
/// Gives every value its slots and every variable its memory.
class Allocator {
public:
  explicit Allocator(Program &P) : P(P), Layout(P.Module->getDataLayout()) {}
  void assign(const Value *V);

private:
  uint64_t evaluate(const Value *V);
  uint64_t allocate(Type *T, bool Shared, const Constant *Initializer);
  void initialize(uint8_t *To, const Constant *C);

  Program &P;
  const DataLayout &Layout;
};
} // namespace

void Allocator::initialize(uint8_t *To, const Constant *C) {
  Type *T = C->getType();
  if (auto *Struct = dyn_cast<StructType>(T)) {
    for (auto [I, Offset] :
         enumerate(Layout.getStructLayout(Struct)->getMemberOffsets()))
      initialize(To + Offset, C->getAggregateElement(I));
  } else if (T->isArrayTy()) {
    uint64_t Stride = Layout.getTypeAllocSize(T->getArrayElementType());
    for (unsigned I = 0; I != T->getArrayNumElements(); ++I)
      initialize(To + (I * Stride), C->getAggregateElement(I));
  } else {
    storeBits(To, Layout.getTypeStoreSize(T), evaluate(C));
  }
}

uint64_t Allocator::allocate(Type *T, bool Shared,
                             const Constant *Initializer) {
  Bytes &Memory = Shared ? P.InitialShared : P.InitialPrivate;
  MemoryObject Object = {Shared, Memory.size(), Layout.getTypeAllocSize(T)};
  Memory.resize(Object.Offset + Object.Size, static_cast<uint8_t>(Garbage));
  if (Initializer)
    initialize(Memory.data() + Object.Offset, Initializer);
  P.Objects.push_back(Object);
  return (P.Objects.size() - 1) << 32;
}

/// The value that a scalar has before the shader starts.
uint64_t Allocator::evaluate(const Value *V) {
  constexpr unsigned GroupSharedSpace = 3;
  if (const auto *Integer = dyn_cast<ConstantInt>(V))
    return Integer->getZExtValue();
  if (const auto *Real = dyn_cast<ConstantFP>(V))
    return Real->getValue().bitcastToAPInt().getZExtValue();
  if (const auto *Local = dyn_cast<AllocaInst>(V))
    return allocate(Local->getAllocatedType(), false, nullptr);
  if (const auto *Global = dyn_cast<GlobalVariable>(V))
    return allocate(
        Global->getValueType(), Global->getAddressSpace() == GroupSharedSpace,
        Global->hasInitializer() ? Global->getInitializer() : nullptr);
  if (isa<ConstantExpr>(V) && V->getType()->isPointerTy()) {
    APInt Offset(32, 0);
    const Value *Base =
        V->stripAndAccumulateConstantOffsets(Layout, Offset, true);
    if (Base != V) {
      assign(Base);
      return P.InitialSlots[P.Slots[Base]] + Offset.getZExtValue();
    }
  }
  unsigned Width = V->getType()->getScalarSizeInBits();
  return Width ? Garbage & maskTrailingOnes<uint64_t>(Width) : Garbage;
}

void Allocator::assign(const Value *V) {
  if (P.Slots.contains(V))
    return;
  const auto *Aggregate = dyn_cast<Constant>(V);
  SmallVector<uint64_t> Values;
  for (unsigned I = 0, E = countSlots(V->getType()); I != E; ++I) {
    const Value *Element = Aggregate && V->getType()->isStructTy()
                               ? Aggregate->getAggregateElement(I)
                               : V;
    Values.push_back(Element ? evaluate(Element) : Garbage);
  }
  P.Slots[V] = P.InitialSlots.size();
  append_range(P.InitialSlots, Values);
}

/// Ranks the blocks of \p Within, or of the whole function if that is null.
static void rankBlocks(ArrayRef<BasicBlock *> Order, const LoopInfo &Loops,
                       const Loop *Within, Program &P) {
  auto NextRank = [&] { return P.BlockRank.size() + P.BackEdgeRank.size(); };
  for (BasicBlock *Block : Order) {
    const Loop *Innermost = Loops.getLoopFor(Block);
    if (Innermost == Within) {
      P.BlockRank.try_emplace(Block, NextRank());
    } else if (Loops.isLoopHeader(Block) &&
               Innermost->getParentLoop() == Within) {
      rankBlocks(Order, Loops, Innermost, P);
      P.BackEdgeRank.try_emplace(Block, NextRank());
    }
  }
}

Expected<std::unique_ptr<Program>> Program::load(StringRef Container) {
  auto P = std::make_unique<Program>();
  if (Error Err = readModule(Container, *P))
    return std::move(Err);
  if (Error Err = readEntryPoint(*P))
    return std::move(Err);

  Allocator Values(*P);
  for (const Instruction &I : instructions(*P->Entry)) {
    if (I.getType()->isVectorTy() || I.getType()->isArrayTy())
      return createStringError("DXIL has no vector or array values");
    Values.assign(&I);
    for (const Value *Operand : I.operands())
      Values.assign(Operand);
  }

  DominatorTree Dominators(*P->Entry);
  rankBlocks(to_vector(ReversePostOrderTraversal<Function *>(P->Entry)),
             LoopInfo(Dominators), nullptr, *P);
  return P;
}
