//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the functions of Interface::Linked, CallImport and HandleToken. Leaves
/// functions and calls with DXC's convention; see docs/linking.md.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Records.h"
#include "Passes.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Editing.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

namespace {
class Convention {
public:
  Convention(Program &P, const LinkedFunction &Linked)
      : P(P), Table(RecordTable::get(P)), Linked(Linked) {}

  void lowerExport(Function &Old);
  Value *lowerCall(Lowering &L);

private:
  bool isAddress(unsigned Record) const {
    return P.Info.Records[Record].Role == StageRecord::Kind::AddressArgument;
  }
  /// Whether the shader passes had it as a value, not in its record.
  bool isDirect(unsigned Record) const {
    return P.Info.Records[Record].isDirect();
  }
  Type *getPassedType(unsigned Record) const;
  FunctionType *getFunctionType() const;
  void describePointers(Function &F) const;
  Value *send(IRBuilderBase &B, unsigned Record, Value *Direct) const;
  Value *receive(IRBuilderBase &B, unsigned Record, Value *Passed,
                 Type *Direct) const;

  Program &P;
  RecordTable &Table;
  const LinkedFunction &Linked;
};
} // namespace

Type *Convention::getPassedType(unsigned Record) const {
  LLVMContext &Ctx = P.M.getContext();
  if (isAddress(Record))
    return PointerType::getUnqual(Ctx);
  Type *Ty = Table.getRecordType(Record);
  if (!isDirect(Record))
    return Ty;
  const BufferType &Layout = P.Info.Records[Record].Type;
  if (Layout.Shape == BufferType::Kind::Vector)
    Ty = FixedVectorType::get(Ty->getScalarType(), Layout.Columns);
  return Layout.Scalar == ScalarKind::Bool ? Ty->getWithNewBitWidth(1) : Ty;
}

FunctionType *Convention::getFunctionType() const {
  return FunctionType::get(
      Linked.Result ? getPassedType(*Linked.Result)
                    : Type::getVoidTy(P.M.getContext()),
      map_to_vector(Linked.Parameters,
                    [&](unsigned Record) { return getPassedType(Record); }),
      /*isVarArg=*/false);
}

void Convention::describePointers(Function &F) const {
  setPointees(F, map_to_vector(Linked.Parameters, [&](unsigned Record) {
                return isAddress(Record) ? Table.getRecordType(Record)
                                         : nullptr;
              }));
}

/// A vector of one component is a scalar in shader IR, but not in DXIL.
static Value *reshape(IRBuilderBase &B, Value *V, Type *Ty) {
  if (V->getType() == Ty)
    return V;
  return Ty->isVectorTy()
             ? B.CreateInsertElement(UndefValue::get(Ty), V, B.getInt32(0))
             : B.CreateExtractElement(V, B.getInt32(0));
}

Value *Convention::send(IRBuilderBase &B, unsigned Record,
                        Value *Direct) const {
  if (Direct)
    return reshape(B, Direct, getPassedType(Record));
  Value *Address = Table.getRecord(*B.GetInsertBlock()->getParent(), Record);
  return isAddress(Record)
             ? Address
             : B.CreateAlignedLoad(getPassedType(Record), Address, Align(4));
}

/// Returns the value if it is direct, and otherwise fills the record.
Value *Convention::receive(IRBuilderBase &B, unsigned Record, Value *Passed,
                           Type *Direct) const {
  if (isDirect(Record))
    return reshape(B, Passed, Direct);
  B.CreateAlignedStore(
      Passed, Table.getRecord(*B.GetInsertBlock()->getParent(), Record),
      Align(4));
  return nullptr;
}

void Convention::lowerExport(Function &Old) {
  Function &New = *changeType(Old, getFunctionType());
  describePointers(New);
  IRBuilder<> B(&*New.front().getFirstNonPHIOrDbgOrAlloca());
  Argument *Direct = Old.arg_begin();
  for (auto [Record, Parameter] : zip_equal(Linked.Parameters, New.args())) {
    if (isAddress(Record))
      Table.setRecord(Parameter, Record);
    else if (Value *V = receive(B, Record, &Parameter,
                                isDirect(Record) ? Direct->getType() : nullptr))
      (Direct++)->replaceAllUsesWith(V);
  }
  for (BasicBlock &Block : New)
    if (auto *Return = dyn_cast<ReturnInst>(Block.getTerminator());
        Return && Linked.Result) {
      B.SetInsertPoint(Return);
      B.CreateRet(send(B, *Linked.Result, Return->getReturnValue()));
      Return->eraseFromParent();
    }
  Old.eraseFromParent();
}

Value *Convention::lowerCall(Lowering &L) {
  Function *Callee = P.M.getFunction(Linked.Name);
  if (!Callee) {
    Callee = Function::Create(getFunctionType(), GlobalValue::ExternalLinkage,
                              Linked.Name, P.M);
    describePointers(*Callee);
  } else if (!Callee->isDeclaration() ||
             Callee->getFunctionType() != getFunctionType()) {
    return L.fail("another function has the same name in DXIL as this one");
  }
  SmallVector<Value *> Args;
  unsigned Direct = 1;
  for (unsigned Record : Linked.Parameters)
    Args.push_back(
        send(L, Record, isDirect(Record) ? L.arg(Direct++) : nullptr));
  Value *Result = L.CreateCall(Callee, Args);
  return Linked.Result ? receive(L, *Linked.Result, Result, L.Call.getType())
                       : nullptr;
}

static Value *lowerCallImport(Lowering &L) {
  return Convention(L.P, L.P.Info.Linked[L.constant(0)]).lowerCall(L);
}

void directx::lowerExports(Program &P) {
  for (const LinkedFunction &Linked : P.Info.Linked)
    if (!Linked.IsImport)
      Convention(P, Linked).lowerExport(*P.M.getFunction(Linked.Name));
  lowerOps(P, [](Op Opcode) {
    return Opcode == Op::CallImport ? lowerCallImport : nullptr;
  });
  // The token stays until its handle can be made.
  for (Function &F : P.M)
    for (CallInst *Token : findOps(F, Op::HandleToken)) {
      Lowering L(P, *Token, Op::HandleToken);
      replaceAndErase(*Token,
                      createOp(L, Op::HandleToken, L.getInt32Ty(), L.handle()));
    }
}
