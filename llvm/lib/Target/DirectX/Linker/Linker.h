//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The steps of a link. They take finished DXIL back to the form that the
/// target's last passes start from, and those then derive flags, bindings and
/// parts as they do after a compile.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_LINKER_LINKER_H
#define LLVM_LIB_TARGET_DIRECTX_LINKER_LINKER_H

#include "Lowering/Lowering.h"
#include "llvm/Target/DirectX/ContainerParts.h"
#include "llvm/Target/DirectX/Linker.h"
#include "llvm/Target/DirectX/ProgramReader.h"
#include <deque>

namespace llvm::directx {

struct Library {
  StringRef Name;
  PartList Parts;
  /// In the context of the output.
  ProgramRecord Code;
  /// The names of its structs, which are taken away so that the next library's
  /// get no suffixes. Empty for a resource.
  DenseMap<Type *, std::string> TypeNames;
  /// The same program with its annotations.
  LLVMContext ReflectionContext;
  ProgramRecord Reflection;
};

/// The output while it is put together.
struct LinkedModule {
  LinkedModule(const LinkOptions &Options, LLVMContext &Ctx)
      : Options(Options), M("linked", Ctx) {}

  bool isLibrary() const { return Options.Stage == Triple::Library; }
  void fail(const Twine &Message) { M.getContext().emitError(Message); }

  const LinkOptions &Options;
  Module M;
  shader::Interface Info;
  /// The global of each resource, with its place in Info.Resources.
  DenseMap<const Value *, unsigned> Resources;
  /// Where each entry point comes from.
  DenseMap<const Function *, const EntryRecord *> Entries;
  /// Pairs of a constant or texture buffer and a member that its library reads.
  DenseSet<std::pair<unsigned, unsigned>> ReadMembers;
  std::deque<std::pair<StructType *, shader::BufferType>> QualifiedPayloads;
};

// Merge.cpp

/// Copies the functions that the output needs, with their variables and
/// resources. Those that it exports are external.
void merge(std::deque<Library> &Libraries, LinkedModule &Out);

// Describe.cpp

shader::Resource describeResource(const ProgramRecord &Program,
                                  const ResourceRecord &Record);
/// A resource of a heap, from the two words of an AnnotateHandle.
shader::Resource describeHeapResource(unsigned Basic, unsigned Detail,
                                      bool Native16Bit);
/// Whether two libraries mean the same by a resource.
bool areSameResource(const shader::Resource &A, const shader::Resource &B);
/// Adds an entry point and its signatures to Out.Info, without their names.
void describeEntry(const EntryRecord &Record, Triple::EnvironmentType Stage,
                   LinkedModule &Out);
/// Adds what a Program holds about \p E besides its interface.
void completeEntry(const EntryRecord &Record, Entry &E);

// Flatten.cpp

/// Inlines every call of a defined function, and leaves scalar code.
void flatten(LinkedModule &Out);

// SplitMemory.cpp

/// Marks a load or a store of a whole matrix, which is to stay as it is.
constexpr StringLiteral WholeAccess = "shader.whole";

/// Leaves only accesses to scalars, in variables that are scalars or arrays of
/// them, unless another function sees the variable. A load of a resource's
/// global becomes a `shader.handle`.
void splitMemory(LinkedModule &Out);

/// The scalars and handles in \p Ty.
uint64_t countLeaves(Type *Ty);

// ResolveHandles.cpp

/// Gives each operation a `shader.handle` for each of its handles.
void resolveHandles(LinkedModule &Out);

/// Rewrites the operations that the output's shader model lacks, where it has
/// others for the job.
void adaptToModel(Program &P);

/// Fills Program::UsedMembers.
void findUsedMembers(const LinkedModule &Out, Program &P);

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_LINKER_LINKER_H
