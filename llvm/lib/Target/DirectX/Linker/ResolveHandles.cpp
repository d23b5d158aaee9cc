//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the resource behind each handle, now that no function is between them,
/// and with that settles what depends on resources.
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "Linker/Linker.h"
#include "Lowering/Choices.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxil::ResourceKind;

namespace {

/// Where a handle may come from.
struct Origin {
  SmallSetVector<unsigned, 1> Resources;
  bool IsFromHeap = false;
  bool IsUnknown = false;
  bool NonUniform = false;
};

class HandleResolver {
public:
  explicit HandleResolver(LinkedModule &Out) : Out(Out) {}
  void run(Function &F);

private:
  std::optional<unsigned> findResource(Instruction &User, Value *Handle,
                                       const Origin &From);
  Value *getIndex(Value *Handle);

  LinkedModule &Out;
  DenseMap<Value *, unsigned> HeapResources;
  DenseMap<Value *, Value *> Indices;
};

} // namespace

static bool passesHandleOn(const Value *V) {
  std::optional<DXOp> Code = getDXOp(V);
  return Code == DXOp::CreateHandleForLib || Code == DXOp::AnnotateHandle;
}

static Origin trace(Value *Handle) {
  Origin From;
  SetVector<Value *> Seen;
  Seen.insert(Handle);
  for (size_t Next = 0; Next != Seen.size(); ++Next) {
    auto *I = dyn_cast<Instruction>(Seen[Next]);
    // A constant is a variable that was not set on that path.
    if (!I)
      continue;
    if (passesHandleOn(I)) {
      Seen.insert(I->getOperand(1));
    } else if (isa<PHINode, SelectInst>(I)) {
      Seen.insert_range(drop_begin(I->operand_values(), isa<SelectInst>(I)));
      From.NonUniform = true;
    } else if (isOp(I, Op::Handle)) {
      From.Resources.insert(getConstantArg(*cast<CallInst>(I), 0));
      From.NonUniform |= getConstantArg(*cast<CallInst>(I), 2);
    } else if (getDXOp(I) == DXOp::CreateHandleFromHeap) {
      From.IsFromHeap = true;
      From.NonUniform |= getConstantArg(*cast<CallInst>(I), 3);
    } else {
      From.IsUnknown = true;
    }
  }
  return From;
}

std::optional<unsigned> HandleResolver::findResource(Instruction &User,
                                                     Value *Handle,
                                                     const Origin &From) {
  std::vector<Resource> &All = Out.Info.Resources;
  bool IsAnnotated = getDXOp(Handle) == DXOp::AnnotateHandle;
  if (From.IsUnknown || (From.IsFromHeap && !IsAnnotated)) {
    reportError(User,
                "cannot tell which resource a handle in an array stands for");
  } else if (From.Resources.size() + From.IsFromHeap > 1) {
    reportError(User,
                "linking code that chooses between '" +
                    All[From.Resources[0]].Name +
                    "' and another resource at run time is not supported");
  } else if (From.IsFromHeap) {
    auto *Words = cast<Constant>(cast<CallInst>(Handle)->getArgOperand(2));
    auto [It, IsNew] = HeapResources.try_emplace(Words, All.size());
    auto Word = [&](unsigned Index) {
      return Words->getAggregateElement(Index)
          ->getUniqueInteger()
          .getZExtValue();
    };
    if (IsNew)
      All.push_back(
          describeHeapResource(Word(0), Word(1), Out.Info.Flags.Native16Bit));
    return It->second;
  } else if (From.Resources.empty()) {
    reportError(User, "a resource is used but was never assigned");
  } else {
    return From.Resources.front();
  }
  return std::nullopt;
}

Value *HandleResolver::getIndex(Value *Handle) {
  Type *Ty = Type::getInt32Ty(Handle->getContext());
  return mapChoices(Handle, Ty, Indices, [&](Value *Leaf) -> Value * {
    if (isa<Constant>(Leaf))
      return Constant::getNullValue(Ty);
    Value *Operand = cast<CallInst>(Leaf)->getArgOperand(1);
    return passesHandleOn(Leaf) ? getIndex(Operand) : Operand;
  });
}

static bool hasHandle(Type *Ty) {
  return Ty && (Ty == getHandleType(Ty->getContext()) ||
                any_of(Ty->subtypes(), hasHandle));
}

