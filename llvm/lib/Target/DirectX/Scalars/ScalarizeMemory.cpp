//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Makes memory hold scalars.
///
/// Takes the memory of the resolved form. An object of vectors becomes one
/// object for each component, all with the same index, so that components which
/// are never read go away. If a component is chosen at run time, it becomes one
/// longer array instead.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"

#include "llvm/IR/Module.h"

using namespace llvm;
using namespace llvm::shader;

using AddressMaker = function_ref<Value *(Builder &, Value *Component)>;

/// Makes a load or store of a vector go through each component's address.
static void splitAccess(Instruction &Access, AddressMaker GetAddress) {
  Builder B(&Access);
  Type *Ty = getLoadStoreType(&Access);
  auto *Store = dyn_cast<StoreInst>(&Access);
  Scalars Parts = Store ? unpack(B, Store->getValueOperand()) : Scalars();
  for (unsigned Lane : seq(getElementCount(Ty))) {
    Value *Address = GetAddress(B, B.getInt32(Lane));
    if (Store)
      B.CreateStore(Parts[Lane], Address);
    else
      Parts.push_back(B.CreateLoad(Ty->getScalarType(), Address));
  }
  if (!Store)
    Access.replaceAllUsesWith(pack(B, Parts, Ty));
  eraseAccess(Access);
}

/// Every \p Stride th scalar of \p Whole from \p First on, as a \p Ty.
static Constant *selectScalars(Constant *Whole, Type *Ty, unsigned First,
                               unsigned Stride) {
  if (isa<UndefValue>(Whole))
    return UndefValue::get(Ty);
  if (Whole->isNullValue())
    return Constant::getNullValue(Ty);
  IRBuilder<> B(Ty->getContext());
  Scalars All = unpack(B, Whole);
  SmallVector<Constant *> Selected;
  for (unsigned I = First; I < All.size(); I += Stride)
    Selected.push_back(cast<Constant>(All[I]));
  return Ty->isArrayTy() ? ConstantArray::get(cast<ArrayType>(Ty), Selected)
                         : Selected.front();
}

/// An object like \p Whole, for component \p Lane out of \p Stride.
static Value *createPart(Value &Whole, Type *Ty, unsigned Lane,
                         unsigned Stride) {
  std::string Name = Whole.getName().str();
  if (Stride > 1 && !Name.empty())
    Name += {'.', "xyzw"[Lane]};
  if (auto *Local = dyn_cast<AllocaInst>(&Whole))
    return createLocal(*Local->getFunction(), Ty, Name);
  auto &Global = cast<GlobalVariable>(Whole);
  return new GlobalVariable(
      *Global.getParent(), Ty, Global.isConstant(), Global.getLinkage(),
      selectScalars(Global.getInitializer(), Ty, Lane, Stride), Name, &Global,
      GlobalValue::NotThreadLocal, Global.getAddressSpace());
}

static bool hasUnknownComponent(Instruction *Access) {
  MemoryRef Ref = getMemoryRef(getAccessedAddress(*Access));
  return Ref.Component &&
         (!isa<ConstantInt>(Ref.Component) || isOutOfRange(Ref));
}

static void scalarizeObject(Value &Object) {
  Type *Ty = getObjectType(&Object);
  Type *Scalar = getInnermostType(Ty);
  unsigned Width = getElementCount(Ty->isArrayTy() ? getElementType(Ty) : Ty);
  SmallVector<Instruction *> Accesses = getAccesses(Object);
  bool Interleave = any_of(Accesses, hasUnknownComponent);
  SmallVector<Value *, 4> Parts;
  if (Interleave) {
    Parts = {
        createPart(Object, ArrayType::get(Scalar, countScalars(Ty)), 0, 1)};
  } else {
    Type *PartTy =
        Ty->isArrayTy() ? ArrayType::get(Scalar, getElementCount(Ty)) : Scalar;
    for (unsigned Lane : seq(Width))
      Parts.push_back(createPart(Object, PartTy, Lane, Width));
  }

  for (Instruction *Access : Accesses) {
    Value *Old = getAccessedAddress(*Access);
    MemoryRef Ref = getMemoryRef(Old);
    auto GetAddress = [&](Builder &B, Value *Lane) {
      if (!Interleave)
        return createAddress(
            B, {Parts[cast<ConstantInt>(Lane)->getZExtValue()], Ref.Element});
      if (Ref.Element)
        Lane = B.CreateAdd(B.CreateMul(Ref.Element, B.getInt32(Width)), Lane);
      return createAddress(B, {Parts.front(), Lane});
    };
    if (!Ref.Component) {
      splitAccess(*Access, GetAddress);
      continue;
    }
    Builder B(Access);
    Access->replaceUsesOfWith(Old, GetAddress(B, Ref.Component));
  }
}

static bool holdsVectors(const Value &V) {
  Type *Ty = getObjectType(&V);
  return Ty && (Ty->isArrayTy() ? getElementType(Ty) : Ty)->isVectorTy();
}

/// The memory behind a parameter keeps its type.
static void splitParameterAccess(Instruction &Access) {
  Value *Address = getAccessedAddress(Access);
  Type *Ty = getLoadStoreType(&Access);
  SmallVector<Value *> Path = {
      ConstantInt::get(Type::getInt32Ty(Ty->getContext()), 0)};
  if (auto *GEP = dyn_cast<GetElementPtrInst>(Address)) {
    Address = GEP->getPointerOperand();
    Ty = GEP->getSourceElementType();
    Path.assign(GEP->idx_begin(), GEP->idx_end());
  }
  Path.emplace_back();
  splitAccess(Access, [&](Builder &B, Value *Lane) {
    Path.back() = Lane;
    return B.Insert(GetElementPtrInst::Create(Ty, Address, Path));
  });
}

void directx::scalarizeMemory(Module &M) {
  SmallVector<Value *> Objects;
  for (GlobalVariable &Global : M.globals())
    if (holdsVectors(Global))
      Objects.push_back(&Global);
  for (Function &F : M) {
    if (F.isDeclaration())
      continue;
    for (AllocaInst *Local : findLocals(F))
      if (holdsVectors(*Local))
        Objects.push_back(Local);
    for (Argument &Param : F.args())
      if (Param.getType()->isPointerTy())
        for (Instruction *Access : getAccesses(Param))
          if (isa<LoadInst, StoreInst>(Access) &&
              getLoadStoreType(Access)->isVectorTy())
            splitParameterAccess(*Access);
  }
  // The old objects are left without accesses, for later passes to remove.
  for (Value *Object : Objects)
    scalarizeObject(*Object);
}
