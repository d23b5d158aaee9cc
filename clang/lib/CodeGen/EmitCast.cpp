//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits casts. Numeric ones go by their two types, not by their kind.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"
#include "Interface/EmitInterface.h"
#include "clang/Sema/HLSLClasses.h"
#include "llvm/Transforms/Shader/Leaves.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;

/// Flattening casts are emitted scalar by scalar; see docs/limits.md.
static constexpr unsigned MaxFlattenedScalars = 1U << 16;

static bool isNumeric(QualType T) {
  T = getScalarTypeOf(T);
  return T->isRealFloatingType() || T->isIntegralOrEnumerationType();
}

static bool isToBase(const CastExpr *E) {
  return E->getCastKind() == CK_DerivedToBase ||
         E->getCastKind() == CK_UncheckedDerivedToBase;
}

static bool keepsType(FunctionEmitter &F, const CastExpr *E) {
  return F.lower(E->getType()) == F.lower(E->getSubExpr()->getType());
}

static const CXXRecordDecl *getClass(QualType T) {
  return T->isPointerType() ? T->getPointeeCXXRecordDecl()
                            : T->getAsCXXRecordDecl();
}

/// By type, since a cast from a precompiled header holds a copy of \p Base.
static unsigned getBaseIndex(const CXXRecordDecl &Class,
                             const CXXBaseSpecifier &Base) {
  const auto *Found = llvm::find_if(Class.bases(), [&](const auto &Each) {
    return ASTContext::hasSameUnqualifiedType(Each.getType(), Base.getType());
  });
  assert(Found != Class.bases_end() && "a path goes by direct bases");
  return Found - Class.bases_begin();
}

static Value *emitDerivedAddress(FunctionEmitter &F, const CastExpr *E,
                                 Value *Address) {
  // The path leads from the derived class to the base.
  SmallVector<const CXXRecordDecl *> Classes = {getClass(E->getType())};
  for (const CXXBaseSpecifier *Base : E->path())
    Classes.push_back(getClass(Base->getType()));
  Classes.pop_back();
  for (auto [Class, Base] :
       llvm::zip_equal(llvm::reverse(Classes), llvm::reverse(E->path()))) {
    llvm::Type *Whole = F.M.Types.lowerRecord(Class).Type;
    Address = F.op(llvm::shader::Op::Parent, F.B.getPtrTy(),
                   {Address, F.B.getInt32(getBaseIndex(*Class, *Base)),
                    F.B.getInt32(llvm::shader::hashShape(Whole))});
  }
  return Address;
}

static Value *emitBaseAddress(FunctionEmitter &F, const CastExpr *E,
                              Value *Address) {
  const CXXRecordDecl *Class = getClass(E->getSubExpr()->getType());
  for (const CXXBaseSpecifier *Base : E->path()) {
    Address = emitElementAddress(F, Address, getBaseIndex(*Class, *Base));
    Class = Base->getType()->getAsCXXRecordDecl();
  }
  return Address;
}

namespace {
/// The scalars and handles of a value, to be handed out in order. A single one
/// is handed out again and again.
class ScalarStream {
public:
  ScalarStream(FunctionEmitter &F, const Expr *Source) : F(F) {
    if (!TypeLowering::livesInMemory(Source->getType())) {
      append(emitValue(F, Source), Source->getType());
      return;
    }
    forEachLeaf(F, emitLValue(F, Source), [&](const LValue &Leaf) {
      append(emitLoad(F, Leaf), Leaf.getValueType());
    });
  }

  Value *take(QualType T) {
    llvm::Type *Lowered = F.lower(T);
    SmallVector<Value *, 16> Parts(F.M.Types.countScalars(Lowered));
    for (Value *&Part : Parts) {
      auto [Scalar, From] = Scalars[Next++ % Scalars.size()];
      // `(S)0` leaves the handles of S unset.
      Part = Lowered->isPointerTy() && !Scalar->getType()->isPointerTy()
                 ? llvm::Constant::getNullValue(Lowered)
                 : emitConversion(F, Scalar, From, getScalarTypeOf(T));
    }
    return fromScalars(F, Parts, Lowered);
  }

private:
  void append(Value *Leaf, QualType T) {
    for (Value *Scalar : getScalars(F, Leaf))
      Scalars.emplace_back(Scalar, getScalarTypeOf(T));
  }

  FunctionEmitter &F;
  SmallVector<std::pair<Value *, QualType>> Scalars;
  size_t Next = 0;
};
} // namespace

