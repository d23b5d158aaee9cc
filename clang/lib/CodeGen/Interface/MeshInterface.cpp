//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Describes and checks the parameters of a mesh shader, and payloads.
///
/// The threads of a group share these objects, so a parameter is no copy that
/// the entry point's wrapper moves in and out. It is a global, and each access
/// through it reaches the real thing.
///
//===----------------------------------------------------------------------===//

#include "MeshInterface.h"
#include "EmitInterface.h"
#include "InterfaceState.h"
#include "RayTracing.h"
#include "clang/Basic/HLSLDiagnostics/Meshes.h"
#include "clang/Sema/HLSLAttributes.h"
#include "llvm/IR/Module.h"

using namespace clang;
using namespace clang::hlsl;
using namespace llvm::shader;
using llvm::Triple;

// Direct3D's limits. On Vulkan the device sets them.
static constexpr unsigned MaxOutputCount = 256;
static constexpr unsigned MaxOutputRows = 32;
static constexpr unsigned MaxPayloadBytes = 16 * 1024;
static constexpr unsigned MaxOutputBytes = 32 * 1024;
static constexpr unsigned MaxOutputAndPayloadBytes = 47 * 1024;

static constexpr AttrId OutputModifiers[] = {
    AttrId::Vertices, AttrId::Primitives, AttrId::Indices};

static DiagnosticBuilder diagnose(ModuleEmitter &M, const Decl *D,
                                  const DiagInfo &Info) {
  return report(M.AST.getDiagnostics(), D->getLocation(), Info);
}

static llvm::MDNode *makeTuple(ModuleEmitter &M, ArrayRef<unsigned> Numbers) {
  SmallVector<llvm::Metadata *, 3> Operands;
  for (unsigned Number : Numbers)
    Operands.push_back(llvm::ConstantAsMetadata::get(llvm::ConstantInt::get(
        M.Module.getContext(), llvm::APInt(32, Number))));
  return llvm::MDNode::get(M.Module.getContext(), Operands);
}

/// Direct3D must be told the size of a payload.
static void measurePayload(ModuleEmitter &M, unsigned Record, QualType T,
                           SourceLocation Loc) {
  if (isVulkan(M))
    return;
  unsigned Size = M.Interface.Records[Record].Type.Size =
      getStructuredStride(M, T, Loc);
  if (Size > MaxPayloadBytes)
    report(M.AST.getDiagnostics(), Loc, err_mesh_payload_size)
        << T << Size << MaxPayloadBytes;
}

void hlsl::emitDispatchMesh(FunctionEmitter &F, ArrayRef<llvm::Value *> Counts,
                            const LValue &Source, const Expr *Argument) {
  QualType T =
      F.M.AST.removeAddrSpaceQualType(Source.Type).getUnqualifiedType();
  std::optional<RecordAddress> Payload =
      getOutgoingRecord(F.M, RecordKind::MeshPayload, T, Argument);
  if (!Payload)
    return;
  measurePayload(F.M, Payload->Index, T, Argument->getExprLoc());
  SmallVector<llvm::Value *, 5> Args(Counts);
  Args.push_back(F.op(Op::SendMeshPayload, F.B.getInt1Ty(),
                      {Source.Address, Payload->Address}));
  Args.push_back(F.B.getInt32(Payload->Index));
  F.op(Op::DispatchMesh, F.B.getVoidTy(), Args);
}

/// Appends the element, the row and the column of each scalar of \p T, whose
/// rows are at the front of \p Slots.
static void listCells(ModuleEmitter &M, QualType T, ArrayRef<Slot> &Slots,
                      SmallVectorImpl<llvm::Metadata *> &Cells) {
  if (const ConstantArrayType *Array = M.Types.getAsArray(T)) {
    for (uint64_t I = 0; I != Array->getZExtSize(); ++I)
      listCells(M, Array->getElementType(), Slots, Cells);
    return;
  }
  if (const RecordDecl *Record = T->getAsRecordDecl()) {
    for (const RecordMember &Member : M.Types.lowerRecord(Record).Members) {
      if (Member.Field && Member.Field->isBitField())
        diagnose(M, Member.Field, err_mesh_bit_field);
      if (!M.AST.getDiagnostics().hasErrorOccurred())
        listCells(M, Member.Type, Slots, Cells);
    }
    return;
  }

  const auto *Matrix = T->getAs<ConstantMatrixType>();
  unsigned Rows = Matrix ? Matrix->getNumRows() : 1;
  unsigned Columns = M.Types.countScalars(M.Types.lower(T)) / Rows;
  bool Transposed = Slots.front().Transposed;
  for (unsigned Row : llvm::seq(Rows))
    for (unsigned Column : llvm::seq(Columns)) {
      const Slot &At = Slots[Transposed ? Column : Row];
      Cells.push_back(
          makeTuple(M, {At.Element, At.Row, Transposed ? Row : Column}));
    }
  Slots = Slots.drop_front(Transposed ? Columns : Rows);
}

