//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns a store into the `vertices`, `primitives` or `indices` of a mesh
/// shader into stores to rows of signature elements.
///
//===----------------------------------------------------------------------===//

#include "MeshOutputs.h"
#include "llvm/IR/Constants.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include <map>

using namespace llvm;
using namespace llvm::shader;

namespace {

/// Where one scalar of a vertex or a primitive goes.
struct Cell {
  unsigned Element;
  unsigned Row;
  unsigned Column;
};

/// An index into an array, a matrix or a vector within one vertex.
struct Subscript {
  Value *Index;
  unsigned Count;
  /// The scalars in what it picks.
  unsigned Stride;
};

class OutputWriter {
public:
  OutputWriter(Builder &B, const Interface &Shader, Location L, Value *V);

  void write() { follow(Subscripts, FirstScalar, B.getInt32(0)); }

private:
  Cell getCell(unsigned Scalar) const;
  void follow(ArrayRef<Subscript> Rest, unsigned Scalar, Value *RowOffset);
  void writeRows(unsigned Scalar, Value *RowOffset);

  Builder &B;
  const Interface &Shader;
  const MDNode *Cells;
  Scalars Parts;
  Value *Vertex = nullptr;
  /// Where the store starts if all subscripts are zero.
  unsigned FirstScalar = 0;
  SmallVector<Subscript, 4> Subscripts;
};

} // namespace

uint64_t shader::countNestedScalars(Type *Ty) {
  uint64_t Count = Ty->isAggregateType() || Ty->isVectorTy() ? 0 : 1;
  for (Type *Part : Ty->subtypes())
    Count += countNestedScalars(Part);
  return Count * getElementCount(Ty);
}

OutputWriter::OutputWriter(Builder &B, const Interface &Shader, Location L,
                           Value *V)
    : B(B), Shader(Shader),
      Cells(cast<GlobalVariable>(L.At->Object)->getMetadata("shader.output")),
      Parts(unpack(B, V)) {
  assert(L.At->Parent && "an array is stored leaf by leaf");
  for (; L.At->Parent->Parent; L = L.getParent()) {
    Type *Outer = L.At->Parent->Ty;
    if (L.At->Last == Place::Step::Index)
      Subscripts.push_back({L.Indices.front(), getElementCount(Outer),
                            unsigned(countNestedScalars(L.At->Ty))});
    else
      for (Type *Earlier : Outer->subtypes().take_front(L.At->Field))
        FirstScalar += countNestedScalars(Earlier);
  }
  Vertex = L.Indices.front();
}

Cell OutputWriter::getCell(unsigned Scalar) const {
  const auto &Node = *cast<MDNode>(Cells->getOperand(Scalar));
  auto Get = [&](unsigned Operand) -> unsigned {
    return mdconst::extract<ConstantInt>(Node.getOperand(Operand))
        ->getZExtValue();
  };
  return {Get(0), Get(1), Get(2)};
}

/// Only the row of a store may be a variable. A subscript that picks an element
/// or a column takes a branch for each of its values.
void OutputWriter::follow(ArrayRef<Subscript> Rest, unsigned Scalar,
                          Value *RowOffset) {
  if (Rest.empty())
    return writeRows(Scalar, RowOffset);
  auto [Index, Count, Stride] = Rest.consume_front();
  if (auto *Known = dyn_cast<ConstantInt>(Index); Known && !Known->uge(Count))
    return follow(Rest, Scalar + Known->getZExtValue() * Stride, RowOffset);
  if (Count == 1)
    return follow(Rest, Scalar, RowOffset);

  Cell First = getCell(Scalar), Second = getCell(Scalar + Stride);
  if (First.Element == Second.Element && First.Column == Second.Column) {
    Value *Rows = B.CreateMul(Index, B.getInt32(Second.Row - First.Row));
    return follow(Rest, Scalar, B.CreateAdd(Rows, RowOffset));
  }

  BasicBlock::iterator After = B.GetInsertPoint();
  for (unsigned Choice : seq(Count)) {
    Instruction *Then =
        SplitBlockAndInsertIfThen(B.CreateICmpEQ(Index, B.getInt32(Choice)),
                                  After, /*Unreachable=*/false);
    DebugLoc Line = B.getCurrentDebugLocation();
    B.SetInsertPoint(Then);
    B.SetCurrentDebugLocation(Line);
    follow(Rest, Scalar + Choice * Stride, RowOffset);
    B.SetInsertPoint(After);
    B.SetCurrentDebugLocation(Line);
  }
}

/// A system value has the type that the hardware gives it.
static Value *convert(Builder &B, Value *V, const SignatureElement &E) {
  if (E.System == SystemValue::None || E.MinPrecision)
    return V;
  if (E.Scalar == ScalarKind::Bool)
    return V->getType()->isIntegerTy(1) ? V : B.CreateIsNotNull(V);
  Type *Ty = getStoredType(B.getContext(), E.Scalar);
  return B.CreateCast(CastInst::getCastOpcode(V, false, Ty, false), V, Ty);
}

void OutputWriter::writeRows(unsigned Scalar, Value *RowOffset) {
  // All scalars of a leaf belong to one element.
  unsigned Element = getCell(Scalar).Element;
  const SignatureElement &E = Shader.Signature[Element];
  std::map<unsigned, Scalars> Rows;
  Type *Ty = nullptr;
  for (auto [Offset, Part] : enumerate(Parts)) {
    Cell To = getCell(Scalar + Offset);
    Scalars &Row = Rows.try_emplace(To.Row, E.Columns).first->second;
    Row[To.Column] = convert(B, Part, E);
    Ty = Row[To.Column]->getType();
  }

  for (auto &[Number, Row] : Rows) {
    unsigned LeftOut = 0;
    for (auto [Column, Part] : enumerate(Row)) {
      LeftOut |= !Part << Column;
      Part = Part ? Part : Constant::getNullValue(Ty);
    }
    Value *Whole =
        pack(B, Row, E.Columns > 1 ? FixedVectorType::get(Ty, E.Columns) : Ty);
    createOp(B, Op::OutputStore, B.getVoidTy(),
             {B.getInt32(Element), B.CreateAdd(RowOffset, B.getInt32(Number)),
              Whole, B.getInt32(LeftOut), Vertex});
  }
}

void shader::storeMeshOutput(Builder &B, const Interface &Shader, Location L,
                             Value *V) {
  OutputWriter(B, Shader, L, V).write();
}

Value *shader::loadMeshOutput(Builder &B, Type *Ty) {
  return createOp(
      B, Op::RequireStage, Ty,
      {Constant::getNullValue(Ty), /*Stages=*/B.getInt32(0),
       createTextArg(B, "the outputs of a mesh shader cannot be read")});
}