static bool checkFlattenedSize(FunctionEmitter &F, const CastExpr *E) {
  for (QualType T : {E->getType(), E->getSubExpr()->getType()})
    if (F.M.Types.countScalars(F.lower(T)) > MaxFlattenedScalars) {
      emitError(F, E->getExprLoc(),
                "cast flattens more than " + Twine(MaxFlattenedScalars) +
                    " scalars");
      return false;
    }
  return true;
}

Value *hlsl::emitCast(FunctionEmitter &F, const CastExpr *E) {
  const Expr *Operand = E->getSubExpr();
  QualType From = Operand->getType(), To = E->getType();
  switch (E->getCastKind()) {
  case CK_ToVoid:
    emitIgnored(F, Operand);
    return nullptr;
  case CK_NullToPointer:
    emitIgnored(F, Operand);
    return llvm::Constant::getNullValue(F.lower(To));
  case CK_PointerToBoolean:
    return F.B.CreateIsNotNull(emitValue(F, Operand));
  case CK_ArrayToPointerDecay:
    if (isa<StringLiteral>(Operand->IgnoreParens()))
      return emitUnsupported(F, Operand);
    return emitElementAddress(F, emitAddress(F, Operand), 0U);
  case CK_BaseToDerived:
    return emitDerivedAddress(F, E, emitValue(F, Operand));
  case CK_FunctionToPointerDecay:
    return emitUnsupported(F, E);
  default:
    break;
  }
  if (isToBase(E))
    return emitBaseAddress(F, E, emitValue(F, Operand));
  if (TypeLowering::livesInMemory(From))
    return checkFlattenedSize(F, E) ? ScalarStream(F, Operand).take(To)
                                    : llvm::PoisonValue::get(F.lower(To));
  if (const auto *Written = dyn_cast<ExplicitCastExpr>(E);
      Written && keepsType(F, E))
    return qualifyHandle(F, emitValue(F, Operand), Written->getTypeAsWritten(),
                         nullptr);
  if (keepsType(F, E))
    return emitValue(F, Operand);
  if (isNumeric(From) && isNumeric(To))
    return emitConversion(F, emitValue(F, Operand), From, To);
  return emitUnsupported(F, E);
}

LValue hlsl::emitCastLValue(FunctionEmitter &F, const CastExpr *E) {
  const Expr *Operand = E->getSubExpr();
  if (isToBase(E))
    return {emitBaseAddress(F, E, emitAddress(F, Operand)), E->getType()};
  if (E->getCastKind() == CK_BaseToDerived)
    return {emitDerivedAddress(F, E, emitAddress(F, Operand)), E->getType()};
  if (keepsType(F, E))
    return emitLValue(F, Operand);
  if (!isNumeric(E->getType()) || !isNumeric(Operand->getType()))
    return {emitUnsupportedAddress(F, E), E->getType()};

  // A matrix seen as a vector, under a swizzle.
  LValue Place = emitLValue(F, Operand);
  if (Place.Components.empty())
    for (unsigned I = 0; I != F.M.Types.countScalars(F.lower(E->getType()));
         ++I)
      Place.Components.push_back(I);
  return Place;
}

void hlsl::emitCastInto(FunctionEmitter &F, const CastExpr *E, Value *To) {
  const Expr *Operand = E->getSubExpr();
  QualType T = E->getType();
  if (isToBase(E) || E->getCastKind() == CK_BaseToDerived)
    return emitCopy(F, To, emitCastLValue(F, E).Address, T);
  if (E->getCastKind() == CK_HLSLArrayRValue && Operand->isGLValue() &&
      getElementCopy(Operand, /*IsAssignment=*/false)) {
    emitElementwiseCopy(F, To, emitAddress(F, Operand), Operand,
                        /*IsAssignment=*/false);
    return;
  }
  if (keepsType(F, E) && TypeLowering::livesInMemory(Operand->getType()))
    return emitInto(F, Operand, To);
  if (llvm::Constant *Known = tryEmitConstant(F.M, E);
      Known && Known->isNullValue())
    return emitZeroFill(F, To, T);
  if (!checkFlattenedSize(F, E))
    return;
  ScalarStream Source(F, Operand);
  // Bit-fields are merged into their integers, which must not start undefined.
  emitZeroFill(F, To, T);
  forEachLeaf(F, {To, T}, [&](const LValue &Leaf) {
    emitStore(F, Source.take(Leaf.getValueType()), Leaf);
  });
}
