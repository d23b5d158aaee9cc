//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Decides which arguments of a flattened list go through a constructor or a
/// conversion function. That depends on what lies at an argument's position,
/// and the braces around a class's own arguments do count.
///
//===----------------------------------------------------------------------===//

#include "Lists.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
class Placer {
public:
  Placer(Sema &S, QualType Whole)
      : S(S), Flat(S.Context, /*KeepsClasses=*/true), Whole(Whole) {}

  /// \p Braced is what the braces of \p List stand for, or null.
  bool place(const InitListExpr *List, QualType Braced);

  SmallVector<PlacedArgument> Placed;

private:
  SmallVector<QualType> getPartsAt(QualType T, uint64_t Leaf);
  bool placeValue(Expr *Arg);
  void add(Expr *Arg, QualType To);

  Sema &S;
  Flattener Flat;
  QualType Whole;
  /// The leaves that have a value so far.
  uint64_t Position = 0;
};
} // namespace

/// `explicit operator bool` is for conditions, and fits no list.
static bool convertsToNumber(QualType T) {
  return hasConversions(T) &&
         llvm::any_of(T->getAsCXXRecordDecl()->getVisibleConversionFunctions(),
                      [](NamedDecl *D) {
                        const auto *Function = cast<CXXConversionDecl>(
                            D->getUnderlyingDecl()->getAsFunction());
                        QualType To =
                            Function->getConversionType().getNonReferenceType();
                        return (To->isDependentType() ||
                                NumericType::get(To)) &&
                               !(Function->isExplicit() && To->isBooleanType());
                      });
}

/// The parts of \p T that start at \p Leaf, from the outside in.
SmallVector<QualType> Placer::getPartsAt(QualType T, uint64_t Leaf) {
  SmallVector<QualType> Parts;
  if (T.isNull() ||
      (!T->isIncompleteArrayType() && Leaf >= Flat.countLeaves(T)))
    return Parts;
  while (!Flat.isLeaf(T) || T->isIncompleteArrayType()) {
    if (auto Numeric = NumericType::get(T)) {
      T = Numeric->Element;
      Leaf = 0;
    } else if (const ArrayType *Array = S.Context.getAsArrayType(T)) {
      T = Array->getElementType();
      if (!Flat.countLeaves(T))
        break;
      Leaf %= Flat.countLeaves(T);
    } else {
      for (const RecordPart &Part : getRecordParts(T)) {
        T = Part.Type;
        if (Leaf < Flat.countLeaves(T))
          break;
        Leaf -= Flat.countLeaves(T);
      }
    }
    if (Leaf == 0)
      Parts.push_back(T);
  }
  return Parts;
}

void Placer::add(Expr *Arg, QualType To) {
  Placed.push_back({Arg, To});
  Position = llvm::SaturatingAdd(
      Position, Flat.countLeaves(To.isNull() ? Arg->getType() : To));
}

bool Placer::placeValue(Expr *Arg) {
  QualType From = Arg->getType();
  SmallVector<QualType> Parts = getPartsAt(Whole, Position);
  if (Position == 0 && !Whole->isArrayType())
    Parts.insert(Parts.begin(), Whole);
  for (QualType Part : Parts) {
    if (isSameValueType(S.Context, From, Part))
      break;
    bool IsClass = hasConstructors(Part);
    if (Part->isRecordType() &&
        (IsClass || hasConversions(From) || hasConstructors(From)) &&
        hasCandidateFor(S, Arg, Part)) {
      add(Arg, Part);
      return true;
    }
    if (Flat.isLeaf(Part) && NumericType::get(Part) && convertsToNumber(From)) {
      QualType Only = getSoleNumericConversion(From);
      add(Arg, Only.isNull() ? Part : Only);
      return true;
    }
    // What is left is to take the argument apart, if it has parts.
    if (Flat.isLeaf(Part) && Flat.isLeaf(From) &&
        (IsClass || hasConstructors(From)))
      return false;
  }
  add(Arg, {});
  return true;
}

bool Placer::place(const InitListExpr *List, QualType Braced) {
  uint64_t Start = Position;
  return llvm::all_of(List->inits(), [&](Expr *Arg) {
    const auto *Inner = dyn_cast<InitListExpr>(Arg);
    if (!Inner)
      return placeValue(Arg);
    SmallVector<QualType> Parts = getPartsAt(Braced, Position - Start);
    if (Parts.empty() || !hasConstructors(Parts.front()))
      return place(Inner, Parts.empty() ? QualType() : Parts.front());
    add(Arg, Parts.front());
    return true;
  });
}

std::optional<SmallVector<PlacedArgument>>
hlsl::placeAmongClasses(Sema &S, QualType T, const InitListExpr *List) {
  Placer Arguments(S, T);
  if (!Arguments.place(List, T))
    return std::nullopt;
  return std::move(Arguments.Placed);
}

void hlsl::settleAggregate(CXXRecordDecl *Class) {
  if (Class->hasDefinition() &&
      hasConstructors(Class->getASTContext().getCanonicalTagType(Class)))
    Class->data().Aggregate = false;
}
