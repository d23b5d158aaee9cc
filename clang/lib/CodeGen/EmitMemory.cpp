//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits loads, stores and copies in the layout-free memory of shader IR.
///
//===----------------------------------------------------------------------===//

#include "EmitUnion.h"
#include "Emitter.h"
#include "Interface/EmitInterface.h"
#include "clang/Basic/HLSLDiagnostics/CodeGen.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLVariables.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;
using llvm::shader::Op;

/// See docs/limits.md.
static constexpr unsigned MaxObjectScalars = 1U << 22;
/// A loop keeps its arrays out of registers, so only large ones get one.
static constexpr unsigned MaxUnrolledScalars = 512;

bool hlsl::checkObjectSize(ModuleEmitter &M, QualType T, SourceLocation Loc) {
  if (M.Types.countScalars(M.Types.lower(T)) <= MaxObjectScalars)
    return true;
  report(M.AST.getDiagnostics(), Loc, err_object_too_large)
      << T << MaxObjectScalars;
  return false;
}

Value *hlsl::createTemporary(FunctionEmitter &F, QualType T,
                             const Twine &Name) {
  llvm::BasicBlock &Entry = F.Function.getEntryBlock();
  // Memory has no layout yet, and computing an alignment would make one.
  return new llvm::AllocaInst(F.lower(T), /*AddrSpace=*/0, nullptr,
                              llvm::Align(4), Name, Entry.begin());
}

Value *hlsl::emitElementAddress(FunctionEmitter &F, Value *Address,
                                Value *Index) {
  return F.op(Op::Element, F.B.getPtrTy(), {Address, Index});
}

Value *hlsl::emitElementAddress(FunctionEmitter &F, Value *Address,
                                unsigned Index) {
  return emitElementAddress(F, Address, F.B.getInt32(Index));
}

LValue hlsl::getFieldLValue(FunctionEmitter &F, Value *Record,
                            const FieldDecl *Field) {
  if (Field->getParent()->isUnion())
    return getUnionMember(F, Record, Field);
  const LoweredRecord &Lowered = F.M.Types.lowerRecord(Field->getParent());
  unsigned Member = Lowered.Fields.lookup(Field).Member;
  return {emitElementAddress(F, Record, Member),
          Lowered.Members[Member].Type,
          {},
          Field->isBitField() ? Field : nullptr,
          isPrecise(Field),
          Field};
}

/// Runs \p Emit at the top of the function, the first time for \p Source.
static Value *emitOnce(FunctionEmitter &F, Value *Source,
                       llvm::function_ref<llvm::Instruction *()> Emit) {
  llvm::Instruction *&Made = F.Hoisted[Source];
  if (Made)
    return Made;
  Made = Emit();
  llvm::BasicBlock &Entry = F.Function.getEntryBlock();
  if (F.LastHoisted)
    Made->moveAfter(F.LastHoisted);
  else if (auto Top = Entry.getFirstNonPHIOrDbgOrAlloca(); &*Top != Made)
    Made->moveBefore(Entry, Top);
  return F.LastHoisted = Made;
}

Value *hlsl::emitContents(FunctionEmitter &F, Value *Handle) {
  auto Emit = [&] { return F.op(Op::Contents, F.B.getPtrTy(), Handle); };
  auto *Load = dyn_cast<llvm::LoadInst>(Handle);
  return Load && F.Hoisted.contains(Load->getPointerOperand())
             ? emitOnce(F, Handle, Emit)
             : Emit();
}

static Value *loadLeaf(FunctionEmitter &F, Value *Address, QualType T) {
  llvm::Type *Leaf = F.lower(T);
  auto Load = [&] { return F.B.CreateLoad(Leaf, Address); };
  auto *Global = dyn_cast<llvm::GlobalVariable>(Address);
  if (!Global || !Global->isConstant())
    return Load();
  if (Global->isDeclaration())
    return Leaf->isPointerTy() ? emitOnce(F, Global, Load) : Load();
  if (Global->getValueType() == Leaf)
    return Global->getInitializer();
  return Load();
}

/// The bits of \p Field within its integer of \p UnitBits bits.
static llvm::APInt getBitMask(FunctionEmitter &F, const FieldDecl *Field,
                              unsigned UnitBits) {
  unsigned Offset =
      F.M.Types.lowerRecord(Field->getParent()).Fields.lookup(Field).BitOffset;
  return llvm::APInt::getBitsSet(
      UnitBits, Offset, Offset + std::min(Field->getBitWidthValue(), UnitBits));
}

