//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Describes resources. Where Direct3D leaves a field open, it has the value
/// that DXC gives it.
///
//===----------------------------------------------------------------------===//

#include "Reflection/Resources.h"

using namespace dxcompiler;
using namespace llvm;
using namespace llvm::directx;
using dxil::ElementType;
using dxil::ResourceClass;
using dxil::ResourceKind;

ReflectedVariable *ReflectedVariable::getInvalid() {
  static ReflectedVariable Invalid;
  return &Invalid;
}

ID3D12ShaderReflectionConstantBuffer *ReflectedVariable::GetBuffer() {
  return Buffer ? Buffer : ReflectedBuffer::getInvalid();
}

ReflectedBuffer *ReflectedBuffer::getInvalid() {
  static ReflectedBuffer Invalid;
  return &Invalid;
}

ReflectedVariable *ReflectedBuffer::GetVariableByIndex(UINT Index) {
  return Index < Variables.size() ? &Variables[Index]
                                  : ReflectedVariable::getInvalid();
}

ReflectedVariable *ReflectedBuffer::GetVariableByName(LPCSTR Name) {
  for (ReflectedVariable &Variable : Variables)
    if (Name && StringRef(Name) == Variable.Desc.Name)
      return &Variable;
  return ReflectedVariable::getInvalid();
}

static D3D_SHADER_INPUT_TYPE getInputType(const ResourceRecord &R) {
  static constexpr D3D_SHADER_INPUT_TYPE Inputs[][2] = {
#define RESOURCE_KIND(Id, Axes, Traits, Format, View, UAVView, Input,          \
                      UAVInput, ...)                                           \
  {D3D_SIT_##Input, D3D_SIT_##UAVInput},
#include "llvm/Transforms/Shader/ResourceKinds.def"
  };
  if (R.Kind == ResourceKind::StructuredBuffer && R.HasCounter)
    return D3D_SIT_UAV_RWSTRUCTURED_WITH_COUNTER;
  return Inputs[to_underlying(R.Kind)][R.Class == ResourceClass::UAV];
}

static D3D_SRV_DIMENSION getDimension(ResourceKind Kind) {
  static constexpr D3D_SRV_DIMENSION Dimensions[] = {
#define RESOURCE_KIND(Id, Axes, Traits, Format, View, UAVView, Input,          \
                      UAVInput, Dimension, SPIRV)                              \
  D3D_SRV_DIMENSION_##Dimension,
#include "llvm/Transforms/Shader/ResourceKinds.def"
  };
  return Dimensions[to_underlying(Kind)];
}

static D3D_RESOURCE_RETURN_TYPE getReturnType(ElementType Element) {
  switch (Element) {
  case ElementType::I16:
  case ElementType::I32:
  case ElementType::I64:
    return D3D_RETURN_TYPE_SINT;
  case ElementType::U16:
  case ElementType::U32:
  case ElementType::U64:
    return D3D_RETURN_TYPE_UINT;
  case ElementType::F16:
  case ElementType::F32:
    return D3D_RETURN_TYPE_FLOAT;
  case ElementType::F64:
    return D3D_RETURN_TYPE_DOUBLE;
  case ElementType::SNormF16:
  case ElementType::SNormF32:
  case ElementType::SNormF64:
    return D3D_RETURN_TYPE_SNORM;
  case ElementType::UNormF16:
  case ElementType::UNormF32:
  case ElementType::UNormF64:
    return D3D_RETURN_TYPE_UNORM;
  default:
    return D3D_RETURN_TYPE_MIXED;
  }
}

static D3D12_SHADER_INPUT_BIND_DESC
describeBinding(const ProgramRecord &Program, const ResourceRecord &R) {
  D3D12_SHADER_INPUT_BIND_DESC Desc = {};
  Desc.Type = getInputType(R);
  Desc.BindPoint = R.First;
  Desc.BindCount =
      R.Count == ~0u && R.Class != ResourceClass::CBuffer ? 0 : R.Count;
  Desc.Dimension = getDimension(R.Kind);
  Desc.Space = R.Space;
  Desc.uID = R.ID;
  switch (R.Kind) {
  case ResourceKind::CBuffer:
  case ResourceKind::TBuffer:
    Desc.uFlags = D3D_SIF_USERPACKED;
    return Desc;
  case ResourceKind::Sampler:
    Desc.uFlags = R.ComparisonSampler ? D3D_SIF_COMPARISON_SAMPLER : 0;
    return Desc;
  case ResourceKind::StructuredBuffer:
    Desc.NumSamples = Program.getLayout(R.Ty).Size;
    break;
  case ResourceKind::RawBuffer:
  case ResourceKind::Texture2DMS:
  case ResourceKind::Texture2DMSArray:
    Desc.NumSamples = R.SampleCount;
    break;
  default:
    Desc.NumSamples = ~0u;
  }
  Desc.ReturnType = getReturnType(R.Element);
  // Two bits of the flags count the components after the first.
  if (R.Kind <= ResourceKind::TypedBuffer && R.Ty->getNumElements())
    if (auto *Texel = dyn_cast<FixedVectorType>(R.Ty->getElementType(0)))
      Desc.uFlags =
          (Texel->getNumElements() - 1) * D3D_SIF_TEXTURE_COMPONENT_0 &
          D3D_SIF_TEXTURE_COMPONENTS;
  return Desc;
}

