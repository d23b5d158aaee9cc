//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// ID3D12LibraryReflection: the functions of a library, and the resources that
/// each uses.
///
//===----------------------------------------------------------------------===//

#include "Reflection/Reflection.h"
#include "Reflection/Resources.h"
#include "llvm/Target/DirectX/ContainerParts.h"

using namespace dxcompiler;
using namespace llvm;
using namespace llvm::directx;

namespace {

/// A container does not describe parameters.
struct InvalidParameter final : ID3D12FunctionParameterReflection {
  HRESULT GetDesc(D3D12_PARAMETER_DESC *) override { return E_FAIL; }
};

class ReflectedFunction final : public ID3D12FunctionReflection {
public:
  /// Null in the function that a failed look-up gives.
  ResourceTable *Resources = nullptr;
  D3D12_FUNCTION_DESC Desc = {};
  std::vector<const ReflectedBinding *> Bindings;
  std::vector<ReflectedBuffer *> Buffers;

  HRESULT GetDesc(D3D12_FUNCTION_DESC *Out) override {
    return Resources ? give(Out, Desc) : E_FAIL;
  }
  ReflectedBuffer *GetConstantBufferByIndex(UINT Index) override {
    return Index < Buffers.size() ? Buffers[Index]
                                  : ReflectedBuffer::getInvalid();
  }
  HRESULT GetResourceBindingDesc(UINT Index,
                                 D3D12_SHADER_INPUT_BIND_DESC *Out) override {
    if (!Resources)
      return E_FAIL;
    return Out && Index < Bindings.size() ? give(Out, Bindings[Index]->Desc)
                                          : E_INVALIDARG;
  }

  // A name is looked up in the whole library.
  ReflectedBuffer *GetConstantBufferByName(LPCSTR Name) override {
    return Resources ? Resources->findBuffer(Name)
                     : ReflectedBuffer::getInvalid();
  }
  ReflectedVariable *GetVariableByName(LPCSTR Name) override {
    return Resources ? Resources->findVariable(Name)
                     : ReflectedVariable::getInvalid();
  }
  HRESULT
  GetResourceBindingDescByName(LPCSTR Name,
                               D3D12_SHADER_INPUT_BIND_DESC *Out) override {
    return Resources ? Resources->findBinding(Name, Out) : E_FAIL;
  }

  ID3D12FunctionParameterReflection *GetFunctionParameter(INT) override {
    static InvalidParameter Invalid;
    return &Invalid;
  }
};

class LibraryReflection final : public Object<ID3D12LibraryReflection> {
public:
  LibraryReflection(const ProgramRecord &Program, ArrayRef<RuntimeFunction> All)
      : Resources(Program) {
    for (const RuntimeFunction &F : All)
      Functions.push_back(describe(Program, F));
    llvm::sort(Functions, [](const auto &A, const auto &B) {
      return StringRef(A.Desc.Name) < B.Desc.Name;
    });
  }

  HRESULT GetDesc(D3D12_LIBRARY_DESC *Out) override {
    return give(Out, D3D12_LIBRARY_DESC{nullptr, 0, UINT(Functions.size())});
  }
  ID3D12FunctionReflection *GetFunctionByIndex(INT Index) override {
    static ReflectedFunction Invalid;
    return UINT(Index) < Functions.size() ? &Functions[Index] : &Invalid;
  }

private:
  ReflectedFunction describe(const ProgramRecord &Program,
                             const RuntimeFunction &F);

  ResourceTable Resources;
  std::vector<ReflectedFunction> Functions;
};

} // namespace

ReflectedFunction LibraryReflection::describe(const ProgramRecord &Program,
                                              const RuntimeFunction &F) {
  ReflectedFunction Result;
  Result.Resources = &Resources;
  for (auto [Class, ID] : F.Resources)
    for (auto [R, Binding] : zip_equal(Program.Resources, Resources.Bindings))
      if (to_underlying(R.Class) == Class && R.ID == ID) {
        Result.Bindings.push_back(&Binding);
        // DXC lists no array of structured buffers.
        if (Binding.Buffer && (R.Extents.empty() ||
                               R.Kind != dxil::ResourceKind::StructuredBuffer))
          Result.Buffers.push_back(Binding.Buffer);
      }

  // That bit is for the runtime, and no feature of a device.
  constexpr uint64_t UsesDerivatives = 1ULL << 40;
  bool EarlyDepthStencil = any_of(Program.Entries, [&](const EntryRecord &E) {
    return E.Main && E.Main->getName() == F.Name && E.hasEarlyDepthStencil();
  });
  D3D12_FUNCTION_DESC &Desc = Result.Desc;
  Desc.Version = encodeVersion(F.ShaderKind, Program.Model);
  Desc.ConstantBuffers = Result.Buffers.size();
  Desc.BoundResources = Result.Bindings.size();
  Desc.RequiredFeatureFlags =
      getRequiredFeatures(F.Features & ~UsesDerivatives, EarlyDepthStencil);
  Desc.Name = Resources.Types.save(F.Name);
  return Result;
}

Ref<IUnknown> dxcompiler::reflectLibrary(const ProgramRecord &Program,
                                         ArrayRef<RuntimeFunction> Functions) {
  return create<LibraryReflection>(Program, Functions);
}
