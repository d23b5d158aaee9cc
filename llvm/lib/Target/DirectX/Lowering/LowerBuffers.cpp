//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes accesses to constant, texture, structured and byte-address buffers,
/// which walk a path through the buffer's type. Leaves DXIL's, which have an
/// offset and move up to four adjacent scalars or one 16-byte row.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "Passes.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include <numeric>

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxil::ResourceKind;

static constexpr unsigned RowBytes = 16;

namespace {
/// An index that is known only at run time.
struct Step {
  Value *Index;
  unsigned Stride;
  unsigned Count;
};

/// Where the scalars of a value lie in a buffer.
struct Location {
  /// The element of a structured buffer.
  Value *Element = nullptr;
  SmallVector<Step, 2> Steps;
  unsigned Offset = 0;
  /// From Offset to each scalar, row by row.
  SmallVector<unsigned, 4> Parts;
  bool IsSigned = false;
};

/// The indices of up to four scalars that are adjacent in a buffer.
using Run = SmallVector<unsigned, 4>;
} // namespace

static void advance(Lowering &L, Location &At, const Step &S) {
  auto *Fixed = dyn_cast<ConstantInt>(S.Index);
  if (!Fixed)
    At.Steps.push_back(S);
  else if (Fixed->getZExtValue() < S.Count)
    At.Offset += Fixed->getZExtValue() * S.Stride;
  else
    L.fail("index " + Twine(Fixed->getSExtValue()) + " is out of bounds in '" +
           L.resource().Name + "'");
}

/// Follows the rest of the path, from operand \p Arg, into a leaf.
static void enterLeaf(Lowering &L, Location &At, const BufferType &Leaf,
                      unsigned Arg) {
  unsigned Size = getByteSize(Leaf.Scalar);
  At.IsSigned = Leaf.Scalar == ScalarKind::I32;
  bool IsMatrix = Leaf.Shape == BufferType::Kind::Matrix;
  bool ByColumns = IsMatrix && !Leaf.RowMajor;
  Step Rows = {nullptr, ByColumns ? Size : Leaf.Stride, Leaf.Rows};
  Step Columns = {nullptr, ByColumns ? Leaf.Stride : Size, Leaf.Columns};
  for (Step *S : {&Rows, &Columns}) {
    if (Arg == L.Call.arg_size() || (S == &Rows && !IsMatrix))
      continue;
    S->Index = L.arg(Arg++);
    advance(L, At, *S);
    S->Count = 1;
  }
  for (unsigned Row : seq(Rows.Count))
    for (unsigned Column : seq(Columns.Count))
      At.Parts.push_back(Row * Rows.Stride + Column * Columns.Stride);
}

/// Follows the path that starts at operand \p Arg.
static Location followPath(Lowering &L, unsigned Arg) {
  Location At;
  const BufferType *Ty = &*L.resource().Contents;
  if (L.resource().Kind == ResourceKind::StructuredBuffer) {
    At.Element = L.arg(Arg++);
    Ty = &Ty->Members.front();
  }
  for (; !Ty->Members.empty(); ++Arg) {
    if (Ty->Shape == BufferType::Kind::Array) {
      advance(L, At, {L.arg(Arg), Ty->Stride, Ty->Count});
      Ty = &Ty->Members.front();
    } else {
      Ty = &Ty->Members[L.constant(Arg)];
      At.Offset += Ty->Offset;
    }
  }
  enterLeaf(L, At, *Ty, Arg);
  return At;
}

/// The location of a \p Ty at the byte offset in operand \p Arg.
static Location locateBytes(Lowering &L, unsigned Arg, Type *Ty) {
  Location At;
  At.Steps.push_back({L.arg(Arg), 1, 0});
  for (unsigned I : seq(countScalars(Ty)))
    At.Parts.push_back(I * L.P.getStoredSize(getInnermostType(Ty)));
  return At;
}

/// Adds \p Steps to \p Offset, and counts in \p Unit bytes.
static Value *sum(Lowering &L, ArrayRef<Step> Steps, unsigned Offset,
                  unsigned Unit = 1) {
  Value *Total = nullptr;
  for (const Step &S : Steps) {
    unsigned Scale = S.Stride / Unit;
    Value *Term = S.Index;
    if (Scale != 1)
      Term = isPowerOf2_32(Scale) ? L.CreateShl(Term, Log2_32(Scale))
                                  : L.CreateMul(Term, L.getInt32(Scale));
    Total = Total ? L.CreateAdd(Total, Term) : Term;
  }
  Value *Fixed = L.getInt32(Offset / Unit);
  if (!Total)
    return Fixed;
  return Offset < Unit ? Total : L.CreateAdd(Total, Fixed);
}

