//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes SetMeshOutputCounts, DispatchMesh and the accesses to their payload.
/// Leaves DXIL's operations, and the payload as a struct in memory: behind
/// getMeshPayload in a mesh shader, and in an amplification shader a
/// groupshared variable or a local. Reports calls that break DXIL's rules of
/// control flow.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "Passes.h"
#include "llvm/Analysis/PostDominators.h"
#include "llvm/IR/Dominators.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using Kind = BufferType::Kind;

namespace {

class PayloadLowering {
public:
  PayloadLowering(Program &P, Entry &E, unsigned Record);

  void receive();
  void send(CallInst &Dispatch);

private:
  Value *getAddress(Lowering &L, unsigned Lane);
  Value *lowerAccess(Lowering &L);
  void lowerAccesses();

  Program &P;
  Entry &E;
  const BufferType &Layout;
  Type *Ty;
  Value *Base = nullptr;
};

} // namespace

/// As in DXC, a vector or a matrix is an array of scalars, and the struct takes
/// a name that no buffer's element has.
static Type *getPayloadType(LLVMContext &Ctx, const BufferType &Layout) {
  if (Layout.Shape == Kind::Array)
    return ArrayType::get(getPayloadType(Ctx, Layout.Members.front()),
                          Layout.Count);
  if (Layout.Shape == Kind::Struct) {
    SmallVector<Type *> Fields;
    for (const BufferType &Member : Layout.Members)
      Fields.push_back(getPayloadType(Ctx, Member));
    return StructType::create(Ctx, Fields, "struct." + Layout.TypeName + ".0");
  }
  Type *Scalar =
      getStoredType(Ctx, getDeclaredScalar(Layout.Scalar, Layout.MinPrecision));
  return Layout.Shape == Kind::Scalar
             ? Scalar
             : ArrayType::get(Scalar, uint64_t(Layout.Rows) * Layout.Columns);
}

PayloadLowering::PayloadLowering(Program &P, Entry &E, unsigned Record)
    : P(P), E(E), Layout(P.Info.Records[Record].Type),
      Ty(getPayloadType(P.M.getContext(), Layout)) {
  // The validator takes no payload that is smaller than a pointer to it.
  E.PayloadBytes = std::max(Layout.Size, 4U);
}

/// Points to the scalar \p Lane of what an access names.
Value *PayloadLowering::getAddress(Lowering &L, unsigned Lane) {
  SmallVector<Value *> Path = {L.getInt32(0)};
  const BufferType *Part = &Layout;
  unsigned Next = getRecordPathStart(L.Opcode);
  for (; !Part->Members.empty(); ++Next) {
    Part = &Part->Members[Part->Shape == Kind::Struct ? L.constant(Next) : 0];
    Path.push_back(L.arg(Next));
  }

  Value *Row = Part->Shape == Kind::Matrix ? L.arg(Next++) : nullptr;
  Value *Column = Next < L.Call.arg_size() ? L.arg(Next) : L.getInt32(Lane);
  if (Row && Part->RowMajor)
    Path.push_back(
        L.CreateAdd(L.CreateMul(Row, L.getInt32(Part->Columns)), Column));
  else if (Row)
    Path.push_back(
        L.CreateAdd(L.CreateMul(Column, L.getInt32(Part->Rows)), Row));
  else if (Part->Shape == Kind::Vector)
    Path.push_back(Column);
  return L.Insert(GetElementPtrInst::CreateInBounds(Ty, Base, Path));
}

Value *PayloadLowering::lowerAccess(Lowering &L) {
  if (L.Opcode == Op::RecordAtomic)
    return createAtomic(L, AtomicOp(L.constant(1)), getAddress(L, 0), L.arg(2),
                        L.has(3) ? L.arg(3) : nullptr);

  bool IsStore = L.Opcode == Op::RecordStore;
  Type *Accessed = IsStore ? L.arg(1)->getType() : L.Call.getType();
  Scalars Parts = IsStore ? L.scalars(1) : Scalars();
  for (unsigned Lane : seq(getElementCount(Accessed))) {
    Value *Address = getAddress(L, Lane);
    Type *Stored = cast<GetElementPtrInst>(Address)->getResultElementType();
    Align Alignment(P.getStoredSize(Stored));
    if (IsStore)
      L.CreateAlignedStore(convertForStorage(L, Parts[Lane], Stored), Address,
                           Alignment);
    else
      Parts.push_back(
          convertForStorage(L, L.CreateAlignedLoad(Stored, Address, Alignment),
                            Accessed->getScalarType()));
  }
  return IsStore ? nullptr : pack(L, Parts, Accessed);
}

