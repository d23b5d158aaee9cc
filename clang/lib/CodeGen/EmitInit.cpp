//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits expressions into memory, initializer lists above all.
///
//===----------------------------------------------------------------------===//

#include "EmitUnion.h"
#include "Emitter.h"
#include "clang/Sema/HLSLClasses.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Constant;
using llvm::Value;

namespace {
/// The elements of a flattened list share its arguments, as opaque values that
/// are evaluated at their first use. This forgets them after the list.
class ListScope {
public:
  explicit ListScope(FunctionEmitter &F) : F(F) { ++F.InitListDepth; }
  ~ListScope() {
    if (--F.InitListDepth != 0)
      return;
    for (const OpaqueValueExpr *Argument : F.ListArguments)
      F.OpaqueValues.erase(Argument);
    F.ListArguments.clear();
  }

private:
  FunctionEmitter &F;
};
} // namespace

Value *hlsl::emitLeafInitList(FunctionEmitter &F, const InitListExpr *E) {
  ListScope Scope(F);
  llvm::Type *T = F.lower(E->getType());
  if (E->getNumInits() == 1 && F.lower(E->getInit(0)->getType()) == T)
    return emitValue(F, E->getInit(0));

  QualType Element = getScalarTypeOf(E->getType());
  SmallVector<Value *, 16> Scalars;
  for (const Expr *Init : E->inits())
    for (Value *Scalar : getScalars(F, emitValue(F, Init)))
      Scalars.push_back(
          emitConversion(F, Scalar, getScalarTypeOf(Init->getType()), Element));
  Scalars.resize(F.M.Types.countScalars(T),
                 Constant::getNullValue(F.lower(Element)));
  return fromScalars(F, Scalars, T);
}

static bool wrapsOneObject(FunctionEmitter &F, const InitListExpr *E) {
  return E->getNumInits() == 1 &&
         F.lower(E->getInit(0)->getType()) == F.lower(E->getType());
}

static void emitArrayList(FunctionEmitter &F, const InitListExpr *E,
                          const ConstantArrayType &Array, Value *To) {
  for (auto [I, Init] : llvm::enumerate(E->inits()))
    emitInto(F, Init, emitElementAddress(F, To, I));
  forEachElement(F, Array, E->getNumInits(), [&](Value *Index) {
    CleanupScope Temporaries(F, CleanupScope::FullExpression);
    Value *Element = emitElementAddress(F, To, Index);
    if (const Expr *Filler = E->getArrayFiller())
      emitInto(F, Filler, Element);
    else
      emitZeroFill(F, Element, Array.getElementType());
  });
}

static void emitRecordList(FunctionEmitter &F, const InitListExpr *E,
                           const CXXRecordDecl &Record, Value *To) {
  ArrayRef<const Expr *> Inits = E->inits();
  for (unsigned I = 0; I != Record.getNumBases() && !Inits.empty(); ++I)
    emitInto(F, Inits.consume_front(), emitElementAddress(F, To, I));
  const LoweredRecord &Lowered = F.M.Types.lowerRecord(&Record);
  for (const FieldDecl *Field : Record.fields()) {
    auto Position = Lowered.Fields.find(Field);
    if (Position == Lowered.Fields.end())
      continue;
    LValue Member = getFieldLValue(F, To, Field);
    if (Field->isBitField() && Position->second.BitOffset == 0)
      emitZeroFill(F, Member.Address, Member.Type);
    if (Field->isUnnamedBitField() || Inits.empty())
      continue;
    const Expr *Init = Inits.consume_front();
    llvm::SaveAndRestore This(F.This,
                              isa<CXXDefaultInitExpr>(Init) ? To : F.This);
    emitInitialization(F, Init, Member);
  }
}

static void emitList(FunctionEmitter &F, const InitListExpr *E, Value *To) {
  ListScope Scope(F);
  if (wrapsOneObject(F, E))
    emitInto(F, E->getInit(0), To);
  else if (const ConstantArrayType *Array = F.M.Types.getAsArray(E->getType()))
    emitArrayList(F, E, *Array, To);
  else if (E->getType()->isUnionType())
    emitUnionList(F, E, To);
  else if (const CXXRecordDecl *Record = E->getType()->getAsCXXRecordDecl())
    emitRecordList(F, E, *Record, To);
  else
    emitUnsupported(F, E);
}

