//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads and writes a known place, in the resolved form.
///
//===----------------------------------------------------------------------===//

#include "PlaceAccess.h"
#include "MeshOutputs.h"
#include "ViewAccess.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/ResourceKinds.h"

using namespace llvm;
using namespace llvm::shader;

using Space = Place::Space;
using Step = Place::Step;

static constexpr uint64_t MaxVariableElements = 1 << 24;

static bool isComponent(const Place &P) {
  return P.Last == Step::Index && P.Parent->Ty->isVectorTy();
}

static bool isInTexel(const Place &P) {
  return P.Last == Step::Texel || (P.Parent && P.Parent->Last == Step::Texel);
}

static bool isInMemory(const Place &P) {
  return P.Where == Space::Variable || P.Where == Space::Parameter;
}

/// Whether a matrix at \p P is accessed row by row.
static bool holdsRows(const Place &P) {
  return isInMemory(P) || P.Where == Space::Record;
}

/// How many of \p P there are in its root; unset if it lies in no array.
static std::optional<uint64_t> countInstances(const Place &P) {
  if (!P.Parent)
    return std::nullopt;
  std::optional<uint64_t> Outer = countInstances(*P.Parent);
  if (P.Last != Step::Index)
    return Outer;
  return SaturatingMultiply(Outer.value_or(1),
                            P.Parent->Ty->getArrayNumElements());
}

Value *shader::getFlatIndex(IRBuilderBase &B, Location L) {
  if (!L.At->Parent)
    return nullptr;
  Value *Outer = getFlatIndex(B, L.getParent());
  if (L.At->Last != Step::Index)
    return Outer;
  if (getElementCount(L.At->Parent->Ty) == 1)
    return Outer ? Outer : B.getInt32(0);
  if (!Outer)
    return L.Indices.front();
  Value *Stride = B.getInt32(getElementCount(L.At->Parent->Ty));
  return B.CreateAdd(B.CreateMul(Outer, Stride), L.Indices.front());
}

Slots shader::splitAddress(IRBuilderBase &B, Value *Address) {
  return {B.CreateTrunc(B.CreateLShr(Address, 32), B.getInt32Ty()),
          B.CreateTrunc(Address, B.getInt32Ty())};
}

static Value *joinAddress(IRBuilderBase &B, Value *High, Value *Low) {
  using namespace PatternMatch;
  if (Value *Whole;
      match(Low, m_Trunc(m_Value(Whole))) &&
      match(High, m_Trunc(m_LShr(m_Specific(Whole), m_SpecificInt(32)))))
    return Whole;
  Value *Upper = B.CreateShl(B.CreateZExt(High, B.getInt64Ty()), 32);
  return B.CreateOr(Upper, B.CreateZExt(Low, B.getInt64Ty()));
}

/// Appends the fields and indices that lead to \p L, and returns their start.
static Location appendPath(IRBuilderBase &B, Location L,
                           SmallVectorImpl<Value *> &Path) {
  if (L.At->Last != Step::Field && L.At->Last != Step::Index)
    return L;
  Location Start = appendPath(B, L.getParent(), Path);
  Path.push_back(L.At->Last == Step::Field ? B.getInt32(L.At->Field)
                                           : L.Indices.front());
  return Start;
}

/// The parts of the initializer \p Whole that lie at \p P, in flat order.
static std::vector<Constant *> getInitialValues(Constant *Whole,
                                                const Place &P) {
  if (!P.Parent)
    return {Whole};
  std::vector<Constant *> Values;
  for (Constant *Outer : getInitialValues(Whole, *P.Parent)) {
    if (P.Last == Step::Field)
      Values.push_back(Outer->getAggregateElement(P.Field));
    else
      for (unsigned I : seq(getElementCount(P.Parent->Ty)))
        Values.push_back(Outer->getAggregateElement(I));
  }
  return Values;
}

static Constant *createInitializer(Builder &B, GlobalVariable &Whole,
                                   const Place &Cell, Type *Ty) {
  if (!Whole.hasInitializer() || isa<UndefValue>(Whole.getInitializer()))
    return Whole.getAddressSpace() == GroupSharedAddressSpace
               ? UndefValue::get(Ty)
               : Constant::getNullValue(Ty);
  if (Whole.getInitializer()->isNullValue() || Cell.Ty->isPointerTy())
    return Constant::getNullValue(Ty);

  Type *ElementTy = Ty->isArrayTy() ? getElementType(Ty) : Ty;
  std::vector<Constant *> Values =
      getInitialValues(Whole.getInitializer(), Cell);
  if (ElementTy != Cell.Ty)
    for (Constant *&V : Values)
      V = cast<Constant>(convertForStorage(B, V, ElementTy));
  return Ty->isArrayTy() ? ConstantArray::get(cast<ArrayType>(Ty), Values)
                         : Values.front();
}

