//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Creates and recognizes the operations of ShaderOps.def.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_SHADEROPS_H
#define LLVM_TRANSFORMS_SHADER_SHADEROPS_H

#include "llvm/IR/IRBuilder.h"
#include <optional>

namespace llvm::shader {

enum class Op : uint16_t {
#define SHADER_OP(Id, Name, Effect) Id,
#include "llvm/Transforms/Shader/ShaderOps.def"
};

enum class Effect : uint8_t {
  Pure,
  /// Reads a resource, which a Writes operation may change.
  Reads,
  Writes,
  /// Depends on its neighbours' operands: removable, but never moved.
  Convergent,
  /// Depends on the set of active lanes: neither merged nor moved.
  Synchronizes,
};

/// Exchange and CompareExchange also take a float, and compare its bits.
enum class AtomicOp : uint8_t {
  Add,
  And,
  Or,
  Xor,
  SMin,
  SMax,
  UMin,
  UMax,
  Exchange,
  CompareExchange
};

/// Min and Max are signed or floating-point.
enum class WaveOp : uint8_t {
  Sum,
  Product,
  Min,
  Max,
  UMin,
  UMax,
  And,
  Or,
  Xor
};

enum class EvalOp : uint8_t { Centroid, Sample, Snapped, AtVertex };

/// The operands of Sample and SampleExplicit; all from Offset on may be absent.
namespace SampleOperand {
enum : uint8_t {
  Image,
  Sampler,
  Coord,
  Offset,
  Compare,
  Bias,
  Level,
  GradX,
  GradY,
  Clamp,
  Count
};
} // namespace SampleOperand

namespace BarrierFlags {
enum : uint8_t {
  SyncGroup = 1,
  /// Orders accesses to buffers and images for the whole device.
  DeviceMemory = 2,
  /// Orders accesses to buffers and images within the group.
  DeviceMemoryInGroup = 4,
  GroupSharedMemory = 8,
};
} // namespace BarrierFlags

constexpr unsigned GroupSharedAddressSpace = 3;
/// Thread-local memory that inline SPIR-V has a reference to, and so may read
/// and write. A global without an initializer stands for a local.
constexpr unsigned PinnedAddressSpace = 4;
/// The globals of InlineSpirv::Variables, which keep their types.
constexpr unsigned DeclaredAddressSpace = 5;
/// The attribute of such a global that holds its index.
constexpr StringLiteral DeclaredIndexAttribute = "spirv.variable";

StringRef getName(Op Opcode);
Effect getEffect(Op Opcode);
/// Whether \p Opcode is a SHADER_MATH_OP.
bool isMathOp(Op Opcode);
/// Whether \p Opcode involves other lanes.
inline bool isConvergent(Op Opcode) {
  return getEffect(Opcode) >= Effect::Convergent;
}

/// Whether \p Opcode never returns.
inline bool endsInvocation(std::optional<Op> Opcode) {
  return Opcode == Op::IgnoreHit || Opcode == Op::AcceptHitAndEndSearch;
}

/// Whether the last operand of \p Opcode names one of Interface::Records.
inline bool passesRecord(Op Opcode) {
  return Opcode == Op::TraceRay || Opcode == Op::CallShader ||
         Opcode == Op::ReportHit;
}

/// The operand at which the path of an access to a record starts.
inline unsigned getRecordPathStart(Op Opcode) {
  if (Opcode == Op::RecordAtomic)
    return 4;
  return Opcode == Op::RecordStore ? 2 : 1;
}

/// The operation that \p F declares, if it declares one.
std::optional<Op> getDeclaredOp(const Function &F);

/// The operation that \p V calls, if it is such a call.
std::optional<Op> getOp(const Value *V);
inline bool isOp(const Value *V, Op Opcode) { return getOp(V) == Opcode; }

/// Calls \p Opcode, declaring it as needed. A null argument is absent.
CallInst *createOp(IRBuilderBase &B, Op Opcode, Type *Result,
                   ArrayRef<Value *> Args);

/// The LLVM instruction for \p Kind. Returns what \p Address held, as a \p V.
Value *createAtomic(IRBuilderBase &B, AtomicOp Kind, Value *Address, Value *V,
                    Value *Compare);

/// The argument at \p Index, or null if it is absent.
Value *getOptionalArg(const CallInst &Call, unsigned Index);

/// The value of an argument that is always a constant.
unsigned getConstantArg(const CallInst &Call, unsigned Index);

/// Makes an argument that stands for \p Text: its index in `!shader.texts`.
Value *createTextArg(IRBuilderBase &B, StringRef Text);
StringRef getTextArg(const CallInst &Call, unsigned Index);

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_SHADEROPS_H
