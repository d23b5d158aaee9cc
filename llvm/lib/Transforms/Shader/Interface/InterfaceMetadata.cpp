//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Stores an Interface as metadata. A struct is a tuple of keys and values
/// with its defaults left out, a list is a tuple, and an enum is its name:
///
///   !shader.interface = !{!0}
///   !0 = !{!"Entries", !{!{!"Name", !"main", !"Stage", !"pixel"}}}
///
//===----------------------------------------------------------------------===//

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Metadata.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Transforms/Shader/Interface.h"

using namespace llvm;
using namespace llvm::shader;

static constexpr StringLiteral MetadataName = "shader.interface";

namespace {

/// Describes a type: an enum by its names in order, a struct by its fields.
template <typename T> struct Schema;

#define ENUM(Type, Spellings)                                                  \
  template <> struct Schema<Type> {                                            \
    static constexpr StringLiteral Names = Spellings;                          \
  };
ENUM(ScalarKind, "Bool I16 U16 I32 U32 I64 U64 F16 F32 F64")
ENUM(BufferType::Kind, "Scalar Vector Matrix Array Struct Opaque")
ENUM(dxil::ResourceClass, "SRV UAV CBuffer Sampler")
ENUM(dxil::ResourceKind,
     "Invalid Texture1D Texture2D Texture2DMS Texture3D TextureCube "
     "Texture1DArray Texture2DArray Texture2DMSArray TextureCubeArray "
     "TypedBuffer RawBuffer StructuredBuffer CBuffer Sampler TBuffer "
     "RTAccelerationStructure FeedbackTexture2D FeedbackTexture2DArray")
ENUM(SystemValue,
     "None VertexID InstanceID Position RenderTargetArrayIndex "
     "ViewportArrayIndex ClipDistance CullDistance OutputControlPointID "
     "DomainLocation PrimitiveID GSInstanceID SampleIndex IsFrontFace Coverage "
     "InnerCoverage Target Depth DepthLessEqual DepthGreaterEqual StencilRef "
     "DispatchThreadID GroupID GroupIndex GroupThreadID TessFactor "
     "InsideTessFactor ViewID Barycentrics ShadingRate CullPrimitive "
     "StartVertexLocation StartInstanceLocation PrimitiveIndices")
ENUM(Interpolation, "Undefined Constant Linear LinearCentroid NoPerspective "
                    "NoPerspectiveCentroid LinearSample NoPerspectiveSample")
ENUM(SignatureKind, "Input Output PatchConstant Primitive")
ENUM(Primitive, "Undefined Point Line Triangle LineAdj TriangleAdj")
ENUM(TessDomain, "Undefined Isoline Tri Quad")
ENUM(TessPartitioning, "Undefined Integer Pow2 FractionalOdd FractionalEven")
ENUM(TessOutput, "Undefined Point Line TriangleCW TriangleCCW")
ENUM(StageRecord::Kind, "Payload CallableData HitAttributes MeshPayload "
                        "ValueArgument AddressArgument")
ENUM(DenormMode, "Any Preserve FlushToZero")
ENUM(VulkanLayout, "Default DirectX OpenGL Scalar")
ENUM(SpirvOperand::Kind, "Value Literal Reference Type")
#undef ENUM

// clang-format off
#define STRUCT(Type, Fields)                                                   \
  template <> struct Schema<Type> {                                            \
    using Self = Type;                                                         \
    template <typename Visitor> static void forEachField(Visitor Visit) {      \
      Fields                                                                   \
    }                                                                          \
  };
#define F(Field) Visit(#Field, &Self::Field);
STRUCT(SpirvDecoration, F(Kind) F(Numbers) F(TakesIds) F(Strings))
STRUCT(BufferType,
  F(Shape) F(Scalar) F(Rows) F(Columns) F(RowMajor) F(Count) F(Stride) F(Size)
  F(TypeName) F(Name) F(Offset) F(Members) F(MinPrecision) F(WrittenShape)
  F(IsBase) F(BitFields) F(Bits) F(IsAddress) F(InlineType) F(Decorations) F(PayloadAccess))
STRUCT(Resource,
  F(Name) F(TypeName) F(Class) F(Kind) F(Count) F(IsArray) F(FromHeap)
  F(Binding) F(Space) F(Element) F(Components) F(UNorm) F(SNorm) F(SampleCount)
  F(Contents) F(GloballyCoherent) F(RasterizerOrdered) F(ComparisonSampler)
  F(HasCounter) F(CounterBinding) F(InputAttachment) F(ImageFormat)
  F(PushConstant) F(CombinedImageSampler) F(MinPrecision) F(CounterSpace)
  F(Extents) F(WrittenAsHalf) F(AddressAlignment) F(Decorations) F(ShaderRecord)
  F(FromLibrary) F(LinkName))
STRUCT(PathStep, F(Index) F(Struct) F(Member))
STRUCT(SignatureElement,
  F(Kind) F(Semantic) F(Indices) F(System) F(Scalar) F(Rows) F(Columns)
  F(IsArray) F(MatrixRows) F(Vertices) F(Mode) F(Stream) F(Precise) F(StartRow)
  F(StartColumn) F(InSignature) F(Location) F(BlendIndex) F(BuiltIn)
  F(MinPrecision) F(Path) F(PerPrimitive) F(Decorations))
STRUCT(StageRecord, F(Role) F(Incoming) F(Name) F(Type))
STRUCT(Subobject, F(Kind) F(Name) F(Numbers) F(Strings))
STRUCT(EntryPoint,
  F(Records)
  F(Name) F(Stage) F(Elements) F(NumThreads) F(WaveSize) F(EarlyDepthStencil)
  F(WaveOpsIncludeHelperLanes) F(InputPrimitive) F(OutputPrimitive)
  F(MaxVertexCount) F(Instances) F(StreamMask) F(PatchConstantFunction)
  F(Domain) F(Partitioning) F(OutputTopology) F(InputControlPoints)
  F(OutputControlPoints) F(MaxTessFactor) F(ExecutionModes)
  F(MaxPrimitiveCount) F(MeshPayload))
STRUCT(TargetFlags,
  F(PayloadQualifiers)
  F(ShaderModelMinor) F(Optimize) F(Validate) F(DebugInfo) F(Native16Bit)
  F(AllResourcesBound) F(IEEEStrict) F(StripReflection) F(StripRootSignature)
  F(StripDebug) F(Denorm) F(Layout) F(InvertY) F(InvertW)
  F(NonZeroBaseInstance) F(NonZeroBaseVertex) F(UnknownImageFormat)
  F(MaximalReconvergence) F(Reflect) F(Extensions) F(EntryPointName)
  F(LLVMBackend) F(KeepReflection) F(ResourcesMayAlias) F(ValidatorMinor)
  F(NoValidator) F(PreserveBindings) F(PreserveInterface) F(VulkanMemoryModel)
  F(OfflineLibrary))
STRUCT(LinkedFunction, F(Name) F(IsImport) F(Parameters) F(Result))
STRUCT(SpirvRequirements, F(Capabilities) F(Extensions))
STRUCT(SpirvOperand,
  F(Form) F(IsSigned) F(Data) F(Handle) F(LowBits) F(HighBits))
STRUCT(SpirvType, F(Opcode) F(Operands))
STRUCT(SpirvInstruction,
  F(Opcode) F(Set) F(Operands) F(IsSigned) F(Decorations) F(Needs))
STRUCT(SpirvVariable, F(Name) F(StorageClass) F(Type) F(Decorations))
STRUCT(InlineSpirv, F(Types) F(Instructions) F(Variables) F(Needs))
STRUCT(Interface,
  F(Flags) F(IsLibrary) F(DefersBindings) F(Entries) F(Resources) F(Signature)
  F(HasMinPrecision) F(Inline) F(Records) F(Subobjects) F(Linked))
#undef F
#undef STRUCT
// clang-format on

class Writer {
public:
  explicit Writer(LLVMContext &Context) : Context(Context) {}

