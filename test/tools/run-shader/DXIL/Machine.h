//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The state of a running DXIL shader, and the parts that execute it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_DXIL_MACHINE_H
#define LLVM_TEST_TOOLS_RUN_SHADER_DXIL_MACHINE_H

#include "DXIL/Program.h"
#include "Directives.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"

namespace runshader {

/// The DXIL operations that can be run, by their opcodes.
// clang-format off
enum class Op : unsigned {
  FAbs = 6, Saturate, IsNaN, IsInf, IsFinite, IsNormal, Cos, Sin, Tan, Acos,
  Asin, Atan, Hcos, Hsin, Htan, Exp, Frc, Log, Sqrt, Rsqrt, RoundNE, RoundNI,
  RoundPI, RoundZ, Bfrev, Countbits, FirstbitLo, FirstbitHi, FirstbitSHi,
  FMax = 35, FMin, IMax, IMin, UMax, UMin, IMul, UMul, UDiv, UAddc, USubb, FMad,
  Fma, IMad, UMad, Msad, Ibfe, Ubfe, Bfi, Dot2, Dot3, Dot4,
  CreateHandle = 57, CBufferLoad, CBufferLoadLegacy, Sample, SampleBias,
  SampleLevel, SampleGrad, SampleCmp, SampleCmpLevelZero, TextureLoad,
  TextureStore, BufferLoad, BufferStore, BufferUpdateCounter,
  CheckAccessFullyMapped, GetDimensions, TextureGather, TextureGatherCmp,
  GetSamplePosition,
  AtomicBinOp = 78, AtomicCompareExchange, Barrier, CalculateLOD,
  DerivCoarseX = 83, DerivCoarseY, DerivFineX, DerivFineY,
  ThreadId = 93, GroupId, ThreadIdInGroup, FlattenedThreadIdInGroup,
  MakeDouble = 101, SplitDouble,
  WaveIsFirstLane = 110, WaveGetLaneIndex, WaveGetLaneCount, WaveAnyTrue,
  WaveAllTrue, WaveActiveAllEqual, WaveActiveBallot, WaveReadLaneAt,
  WaveReadLaneFirst, WaveActiveOp, WaveActiveBit, WavePrefixOp, QuadReadLaneAt,
  QuadOp, BitcastI16toF16, BitcastF16toI16, BitcastI32toF32, BitcastF32toI32,
  BitcastI64toF64, BitcastF64toI64, LegacyF32ToF16, LegacyF16ToF32,
  LegacyDoubleToFloat, LegacyDoubleToSInt32, LegacyDoubleToUInt32,
  WaveAllBitCount, WavePrefixBitCount,
  ViewID = 138, RawBufferLoad, RawBufferStore,
  InstanceID = 141, InstanceIndex, HitKind, RayFlags, DispatchRaysIndex,
  DispatchRaysDimensions, WorldRayOrigin, WorldRayDirection, ObjectRayOrigin,
  ObjectRayDirection, ObjectToWorld, WorldToObject, RayTMin, RayTCurrent,
  IgnoreHit, AcceptHitAndEndSearch, TraceRay, ReportHit, CallShader,
  CreateHandleForLib, PrimitiveIndex,
  Dot2AddHalf = 162, Dot4AddI8Packed, Dot4AddU8Packed, WaveMatch,
  WaveMultiPrefixOp, WaveMultiPrefixBitCount,
  SetMeshOutputCounts = 168, EmitIndices, GetMeshPayload, StoreVertexOutput,
  StorePrimitiveOutput, DispatchMesh,
  AllocateRayQuery = 178, TraceRayInline, Proceed, Abort, CommitTriangleHit,
  CommitProceduralHit, CommittedStatus, CandidateType, CandidateObjectToWorld,
  CandidateWorldToObject, CommittedObjectToWorld, CommittedWorldToObject,
  CandidateNonOpaque, CandidateFrontFace, CommittedFrontFace,
  CandidateBarycentrics, CommittedBarycentrics, QueryRayFlags,
  QueryWorldRayOrigin, QueryWorldRayDirection, QueryRayTMin, CandidateRayT,
  CommittedRayT, CandidateInstanceIndex, CandidateInstanceID,
  CandidateGeometryIndex, CandidatePrimitiveIndex, CandidateObjectRayOrigin,
  CandidateObjectRayDirection, CommittedInstanceIndex, CommittedInstanceID,
  CommittedGeometryIndex, CommittedPrimitiveIndex, CommittedObjectRayOrigin,
  CommittedObjectRayDirection, GeometryIndex, CandidateHitGroupOffset,
  CommittedHitGroupOffset,
  AnnotateHandle = 216, CreateHandleFromBinding, CreateHandleFromHeap,
  Unpack4x8, Pack4x8, IsHelperLane, QuadVote, TextureGatherRaw, SampleCmpLevel,
  TextureStoreSample,
  BarrierByMemoryType = 244, BarrierByMemoryHandle,
  SampleCmpGrad = 254, SampleCmpBias,
};
// clang-format on

/// The opcode, if \p I calls a DXIL operation.
std::optional<Op> getOp(const llvm::Instruction &I);

struct TracedRay;
struct MeshGroup;

struct RayQuery {
  /// The flags of its type.
  unsigned Flags = 0;
  Traversal Search = {};
};

/// One thread.
struct Lane {
  Lane(const Program &Code, const EntryPoint &Entry);

