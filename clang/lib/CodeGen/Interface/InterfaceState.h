//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the files of this folder share.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_INTERFACE_INTERFACESTATE_H
#define LLVM_CLANG_LIB_CODEGEN_INTERFACE_INTERFACESTATE_H

#include "BufferLayout.h"
#include "SignatureBuilder.h"
#include "clang/Sema/HLSLLibrary.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/ValueHandle.h"

namespace clang::hlsl {

/// A declaration and the resources that it stands for.
struct ResourceGroup {
  /// A variable or a cbuffer; null for $Globals.
  const NamedDecl *Declaration;
  unsigned First;
  unsigned Count;
  bool IsStruct = false;
};

/// A stream that some geometry shader of the module writes.
struct OutputStream {
  QualType Type;
  unsigned Index;
  SlotList Slots;
};

struct InterfaceState {
  SmallVector<ResourceGroup> Groups;
  /// The RWStructuredBuffers, which get a counter only if the code asks.
  llvm::DenseSet<unsigned> Countable;
  llvm::DenseMap<const VarDecl *, unsigned> FirstResource;
  /// Where the data of each variable of emitSplitUniform comes from.
  llvm::DenseMap<const VarDecl *, llvm::Constant *> SplitSources;
  /// For each canonical type, the resources that stand for it in the heap. The
  /// first has no qualifiers.
  llvm::DenseMap<const Type *, SmallVector<unsigned, 2>> HeapResources;
  /// The Qualify operations, whose resource is yet to be filled in.
  SmallVector<std::pair<llvm::WeakVH, WrittenType>, 0> Qualifications;
  /// A stream's handle is its position here, plus one.
  SmallVector<OutputStream, 1> Streams;
  /// The arrays that some mesh shader of the module writes.
  llvm::SmallPtrSet<llvm::Type *, 4> MeshOutputTypes;
};

// DescribeResource.cpp

/// Whether \p D has `vk::shader_record_ext` or `vk::shader_record_nv`.
bool isShaderRecord(const Decl *D);
/// All about a resource but its name, its array and its binding.
llvm::shader::Resource describeResource(ModuleEmitter &M, const WrittenType &T);

/// The element of the resource type \p T with its typedefs, which hold the
/// modifiers.
QualType getWrittenElement(QualType T, const ResourceInfo &Info);

// HeapResources.cpp

/// Gives each Qualify operation its resource, or removes it.
void finishQualifications(ModuleEmitter &M);

// FindCounters.cpp

/// The RWStructuredBuffers to which DXC gives a counter on Vulkan, in its
/// order.
llvm::SetVector<unsigned> findCounters(ModuleEmitter &M);

// EmitResources.cpp

/// Describes the resources and constant buffers of the translation unit, and
/// makes a global for each uniform variable.
void emitUniforms(ModuleEmitter &M);

// AssignBindings.cpp

/// Gives every resource its descriptor set and binding, or the register that
/// the source asks for.
void assignBindings(ModuleEmitter &M);

// DescribeEntryPoint.cpp

/// Reads and checks the attributes of an entry point.
llvm::shader::EntryPoint
describeEntryPoint(ModuleEmitter &M, const FunctionDecl *FD,
                   llvm::Triple::EnvironmentType Stage);

/// Checks what attributes and signatures say about each other.
void checkEntryPoint(ModuleEmitter &M, const FunctionDecl *FD,
                     const llvm::shader::EntryPoint &Entry);

// EmitEntryPoint.cpp

/// Adds an entry point to the interface and emits its function.
void emitEntryPoint(ModuleEmitter &M, const FunctionDecl *FD,
                    llvm::Triple::EnvironmentType Stage,
                    const FunctionDecl *PatchFunction);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_INTERFACE_INTERFACESTATE_H
