//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The types of the variables in buffers.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DXCOMPILER_REFLECTION_TYPES_H
#define LLVM_CLANG_TOOLS_DXCOMPILER_REFLECTION_TYPES_H

#include "Object.h"
#include "llvm/Support/StringSaver.h"
#include "llvm/Target/DirectX/ProgramReader.h"
#include <deque>
#include <map>

namespace dxcompiler {

/// A failed look-up gives an object whose GetDesc fails, so that calls can be
/// chained. A reflected object that is made without a description is such one.
class ReflectedType final : public ID3D12ShaderReflectionType {
public:
  using MemberList = std::vector<std::pair<LPCSTR, ReflectedType *>>;

  std::optional<D3D12_SHADER_TYPE_DESC> Desc;
  /// Every use of one struct has the same list.
  const MemberList *Members = nullptr;
  /// In a constant buffer, without the padding at the end.
  unsigned Size = 0;

  static ReflectedType *getInvalid();

  HRESULT GetDesc(D3D12_SHADER_TYPE_DESC *Out) override {
    return Desc ? give(Out, *Desc) : E_FAIL;
  }
  ID3D12ShaderReflectionType *GetMemberTypeByIndex(UINT Index) override;
  ID3D12ShaderReflectionType *GetMemberTypeByName(LPCSTR Name) override;
  LPCSTR GetMemberTypeName(UINT Index) override;
  HRESULT IsEqual(ID3D12ShaderReflectionType *Other) override;

  // These are about the classes and interfaces of shader model 5.
  ID3D12ShaderReflectionType *GetSubType() override { return getNone(); }
  ID3D12ShaderReflectionType *GetBaseClass() override { return getNone(); }
  UINT GetNumInterfaces() override { return 0; }
  ID3D12ShaderReflectionType *GetInterfaceByIndex(UINT) override {
    return getNone();
  }
  HRESULT IsOfType(ID3D12ShaderReflectionType *Other) override {
    return IsEqual(Other);
  }
  HRESULT ImplementsInterface(ID3D12ShaderReflectionType *) override {
    return Desc ? S_FALSE : E_FAIL;
  }

private:
  ReflectedType *getNone() { return Desc ? nullptr : this; }
};

/// Owns the types of one program, and all strings that describe it.
class TypeTable {
public:
  /// The type of a field. Its members get the offsets of a constant buffer if
  /// \p InRows, and otherwise those of a structured buffer.
  ReflectedType &add(const llvm::directx::ProgramRecord &Program,
                     llvm::Type *Ty,
                     const llvm::directx::FieldAnnotation &Field, bool InRows);

  /// A type about which the program says nothing.
  ReflectedType &addUnknown();

  LPCSTR save(const llvm::Twine &Text) {
    return llvm::StringSaver(Strings).save(Text).data();
  }

private:
  const ReflectedType::MemberList &
  getMembers(const llvm::directx::ProgramRecord &Program, llvm::StructType *Ty,
             bool InRows);
  void describeStruct(const llvm::directx::ProgramRecord &Program,
                      llvm::StructType *Ty, bool InRows, ReflectedType &Out);
  void addBitFields(const llvm::directx::FieldAnnotation &Field,
                    ReflectedType &Out);

  llvm::BumpPtrAllocator Strings;
  std::deque<ReflectedType> Types;
  std::map<std::pair<const void *, bool>, ReflectedType::MemberList> Lists;
};

} // namespace dxcompiler

#endif // LLVM_CLANG_TOOLS_DXCOMPILER_REFLECTION_TYPES_H
