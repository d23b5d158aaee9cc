//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads the original instead of a local copy of data that never changes.
///
/// Takes resolved pointers. A local array goes if it is filled from a table, a
/// read-only buffer or the shader's inputs, in such a way that an element's
/// index tells where it came from.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Effects.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
/// Variable * Scale + Offset, modulo 2^32.
struct Linear {
  Value *Variable = nullptr;
  uint32_t Scale = 0;
  uint32_t Offset = 0;
};

/// One store to the array, and the read that its value came from.
struct Fill {
  Linear Index;
  /// A load from a table, or an operation that reads something constant.
  Instruction *Read = nullptr;
  /// The table, then an index; or the operation's arguments, with the row of a
  /// matrix as one more.
  SmallVector<Value *, 5> Operands;
  /// Set if the last operand picks a component from a vector of this type.
  Type *Vector = nullptr;
};

/// An operand of the reads that changes from element to element.
struct Varying {
  unsigned Operand;
  unsigned Extent;
};

/// One digit of an element's index, and how far each operand moves with it.
struct Digit {
  /// The outermost digit needs none.
  unsigned Extent;
  SmallVector<uint32_t, 5> Steps;
};

class Forwarder {
public:
  Forwarder(AllocaInst &Array, const PassContext &Ctx)
      : Array(Array), Ctx(Ctx) {}

  /// Finds the rule that leads from an index to a read.
  bool analyze();
  /// Whether the rule has operands that a loop may change.
  bool hasVariableOperands() const;
  void rewrite();

private:
  bool traceFill(StoreInst &Store);
  std::optional<unsigned> getExtent(unsigned Operand) const;
  bool findVaryingOperands();
  bool spellsIndex(const Fill &F) const;
  void takeOperandsAsDigits();
  bool findDigits();
  bool followsDigits(const Fill &F) const;
  Value *readElement(Builder &B, Value *Index) const;

  AllocaInst &Array;
  const PassContext &Ctx;
  SmallVector<Fill> Fills;
  /// Outermost first.
  SmallVector<Varying> Varyings;
  /// The rule: the read of one element, and the digits that lead on from
  /// there, innermost first.
  Fill Origin;
  SmallVector<Digit, 2> Digits;
};
} // namespace

static Linear getLinear(Value *V, unsigned Depth = 4) {
  using namespace PatternMatch;
  if (auto *Known = dyn_cast<ConstantInt>(V))
    return {nullptr, 0, uint32_t(Known->getZExtValue())};
  Value *X;
  uint64_t C;
  if (Depth == 0 || !match(V, m_BinOp(m_Value(X), m_ConstantInt(C))))
    return {V, 1, 0};
  auto [Variable, Scale, Offset] = getLinear(X, Depth - 1);
  unsigned Opcode = cast<Operator>(V)->getOpcode();
  if (Opcode == Instruction::Add)
    return {Variable, Scale, Offset + uint32_t(C)};
  if (Opcode != Instruction::Mul && Opcode != Instruction::Shl)
    return {V, 1, 0};
  uint32_t Factor = Opcode == Instruction::Mul ? C : uint64_t(1) << (C % 32);
  return {Variable, Scale * Factor, Offset * Factor};
}

/// Equal handles are not merged when optimization is off.
static bool isSameValue(Value *A, Value *B) {
  return A == B || (isOp(A, Op::Handle) && isa<Instruction>(B) &&
                    cast<Instruction>(A)->isIdenticalTo(cast<Instruction>(B)));
}

