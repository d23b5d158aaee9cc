//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What a shader shows to its host: stage, resources, layouts and signatures.
/// The front end decides all of it; it travels as module metadata.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_INTERFACE_H
#define LLVM_TRANSFORMS_SHADER_INTERFACE_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/DXILABI.h"
#include "llvm/TargetParser/Triple.h"
#include <array>
#include <optional>
#include <string>
#include <vector>

namespace llvm {
class LLVMContext;
class Module;
class Type;
} // namespace llvm

namespace llvm::shader {

/// A Bool takes 32 bits.
enum class ScalarKind : uint8_t {
  Bool,
  I16,
  U16,
  I32,
  U32,
  I64,
  U64,
  F16,
  F32,
  F64
};

unsigned getByteSize(ScalarKind Kind);
Type *getStoredType(LLVMContext &Ctx, ScalarKind Kind);

/// What vk::ext_decorate or one of its forms says.
struct SpirvDecoration {
  unsigned Kind = 0;
  std::vector<unsigned> Numbers;
  /// The numbers are written as the IDs of constants.
  bool TakesIds = false;
  std::vector<std::string> Strings;
};

/// A type laid out in a buffer, under the rules of the target at hand. Members
/// match the fields of the LLVM type one to one.
struct BufferType {
  /// Opaque is a resource inside a struct, which takes no room.
  enum class Kind : uint8_t { Scalar, Vector, Matrix, Array, Struct, Opaque };

  Kind Shape = Kind::Scalar;
  ScalarKind Scalar = ScalarKind::U32;
  /// As in HLSL's floatRxC; a vector has one row.
  unsigned Rows = 1;
  unsigned Columns = 1;
  /// In HLSL's sense: the elements of a row are adjacent.
  bool RowMajor = false;
  /// Array elements; 0 in a structured buffer's outermost array.
  unsigned Count = 0;
  /// Bytes between array elements, or between a matrix's rows (if RowMajor) or
  /// columns.
  unsigned Stride = 0;
  unsigned Size = 0;
  /// Its scalars are written as a min16 type, but take 32 bits.
  bool MinPrecision = false;
  /// A scalar that is written as a vector or a matrix, or a vector that is
  /// written as a matrix: the shape that reflection gives it.
  std::optional<Kind> WrittenShape;
  /// A base class, not a field.
  bool IsBase = false;
  /// The bit-fields that share this scalar, from the lowest bits on.
  std::vector<BufferType> BitFields;
  /// The width of a bit-field.
  unsigned Bits = 0;
  /// In a ray payload with access qualifiers: four bits for each of the caller
  /// and the closest-hit, miss and any-hit stages. 1 reads and 2 writes.
  std::optional<unsigned> PayloadAccess;
  /// A vk::BufferPointer: a struct that Vulkan holds as its one member.
  bool IsAddress = false;
  /// For a scalar that is a type of inline SPIR-V: its index in their list.
  std::optional<unsigned> InlineType;
  std::vector<SpirvDecoration> Decorations;

  /// The name of a struct.
  std::string TypeName;
  /// The name and the offset of this member within its struct.
  std::string Name;
  unsigned Offset = 0;
  /// A struct's members, or an array's one element.
  std::vector<BufferType> Members;
};

struct Resource {
  std::string Name;
  /// As written in HLSL, such as "Texture2D<vector<float, 4> >".
  std::string TypeName;
  dxil::ResourceClass Class = dxil::ResourceClass::SRV;
  dxil::ResourceKind Kind = dxil::ResourceKind::Invalid;
  /// Descriptors in the (flattened) array; 0 if it is unbounded.
  unsigned Count = 1;
  bool IsArray = false;
  /// The extents of an array of arrays, outermost first.
  std::vector<unsigned> Extents;
  /// Reached through a descriptor heap, so it has no binding.
  bool FromHeap = false;
  /// Another library passes its handle. It counts as FromHeap, with the token
  /// of that handle for an index.
  bool FromLibrary = false;
  /// DirectX: the name of its global in a library, if that is not Name.
  std::string LinkName;
  /// DirectX: register and space. Vulkan: binding and descriptor set. On
  /// DirectX, the target fills in those that the source leaves open.
  std::optional<unsigned> Binding;
  unsigned Space = 0;

  /// An image's element.
  ScalarKind Element = ScalarKind::F32;
  unsigned Components = 4;
  bool UNorm = false;
  bool SNorm = false;
  /// It is written as a min16 type.
  bool MinPrecision = false;
  /// It is written as `half`, but takes 32 bits.
  bool WrittenAsHalf = false;
  unsigned SampleCount = 0;
  /// A structured buffer's array, or a constant or texture buffer's struct.
  std::optional<BufferType> Contents;

