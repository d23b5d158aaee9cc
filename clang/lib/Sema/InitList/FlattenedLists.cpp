//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Up to HLSL 202x the braces inside a list mean nothing: the scalars of the
/// arguments initialize those of the object, in order. This file regroups them
/// into the lists that C++ would need, in time linear in the result.
///
//===----------------------------------------------------------------------===//

#include "Lists.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/HLSLDiagnostics/Classes.h"
#include "clang/Basic/HLSLDiagnostics/InitList.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
/// The values that remain to be placed. An argument is taken apart only as far
/// as its destinations need.
class ValueQueue {
public:
  ValueQueue(Sema &S, Flattener &Flat, ArrayRef<Expr *> Args)
      : S(S), Flat(Flat), Args(Args) {}

  Expr *front();
  Expr *take() { return std::exchange(Front, nullptr); }
  /// Replaces the front value by its parts.
  void split();
  /// What the front value counts against the limit on expansion.
  uint64_t getCost() const { return Open.empty() ? 1 : PartCost; }

private:
  struct SplitValue {
    Expr *Whole;
    uint64_t NumParts;
    SmallVector<RecordPart, 0> RecordParts = {};
    uint64_t Next = 0;
  };
  Expr *buildPart(const SplitValue &Value, uint64_t Index);

  Sema &S;
  Flattener &Flat;
  ArrayRef<Expr *> Args;
  SmallVector<SplitValue> Open;
  Expr *Front = nullptr;
  uint64_t PartCost = 1;
};

class Regrouper {
public:
  Regrouper(Sema &S, Flattener &Flat, ArrayRef<Expr *> Args, SourceRange Braces)
      : S(S), Flat(Flat), Values(S, Flat, Args), Braces(Braces),
        Budget(MaxExpandedLeaves + Args.size()) {}

  /// Null after an error.
  InitListExpr *buildList(QualType T);

private:
  Expr *buildElement(QualType T);
  bool isPlacedWhole(QualType From, QualType To);

  Sema &S;
  Flattener &Flat;
  ValueQueue Values;
  SourceRange Braces;
  /// How many more values may be placed.
  uint64_t Budget;
};
} // namespace

/// Whether naming \p E several times is as good as naming it once.
static bool isRepeatable(const Expr *E) {
  E = E->IgnoreParenImpCasts();
  if (isa<DeclRefExpr, CXXThisExpr, IntegerLiteral, FloatingLiteral,
          CXXBoolLiteralExpr>(E))
    return true;
  return isa<MemberExpr, ExtVectorElementExpr, ArraySubscriptExpr,
             MatrixSingleSubscriptExpr>(E) &&
         llvm::all_of(E->children(), [](const Stmt *Child) {
           return isRepeatable(cast<Expr>(Child));
         });
}

/// An expression for the value of \p E that can be shared by its parts.
static Expr *share(Sema &S, Expr *E) {
  ASTContext &AST = S.Context;
  if (isRepeatable(E))
    return E;
  // Clang's analyses do not look inside an opaque value.
  S.CheckImplicitConversions(E, E->getExprLoc());
  if (!isa<ParenExpr, CallExpr, MemberExpr, ExtVectorElementExpr,
           ArraySubscriptExpr, CXXFunctionalCastExpr>(E) ||
      isa<CXXOperatorCallExpr>(E))
    E = new (AST) ParenExpr(E->getBeginLoc(), E->getEndLoc(), E);
  if (NumericType::get(E->getType()))
    E = buildConversion(S, E, E->getType());
  else if (E->isPRValue())
    E = S.CreateMaterializeTemporaryExpr(E->getType(), E,
                                         /*BoundToLvalueReference=*/false);
  return new (AST) OpaqueValueExpr(E->getExprLoc(), E->getType(),
                                   E->getValueKind(), OK_Ordinary, E);
}

