//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The DXIL modules of one run, laid out for running.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_DXIL_PROGRAM_H
#define LLVM_TEST_TOOLS_RUN_SHADER_DXIL_PROGRAM_H

#include "DXIL/Layout.h"
#include "Resources.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/DXILABI.h"
#include <memory>

namespace runshader {

/// What undefined values and fresh memory hold, so that using them shows.
constexpr uint64_t Garbage = 0xCDCDCDCDCDCDCDCD;

constexpr unsigned GroupSharedSpace = 3;

/// One record of `dx.resources`.
struct ResourceRange {
  unsigned Space = 0;
  unsigned First = 0;
  unsigned Count = 0;
  llvm::dxil::ResourceKind Kind = llvm::dxil::ResourceKind::Invalid;
  unsigned Stride = 0;
  /// What a library loads to name the resource.
  const llvm::GlobalVariable *Symbol = nullptr;
};

/// By resource class and range ID.
using ResourceRanges = std::map<std::pair<unsigned, unsigned>, ResourceRange>;

/// The stages that can be run, by their numbers in DXIL.
enum class ShaderKind : unsigned {
  Compute = 5,
  RayGeneration = 7,
  Intersection,
  AnyHit,
  ClosestHit,
  Miss,
  Callable,
  Mesh,
  Amplification,
  Other
};

/// One element of a mesh shader's signatures.
struct MeshOutput {
  std::string Semantic;
  unsigned Rows = 1;
  unsigned Columns = 1;
};

struct MeshShape {
  unsigned MaxVertices = 0;
  unsigned MaxPrimitives = 0;
  unsigned IndicesPerPrimitive = 3;
  std::vector<MeshOutput> VertexOutputs, PrimitiveOutputs;
};

struct EntryPoint {
  /// As the source spells it.
  std::string Name;
  ShaderKind Kind = ShaderKind::Other;
  const llvm::Function *Body = nullptr;
  std::array<unsigned, 3> GroupSize = {1, 1, 1};
  unsigned WaveSize = 8;
  MeshShape Mesh;

  bool isRayShader() const {
    return Kind >= ShaderKind::RayGeneration && Kind <= ShaderKind::Callable;
  }
};

/// A module, and what its metadata says.
struct Unit {
  std::unique_ptr<llvm::Module> Module;
  std::vector<EntryPoint> Entries;
  ResourceRanges Ranges;
  /// Without them, `half` and `i16` stand for the minimum-precision types.
  bool HasNative16BitTypes = false;
};

/// Reads a shader of any stage, or a library.
llvm::Expected<Unit> readContainer(llvm::StringRef Container,
                                   llvm::LLVMContext &Context);

/// A variable. A pointer is its index times 2^32, plus a byte offset.
struct MemoryObject {
  bool Shared = false;
  size_t Offset = 0;
  size_t Size = 0;
  /// If not null, the variable only names these resources.
  const ResourceRanges::value_type *Resources = nullptr;
};

/// The first two objects are memory that another shader lends.
constexpr uint64_t PayloadObject = 0, AttributesObject = 1;

struct Program {
  explicit Program(std::vector<Unit> Modules);

  const Unit &getUnit(const llvm::Instruction &I) const;
  /// The first entry of this kind, and of this name unless that is empty.
  const EntryPoint *findEntry(ShaderKind Kind, llvm::StringRef Name = "") const;
  /// The body of \p Callee, which another unit may export.
  const llvm::Function *findDefinition(const llvm::Function &Callee) const;

  std::vector<Unit> Units;

  /// The first slot of each instruction, argument and constant. No function
  /// calls itself, so one set of slots and of variables serves all calls.
  llvm::DenseMap<const llvm::Value *, unsigned> Slots;
  std::vector<uint64_t> InitialSlots;
  std::vector<MemoryObject> Objects;
  Bytes InitialPrivate;
  Bytes InitialShared;

  /// A wave always runs the lanes with the lowest rank, which makes lanes meet
  /// again as early as they can. Blocks are ranked in topological order with
  /// each loop kept together, and a back edge waits after its whole loop.
  llvm::DenseMap<const llvm::BasicBlock *, unsigned> BlockRank;
  llvm::DenseMap<const llvm::BasicBlock *, unsigned> BackEdgeRank;
};

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_DXIL_PROGRAM_H
