//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The means that the lowering passes share to replace one shader operation.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_LOWERING_LOWERING_H
#define LLVM_LIB_TARGET_DIRECTX_LOWERING_LOWERING_H

#include "DXILOps.h"
#include "Program.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

namespace llvm::directx {

using shader::Scalars;

/// Builds the replacement of Call, just before it.
class Lowering : public IRBuilder<> {
public:
  Lowering(Program &P, CallInst &Call, shader::Op Opcode);

  Program &P;
  CallInst &Call;
  const shader::Op Opcode;

  bool has(unsigned Arg) const { return shader::getOptionalArg(Call, Arg); }
  unsigned constant(unsigned Arg) const {
    return shader::getConstantArg(Call, Arg);
  }
  /// DXIL may not read an undefined value, so these two give zero for one.
  Value *arg(unsigned Arg) const;
  Scalars scalars(unsigned Arg) { return unpack(arg(Arg)); }

  /// The handle in \p Arg, with DXIL's type for handles.
  Value *handle(unsigned Arg = 0);
  shader::Resource &resource(unsigned Arg = 0) {
    return P.getResource(Call.getArgOperand(Arg));
  }

  /// The type of Call, without its status word.
  Type *valueType() const;
  /// Builds a value of Call's type. \p Loads are what its status comes from.
  Value *result(ArrayRef<Value *> Parts, ArrayRef<Value *> Loads = {});

  /// Calls an operation. \p Overload is null if it has none, and \p Result is
  /// the overload unless it is given.
  CallInst *call(DXOp Code, Type *Overload, ArrayRef<Value *> Args,
                 Type *Result = nullptr);
  /// Reports an error at Call, and gives a value to stand in for it.
  Value *fail(const Twine &Message);

  Scalars unpack(Value *V);
  /// The first \p Count fields of an operation's result.
  Scalars fields(Value *Aggregate, unsigned Count);
  /// Cuts 64-bit values into words, the low one first, and joins them again.
  Scalars toWords(ArrayRef<Value *> Wide);
  Scalars fromWords(ArrayRef<Value *> Words, Type *Wide);
  /// An atomic operation whose kind, value and comparand are operands 1 to 3.
  Value *atomic(Scalars Coordinates);
  Value *undef() { return UndefValue::get(getInt32Ty()); }
};

/// Gives the replacement, which is ignored if the operation has no result.
using Handler = Value *(*)(Lowering &);

/// Replaces every operation for which \p Select has a handler.
void lowerOps(Program &P, Handler (*Select)(shader::Op));

/// The scalars of a value, row by row. An undefined one is given as it is.
void unpack(IRBuilderBase &B, Value *V, Scalars &Parts);
/// Element \p Index of a vector or an aggregate, if it is known.
Value *findElement(Value *V, unsigned Index);

/// Tells the bitcode writer what the parameters of \p F point to; null stands
/// for one that is no pointer.
void setPointees(Function &F, ArrayRef<Type *> Pointees);
/// The same for its result.
void setResultPointee(Function &F, Type *Pointee);
/// What those two have said of a parameter, or of the result of a call.
Type *getPointee(const Value &Pointer);

/// Also removes cycles of phis that nothing else uses.
void removeDeadCode(Function &F);

bool canLowerMathOp(shader::Op Opcode);

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_LOWERING_LOWERING_H
