//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the operations of ray tracing. Leaves DXIL's, with each record as a
/// struct in memory: a parameter of the entry point if it is incoming, and
/// otherwise a local.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Records.h"
#include "Passes.h"
#include "llvm/IR/Module.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

namespace {
class RayLowering {
public:
  explicit RayLowering(Program &P) : P(P), Table(RecordTable::get(P)) {}
  void run();

private:
  void addParameters(Entry &E);
  Value *lowerOp(Lowering &L, DXOp Code);

  Program &P;
  RecordTable &Table;
};

} // namespace

static std::optional<DXOp> getRayOp(Op Opcode) {
  switch (Opcode) {
#define RAY_OP(Id, ...)                                                        \
  case Op::Id:                                                                 \
    return DXOp::Id;
#include "llvm/Transforms/Shader/RayOps.def"
  default:
    return std::nullopt;
  }
}

void RayLowering::addParameters(Entry &E) {
  ArrayRef<unsigned> Parameters = E.Info.Records;
  Function &Old = *E.Main;
  SmallVector<Type *, 2> Pointers(Parameters.size(),
                                  PointerType::getUnqual(P.M.getContext()));
  E.Main = changeType(Old, FunctionType::get(Old.getReturnType(), Pointers,
                                             /*isVarArg=*/false));
  Old.replaceAllUsesWith(E.Main);
  Old.eraseFromParent();

  SmallVector<Type *, 2> Pointees;
  for (auto [Record, Parameter] : zip_equal(Parameters, E.Main->args())) {
    Table.setRecord(Parameter, Record);
    Pointees.push_back(Table.getRecordType(Record));
  }
  setPointees(*E.Main, Pointees);
  E.PayloadBytes = measure(P, Pointees.front()).Size;
  if (Pointees.size() > 1)
    E.AttributeBytes = measure(P, Pointees.back()).Size;
}

Value *RayLowering::lowerOp(Lowering &L, DXOp Code) {
  Type *Ty = L.Call.getType();
  SmallVector<Value *, 16> Args;
  for (unsigned Arg : seq(L.Call.arg_size())) {
    if (L.arg(Arg)->getType()->isPointerTy())
      Args.push_back(L.handle(Arg));
    else
      append_range(Args, L.scalars(Arg));
  }

  if (passesRecord(L.Opcode)) {
    unsigned Record = L.constant(L.Call.arg_size() - 1);
    Args.back() = Table.getRecord(*L.Call.getFunction(), Record);
    CallInst *Call = L.call(Code, Table.getRecordType(Record), Args, Ty);
    SmallVector<Type *, 16> Pointees(Call->arg_size());
    Pointees.back() = Table.getRecordType(Record);
    setPointees(*Call->getCalledFunction(), Pointees);
    return Call;
  }
  if (getInfo(Code).Overloads.empty()) {
    CallInst *Call = L.call(Code, nullptr, Args, Ty);
    if (endsInvocation(L.Opcode))
      Call->getCalledFunction()->setDoesNotReturn();
    return Call;
  }

  // A vector or a transform is read scalar by scalar. DXIL's transforms have
  // three rows of four.
  constexpr unsigned TransformColumns = 3;
  Scalars Parts;
  for (unsigned Index : seq(countScalars(Ty))) {
    SmallVector<Value *, 16> Operands = Args;
    if (Ty->isArrayTy())
      Operands.append({L.getInt32(Index % TransformColumns),
                       L.getInt8(Index / TransformColumns)});
    else if (Ty->isVectorTy())
      Operands.push_back(L.getInt8(Index));
    Parts.push_back(L.call(Code, getInnermostType(Ty), Operands));
  }
  return pack(L, Parts, Ty);
}

void RayLowering::run() {
  for (Entry &E : P.Entries)
    if (!E.Info.Records.empty())
      addParameters(E);

  for (Function &F : make_early_inc_range(P.M)) {
    std::optional<Op> Opcode = getDeclaredOp(F);
    std::optional<DXOp> Code = Opcode ? getRayOp(*Opcode) : std::nullopt;
    if (!Code && Opcode != Op::RecordLoad && Opcode != Op::RecordStore)
      continue;
    // A list of uses has the newest first.
    SmallVector<User *> Users(F.users());
    for (User *U : reverse(Users)) {
      auto &Call = *cast<CallInst>(U);
      // A query that nothing uses must not ask the device for ray tracing.
      if (Opcode != Op::AllocateRayQuery || !Call.use_empty()) {
        Lowering L(P, Call, *Opcode);
        Value *Result = Code                       ? lowerOp(L, *Code)
                        : Opcode == Op::RecordLoad ? Table.lowerLoad(L)
                                                   : Table.lowerStore(L);
        if (!Call.use_empty())
          Call.replaceAllUsesWith(Result);
      }
      Call.eraseFromParent();
    }
    F.eraseFromParent();
  }
}

void directx::lowerRays(Program &P) { RayLowering(P).run(); }

/// A struct that is also in a buffer gives up its name to reflection, and the
/// validator wants an operation named after the struct that it takes.
void directx::nameRayOps(Program &P) {
  SmallVector<std::pair<Function *, std::string>> Renamed;
  for (Function &F : P.M) {
    const MDNode *Pointees = F.getMetadata("shader.pointee");
    std::optional<DXOp> Code =
        Pointees && !F.use_empty() ? getDXOp(F.user_back()) : std::nullopt;
    if (!Code ||
        !is_contained({DXOp::TraceRay, DXOp::CallShader, DXOp::ReportHit},
                      *Code))
      continue;
    Type *Ty =
        mdconst::extract<Constant>(Pointees->operands().back())->getType();
    Renamed.emplace_back(
        &F,
        ("dx.op." + getInfo(*Code).Class + "." + Ty->getStructName()).str());
    F.setName("");
  }
  for (const auto &[F, Name] : Renamed)
    F->setName(Name);
}
