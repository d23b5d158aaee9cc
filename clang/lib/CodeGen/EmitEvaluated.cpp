//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns the values of `constexpr` variables into constants, so that the
/// functions that computed them, which may recurse, are not emitted.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Constant;

static Constant *emitKnown(const APValue &Value, llvm::Type *T);

static Constant *emitAggregate(const APValue &Value, llvm::Type *T) {
  SmallVector<const APValue *> Parts;
  if (Value.isArray()) {
    for (unsigned I : llvm::seq(Value.getArraySize()))
      Parts.push_back(I < Value.getArrayInitializedElts()
                          ? &Value.getArrayInitializedElt(I)
                          : &Value.getArrayFiller());
  } else if (Value.isVector()) {
    for (unsigned I : llvm::seq(Value.getVectorLength()))
      Parts.push_back(&Value.getVectorElt(I));
  } else {
    for (unsigned I : llvm::seq(Value.getStructNumBases()))
      Parts.push_back(&Value.getStructBase(I));
    for (unsigned I : llvm::seq(Value.getStructNumFields()))
      Parts.push_back(&Value.getStructField(I));
  }
  if (Value.isVector() && !T->isVectorTy())
    return Parts.size() == 1 ? emitKnown(*Parts[0], T) : nullptr;

  SmallVector<Constant *> Elements;
  for (auto [I, Part] : llvm::enumerate(Parts))
    if (!Elements.emplace_back(
            emitKnown(*Part, T->getContainedType(T->isStructTy() ? I : 0))))
      return nullptr;
  if (auto *Struct = dyn_cast<llvm::StructType>(T))
    return llvm::ConstantStruct::get(Struct, Elements);
  if (auto *Array = dyn_cast<llvm::ArrayType>(T))
    return llvm::ConstantArray::get(Array, Elements);
  return llvm::ConstantVector::get(Elements);
}

static Constant *emitKnown(const APValue &Value, llvm::Type *T) {
  if (Value.isInt())
    return llvm::ConstantInt::get(
        T, Value.getInt().extOrTrunc(T->getIntegerBitWidth()));
  if (Value.isFloat()) {
    llvm::APFloat Number = Value.getFloat();
    bool LosesInfo = false;
    Number.convert(T->getFltSemantics(), llvm::APFloat::rmNearestTiesToEven,
                   &LosesInfo);
    return llvm::ConstantFP::get(T, Number);
  }
  return Value.isArray() || Value.isVector() || Value.isStruct()
             ? emitAggregate(Value, T)
             : nullptr;
}

/// Whether the IR has one member for each field in \p T.
static bool hasPlainFields(QualType T) {
  const CXXRecordDecl *Class =
      T->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return !Class ||
         (TypeLowering::livesInMemory(
              Class->getASTContext().getCanonicalTagType(Class)) &&
          llvm::all_of(Class->bases(),
                       [](const CXXBaseSpecifier &Base) {
                         return hasPlainFields(Base.getType());
                       }) &&
          llvm::all_of(Class->fields(), [](const FieldDecl *Field) {
            return !Field->isBitField() && hasPlainFields(Field->getType());
          }));
}

static bool callsUserCode(const Stmt *S) {
  const Decl *Callee = nullptr;
  if (const auto *Call = dyn_cast<CallExpr>(S))
    Callee = Call->getCalleeDecl();
  else if (const auto *Construct = dyn_cast<CXXConstructExpr>(S))
    Callee = Construct->getConstructor();
  return (Callee && !Callee->isImplicit()) ||
         llvm::any_of(S->children(), [](const Stmt *Child) {
           return Child && callsUserCode(Child);
         });
}

Constant *hlsl::tryEmitEvaluated(ModuleEmitter &M, const VarDecl *VD) {
  const Expr *Init = VD->getAnyInitializer(VD);
  if (!Init || !VD->isUsableInConstantExpressions(M.AST) ||
      M.AST.getDiagnostics().hasErrorOccurred() || !callsUserCode(Init) ||
      !hasPlainFields(VD->getType()))
    return nullptr;
  const APValue *Value = VD->evaluateValue();
  return Value ? emitKnown(*Value, M.Types.lower(VD->getType())) : nullptr;
}
