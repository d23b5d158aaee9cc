//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Executes the DXIL operations that make handles and that load, store, update
/// and measure resources. Out of bounds, a load gives zero and a write is lost.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Image.h"

using namespace llvm;
using namespace runshader;
using dxil::ResourceClass;
using dxil::ResourceKind;

static void setHandle(const Step &S, uint64_t Class, uint64_t Number,
                      const ResourceRange &Range) {
  if (Number < Range.First || Number - Range.First >= Range.Count)
    S.M.fail("the resource index is outside its range");
  uint64_t *Slots = S.slots(&S.I);
  Slots[HandleClass] = Class;
  Slots[HandleSpace] = Range.Space;
  Slots[HandleNumber] = Number;
  Slots[HandleKind] = to_underlying(Range.Kind);
  Slots[HandleStride] = Range.Stride;
}

static void createHandle(const Step &S) {
  const ResourceRanges &Ranges = S.M.Code.getUnit(S.I).Ranges;
  auto Found = Ranges.find({S.bits(0), S.bits(1)});
  if (Found == Ranges.end())
    return S.M.fail("no resource has this range ID");
  if (Found->second.Count == 1 && !isa<Constant>(S.operand(2)))
    S.M.fail("only a resource array can have a variable index");
  setHandle(S, S.bits(0), S.bits(2), Found->second);
}

static void createHandleFromBinding(const Step &S) {
  enum { First, Last, Space, Class };
  const uint64_t *Binding = S.slots(S.operand(0));
  for (const auto &[Key, Range] : S.M.Code.getUnit(S.I).Ranges)
    if (Key.first == Binding[Class] && Range.Space == Binding[Space] &&
        Range.First == Binding[First])
      return setHandle(S, Binding[Class], S.bits(1), Range);
  S.M.fail("no resource has this binding");
}

/// A load from the symbol of a resource has given the address that it read.
static void createHandleForLib(const Step &S) {
  const std::vector<MemoryObject> &Objects = S.M.Code.Objects;
  uint64_t Address = S.bits(0);
  if (Hi_32(Address) >= Objects.size() || !Objects[Hi_32(Address)].Resources)
    return S.M.fail("the value was not loaded from a resource");
  const auto &[Key, Range] = *Objects[Hi_32(Address)].Resources;
  size_t Size = std::max<size_t>(getSize(S.operand(0)->getType()), 1);
  setHandle(S, Key.first, Range.First + (Lo_32(Address) / Size), Range);
}

static void annotateHandle(const Step &S) {
  constexpr uint64_t UAVBit = 1 << 12;
  const uint64_t *Properties = S.slots(S.operand(1));
  auto Kind = static_cast<ResourceKind>(Properties[0] & 0xff);
  ResourceClass Class =
      Properties[0] & UAVBit ? ResourceClass::UAV : ResourceClass::SRV;
  if (Kind == ResourceKind::CBuffer)
    Class = ResourceClass::CBuffer;
  if (Kind == ResourceKind::Sampler)
    Class = ResourceClass::Sampler;
  S.copy(S.operand(0));
  uint64_t *Slots = S.slots(&S.I);
  Slots[HandleClass] = to_underlying(Class);
  Slots[HandleKind] = to_underlying(Kind);
  Slots[HandleStride] = Properties[1];
}

static bool isTyped(const Step &S) {
  return Handle(S, 0).Kind <= ResourceKind::TypedBuffer;
}

static uint8_t *locateBytes(const Step &S, uint64_t Offset, unsigned Size) {
  Bytes &Buffer = S.M.Resources.buffer(Handle(S, 0).At);
  return Offset + Size <= Buffer.size() ? &Buffer[Offset] : nullptr;
}

/// The byte offset that two operands from \p First on name in a buffer.
static uint64_t getOffset(const Step &S, unsigned First) {
  Handle H(S, 0);
  if (H.Kind == ResourceKind::StructuredBuffer)
    return (S.bits(First) * H.Stride) + S.bits(First + 1);
  return H.Kind == ResourceKind::TBuffer ? S.bits(First) * 16 : S.bits(First);
}

/// The bytes that a scalar takes in a buffer. Minimum precision takes 32 bits.
static unsigned getStoredSize(const Step &S, const Type *T) {
  unsigned Size = T->getScalarSizeInBits() / 8;
  return S.M.Code.getUnit(S.I).HasNative16BitTypes ? Size : std::max(Size, 4U);
}

