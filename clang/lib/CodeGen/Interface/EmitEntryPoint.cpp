//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits the `void ()` function around an entry point, which moves values
/// between the signature and the parameters, and the methods of streams.
///
//===----------------------------------------------------------------------===//

#include "BufferLayout.h"
#include "EmitInterface.h"
#include "EntryParameters.h"
#include "InterfaceState.h"
#include "MeshInterface.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLDiagnostics/Interface.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLLibrary.h"
#include "llvm/Frontend/HLSL/RootSignatureMetadata.h"
#include "llvm/IR/Module.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;
using llvm::shader::EntryPoint;
using llvm::shader::Op;
using llvm::shader::SignatureElement;

/// The type of \p Columns scalars of the element \p E.
static QualType getRowType(ASTContext &AST, const SignatureElement &E,
                           unsigned Columns) {
  // In the order of ScalarKind.
  const QualType Scalars[] = {
      AST.BoolTy,        AST.ShortTy,    AST.UnsignedShortTy,    AST.IntTy,
      AST.UnsignedIntTy, AST.LongLongTy, AST.UnsignedLongLongTy, AST.HalfTy,
      AST.FloatTy,       AST.DoubleTy};
  QualType Scalar = Scalars[static_cast<unsigned>(E.Scalar)];
  if (E.MinPrecision && Scalar != AST.BoolTy)
    Scalar = Scalar == AST.FloatTy ? AST.Float16Ty
             : Scalar == AST.IntTy ? AST.ShortTy
                                   : AST.UnsignedShortTy;
  return Columns == 1 ? Scalar : AST.getExtVectorType(Scalar, Columns);
}

namespace {

/// How the scalars of a leaf are spread over its slots.
struct LeafShape {
  LeafShape(QualType T, const Slot &First) : Transposed(First.Transposed) {
    if (const auto *Vector = T->getAs<VectorType>()) {
      Columns = Vector->getNumElements();
    } else if (const auto *Matrix = T->getAs<ConstantMatrixType>()) {
      Rows = Transposed ? Matrix->getNumColumns() : Matrix->getNumRows();
      Columns = Matrix->getNumElementsFlattened() / Rows;
    }
  }

  /// The position of a slot's component among the leaf's scalars.
  unsigned getScalar(unsigned Row, unsigned Column) const {
    return Transposed ? Column * Rows + Row : Row * Columns + Column;
  }

  bool Transposed;
  unsigned Rows = 1;
  unsigned Columns = 1;
};

} // namespace

static Value *loadSlot(FunctionEmitter &F, const Slot &From, Value *Vertex,
                       QualType Leaf, unsigned Columns) {
  const SignatureElement &E = F.M.Interface.Signature[From.Element];
  QualType Stored = getRowType(F.M.AST, E, E.Columns);
  // The primitive of a pixel was not culled.
  Value *Row =
      E.System == llvm::shader::SystemValue::CullPrimitive
          ? static_cast<Value *>(F.B.getFalse())
          : F.op(Op::InputLoad, F.lower(Stored),
                 {F.B.getInt32(From.Element), F.B.getInt32(From.Row), Vertex});
  if (E.Columns < Columns) {
    SmallVector<Value *, 16> Parts = getScalars(F, Row);
    Parts.resize(Columns, llvm::Constant::getNullValue(Parts[0]->getType()));
    Stored = getRowType(F.M.AST, E, Columns);
    Row = fromScalars(F, Parts, F.lower(Stored));
  }
  QualType Scalar = getScalarTypeOf(Leaf).getUnqualifiedType();
  return emitConversion(
      F, Row, Stored,
      Columns == 1 ? Scalar : F.M.AST.getExtVectorType(Scalar, Columns));
}

static void loadInputs(FunctionEmitter &F, const LValue &Object,
                       ArrayRef<Slot> Slots, Value *Vertex) {
  forEachLeaf(F, Object, [&](const LValue &Leaf) {
    QualType T = Leaf.getValueType();
    LeafShape Shape(T, Slots.front());
    auto Load = [&] {
      return loadSlot(F, Slots.consume_front(), Vertex, T, Shape.Columns);
    };
    if (!T->isMatrixType())
      return emitStore(F, Load(), Leaf);
    SmallVector<Value *, 16> Scalars(Shape.Rows * Shape.Columns);
    for (unsigned Row : llvm::seq(Shape.Rows))
      for (auto [Column, Scalar] : llvm::enumerate(getScalars(F, Load())))
        Scalars[Shape.getScalar(Row, Column)] = Scalar;
    emitStore(F, fromScalars(F, Scalars, F.lower(T)), Leaf);
  });
}

