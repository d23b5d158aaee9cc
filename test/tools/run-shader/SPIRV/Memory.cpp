//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lifts variables, and the loads, stores and atomics through pointers. A
/// buffer has the layout that its decorations give; other memory has no
/// padding.
///
//===----------------------------------------------------------------------===//

#include "SPIRV/Lifter.h"

using namespace llvm;
using namespace runshader;
using dxil::ResourceKind;

/// Unless a test binds it, word i of this buffer holds i, as on lavapipe.
constexpr Register PushConstantRegister = {'b', 0, 10};

static ResourceKind getResourceKind(const Binary &Source, Id Type) {
  const SPIRVInstruction &T = Source[Type];
  if (T.Code == spv::OpTypeSampledImage)
    return getResourceKind(Source, T[0]);
  if (T.Code != spv::OpTypeImage)
    return ResourceKind::RawBuffer;
  bool IsArray = T[3], IsMultisampled = T[4];
  switch (T[1]) {
  case spv::DimBuffer:
    return ResourceKind::TypedBuffer;
  case spv::Dim1D:
    return IsArray ? ResourceKind::Texture1DArray : ResourceKind::Texture1D;
  case spv::Dim3D:
    return ResourceKind::Texture3D;
  case spv::DimCube:
    return IsArray ? ResourceKind::TextureCubeArray : ResourceKind::TextureCube;
  default:
    if (IsMultisampled)
      return IsArray ? ResourceKind::Texture2DMSArray
                     : ResourceKind::Texture2DMS;
    return IsArray ? ResourceKind::Texture2DArray : ResourceKind::Texture2D;
  }
}

static Value *createHandle(Lifter &L, const Referent &Of, Register At) {
  unsigned Class = StringRef("tubs").find(At.Class);
  if (At.Counter)
    Class |= CounterClassBit;
  L.Result.Ranges[{Class, Of.Variable}] = {At.Space, At.Number, UINT32_MAX,
                                           getResourceKind(L.Source, Of.Type)};
  LLVMContext &Context = L.B.getContext();
  Type *Handle = StructType::getTypeByName(Context, HandleTypeName);
  if (!Handle)
    Handle = StructType::create(HandleTypeName, L.B.getPtrTy());
  return L.call(Op::CreateHandle, Handle,
                {L.B.getInt32(Class), L.B.getInt32(Of.Variable),
                 L.B.CreateAdd(Of.Offset, L.B.getInt32(At.Number))});
}

static Register getRegister(Lifter &L, Id Variable) {
  uint32_t Class = L.Source[Variable][0];
  if (Class == spv::StorageClassPushConstant)
    return PushConstantRegister;
  if (Class == spv::StorageClassShaderRecordBufferKHR)
    return RecordRegister;
  Register At = L.Registers.lookup(Variable);
  if (L.Source.getName(Variable).ends_with("DescriptorHeap"))
    At.Number = At.Space = 0;
  return At;
}

/// Once the indices have picked a block among descriptors, it is a buffer.
static Referent enterBuffer(Lifter &L, Referent At) {
  if (At.In != Referent::Descriptors ||
      L.Source[At.Type].Code != spv::OpTypeStruct)
    return At;
  return {Referent::Buffer, At.Variable, At.Type,
          createHandle(L, At, getRegister(L, At.Variable)), L.B.getInt32(0)};
}

/// Steps to the element at \p Index, which is a constant in a struct.
static Referent descend(Lifter &L, Referent At, Value *Index) {
  const Binary &Source = L.Source;
  At = enterBuffer(L, At);
  Id Outer = At.Type;
  spv::Op Shape = Source[Outer].Code;
  if (Shape == spv::OpTypeStruct) {
    unsigned Member = cast<ConstantInt>(Index)->getZExtValue();
    At.Type = Source.getElement(Outer, Member);
    unsigned Offset = Source.getPackedSize(Outer, Member);
    if (At.In == Referent::Buffer) {
      auto Get = [&](spv::Decoration Kind) {
        return Source.getDecoration(Outer, Kind, Member);
      };
      Offset = Get(spv::DecorationOffset).value_or(0);
      At.ColumnStride = At.ComponentStride = 0;
      if (std::optional<uint32_t> Stride = Get(spv::DecorationMatrixStride)) {
        At.ColumnStride = *Stride;
        At.ComponentStride =
            L.getScalarType(At.Type)->getScalarSizeInBits() / 8;
      }
      if (Get(spv::DecorationRowMajor))
        std::swap(At.ColumnStride, At.ComponentStride);
    }
    At.Offset = L.B.CreateAdd(At.Offset, L.B.getInt32(Offset));
    return At;
  }
  At.Type = Source.getElement(Outer, 0);
  unsigned Stride = Source.getPackedSize(At.Type);
  // Vulkan's arrays of descriptors have one dimension.
  if (At.In == Referent::Descriptors)
    Stride = 1;
  if (At.In == Referent::Buffer) {
    if (Shape == spv::OpTypeMatrix)
      Stride = At.ColumnStride;
    else if (Shape == spv::OpTypeVector && At.ComponentStride)
      Stride = At.ComponentStride;
    else
      Stride = Source.getDecoration(Outer, spv::DecorationArrayStride)
                   .value_or(Stride);
  }
  At.Offset = L.B.CreateAdd(
      At.Offset, L.B.CreateMul(L.B.CreateSExtOrTrunc(Index, L.B.getInt32Ty()),
                               L.B.getInt32(Stride)));
  return At;
}

