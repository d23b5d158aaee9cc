//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Dispatches on shader operations, and writes math, derivatives, barriers and
/// the few that belong to no larger subject.
///
//===----------------------------------------------------------------------===//

#include "../Rays.h"
#include "EntryWriter.h"
#include "Writer.h"
#include "llvm/Transforms/Shader/Stages.h"
#include <spirv/unified1/NonSemanticDebugPrintf.h>

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;
using spv::Capability;

/// The core instruction that takes the same operands as \p Opcode.
static std::optional<spv::Op> getCoreInstruction(Op Opcode) {
  switch (Opcode) {
  case Op::ReverseBits:
    return spv::Op::OpBitReverse;
  case Op::CountBits:
    return spv::Op::OpBitCount;
  case Op::IsNaN:
    return spv::Op::OpIsNan;
  case Op::IsInf:
    return spv::Op::OpIsInf;
  case Op::Any:
    return spv::Op::OpAny;
  case Op::All:
    return spv::Op::OpAll;
  case Op::Dot:
    return spv::Op::OpDot;
  case Op::Transpose:
    return spv::Op::OpTranspose;
  default:
    return std::nullopt;
  }
}

unsigned vulkan::getGLSLInstruction(Op Opcode) {
  static constexpr uint8_t Numbers[] = {
#define SHADER_OP(Id, Name, Effect) 0,
#define SHADER_MATH_OP(Id, Name, DXIL, GLSL) GLSL,
#include "llvm/Transforms/Shader/ShaderOps.def"
  };
  return Numbers[static_cast<unsigned>(Opcode)];
}

void EntryWriter::reportUnsupported(Op Opcode) {
  Out.reportError("the operation '" + getName(Opcode) +
                  "' is not supported on Vulkan");
}

/// A SPIR-V matrix is the transpose of HLSL's, so the factors change places.
void EntryWriter::writeProduct(CallInst &Call) {
  Value *Left = Call.getArgOperand(1);
  Value *Right = Call.getArgOperand(0);
  spv::Op Inst = spv::Op::OpMatrixTimesMatrix;
  if (Left->getType()->isVectorTy())
    Inst = spv::Op::OpVectorTimesMatrix;
  else if (Right->getType()->isVectorTy())
    Inst = spv::Op::OpMatrixTimesVector;
  define(Call, Inst, {get(Left), get(Right)});
}

void EntryWriter::writeMath(CallInst &Call, Op Opcode) {
  if (Opcode == Op::Mul)
    return writeProduct(Call);
  std::optional<spv::Op> Core = getCoreInstruction(Opcode);
  Operands Words;
  if (unsigned Number = getGLSLInstruction(Opcode))
    Words = {Out.getInstructionSet("GLSL.std.450"), Number};
  else if (!Core)
    return reportUnsupported(Opcode);
  for (Value *Arg : Call.args())
    Words.push_back(Opcode == Op::ReverseBits ? get(Arg, isSigned(&Call))
                                              : get(Arg));
  define(Call, Core.value_or(spv::Op::OpExtInst), Words);
}

void EntryWriter::writeDerivative(CallInst &Call, Op Opcode) {
  static constexpr spv::Op Instructions[] = {
      spv::Op::OpDPdx,       spv::Op::OpDPdy,     spv::Op::OpDPdxCoarse,
      spv::Op::OpDPdyCoarse, spv::Op::OpDPdxFine, spv::Op::OpDPdyFine};
  UsesDerivatives = true;
  if (Opcode != Op::DerivX && Opcode != Op::DerivY)
    Out.require(Capability::DerivativeControl);
  define(Call,
         Instructions[static_cast<int>(Opcode) - static_cast<int>(Op::DerivX)],
         {get(Call.getArgOperand(0))});
}

void EntryWriter::writeBarrier(unsigned Flags) {
  using Semantics = spv::MemorySemanticsMask;
  bool HasGroups = hasTrait(Entry.Stage, StageTrait::Groups);
  Semantics Memory = Semantics::MaskNone;
  spv::Scope Scope = spv::Scope::Invocation;
  if (HasGroups && (Flags & BarrierFlags::GroupSharedMemory)) {
    Memory = Semantics::WorkgroupMemory | Semantics::AcquireRelease;
    Scope = spv::Scope::Workgroup;
  }
  if (Flags &
      (BarrierFlags::DeviceMemory | BarrierFlags::DeviceMemoryInGroup)) {
    Memory = Memory | Semantics::UniformMemory | Semantics::ImageMemory |
             Semantics::AcquireRelease;
    Scope = !HasGroups || (Flags & BarrierFlags::DeviceMemory)
                ? spv::Scope::Device
                : spv::Scope::Workgroup;
  }
  if (Out.Flags.VulkanMemoryModel) {
    // A hull shader's barrier is there to order its outputs.
    if (Entry.Stage == Triple::Hull && Memory == Semantics::MaskNone) {
      Memory = Semantics::OutputMemory | Semantics::AcquireRelease;
      Scope = spv::Scope::Workgroup;
    }
    if (Memory != Semantics::MaskNone)
      Memory = Memory | Semantics::MakeAvailable | Semantics::MakeVisible;
  }

  if (Flags & BarrierFlags::SyncGroup)
    Out.Functions.add(spv::Op::OpControlBarrier,
                      {Out.getUInt(spv::Scope::Workgroup), getScope(Scope),
                       Out.getUInt(Memory)});
  else if (Memory != Semantics::MaskNone)
    Out.Functions.add(spv::Op::OpMemoryBarrier,
                      {getScope(Scope), Out.getUInt(Memory)});
}