static Value *extractBitField(FunctionEmitter &F, Value *Unit,
                              const FieldDecl *Field) {
  unsigned Bits = Unit->getType()->getIntegerBitWidth();
  llvm::APInt Mask = getBitMask(F, Field, Bits);
  QualType T = Field->getType();
  if (T->isBooleanType())
    return F.B.CreateIsNotNull(F.B.CreateAnd(Unit, Mask));
  Value *Part = T->isSignedIntegerOrEnumerationType()
                    ? F.B.CreateAShr(F.B.CreateShl(Unit, Mask.countl_zero()),
                                     Bits - Mask.popcount())
                    : F.B.CreateAnd(F.B.CreateLShr(Unit, Mask.countr_zero()),
                                    Mask.lshr(Mask.countr_zero()));
  return F.B.CreateTrunc(Part, F.lower(T));
}

static Value *insertBitField(FunctionEmitter &F, Value *Unit, Value *Part,
                             const FieldDecl *Field) {
  llvm::APInt Mask =
      getBitMask(F, Field, Unit->getType()->getIntegerBitWidth());
  bool IsSigned = Field->getType()->isSignedIntegerOrEnumerationType();
  Value *Shifted = F.B.CreateShl(
      F.B.CreateIntCast(Part, Unit->getType(), IsSigned), Mask.countr_zero());
  return F.B.CreateOr(F.B.CreateAnd(Unit, ~Mask), F.B.CreateAnd(Shifted, Mask));
}

static Value *qualify(FunctionEmitter &F, Value *V, const LValue &Place) {
  return Place.Owner ? qualifyHandle(F, V, Place.Owner->getType(), Place.Owner)
                     : V;
}

Value *hlsl::emitLoad(FunctionEmitter &F, const LValue &From) {
  Value *Whole = loadLeaf(F, From.Address, From.Type);
  if (From.BitField)
    return extractBitField(F, Whole, From.BitField);
  if (!From.Components.empty())
    return emitSwizzle(F, Whole, From.Components);
  return qualify(F, Whole, From);
}

Value *hlsl::emitScalarAddress(FunctionEmitter &F, const LValue &Object,
                               unsigned Scalar) {
  Value *Address = Object.Address;
  llvm::Type *T = F.lower(Object.Type);
  if (T->isArrayTy()) {
    T = T->getArrayElementType();
    uint64_t Columns = F.M.Types.countScalars(T);
    Address = emitElementAddress(F, Address, Scalar / Columns);
    Scalar %= Columns;
  }
  return T->isVectorTy() ? emitElementAddress(F, Address, Scalar) : Address;
}

static void storeComponents(FunctionEmitter &F, Value *V, const LValue &To) {
  llvm::Type *T = F.lower(To.Type);
  SmallVector<Value *, 16> Parts = getScalars(F, V);
  if (Parts.size() == F.M.Types.countScalars(T)) {
    SmallVector<Value *, 16> InOrder(Parts.size());
    for (auto [Component, Part] : llvm::zip_equal(To.Components, Parts))
      InOrder[Component] = Part;
    bool IsIdentity = V->getType() == T && llvm::is_sorted(To.Components);
    F.B.CreateStore(IsIdentity ? V : fromScalars(F, InOrder, T), To.Address);
    return;
  }
  // Other threads may own the other components, so leave those untouched.
  for (auto [Component, Part] : llvm::zip_equal(To.Components, Parts))
    F.B.CreateStore(Part, emitScalarAddress(F, To, Component));
}

Value *hlsl::emitPrecise(FunctionEmitter &F, Value *V) {
  llvm::Type *T = V->getType();
  return T->isPointerTy() ? V : F.op(Op::Precise, T, V);
}

void hlsl::emitStore(FunctionEmitter &F, Value *V, const LValue &To) {
  if (To.Precise)
    V = emitPrecise(F, V);
  if (To.BitField)
    V = insertBitField(F, loadLeaf(F, To.Address, To.Type), V, To.BitField);
  if (To.Components.empty())
    F.B.CreateStore(qualify(F, V, To), To.Address);
  else
    storeComponents(F, V, To);
}