static void storeSlot(FunctionEmitter &F, const Slot &To, Value *Row,
                      QualType Leaf) {
  const SignatureElement &E = F.M.Interface.Signature[To.Element];
  Row = emitConversion(F, Row, Leaf, getRowType(F.M.AST, E, E.Columns));
  F.op(Op::OutputStore, F.B.getVoidTy(),
       {F.B.getInt32(To.Element), F.B.getInt32(To.Row),
        E.Precise ? emitPrecise(F, Row) : Row});
}

/// Returns the value of SV_Position, if it is among the outputs.
static Value *storeOutputs(FunctionEmitter &F, const LValue &Object,
                           ArrayRef<Slot> Slots) {
  Value *Position = nullptr;
  forEachLeaf(F, Object, [&](const LValue &Leaf) {
    QualType T = Leaf.getValueType();
    Value *Whole = emitLoad(F, Leaf);
    if (!T->isMatrixType()) {
      if (F.M.Interface.Signature[Slots.front().Element].System ==
          llvm::shader::SystemValue::Position)
        Position = Whole;
      return storeSlot(F, Slots.consume_front(), Whole, T);
    }
    LeafShape Shape(T, Slots.front());
    SmallVector<Value *, 16> Scalars = getScalars(F, Whole);
    llvm::Type *RowType = Scalars.front()->getType();
    if (Shape.Columns > 1)
      RowType = llvm::FixedVectorType::get(RowType, Shape.Columns);
    for (unsigned Row : llvm::seq(Shape.Rows)) {
      SmallVector<Value *, 4> Parts;
      for (unsigned Column : llvm::seq(Shape.Columns))
        Parts.push_back(Scalars[Shape.getScalar(Row, Column)]);
      storeSlot(F, Slots.consume_front(), fromScalars(F, Parts, RowType), T);
    }
  });
  return Position;
}

static llvm::Constant *getStreamHandle(FunctionEmitter &F, unsigned Number) {
  return llvm::ConstantExpr::getIntToPtr(F.B.getInt32(Number), F.B.getPtrTy());
}

/// Makes the object that a parameter starts with.
static LValue emitArgument(FunctionEmitter &F, const ParmVarDecl *Param,
                           const EntryParameter &Plan) {
  QualType T = Param->getType().getNonReferenceType();
  if (Plan.Shared)
    return {Plan.Shared, T};
  LValue Object = {createTemporary(F, T, Param->getName()), T};
  if (Plan.Stream)
    emitStore(F, getStreamHandle(F, Plan.Stream), Object);
  else if (!Plan.Vertices && !Plan.Inputs.empty())
    loadInputs(F, Object, Plan.Inputs, nullptr);
  for (unsigned Vertex : llvm::seq(Plan.Vertices))
    loadInputs(F,
               {emitElementAddress(F, Object.Address, Vertex),
                F.M.Types.getAsArray(T)->getElementType()},
               Plan.Inputs, F.B.getInt32(Vertex));
  return Object;
}

static void emitClipPlanes(FunctionEmitter &F, ArrayRef<Slot> Distances,
                           Value *Position) {
  AttrRef Planes = findAttr(F.Source, AttrId::ClipPlanes);
  QualType Vector = F.M.AST.getExtVectorType(F.M.AST.FloatTy, 4);
  for (auto [Index, Distance] : llvm::enumerate(Distances)) {
    const Expr *Plane = Planes.getExpr(Index);
    if (!Position || Position->getType() != F.lower(Vector) ||
        !F.M.AST.hasSameUnqualifiedType(Plane->getType(), Vector)) {
      report(F.M.AST.getDiagnostics(), Plane->getExprLoc(), err_clip_planes);
      return;
    }
    storeSlot(F, Distance,
              F.op(Op::Dot, F.B.getFloatTy(), {Position, emitValue(F, Plane)}),
              F.M.AST.FloatTy);
  }
}