void EntryWriter::writeStreamOp(CallInst &Call, bool Emits) {
  if (Entry.StreamMask <= 1)
    return Out.Functions.add(Emits ? spv::Op::OpEmitVertex
                                   : spv::Op::OpEndPrimitive);
  Out.require(Capability::GeometryStreams);
  Out.Functions.add(Emits ? spv::Op::OpEmitStreamVertex
                          : spv::Op::OpEndStreamPrimitive,
                    {get(Call.getArgOperand(0))});
}

void EntryWriter::writeMeshOp(CallInst &Call, Op Opcode) {
  bool Dispatches = Opcode == Op::DispatchMesh;
  Operands Words;
  for (unsigned Count : seq(Dispatches ? 3U : 2U))
    Words.push_back(get(Call.getArgOperand(Count), /*IsSigned=*/false));
  if (Dispatches)
    Words.push_back(getRecord(getConstantArg(Call, 4)));
  Out.Functions.add(Dispatches ? spv::Op::OpEmitMeshTasksEXT
                               : spv::Op::OpSetMeshOutputsEXT,
                    Words);
}

void EntryWriter::writeSpecConstant(CallInst &Call) {
  unsigned Number = getConstantArg(Call, 0);
  auto *Default = dyn_cast<Constant>(Call.getArgOperand(1));
  if (!Default || Default->getType()->isVectorTy())
    return Out.reportError("the default value of a specialization constant "
                           "must be a constant scalar");
  auto &[Result, IsSigned] = State.SpecConstants[{Number, Default}];
  if (!Result) {
    IsSigned = !Call.hasMetadata("shader.unsigned");
    Operands Words = {Out.getType(Call.getType(), IsSigned),
                      Result = Out.createId()};
    spv::Op Inst = spv::Op::OpSpecConstant;
    if (!Call.getType()->isIntegerTy(1))
      Words.append(ModuleBuilder::getLiteral(Default, IsSigned));
    else
      Inst = Default->isOneValue() ? spv::Op::OpSpecConstantTrue
                                   : spv::Op::OpSpecConstantFalse;
    Out.Globals.add(Inst, Words);
    Out.decorate(Result, spv::Decoration::SpecId, {Number});
    if (MDNode *Name = Call.getMetadata("shader.name"))
      Out.setName(Result, cast<MDString>(Name->getOperand(0))->getString());
  }
  defineAs(Call, Result, IsSigned);
}

void EntryWriter::writePrintf(CallInst &Call) {
  Out.requireExtension("SPV_KHR_non_semantic_info", Version::V16);
  Operands Words = {Out.getInstructionSet("NonSemantic.DebugPrintf"),
                    NonSemanticDebugPrintfDebugPrintf,
                    Out.getString(getTextArg(Call, 0))};
  for (Value *Arg : drop_begin(Call.args()))
    Words.push_back(get(Arg));
  define(Call, spv::Op::OpExtInst, Words);
}

void EntryWriter::writeOp(CallInst &Call, Op Opcode) {
  if (isMathOp(Opcode))
    return writeMath(Call, Opcode);
  if (Op::DerivX <= Opcode && Opcode <= Op::DerivFineY)
    return writeDerivative(Call, Opcode);
  if (std::optional<RayOpInfo> Info = getRayOpInfo(Opcode))
    return writeRayOp(Call, Opcode, *Info);
  switch (Opcode) {
  case Op::Handle:
  case Op::BufferPart:
    // These are written where they are used.
    return;
  case Op::SpirvInstruction:
  case Op::SpirvValue:
    return writeInlineInstruction(Call);
  case Op::BufferLoad:
  case Op::BufferStore:
  case Op::BufferAtomic:
    return writeBufferAccess(Call, Opcode);
  case Op::RecordLoad:
  case Op::RecordStore:
  case Op::RecordAtomic:
    return writeRecordAccess(Call, Opcode);
  case Op::UpdateCounter:
    return writeCounterUpdate(Call);
  case Op::ImageLoad:
    return writeImageLoad(Call);
  case Op::ImageStore:
    return writeImageStore(Call);
  case Op::ImageAtomic:
    return writeImageAtomic(Call);
  case Op::Sample:
  case Op::SampleExplicit:
    return writeSample(Call, Opcode == Op::SampleExplicit);
  case Op::Gather:
    return writeGather(Call);
  case Op::Size:
    if (!getImageType(Call.getArgOperand(0)).Type)
      return writeBufferSize(Call);
    [[fallthrough]];
  case Op::CalculateLOD:
  case Op::MipCount:
  case Op::SampleCount:
    return writeImageQuery(Call, Opcode);
  case Op::FullyMapped:
    Out.require(Capability::SparseResidency);
    return define(Call, spv::Op::OpImageSparseTexelsResident,
                  {get(Call.getArgOperand(0))});
  case Op::EmitVertex:
  case Op::CutStrip:
    return writeStreamOp(Call, Opcode == Op::EmitVertex);
  case Op::SetMeshOutputCounts:
  case Op::DispatchMesh:
    return writeMeshOp(Call, Opcode);
  case Op::SpecConstant:
    return writeSpecConstant(Call);
  case Op::Barrier:
  case Op::ResourceBarrier:
    return writeBarrier(getConstantArg(Call, Call.arg_size() - 1));
  case Op::IsHelperLane:
    Out.require(Capability::DemoteToHelperInvocation);
    return define(Call, spv::Op::OpIsHelperInvocationEXT, {});
  case Op::Printf:
    return writePrintf(Call);
  default:
    return writeWaveOp(Call, Opcode);
  }
}