  bool GloballyCoherent = false;
  bool RasterizerOrdered = false;
  bool ComparisonSampler = false;
  /// An append or consume buffer, or one whose counter the source uses.
  bool HasCounter = false;

  // Vulkan only.
  std::optional<unsigned> CounterBinding;
  /// Set if the counter is in another descriptor set than Space.
  std::optional<unsigned> CounterSpace;
  /// Set for a subpass input, whose kind is Texture2D or Texture2DMS.
  std::optional<unsigned> InputAttachment;
  /// As spelled in vk::image_format.
  std::string ImageFormat;
  /// Set if it stands for the device memory at any address with this alignment.
  /// It has no binding, and its handles hold the address as their index.
  std::optional<unsigned> AddressAlignment;
  std::vector<SpirvDecoration> Decorations;
  bool PushConstant = false;
  /// It lies in the shader binding table.
  bool ShaderRecord = false;
  bool CombinedImageSampler = false;

  bool hasDescriptor() const { return !PushConstant && !ShaderRecord; }
};

/// \p R with what the declaration behind \p Declared says besides: coherence,
/// `unorm` or `snorm`, and an image format.
Resource addQualifiers(Resource R, const Resource &Declared);
bool haveSameQualifiers(const Resource &A, const Resource &B);

enum class SystemValue : uint8_t {
  None,
  VertexID,
  InstanceID,
  Position,
  RenderTargetArrayIndex,
  ViewportArrayIndex,
  ClipDistance,
  CullDistance,
  OutputControlPointID,
  DomainLocation,
  PrimitiveID,
  GSInstanceID,
  SampleIndex,
  IsFrontFace,
  Coverage,
  InnerCoverage,
  Target,
  Depth,
  DepthLessEqual,
  DepthGreaterEqual,
  StencilRef,
  DispatchThreadID,
  GroupID,
  GroupIndex,
  GroupThreadID,
  TessFactor,
  InsideTessFactor,
  ViewID,
  Barycentrics,
  ShadingRate,
  CullPrimitive,
  StartVertexLocation,
  StartInstanceLocation,
  /// The `indices` of a mesh shader. It has no semantic, and is in no
  /// signature.
  PrimitiveIndices,
};

enum class Interpolation : uint8_t {
  Undefined,
  Constant,
  Linear,
  LinearCentroid,
  NoPerspective,
  NoPerspectiveCentroid,
  LinearSample,
  NoPerspectiveSample,
};

/// PatchConstant is written by a hull shader and read by a domain shader.
/// Primitive is written by a mesh shader, whose vertices are its Output.
enum class SignatureKind : uint8_t { Input, Output, PatchConstant, Primitive };

/// An element of an array or, if it has names, a member of a struct.
struct PathStep {
  unsigned Index = 0;
  std::string Struct;
  std::string Member;

  bool operator==(const PathStep &Other) const { return Index == Other.Index; }
};

/// One semantic of an entry point, thread IDs and other values that DirectX
/// keeps out of its signatures included. Structs are flattened.
struct SignatureElement {
  SignatureKind Kind = SignatureKind::Input;
  /// As written, without its index; on Vulkan, with it.
  std::string Semantic;
  /// The semantic index of each row.
  std::vector<unsigned> Indices;
  SystemValue System = SystemValue::None;
  /// Bool values are i1 in the IR.
  ScalarKind Scalar = ScalarKind::F32;
  unsigned Rows = 1;
  unsigned Columns = 1;
  /// Its rows come from an array, from a matrix of this many rows, or both.
  bool IsArray = false;
  unsigned MatrixRows = 0;
  /// The vertices, control points or primitives that each hold one; 0 if it is
  /// not arrayed.
  unsigned Vertices = 0;
  /// It is in the `primitives` of a mesh shader or of a pixel shader.
  bool PerPrimitive = false;
  Interpolation Mode = Interpolation::Undefined;
  unsigned Stream = 0;
  bool Precise = false;
  /// It is written as a min16 type. Scalar is the 32-bit kind.
  bool MinPrecision = false;

  /// DirectX: where it is packed. Unset if it takes no register.
  std::optional<unsigned> StartRow;
  unsigned StartColumn = 0;
  /// DirectX: whether it is listed in the signature at all.
  bool InSignature = true;

