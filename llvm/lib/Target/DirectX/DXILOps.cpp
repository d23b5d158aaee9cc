//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Creates and recognizes DXIL operations.
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::directx;

static constexpr StringLiteral Prefix = "dx.op.";

DXOpInfo directx::getInfo(DXOp Opcode) {
  switch (Opcode) {
#define DXIL_OP(Name, Opcode, Class, Overloads, Effect, Model, Mask)           \
  case DXOp::Name:                                                             \
    return {#Name, #Class, Overloads, DXOpInfo::Effect, Model, Stages::Mask};
#include "DXILOps.def"
  }
  llvm_unreachable("unknown DXIL operation");
}

bool directx::isKnownOpcode(uint64_t Number) {
  switch (Number) {
#define DXIL_OP(Name, Opcode, ...) case Opcode:
#include "DXILOps.def"
    return true;
  default:
    return false;
  }
}

static char getOverloadLetter(Type *Ty) {
  bool IsFloat = Ty->isFloatingPointTy();
  switch (Ty->getScalarSizeInBits()) {
  case 1:
    return '1';
  case 16:
    return IsFloat ? 'h' : 'w';
  case 32:
    return IsFloat ? 'f' : 'i';
  case 64:
    return IsFloat ? 'd' : 'l';
  default:
    return 'o';
  }
}

bool DXOpInfo::takes(Type *Overload) const {
  return Overloads.contains(getOverloadLetter(Overload));
}

static std::string getOverloadName(Type *Ty) {
  if (Ty->isStructTy())
    return Ty->getStructName().str();
  return (Ty->isIntegerTy() ? "i" : "f") +
         std::to_string(Ty->getScalarSizeInBits());
}

std::optional<DXOp> directx::getDXOp(const Value *V) {
  const auto *Call = dyn_cast<CallInst>(V);
  if (!Call || !Call->getCalledOperand()->getName().starts_with(Prefix))
    return std::nullopt;
  return static_cast<DXOp>(shader::getConstantArg(*Call, 0));
}

static Function *declare(Module &M, StringRef Name, FunctionType *Ty,
                         DXOpInfo::EffectKind Effect) {
  Function *F = Function::Create(Ty, Function::ExternalLinkage, Name, M);
  F->setDoesNotThrow();
  F->setWillReturn();
  if (Effect == DXOpInfo::Pure)
    F->setDoesNotAccessMemory();
  else if (Effect == DXOpInfo::Reads)
    F->setOnlyReadsMemory();
  else if (Effect == DXOpInfo::Synchronizes)
    F->setCannotDuplicate();
  return F;
}

CallInst *directx::createDXOp(IRBuilderBase &B, DXOp Opcode, Type *Overload,
                              Type *Result, ArrayRef<Value *> Args) {
  SmallVector<Value *, 20> Operands = {B.getInt32(to_underlying(Opcode))};
  append_range(Operands, Args);

  DXOpInfo Info = getInfo(Opcode);
  SmallString<64> Name({Prefix, Info.Class});
  if (Overload)
    Name.append({".", getOverloadName(Overload)});

  Module &M = *B.GetInsertBlock()->getModule();
  Function *F = M.getFunction(Name);
  if (!F) {
    auto Params =
        map_to_vector(Operands, [](Value *V) { return V->getType(); });
    F = declare(M, Name, FunctionType::get(Result, Params, /*isVarArg=*/false),
                Info.Effect);
  }
  return B.CreateCall(F, Operands);
}

bool directx::isImport(const Function &F) {
  return F.isDeclaration() && !F.isIntrinsic() &&
         !F.getName().starts_with(Prefix) && !shader::getDeclaredOp(F);
}

static bool isBetween(DXOp Opcode, DXOp First, DXOp Last) {
  return Opcode >= First && Opcode <= Last;
}

bool directx::isSample(DXOp Opcode) {
  return isBetween(Opcode, DXOp::Sample, DXOp::SampleCmpLevelZero) ||
         isBetween(Opcode, DXOp::SampleCmpGrad, DXOp::SampleCmpBias) ||
         Opcode == DXOp::SampleCmpLevel;
}

bool directx::isWaveOp(DXOp Opcode) {
  return isBetween(Opcode, DXOp::WaveIsFirstLane, DXOp::QuadOp) ||
         isBetween(Opcode, DXOp::WaveAllBitCount, DXOp::WavePrefixBitCount) ||
         isBetween(Opcode, DXOp::WaveMatch, DXOp::WaveMultiPrefixBitCount) ||
         Opcode == DXOp::QuadVote;
}

bool directx::needsDerivatives(DXOp Opcode) {
  return getInfo(Opcode).StageMask == Stages::Quads && !isWaveOp(Opcode);
}

bool directx::isGroupBarrier(const CallInst &Call) {
  std::optional<DXOp> Opcode = getDXOp(&Call);
  if (Opcode == DXOp::Barrier)
    return shader::getConstantArg(Call, 1) != BarrierMode::DeviceFence;
  return Opcode == DXOp::BarrierByMemoryHandle &&
         (shader::getConstantArg(Call, 2) & ~BarrierScope::Device);
}

ArrayRef<Use> directx::getTexelOffsets(const CallInst &Call) {
  std::optional<DXOp> Opcode = getDXOp(&Call);
  if (Opcode == DXOp::TextureLoad)
    return {Call.arg_begin() + 6, 3};
  if (Opcode && isSample(*Opcode))
    return {Call.arg_begin() + 7, 3};
  return {};
}

StructType *directx::getDXType(const Twine &Name, ArrayRef<Type *> Fields) {
  SmallString<64> FullName;
  ("dx.types." + Name).toVector(FullName);
  if (auto *Known =
          StructType::getTypeByName(Fields[0]->getContext(), FullName))
    return Known;
  return StructType::create(Fields, FullName);
}

StructType *directx::getHandleType(LLVMContext &Ctx) {
  return getDXType("Handle", PointerType::getUnqual(Ctx));
}

StructType *directx::getResourceResultType(Type *Scalar) {
  Type *Status = Type::getInt32Ty(Scalar->getContext());
  return getDXType("ResRet." + getOverloadName(Scalar),
                   {Scalar, Scalar, Scalar, Scalar, Status});
}

StructType *directx::getConstantRowType(Type *Scalar, unsigned Size) {
  SmallVector<Type *, 8> Fields(16 / Size, Scalar);
  return getDXType("CBufRet." + getOverloadName(Scalar) +
                       (Fields.size() == 8 ? ".8" : ""),
                   Fields);
}