void HandleResolver::run(Function &F) {
  if (!F.isDeclaration() || !F.use_empty())
    if (any_of(F.args(), [](Argument &Parameter) {
          return Parameter.getType()->isPointerTy() &&
                 hasHandle(getPointee(Parameter));
        }))
      return reportError(
          F, "it takes or returns a resource, so it cannot stay a function "
             "of a linked library; leave it out with -exports");
  Type *HandleType = getHandleType(F.getContext());
  SmallVector<Instruction *> Old, Users;
  for (Instruction &I : instructions(F))
    if (I.getType() == HandleType)
      Old.push_back(&I);
    else if (isa<CallInst>(I))
      Users.push_back(&I);

  for (Instruction *User : Users)
    for (Use &Handle : User->operands()) {
      if (Handle->getType() != HandleType || isa<UndefValue>(Handle))
        continue;
      Origin From = trace(Handle);
      std::optional<unsigned> Index = findResource(*User, Handle, From);
      if (!Index)
        return;
      const Resource &R = Out.Info.Resources[*Index];
      IRBuilder<> B(User);
      Value *Element = R.IsArray ? getIndex(Handle) : B.getInt32(0);
      bool IsFixed = isa<Constant>(Element);
      if (IsFixed && !R.FromHeap)
        B.SetInsertPoint(F.front().getFirstNonPHIOrDbgOrAlloca());
      Handle = createOp(B, Op::Handle, HandleType,
                        {B.getInt32(*Index), Element,
                         B.getInt1(From.NonUniform && !IsFixed)});
    }
  for (Instruction *I : Old) {
    if (any_of(I->users(), IsaPred<StoreInst>))
      return reportError(
          *I, "a resource cannot stay in a variable of a linked library");
    I->replaceAllUsesWith(PoisonValue::get(HandleType));
    I->eraseFromParent();
  }
}

void directx::resolveHandles(LinkedModule &Out) {
  HandleResolver Resolver(Out);
  for (Function &F : Out.M)
    Resolver.run(F);
  // An operation that makes handles comes back with other types.
  for (Function &F : make_early_inc_range(Out.M))
    if (F.isDeclaration() && F.use_empty())
      F.eraseFromParent();
}

void directx::adaptToModel(Program &P) {
  for (Function &F : P.M)
    for (Instruction &I : make_early_inc_range(instructions(F))) {
      bool IsStore = getDXOp(&I) == DXOp::RawBufferStore;
      if (!IsStore && getDXOp(&I) != DXOp::RawBufferLoad)
        continue;
      Type *Scalar = IsStore ? I.getOperand(4)->getType()
                             : I.getType()->getContainedType(0);
      if (Scalar->getScalarSizeInBits() == 64 && P.getModel() < 3)
        return reportError(
            I, "linking a 64-bit access to a buffer needs shader model 6.3");
      if (P.getModel() >= getInfo(DXOp::RawBufferLoad).Model)
        continue;
      // The older operations have no alignment, and a load has no mask.
      SmallVector<Value *> Args(
          drop_end(drop_begin(cast<CallInst>(I).args()), IsStore ? 1 : 2));
      IRBuilder<> B(&I);
      I.replaceAllUsesWith(
          createDXOp(B, IsStore ? DXOp::BufferStore : DXOp::BufferLoad, Scalar,
                     I.getType(), Args));
      I.eraseFromParent();
    }
}

/// A library says which members any of its functions reads. Where the row is a
/// constant, the code tells which of those the output reads.
void directx::findUsedMembers(const LinkedModule &Out, Program &P) {
  constexpr unsigned RowBytes = 16;
  for (Function &F : P.M)
    for (Instruction &I : instructions(F)) {
      auto *Field = dyn_cast<ExtractValueInst>(&I);
      auto *Load =
          Field ? dyn_cast<CallInst>(Field->getAggregateOperand()) : nullptr;
      if (!Load || (getDXOp(Load) != DXOp::CBufferLoadLegacy &&
                    getDXOp(Load) != DXOp::BufferLoad))
        continue;
      const Resource &R = P.getResource(Load->getArgOperand(1));
      if (R.Kind != ResourceKind::CBuffer && R.Kind != ResourceKind::TBuffer)
        continue;
      unsigned Index = &R - P.Info.Resources.data();
      auto *Row = dyn_cast<ConstantInt>(Load->getArgOperand(2));
      uint64_t Byte =
          (Row ? Row->getZExtValue() * RowBytes : 0) +
          Field->getIndices()[0] * P.getStoredSize(Field->getType());
      std::optional<unsigned> Last;
      ArrayRef<BufferType> Members = R.Contents->Members;
      for (auto [Position, Member] : enumerate(Members))
        if (!Row && Member.Shape >= BufferType::Kind::Matrix &&
            Out.ReadMembers.contains({Index, Position}))
          P.UsedMembers.insert({Index, Position});
        else if (Row && Member.Offset <= Byte &&
                 (!Last || Member.Offset >= Members[*Last].Offset))
          Last = Position;
      if (Last)
        P.UsedMembers.insert({Index, *Last});
    }
}