  template <typename T> Metadata *write(const T &Value) {
    if constexpr (std::is_enum_v<T>) {
      StringRef Names = Schema<T>::Names;
      for (unsigned I = 0; I != static_cast<unsigned>(Value); ++I)
        Names = Names.split(' ').second;
      return MDString::get(Context, Names.split(' ').first);
    } else {
      static const T Defaults;
      SmallVector<Metadata *, 32> Operands;
      Schema<T>::forEachField([&](StringRef Key, auto Field) {
        if (!isDefault(Value.*Field, Defaults.*Field))
          Operands.append({MDString::get(Context, Key), write(Value.*Field)});
      });
      return MDTuple::get(Context, Operands);
    }
  }

private:
  template <typename T> static bool isDefault(const T &V, const T &Default) {
    if constexpr (std::is_class_v<T> && !std::is_same_v<T, std::string> &&
                  !std::is_same_v<T, std::array<unsigned, 3>>) {
      bool Result = true;
      Schema<T>::forEachField([&](StringRef, auto Field) {
        Result &= isDefault(V.*Field, Default.*Field);
      });
      return Result;
    } else {
      return V == Default;
    }
  }
  template <typename T>
  static bool isDefault(const std::vector<T> &V, const std::vector<T> &) {
    return V.empty();
  }
  template <typename T>
  static bool isDefault(const std::optional<T> &V, const std::optional<T> &) {
    return !V;
  }
  static bool isDefault(const BufferType &, const BufferType &) {
    return false;
  }
  static bool isDefault(const TargetFlags &, const TargetFlags &) {
    return false;
  }

