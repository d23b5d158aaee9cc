//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Records as variables in memory, with the types that DXC gives them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_LOWERING_RECORDS_H
#define LLVM_LIB_TARGET_DIRECTX_LOWERING_RECORDS_H

#include "Lowering/Lowering.h"
#include <map>

namespace llvm::directx {

/// Of a type in DXIL's memory, where a vector is as aligned as its components.
struct Extent {
  uint64_t Size = 0;
  uint64_t Alignment = 1;
};

Extent measure(const Program &P, Type *Ty);

class RecordTable {
public:
  explicit RecordTable(Program &P) : P(P), Ctx(P.M.getContext()) {}
  /// The one table of \p P.
  static RecordTable &get(Program &P);

  Type *getRecordType(unsigned Record);
  /// A local, unless the record is a parameter of \p F.
  Value *getRecord(Function &F, unsigned Record);
  void setRecord(Argument &Parameter, unsigned Record) {
    Records[{Parameter.getParent(), Record}] = &Parameter;
  }

  /// A handle in a record is accessed as its token, an i32.
  Value *lowerLoad(Lowering &L);
  Value *lowerStore(Lowering &L);

private:
  StructType *getStruct(const Twine &Name, ArrayRef<Type *> Fields);
  Type *getType(const shader::BufferType &Layout);
  SmallVector<Value *, 4> locate(Lowering &L, unsigned FirstIndex, Type *Ty);

  Program &P;
  LLVMContext &Ctx;
  /// By name and fields, since a name may stand for several types.
  std::map<std::pair<std::string, Type *>, StructType *> Structs;
  DenseMap<unsigned, Type *> RecordTypes;
  DenseMap<std::pair<Function *, unsigned>, Value *> Records;
};

/// Moves the name and the body of \p Old to a new function of the type \p Ty.
/// The caller replaces the uses of the old parameters, and erases \p Old.
Function *changeType(Function &Old, FunctionType *Ty);

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_LOWERING_RECORDS_H
