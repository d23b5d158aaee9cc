//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Creates and recognizes the operations of DXILOps.def.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_DXILOPS_H
#define LLVM_LIB_TARGET_DIRECTX_DXILOPS_H

#include "llvm/IR/IRBuilder.h"
#include "llvm/Transforms/Shader/Stages.h"
#include <optional>

namespace llvm::directx {

enum class DXOp : uint16_t {
#define DXIL_OP(Name, Opcode, Class, Overloads, Effect, Model, Stages)         \
  Name = Opcode,
#include "DXILOps.def"
};

/// Sets of stages, with the bits that the runtime uses.
namespace Stages {
enum : uint16_t {
#define SHADER_STAGE(Id, ...) Id = shader::StageSet::Id,
#include "llvm/Transforms/Shader/Stages.def"
  Node = 1 << 15,

  Patches = Hull | Domain,
  Primitives = Patches | Geometry,
  Raster = shader::StageSet::Graphics,
  Groups = shader::StageSet::Groups | Node,
  Quads = shader::StageSet::Quads | Node | Library,
  Feedback = Pixel | Library,
  Reporters = Intersection | Library,
  Hits = Reporters | AnyHit | ClosestHit,
  Traced = Hits | Miss,
  Tracers = RayGeneration | ClosestHit | Miss | Library,
  Callers = Tracers | Callable,
  Rays = Traced | Callers,
  Any = 0xffff,
};
} // namespace Stages

/// The bits of the Barrier operation's mode.
namespace BarrierMode {
enum : uint8_t { Sync = 1, DeviceFence = 2, GroupFence = 4, SharedFence = 8 };
} // namespace BarrierMode

/// The bits of BarrierByMemoryHandle's flags.
namespace BarrierScope {
enum : uint8_t { Sync = 1, Group = 2, Device = 4 };
} // namespace BarrierScope

struct DXOpInfo {
  enum EffectKind : uint8_t { Pure, Reads, Writes, Synchronizes };

  StringRef Name;
  StringRef Class;
  StringRef Overloads;
  EffectKind Effect;
  unsigned Model;
  unsigned StageMask;

  bool takes(Type *Overload) const;
};

DXOpInfo getInfo(DXOp Opcode);
/// Whether DXILOps.def has an operation with that number.
bool isKnownOpcode(uint64_t Number);

/// The operation that \p V calls, if it is such a call.
std::optional<DXOp> getDXOp(const Value *V);

/// Calls \p Opcode, declaring it as needed. \p Overload is null if the
/// operation has none. \p Args leave out the opcode.
CallInst *createDXOp(IRBuilderBase &B, DXOp Opcode, Type *Overload,
                     Type *Result, ArrayRef<Value *> Args);

/// Whether \p F is a function of another library.
bool isImport(const Function &F);

bool isSample(DXOp Opcode);
bool isWaveOp(DXOp Opcode);
bool needsDerivatives(DXOp Opcode);
/// Whether \p Call is a barrier that involves the thread group.
bool isGroupBarrier(const CallInst &Call);
/// The texel offsets of a sample or a texture load; none for anything else.
ArrayRef<Use> getTexelOffsets(const CallInst &Call);

/// The type `dx.types.<Name>`.
StructType *getDXType(const Twine &Name, ArrayRef<Type *> Fields);
StructType *getHandleType(LLVMContext &Ctx);
/// Four values and a status word.
StructType *getResourceResultType(Type *Scalar);
/// One 16-byte row of a constant buffer, whose scalars take \p Size bytes.
StructType *getConstantRowType(Type *Scalar, unsigned Size);

constexpr unsigned StatusField = 4;

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_DXILOPS_H