static bool traceRead(Value *V, Fill &F, const Interface &Shader) {
  if (auto *Load = dyn_cast<LoadInst>(V)) {
    MemoryRef Ref = getMemoryRef(Load->getPointerOperand());
    auto *Table = dyn_cast<GlobalVariable>(Ref.Object);
    F.Read = Load;
    F.Operands = {Table, Ref.Element};
    return Table && Table->isConstant() && Ref.Element && !Ref.Component;
  }
  auto *Row = dyn_cast<ExtractValueInst>(V);
  auto *Call = dyn_cast<CallInst>(Row ? Row->getAggregateOperand() : V);
  if (!Call || Call->getType()->isStructTy())
    return false;
  F.Read = Call;
  F.Operands.assign(Call->arg_begin(), Call->arg_end());
  if (Row)
    F.Operands.push_back(Builder(Row).getInt32(*Row->idx_begin()));
  std::optional<Op> Opcode = getOp(Call);
  return Opcode == Op::InputLoad ||
         ((Opcode == Op::BufferLoad || Opcode == Op::RawLoad ||
           Opcode == Op::RecordLoad) &&
          readsConstantResource(Shader, *Call));
}

bool Forwarder::traceFill(StoreInst &Store) {
  Fill &F = Fills.emplace_back();
  F.Index = getLinear(getElementIndex(Store));
  auto *Lane = dyn_cast<ExtractElementInst>(Store.getValueOperand());
  if (!traceRead(Lane ? Lane->getVectorOperand() : Store.getValueOperand(), F,
                 Ctx.Shader))
    return false;
  if (Lane) {
    F.Vector = Lane->getVectorOperandType();
    F.Operands.push_back(Lane->getIndexOperand());
  }
  const Fill &First = Fills.front();
  return getOp(F.Read) == getOp(First.Read) && F.Vector == First.Vector &&
         F.Operands.size() == First.Operands.size() &&
         isSameValue(F.Operands.front(), First.Operands.front());
}

/// The size of the dimension that the next index after \p Path selects in;
/// unset if it selects a field or a component.
static std::optional<unsigned> getExtentAfter(const BufferType *Layout,
                                              ArrayRef<Value *> Path) {
  for (Value *Index : Path) {
    if (Layout->Shape == BufferType::Kind::Struct)
      Layout = &Layout->Members[cast<ConstantInt>(Index)->getZExtValue()];
    else if (Layout->Shape == BufferType::Kind::Array)
      Layout = &Layout->Members.front();
    else
      return std::nullopt;
  }
  if (Layout->Shape == BufferType::Kind::Array)
    return Layout->Count;
  if (Layout->Shape == BufferType::Kind::Matrix)
    return Layout->Rows;
  return std::nullopt;
}

/// Unset if \p Operand must be constant. The outermost digit needs no extent.
std::optional<unsigned> Forwarder::getExtent(unsigned Operand) const {
  const Fill &F = Fills.front();
  if (F.Vector && Operand == F.Operands.size() - 1)
    return getElementCount(F.Vector);
  if (isOp(F.Read, Op::BufferLoad))
    return getExtentAfter(&*getResource(Ctx.Shader, F.Operands[0])->Contents,
                          ArrayRef(F.Operands).slice(1, Operand - 1));
  if (isOp(F.Read, Op::RecordLoad))
    return getExtentAfter(
        &Ctx.Shader.Records[getConstantArg(*cast<CallInst>(F.Read), 0)].Type,
        ArrayRef(F.Operands).slice(1, Operand - 1));
  if (isOp(F.Read, Op::InputLoad) && Operand == 1)
    return Ctx.Shader.Signature[getConstantArg(*cast<CallInst>(F.Read), 0)]
        .Rows;
  return 0;
}

bool Forwarder::findVaryingOperands() {
  const Fill &First = Fills.front();
  for (unsigned Operand : seq<unsigned>(1, First.Operands.size())) {
    Value *Variable = getLinear(First.Operands[Operand]).Variable;
    if (all_of(Fills, [&](const Fill &F) {
          return F.Operands[Operand] == First.Operands[Operand] &&
                 (!Variable || Variable != F.Index.Variable);
        }))
      continue;
    std::optional<unsigned> Extent = getExtent(Operand);
    if (!Extent)
      return false;
    // An input's vertex is outermost, although it comes after the row.
    bool IsVertex = isOp(First.Read, Op::InputLoad) && *Extent == 0;
    Varyings.insert(IsVertex ? Varyings.begin() : Varyings.end(),
                    {Operand, *Extent});
  }
  return !Varyings.empty();
}