/// Sema spells some copies of arrays so, as in a structured binding.
static void emitArrayLoop(FunctionEmitter &F, const ArrayInitLoopExpr *E,
                          Value *To) {
  const OpaqueValueExpr *Source = E->getCommonExpr();
  if (E->getType().isTriviallyCopyableType(F.M.AST))
    return emitInto(F, Source->getSourceExpr(), To);
  LValue From = emitLValue(F, Source->getSourceExpr());
  F.OpaqueValues[Source] = {nullptr, From};
  forEachElement(F, *F.M.Types.getAsArray(E->getType()), 0, [&](Value *Index) {
    llvm::SaveAndRestore Current(F.ArrayIndex, Index);
    CleanupScope Temporaries(F, CleanupScope::FullExpression);
    emitInto(F, E->getSubExpr(), emitElementAddress(F, To, Index));
  });
  F.OpaqueValues.erase(Source);
}

static void emitElementCopies(FunctionEmitter &F, const ElementCopy &Copy,
                              QualType T, Value *To, Value *From) {
  if (const ConstantArrayType *Array = F.M.Types.getAsArray(T))
    return forEachElement(F, *Array, 0, [&](Value *Index) {
      emitElementCopies(F, Copy, Array->getElementType(),
                        emitElementAddress(F, To, Index),
                        emitElementAddress(F, From, Index));
    });
  CleanupScope Temporaries(F, CleanupScope::FullExpression);
  F.OpaqueValues[Copy.From] = {nullptr, {From, T}};
  if (!Copy.To)
    return emitInto(F, Copy.Operation, To);
  F.OpaqueValues[Copy.To] = {nullptr, {To, T}};
  emitIgnored(F, Copy.Operation);
}

bool hlsl::emitElementwiseCopy(FunctionEmitter &F, Value *To, Value *From,
                               const Expr *Source, bool IsAssignment) {
  std::optional<ElementCopy> Copy = getElementCopy(Source, IsAssignment);
  if (Copy)
    emitElementCopies(F, *Copy, Source->getType(), To, From);
  return Copy.has_value();
}

/// An inherited constructor hands its own arguments on.
static void emitInheritedConstruction(FunctionEmitter &F,
                                      const CXXInheritedCtorInitExpr *E,
                                      Value *To) {
  SmallVector<Value *> Args(
      llvm::make_pointer_range(llvm::drop_begin(F.Function.args())));
  emitSpecialMemberCall(F, E->getConstructor(), To, Args, E->getLocation());
}

void hlsl::emitInto(FunctionEmitter &F, const Expr *E, Value *To) {
  QualType T = E->getType();
  if (!TypeLowering::livesInMemory(T)) {
    F.B.CreateStore(emitValue(F, E), To);
    return;
  }
  E = skipWrappers(E);
  LocationScope Location(F, E);
  const auto *Cast = dyn_cast<CastExpr>(E);
  const auto *Call = dyn_cast<CallExpr>(E);
  const auto *Binary = dyn_cast<BinaryOperator>(E);
  if (const auto *List = dyn_cast<InitListExpr>(E)) {
    emitList(F, List, To);
  } else if (const auto *Construct = dyn_cast<CXXConstructExpr>(E)) {
    emitConstruction(F, Construct, To);
  } else if (const auto *Inherited = dyn_cast<CXXInheritedCtorInitExpr>(E)) {
    emitInheritedConstruction(F, Inherited, To);
  } else if (const auto *Lambda = dyn_cast<LambdaExpr>(E)) {
    emitClosure(F, Lambda, To);
  } else if (E->isGLValue() && !T.isTriviallyCopyableType(F.M.AST)) {
    // Whoever wants a constructor called has said so; this copies the bits.
    emitCopy(F, To, emitAddress(F, E), T);
  } else if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(E)) {
    emitInto(F, Temporary->getSubExpr(), To);
  } else if (const auto *Choice = dyn_cast<ConditionalOperator>(E)) {
    emitChoice(F, Choice, [&](const Expr *Arm) -> Value * {
      emitInto(F, Arm, To);
      return nullptr;
    });
  } else if (Cast) {
    emitCastInto(F, Cast, To);
  } else if (Call && Call->isPRValue()) {
    emitCall(F, Call, To);
  } else if (Binary && Binary->isCommaOp()) {
    emitIgnored(F, Binary->getLHS());
    emitInto(F, Binary->getRHS(), To);
  } else if (const auto *Loop = dyn_cast<ArrayInitLoopExpr>(E)) {
    emitArrayLoop(F, Loop, To);
  } else if (isa<ImplicitValueInitExpr, CXXScalarValueInitExpr>(E)) {
    emitZeroFill(F, To, T);
  } else if (E->isGLValue() ||
             isa<MemberExpr, ArraySubscriptExpr, OpaqueValueExpr>(E)) {
    emitCopy(F, To, emitAddress(F, E), T);
  } else {
    emitUnsupported(F, E);
  }
}