  std::vector<uint64_t> Slots;
  Bytes Memory;
  std::array<unsigned, 3> Position = {0, 0, 0};
  unsigned IndexInWave = 0;
  /// Null once the thread has returned.
  const llvm::Instruction *Next = nullptr;
  unsigned Rank = 0;
  /// The calls that have not returned, each with the rank to go on at.
  llvm::SmallVector<std::pair<const llvm::CallInst *, unsigned>, 0> Calls;

  llvm::MutableArrayRef<uint8_t> Payload, Attributes;
  std::vector<RayQuery> Queries;
};

/// What all threads of a group share.
struct Machine {
  const Program &Code;
  const EntryPoint &Entry;
  Directives &Test;
  /// The group, or the index of a ray generation shader.
  std::array<unsigned, 3> Group = {0, 0, 0};
  Bytes Shared = {};
  ResourceSet &Resources = Test.Resources;
  MeshGroup *Mesh = nullptr;
  /// The ray that a hit, miss or intersection shader is called for.
  TracedRay *Tracing = nullptr;
  /// How many ray shaders wait for this one.
  unsigned Depth = 0;
  /// Why the shader cannot go on; empty while it can.
  std::string Fault = {};

  void fail(const llvm::Twine &Reason) {
    if (Fault.empty())
      Fault = Reason.str();
  }
  template <typename T> std::optional<T> check(llvm::Expected<T> Value) {
    if (Value)
      return *Value;
    fail(toString(Value.takeError()));
    return std::nullopt;
  }
};

/// One instruction in one lane. The operands of a call count from after its
/// opcode. Scalars are kept as bits, extended with zeros.
class Step {
public:
  Step(Machine &M, Lane &L, const llvm::Instruction &I)
      : M(M), L(L), I(I), FirstOperand(llvm::isa<llvm::CallInst>(I)) {}

  const llvm::Value *operand(unsigned N) const {
    return I.getOperand(N + FirstOperand);
  }
  bool has(unsigned N) const {
    return !llvm::isa<llvm::UndefValue>(operand(N));
  }
  unsigned width(unsigned N) const {
    return operand(N)->getType()->getScalarSizeInBits();
  }
  uint64_t *slots(const llvm::Value *V) const {
    return &L.Slots[M.Code.Slots.at(V)];
  }
  uint64_t bits(unsigned N) const { return *slots(operand(N)); }
  int64_t sint(unsigned N) const {
    return llvm::SignExtend64(bits(N), width(N));
  }
  double real(unsigned N) const { return decodeReal(bits(N), width(N)); }

  /// The type of the result, or of that field if it is a struct.
  llvm::Type *resultType(unsigned Field = 0) const;
  void set(uint64_t Bits, unsigned Field = 0) const;
  void setReal(double Value, unsigned Field = 0) const;
  /// Makes the result a copy of all of \p V.
  void copy(const llvm::Value *V) const;
  /// The memory from \p Pointer to the end of its variable.
  llvm::MutableArrayRef<uint8_t> memory(uint64_t Pointer) const;

  Machine &M;
  Lane &L;
  const llvm::Instruction &I;

private:
  unsigned FirstOperand;
};

/// The lanes of a wave that execute an instruction together, in order.
using ActiveLanes = llvm::ArrayRef<Step>;

/// The step of the lane at \p Corner of the quad of \p S, if it is active.
const Step *findQuadLane(ActiveLanes Wave, const Step &S, unsigned Corner);

/// The difference of an operand across the quad of \p S, along x (0) or y (1).
double differentiate(ActiveLanes Wave, const Step &S, unsigned Operand,
                     unsigned Axis, bool Fine = false);

/// The new value of an atomic operation, or the sum of two lanes' values.
uint64_t combine(llvm::AtomicRMWInst::BinOp Kind, uint64_t A, uint64_t B,
                 unsigned Width);

/// Each of these returns false if the instruction is not of its kind.
bool executeInstruction(const Step &S);
bool executeMathOp(Op Code, const Step &S);
bool executeResourceOp(Op Code, const Step &S);
bool executeSampleOp(Op Code, const Step &S, ActiveLanes Wave);
bool executeWaveOp(Op Code, const Step &S, ActiveLanes Wave);
bool executeRayQueryOp(Op Code, const Step &S);
bool executeRayPipelineOp(Op Code, const Step &S);
bool executeMeshOp(Op Code, const Step &S);

/// Runs one group to its end. A ray shader is a group of one thread.
void runGroup(Machine &M, llvm::MutableArrayRef<uint8_t> Payload = {},
              llvm::MutableArrayRef<uint8_t> Attributes = {});

/// Runs \p Run for each group of a grid, up to the first fault.
llvm::Error forEachGroup(const Program &Code, const EntryPoint &Entry,
                         Directives &Test, std::array<unsigned, 3> Count,
                         llvm::function_ref<void(Machine &)> Run);

llvm::Error dispatchRays(const Program &Code, Directives &Test);
llvm::Error dispatchMesh(const Program &Code, Directives &Test);

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_DXIL_MACHINE_H