/// Loads the fields in \p Mask of the result, one after another.
static void loadFields(const Step &S, uint64_t Offset, unsigned Count,
                       unsigned Mask = ~0U) {
  unsigned Size = getStoredSize(S, S.resultType());
  for (unsigned I = 0; I != Count; ++I, Offset += Size) {
    const uint8_t *From = locateBytes(S, Offset, Size);
    uint64_t Bits = From ? loadBits(From, Size) : 0;
    if (S.resultType()->isHalfTy() && Size == 4)
      Bits = encodeReal(decodeReal(Bits, 32), 16);
    S.set(Mask >> I & 1 ? Bits : Garbage, I);
  }
}

static void loadBuffer(const Step &S, unsigned Mask) {
  loadFields(S, getOffset(S, 1), 4, Mask);
  S.set(1, StatusField);
}

static void storeBuffer(const Step &S) {
  constexpr unsigned FirstValue = 3, Mask = 7;
  const Type *T = S.operand(FirstValue)->getType();
  unsigned Size = getStoredSize(S, T);
  uint64_t Offset = getOffset(S, 1);
  for (unsigned I = 0; I != 4; ++I, Offset += Size)
    if (uint8_t *To = locateBytes(S, Offset, Size); To && S.bits(Mask) >> I & 1)
      storeBits(To, Size,
                T->isHalfTy() && Size == 4
                    ? encodeReal(S.real(FirstValue + I), 32)
                    : S.bits(FirstValue + I));
}

static TexelAddress getAddress(const Step &S, const Image &In, unsigned First) {
  TexelAddress At;
  for (unsigned Axis = 0; Axis != In.Axes; ++Axis)
    At.Position[Axis] = S.sint(First + Axis);
  if (In.IsArray)
    At.Layer = S.sint(First + In.Axes);
  return At;
}

static void loadTexel(Op Code, const Step &S, const Image &From) {
  if (Code == Op::BufferLoad)
    return From.setResult(S, From.load(getAddress(S, From, 1)));
  constexpr unsigned Level = 1, FirstOffset = 5;
  TexelAddress At = getAddress(S, From, 2);
  if (S.has(Level))
    (From.IsMultisampled ? At.Sample : At.Mip) = S.sint(Level);
  for (unsigned Axis = 0; Axis != From.Axes; ++Axis)
    if (S.has(FirstOffset + Axis))
      At.Position[Axis] += S.sint(FirstOffset + Axis);
  From.setResult(S, From.load(At));
}

static void storeTexel(Op Code, const Step &S, const Image &To) {
  TexelAddress At = getAddress(S, To, 1);
  if (Code == Op::TextureStoreSample)
    At.Sample = S.sint(9);
  To.store(At, To.getOperands(S, Code == Op::BufferStore ? 3 : 4));
}

static void updateAtomically(Op Code, const Step &S) {
  using Atomic = AtomicRMWInst;
  constexpr Atomic::BinOp Kinds[] = {Atomic::Add,  Atomic::And,  Atomic::Or,
                                     Atomic::Xor,  Atomic::Min,  Atomic::Max,
                                     Atomic::UMin, Atomic::UMax, Atomic::Xchg};
  constexpr unsigned Comparand = 4, NewValue = 5;
  unsigned First = Code == Op::AtomicBinOp ? 2 : 1;
  unsigned Width = S.width(NewValue), Size = Width / 8;
  uint8_t *To = nullptr;
  if (!isTyped(S))
    To = locateBytes(S, getOffset(S, First), Size);
  else if (std::optional<Image> In = Image::open(S))
    To = In->locate(getAddress(S, *In, First));
  if (!To)
    return S.set(Garbage);

  uint64_t Old = loadBits(To, Size);
  S.set(Old);
  if (Code == Op::AtomicBinOp)
    storeBits(To, Size,
              combine(Kinds[S.bits(1) % std::size(Kinds)], Old,
                      S.bits(NewValue), Width));
  else if (Old == S.bits(Comparand))
    storeBits(To, Size, S.bits(NewValue));
}