  Metadata *write(bool V) {
    return ConstantAsMetadata::get(ConstantInt::getBool(Context, V));
  }
  Metadata *write(unsigned V) {
    return ConstantAsMetadata::get(ConstantInt::get(Context, APInt(32, V)));
  }
  Metadata *write(float V) {
    return ConstantAsMetadata::get(ConstantFP::get(Context, APFloat(V)));
  }
  Metadata *write(const std::string &V) { return MDString::get(Context, V); }
  Metadata *write(Triple::EnvironmentType V) {
    return MDString::get(Context, Triple::getEnvironmentTypeName(V));
  }
  template <typename T> Metadata *write(const std::optional<T> &V) {
    return V ? write(*V) : nullptr;
  }
  Metadata *write(const std::array<unsigned, 3> &V) { return writeList(V); }
  template <typename T> Metadata *write(const std::vector<T> &V) {
    return writeList(V);
  }
  template <typename Range> Metadata *writeList(const Range &List) {
    SmallVector<Metadata *, 16> Operands;
    for (const auto &Item : List)
      Operands.push_back(write(Item));
    return MDTuple::get(Context, Operands);
  }

  LLVMContext &Context;
};

class Reader {
public:
  template <typename T> static void read(const Metadata *MD, T &Value) {
    if constexpr (std::is_enum_v<T>) {
      StringRef Name = as<MDString>(MD).getString();
      unsigned Index = 0;
      for (StringRef Candidate : split(Schema<T>::Names, ' ')) {
        if (Candidate == Name) {
          Value = static_cast<T>(Index);
          return;
        }
        ++Index;
      }
      fail("unknown name '" + Name + "'");
    } else {
      ArrayRef<MDOperand> Operands = as<MDTuple>(MD).operands();
      if (Operands.size() % 2)
        fail("a key has no value");
      for (; !Operands.empty(); Operands = Operands.drop_front(2))
        readField(as<MDString>(Operands[0]).getString(), Operands[1], Value);
    }
  }

private:
  [[noreturn]] static void fail(const Twine &Reason) {
    reportFatalUsageError("malformed !" + MetadataName + ": " + Reason);
  }
  template <typename Node> static const Node &as(const Metadata *MD) {
    if (const auto *Result = dyn_cast_if_present<Node>(MD))
      return *Result;
    fail("a value has the wrong type");
  }
  template <typename Kind> static const Kind &asConstant(const Metadata *MD) {
    if (auto *C = dyn_cast<Kind>(as<ConstantAsMetadata>(MD).getValue()))
      return *C;
    fail("a constant has the wrong type");
  }

  template <typename T>
  static void readField(StringRef Key, const Metadata *MD, T &Value) {
    bool Found = false;
    Schema<T>::forEachField([&](StringRef Name, auto Field) {
      if (Name == Key) {
        read(MD, Value.*Field);
        Found = true;
      }
    });
    if (!Found)
      fail("unknown key '" + Key + "'");
  }

  static void read(const Metadata *MD, bool &V) {
    V = !asConstant<ConstantInt>(MD).isZero();
  }
  static void read(const Metadata *MD, unsigned &V) {
    V = asConstant<ConstantInt>(MD).getZExtValue();
  }
  static void read(const Metadata *MD, float &V) {
    V = asConstant<ConstantFP>(MD).getValueAPF().convertToFloat();
  }
  static void read(const Metadata *MD, std::string &V) {
    V = as<MDString>(MD).getString();
  }
  static void read(const Metadata *MD, Triple::EnvironmentType &V) {
    V = Triple("", "", "", as<MDString>(MD).getString()).getEnvironment();
  }
  template <typename T>
  static void read(const Metadata *MD, std::optional<T> &V) {
    read(MD, V.emplace());
  }
  static void read(const Metadata *MD, std::array<unsigned, 3> &V) {
    for (auto [Operand, Item] : zip(as<MDTuple>(MD).operands(), V))
      read(Operand, Item);
  }
  template <typename T>
  static void read(const Metadata *MD, std::vector<T> &V) {
    for (const MDOperand &Operand : as<MDTuple>(MD).operands())
      read(Operand, V.emplace_back());
  }
};

} // namespace

void shader::writeInterface(Module &M, const Interface &I) {
  NamedMDNode *Named = M.getOrInsertNamedMetadata(MetadataName);
  Named->clearOperands();
  Named->addOperand(cast<MDNode>(Writer(M.getContext()).write(I)));
}

Interface shader::readInterface(const Module &M) {
  Interface Result;
  if (const NamedMDNode *Named = M.getNamedMetadata(MetadataName))
    for (const MDNode *Node : Named->operands())
      Reader::read(Node, Result);
  return Result;
}
