//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits device addresses and inline SPIR-V. The functions are listed by the
/// file that holds them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_VULKAN_EMITVULKAN_H
#define LLVM_CLANG_LIB_CODEGEN_VULKAN_EMITVULKAN_H

#include "../Emitter.h"
#include "clang/Sema/HLSLVulkan.h"

namespace clang::hlsl {

struct VulkanState {
  /// The resource for the device memory of a canonical type and an alignment.
  llvm::DenseMap<std::pair<const Type *, unsigned>, unsigned> DeviceMemory;
  /// The indices of InlineSpirv::Instructions, by a text that spells each.
  llvm::StringMap<unsigned> Instructions;
};

inline VulkanState &getVulkanState(ModuleEmitter &M) {
  if (!M.Vulkan)
    M.Vulkan = std::make_shared<VulkanState>();
  return *M.Vulkan;
}

// DeviceAddresses.cpp

/// Calls a function that has a VulkanBuiltIn. Returns as emitCall does.
llvm::Value *emitDeviceAddressCall(FunctionEmitter &F, const LibraryCall &Call);

// SpirvInstructions.cpp

/// Calls a function that stands for an instruction, if \p Call does. Returns as
/// emitCall does.
std::optional<llvm::Value *>
tryEmitSpirvCall(FunctionEmitter &F, const CallExpr *Call, llvm::Value *Result);

/// EvaluateAttribute* of \p Input, if that is a whole variable of inline
/// SPIR-V; else null.
llvm::Value *tryEmitInterpolation(FunctionEmitter &F, llvm::shader::EvalOp Kind,
                                  llvm::Value *Input, llvm::Value *Where);

/// Gives the entry point the modes that vk::spvexecutionmode names on \p FD.
void emitExecutionModes(FunctionEmitter &F, const FunctionDecl *FD);

// SpirvDeclarations.cpp

/// What the forms of vk::ext_decorate on \p D, which may be null, say.
std::vector<llvm::shader::SpirvDecoration> getDecorations(const Decl *D);

/// Removes the decoration \p Kind from \p List, and gives its operand.
std::optional<unsigned>
takeDecoration(std::vector<llvm::shader::SpirvDecoration> &List, unsigned Kind);

/// The address of a new variable for \p VD, for which isSpirvVariable holds.
llvm::Constant *createSpirvVariable(ModuleEmitter &M, const VarDecl *VD);

/// Describes the module's types of inline SPIR-V, and decorates its blocks.
void finishSpirvDeclarations(ModuleEmitter &M);

// SpirvRequirements.cpp

/// Adds the capabilities and extensions that the attributes of \p D name.
void addRequirements(llvm::shader::SpirvRequirements &To, const Decl *D);

/// Collects those of all that the emitted code names. On DirectX, reports every
/// attribute of inline SPIR-V there.
void collectRequirements(ModuleEmitter &M);

/// The numbers that the SPIR-V specification gives these.
namespace spirv {
constexpr unsigned OpExecutionMode = 16;
constexpr unsigned OpCompositeConstruct = 80;
constexpr unsigned OpCompositeExtract = 81;
constexpr unsigned OpCooperativeMatrixLength = 4460;

constexpr unsigned DecorationBuiltIn = 11;
constexpr unsigned DecorationLocation = 30;
constexpr unsigned DecorationBinding = 33;
constexpr unsigned DecorationDescriptorSet = 34;
constexpr unsigned DecorationOffset = 35;

constexpr unsigned StorageClassUniformConstant = 0;
constexpr unsigned StorageClassInput = 1;
constexpr unsigned StorageClassOutput = 3;

constexpr unsigned CapabilityVulkanMemoryModel = 5345;

constexpr unsigned MaxOpcode = 0xffff;
} // namespace spirv

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_VULKAN_EMITVULKAN_H
