//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the operations that read and write signature elements, a row at a
/// time. Leaves DXIL's, which take a scalar at a time, or the operation that
/// stands for a system value such as a thread ID.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "Passes.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

static const SignatureElement &getElement(Lowering &L) {
  return L.P.Info.Signature[L.constant(0)];
}

static Value *getElementID(Lowering &L) {
  return L.getInt32(L.P.ElementIDs[L.constant(0)]);
}

static bool isStage(Lowering &L, Triple::EnvironmentType Stage) {
  return L.P.findEntry(*L.Call.getFunction())->is(Stage);
}

/// The operation that gives \p E, if it is not read from a register.
static std::optional<DXOp> getSystemOp(Lowering &L, const SignatureElement &E) {
  if (E.Vertices || (E.StartRow && E.System != SystemValue::SampleIndex))
    return std::nullopt;
  switch (E.System) {
  case SystemValue::DispatchThreadID:
    return DXOp::ThreadId;
  case SystemValue::GroupID:
    return DXOp::GroupId;
  case SystemValue::GroupThreadID:
    return DXOp::ThreadIdInGroup;
  case SystemValue::GroupIndex:
    return DXOp::FlattenedThreadIdInGroup;
  case SystemValue::OutputControlPointID:
    return DXOp::OutputControlPointID;
  case SystemValue::DomainLocation:
    return DXOp::DomainLocation;
  case SystemValue::GSInstanceID:
    return DXOp::GSInstanceID;
  case SystemValue::PrimitiveID:
    return DXOp::PrimitiveID;
  case SystemValue::SampleIndex:
    return DXOp::SampleIndex;
  case SystemValue::Coverage:
    return DXOp::Coverage;
  case SystemValue::InnerCoverage:
    return DXOp::InnerCoverage;
  case SystemValue::ViewID:
    return DXOp::ViewID;
  case SystemValue::StartVertexLocation:
    return DXOp::StartVertexLocation;
  case SystemValue::StartInstanceLocation:
    return DXOp::StartInstanceLocation;
  default:
    return std::nullopt;
  }
}

/// The type in which a register holds a scalar that was declared as \p Ty.
static Type *getStoredType(Lowering &L, Type *Ty) {
  if (getElement(L).MinPrecision)
    return Ty->isFloatingPointTy() ? L.getHalfTy() : L.getInt16Ty();
  return Ty->isIntegerTy(1) ? L.getInt32Ty() : Ty;
}

/// Converts between the declared type and the hardware's, in either direction.
static Value *convert(Lowering &L, Value *V, Type *Ty) {
  if (Ty->isIntegerTy(1))
    return L.CreateIsNotNull(V);
  bool IsSigned = getElement(L).Scalar == ScalarKind::I32;
  return L.CreateCast(CastInst::getCastOpcode(V, IsSigned, Ty, IsSigned), V,
                      Ty);
}

static Value *readSystemValue(Lowering &L, DXOp Code, unsigned Column) {
  switch (Code) {
  case DXOp::DomainLocation:
    return L.call(Code, L.getFloatTy(), L.getInt8(Column));
  case DXOp::ThreadId:
  case DXOp::GroupId:
  case DXOp::ThreadIdInGroup:
    return L.call(Code, L.getInt32Ty(), L.getInt32(Column));
  default:
    return L.call(Code, L.getInt32Ty(), {});
  }
}

/// Reads each column of a row with \p Code, whose last operands are \p Rest.
static Value *readRow(Lowering &L, DXOp Code, ArrayRef<Value *> Rest) {
  Type *Ty = getInnermostType(L.Call.getType());
  Type *Stored = getStoredType(L, Ty);
  Scalars Parts;
  for (unsigned Column : seq(countScalars(L.Call.getType()))) {
    SmallVector<Value *> Args = {getElementID(L), L.arg(1), L.getInt8(Column)};
    append_range(Args, Rest);
    Parts.push_back(convert(L, L.call(Code, Stored, Args), Ty));
  }
  return L.result(Parts);
}