void ValueQueue::split() {
  // The constant evaluator computes a shared cast anew for each of its parts.
  if (Open.empty())
    PartCost = isa<ExplicitCastExpr>(Front->IgnoreParens())
                   ? 1 + Flat.countLeaves(Front->getType()) / 64
                   : 1;
  SplitValue Value = {Open.empty() ? share(S, take()) : take(), 0};
  QualType T = Value.Whole->getType();
  if (auto Numeric = NumericType::get(T)) {
    bool IsMatrix = Numeric->Form == NumericType::Matrix;
    Value.NumParts = IsMatrix ? Numeric->Rows : Numeric->Columns;
  } else if (const auto *Array = S.Context.getAsConstantArrayType(T)) {
    Value.NumParts = Array->getZExtSize();
  } else {
    Value.RecordParts = getRecordParts(T);
    Value.NumParts = Value.RecordParts.size();
  }
  Open.push_back(std::move(Value));
}

Expr *ValueQueue::front() {
  while (!Front || Flat.countLeaves(Front->getType()) == 0) {
    Front = nullptr;
    if (Open.empty())
      Front = Args.consume_front();
    else if (SplitValue &Value = Open.back(); Value.Next != Value.NumParts)
      Front = buildPart(Value, Value.Next++);
    else
      Open.pop_back();
  }
  return Front;
}

/// Whether a member of \p Derived has the name of a field that it inherits.
static bool hidesField(const CXXRecordDecl *Derived, QualType Base) {
  return llvm::any_of(getRecordParts(Base), [Derived](const RecordPart &Part) {
    return Part.Field ? !Derived->lookup(Part.Field->getDeclName()).empty()
                      : hidesField(Derived, Part.Type);
  });
}

/// Where a name is hidden, the cast must show when the list is printed.
static Expr *buildPrintableBase(Sema &S, Expr *Derived, QualType Base) {
  ASTContext &AST = S.Context;
  auto *Part = cast<CastExpr>(buildBase(S, Derived, Base));
  if (!hidesField(Derived->getType()->getAsCXXRecordDecl(), Base))
    return Part;
  SourceLocation Loc = Derived->getBeginLoc();
  CXXCastPath Path(Part->path());
  Expr *Cast = CStyleCastExpr::Create(
      AST, Part->getType(), Part->getValueKind(), CK_DerivedToBase, Derived,
      &Path, {}, AST.getTrivialTypeSourceInfo(Base, Loc), Loc, Loc);
  return new (AST) ParenExpr(Loc, Derived->getEndLoc(), Cast);
}

Expr *ValueQueue::buildPart(const SplitValue &Value, uint64_t Index) {
  Expr *Whole = Value.Whole;
  if (!Value.RecordParts.empty()) {
    auto [Type, Field] = Value.RecordParts[Index];
    return Field ? buildField(S, Whole, Field)
                 : buildPrintableBase(S, Whole, Type);
  }
  if (!Whole->getType()->isExtVectorType() || Index >= 4)
    return buildElementAt(S, Whole, Index);
  SourceLocation Loc = Whole->getExprLoc();
  IdentifierInfo &Letter =
      S.Context.Idents.get(StringRef("xyzw").substr(Index, 1));
  CXXScopeSpec Unqualified;
  return S
      .BuildMemberReferenceExpr(Whole, Whole->getType(), Loc, /*IsArrow=*/false,
                                Unqualified, {}, nullptr, {&Letter, Loc},
                                nullptr, nullptr)
      .get();
}

/// C++ cannot copy an array into a list, so a short one is spelled out.
bool Regrouper::isPlacedWhole(QualType From, QualType To) {
  constexpr uint64_t ShortArray = 256;
  if (Flat.isLeaf(To))
    return Flat.isLeaf(From);
  return initializesWhole(S.Context, From, To) &&
         (!To->isArrayType() || Flat.countLeaves(To) > ShortArray);
}

Expr *Regrouper::buildElement(QualType T) {
  uint64_t Needed = Flat.countLeaves(T);
  if (Needed == 0)
    return new (S.Context) ImplicitValueInitExpr(getValueType(S.Context, T));
  while (!isPlacedWhole(Values.front()->getType(), T)) {
    if (!Flat.isLeaf(T) &&
        Flat.countLeaves(Values.front()->getType()) <= Needed)
      return buildList(T);
    Values.split();
  }
  if (Values.getCost() > Budget) {
    report(S, Braces.getBegin(), err_list_too_large);
    return nullptr;
  }
  Budget -= Values.getCost();
  return convertElement(S, Values.take(), T).get();
}

