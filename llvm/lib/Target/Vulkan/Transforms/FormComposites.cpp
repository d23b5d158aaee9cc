//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Builds vectors and matrices with few instructions.
///
/// LLVM builds them one component at a time. This traces each component to
/// where it is computed, and leaves one VectorShuffle, insertion or
/// CompositeConstruct for the whole chain. A product with a splat becomes a
/// product with a scalar. Dead code is removed.
///
//===----------------------------------------------------------------------===//

#include "../Transforms.h"
#include "../VulkanOps.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/RelaxedPrecision.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;
using namespace llvm::vulkan;

/// Keeps the work linear where one vector is changed again and again.
static constexpr unsigned MaxTraceSteps = 16;

namespace {
/// A scalar, or a component of a vector.
struct Origin {
  Value *Source;
  std::optional<unsigned> Component = std::nullopt;

  bool operator==(const Origin &Other) const {
    return Source == Other.Source && Component == Other.Component;
  }
  bool isUndefined() const { return isa<UndefValue>(Source); }
  bool isConstant() const { return isa<Constant>(Source); }
};

using Origins = SmallVector<Origin, 4>;

class CompositeFormer {
public:
  explicit CompositeFormer(IRBuilderBase &B) : B(B) {}

  Value *rewrite(Instruction &I);

private:
  Value *getScalar(Origin O);
  Value *formShuffle(const Origins &Parts);
  Value *formInsertion(const Origins &Parts);
  Value *formConstruct(const Origins &Parts, Type *Ty);
  Value *formVector(Instruction &I);
  Value *formExtraction(ExtractElementInst &Extract);
  Value *formProduct(Instruction &Product);
  Value *formAggregate(InsertValueInst &Last);

  IRBuilderBase &B;
  /// The latest extraction of each component.
  DenseMap<std::pair<Value *, unsigned>, Instruction *> Extracted;
};
} // namespace

static std::optional<unsigned> getConstantIndex(Value *Index, Value *Vector) {
  auto *Known = dyn_cast<ConstantInt>(Index);
  if (!Known || Known->uge(countComponents(Vector->getType())))
    return std::nullopt;
  return Known->getZExtValue();
}

static std::optional<Origin> stepIntoConstruct(CallInst &Construct,
                                               unsigned Component) {
  for (Value *Part : Construct.args()) {
    unsigned Count = countComponents(Part->getType());
    if (Component < Count)
      return Count == 1 ? Origin{Part} : Origin{Part, Component};
    Component -= Count;
  }
  return std::nullopt;
}

static Origin stepIntoShuffle(CallInst &Shuffle, unsigned Component) {
  unsigned Index = shader::getConstantArg(Shuffle, 2 + Component);
  unsigned Count = countComponents(Shuffle.getArgOperand(0)->getType());
  return Index < Count ? Origin{Shuffle.getArgOperand(0), Index}
                       : Origin{Shuffle.getArgOperand(1), Index - Count};
}

/// Looks through one instruction that only moves components.
static std::optional<Origin> step(Origin O) {
  if (!O.Component) {
    if (auto *Extract = dyn_cast<ExtractElementInst>(O.Source))
      if (auto Index = getConstantIndex(Extract->getIndexOperand(),
                                        Extract->getVectorOperand()))
        return Origin{Extract->getVectorOperand(), Index};
    return std::nullopt;
  }
  if (auto *C = dyn_cast<Constant>(O.Source))
    return Origin{C->getAggregateElement(*O.Component)};
  if (auto *Insert = dyn_cast<InsertElementInst>(O.Source)) {
    if (auto Index = getConstantIndex(Insert->getOperand(2), Insert))
      return Index == O.Component ? Origin{Insert->getOperand(1)}
                                  : Origin{Insert->getOperand(0), O.Component};
  } else if (auto *Shuffle = dyn_cast<ShuffleVectorInst>(O.Source)) {
    int Index = Shuffle->getMaskValue(*O.Component);
    unsigned Count = countComponents(Shuffle->getOperand(0)->getType());
    if (Index < 0)
      return Origin{PoisonValue::get(Shuffle->getType()->getElementType())};
    return Origin{Shuffle->getOperand(Index / Count), Index % Count};
  } else if (getInstruction(O.Source) == spv::Op::OpCompositeConstruct) {
    return stepIntoConstruct(*cast<CallInst>(O.Source), *O.Component);
  } else if (getInstruction(O.Source) == spv::Op::OpVectorShuffle) {
    return stepIntoShuffle(*cast<CallInst>(O.Source), *O.Component);
  }
  return std::nullopt;
}

static Origin trace(Origin O) {
  for (unsigned Steps = 0; Steps < MaxTraceSteps; ++Steps) {
    std::optional<Origin> Earlier = step(O);
    if (!Earlier)
      break;
    O = *Earlier;
  }
  return O;
}

static Origins traceVector(Value *Vector) {
  Origins Parts;
  for (unsigned Component : seq(countComponents(Vector->getType())))
    Parts.push_back(trace({Vector, Component}));
  return Parts;
}