static void updateCounter(const Step &S) {
  Register At = Handle(S, 0).At;
  At.Counter = true;
  uint8_t *Counter = S.M.Resources.buffer(At).data();
  uint64_t Old = loadBits(Counter, 4), New = Old + S.sint(1);
  storeBits(Counter, 4, New);
  S.set(S.sint(1) > 0 ? Old : New);
}

static void measureBuffer(const Step &S) {
  Handle H(S, 0);
  size_t Size = S.M.Resources.buffer(H.At).size();
  S.set(H.Kind == ResourceKind::StructuredBuffer ? Size / H.Stride : Size);
}

static void measureImage(const Step &S, const Image &Of) {
  const TextureShape &Shape = Of.Shape;
  uint64_t Mip = S.has(1) ? S.bits(1) : 0;
  for (unsigned Axis = 0; Axis != Of.Axes; ++Axis)
    S.set(Mip < Shape.Mips ? Shape.extent(Axis, Mip) : 0, Axis);
  if (Of.IsArray)
    S.set(Shape.Layers / (Of.IsCube ? 6 : 1), Of.Axes);
  S.set(Of.IsMultisampled ? Shape.Samples : Shape.Mips, 3);
}

/// Direct3D's standard patterns, in sixteenths of a pixel from its centre.
static void getSamplePosition(const Step &S, const Image &Of) {
  // The pattern for N samples starts at row N - 1.
  constexpr int Patterns[][2] = {
      {0, 0},  {4, 4}, {-4, -4}, {-2, -6}, {6, -2},  {-6, 2}, {2, 6}, {1, -3},
      {-1, 3}, {5, 1}, {-3, -5}, {-5, 5},  {-7, -1}, {3, 7},  {7, -7}};
  uint64_t Row = Of.Shape.Samples - 1 + S.bits(1);
  if (S.bits(1) >= Of.Shape.Samples || Row >= std::size(Patterns))
    Row = 0;
  for (auto [Axis, Sixteenths] : enumerate(Patterns[Row]))
    S.setReal(Sixteenths / 16.0, Axis);
}

static bool executeTypedOp(Op Code, const Step &S) {
  if (!is_contained({Op::BufferLoad, Op::TextureLoad, Op::BufferStore,
                     Op::TextureStore, Op::TextureStoreSample,
                     Op::GetDimensions, Op::GetSamplePosition},
                    Code) ||
      !isTyped(S))
    return false;
  std::optional<Image> Opened = Image::open(S);
  if (!Opened)
    return true;
  if (Code == Op::BufferLoad || Code == Op::TextureLoad)
    loadTexel(Code, S, *Opened);
  else if (Code == Op::GetDimensions)
    measureImage(S, *Opened);
  else if (Code == Op::GetSamplePosition)
    getSamplePosition(S, *Opened);
  else
    storeTexel(Code, S, *Opened);
  return true;
}

bool runshader::executeResourceOp(Op Code, const Step &S) {
  if (executeTypedOp(Code, S))
    return true;
  constexpr ResourceRange Heap = {0, 0, UINT32_MAX};
  // clang-format off
  switch (Code) {
  case Op::CreateHandle:            createHandle(S); break;
  case Op::CreateHandleFromBinding: createHandleFromBinding(S); break;
  case Op::CreateHandleFromHeap:    setHandle(S, 0, S.bits(0), Heap); break;
  case Op::CreateHandleForLib:      createHandleForLib(S); break;
  case Op::AnnotateHandle:          annotateHandle(S); break;
  case Op::CBufferLoad:             loadFields(S, S.bits(1), 1); break;
  case Op::CBufferLoadLegacy:
    loadFields(S, S.bits(1) * 16, countSlots(S.I.getType()));
    break;
  case Op::BufferLoad:              loadBuffer(S, ~0U); break;
  case Op::RawBufferLoad:           loadBuffer(S, S.bits(3)); break;
  case Op::BufferStore:
  case Op::RawBufferStore:          storeBuffer(S); break;
  case Op::AtomicBinOp:
  case Op::AtomicCompareExchange:   updateAtomically(Code, S); break;
  case Op::BufferUpdateCounter:     updateCounter(S); break;
  case Op::CheckAccessFullyMapped:  S.set(S.bits(0) == 1); break;
  case Op::GetDimensions:           measureBuffer(S); break;
  default: return false;
  }
  // clang-format on
  return true;
}
