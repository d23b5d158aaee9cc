//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lowers the methods of structured buffers, streams, patches and descriptor
/// heaps.
///
//===----------------------------------------------------------------------===//

#include "../Interface/EmitInterface.h"
#include "Lowerings.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

llvm::Type *library::getStoredType(llvm::Type *T) {
  return T->isIntOrIntVectorTy(1) ? T->getWithNewBitWidth(32) : T;
}

Value *library::emitRead(CallContext &C, Op Opcode, llvm::Type *T,
                         ArrayRef<Value *> Operands) {
  llvm::Type *Stored = getStoredType(T);
  Value *Read;
  if (C.arg("status")) {
    Value *Pair = C.F.op(
        Opcode, llvm::StructType::get(Stored, C.B.getInt32Ty()), Operands);
    C.store("status", C.B.CreateExtractValue(Pair, 1));
    Read = C.B.CreateExtractValue(Pair, 0);
  } else {
    Read = C.F.op(Opcode, Stored, Operands);
  }
  return Stored == T ? Read : C.B.CreateIsNotNull(Read);
}

/// The expression that the method is called on.
static const Expr *getObjectExpr(const CallContext &C) {
  if (const auto *Member = dyn_cast<CXXMemberCallExpr>(C.Call.Expr))
    return Member->getImplicitObjectArgument();
  return C.Call.Expr->getArg(0);
}

static Value *getElementAddress(CallContext &C, Value *Index) {
  return emitElementAddress(C.F, emitContents(C.F, C.Call.Object), Index);
}

static Value *readElement(CallContext &C, Value *Index) {
  Value *Address = getElementAddress(C, Index);
  if (!C.Call.Result)
    return emitLoad(C.F, {Address, C.Owner->Element});
  emitCopy(C.F, C.Call.Result, Address, C.Owner->Element);
  return nullptr;
}

Value *library::emitStructuredAddress(CallContext &C) {
  return getElementAddress(C, C.arg("index"));
}

/// Extends \p Path to the first scalar or vector in a \p T, and returns its
/// type; null if there is none.
static llvm::Type *findFirstLeaf(CallContext &C, llvm::Type *T,
                                 SmallVectorImpl<Value *> &Path) {
  if (!T->isAggregateType())
    return T;
  for (auto [Index, Member] : llvm::enumerate(T->subtypes())) {
    Path.push_back(C.B.getInt32(Index));
    if (llvm::Type *Leaf = findFirstLeaf(C, Member, Path))
      return Leaf;
    Path.pop_back();
  }
  return nullptr;
}

Value *library::emitStructuredLoad(CallContext &C) {
  if (C.arg("status")) {
    SmallVector<Value *> Operands = {C.Call.Object, C.arg("index")};
    llvm::Type *Leaf = findFirstLeaf(C, C.Result, Operands);
    if (!Leaf)
      return C.error("has no status for an empty element");
    Value *First = emitRead(C, Op::BufferLoad, Leaf, Operands);
    if (Leaf == C.Result)
      return First;
  }
  return readElement(C, C.arg("index"));
}

Value *library::emitCounterUpdate(CallContext &C, int Delta) {
  llvm::Type *Int = C.B.getInt32Ty();
  return C.F.op(Op::UpdateCounter, Int,
                {C.Call.Object, llvm::ConstantInt::getSigned(Int, Delta)});
}

/// Stores the only argument, which is an element, at \p Address.
static void writeElement(CallContext &C, Value *Address) {
  if (TypeLowering::livesInMemory(C.Owner->Element))
    emitCopy(C.F, Address, C.arg(0), C.Owner->Element);
  else
    emitStore(C.F, C.arg(0), {Address, C.Owner->Element});
}

Value *library::emitBufferAppend(CallContext &C) {
  writeElement(C, getElementAddress(C, emitCounterUpdate(C, 1)));
  return nullptr;
}

Value *library::emitConsume(CallContext &C) {
  return readElement(C, emitCounterUpdate(C, -1));
}

Value *library::emitStreamAppend(CallContext &C) {
  Value *Vertex = C.arg("vertex");
  if (!TypeLowering::livesInMemory(C.Owner->Element)) {
    Vertex = createTemporary(C.F, C.Owner->Element, "vertex");
    writeElement(C, Vertex);
  }
  emitAppend(C.F, getObjectExpr(C)->getType(), C.Call.Object, Vertex);
  return nullptr;
}

Value *library::emitStreamRestart(CallContext &C) {
  emitRestartStrip(C.F, getObjectExpr(C)->getType(), C.Call.Object);
  return nullptr;
}

Value *library::emitControlPointAddress(CallContext &C) {
  return emitElementAddress(C.F, C.Call.Object, C.arg("index"));
}

Value *library::emitHeapEntry(CallContext &C) {
  C.B.CreateStore(C.arg("index"), emitElementAddress(C.F, C.Call.Result, 0U));
  return nullptr;
}

Value *library::emitHeapHandle(CallContext &C) {
  Value *Index = C.B.CreateLoad(C.B.getInt32Ty(),
                                emitElementAddress(C.F, C.Call.Object, 0U));
  unsigned Resource =
      getHeapResource(C.F.M, C.Call.Callee->getReturnType(), C.getLocation());
  return C.op(Op::Handle, {C.B.getInt32(Resource), Index, C.B.getFalse()});
}
