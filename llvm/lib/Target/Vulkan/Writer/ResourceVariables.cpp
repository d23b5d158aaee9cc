//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The variables that hosts bind descriptors to. Their types, names and
/// decorations are DXC's, since hosts reflect on them.
///
//===----------------------------------------------------------------------===//

#include "ResourceVariables.h"
#include "../Resources.h"
#include "llvm/ADT/SmallSet.h"
#include "llvm/Transforms/Shader/ResourceKinds.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;
using dxil::ResourceClass;
using dxil::ResourceKind;
using spv::Capability;
using spv::Decoration;
using spv::StorageClass;

static StringRef getTemplateName(const Resource &R) {
  return StringRef(R.TypeName).split('<').first;
}

static StringRef getScalarName(ScalarKind Kind) {
  static constexpr StringLiteral Names[] = {"bool",  "short", "ushort", "int",
                                            "uint",  "int64", "uint64", "half",
                                            "float", "double"};
  return Names[static_cast<unsigned>(Kind)];
}

/// The name of an element in the style of a disassembler, such as v4float.
static std::string getElementName(const BufferType &Ty) {
  if (Ty.Shape == BufferType::Kind::Struct)
    return Ty.TypeName;
  if (Ty.Shape == BufferType::Kind::Array)
    return getElementName(Ty.Members.front());
  std::string Name(getScalarName(Ty.Scalar));
  if (Ty.Columns > 1)
    Name = "v" + std::to_string(Ty.Columns) + Name;
  return Ty.Rows > 1 ? "mat" + std::to_string(Ty.Rows) + Name : Name;
}

static StringRef getVariableName(const Resource &R) {
  if (!R.FromHeap)
    return R.Name;
  return R.Class == ResourceClass::Sampler ? "SamplerDescriptorHeap"
                                           : "ResourceDescriptorHeap";
}

static std::string getBlockName(const Resource &R) {
  StringRef Template = getTemplateName(R);
  if (!R.Contents)
    return ("type." + Template).str();
  if (R.PushConstant)
    return "type.PushConstant." + getElementName(*R.Contents);
  if (Template == R.TypeName)
    return (R.ShaderRecord ? "type.ShaderRecordBufferKHR." : "type.") + R.Name;
  return ("type." + Template + "." + getElementName(*R.Contents)).str();
}

/// Such as "texture2d:<float4>".
static std::string getUserType(const Resource &R) {
  if (R.Kind == ResourceKind::CBuffer)
    return "cbuffer";
  if (R.Kind == ResourceKind::TBuffer)
    return "tbuffer";
  std::string Name = getTemplateName(R).lower();
  if (hasTrait(R.Kind, ResourceTrait::Untyped))
    return Name;

  BufferType Texel;
  Texel.Scalar = R.Element;
  Texel.Columns = R.Components;
  const BufferType &Ty = R.Contents ? R.Contents->Members.front() : Texel;
  Name += ":<";
  Name += Ty.Members.empty() ? getScalarName(Ty.Scalar) : Ty.TypeName;
  if (Ty.Shape == BufferType::Kind::Matrix)
    Name += std::to_string(Ty.Rows) + "x" + std::to_string(Ty.Columns);
  else if (Ty.Columns > 1)
    Name += std::to_string(Ty.Columns);
  if (R.SampleCount)
    Name += "," + std::to_string(R.SampleCount);
  return Name + ">";
}

static BufferType createBlockOf(BufferType::Kind Shape, ScalarKind Scalar,
                                StringRef MemberName) {
  BufferType Ty;
  Ty.Shape = Shape;
  Ty.Stride = getByteSize(Scalar);
  Ty.Members.emplace_back().Scalar = Scalar;
  Ty.Members.front().Name = MemberName;
  return Ty;
}

ResourceVariable ResourceVariables::describeBuffer(const Resource &R,
                                                   View Kind) {
  bool IsUniform = R.Kind == ResourceKind::CBuffer;
  bool IsBlock = IsUniform || R.AddressAlignment || Out.isAtLeast(Version::V14);
  Decoration BlockKind = IsBlock ? Decoration::Block : Decoration::BufferBlock;
  ResourceVariable Result;
  Result.Class = IsBlock && !IsUniform ? StorageClass::StorageBuffer
                                       : StorageClass::Uniform;
  if (R.PushConstant)
    Result.Class = StorageClass::PushConstant;
  if (R.AddressAlignment)
    Result.Class = StorageClass::PhysicalStorageBuffer;
  if (R.ShaderRecord)
    Result.Class = StorageClass::ShaderRecordBufferKHR;
  Result.NonUniformIndexing =
      IsUniform ? Capability::UniformBufferArrayNonUniformIndexing
                : Capability::StorageBufferArrayNonUniformIndexing;

  bool IsReadOnly = !IsUniform && R.Class != ResourceClass::UAV;
  if (Kind == View::Counter) {
    Result.Type = Types.getBlock(
        createBlockOf(BufferType::Kind::Struct, ScalarKind::I32, "counter"),
        "type.ACSBuffer.counter", BlockKind, IsReadOnly);
  } else if (!R.Contents) {
    ScalarKind Unit = Kind == View::Main ? ScalarKind::U32 : ScalarKind::U64;
    Result.Type =
        Types.getBlock(createBlockOf(BufferType::Kind::Array, Unit, ""),
                       getBlockName(R), BlockKind, IsReadOnly);
  } else {
    Result.Type =
        Types.getBlock(*R.Contents, getBlockName(R), BlockKind, IsReadOnly);
    if (has16BitScalar(*R.Contents))
      Out.require(R.PushConstant ? Capability::StoragePushConstant16
                  : IsUniform && !R.ShaderRecord
                      ? Capability::StorageUniform16
                      : Capability::StorageBuffer16BitAccess);
  }
  return Result;
}

