//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The module that the target works on, and what its passes learn about it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_PROGRAM_H
#define LLVM_LIB_TARGET_DIRECTX_PROGRAM_H

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Stages.h"

namespace llvm::directx {

/// An element that is listed in a signature.
struct Element {
  const shader::SignatureElement &Info;
  unsigned ID;
  /// Masks of the columns that are accessed, and accessed at a variable row.
  unsigned UsedColumns = 0;
  unsigned IndexedColumns = 0;

  /// The semantic, with a system value in its usual letter case.
  StringRef getName() const;
};

struct Signature {
  std::vector<Element> Elements;

  /// How many registers \p Stream takes.
  unsigned countRows(unsigned Stream = 0) const;
  /// The position after the last scalar that \p Stream takes.
  unsigned countScalars(unsigned Stream = 0) const;
  bool has(shader::SystemValue System) const;
};

/// Which scalars of one signature affect which of another.
struct DependencyTable {
  /// A bit for each output that depends on SV_ViewID. Empty if the shader does
  /// not read it, or the table does not cover it.
  std::vector<uint32_t> OnViewID;
  /// For each input in turn, a bit for each output.
  std::vector<uint32_t> OnInputs;
};

struct Program;
class RecordTable;

struct Entry {
  const Program &Owner;
  const shader::EntryPoint &Info;
  Function *Main;
  Function *PatchConstants;
  /// The last holds the patch constants, or a mesh shader's primitives.
  Signature Inputs = {}, Outputs = {}, Patch = {};
  /// One for each output stream, then one for Patch.
  std::vector<DependencyTable> Dependencies = {};
  /// In its binary form; empty if there is none.
  std::string RootSignature = {};
  unsigned GroupSharedBytes = 0;
  /// The sizes of the parameters of a ray tracing shader. The first also serves
  /// for the payload of a mesh or amplification shader.
  unsigned PayloadBytes = 0;
  unsigned AttributeBytes = 0;

  Signature &getSignature(shader::SignatureKind Kind);
  bool is(Triple::EnvironmentType Stage) const { return Info.Stage == Stage; }
  /// Whether its stage has a shader::StageTrait.
  bool has(unsigned Trait) const { return shader::hasTrait(Info.Stage, Trait); }
  /// Whether a pixel shader runs once for each sample.
  bool runsPerSample() const;
  bool isTessellation() const { return is(Triple::Hull) || is(Triple::Domain); }
};

/// A range of registers that the program uses.
struct Binding {
  const shader::Resource &Info;
  /// Its place in Interface::Resources.
  unsigned Index;
  /// Its place among the bindings of its class.
  unsigned ID;
  /// Where errors about it are reported, until handles are lowered.
  const Instruction *FirstUse;
  SmallVector<const Function *, 1> Users;
  bool HasAtomic64 = false;
  /// Points to its type: a global in a library, and elsewhere undefined.
  Constant *Symbol = nullptr;

  /// These are all ones where a library leaves them open or a range has no end.
  unsigned getSpace() const;
  unsigned getFirst() const { return Info.Binding.value_or(~0u); }
  unsigned getCount() const { return Info.Count ? Info.Count : ~0u; }
  unsigned getLast() const;
};

/// What a function asks of the device.
struct Requirements {
  /// Bits of ShaderFlag.
  uint64_t Flags = 0;
  unsigned Model = 0;
  unsigned StageMask = 0;
};

struct Program {
  explicit Program(Module &M);
  Program(const Program &) = delete;