static void forEachScalar(Lifter &L, const Referent &At,
                          function_ref<void(const Referent &)> Visit) {
  if (!L.Source.isComposite(At.Type))
    return Visit(At);
  for (unsigned I = 0, E = L.Source.countElements(At.Type); I != E; ++I)
    forEachScalar(L, descend(L, At, L.B.getInt32(I)), Visit);
}

Value *runshader::getAddress(Lifter &L, const Referent &At) {
  return L.B.CreatePtrAdd(At.Base, At.Offset);
}

static void storeOutput(Lifter &L, const Referent &To, Value *Scalar) {
  auto [Code, Element] = L.Outputs.at(To.Variable);
  Id Array = L.Source[L.Source[To.Variable].Type][1];
  Value *Stride = L.B.getInt32(L.Source.getPackedSize(Array, 1));
  Value *Row = L.B.CreateUDiv(L.B.CreateURem(To.Offset, Stride),
                              L.B.getInt32(L.Source.getPackedSize(To.Type)));
  L.call(Code, L.B.getVoidTy(),
         {L.B.getInt32(Element), Row, L.B.getInt32(0), Scalar,
          L.B.CreateUDiv(To.Offset, Stride)});
}

static void store(Lifter &L, const Referent &Whole, ArrayRef<Value *> Values) {
  forEachScalar(L, Whole, [&](const Referent &To) {
    Value *Scalar = Values.consume_front(), *None = L.undefined();
    if (To.In == Referent::Output)
      storeOutput(L, To, Scalar);
    else if (To.In == Referent::Buffer)
      L.call(Op::RawBufferStore, L.B.getVoidTy(),
             {To.Base, To.Offset, None, Scalar, None, None, None,
              L.B.getInt32(1)});
    else
      L.B.CreateStore(Scalar, getAddress(L, To));
  });
}

static Scalars load(Lifter &L, const Referent &Whole) {
  if (Whole.In == Referent::Input) {
    // RayTmaxKHR changes while a shader runs, so each load asks again.
    Referent Input = L.getReferent(Whole.Variable);
    store(L, Input, readBuiltIn(L, Input.Variable, Input.Type));
  }
  Scalars Values;
  forEachScalar(L, Whole, [&](const Referent &From) {
    if (From.In == Referent::Descriptors) {
      Register At = getRegister(L, From.Variable);
      Values.push_back(createHandle(L, From, At));
      At.Class = 's';
      if (L.Source[From.Type].Code == spv::OpTypeSampledImage)
        Values.push_back(createHandle(L, From, At));
    } else if (From.In == Referent::Buffer) {
      Values.append(L.callForFields(
          Op::RawBufferLoad, L.getScalarType(From.Type), 1,
          {From.Base, From.Offset, L.undefined(), L.B.getInt32(1)}));
    } else if (From.In == Referent::Output) {
      L.fail("a mesh shader must not read its outputs");
    } else {
      Values.push_back(
          L.B.CreateLoad(L.getScalarType(From.Type), getAddress(L, From)));
    }
  });
  return Values;
}

void runshader::declareVariable(Lifter &L, const SPIRVInstruction &I,
                                bool IsListed) {
  Referent At = {Referent::Memory, I.Result, L.Source[I.Type][1], nullptr,
                 L.B.getInt32(0)};
  const Function &Body = *L.Entry.Body;
  Type *Storage =
      ArrayType::get(L.B.getInt8Ty(), L.Source.getPackedSize(At.Type));
  auto AllocateShared = [&] {
    return new GlobalVariable(
        *L.Result.Module, Storage, false, GlobalValue::InternalLinkage, nullptr,
        "", nullptr, GlobalValue::NotThreadLocal, GroupSharedSpace);
  };
  switch (I[0]) {
  case spv::StorageClassUniformConstant:
  case spv::StorageClassUniform:
  case spv::StorageClassStorageBuffer:
  case spv::StorageClassPushConstant:
  case spv::StorageClassShaderRecordBufferKHR:
    At.In = Referent::Descriptors;
    break;
  case spv::StorageClassOutput:
    At.In = Referent::Output;
    if (IsListed)
      declareMeshOutput(L, I.Result, At.Type);
    break;
  case spv::StorageClassWorkgroup:
    At.Base = AllocateShared();
    break;
  case spv::StorageClassTaskPayloadWorkgroupEXT:
    if (L.Entry.Kind == ShaderKind::Amplification) {
      At.Base = AllocateShared();
      break;
    }
    [[fallthrough]];
  case spv::StorageClassIncomingRayPayloadKHR:
  case spv::StorageClassIncomingCallableDataKHR:
    At.Base = Body.getArg(PayloadObject);
    break;
  case spv::StorageClassHitAttributeKHR:
    At.Base = Body.getArg(AttributesObject);
    if (IsListed && L.Entry.Kind == ShaderKind::Intersection)
      At.Base = L.Attributes = L.B.CreateAlloca(Storage);
    break;
  case spv::StorageClassInput:
    At.In = Referent::Input;
    [[fallthrough]];
  default:
    At.Base = L.B.CreateAlloca(Storage);
  }
  L.Referents[I.Result] = At;
  if (I.Operands.size() > 1 && At.In == Referent::Memory)
    store(L, At, L.get(I[1]));
}