ResourceVariable ResourceVariables::describeImage(const Resource &R) {
  ResourceVariable Result;
  if (R.Class == ResourceClass::Sampler) {
    Result.Type = Out.getType(spv::Op::OpTypeSampler);
    return Result;
  }
  if (R.Kind == ResourceKind::RTAccelerationStructure) {
    // Either extension has the type.
    if (none_of(Interface.Entries, [](const EntryPoint &Entry) {
          return hasTrait(Entry.Stage, StageTrait::RayTracing);
        }))
      Out.require(Capability::RayQueryKHR);
    Result.Type = Out.getType(spv::Op::OpTypeAccelerationStructureKHR);
    Result.NonUniformIndexing = Capability::ShaderNonUniform;
    return Result;
  }
  Result.Image = getImageType(Out, Ctx, R);
  Result.Type = Result.Image.Type;
  if (R.CombinedImageSampler)
    Result.Type = Out.getType(spv::Op::OpTypeSampledImage, {Result.Type});

  bool IsWritable = R.Class == ResourceClass::UAV;
  if (isSubpassInput(R))
    Result.NonUniformIndexing =
        Capability::InputAttachmentArrayNonUniformIndexing;
  else if (R.Kind == ResourceKind::TypedBuffer)
    Result.NonUniformIndexing =
        IsWritable ? Capability::StorageTexelBufferArrayNonUniformIndexing
                   : Capability::UniformTexelBufferArrayNonUniformIndexing;
  else if (IsWritable)
    Result.NonUniformIndexing = Capability::StorageImageArrayNonUniformIndexing;
  return Result;
}

/// The heaps of resources, samplers and counters take the first free bindings
/// of set 0, in that order, as far as the shader has them.
unsigned ResourceVariables::getHeapBinding(const Resource &R, View Kind) {
  SmallSet<unsigned, 8> Taken;
  bool HasResources = false;
  bool HasSamplers = false;
  for (const Resource &Other : Interface.Resources) {
    if (Other.FromHeap)
      (Other.Class == ResourceClass::Sampler ? HasSamplers : HasResources) =
          true;
    for (std::optional<unsigned> Binding :
         {Other.Binding, Other.CounterBinding})
      if (Binding && Other.Space == 0)
        Taken.insert(*Binding);
  }
  unsigned Earlier = 0;
  if (Kind == View::Counter)
    Earlier = HasResources + HasSamplers;
  else if (R.Class == ResourceClass::Sampler)
    Earlier = HasResources;
  unsigned Binding = 0;
  while (Taken.contains(Binding) || Earlier-- > 0)
    ++Binding;
  return Binding;
}

void ResourceVariables::addDecorations(const Resource &R, View Kind,
                                       Id Variable) {
  Out.setName(Variable, (Kind == View::Counter ? "counter.var." : "") +
                            getVariableName(R));
  if (Kind != View::Counter)
    Out.addDecorations(Variable, R.Decorations);
  if (!R.hasDescriptor())
    return;
  std::optional<unsigned> Binding =
      Kind == View::Counter ? R.CounterBinding : R.Binding;
  if (!Binding && !R.FromHeap)
    Out.reportError("'" + R.Name + "' has no binding for its counter");
  Out.decorate(
      Variable, Decoration::DescriptorSet,
      {Kind == View::Counter ? R.CounterSpace.value_or(R.Space) : R.Space});
  Out.decorate(Variable, Decoration::Binding,
               {Binding ? *Binding : getHeapBinding(R, Kind)});
  if (R.InputAttachment)
    Out.decorate(Variable, Decoration::InputAttachmentIndex,
                 {*R.InputAttachment});
  if (isCoherent(R) && Kind != View::Counter && !Out.Flags.VulkanMemoryModel)
    Out.decorate(Variable, Decoration::Coherent);

  if (R.MinPrecision)
    Out.decorate(Variable, Decoration::RelaxedPrecision);
  // Without this, a driver may take two views of one buffer for two buffers.
  if (Kind == View::WideWords && R.Class == ResourceClass::UAV)
    for (Id Each : {Variable, get(R).Variable})
      Out.decorate(Each, Decoration::Aliased);

  if (!Out.Flags.Reflect || R.Class == ResourceClass::Sampler)
    return;
  if (Kind == View::Counter) {
    Out.Annotations.add(spv::Op::OpDecorateId,
                        {get(R).Variable, Decoration::CounterBuffer, Variable});
  } else {
    Out.requireExtension("SPV_GOOGLE_user_type");
    Out.decorateWithString(Variable, Decoration::UserTypeGOOGLE,
                           getUserType(R));
  }
}

const ResourceVariable &ResourceVariables::get(const Resource &R, View Kind) {
  ResourceVariable &Result = Variables[{&R - Interface.Resources.data(), Kind}];
  if (Result.Type)
    return Result;
  bool IsBuffer = R.Contents || R.Kind == ResourceKind::RawBuffer;
  Result = IsBuffer ? describeBuffer(R, Kind) : describeImage(R);
  if (R.AddressAlignment)
    return Result;
  Result.IsArray = R.IsArray || R.FromHeap;
  Id Pointee = Result.Type;
  if (Result.IsArray) {
    unsigned Count = R.FromHeap ? 0 : R.Count;
    if (Count == 0)
      Out.require(Capability::RuntimeDescriptorArray);
    Pointee = Out.getArrayType(Pointee, Count);
  }
  Result.Variable = Out.createVariable(Result.Class, Pointee);
  addDecorations(R, Kind, Result.Variable);

  // These have a counter whether or not the shader uses it.
  StringRef Template = getTemplateName(R);
  if (Template.starts_with("Append") || Template.starts_with("Consume"))
    get(R, View::Counter);
  return Result;
}