  Module &M;
  shader::Interface Info;
  std::vector<Entry> Entries;
  /// For each of Interface::Signature, its ID in its signature.
  std::vector<unsigned> ElementIDs;
  /// See RecordTable::get.
  std::shared_ptr<RecordTable> Records;
  /// Pairs of a constant or texture buffer and a member that is read.
  DenseSet<std::pair<unsigned, unsigned>> UsedMembers;
  /// Constant buffers, samplers, SRVs and UAVs, in that order.
  std::vector<Binding> Bindings;
  /// From a place in Interface::Resources to one in Bindings.
  DenseMap<unsigned, unsigned> BindingIndices;
  DenseMap<const Function *, Requirements> FunctionNeeds;
  /// The structs in payloads whose members have access qualifiers.
  std::vector<std::pair<StructType *, const shader::BufferType *>>
      QualifiedPayloads;
  /// Bits of ShaderFlag.
  uint64_t Flags = 0;

  /// The 6 in shader model 6.6.
  unsigned getModel() const { return Info.Flags.ShaderModelMinor; }
  /// The same as the container states it. lib_6_x has no model of its own.
  unsigned getStatedModel() const {
    return Info.Flags.OfflineLibrary ? 0xf : getModel();
  }
  /// Whether the output follows the rules of validator 1.\p Minor or a later
  /// one. Without a validator it follows the latest.
  bool hasValidator(unsigned Minor) const {
    return Info.Flags.NoValidator || Info.Flags.ValidatorMinor >= Minor;
  }
  /// Whether the scalar \p Ty stands for a min16 type.
  bool isMinPrecision(const Type *Ty) const {
    return Ty->getScalarSizeInBits() == 16 && !Info.Flags.Native16Bit;
  }
  /// The bytes that the scalar \p Ty takes in a buffer.
  unsigned getStoredSize(const Type *Ty) const {
    return isMinPrecision(Ty) ? 4 : Ty->getScalarSizeInBits() / 8;
  }
  /// That of the one entry, or Triple::Library.
  Triple::EnvironmentType getStage() const {
    return Info.IsLibrary ? Triple::Library : Entries.front().Info.Stage;
  }
  /// DXIL's number for the stage, or for a library.
  unsigned getShaderKind() const;
  /// The entry that \p F is a part of; null for an exported function.
  Entry *findEntry(const Function &F);
  /// What a `shader.handle` refers to.
  shader::Resource &getResource(const Value *Handle);
};

/// The number that DXIL gives to \p Stage.
inline unsigned getShaderKind(Triple::EnvironmentType Stage) {
  return Stage - Triple::Pixel;
}
/// The word that holds a stage and a shader model 6.x.
inline uint32_t getProgramVersion(unsigned ShaderKind, unsigned Model) {
  return ShaderKind << 16 | 6 << 4 | Model;
}

/// DXIL names a min16 type by its 16-bit kind, although it takes 32 bits.
shader::ScalarKind getDeclaredScalar(shader::ScalarKind Stored,
                                     bool MinPrecision);
inline shader::ScalarKind
getInterfaceScalar(const shader::SignatureElement &E) {
  return getDeclaredScalar(E.Scalar, E.MinPrecision);
}
/// DXIL's number for the type, as it is stored.
dxil::ElementType getElementType(shader::ScalarKind Scalar);
/// The same for an image or a texture buffer.
dxil::ElementType getElementType(const shader::Resource &R);
/// The numbers for what a geometry shader takes and gives.
unsigned getPrimitiveCode(const shader::EntryPoint &Geometry);
unsigned getTopologyCode(shader::Primitive Output);
/// The number for the lines or triangles that a mesh shader gives.
inline unsigned getMeshTopologyCode(const shader::EntryPoint &Mesh) {
  if (Mesh.OutputPrimitive == shader::Primitive::Undefined)
    return 0;
  return Mesh.OutputPrimitive == shader::Primitive::Line ? 1 : 2;
}

/// Whether \p R is a texture or a typed buffer.
bool isImage(const shader::Resource &R);
bool isMultisampled(const shader::Resource &R);
/// Resource::SampleCount then tells the kind of feedback.
bool isFeedback(const shader::Resource &R);
inline bool isUAV(const shader::Resource &R) {
  return R.Class == dxil::ResourceClass::UAV;
}

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_PROGRAM_H