/// The 32-bit type in which a buffer holds the min16 type \p Ty.
static Type *widen(Lowering &L, Type *Ty) {
  return Ty->isHalfTy() ? L.getFloatTy() : L.getInt32Ty();
}

static Value *convert(Lowering &L, Value *V, Type *To, bool IsSigned = false) {
  return To->isIntegerTy() ? L.CreateIntCast(V, To, IsSigned)
                           : L.CreateFPCast(V, To);
}

static Value *readTextureBuffer(Lowering &L, Value *Row, unsigned Byte,
                                Type *Ty) {
  if (L.P.isMinPrecision(Ty))
    return convert(L, readTextureBuffer(L, Row, Byte, widen(L, Ty)), Ty);
  Type *Word = L.getInt32Ty();
  Value *Load = L.call(DXOp::BufferLoad, Word, {L.handle(), Row, L.undef()},
                       getResourceResultType(Word));
  Value *V = L.CreateExtractValue(Load, Byte / 4);
  unsigned Bits = Ty->getScalarSizeInBits();
  if (Bits == 64)
    return L.fromWords({V, L.CreateExtractValue(Load, Byte / 4 + 1)}, Ty)[0];
  if (Byte % 4)
    V = L.CreateLShr(V, 16);
  return L.CreateBitCast(L.CreateTrunc(V, L.getIntNTy(Bits)), Ty);
}

/// Reads one scalar of a buffer that is made of rows. The last of \p Steps may
/// move within a row, which takes a choice among its scalars.
static Value *readFromRows(Lowering &L, ArrayRef<Step> Steps, unsigned Offset,
                           Type *Ty) {
  const Step *Within =
      find_if(Steps, [](const Step &S) { return S.Stride % RowBytes; });
  if (Within != Steps.end()) {
    SmallVector<Step, 2> Rest(Steps.begin(), Within);
    Rest.append(std::next(Within), Steps.end());
    Value *Chosen = readFromRows(L, Rest, Offset, Ty);
    for (unsigned I : seq(1u, Within->Count)) {
      Value *V = readFromRows(L, Rest, Offset + I * Within->Stride, Ty);
      Chosen = L.CreateSelect(L.CreateICmpEQ(Within->Index, L.getInt32(I)), V,
                              Chosen);
    }
    return Chosen;
  }

  Value *Row = sum(L, Steps, Offset, RowBytes);
  unsigned Byte = Offset % RowBytes;
  if (L.resource().Kind == ResourceKind::TBuffer)
    return readTextureBuffer(L, Row, Byte, Ty);
  unsigned Size = L.P.getStoredSize(Ty);
  Value *Load = L.call(DXOp::CBufferLoadLegacy, Ty, {L.handle(), Row},
                       getConstantRowType(Ty, Size));
  return L.CreateExtractValue(Load, Byte / Size);
}

static Value *loadConstants(Lowering &L) {
  auto *Handle = cast<CallInst>(L.Call.getArgOperand(0));
  L.P.UsedMembers.insert({getConstantArg(*Handle, 0), L.constant(1)});
  Location At = followPath(L, 1);
  Type *Ty = getInnermostType(L.valueType());
  return L.result(map_to_vector(At.Parts, [&](unsigned Part) {
    return readFromRows(L, At.Steps, At.Offset + Part, Ty);
  }));
}

static SmallVector<Run> findRuns(ArrayRef<unsigned> Parts, unsigned Size) {
  SmallVector<unsigned, 16> Order(Parts.size());
  std::iota(Order.begin(), Order.end(), 0);
  sort(Order, [&](unsigned A, unsigned B) { return Parts[A] < Parts[B]; });
  SmallVector<Run> Runs;
  for (unsigned I : Order) {
    if (Runs.empty() || Runs.back().size() == 4 ||
        Parts[Runs.back().back()] + Size != Parts[I])
      Runs.emplace_back();
    Runs.back().push_back(I);
  }
  return Runs;
}

/// Before shader model 6.3, buffers move 64-bit values as pairs of words.
static bool movesWords(Lowering &L, Type *Ty) {
  return Ty->getScalarSizeInBits() == 64 && L.P.getModel() < 3;
}

static void splitIntoWords(Location &At) {
  for (unsigned Part : std::exchange(At.Parts, {}))
    At.Parts.append({Part, Part + 4});
}

static Scalars getCoordinates(Lowering &L, const Location &At, unsigned Part) {
  Value *Bytes = sum(L, At.Steps, At.Offset + At.Parts[Part]);
  if (At.Element)
    return {At.Element, Bytes};
  return {Bytes, L.undef()};
}