static std::string getObjectName(const Place &P) {
  if (!P.Parent)
    return P.Object->getName().str();
  std::string Name = getObjectName(*P.Parent);
  return P.Last == Step::Field && !Name.empty() ? Name + "." + utostr(P.Field)
                                                : Name;
}

void PlaceAccess::noteAtomic(const Place &P) {
  if (P.Where == Space::Variable)
    HoldsBits.insert(isComponent(P) ? P.Parent : &P);
}

/// Whether \p P is an array that one object holds just as it is.
static bool isPlainArray(const Place &P) {
  return P.Ty->isArrayTy() && !getElementType(P.Ty)->isAggregateType() &&
         !countInstances(P);
}

void PlaceAccess::noteReference(const Place &P) {
  if (P.Where != Space::Variable || P.Layout)
    return;
  if (isComponent(P))
    Pinned.insert(P.Parent);
  else
    Pinned.insert(isPlainArray(P) ? &Places.getElement(P, nullptr) : &P);
}

Type *PlaceAccess::getStoredType(const Place &P, Type *Ty) const {
  Type *Scalar = getInnermostType(Ty);
  LLVMContext &Ctx = Ty->getContext();
  if (P.Where == Space::Parameter || P.Where == Space::Record)
    return Ty;
  if (Scalar->isIntegerTy(1) || Scalar->isPointerTy())
    return withScalarType(Ty, Type::getInt32Ty(Ctx));
  if (HoldsBits.contains(isComponent(P) ? P.Parent : &P))
    return withScalarType(Ty,
                          Type::getIntNTy(Ctx, Scalar->getScalarSizeInBits()));
  return Ty;
}

Value *PlaceAccess::getObject(Builder &B, const Place &Cell, unsigned Part) {
  Value *&Object = Objects[{&Cell, Part}];
  if (Object)
    return Object;
  Type *Ty = getStoredType(Cell, Cell.Ty);
  std::optional<uint64_t> Count = countInstances(Cell);
  bool TooLarge = Count > MaxVariableElements;
  if (TooLarge)
    reportError(*B.GetInsertPoint(), "this variable has more than " +
                                         Twine(MaxVariableElements) +
                                         " elements");
  if (Count)
    Ty = ArrayType::get(Ty, *Count);

  auto *Whole = dyn_cast<GlobalVariable>(Cell.Object);
  bool IsPinned = Pinned.contains(&Cell) && !TooLarge;
  if (IsPinned && !Whole)
    return Object = new GlobalVariable(
               *B.GetInsertBlock()->getModule(), Ty, /*isConstant=*/false,
               GlobalValue::ExternalLinkage, nullptr, getObjectName(Cell),
               nullptr, GlobalValue::NotThreadLocal, PinnedAddressSpace);
  if (!Whole || TooLarge)
    return Object = createLocal(*B.GetInsertBlock()->getParent(), Ty,
                                getObjectName(Cell));
  IsPinned &= Whole->getAddressSpace() == 0;
  Object = new GlobalVariable(
      *Whole->getParent(), Ty, Whole->isConstant() && !IsPinned,
      GlobalValue::InternalLinkage, createInitializer(B, *Whole, Cell, Ty),
      getObjectName(Cell), nullptr, GlobalValue::NotThreadLocal,
      IsPinned ? PinnedAddressSpace : Whole->getAddressSpace());
  if (Object->getName() != getObjectName(Cell))
    Object->takeName(Whole);
  return Object;
}

Value *PlaceAccess::getAddress(Builder &B, Location L) {
  if (L.At->Where == Space::Parameter) {
    // The parameter may point into an array.
    SmallVector<Value *> Path = {nullptr};
    Location Root = appendPath(B, L, Path);
    Path.front() = Root.Indices.front();
    if (Path.size() == 1 && Path.front() == B.getInt32(0))
      return Root.At->Object;
    return B.Insert(
        GetElementPtrInst::Create(Root.At->Ty, Root.At->Object, Path));
  }
  MemoryRef Ref;
  if (isComponent(*L.At)) {
    Ref.Component = L.Indices.front();
    L = L.getParent();
  }
  Ref.Object = getObject(B, *L.At, 0);
  Ref.Element = getFlatIndex(B, L);
  return createAddress(B, Ref);
}

Value *PlaceAccess::getPointerPart(Builder &B, Location L, unsigned Part) {
  return createAddress(B, {getObject(B, *L.At, Part), getFlatIndex(B, L)});
}