static bool liftAtomic(Lifter &L, const SPIRVInstruction &I) {
  // In the order of their numbers in DXIL.
  constexpr std::pair<spv::Op, AtomicRMWInst::BinOp> Kinds[] = {
      {spv::OpAtomicIAdd, AtomicRMWInst::Add},
      {spv::OpAtomicAnd, AtomicRMWInst::And},
      {spv::OpAtomicOr, AtomicRMWInst::Or},
      {spv::OpAtomicXor, AtomicRMWInst::Xor},
      {spv::OpAtomicSMin, AtomicRMWInst::Min},
      {spv::OpAtomicSMax, AtomicRMWInst::Max},
      {spv::OpAtomicUMin, AtomicRMWInst::UMin},
      {spv::OpAtomicUMax, AtomicRMWInst::UMax},
      {spv::OpAtomicExchange, AtomicRMWInst::Xchg}};
  const auto *Kind =
      find_if(Kinds, [&](const auto &Row) { return Row.first == I.Code; });
  bool Compares = I.Code == spv::OpAtomicCompareExchange;
  if (Kind == std::end(Kinds) && !Compares)
    return false;
  Referent At = L.getReferent(I[0]);
  Value *New = L.getScalar(I[Compares ? 4 : 3]), *Old = nullptr;
  Value *Comparand = Compares ? L.getScalar(I[5]) : nullptr;
  constexpr AtomicOrdering Order = AtomicOrdering::Monotonic;
  if (At.In != Referent::Memory) {
    Scalars Arguments =
        At.In == Referent::Texel ? At.Coordinates : Scalars{At.Offset};
    Arguments.resize(3, L.undefined());
    if (Compares)
      Arguments.push_back(Comparand);
    else
      Arguments.insert(Arguments.begin(), L.B.getInt32(Kind - Kinds));
    Arguments.insert(Arguments.begin(), At.Base);
    Arguments.push_back(New);
    Old = L.call(Compares ? Op::AtomicCompareExchange : Op::AtomicBinOp,
                 New->getType(), Arguments);
  } else if (Compares) {
    Old = L.B.CreateExtractValue(
        L.B.CreateAtomicCmpXchg(getAddress(L, At), Comparand, New, Align(1),
                                Order, Order),
        0);
  } else {
    Old = L.B.CreateAtomicRMW(Kind->second, getAddress(L, At), New, Align(1),
                              Order);
  }
  L.Values[I.Result] = {Old};
  return true;
}

static Value *measureArray(Lifter &L, const SPIRVInstruction &I) {
  Referent Array = descend(L, L.getReferent(I[0]), L.B.getInt32(I[1]));
  Value *Size = L.callForFields(Op::GetDimensions, L.B.getInt32Ty(), 1,
                                {Array.Base, L.undefined()})[0];
  return L.B.CreateUDiv(L.B.CreateSub(Size, Array.Offset),
                        L.B.getInt32(*L.Source.getDecoration(
                            Array.Type, spv::DecorationArrayStride)));
}

bool runshader::liftMemoryAccess(Lifter &L, const SPIRVInstruction &I) {
  switch (I.Code) {
  case spv::OpVariable:
    declareVariable(L, I, false);
    return true;
  case spv::OpAccessChain:
  case spv::OpInBoundsAccessChain: {
    Referent At = L.getReferent(I[0]);
    for (Id Index : I.Operands.drop_front())
      At = descend(L, At, L.getScalar(Index));
    L.Referents[I.Result] = At;
    return true;
  }
  case spv::OpImageTexelPointer: {
    Referent At = {Referent::Texel};
    At.Base = load(L, L.getReferent(I[0]))[0];
    At.Coordinates = L.get(I[1]);
    L.Referents[I.Result] = At;
    return true;
  }
  case spv::OpLoad:
    L.Values[I.Result] = load(L, L.getReferent(I[0]));
    return true;
  case spv::OpStore:
    store(L, L.getReferent(I[0]), L.get(I[1]));
    return true;
  case spv::OpCopyMemory:
    store(L, L.getReferent(I[0]), load(L, L.getReferent(I[1])));
    return true;
  case spv::OpArrayLength:
    L.Values[I.Result] = {measureArray(L, I)};
    return true;
  default:
    return liftAtomic(L, I);
  }
}