void ResourceTable::describeBlock(const ProgramRecord &Program,
                                  const ResourceRecord &R,
                                  ReflectedBuffer &Out) {
  bool IsConstant = R.Class == ResourceClass::CBuffer;
  unsigned Size = R.Size;
  ArrayRef<FieldAnnotation> Fields = Program.getFields(R.Ty);
  for (auto [Field, Ty] : zip(Fields, R.Ty->elements())) {
    ReflectedVariable &Variable = Out.Variables.emplace_back();
    Variable.Buffer = &Out;
    Variable.Ty = &Types.add(Program, Ty, Field, /*InRows=*/true);
    if (IsConstant && !R.Extents.empty())
      Variable.Ty->Desc->Elements = 1;
    Variable.Desc.Name = Types.save(Field.Name);
    Variable.Desc.StartOffset = Field.Offset;
    Variable.Desc.Size = Variable.Ty->Size;
    if (Field.Used || Fields.size() == 1 || !Program.RecordsUse)
      Variable.Desc.uFlags = D3D_SVF_USED;
    if (!IsConstant) {
      Variable.Desc.StartTexture = Variable.Desc.StartSampler = ~0u;
      Size = std::max(Size, Field.Offset + Variable.Ty->Size);
    }
  }
  Out.Desc = {Types.save(R.Name), IsConstant ? D3D_CT_CBUFFER : D3D_CT_TBUFFER,
              UINT(Fields.size()), UINT(alignTo(Size, 16)), 0};
}

void ResourceTable::describeElement(const ProgramRecord &Program,
                                    const ResourceRecord &R,
                                    ReflectedBuffer &Out) {
  ArrayRef<FieldAnnotation> Fields = Program.getFields(R.Ty);
  ReflectedVariable &Element = Out.Variables.emplace_back();
  Element.Buffer = &Out;
  Element.Ty = Fields.empty() ? &Types.addUnknown()
                              : &Types.add(Program, R.Ty->getElementType(0),
                                           Fields.front(), /*InRows=*/false);
  Element.Desc.Name = "$Element";
  Element.Desc.Size = Program.getLayout(R.Ty).Size;
  Element.Desc.uFlags = D3D_SVF_USED;
  Element.Desc.StartTexture = Element.Desc.StartSampler = ~0u;

  std::string Name = R.Name.str();
  for (size_t Left = R.Extents.size(); Left; --Left)
    Name += "[0]";
  Out.Desc = {Types.save(Name), D3D_CT_RESOURCE_BIND_INFO, 1, Element.Desc.Size,
              0};
}

ResourceTable::ResourceTable(const ProgramRecord &Program) {
  for (const ResourceRecord &R : Program.Resources) {
    Bindings.push_back({describeBinding(Program, R), nullptr});
    Bindings.back().Desc.Name = Types.save(R.Name);
  }
  for (ResourceClass Class :
       {ResourceClass::CBuffer, ResourceClass::UAV, ResourceClass::SRV})
    for (auto [R, Binding] : zip_equal(Program.Resources, Bindings)) {
      bool IsStructured = R.Kind == ResourceKind::StructuredBuffer;
      if (R.Class != Class ||
          !(IsStructured || R.Kind == ResourceKind::CBuffer ||
            R.Kind == ResourceKind::TBuffer))
        continue;
      Binding.Buffer = &Buffers.emplace_back();
      if (IsStructured)
        describeElement(Program, R, *Binding.Buffer);
      else
        describeBlock(Program, R, *Binding.Buffer);
    }
}

ReflectedBuffer *ResourceTable::findBuffer(LPCSTR Name) {
  for (ReflectedBuffer &Buffer : Buffers)
    if (Name && StringRef(Name) == Buffer.Desc->Name)
      return &Buffer;
  return ReflectedBuffer::getInvalid();
}

ReflectedVariable *ResourceTable::findVariable(LPCSTR Name) {
  for (ReflectedBuffer &Buffer : Buffers)
    if (ReflectedVariable *Found = Buffer.GetVariableByName(Name); Found->Ty)
      return Found;
  return ReflectedVariable::getInvalid();
}

HRESULT ResourceTable::findBinding(LPCSTR Name,
                                   D3D12_SHADER_INPUT_BIND_DESC *Out) const {
  if (!Name || !Out)
    return E_INVALIDARG;
  for (const ReflectedBinding &Binding : Bindings)
    if (StringRef(Name) == Binding.Desc.Name)
      return give(Out, Binding.Desc);
  return E_NOT_FOUND;
}