InitListExpr *Regrouper::buildList(QualType T) {
  SmallVector<Expr *> Elements;
  auto Append = [&](QualType Element, uint64_t Count) {
    for (; Count; --Count)
      if (!Elements.emplace_back(buildElement(Element)))
        return false;
    return true;
  };

  bool Succeeded;
  if (auto Numeric = NumericType::get(T))
    Succeeded = Append(Numeric->Element, Numeric->size());
  else if (isLeaf(T))
    Succeeded = Append(T, 1);
  else if (const auto *Array = S.Context.getAsConstantArrayType(T))
    Succeeded = Append(Array->getElementType(), Array->getZExtSize());
  else
    Succeeded = llvm::all_of(getRecordParts(T), [&](const RecordPart &Part) {
      return Append(Part.Type, 1);
    });
  return Succeeded ? createList(S.Context, T, Elements, Braces) : nullptr;
}

static void reportCountMismatch(Sema &S, Flattener &Flat, QualType T,
                                ArrayRef<Expr *> Args, uint64_t Found,
                                SourceRange Braces) {
  uint64_t Expected = Flat.countLeaves(T);
  report(S, Braces.getBegin(), err_scalar_count)
      << (Found > Expected) << getValueType(S.Context, T) << Expected << Found
      << Braces;
  if (Found < Expected) {
    std::string Path;
    Flat.getLeaf(T, Found, &Path);
    if (!Path.empty())
      report(S, Braces.getEnd(), note_first_without_value)
          << StringRef(Path).ltrim('.');
    return;
  }
  for (const Expr *Arg : Args) {
    uint64_t Leaves = Flat.countLeaves(Arg->getType());
    if (Leaves > Expected) {
      report(S, Arg->getBeginLoc(), note_first_surplus)
          << (Expected != 0) << Arg->getSourceRange();
      return;
    }
    Expected -= Leaves;
  }
}

/// Returns the number of leaves in all of \p Args, or nothing after an error.
static std::optional<uint64_t> prepareArguments(Sema &S, Flattener &Flat,
                                                MutableArrayRef<Expr *> Args) {
  uint64_t Found = 0;
  for (Expr *&Arg : Args) {
    Arg = prepareToFlatten(S, Arg).get();
    if (!Arg || !checkNoUnion(S, Arg->getType(), Arg->getExprLoc()))
      return std::nullopt;
    uint64_t Leaves = Flat.countLeaves(Arg->getType());
    if (Leaves == 0 && Arg->HasSideEffects(S.Context)) {
      report(S, Arg->getExprLoc(), err_empty_argument_has_effects)
          << Arg->getType() << Arg->getSourceRange();
      return std::nullopt;
    }
    Found = llvm::SaturatingAdd(Found, Leaves);
  }
  return Found;
}

/// The class in \p T or in \p Args that flattening should not open, or null.
static QualType findClosedClass(Flattener &Flat, QualType T,
                                ArrayRef<Expr *> Args) {
  QualType Class = Flat.findClass(QualType(T->getBaseElementTypeUnsafe(), 0));
  for (const Expr *Arg : Args)
    if (Class.isNull() && !Arg->hasPlaceholderType())
      Class = hasConversions(Arg->getType()) ? Arg->getType()
                                             : Flat.findClass(Arg->getType());
  return Class;
}

static bool fills(Flattener &Flat, QualType T, uint64_t Leaves) {
  if (!T->isIncompleteArrayType())
    return Leaves == Flat.countLeaves(T);
  uint64_t Stride =
      Flat.countLeaves(T->getAsArrayTypeUnsafe()->getElementType());
  return Stride && Leaves % Stride == 0;
}

static uint64_t countPlaced(Flattener &Flat, ArrayRef<PlacedArgument> Placed) {
  uint64_t Leaves = 0;
  for (auto [Value, To] : Placed)
    Leaves = llvm::SaturatingAdd(
        Leaves, Flat.countLeaves(To.isNull() ? Value->getType() : To));
  return Leaves;
}