  /// Vulkan: unset for a built-in.
  std::optional<unsigned> Location;
  /// Vulkan: vk::index, for dual-source blending.
  std::optional<unsigned> BlendIndex;
  /// Vulkan: as spelled in vk::builtin.
  std::string BuiltIn;
  std::vector<SpirvDecoration> Decorations;
  /// Vulkan: the way to it from the array of structs that has its semantic.
  /// The elements of one such array are adjacent.
  std::vector<PathStep> Path;

  /// Whether it follows another element of the same array of structs.
  bool continuesArray() const;
};

enum class Primitive : uint8_t {
  Undefined,
  Point,
  Line,
  Triangle,
  LineAdj,
  TriangleAdj
};
enum class TessDomain : uint8_t { Undefined, Isoline, Tri, Quad };
enum class TessPartitioning : uint8_t {
  Undefined,
  Integer,
  Pow2,
  FractionalOdd,
  FractionalEven
};
enum class TessOutput : uint8_t {
  Undefined,
  Point,
  Line,
  TriangleCW,
  TriangleCCW
};

/// A struct that one ray tracing shader hands to another, or an amplification
/// shader to a mesh shader.
struct StageRecord {
  enum class Kind : uint8_t {
    Payload,
    CallableData,
    HitAttributes,
    MeshPayload,
    /// A parameter or the result of a LinkedFunction.
    ValueArgument,
    AddressArgument
  };

  Kind Role = Kind::Payload;
  /// It is a parameter of an entry point, not an argument of an intrinsic.
  bool Incoming = false;
  std::string Name;
  /// Without offsets and sizes, which no host sees.
  BufferType Type;

  /// Whether it only describes an argument that is an IR value.
  bool isDirect() const {
    return Role == Kind::ValueArgument &&
           Type.Shape != BufferType::Kind::Matrix;
  }
};

/// A function that a library exports, or calls in another one.
struct LinkedFunction {
  std::string Name;
  bool IsImport = false;
  /// Indices into Interface::Records. A result that goes through memory is
  /// among the parameters.
  std::vector<unsigned> Parameters;
  std::optional<unsigned> Result;
};

/// A part of a Direct3D state object that a library declares.
struct Subobject {
  /// As Direct3D numbers them.
  enum : uint8_t {
    StateObjectConfig = 0,
    GlobalRootSignature = 1,
    LocalRootSignature = 2,
    Association = 8,
    ShaderConfig = 9,
    PipelineConfig = 10,
    HitGroup = 11,
    PipelineConfig1 = 12,
  };

  unsigned Kind = StateObjectConfig;
  std::string Name;
  /// Its fields in order; a hit group starts with its type. A root signature is
  /// one string of bytes, and an association has a string for each export.
  std::vector<unsigned> Numbers;
  std::vector<std::string> Strings;
};

struct EntryPoint {
  /// Names a `void ()` function.
  std::string Name;
  Triple::EnvironmentType Stage = Triple::Compute;
  /// Indices into Interface::Signature.
  std::vector<unsigned> Elements;
  /// The parameters of a ray tracing shader, in Interface::Records.
  std::vector<unsigned> Records;
  std::array<unsigned, 3> NumThreads = {1, 1, 1};
  /// Minimum, maximum and preferred; 0 where it is not given.
  std::array<unsigned, 3> WaveSize = {0, 0, 0};
  bool EarlyDepthStencil = false;
  bool WaveOpsIncludeHelperLanes = false;
  /// Vulkan: attributes such as "post_depth_coverage", without their `vk::`.
  std::vector<std::string> ExecutionModes;

  Primitive InputPrimitive = Primitive::Undefined;
  Primitive OutputPrimitive = Primitive::Undefined;
  unsigned MaxVertexCount = 0;
  unsigned Instances = 1;
  unsigned StreamMask = 0;

  /// A mesh shader also has an OutputPrimitive and a MaxVertexCount.
  unsigned MaxPrimitiveCount = 0;
  /// What a mesh shader receives: an index into Interface::Records.
  std::optional<unsigned> MeshPayload;

  /// Names a second `void ()` function, which runs once per patch.
  std::string PatchConstantFunction;
  TessDomain Domain = TessDomain::Undefined;
  TessPartitioning Partitioning = TessPartitioning::Undefined;
  TessOutput OutputTopology = TessOutput::Undefined;
  unsigned InputControlPoints = 0;
  unsigned OutputControlPoints = 0;
  float MaxTessFactor = 64;
};

struct SpirvRequirements {
  std::vector<unsigned> Capabilities;
  std::vector<std::string> Extensions;
};

/// An operand of an instruction or a type of inline SPIR-V.
struct SpirvOperand {
  enum class Kind : uint8_t { Value, Literal, Reference, Type };
  Kind Form = Kind::Value;
  /// Its integers, or those that it refers to, are signed.
  bool IsSigned = false;