static bool hasRawOps(Lowering &L) {
  return L.P.getModel() >= getInfo(DXOp::RawBufferLoad).Model;
}

static Value *getMask(Lowering &L, const Run &R) {
  return L.getInt8(maskTrailingOnes<uint8_t>(R.size()));
}

/// A byte address need only be a multiple of 4.
static Value *getAlignment(Lowering &L, Type *Ty) {
  unsigned Size = L.P.getStoredSize(Ty);
  bool IsRaw = L.resource().Kind == ResourceKind::RawBuffer;
  return L.getInt32(IsRaw ? std::min(Size, 4U) : Size);
}

/// The type in which an operation moves \p Ty. The raw operations would take a
/// 16-bit type for one that has 16 bits in memory.
static Type *getMovedType(Lowering &L, Type *Ty) {
  if (movesWords(L, Ty))
    return L.getInt32Ty();
  return hasRawOps(L) && L.P.isMinPrecision(Ty) ? widen(L, Ty) : Ty;
}

static Value *load(Lowering &L, Location At) {
  Type *Wanted = getInnermostType(L.valueType());
  Type *Ty = getMovedType(L, Wanted);
  if (movesWords(L, Wanted))
    splitIntoWords(At);

  Scalars Values(At.Parts.size()), Loads;
  for (const Run &R : findRuns(At.Parts, L.P.getStoredSize(Ty))) {
    SmallVector<Value *> Args = {L.handle()};
    Args.append(getCoordinates(L, At, R.front()));
    if (hasRawOps(L))
      Args.append({getMask(L, R), getAlignment(L, Ty)});
    Loads.push_back(
        L.call(hasRawOps(L) ? DXOp::RawBufferLoad : DXOp::BufferLoad, Ty, Args,
               getResourceResultType(Ty)));
    for (auto [Field, Part] : enumerate(R))
      Values[Part] = L.CreateExtractValue(Loads.back(), Field);
  }
  if (movesWords(L, Wanted))
    Values = L.fromWords(Values, Wanted);
  for (Value *&V : Values)
    V = convert(L, V, Wanted);
  return L.result(Values, Loads);
}

static Value *store(Lowering &L, Location At) {
  Scalars Values = L.scalars(1);
  if (movesWords(L, Values.front()->getType())) {
    Values = L.toWords(Values);
    splitIntoWords(At);
  }
  Type *Ty = getMovedType(L, Values.front()->getType());
  for (const Run &R : findRuns(At.Parts, L.P.getStoredSize(Ty))) {
    SmallVector<Value *, 9> Args = {L.handle()};
    Args.append(getCoordinates(L, At, R.front()));
    for (unsigned Part : R)
      Args.push_back(convert(L, Values[Part], Ty, At.IsSigned));
    Args.append(4 - R.size(), UndefValue::get(Ty));
    Args.push_back(getMask(L, R));
    if (hasRawOps(L))
      Args.push_back(getAlignment(L, Ty));
    L.call(hasRawOps(L) ? DXOp::RawBufferStore : DXOp::BufferStore, Ty, Args,
           L.getVoidTy());
  }
  return nullptr;
}

static Value *lowerAccess(Lowering &L) {
  switch (L.Opcode) {
  case Op::BufferLoad:
    if (L.resource().Kind != ResourceKind::StructuredBuffer)
      return loadConstants(L);
    return load(L, followPath(L, 1));
  case Op::RawLoad:
    return load(L, locateBytes(L, 1, L.valueType()));
  case Op::BufferStore:
    return store(L, followPath(L, 2));
  case Op::RawStore:
    return store(L, locateBytes(L, 2, L.arg(1)->getType()));
  case Op::BufferAtomic:
    return L.atomic(getCoordinates(L, followPath(L, 4), 0));
  default:
    return L.atomic({L.arg(4)});
  }
}

static Value *lowerUpdateCounter(Lowering &L) {
  return L.call(DXOp::BufferUpdateCounter, nullptr,
                {L.handle(), L.getInt8(L.constant(1))}, L.getInt32Ty());
}

static Handler selectHandler(Op Opcode) {
  switch (Opcode) {
  case Op::BufferLoad:
  case Op::BufferStore:
  case Op::BufferAtomic:
  case Op::RawLoad:
  case Op::RawStore:
  case Op::RawAtomic:
    return lowerAccess;
  case Op::UpdateCounter:
    return lowerUpdateCounter;
  default:
    return nullptr;
  }
}

void directx::lowerBuffers(Program &P) { lowerOps(P, selectHandler); }