static uint64_t countWritten(Flattener &Flat, ArrayRef<Expr *> Args) {
  uint64_t Leaves = 0;
  for (const Expr *Arg : Args)
    Leaves = llvm::SaturatingAdd(Leaves, Flat.countLeaves(Arg->getType()));
  return Leaves;
}

bool hlsl::fitsAmongClasses(Sema &S, QualType T, const InitListExpr *List) {
  Flattener Closed(S.Context, /*KeepsClasses=*/true);
  auto Placed = placeAmongClasses(S, T, List);
  return Placed && fills(Closed, T, countPlaced(Closed, *Placed));
}

static ExprResult regroup(Sema &S, Flattener &Flat, QualType &T,
                          MutableArrayRef<Expr *> Args, SourceRange Braces);

/// Opens a class only if nothing else makes sense of the list.
static ExprResult regroupAmongClasses(Sema &S, QualType &T, QualType Class,
                                      const InitListExpr *List,
                                      MutableArrayRef<Expr *> Written) {
  SourceRange Braces(List->getLBraceLoc(), List->getRBraceLoc());
  Flattener Open(S.Context), Closed(S.Context, /*KeepsClasses=*/true);
  auto Placed = placeAmongClasses(S, T, List);
  if (!(Placed && fills(Closed, T, countPlaced(Closed, *Placed))) &&
      fills(Open, T, countWritten(Open, Written))) {
    report(S, Braces.getBegin(), warn_class_flattened)
        << Class.getUnqualifiedType()
        << Open.findClass(QualType(T->getBaseElementTypeUnsafe(), 0)).isNull()
        << Braces;
    return regroup(S, Open, T, Written, Braces);
  }
  if (!Placed)
    return regroup(S, Closed, T, Written, Braces);
  SmallVector<Expr *> Args;
  for (auto [Value, To] : *Placed)
    if (!Args.emplace_back(To.isNull() ? Value
                                       : convertElement(S, Value, To).get()))
      return ExprError();
  return regroup(S, Closed, T, Args, Braces);
}

ExprResult hlsl::buildFlattenedList(Sema &S, QualType &T, InitListExpr *List) {
  SmallVector<Expr *> Args;
  collectArguments(List, Args);
  if (Args.size() == 1 && isLeaf(T) && T->isRecordType())
    return convertElement(S, Args[0], T);
  Flattener Flat(S.Context);
  for (Expr *Arg : Args)
    if (Arg->getType()->isRecordType())
      S.isCompleteType(Arg->getExprLoc(), Arg->getType());
  if (QualType Class = findClosedClass(Flat, T, Args); !Class.isNull())
    return regroupAmongClasses(S, T, Class, List, Args);
  return regroup(S, Flat, T, Args,
                 {List->getLBraceLoc(), List->getRBraceLoc()});
}

static ExprResult regroup(Sema &S, Flattener &Flat, QualType &T,
                          MutableArrayRef<Expr *> Args, SourceRange Braces) {
  const ASTContext &AST = S.Context;
  std::optional<uint64_t> Found = prepareArguments(S, Flat, Args);
  if (!Found)
    return ExprError();

  if (T->isIncompleteArrayType()) {
    uint64_t Stride = Flat.countLeaves(AST.getAsArrayType(T)->getElementType());
    if (Stride == 0 || *Found == 0) {
      report(S, Braces.getBegin(), err_array_size_not_deduced) << T << Braces;
      return ExprError();
    }
    T = withArraySize(AST, T, llvm::divideCeil(*Found, Stride));
  }
  if (*Found != Flat.countLeaves(T)) {
    reportCountMismatch(S, Flat, T, Args, *Found, Braces);
    return ExprError();
  }
  if (*Found == 0 && T->isArrayType())
    return new (AST) ImplicitValueInitExpr(getValueType(AST, T));
  if (InitListExpr *Result = Regrouper(S, Flat, Args, Braces).buildList(T))
    return Result;
  return ExprError();
}
