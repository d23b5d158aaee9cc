//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The functions that the Lowering column of the library's tables calls, by the
/// file that holds them. Each returns as emitCall does.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_LIBRARY_LOWERINGS_H
#define LLVM_CLANG_LIB_CODEGEN_LIBRARY_LOWERINGS_H

#include "../Emitter.h"
#include "clang/Sema/HLSLLibraryTable.h"

namespace clang::hlsl::library {

using llvm::Value;
using llvm::shader::Op;

/// A library call. A function of the shape `S` sees a matrix one row at a time.
struct CallContext {
  CallContext(FunctionEmitter &F, const LibraryCall &Call);

  Value *arg(unsigned Index) const { return Args[Index]; }
  /// Null if this overload has no such parameter.
  Value *arg(StringRef Name) const;
  /// Writes an `out` parameter.
  void store(StringRef Name, Value *V) { B.CreateStore(V, arg(Name)); }

  /// Calls an operation that gives what the call gives.
  Value *op(Op Opcode, ArrayRef<Value *> Operands) {
    return F.op(Opcode, Result, Operands);
  }
  /// Calls an operation that gives the type of its first operand.
  Value *math(Op Opcode, ArrayRef<Value *> Operands) {
    return F.op(Opcode, Operands.front()->getType(), Operands);
  }

  /// Whether the parameter `value`, or else the first, holds signed integers.
  bool isSigned() const;
  bool isVulkan() const { return F.M.Module.getTargetTriple().isSPIRV(); }
  /// Whether the target has what shader model 6.\p Minor brought.
  bool hasModel(unsigned Minor) const {
    return isVulkan() || F.M.Interface.Flags.ShaderModelMinor >= Minor;
  }
  SourceLocation getLocation() const { return Call.Expr->getExprLoc(); }
  /// Reports that the function \p Fault, such as "needs a constant".
  Value *error(const Twine &Fault);

