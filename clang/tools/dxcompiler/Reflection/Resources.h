//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The bindings of a program, and the variables in its buffers.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DXCOMPILER_REFLECTION_RESOURCES_H
#define LLVM_CLANG_TOOLS_DXCOMPILER_REFLECTION_RESOURCES_H

#include "Reflection/Types.h"

namespace dxcompiler {

class ReflectedBuffer;

class ReflectedVariable final : public ID3D12ShaderReflectionVariable {
public:
  D3D12_SHADER_VARIABLE_DESC Desc = {};
  /// Null in the variable that a failed look-up gives.
  ReflectedType *Ty = nullptr;
  ReflectedBuffer *Buffer = nullptr;

  static ReflectedVariable *getInvalid();

  HRESULT GetDesc(D3D12_SHADER_VARIABLE_DESC *Out) override {
    return Ty ? give(Out, Desc) : E_FAIL;
  }
  ID3D12ShaderReflectionType *GetType() override {
    return Ty ? Ty : ReflectedType::getInvalid();
  }
  ID3D12ShaderReflectionConstantBuffer *GetBuffer() override;
  UINT GetInterfaceSlot(UINT) override { return ~0u; }
};

/// A constant or texture buffer, or the element of a structured buffer.
class ReflectedBuffer final : public ID3D12ShaderReflectionConstantBuffer {
public:
  std::optional<D3D12_SHADER_BUFFER_DESC> Desc;
  std::vector<ReflectedVariable> Variables;

  static ReflectedBuffer *getInvalid();

  HRESULT GetDesc(D3D12_SHADER_BUFFER_DESC *Out) override {
    return Desc ? give(Out, *Desc) : E_FAIL;
  }
  ReflectedVariable *GetVariableByIndex(UINT Index) override;
  ReflectedVariable *GetVariableByName(LPCSTR Name) override;
};

struct ReflectedBinding {
  D3D12_SHADER_INPUT_BIND_DESC Desc;
  ReflectedBuffer *Buffer;
};

class ResourceTable {
public:
  explicit ResourceTable(const llvm::directx::ProgramRecord &Program);

  TypeTable Types;
  /// One for each resource of the program.
  std::vector<ReflectedBinding> Bindings;
  std::deque<ReflectedBuffer> Buffers;

  ReflectedBuffer *findBuffer(LPCSTR Name);
  ReflectedVariable *findVariable(LPCSTR Name);
  HRESULT findBinding(LPCSTR Name, D3D12_SHADER_INPUT_BIND_DESC *Out) const;

private:
  void describeBlock(const llvm::directx::ProgramRecord &Program,
                     const llvm::directx::ResourceRecord &R,
                     ReflectedBuffer &Out);
  void describeElement(const llvm::directx::ProgramRecord &Program,
                       const llvm::directx::ResourceRecord &R,
                       ReflectedBuffer &Out);
};

} // namespace dxcompiler

#endif // LLVM_CLANG_TOOLS_DXCOMPILER_REFLECTION_RESOURCES_H