/// The vector that \p Parts begin with, whole and in order.
static Value *getLeadingVector(ArrayRef<Origin> Parts) {
  Value *Source = Parts.front().Source;
  unsigned Count = countComponents(Source->getType());
  if (Count == 1 || Count > Parts.size())
    return nullptr;
  for (unsigned I : seq(Count))
    if (!(Parts[I] == Origin{Source, I}) && !Parts[I].isUndefined())
      return nullptr;
  return Source;
}

Value *CompositeFormer::getScalar(Origin O) {
  if (!O.Component)
    return O.Source;
  if (auto *C = dyn_cast<Constant>(O.Source))
    return C->getAggregateElement(*O.Component);
  Instruction *&Extract = Extracted[{O.Source, *O.Component}];
  if (!Extract || Extract->getParent() != B.GetInsertBlock())
    Extract = B.Insert(
        ExtractElementInst::Create(O.Source, B.getInt32(*O.Component)));
  return Extract;
}

/// Takes up to two vectors, of any sizes, or one and some constants.
Value *CompositeFormer::formShuffle(const Origins &Parts) {
  SmallVector<Value *, 2> Sources;
  SmallVector<Constant *, 4> Constants;
  for (const Origin &Part : Parts) {
    if (Part.Component && !is_contained(Sources, Part.Source))
      Sources.push_back(Part.Source);
    else if (!Part.Component && !Part.isConstant())
      return nullptr;
    else if (!Part.Component && !Part.isUndefined())
      Constants.push_back(cast<Constant>(Part.Source));
  }
  if (Sources.empty() || Sources.size() + !Constants.empty() > 2)
    return nullptr;
  if (!Constants.empty()) {
    Constants.resize(std::max<size_t>(Constants.size(), 2), Constants.back());
    Sources.push_back(ConstantVector::get(Constants));
  }

  SmallVector<Value *, 6> Args = {Sources.front(), Sources.back()};
  unsigned SecondStart = countComponents(Sources.front()->getType());
  unsigned NextConstant = SecondStart;
  for (const Origin &Part : Parts) {
    unsigned Index = 0;
    if (Part.Component)
      Index = *Part.Component + (Part.Source == Args[0] ? 0 : SecondStart);
    else if (!Part.isUndefined())
      Index = NextConstant++;
    Args.push_back(B.getInt32(Index));
  }
  Type *Scalar = Sources.front()->getType()->getScalarType();
  return createInstruction(B, spv::Op::OpVectorShuffle,
                           FixedVectorType::get(Scalar, Parts.size()), Args);
}

/// Takes a vector with one component changed.
Value *CompositeFormer::formInsertion(const Origins &Parts) {
  Value *Base = nullptr;
  std::optional<unsigned> Changed;
  for (auto [Index, Part] : enumerate(Parts)) {
    if (Part.Component == Index && (!Base || Base == Part.Source) &&
        countComponents(Part.Source->getType()) == Parts.size())
      Base = Part.Source;
    else if (!Part.isUndefined() && std::exchange(Changed, Index))
      return nullptr;
  }
  if (!Base || !Changed)
    return nullptr;
  return B.CreateInsertElement(Base, getScalar(Parts[*Changed]),
                               B.getInt32(*Changed));
}

Value *CompositeFormer::formConstruct(const Origins &Parts, Type *Ty) {
  SmallVector<Value *, 4> Args;
  for (ArrayRef<Origin> Rest = Parts; !Rest.empty();) {
    Value *Piece = getLeadingVector(Rest);
    size_t Run = Rest.take_while([&](const Origin &O) {
                       return O.Component && O.Source == Rest.front().Source;
                     })
                     .size();
    if (!Piece && Run > 1)
      Piece = formShuffle(Origins(Rest.take_front(Run)));
    Args.push_back(Piece ? Piece : getScalar(Rest.front()));
    Rest = Rest.drop_front(countComponents(Args.back()->getType()));
  }
  return createInstruction(B, spv::Op::OpCompositeConstruct, Ty, Args);
}

Value *CompositeFormer::formVector(Instruction &I) {
  Origins Parts = traceVector(&I);
  if (Parts.front().Source == &I)
    return nullptr;
  Value *Whole = getLeadingVector(Parts);
  if (Whole && Whole->getType() == I.getType())
    return Whole;
  if (Value *Shuffle = formShuffle(Parts))
    return Shuffle;
  if (Value *Insertion = formInsertion(Parts))
    return Insertion;
  return formConstruct(Parts, I.getType());
}

Value *CompositeFormer::formExtraction(ExtractElementInst &Extract) {
  Origin O = trace({&Extract});
  return O.Source == &Extract ? nullptr : getScalar(O);
}