/// Whether the varying operands of \p F, as a number, are its index.
bool Forwarder::spellsIndex(const Fill &F) const {
  Linear Number;
  for (Varying D : Varyings) {
    Linear Next = getLinear(F.Operands[D.Operand]);
    if (D.Operand == Varyings.front().Operand)
      Number = Next;
    else if (Next.Variable || Next.Offset >= D.Extent)
      return false;
    else
      Number = {Number.Variable, Number.Scale * D.Extent,
                Number.Offset * D.Extent + Next.Offset};
  }
  return Number.Variable == F.Index.Variable && Number.Scale == F.Index.Scale &&
         Number.Offset == F.Index.Offset;
}

void Forwarder::takeOperandsAsDigits() {
  Origin = Fills.front();
  Origin.Index = {};
  for (auto [Operand, Extent] : reverse(Varyings)) {
    Origin.Operands[Operand] =
        Constant::getNullValue(Origin.Operands[Operand]->getType());
    Digits.push_back(
        {Extent, SmallVector<uint32_t, 5>(Origin.Operands.size())});
    Digits.back().Steps[Operand] = 1;
  }
}

bool Forwarder::followsDigits(const Fill &F) const {
  return all_of(Varyings, [&](Varying V) {
    Linear Expected = getLinear(Origin.Operands[V.Operand]);
    uint32_t Rest = F.Index.Offset - Origin.Index.Offset;
    for (const Digit &D : drop_end(Digits)) {
      Expected.Offset += Rest % D.Extent * D.Steps[V.Operand];
      Rest /= D.Extent;
    }
    Expected.Offset += Rest * Digits.back().Steps[V.Operand];
    Linear Found = getLinear(F.Operands[V.Operand]);
    return Found.Variable == Expected.Variable &&
           Found.Scale == Expected.Scale && Found.Offset == Expected.Offset;
  });
}

/// Goes through the elements in order. The first that the digits so far do not
/// explain starts another.
bool Forwarder::findDigits() {
  constexpr unsigned MaxDigits = 4;
  if (any_of(Fills, [](const Fill &F) { return F.Index.Variable; }))
    return false;
  sort(Fills, [](const Fill &A, const Fill &B) {
    return A.Index.Offset < B.Index.Offset;
  });
  Origin = Fills.front();
  uint32_t Weight = 1;
  for (const Fill &F : drop_begin(Fills)) {
    if (!Digits.empty() && followsDigits(F))
      continue;
    uint32_t Distance = F.Index.Offset - Origin.Index.Offset;
    if (Digits.empty() ? Distance != 1
                       : Distance <= Weight || Distance % Weight != 0 ||
                             Digits.size() == MaxDigits)
      return false;
    if (!Digits.empty())
      Digits.back().Extent = Distance / std::exchange(Weight, Distance);
    Digits.push_back({0, SmallVector<uint32_t, 5>(F.Operands.size())});
    for (auto [Operand, Extent] : Varyings)
      Digits.back().Steps[Operand] = getLinear(F.Operands[Operand]).Offset -
                                     getLinear(Origin.Operands[Operand]).Offset;
  }
  return !Digits.empty() &&
         all_of(Fills, [&](const Fill &F) { return followsDigits(F); });
}

bool Forwarder::analyze() {
  std::optional<SmallVector<StoreInst *>> Stores = getElementStores(Array);
  if (!Stores || Stores->empty() ||
      !all_of(*Stores, [&](StoreInst *Store) { return traceFill(*Store); }) ||
      !findVaryingOperands())
    return false;
  if (!all_of(Fills, [&](const Fill &F) { return spellsIndex(F); }))
    return findDigits();
  takeOperandsAsDigits();
  return true;
}

