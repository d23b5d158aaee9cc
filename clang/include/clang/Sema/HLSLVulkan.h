//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Recognizes the built-in templates and functions of the namespace `vk` that
/// serve device addresses and inline SPIR-V.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLVULKAN_H
#define LLVM_CLANG_SEMA_HLSLVULKAN_H

#include "clang/AST/DeclTemplate.h"
#include "clang/Sema/HLSLAttributes.h"

namespace clang::hlsl {

enum class VulkanBuiltIn : uint8_t {
  None,
  SpirvType,
  SpirvOpaqueType,
  Literal,
  IntegralConstant,
  BufferPointer,
  // The functions on device addresses.
  Get,
  GetAddress,
  StaticPointerCast,
  ReinterpretPointerCast,
  RawBufferLoad,
  RawBufferStore,
};

/// Which of them \p D, which may be null, is an instance of.
VulkanBuiltIn getVulkanBuiltIn(const Decl *D);

inline VulkanBuiltIn getVulkanBuiltIn(QualType T) {
  return getVulkanBuiltIn(T->getAsCXXRecordDecl());
}

/// The template arguments of \p T, which is an instance of one of them.
ArrayRef<TemplateArgument> getVulkanArguments(QualType T);

/// A vk::SpirvType or a vk::SpirvOpaqueType.
struct SpirvTypeInfo {
  unsigned Opcode = 0;
  bool IsOpaque = true;
  unsigned Size = 0;
  unsigned Alignment = 1;
  ArrayRef<TemplateArgument> Operands;
};

std::optional<SpirvTypeInfo> getSpirvType(QualType T);

inline bool isInlineSpirv(AttrId Id) {
  return AttrId::ExtInstruction <= Id && Id <= AttrId::ExecutionMode;
}

/// Whether one declaration may have this attribute of inline SPIR-V many times.
inline bool isRepeatable(AttrId Id) {
  return AttrId::ExtCapability <= Id && Id <= AttrId::ExecutionMode;
}

/// Whether attributes or its type give \p VD a storage class of its own.
bool isSpirvVariable(const VarDecl *VD);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLVULKAN_H