void PayloadLowering::lowerAccesses() {
  for (Op Opcode : {Op::RecordLoad, Op::RecordStore, Op::RecordAtomic}) {
    for (CallInst *Access : findOps(*E.Main, Opcode)) {
      Lowering L(P, *Access, Opcode);
      replaceAndErase(*Access, lowerAccess(L));
    }
  }
}

void PayloadLowering::receive() {
  BasicBlock &First = E.Main->getEntryBlock();
  IRBuilder<> B(&*First.getFirstNonPHIOrDbgOrAlloca());
  CallInst *Pointer = createDXOp(B, DXOp::GetMeshPayload, Ty, B.getPtrTy(), {});
  setResultPointee(*Pointer->getCalledFunction(), Ty);
  Base = Pointer;
  lowerAccesses();
}

void PayloadLowering::send(CallInst &Dispatch) {
  Lowering L(P, Dispatch, Op::DispatchMesh);
  if (L.constant(3))
    Base = new GlobalVariable(P.M, Ty, /*isConstant=*/false,
                              GlobalValue::ExternalLinkage, UndefValue::get(Ty),
                              "payload", nullptr, GlobalValue::NotThreadLocal,
                              GroupSharedAddressSpace);
  else
    Base = new AllocaInst(Ty, /*AddrSpace=*/0, nullptr, Align(8), "",
                          E.Main->getEntryBlock().begin());
  CallInst *Call = L.call(DXOp::DispatchMesh, Ty,
                          {L.arg(0), L.arg(1), L.arg(2), Base}, L.getVoidTy());
  setPointees(*Call->getCalledFunction(),
              {nullptr, nullptr, nullptr, nullptr, Ty});
  Dispatch.eraseFromParent();
  lowerAccesses();
}

static void lowerAmplification(Program &P, Entry &E) {
  Function &F = *E.Main;
  SmallVector<CallInst *> Calls = findOps(F, Op::DispatchMesh);
  if (Calls.empty())
    return reportError(F, "an amplification shader must call 'DispatchMesh'");
  if (Calls.size() > 1)
    return reportError(*Calls[1], "'DispatchMesh' can be called only once");
  CallInst &Dispatch = *Calls.front();
  if (!PostDominatorTree(F).dominates(Dispatch.getParent(), &F.getEntryBlock()))
    return reportError(Dispatch, "every path through the shader must reach "
                                 "'DispatchMesh'; to draw nothing, give it a "
                                 "count of 0");
  PayloadLowering(P, E, getConstantArg(Dispatch, 4)).send(Dispatch);
}

static void lowerMesh(Program &P, Entry &E) {
  Function &F = *E.Main;
  SmallVector<CallInst *> Calls = findOps(F, Op::SetMeshOutputCounts);
  if (Calls.size() > 1)
    return reportError(*Calls[1],
                       "'SetMeshOutputCounts' can be called only once");
  DominatorTree Dominators(F);
  bool HasWarned = false;
  for (CallInst *Store : findOps(F, Op::OutputStore)) {
    if (!Calls.empty() && Dominators.dominates(Calls.front(), Store))
      continue;
    constexpr StringLiteral Fault =
        "every path to this output must first call 'SetMeshOutputCounts'";
    // The validator looks only at blocks, so DXC takes this.
    if (Calls.empty() || Calls.front()->getParent() != Store->getParent())
      return reportError(*Store, Fault);
    if (!std::exchange(HasWarned, true))
      reportWarning(*Store, Fault, WarningGroup::Target);
  }

  for (CallInst *Call : Calls) {
    Lowering L(P, *Call, Op::SetMeshOutputCounts);
    L.call(DXOp::SetMeshOutputCounts, nullptr, {L.arg(0), L.arg(1)},
           L.getVoidTy());
    Call->eraseFromParent();
  }
  if (E.Info.MeshPayload)
    PayloadLowering(P, E, *E.Info.MeshPayload).receive();
}

static Value *refuseOutsideEntry(Lowering &L) {
  return L.fail(Twine(L.Opcode == Op::DispatchMesh ? "'DispatchMesh'"
                                                   : "'SetMeshOutputCounts'") +
                " is not available in an exported function");
}

void directx::lowerMeshes(Program &P) {
  for (Entry &E : P.Entries) {
    if (E.is(Triple::Amplification))
      lowerAmplification(P, E);
    else if (E.is(Triple::Mesh))
      lowerMesh(P, E);
  }
  lowerOps(P, [](Op Opcode) -> Handler {
    return Opcode == Op::DispatchMesh || Opcode == Op::SetMeshOutputCounts
               ? refuseOutsideEntry
               : nullptr;
  });
}
