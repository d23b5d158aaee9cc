//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Creates ID3D12ShaderReflection and ID3D12LibraryReflection.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DXCOMPILER_REFLECTION_REFLECTION_H
#define LLVM_CLANG_TOOLS_DXCOMPILER_REFLECTION_REFLECTION_H

#include "Object.h"
#include "llvm/ADT/StringRef.h"

namespace llvm::directx {
struct ProgramRecord;
struct RuntimeFunction;
} // namespace llvm::directx

namespace dxcompiler {

/// \p File is a container, a PDB, the reflection output of a compile, or the
/// contents of a program part.
HRESULT reflectFile(llvm::StringRef File, REFIID ID, void **Out);

HRESULT reflectProgram(llvm::StringRef ProgramPart, llvm::StringRef RuntimeData,
                       REFIID ID, void **Out);

// These copy what they need.
Ref<IUnknown> reflectShader(const llvm::directx::ProgramRecord &Program);
Ref<IUnknown>
reflectLibrary(const llvm::directx::ProgramRecord &Program,
               llvm::ArrayRef<llvm::directx::RuntimeFunction> Functions);

/// The word that holds a stage and a shader model 6.x.
inline UINT encodeVersion(unsigned ShaderKind, unsigned Model) {
  return ShaderKind << 16 | 6 << 4 | Model;
}

/// One bit has another meaning here than in a container.
inline UINT64 getRequiredFeatures(uint64_t Features, bool EarlyDepthStencil) {
  constexpr uint64_t Bit = D3D_SHADER_REQUIRES_EARLY_DEPTH_STENCIL;
  return EarlyDepthStencil ? Features | Bit : Features & ~Bit;
}

} // namespace dxcompiler

#endif // LLVM_CLANG_TOOLS_DXCOMPILER_REFLECTION_REFLECTION_H