static Value *createHandleOp(Builder &B, unsigned Resource, Value *Index) {
  return createOp(B, Op::Handle, B.getPtrTy(),
                  {B.getInt32(Resource), Index, B.getFalse()});
}

Value *PlaceAccess::createHandle(Builder &B, Location L) {
  if (L.At->Where != Space::Resource)
    return createHandleOp(B, NoResource, B.getInt32(0));
  // The slot may serve other places too, so it need not be a constant.
  const Resource &R = Shader.Resources[L.At->Resource];
  return createHandleOp(B, L.At->Resource,
                        R.IsArray || R.FromHeap ? L.Indices.front()
                                                : B.getInt32(0));
}

Value *PlaceAccess::accessBuffer(Builder &B, Location L, Op Opcode,
                                 Type *Result, ArrayRef<Value *> Operands) {
  SmallVector<Value *, 8> Args = {nullptr};
  append_range(Args, Operands);
  if (L.At->Where == Space::Unassigned) {
    // This is reported if it outlives the dead code around it.
    Args.front() = createHandle(B, L);
  } else if (L.At->Where == Space::Uniform) {
    UniformLocation Uniform = getUniformLocation(*L.At);
    Args.front() = createHandleOp(B, Uniform.Buffer, B.getInt32(0));
    if (Uniform.Member >= 0)
      Args.push_back(B.getInt32(Uniform.Member));
    appendPath(B, L, Args);
  } else {
    Location Contents = appendPath(B, L, Args);
    unsigned Resource = Contents.At->Resource;
    Args.front() = Shader.Resources[Resource].AddressAlignment
                       ? createHandleOp(B, Resource,
                                        joinAddress(B, Contents.Indices[0],
                                                    Contents.Indices[1]))
                       : createHandle(B, Contents.getParent());
  }
  return createOp(B, Opcode, Result, Args);
}

Value *PlaceAccess::createReference(Builder &B, Location L) {
  const Place &P = *L.At;
  if (!P.Ty)
    return createHandle(B, L);
  bool IsSplit = P.Where == Space::Variable && P.Ty->isAggregateType();
  if (P.Layout || isInTexel(P) || (IsSplit && !isPlainArray(P))) {
    reportError(
        *B.GetInsertPoint(),
        "a reference to a texel, to a member of a union, or to a local, "
        "static or groupshared struct or nested array is not supported "
        "in inline SPIR-V");
    return PoisonValue::get(B.getPtrTy());
  }
  if (IsSplit)
    return getObject(B, Places.getElement(P, nullptr), 0);
  return isInMemory(P) ? getAddress(B, L)
                       : accessBuffer(B, L, Op::BufferPart, B.getPtrTy(), {});
}

static Value *accessRecord(Builder &B, Location L, Op Opcode, Type *Result,
                           ArrayRef<Value *> Operands) {
  SmallVector<Value *, 8> Args = {B.getInt32(L.At->Resource)};
  append_range(Args, Operands);
  appendPath(B, L, Args);
  return createOp(B, Opcode, Result, Args);
}

Value *PlaceAccess::getCoordinate(Builder &B, Location Texel) const {
  unsigned Count =
      getKindInfo(Shader.Resources[Texel.At->Resource].Kind).countCoordinates();
  if (Count == 1)
    return Texel.Indices.front();
  return pack(B, Texel.Indices.take_front(Count),
              FixedVectorType::get(B.getInt32Ty(), Count));
}

static Value *getMipOrSample(Location Texel) {
  return Texel.Indices[Place::TexelSlots - 1];
}

Value *PlaceAccess::loadTexel(Builder &B, Location L, Type *Ty) {
  if (L.At->Last != Step::Texel) {
    Value *Texel =
        loadTexel(B, L.getParent(), withScalarType(L.At->Parent->Ty, Ty));
    return B.CreateExtractElement(Texel, L.Indices.front());
  }
  return createOp(B, Op::ImageLoad, Ty,
                  {createHandle(B, L.getParent()), getCoordinate(B, L),
                   getMipOrSample(L), nullptr});
}

void PlaceAccess::storeTexel(Builder &B, Location L, Value *V) {
  if (L.At->Last != Step::Texel) {
    Value *Texel = loadTexel(B, L.getParent(),
                             withScalarType(L.At->Parent->Ty, V->getType()));
    return storeTexel(B, L.getParent(),
                      B.CreateInsertElement(Texel, V, L.Indices.front()));
  }
  createOp(B, Op::ImageStore, B.getVoidTy(),
           {createHandle(B, L.getParent()), V, getCoordinate(B, L),
            getMipOrSample(L)});
}