static llvm::Function *emitWrapper(ModuleEmitter &M, const FunctionDecl *FD,
                                   const EntryParameters &Plan,
                                   ArrayRef<Slot> ClipDistances) {
  llvm::Function *Wrapper = createProcedure(M, FD->getNameAsString());
  Wrapper->setLinkage(llvm::GlobalValue::ExternalLinkage);
  Wrapper->setConvergent();
  FunctionEmitter F(M, *Wrapper, FD);
  emitCallToInitializers(F);

  QualType ResultType = FD->getReturnType();
  LValue Result = {nullptr, ResultType};
  if (!ResultType->isVoidType())
    Result.Address = createTemporary(F, ResultType, "result");
  SmallVector<Value *> Args;
  if (TypeLowering::livesInMemory(ResultType))
    Args.push_back(Result.Address);
  SmallVector<LValue, 4> Objects;
  for (auto [Param, Parameter] : zip_equal(FD->parameters(), Plan.Parameters)) {
    LocationScope Location(F, Param->getLocation());
    LValue &Object = Objects.emplace_back(emitArgument(F, Param, Parameter));
    bool ByAddress = Param->getType()->isReferenceType() ||
                     TypeLowering::livesInMemory(Object.Type);
    Args.push_back(ByAddress ? Object.Address : emitLoad(F, Object));
  }

  Value *Call = F.B.CreateCall(getFunction(M, FD), Args);
  if (!Call->getType()->isVoidTy())
    emitStore(F, Call, Result);
  Value *Position = nullptr;
  auto Store = [&](const LValue &Object, ArrayRef<Slot> Slots) {
    if (Value *Stored =
            Slots.empty() ? nullptr : storeOutputs(F, Object, Slots))
      Position = Stored;
  };
  for (auto [Object, Parameter] : zip_equal(Objects, Plan.Parameters))
    Store(Object, Parameter.Outputs);
  Store(Result, Plan.Result);
  emitClipPlanes(F, ClipDistances, Position);
  for (const LValue &Object : llvm::reverse(Objects))
    if (!isa<llvm::GlobalVariable>(Object.Address))
      emitDestruction(F, Object.Address, Object.Type);
  if (Result.Address)
    emitDestruction(F, Result.Address, ResultType);
  emitCallToDestructors(F);
  F.B.CreateRetVoid();
  return Wrapper;
}

static void emitRootSignature(ModuleEmitter &M, const FunctionDecl *FD,
                              llvm::Function *Wrapper) {
  // That of -rootsig-define stands on the translation unit.
  const auto *Attribute =
      FD->getTranslationUnitDecl()->getAttr<RootSignatureAttr>();
  if (!Attribute)
    Attribute = FD->getAttr<RootSignatureAttr>();
  if (!Attribute || isVulkan(M))
    return;
  const HLSLRootSignatureDecl *Root = Attribute->getSignatureDecl();
  llvm::LLVMContext &Context = M.Module.getContext();
  llvm::hlsl::rootsig::MetadataBuilder Builder(Context,
                                               Root->getRootElements());
  llvm::Metadata *Operands[] = {
      llvm::ValueAsMetadata::get(Wrapper), Builder.BuildRootSignature(),
      llvm::ConstantAsMetadata::get(llvm::ConstantInt::get(
          Context, llvm::APInt(32, llvm::to_underlying(Root->getVersion()))))};
  M.Module.getOrInsertNamedMetadata("dx.rootsignatures")
      ->addOperand(llvm::MDNode::get(Context, Operands));
}

/// A struct may well carry a POSITION to the next stage, but a lone result with
/// that semantic is left over from Direct3D 9.
static void checkPositionSemantic(ModuleEmitter &M, const FunctionDecl *FD,
                                  llvm::Triple::EnvironmentType Stage) {
  AttrRef A = findAttr(FD, AttrId::Semantic);
  StringRef Semantic = A.getString();
  if (Stage == llvm::Triple::Vertex && (isVulkan(M) || !M.Language.Legacy) &&
      (Semantic.equals_insensitive("POSITION") ||
       Semantic.equals_insensitive("POSITION0")))
    report(M.AST.getDiagnostics(), A.getLocation(), warn_position_semantic)
        << Semantic;
}

