//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lifts SPIR-V to the LLVM instructions and DXIL operations that the
/// interpreter executes. Every value is split into its scalars, and every call
/// is inlined, so the variable behind each pointer is known while lifting.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_SPIRV_LIFTER_H
#define LLVM_TEST_TOOLS_RUN_SHADER_SPIRV_LIFTER_H

#include "DXIL/Machine.h"
#include "SPIRV/Binary.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/NoFolder.h"

namespace runshader {

/// A value. An image, a sampler or an acceleration structure is one handle.
using Scalars = llvm::SmallVector<llvm::Value *, 4>;

/// What a pointer points to.
struct Referent {
  enum Kind { Memory, Input, Output, Descriptors, Buffer, Texel };
  Kind In = Memory;
  Id Variable = 0;
  Id Type = 0;
  /// The memory, or the handle of the buffer or the image.
  llvm::Value *Base = nullptr;
  /// In bytes, or among descriptors an index.
  llvm::Value *Offset = nullptr;
  /// In a buffer, the steps between the columns of a matrix and between the
  /// components of a column; 0 outside a matrix.
  unsigned ColumnStride = 0;
  unsigned ComponentStride = 0;
  Scalars Coordinates = {};
};

/// The state of lifting one entry point.
struct Lifter {
  Lifter(const Binary &Source, Unit &Result,
         const llvm::DenseMap<Id, Register> &Registers)
      : Source(Source), Result(Result), Registers(Registers),
        B(Result.Module->getContext()) {}

  const Binary &Source;
  Unit &Result;
  /// Where the test describes each resource variable.
  const llvm::DenseMap<Id, Register> &Registers;
  EntryPoint Entry;
  /// Folding would turn what a GPU defines into poison.
  llvm::IRBuilder<llvm::NoFolder> B;
  llvm::DenseMap<Id, Scalars> Values;
  llvm::DenseMap<Id, Referent> Referents;
  /// The signature element of each output variable of a mesh shader.
  llvm::DenseMap<Id, std::pair<Op, unsigned>> Outputs;
  /// The attributes that an intersection shader reports.
  llvm::Value *Attributes = nullptr;
  std::string Fault;

  void fail(const llvm::Twine &Reason) {
    if (Fault.empty())
      Fault = Reason.str();
  }

  /// The type of the first scalar in \p Type.
  llvm::Type *getScalarType(Id Type);
  /// Gives a value of \p Type whose scalars \p Make gives by their types.
  Scalars build(Id Type, llvm::function_ref<llvm::Value *(llvm::Type *)> Make);
  Scalars get(Id Name);
  /// The scalars of several values in a row.
  Scalars getAll(llvm::ArrayRef<Id> Names);
  llvm::Value *getScalar(Id Name) { return get(Name)[0]; }
  Referent getReferent(Id Name);

  /// Sets the result of \p I from its operands \p Names, one component at a
  /// time. A scalar operand serves all components.
  void
  map(const SPIRVInstruction &I, llvm::ArrayRef<Id> Names,
      llvm::function_ref<llvm::Value *(llvm::ArrayRef<llvm::Value *>)> Make);

  llvm::Value *call(Op Code, llvm::Type *ResultType,
                    llvm::ArrayRef<llvm::Value *> Arguments = {});
  /// Calls an operation that gives four values and a status, and keeps \p
  /// Count.
  Scalars callForFields(Op Code, llvm::Type *FieldType, unsigned Count,
                        llvm::ArrayRef<llvm::Value *> Arguments);
  /// Calls an operation once for each scalar of \p Type, adding the component,
  /// or the row and the column, to \p Arguments.
  Scalars callForEach(Op Code, Id Type, Scalars Arguments = {});
  llvm::Value *undefined() { return llvm::UndefValue::get(B.getInt32Ty()); }
};

/// Gives a variable its memory or its resource. \p IsListed tells whether the
/// entry's interface has it.
void declareVariable(Lifter &L, const SPIRVInstruction &I, bool IsListed);
llvm::Value *getAddress(Lifter &L, const Referent &At);

/// Each of these returns false if the instruction is not of its kind.
bool liftMemoryAccess(Lifter &L, const SPIRVInstruction &I);
bool liftArithmetic(Lifter &L, const SPIRVInstruction &I);
bool liftExtendedInstruction(Lifter &L, const SPIRVInstruction &I);
bool liftImageAccess(Lifter &L, const SPIRVInstruction &I);
bool liftWaveInstruction(Lifter &L, const SPIRVInstruction &I);
bool liftStageInstruction(Lifter &L, const SPIRVInstruction &I);

/// The current value of a built-in input.
Scalars readBuiltIn(Lifter &L, Id Variable, Id Type);
void declareMeshOutput(Lifter &L, Id Variable, Id Type);
llvm::Value *createDot(Lifter &L, llvm::ArrayRef<llvm::Value *> A,
                       llvm::ArrayRef<llvm::Value *> B);

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_SPIRV_LIFTER_H