static Value *lowerInputLoad(Lowering &L) {
  const SignatureElement &E = getElement(L);
  if (std::optional<DXOp> Code = getSystemOp(L, E)) {
    Scalars Parts;
    for (unsigned Column : seq(countScalars(L.Call.getType())))
      Parts.push_back(convert(L, readSystemValue(L, *Code, Column),
                              getInnermostType(L.Call.getType())));
    return L.result(Parts);
  }
  if (E.Kind == SignatureKind::PatchConstant)
    return readRow(L, DXOp::LoadPatchConstant, {});
  if (L.has(2) && isStage(L, Triple::Pixel)) {
    auto *Vertex = dyn_cast<ConstantInt>(L.arg(2));
    if (!Vertex || Vertex->getZExtValue() > 2)
      return L.fail(
          "the vertex of an attribute must be the constant 0, 1 or 2");
    if (E.Mode != Interpolation::Constant)
      return L.fail("an attribute that is read at a vertex must be "
                    "'nointerpolation'");
    return readRow(L, DXOp::AttributeAtVertex, L.getInt8(L.constant(2)));
  }
  Value *Vertex = L.has(2) ? L.arg(2) : E.Vertices ? L.getInt32(0) : L.undef();
  return readRow(L,
                 E.Kind == SignatureKind::Output ? DXOp::LoadOutputControlPoint
                                                 : DXOp::LoadInput,
                 Vertex);
}

static Value *lowerEvaluation(Lowering &L) {
  const SignatureElement &E = getElement(L);
  if (!E.InSignature || E.System == SystemValue::Position ||
      E.Mode <= Interpolation::Constant)
    return L.fail("'" + E.Semantic +
                  "' cannot be evaluated at another place in the pixel");
  if (L.Opcode == Op::EvalCentroid)
    return readRow(L, DXOp::EvalCentroid, {});
  return readRow(
      L, L.Opcode == Op::EvalSample ? DXOp::EvalSampleIndex : DXOp::EvalSnapped,
      L.scalars(2));
}

static Value *lowerIndicesStore(Lowering &L) {
  if (L.constant(3))
    return L.fail("the indices of a primitive must be written all at once");
  SmallVector<Value *, 4> Args = {L.arg(4)};
  append_range(Args, L.scalars(2));
  Args.resize(4, L.undef());
  return L.call(DXOp::EmitIndices, nullptr, Args, L.getVoidTy());
}

static DXOp getStoreOp(const SignatureElement &E, bool IsMesh) {
  if (E.Kind == SignatureKind::Output)
    return IsMesh ? DXOp::StoreVertexOutput : DXOp::StoreOutput;
  return IsMesh ? DXOp::StorePrimitiveOutput : DXOp::StorePatchConstant;
}

static Value *lowerOutputStore(Lowering &L) {
  if (getElement(L).System == SystemValue::PrimitiveIndices)
    return lowerIndicesStore(L);
  bool IsMesh = isStage(L, Triple::Mesh);
  DXOp Code = getStoreOp(getElement(L), IsMesh);
  Scalars Parts;
  unpack(L, L.Call.getArgOperand(2), Parts);
  unsigned LeftOut = L.has(3) ? L.constant(3) : 0;
  for (auto [Column, V] : enumerate(Parts)) {
    if (isa<UndefValue>(V) || (LeftOut >> Column & 1))
      continue;
    V = convert(L, V, getStoredType(L, V->getType()));
    SmallVector<Value *, 5> Args = {getElementID(L), L.arg(1),
                                    L.getInt8(Column), V};
    if (IsMesh)
      Args.push_back(L.arg(4));
    L.call(Code, V->getType(), Args, L.getVoidTy());
  }
  return nullptr;
}

static Value *lowerStreamOp(Lowering &L) {
  return L.call(L.Opcode == Op::EmitVertex ? DXOp::EmitStream : DXOp::CutStream,
                nullptr, L.getInt8(L.constant(0)), L.getVoidTy());
}

static Handler selectHandler(Op Opcode) {
  switch (Opcode) {
  case Op::InputLoad:
    return lowerInputLoad;
  case Op::OutputStore:
    return lowerOutputStore;
  case Op::EvalCentroid:
  case Op::EvalSample:
  case Op::EvalSnapped:
    return lowerEvaluation;
  case Op::EmitVertex:
  case Op::CutStrip:
    return lowerStreamOp;
  default:
    return nullptr;
  }
}

void directx::lowerSignatures(Program &P) { lowerOps(P, selectHandler); }