static SlotList addIndices(ModuleEmitter &M, EntryPoint &Entry,
                           const ParmVarDecl *Param, QualType T) {
  QualType UInt = M.AST.UnsignedIntTy;
  // DXC takes triangles under a topology that Direct3D lacks. That has warned.
  bool IsUndefined = Entry.OutputPrimitive == Primitive::Undefined;
  if (IsUndefined &&
      !M.AST.hasSameUnqualifiedType(T, M.AST.getExtVectorType(UInt, 3))) {
    diagnose(M, Param, err_mesh_index_topology);
    return {};
  }
  unsigned Corners = llvm::to_underlying(IsUndefined ? Primitive::Triangle
                                                     : Entry.OutputPrimitive);
  static_assert(llvm::to_underlying(Primitive::Triangle) == 3);
  if (!M.AST.hasSameUnqualifiedType(T, M.AST.getExtVectorType(UInt, Corners)) &&
      !(Corners == 1 && M.AST.hasSameUnqualifiedType(T, UInt)))
    diagnose(M, Param, err_mesh_index_type) << Corners - 1 << T;

  Entry.Elements.push_back(M.Interface.Signature.size());
  SignatureElement &E = M.Interface.Signature.emplace_back();
  E.Kind = SignatureKind::Primitive;
  E.System = SystemValue::PrimitiveIndices;
  E.Semantic = "indices";
  E.Indices = {0};
  E.Scalar = ScalarKind::U32;
  E.Columns = Corners;
  E.Vertices = Entry.MaxPrimitiveCount;
  E.InSignature = false;
  return {{Entry.Elements.back(), 0, /*Transposed=*/false}};
}

/// Null after an error.
static llvm::Constant *addOutput(SignatureBuilder &Sig, EntryPoint &Entry,
                                 const ParmVarDecl *Param, AttrId Modifier) {
  ModuleEmitter &M = Sig.M;
  StringRef Name = getAttrInfo(Modifier).Spelling;
  QualType T = Param->getType().getNonReferenceType();
  const ConstantArrayType *Array = M.AST.getAsConstantArrayType(T);
  if (!Array) {
    diagnose(M, Param, err_mesh_output_type) << Name << T;
    return nullptr;
  }

  bool IsVertices = Modifier == AttrId::Vertices;
  unsigned &Count = IsVertices ? Entry.MaxVertexCount : Entry.MaxPrimitiveCount;
  uint64_t Size = Array->getZExtSize();
  unsigned Limit = isVulkan(M) ? INT_MAX : MaxOutputCount;
  if (Size == 0 || Size > Limit) {
    diagnose(M, Param, err_mesh_output_count) << !IsVertices << Limit << Size;
    return nullptr;
  }
  if (Count && Count != Size)
    diagnose(M, Param, err_mesh_primitive_count) << Count << Size;
  Count = Size;

  QualType Element = Array->getElementType();
  SlotList Slots =
      Modifier == AttrId::Indices
          ? addIndices(M, Entry, Param, Element)
          : flatten(Sig, {Param, Element,
                          IsVertices ? SignaturePoint::MeshVertexOut
                                     : SignaturePoint::MeshPrimitiveOut,
                          Count});
  if (M.AST.getDiagnostics().hasErrorOccurred())
    return nullptr;

  SmallVector<llvm::Metadata *> Cells;
  ArrayRef<Slot> Rest = Slots;
  listCells(M, Element, Rest, Cells);
  auto *Root = new llvm::GlobalVariable(
      M.Module, M.Types.lower(T), /*isConstant=*/false,
      llvm::GlobalValue::ExternalLinkage, nullptr, "mesh." + Name);
  Root->setMetadata("shader.output",
                    llvm::MDNode::get(Root->getContext(), Cells));
  M.Boundary->MeshOutputTypes.insert(Root->getValueType());
  return Root;
}

