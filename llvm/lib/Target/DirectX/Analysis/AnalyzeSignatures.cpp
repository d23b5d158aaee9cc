//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the final code. Leaves, for each entry, the columns of each signature
/// element that it accesses, and which inputs affect which outputs. The runtime
/// uses the latter to link stages and to instance views.
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/Analysis/PostDominators.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/ShaderOps.h"
#include "llvm/Transforms/Shader/Stages.h"
#include <bitset>

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

/// The scalars in a signature's 32 registers.
static constexpr unsigned MaxScalars = 128;
static constexpr unsigned MaxStreams = 4;
static constexpr unsigned ViewIDBit = 2 * MaxScalars;

namespace {
/// The inputs, then the patch constants, then SV_ViewID.
using Sources = std::bitset<ViewIDBit + 1>;
using Sinks = std::array<Sources, MaxScalars>;

/// A read or a write of one column of an element.
struct Access {
  Element &Of;
  /// Null if the row is not a constant.
  const ConstantInt *Row;
  unsigned Column;
  bool IsWrite;

  /// The scalars of the signature that it may touch.
  SmallVector<unsigned, 4> getScalars() const {
    SmallVector<unsigned, 4> Found;
    for (unsigned R : seq(Of.Info.StartRow ? Of.Info.Rows : 0)) {
      unsigned Scalar =
          (*Of.Info.StartRow + R) * 4 + Of.Info.StartColumn + Column;
      if ((!Row || Row->equalsInt(R)) && Scalar < MaxScalars)
        Found.push_back(Scalar);
    }
    return Found;
  }
};

/// Follows data and control forward from the inputs until nothing changes.
class Tracer {
public:
  explicit Tracer(Entry &E) : E(E) {}
  void trace(Function &F);
  void fillTables();

private:
  void findControllers(Function &F);
  void visit(const Instruction &I, Sources From);
  void visitAccess(const Access &A, Sources &From);
  void add(Sources &To, const Sources &From) {
    Changed |= (From & ~To).any();
    To |= From;
  }
  DependencyTable makeTable(const Sinks &To, unsigned OutputRows,
                            unsigned FirstSource, unsigned InputRows) const;

  Entry &E;
  /// For a value, and for the memory of an alloca or a global.
  DenseMap<const Value *, Sources> Reached;
  /// The branches that decide whether a block runs.
  DenseMap<const BasicBlock *, SmallVector<const Instruction *, 1>> Controllers;
  std::array<Sinks, MaxStreams> Outputs;
  Sinks PatchOutputs;
  bool UsesViewID = false;
  bool Changed = false;
};
} // namespace

static std::optional<Access> getAccess(Entry &E, const Instruction &I) {
  std::optional<DXOp> Code = getDXOp(&I);
  if (!Code)
    return std::nullopt;
  Signature *In;
  switch (*Code) {
  case DXOp::LoadInput:
  case DXOp::EvalCentroid:
  case DXOp::EvalSampleIndex:
  case DXOp::EvalSnapped:
  case DXOp::AttributeAtVertex:
    In = &E.Inputs;
    break;
  case DXOp::StoreOutput:
  case DXOp::StoreVertexOutput:
  case DXOp::LoadOutputControlPoint:
    In = &E.Outputs;
    break;
  case DXOp::LoadPatchConstant:
  case DXOp::StorePatchConstant:
  case DXOp::StorePrimitiveOutput:
    In = &E.Patch;
    break;
  default:
    return std::nullopt;
  }
  const auto &Call = cast<CallInst>(I);
  return Access{In->Elements[getConstantArg(Call, 1)],
                dyn_cast<ConstantInt>(Call.getArgOperand(2)),
                getConstantArg(Call, 3), Call.getType()->isVoidTy()};
}

static void markUsedColumns(Entry &E, Function &F) {
  for (Instruction &I : instructions(F)) {
    std::optional<Access> A = getAccess(E, I);
    if (!A)
      continue;
    if (A->IsWrite || A->Of.Info.Kind != SignatureKind::Output)
      A->Of.UsedColumns |= 1 << A->Column;
    if (!A->Row)
      A->Of.IndexedColumns |= 1 << A->Column;

    if (A->Row && A->Row->getZExtValue() >= A->Of.Info.Rows)
      return reportError(I,
                         "index is out of bounds in '" + A->Of.getName() + "'");
    if (!A->Row && A->IsWrite && E.is(Triple::Pixel))
      return reportError(I, "a pixel shader's outputs need constant indices");
  }
}