  FunctionEmitter &F;
  llvm::IRBuilder<> &B;
  const LibraryCall &Call;
  /// Null for an intrinsic.
  const ResourceInfo *Owner;
  SmallVector<Value *, 8> Args;
  llvm::Type *Result;
};

/// A scalar, or a vector of equal components, of the type of \p Like.
llvm::Constant *getConstant(Value *Like, double Number);
/// A scalar, or a vector if there are several.
Value *makeVector(CallContext &C, ArrayRef<Value *> Scalars);

// Availability.cpp

/// Returns false after an error if the target or the model lacks \p Row.
bool checkAvailability(CallContext &C, const LibraryRow &Row);
/// Makes it an error for the wrong stage to need \p Result, or to reach the
/// call if that is null. Returns what stands for the result.
Value *requireStage(CallContext &C, Availability Available, Value *Result);

// Arithmetic.cpp

/// Passes the object, if there is one, and all arguments.
Value *emitOp(CallContext &C, Op Opcode);
Value *emitOp(CallContext &C, Op Float, Op Signed, Op Unsigned);
/// For an operation that takes no vectors.
Value *emitScalarOp(CallContext &C, Op Opcode);
Value *emitAbs(CallContext &C);
Value *emitSign(CallContext &C);
Value *emitReciprocal(CallContext &C);
Value *emitFMod(CallContext &C);
Value *emitModF(CallContext &C);
Value *emitPow(CallContext &C);
Value *emitLog10(CallContext &C);
Value *emitLdExp(CallContext &C);
Value *emitFrExp(CallContext &C);
Value *emitSinCos(CallContext &C);
Value *emitScaled(CallContext &C, double Factor);
Value *emitAnyOrAll(CallContext &C, Op Opcode);
/// Folds the bools of a scalar, vector or matrix with Op::Any or Op::All.
Value *reduceBools(CallContext &C, Op Opcode, Value *Bools);

// LinearAlgebra.cpp

Value *emitDot(CallContext &C);
Value *emitLength(CallContext &C);
Value *emitDistance(CallContext &C);
Value *emitLit(CallContext &C);
Value *emitDst(CallContext &C);
Value *emitMulByScalar(CallContext &C);
Value *emitMatrixProduct(CallContext &C);
Value *emitTranspose(CallContext &C);
Value *emitDeterminant(CallContext &C);

// Bits.cpp

Value *emitBitCast(CallContext &C);
Value *emitSplitDouble(CallContext &C);
Value *emitAddUInt64(CallContext &C);
Value *emitColorToBytes(CallContext &C);
Value *emitMsad4(CallContext &C);
Value *emitDotAdd(CallContext &C, Op Opcode);
Value *emitDot2Add(CallContext &C);

// Lanes.cpp

Value *emitAtomic(CallContext &C, llvm::shader::AtomicOp Kind);
Value *emitBarrier(CallContext &C, unsigned Flags);
Value *emitGeneralBarrier(CallContext &C);
Value *emitMeshDispatch(CallContext &C);
Value *emitWaveFold(CallContext &C, Op Opcode, llvm::shader::WaveOp Kind);
Value *emitWaveMatch(CallContext &C);
Value *emitQuadSwap(CallContext &C, unsigned Direction);
Value *emitQuadVote(CallContext &C, Op Opcode);
Value *emitFWidth(CallContext &C);
Value *emitClip(CallContext &C);
Value *emitEvaluate(CallContext &C, llvm::shader::EvalOp Kind);
Value *emitPrintf(CallContext &C);

// TessFactors.cpp

enum class EdgeRule : uint8_t { Average, Least, Greatest };
Value *emitIsolineFactors(CallContext &C);
Value *emitPatchFactors(CallContext &C, EdgeRule Rule);

// Buffers.cpp

/// A resource holds a bool as 32 bits.
llvm::Type *getStoredType(llvm::Type *T);
/// Calls an operation that reads a \p T, which may hold bools, and writes the
/// parameter `status` if there is one.
Value *emitRead(CallContext &C, Op Opcode, llvm::Type *T,
                ArrayRef<Value *> Operands);
Value *emitStructuredAddress(CallContext &C);
Value *emitStructuredLoad(CallContext &C);
Value *emitCounterUpdate(CallContext &C, int Delta);
Value *emitBufferAppend(CallContext &C);
Value *emitConsume(CallContext &C);
Value *emitStreamAppend(CallContext &C);
Value *emitStreamRestart(CallContext &C);
Value *emitControlPointAddress(CallContext &C);
Value *emitHeapEntry(CallContext &C);
Value *emitHeapHandle(CallContext &C);

// ByteAddressBuffers.cpp

Value *emitRawLoad(CallContext &C);
Value *emitRawStore(CallContext &C);

// Rays.cpp

/// Reads a transform as three rows of four.
Value *emitTransposedTransform(CallContext &C, Op Opcode);
Value *emitTraceRayInline(CallContext &C);
Value *emitTraceRay(CallContext &C);
Value *emitCallShader(CallContext &C);
Value *emitReportHit(CallContext &C);

// Images.cpp

Value *emitTexelAddress(CallContext &C);
Value *emitSlices(CallContext &C);
Value *emitSlice(CallContext &C);
Value *emitSliceTexelAddress(CallContext &C);
Value *emitImageLoad(CallContext &C);
Value *emitDimensions(CallContext &C);
Value *emitSamplePosition(CallContext &C);
Value *emitSample(CallContext &C);
Value *emitSampleAtLevelZero(CallContext &C);
Value *emitLevelOfDetail(CallContext &C, bool Clamped);
Value *emitGather(CallContext &C, unsigned Channel);
Value *emitScatteredGather(CallContext &C, unsigned Channel);
Value *emitRawGather(CallContext &C);
Value *emitFeedback(CallContext &C);

} // namespace clang::hlsl::library

#endif // LLVM_CLANG_LIB_CODEGEN_LIBRARY_LOWERINGS_H
