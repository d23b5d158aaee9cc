//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What an instruction or an operation may read and change.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/Effects.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::shader;

const Resource *shader::getResource(const Interface &Shader,
                                    const Value *Handle) {
  if (!Handle->getType()->isPointerTy() || !isOp(Handle, Op::Handle))
    return nullptr;
  unsigned Index = getConstantArg(*cast<CallInst>(Handle), 0);
  return Index < Shader.Resources.size() ? &Shader.Resources[Index] : nullptr;
}

bool shader::readsConstantResource(const Interface &Shader,
                                   const CallInst &Call) {
  if (isOp(&Call, Op::RecordLoad)) {
    const StageRecord &From = Shader.Records[getConstantArg(Call, 0)];
    return From.Role == StageRecord::Kind::MeshPayload && From.Incoming;
  }
  const Resource *R =
      Call.arg_empty() ? nullptr : getResource(Shader, Call.getArgOperand(0));
  return R && R->Class != dxil::ResourceClass::UAV;
}

bool shader::isWaveOp(Op Opcode) {
  return getEffect(Opcode) == Effect::Synchronizes &&
         !is_contained({Op::Barrier, Op::ResourceBarrier, Op::Discard,
                        Op::IsHelperLane, Op::LeaveLoop},
                       Opcode);
}

bool shader::isOptionalArg(Op Opcode, unsigned Index) {
  switch (Opcode) {
  case Op::BufferStore:
  case Op::BufferLoad:
  case Op::RawStore:
  case Op::RawLoad:
  case Op::CallImport:
  case Op::HandleToken:
  case Op::RecordStore:
  case Op::RecordLoad:
  case Op::OutputStore:
  case Op::SetMeshOutputCounts:
  case Op::DispatchMesh:
  case Op::Handle:
  case Op::Discard:
  case Op::Printf:
    return false;
  case Op::BufferAtomic:
  case Op::RawAtomic:
  case Op::ImageAtomic:
  case Op::RecordAtomic:
  case Op::ImageStore:
    return Index == 3;
  case Op::Sample:
  case Op::SampleExplicit:
    return Index >= SampleOperand::Offset;
  case Op::Gather:
    return Index == 3 || Index == 5;
  case Op::InputLoad:
  case Op::Evaluate:
  case Op::EvalCentroid:
    return Index == 2;
  default:
    return !isMathOp(Opcode) && !isConvergent(Opcode);
  }
}