/// Whether the stage takes \p Param as it is declared.
static bool checkModifier(ModuleEmitter &M, const EntryPoint &Entry,
                          const ParmVarDecl *Param, AttrId Modifier) {
  StringRef Name = getAttrInfo(Modifier).Spelling;
  StringRef Stage = Triple::getEnvironmentTypeName(Entry.Stage);
  bool IsMesh = Entry.Stage == Triple::Mesh;
  bool IsOutput = IsMesh && Modifier != AttrId::Payload;
  const auto *Direction = Param->getAttr<HLSLParamModifierAttr>();
  ArrayRef<ParmVarDecl *> Earlier =
      cast<FunctionDecl>(Param->getDeclContext())
          ->parameters()
          .take_front(Param->getFunctionScopeIndex());

  if (!IsMesh &&
      (Entry.Stage != Triple::Pixel || Modifier != AttrId::Primitives))
    diagnose(M, Param, err_mesh_modifier_stage) << Name << Stage;
  else if (IsOutput ? !Direction || !Direction->isOut()
                    : Direction && Direction->isAnyOut())
    diagnose(M, Param, err_mesh_modifier_direction)
        << Name << Stage << IsOutput;
  else if (IsMesh && llvm::any_of(Earlier, [&](const ParmVarDecl *Other) {
             return bool(findAttr(Other, Modifier));
           }))
    diagnose(M, Param, err_mesh_modifier_repeated) << Name;
  else
    return true;
  return false;
}

static std::optional<AttrId> findOutputModifier(const Decl *D) {
  for (AttrId Id : OutputModifiers)
    if (findAttr(D, Id))
      return Id;
  return std::nullopt;
}

bool hlsl::addMeshParameter(SignatureBuilder &Sig, EntryPoint &Entry,
                            const ParmVarDecl *Param, EntryParameter &Result) {
  ModuleEmitter &M = Sig.M;
  std::optional<AttrId> Output = findOutputModifier(Param);
  if (!Output && !findAttr(Param, AttrId::Payload))
    return false;
  if (!checkModifier(M, Entry, Param, Output.value_or(AttrId::Payload)))
    return true;

  QualType T = Param->getType().getNonReferenceType();
  if (Entry.Stage == Triple::Pixel) {
    Result.Inputs = flatten(Sig, {Param, T, SignaturePoint::PixelIn});
  } else if (Output) {
    Result.Shared = addOutput(Sig, Entry, Param, *Output);
  } else if (std::optional<RecordAddress> Payload =
                 addIncomingRecord(M, RecordKind::MeshPayload, Param)) {
    measurePayload(M, Payload->Index, T, Param->getLocation());
    Entry.MeshPayload = Payload->Index;
    Result.Shared = Payload->Address;
  }
  return true;
}

void hlsl::checkMeshLimits(ModuleEmitter &M, const FunctionDecl *FD,
                           const EntryPoint &Entry) {
  unsigned VertexRows = 0, PrimitiveRows = 0, Bytes = 0;
  for (unsigned Index : Entry.Elements) {
    const SignatureElement &E = M.Interface.Signature[Index];
    if (!E.InSignature)
      continue;
    // Every scalar counts 32 bits.
    Bytes += 4 * E.Rows * E.Columns * llvm::alignTo(E.Vertices, 32);
    unsigned &Rows = E.PerPrimitive ? PrimitiveRows : VertexRows;
    Rows = std::max(Rows, E.StartRow ? *E.StartRow + E.Rows : 0);
  }
  unsigned WithPayload =
      Bytes + (Entry.MeshPayload
                   ? M.Interface.Records[*Entry.MeshPayload].Type.Size
                   : 0);

  if (VertexRows + PrimitiveRows > MaxOutputRows)
    diagnose(M, FD, err_mesh_rows)
        << VertexRows + PrimitiveRows << MaxOutputRows;
  else if (Bytes > MaxOutputBytes)
    diagnose(M, FD, err_mesh_output_size) << false << Bytes << MaxOutputBytes;
  else if (WithPayload > MaxOutputAndPayloadBytes)
    diagnose(M, FD, err_mesh_output_size)
        << true << WithPayload << MaxOutputAndPayloadBytes;
}

bool hlsl::isMeshOutput(ModuleEmitter &M, const VarDecl *Root, QualType T) {
  const auto &Arrays = M.Boundary->MeshOutputTypes;
  // A function that passes a whole array on need not repeat the modifier.
  return !Arrays.empty() && Root && Root->hasAttr<HLSLParamModifierAttr>() &&
         Root->getAttr<HLSLParamModifierAttr>()->isAnyOut() &&
         (findOutputModifier(Root) || Arrays.contains(M.Types.lower(T)));
}

void hlsl::emitInitialCopy(FunctionEmitter &F,
                           llvm::function_ref<void()> Emit) {
  if (F.M.Boundary->MeshOutputTypes.empty())
    return Emit();
  llvm::BasicBlock *First = F.B.GetInsertBlock();
  size_t Earlier = First->size();
  Emit();
  llvm::MDNode *Mark = llvm::MDNode::get(F.B.getContext(), {});
  for (llvm::BasicBlock &Block :
       llvm::make_range(First->getIterator(), F.Function.end()))
    for (llvm::Instruction &I :
         llvm::drop_begin(Block, &Block == First ? Earlier : 0))
      if (isa<llvm::LoadInst>(I))
        I.setMetadata("shader.initial", Mark);
}