bool Forwarder::hasVariableOperands() const {
  auto Kept = Origin.Operands;
  if (isOp(Kept.front(), Op::Handle))
    Kept.front() = cast<CallInst>(Kept.front())->getArgOperand(1);
  return any_of(Kept, [](Value *V) { return isa_and_nonnull<Instruction>(V); });
}

/// The quotient and the remainder. In `a[i][2]` the remainder is constant, if
/// \p Extent is a power of two; any other is not kept when the index wraps.
static std::pair<Value *, Value *> divide(Builder &B, Value *Index,
                                          uint32_t Extent) {
  auto [Variable, Scale, Offset] = getLinear(Index);
  if (!Variable || !isPowerOf2_32(Extent) || Scale % Extent != 0)
    return {B.CreateUDiv(Index, B.getInt32(Extent)),
            B.CreateURem(Index, B.getInt32(Extent))};
  // Without the remainder, the rows of one element share their quotient.
  Value *Start = B.CreateAdd(B.CreateMul(Variable, B.getInt32(Scale)),
                             B.getInt32(Offset - Offset % Extent));
  return {B.CreateUDiv(Start, B.getInt32(Extent)), B.getInt32(Offset % Extent)};
}

Value *Forwarder::readElement(Builder &B, Value *Index) const {
  Fill F = Origin;
  if (F.Index.Offset)
    Index = B.CreateAdd(Index, B.getInt32(-F.Index.Offset));
  for (const Digit &D : Digits) {
    Value *Count = Index;
    if (&D != &Digits.back())
      std::tie(Index, Count) = divide(B, Index, D.Extent);
    for (auto [Operand, Step] : zip_equal(F.Operands, D.Steps))
      if (Step)
        Operand = B.CreateAdd(B.CreateMul(Count, B.getInt32(Step)), Operand);
  }

  Value *Lane = F.Vector ? F.Operands.pop_back_val() : nullptr;
  Type *Ty = Lane ? F.Vector : getElementType(Array.getAllocatedType());
  if (auto *Handle = dyn_cast<Instruction>(F.Operands[0]))
    F.Operands[0] = B.Insert(Handle->clone());
  if (isa<FPMathOperator>(F.Read))
    B.setFastMathFlags(F.Read->getFastMathFlags());
  Value *V;
  if (isa<LoadInst>(F.Read))
    V = B.CreateLoad(Ty, createAddress(B, {F.Operands[0], F.Operands[1]}));
  else
    V = createOp(B, *getOp(F.Read), Ty, F.Operands);
  if (!Lane)
    return V;
  return Ctx.Target.wantsScalars() ? selectPart(B, unpack(B, V), Lane)
                                   : B.CreateExtractElement(V, Lane);
}

void Forwarder::rewrite() {
  // The stores die with the array, once nothing reads it.
  for (Instruction *Access : getAccesses(Array)) {
    if (!isa<LoadInst>(Access))
      continue;
    Builder B(Access);
    MemoryRef Ref = getMemoryRef(Access->getOperand(0));
    Value *V = readElement(B, Ref.Element);
    replaceAndErase(
        *Access, Ref.Component ? B.CreateExtractElement(V, Ref.Component) : V);
  }
}

bool shader::forwardArrays(Function &F, const PassContext &Ctx) {
  std::optional<DominatorTree> DT;
  bool Changed = false;
  for (AllocaInst *Array : findLocalArrays(F)) {
    Forwarder Rule(*Array, Ctx);
    if (!Rule.analyze())
      continue;
    if (Rule.hasVariableOperands() &&
        !isFilledBeforeUse(*Array, DT ? *DT : DT.emplace(F)))
      continue;
    Rule.rewrite();
    Changed = true;
  }
  return Changed;
}