/// Calls \p Visit on each row of the matrix at \p L.
static void forEachRow(Builder &B, PlaceTable &Places, Location L,
                       function_ref<void(unsigned, Location)> Visit) {
  Slots Indices = {nullptr};
  append_range(Indices, L.Indices);
  for (unsigned Row : seq(getElementCount(L.At->Ty))) {
    Indices.front() = B.getInt32(Row);
    Visit(Row, {&Places.getElement(*L.At, Indices.front()), Indices});
  }
}

Value *PlaceAccess::load(Builder &B, Location L, Type *Ty) {
  if (L.At->Where == Space::None)
    return Constant::getNullValue(Ty);
  if (L.At->Layout)
    return ViewAccess(B, Places, *this).load(L, Ty);
  if (L.At->Where == Space::MeshOutput)
    return loadMeshOutput(B, Ty);
  if (holdsRows(*L.At) && Ty->isArrayTy()) {
    Value *Matrix = PoisonValue::get(Ty);
    forEachRow(B, Places, L, [&](unsigned Index, Location Row) {
      Matrix =
          B.CreateInsertValue(Matrix, load(B, Row, getElementType(Ty)), Index);
    });
    return Matrix;
  }

  Type *StoredTy = getStoredType(*L.At, Ty);
  Value *Stored;
  if (isInMemory(*L.At))
    Stored = B.CreateLoad(StoredTy, getAddress(B, L));
  else if (L.At->Where == Space::Record)
    Stored = accessRecord(B, L, Op::RecordLoad, StoredTy, {});
  else if (isInTexel(*L.At))
    Stored = loadTexel(B, L, StoredTy);
  else
    Stored = accessBuffer(B, L, Op::BufferLoad, StoredTy, {});
  return convertForStorage(B, Stored, Ty);
}

bool PlaceAccess::checkWritable(Builder &B, const Place &P) const {
  if (P.Where == Space::Uniform ||
      (P.Where == Space::Resource &&
       Shader.Resources[P.Resource].Class != dxil::ResourceClass::UAV)) {
    reportError(*B.GetInsertPoint(),
                "cannot write to a constant buffer or a read-only resource");
    return false;
  }
  return P.Where != Space::None;
}

void PlaceAccess::store(Builder &B, Location L, Value *V) {
  if (!checkWritable(B, *L.At))
    return;
  if (L.At->Layout)
    return ViewAccess(B, Places, *this).store(L, V);
  if (L.At->Where == Space::MeshOutput)
    return storeMeshOutput(B, Shader, L, V);
  if (holdsRows(*L.At) && V->getType()->isArrayTy())
    return forEachRow(B, Places, L, [&](unsigned Index, Location Row) {
      store(B, Row, B.CreateExtractValue(V, Index));
    });

  V = convertForStorage(B, V, getStoredType(*L.At, V->getType()));
  if (isInMemory(*L.At))
    B.CreateStore(V, getAddress(B, L));
  else if (L.At->Where == Space::Record)
    accessRecord(B, L, Op::RecordStore, B.getVoidTy(), V);
  else if (isInTexel(*L.At))
    storeTexel(B, L, V);
  else
    accessBuffer(B, L, Op::BufferStore, B.getVoidTy(), V);
}

Value *PlaceAccess::atomic(Builder &B, Location L, CallInst &Call) {
  Type *Ty = Call.getArgOperand(2)->getType();
  if (!checkWritable(B, *L.At))
    return Constant::getNullValue(Ty);
  if (L.At->Layout)
    return ViewAccess(B, Places, *this).atomic(L, Call);
  Value *Kind = Call.getArgOperand(1);
  Value *V = Call.getArgOperand(2);
  Value *Compare = getOptionalArg(Call, 3);
  if (isInMemory(*L.At))
    return createAtomic(B, AtomicOp(getConstantArg(Call, 1)), getAddress(B, L),
                        V, Compare);
  if (L.At->Where == Space::Record &&
      Shader.Records[L.At->Resource].Role == StageRecord::Kind::MeshPayload)
    return accessRecord(B, L, Op::RecordAtomic, Ty, {Kind, V, Compare});
  if (L.At->Where == Space::Record || L.At->Where == Space::MeshOutput) {
    reportError(Call,
                "an atomic operation cannot work on a ray's payload or on "
                "the outputs of a mesh shader");
    return Constant::getNullValue(Ty);
  }
  if (!isInTexel(*L.At))
    return accessBuffer(B, L, Op::BufferAtomic, Ty, {Kind, V, Compare});
  if (L.At->Last != Step::Texel) {
    reportError(Call, "an atomic operation needs a typed buffer or texture "
                      "whose elements are scalars");
    return Constant::getNullValue(Ty);
  }
  return createOp(
      B, Op::ImageAtomic, Ty,
      {createHandle(B, L.getParent()), Kind, V, Compare, getCoordinate(B, L)});
}