void hlsl::emitInitialization(FunctionEmitter &F, const Expr *Init,
                              const LValue &To) {
  if (!TypeLowering::livesInMemory(To.Type))
    return emitStore(F, emitValue(F, Init), To);
  emitInto(F, Init, To.Address);
  if (To.Precise)
    markPrecise(F, To);
}

/// Whether emitting \p S calls nothing and reads only static constants.
static bool mayBeConstant(const Stmt *S) {
  if (const auto *Name = dyn_cast<DeclRefExpr>(S)) {
    const auto *VD = dyn_cast<VarDecl>(Name->getDecl());
    return !VD || (VD->hasGlobalStorage() && VD->getType().isConstQualified());
  }
  if (const auto *Opaque = dyn_cast<OpaqueValueExpr>(S))
    return Opaque->getSourceExpr() && mayBeConstant(Opaque->getSourceExpr());
  return !isa<CallExpr, CXXConstructExpr, CXXThisExpr, CXXDefaultInitExpr,
              LambdaExpr>(S) &&
         llvm::all_of(S->children(), [](const Stmt *Child) {
           return !Child || mayBeConstant(Child);
         });
}

static Constant *foldInitializer(FunctionEmitter &F, const Expr *E);

static Constant *foldList(FunctionEmitter &F, const InitListExpr *E) {
  ListScope Scope(F);
  if (wrapsOneObject(F, E))
    return foldInitializer(F, E->getInit(0));
  if (const RecordDecl *Record = E->getType()->getAsRecordDecl();
      Record && llvm::any_of(Record->fields(), [](const FieldDecl *Field) {
        return Field->isBitField() || Field->getParent()->isUnion();
      }))
    return nullptr;

  SmallVector<Constant *> Parts;
  for (const Expr *Init : E->inits())
    if (!Parts.emplace_back(foldInitializer(F, Init)))
      return nullptr;
  llvm::Type *T = F.lower(E->getType());
  if (auto *Struct = dyn_cast<llvm::StructType>(T))
    return Parts.size() == Struct->getNumElements()
               ? llvm::ConstantStruct::get(Struct, Parts)
               : nullptr;
  Constant *Filler = E->hasArrayFiller()
                         ? foldInitializer(F, E->getArrayFiller())
                         : Constant::getNullValue(T->getArrayElementType());
  if (!Filler)
    return nullptr;
  Parts.resize(T->getArrayNumElements(), Filler);
  return llvm::ConstantArray::get(cast<llvm::ArrayType>(T), Parts);
}

static Constant *foldInitializer(FunctionEmitter &F, const Expr *E) {
  E = skipWrappers(E);
  if (const auto *List = dyn_cast<InitListExpr>(E);
      List && TypeLowering::livesInMemory(E->getType()))
    return foldList(F, List);
  if (!mayBeConstant(E))
    return nullptr;
  if (!TypeLowering::livesInMemory(E->getType()))
    return dyn_cast_or_null<Constant>(emitValue(F, E));

  // Of other aggregates only zeros fold, such as `(S)0`.
  if (const auto *Cast = dyn_cast<CastExpr>(E)) {
    Constant *Operand = foldInitializer(F, Cast->getSubExpr());
    if (Operand && Operand->getType() == F.lower(E->getType()))
      return Operand;
    if (!Operand || !Operand->isNullValue())
      return nullptr;
  } else if (!isa<ImplicitValueInitExpr>(E)) {
    return nullptr;
  }
  return Constant::getNullValue(F.lower(E->getType()));
}

Constant *hlsl::tryEmitConstant(ModuleEmitter &M, const Expr *E) {
  if (M.AST.getDiagnostics().hasErrorOccurred())
    return nullptr;
  llvm::SaveAndRestore<DebugLines *> NoLines(M.Lines, nullptr);
  llvm::Function *Scratch = createProcedure(M, "");
  FunctionEmitter F(M, *Scratch, nullptr);
  Constant *Result = foldInitializer(F, E);
  Scratch->eraseFromParent();
  return Result;
}