void hlsl::forEachElement(FunctionEmitter &F, const ConstantArrayType &Array,
                          uint64_t First,
                          llvm::function_ref<void(Value *Index)> Visit) {
  uint64_t Size = Array.getZExtSize();
  if (First >= Size)
    return;
  uint64_t Scalars = llvm::SaturatingMultiply(
      Size - First, F.M.Types.countScalars(F.lower(Array.getElementType())));
  if (Scalars <= MaxUnrolledScalars) {
    for (uint64_t I = First; I != Size; ++I)
      Visit(F.B.getInt32(I));
    return;
  }
  llvm::BasicBlock *Before = F.B.GetInsertBlock();
  llvm::BasicBlock *Body = F.createBlock("each");
  llvm::BasicBlock *End = F.createBlock("each.end");
  F.B.CreateBr(Body);
  F.startBlock(Body);
  llvm::PHINode *Index = F.B.CreatePHI(F.B.getInt32Ty(), 2, "index");
  Index->addIncoming(F.B.getInt32(First), Before);
  Visit(Index);
  Value *Next = F.B.CreateAdd(Index, F.B.getInt32(1));
  Index->addIncoming(Next, F.B.GetInsertBlock());
  F.B.CreateCondBr(F.B.CreateICmpULT(Next, F.B.getInt32(Size)), Body, End);
  F.startBlock(End);
}

/// Visits the leaves of \p T in several objects at once, bit-fields by unit.
static void
forEachStoredLeaf(FunctionEmitter &F, QualType T, ArrayRef<Value *> Objects,
                  llvm::function_ref<void(QualType, ArrayRef<Value *>)> Visit) {
  if (!TypeLowering::livesInMemory(T))
    return Visit(T, Objects);
  // The object has been refused, and may be too large to walk.
  if (F.M.AST.getDiagnostics().hasErrorOccurred())
    return;
  auto Descend = [&](QualType Part, Value *Index) {
    SmallVector<Value *, 2> Parts;
    for (Value *Object : Objects)
      Parts.push_back(emitElementAddress(F, Object, Index));
    forEachStoredLeaf(F, Part, Parts, Visit);
  };
  if (const ConstantArrayType *Array = F.M.Types.getAsArray(T))
    forEachElement(F, *Array, 0, [&](Value *Index) {
      Descend(Array->getElementType(), Index);
    });
  else if (const RecordDecl *Record = T->getAsRecordDecl())
    for (auto [I, Member] :
         llvm::enumerate(F.M.Types.lowerRecord(Record).Members))
      Descend(Member.Type, F.B.getInt32(I));
}

void hlsl::emitCopy(FunctionEmitter &F, Value *To, Value *From, QualType T) {
  forEachStoredLeaf(F, T, {To, From}, [&](QualType Leaf, ArrayRef<Value *> At) {
    F.B.CreateStore(loadLeaf(F, At[1], Leaf), At[0]);
  });
}

void hlsl::emitZeroFill(FunctionEmitter &F, Value *To, QualType T) {
  forEachStoredLeaf(F, T, To, [&](QualType Leaf, ArrayRef<Value *> At) {
    F.B.CreateStore(llvm::Constant::getNullValue(F.lower(Leaf)), At[0]);
  });
}

void hlsl::markPrecise(FunctionEmitter &F, const LValue &Object) {
  forEachStoredLeaf(
      F, Object.Type, Object.Address, [&](QualType Leaf, ArrayRef<Value *> At) {
        if (!F.lower(Leaf)->isPointerTy())
          F.B.CreateStore(emitPrecise(F, loadLeaf(F, At[0], Leaf)), At[0]);
      });
}

void hlsl::forEachLeaf(FunctionEmitter &F, const LValue &Object,
                       llvm::function_ref<void(const LValue &)> Visit) {
  if (!TypeLowering::livesInMemory(Object.Type))
    return Visit(Object);
  auto Descend = [&](QualType Part, unsigned Index) {
    forEachLeaf(F, {emitElementAddress(F, Object.Address, Index), Part}, Visit);
  };
  if (const ConstantArrayType *Array = F.M.Types.getAsArray(Object.Type)) {
    for (uint64_t I = 0; I != Array->getZExtSize(); ++I)
      Descend(Array->getElementType(), I);
    return;
  }
  const CXXRecordDecl *Record = Object.Type->getAsCXXRecordDecl();
  if (!Record)
    return;
  for (auto [I, Base] : llvm::enumerate(Record->bases()))
    Descend(Base.getType(), I);
  for (const FieldDecl *Field : Record->fields())
    if (Record->isUnion()
            ? Field == getInitializedMember(*Record, /*IsListEmpty=*/false)
            : !Field->isUnnamedBitField())
      forEachLeaf(F, getFieldLValue(F, Object.Address, Field), Visit);
}