Value *CompositeFormer::formProduct(Instruction &Product) {
  for (unsigned Operand : {1, 0}) {
    if (isa<Constant>(Product.getOperand(Operand)))
      continue;
    Origins Parts = traceVector(Product.getOperand(Operand));
    if (all_equal(Parts))
      return createInstruction(
          B, spv::Op::OpVectorTimesScalar, Product.getType(),
          {Product.getOperand(1 - Operand), getScalar(Parts.front())});
  }
  return nullptr;
}

/// The matrix or pair whose parts \p Parts are, in order.
static Value *findWhole(ArrayRef<Value *> Parts, Type *Ty) {
  Value *Whole = nullptr;
  for (auto [Index, Part] : enumerate(Parts)) {
    auto *Extract = dyn_cast<ExtractValueInst>(Part);
    if (!Extract || Extract->getIndices() != ArrayRef<unsigned>(Index) ||
        (Whole && Whole != Extract->getAggregateOperand()))
      return nullptr;
    Whole = Extract->getAggregateOperand();
  }
  return Whole->getType() == Ty ? Whole : nullptr;
}

/// The matrix and the scalar whose product has these rows.
static SmallVector<Value *, 2> findFactors(ArrayRef<Value *> Rows, Type *Ty) {
  SmallVector<Value *, 4> Vectors;
  SmallVector<Value *, 4> Scalars;
  for (Value *Row : Rows) {
    if (getInstruction(Row) != spv::Op::OpVectorTimesScalar ||
        !cast<CallInst>(Row)->isFast())
      return {};
    Vectors.push_back(cast<CallInst>(Row)->getArgOperand(0));
    Scalars.push_back(cast<CallInst>(Row)->getArgOperand(1));
  }
  Value *Matrix = findWhole(Vectors, Ty);
  if (!Matrix || !all_equal(Scalars) || !isFloatMatrix(Ty))
    return {};
  return {Matrix, Scalars.front()};
}

/// Returns the part of \p Aggregate if it was put there in plain sight.
static Value *findPart(Value *Aggregate, unsigned Index) {
  for (unsigned Steps = 0; Steps < MaxTraceSteps; ++Steps) {
    if (auto *C = dyn_cast<Constant>(Aggregate))
      return C->getAggregateElement(Index);
    if (getInstruction(Aggregate) == spv::Op::OpCompositeConstruct)
      return cast<CallInst>(Aggregate)->getArgOperand(Index);
    auto *Insert = dyn_cast<InsertValueInst>(Aggregate);
    if (!Insert)
      break;
    if (Insert->getIndices().front() == Index)
      return Insert->getInsertedValueOperand();
    Aggregate = Insert->getAggregateOperand();
  }
  return nullptr;
}

Value *CompositeFormer::formAggregate(InsertValueInst &Last) {
  Type *Ty = Last.getType();
  SmallVector<Value *, 4> Parts(Ty->isArrayTy() ? Ty->getArrayNumElements()
                                                : Ty->getStructNumElements());
  for (auto [Index, Part] : enumerate(Parts))
    if (Part = findPart(&Last, Index); !Part)
      return nullptr;
  if (Value *Whole = findWhole(Parts, Ty))
    return Whole;
  if (auto Factors = findFactors(Parts, Ty); !Factors.empty())
    return createInstruction(B, spv::Op::OpMatrixTimesScalar, Ty, Factors);
  return createInstruction(B, spv::Op::OpCompositeConstruct, Ty, Parts);
}

Value *CompositeFormer::rewrite(Instruction &I) {
  if (isa<InsertElementInst, ShuffleVectorInst>(I))
    return formVector(I);
  if (auto *Extract = dyn_cast<ExtractElementInst>(&I))
    return formExtraction(*Extract);
  if (I.getOpcode() == Instruction::FMul && I.getType()->isVectorTy())
    return formProduct(I);
  if (auto *Insert = dyn_cast<InsertValueInst>(&I))
    return formAggregate(*Insert);
  if (auto *Extract = dyn_cast<ExtractValueInst>(&I))
    return findPart(Extract->getAggregateOperand(), Extract->getIndices()[0]);
  return nullptr;
}

void vulkan::formComposites(Function &F) {
  IRBuilder<> B(F.getContext());
  CompositeFormer Former(B);
  // Definitions go first, so that no traced value is replaced afterwards.
  for (BasicBlock *Block : ReversePostOrderTraversal<Function *>(&F)) {
    for (Instruction &I : make_early_inc_range(*Block)) {
      B.SetInsertPoint(&I);
      B.setFastMathFlags(isa<FPMathOperator>(I) ? I.getFastMathFlags()
                                                : FastMathFlags::getFast());
      Instruction *Before = I.getPrevNode();
      if (Value *Replacement = Former.rewrite(I)) {
        shader::inheritRelaxed(I, Before);
        I.replaceAllUsesWith(Replacement);
      }
    }
  }

  SmallVector<WeakTrackingVH> Dead;
  for (Instruction &I : instructions(F))
    if (isInstructionTriviallyDead(&I))
      Dead.emplace_back(&I);
  RecursivelyDeleteTriviallyDeadInstructions(Dead);
}