void Tracer::findControllers(Function &F) {
  PostDominatorTree PostDominators(F);
  for (BasicBlock &Block : F) {
    DomTreeNode *Join = PostDominators.getNode(&Block)->getIDom();
    for (BasicBlock *Next : successors(&Block))
      for (DomTreeNode *Node = PostDominators.getNode(Next);
           Node && Node != Join; Node = Node->getIDom())
        Controllers[Node->getBlock()].push_back(Block.getTerminator());
  }
}

void Tracer::visitAccess(const Access &A, Sources &From) {
  const SignatureElement &Info = A.Of.Info;
  bool IsPatch = &E.getSignature(Info.Kind) == &E.Patch;
  for (unsigned Scalar : A.getScalars()) {
    if (A.IsWrite)
      add((IsPatch ? PatchOutputs : Outputs[Info.Stream])[Scalar], From);
    else if (Info.Kind == SignatureKind::Output)
      From |= Outputs[0][Scalar];
    else
      From.set(Scalar + (IsPatch ? MaxScalars : 0));
  }
}

void Tracer::visit(const Instruction &I, Sources From) {
  for (const Value *Operand : I.operand_values())
    if (isa<Instruction, GlobalVariable>(Operand))
      From |= Reached.lookup(Operand);
  if (const auto *Phi = dyn_cast<PHINode>(&I))
    for (const BasicBlock *Previous : Phi->blocks())
      From |= Reached.lookup(Previous->getTerminator());

  if (std::optional<Access> A = getAccess(E, I)) {
    visitAccess(*A, From);
  } else if (getDXOp(&I) == DXOp::ViewID) {
    From.set(ViewIDBit);
    UsesViewID = true;
  }
  const auto *Store = dyn_cast<StoreInst>(&I);
  if (From.any())
    add(Reached[Store ? getUnderlyingObject(Store->getPointerOperand()) : &I],
        From);
}

void Tracer::trace(Function &F) {
  findControllers(F);
  ReversePostOrderTraversal<Function *> Order(&F);
  do {
    Changed = false;
    for (const BasicBlock *Block : Order) {
      Sources Control;
      for (const Instruction *Branch : Controllers[Block])
        Control |= Reached.lookup(Branch);
      for (const Instruction &I : *Block)
        visit(I, Control);
    }
  } while (Changed);
}

static void appendMask(std::vector<uint32_t> &Words, const Sinks &To,
                       unsigned Rows, unsigned Source) {
  size_t First = Words.size();
  Words.resize(First + divideCeil(Rows * 4, 32));
  for (unsigned Scalar : seq(std::min(Rows * 4, MaxScalars)))
    Words[First + Scalar / 32] |= uint32_t(To[Scalar][Source]) << Scalar % 32;
}

DependencyTable Tracer::makeTable(const Sinks &To, unsigned OutputRows,
                                  unsigned FirstSource,
                                  unsigned InputRows) const {
  DependencyTable Table;
  bool FromPatch = FirstSource != 0;
  if (UsesViewID && !FromPatch)
    appendMask(Table.OnViewID, To, OutputRows, ViewIDBit);
  for (unsigned Input : seq(std::min(InputRows * 4, MaxScalars)))
    appendMask(Table.OnInputs, To, OutputRows, FirstSource + Input);
  return Table;
}

void Tracer::fillTables() {
  unsigned InputRows = E.Inputs.countRows();
  for (unsigned Stream : seq(E.is(Triple::Geometry) ? MaxStreams : 1))
    E.Dependencies.push_back(
        makeTable(Outputs[Stream], E.Outputs.countRows(Stream), 0, InputRows));
  if (E.is(Triple::Hull) || E.is(Triple::Mesh))
    E.Dependencies.push_back(
        makeTable(PatchOutputs, E.Patch.countRows(), 0, InputRows));
  else if (E.is(Triple::Domain))
    E.Dependencies.push_back(makeTable(Outputs[0], E.Outputs.countRows(),
                                       MaxScalars, E.Patch.countRows()));
}

void directx::analyzeSignatures(Program &P) {
  for (Entry &E : P.Entries) {
    if (!E.has(StageTrait::Graphics))
      continue;
    Tracer Trace(E);
    for (Function *F : {E.Main, E.PatchConstants}) {
      if (!F)
        continue;
      markUsedColumns(E, *F);
      Trace.trace(*F);
    }
    Trace.fillTables();
  }
}