  // Those of a type only. An instruction has its operands in the IR.
  /// The type that it names, or that its number has.
  std::optional<BufferType> Data;
  std::optional<Resource> Handle;
  unsigned LowBits = 0;
  unsigned HighBits = 0;
};

struct SpirvType {
  /// 0 for a struct or an array as one value, which the one operand describes.
  unsigned Opcode = 0;
  std::vector<SpirvOperand> Operands;
};

struct SpirvInstruction {
  unsigned Opcode = 0;
  /// The extended instruction set, if it is in one.
  std::string Set;
  std::vector<SpirvOperand> Operands;
  bool IsSigned = false;
  std::vector<SpirvDecoration> Decorations;
  SpirvRequirements Needs;
};

/// A variable whose storage class the source names.
struct SpirvVariable {
  std::string Name;
  unsigned StorageClass = 0;
  BufferType Type;
  std::vector<SpirvDecoration> Decorations;
};

/// What the source spells out in SPIR-V's own terms. The IR names an entry of
/// each list by its index.
struct InlineSpirv {
  std::vector<SpirvType> Types;
  std::vector<SpirvInstruction> Instructions;
  std::vector<SpirvVariable> Variables;
  SpirvRequirements Needs;
};

/// The IR type for the values of InlineSpirv::Types[Index].
Type *getInlineType(LLVMContext &Ctx, unsigned Index);

enum class DenormMode : uint8_t { Any, Preserve, FlushToZero };

/// The rules that buffers follow on Vulkan.
enum class VulkanLayout : uint8_t { Default, DirectX, OpenGL, Scalar };

/// The flags that reach past the front end. The triple holds the Vulkan
/// version.
struct TargetFlags {
  /// The 6 in shader model 6.6, also when compiling for Vulkan.
  unsigned ShaderModelMinor = 0;
  bool Optimize = true;
  bool Validate = true;
  bool DebugInfo = false;
  bool Native16Bit = false;
  bool AllResourcesBound = false;
  bool IEEEStrict = false;
  bool StripReflection = false;
  bool StripRootSignature = false;
  bool StripDebug = false;
  /// The program itself keeps the names and types that reflection reads.
  bool KeepReflection = false;
  /// Two UAVs may view the same memory.
  bool ResourcesMayAlias = false;
  /// Whether payload access qualifiers count; by default from model 6.7 on.
  std::optional<bool> PayloadQualifiers;
  /// The 8 in validator 1.8, whose rules and formats the container follows.
  unsigned ValidatorMinor = 8;
  /// The container names validator 0.0, and is not signed.
  bool NoValidator = false;
  /// lib_6_x: a library that is only for a linker, whose functions may take
  /// resources.
  bool OfflineLibrary = false;
  DenormMode Denorm = DenormMode::Any;

  VulkanLayout Layout = VulkanLayout::Default;
  bool InvertY = false;
  bool InvertW = false;
  bool NonZeroBaseInstance = false;
  bool NonZeroBaseVertex = false;
  bool UnknownImageFormat = false;
  bool MaximalReconvergence = false;
  /// Unused resources, and unused inputs, stay in the module.
  bool PreserveBindings = false;
  bool PreserveInterface = false;
  bool VulkanMemoryModel = false;
  /// Adds semantics and HLSL type names as decorations.
  bool Reflect = false;
  /// The only SPIR-V extensions to use; any, if it is empty.
  std::vector<std::string> Extensions;
  std::string EntryPointName;
  /// The program that runs LLVM's SPIR-V target; empty for ours.
  std::string LLVMBackend;
};

struct Interface {
  TargetFlags Flags;
  /// A library has any number of entries, and its exported functions.
  bool IsLibrary = false;
  /// The linker binds the resources that have no register, not the target.
  bool DefersBindings = false;
  /// The source uses a min16 type.
  bool HasMinPrecision = false;
  std::vector<EntryPoint> Entries;
  /// In declaration order, used or not.
  std::vector<Resource> Resources;
  std::vector<SignatureElement> Signature;
  InlineSpirv Inline;
  std::vector<StageRecord> Records;
  std::vector<Subobject> Subobjects;
  std::vector<LinkedFunction> Linked;
};

/// Stores \p I in \p M, replacing what was there.
void writeInterface(Module &M, const Interface &I);
Interface readInterface(const Module &M);

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_INTERFACE_H