void hlsl::emitEntryPoint(ModuleEmitter &M, const FunctionDecl *FD,
                          llvm::Triple::EnvironmentType Stage,
                          const FunctionDecl *PatchFunction) {
  DiagnosticErrorTrap Trap(M.AST.getDiagnostics());
  checkPositionSemantic(M, FD, Stage);
  EntryPoint Entry = describeEntryPoint(M, FD, Stage);
  SignatureBuilder Sig(M);
  EntryParameters Plan = analyzeParameters(Sig, Entry, FD, false), PatchPlan;
  if (PatchFunction)
    PatchPlan = analyzeParameters(Sig, Entry, PatchFunction, true);
  if (PatchFunction && !Entry.InputControlPoints)
    Entry.InputControlPoints = 1;
  SlotList ClipDistances;
  if (AttrRef Planes = findAttr(FD, AttrId::ClipPlanes);
      Stage == llvm::Triple::Vertex)
    for (unsigned Index : llvm::seq(Planes.getNumArgs()))
      ClipDistances.push_back(
          addClipDistance(Sig, Index, Planes.getLocation()));
  for (const ElementSource &Source : Sig.Sources) {
    Entry.Elements.push_back(Source.Index);
    // Only a triangle has a third coordinate; elsewhere it reads as zero.
    if (SignatureElement &E = Sig.get(Source);
        E.System == llvm::shader::SystemValue::DomainLocation &&
        Entry.Domain != llvm::shader::TessDomain::Tri)
      E.Columns = std::min(E.Columns, 2U);
  }

  checkSemantics(Sig);
  if (Trap.hasErrorOccurred())
    return;
  checkEntryPoint(M, FD, Entry);
  if (isVulkan(M))
    assignLocations(Sig);
  else
    packSignature(Sig);
  if (Stage == llvm::Triple::Mesh && !isVulkan(M))
    checkMeshLimits(M, FD, Entry);

  llvm::Function *Wrapper = emitWrapper(M, FD, Plan, ClipDistances);
  Entry.Name = Wrapper->getName();
  if (PatchFunction)
    Entry.PatchConstantFunction =
        emitWrapper(M, PatchFunction, PatchPlan, {})->getName();
  emitRootSignature(M, FD, Wrapper);
  M.Interface.Entries.push_back(std::move(Entry));
}

/// Calls \p Emit for the stream that \p Handle is. Among several of its type
/// that takes branches, which fold away once the function is inlined.
static void forStream(FunctionEmitter &F, QualType T, Value *Handle,
                      llvm::function_ref<void(const OutputStream &)> Emit) {
  if (F.M.AST.getDiagnostics().hasErrorOccurred())
    return;
  ArrayRef<OutputStream> Streams = F.M.Boundary->Streams;
  SmallVector<unsigned, 4> Candidates;
  for (auto [Index, Stream] : llvm::enumerate(Streams))
    if (F.M.AST.hasSameUnqualifiedType(Stream.Type, T.getNonReferenceType()))
      Candidates.push_back(Index);
  if (Candidates.empty()) {
    emitError(F, F.Source ? F.Source->getLocation() : SourceLocation(),
              "this function uses a stream that no geometry shader takes");
    return;
  }
  llvm::BasicBlock *End = F.createBlock("stream.end");
  for (unsigned Index : llvm::drop_end(Candidates)) {
    llvm::BasicBlock *Then = F.createBlock("stream");
    llvm::BasicBlock *Else = F.createBlock("stream.next");
    F.B.CreateCondBr(F.B.CreateICmpEQ(Handle, getStreamHandle(F, Index + 1)),
                     Then, Else);
    F.startBlock(Then);
    Emit(Streams[Index]);
    F.B.CreateBr(End);
    F.startBlock(Else);
  }
  Emit(Streams[Candidates.back()]);
  F.B.CreateBr(End);
  F.startBlock(End);
}

void hlsl::emitAppend(FunctionEmitter &F, QualType StreamType, Value *Stream,
                      Value *Vertex) {
  forStream(F, StreamType, Stream, [&](const OutputStream &Chosen) {
    storeOutputs(F, {Vertex, getResourceInfo(Chosen.Type)->Element},
                 Chosen.Slots);
    F.op(Op::EmitVertex, F.B.getVoidTy(), F.B.getInt32(Chosen.Index));
  });
}

void hlsl::emitRestartStrip(FunctionEmitter &F, QualType StreamType,
                            Value *Stream) {
  forStream(F, StreamType, Stream, [&](const OutputStream &Chosen) {
    F.op(Op::CutStrip, F.B.getVoidTy(), F.B.getInt32(Chosen.Index));
  });
}
