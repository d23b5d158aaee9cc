//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// HLSL 202y's lists follow C++: braces match the type or are elided, missing
/// elements are zero, and no argument is expanded. A vector is an aggregate of
/// its elements, and a matrix of its rows.
///
//===----------------------------------------------------------------------===//

#include "Lists.h"
#include "clang/Basic/HLSLDiagnostics/Classes.h"
#include "clang/Basic/HLSLDiagnostics/InitList.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
/// The elements of a written list that are still to be placed.
struct Cursor {
  ArrayRef<Expr *> Rest;
  SourceRange Braces;
};

/// Its functions return null on failure.
class StrictBuilder {
public:
  /// A trial reports nothing, and fails where an element is missing.
  StrictBuilder(Sema &S, bool IsTrial) : S(S), IsTrial(IsTrial) {}

  Expr *buildBraced(QualType T, const InitListExpr *List);

  /// Whether a default initializer or a constructor stood in for an element.
  bool UsedDefault = false;

private:
  Expr *buildMissing(QualType T, FieldDecl *Field, SourceLocation Loc);
  Expr *buildElement(QualType T, Cursor &At, FieldDecl *Field = nullptr);
  Expr *buildMembers(QualType T, Cursor &At);
  Expr *buildArray(const ArrayType *Array, QualType T, Cursor &At);
  Expr *buildUnion(QualType T, Cursor &At);
  Expr *convert(Expr *E, QualType T);
  bool isPlacedWhole(Expr *E, QualType T);

  Sema &S;
  bool IsTrial;
};
} // namespace

static bool holdsExactly(const ASTContext &AST, const APValue &Value,
                         QualType To) {
  if (Value.isVector())
    return llvm::all_of(llvm::seq(Value.getVectorLength()), [&](unsigned I) {
      return holdsExactly(AST, Value.getVectorElt(I), To);
    });
  if (!Value.isInt())
    return Value.isFloat();
  const llvm::APSInt &Integer = Value.getInt();
  if (To->isRealFloatingType())
    return llvm::APFloat(AST.getFloatTypeSemantics(To))
               .convertFromAPInt(Integer, Integer.isSigned(),
                                 llvm::RoundingMode::NearestTiesToEven) ==
           llvm::APFloat::opOK;
  llvm::APSInt Stored(Integer.extOrTrunc(AST.getIntWidth(To)),
                      To->isUnsignedIntegerType());
  return llvm::APSInt::isSameValue(Stored, Integer);
}

/// C++'s rule, except that no type is too narrow for a `bool`.
static bool narrows(const ASTContext &AST, const Expr *E, QualType ToType) {
  auto From = NumericType::get(E->getType()), To = NumericType::get(ToType);
  auto Steps = From && To ? classifyConversion(AST, *From, *To) : std::nullopt;
  if (!Steps || Steps->Element != ElementChange::Conversion ||
      From->Element->isBooleanType() || E->isValueDependent())
    return false;
  if (From->isFloating() && !To->isFloating())
    return true;
  Expr::EvalResult Constant;
  return !E->EvaluateAsRValue(Constant, AST) ||
         !holdsExactly(AST, Constant.Val, To->Element);
}

Expr *StrictBuilder::convert(Expr *E, QualType T) {
  // The flattened list has checked the conversions.
  if (IsTrial)
    return E;
  if (narrows(S.Context, E, T))
    report(S, E->getExprLoc(), warn_list_narrowing)
        << E->getType().getUnqualifiedType() << T.getUnqualifiedType()
        << E->getSourceRange();
  return convertElement(S, E, T).get();
}

bool StrictBuilder::isPlacedWhole(Expr *E, QualType T) {
  QualType From = E->getType();
  if (initializesWhole(S.Context, From, T) || (isLeaf(T) && isLeaf(From)))
    return true;
  if (hasConstructors(T) || (isLeaf(T) && hasConversions(From)))
    return hasCandidateFor(S, E, T);
  // `{a, b}` gives a vector one component from each conversion function.
  if (QualType Only = getSoleNumericConversion(From);
      NumericType::get(T) && hasConversions(From))
    return !Only.isNull() && initializesWhole(S.Context, Only, T);
  // A slice to a base, or a conversion function, is not what flattening does.
  return !IsTrial && From->isRecordType() && !T->isArrayType() &&
         !S.TryImplicitConversion(E, T.getUnqualifiedType(),
                                  /*SuppressUserConversions=*/false,
                                  Sema::AllowedExplicit::None,
                                  /*InOverloadResolution=*/false,
                                  /*CStyle=*/false,
                                  /*AllowObjCWritebackConversion=*/false)
              .isBad();
}

static bool hasDefaults(QualType T) {
  const CXXRecordDecl *Class =
      T->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return Class && Class->hasDefinition() && isAggregate(T) &&
         !Class->hasTrivialDefaultConstructor();
}

Expr *StrictBuilder::buildMissing(QualType T, FieldDecl *Field,
                                  SourceLocation Loc) {
  ASTContext &AST = S.Context;
  Expr *Zero = new (AST) ImplicitValueInitExpr(getValueType(AST, T));
  bool HasInitializer = Field && Field->hasInClassInitializer();
  if (!HasInitializer && !hasDefaults(T))
    return IsTrial && Flattener(AST).countLeaves(T) != 0 ? nullptr : Zero;
  UsedDefault = true;
  if (IsTrial && (HasInitializer || hasConstructors(T)))
    return Zero;
  if (HasInitializer)
    return S.BuildCXXDefaultInitExpr(Loc, Field).get();
  return buildBraced(T, createList(AST, AST.VoidTy, {}, Loc));
}

Expr *StrictBuilder::buildElement(QualType T, Cursor &At, FieldDecl *Field) {
  ASTContext &AST = S.Context;
  if (At.Rest.empty())
    return buildMissing(T, Field, At.Braces.getEnd());
  Expr *Next = At.Rest.front();
  if (isa<InitListExpr>(Next))
    return buildBraced(T, cast<InitListExpr>(At.Rest.consume_front()));
  if (isPlacedWhole(Next, T))
    return convert(At.Rest.consume_front(), T);
  if (hasConstructors(T) && !IsTrial)
    report(S, Next->getExprLoc(), warn_class_flattened)
        << T.getUnqualifiedType() << /*written*/ 0;
  if (!isLeaf(T) && !(hasConstructors(T) && IsTrial))
    return buildMembers(T, At);
  if (!IsTrial)
    report(S, Next->getExprLoc(), err_argument_not_expanded)
        << T.getUnqualifiedType() << getValueType(AST, Next->getType())
        << Next->getSourceRange();
  return nullptr;
}

Expr *StrictBuilder::buildArray(const ArrayType *Array, QualType T,
                                Cursor &At) {
  ASTContext &AST = S.Context;
  QualType Element = Array->getElementType();
  const auto *Sized = dyn_cast<ConstantArrayType>(Array);
  SmallVector<Expr *> Elements;
  while (!At.Rest.empty() &&
         (!Sized || Elements.size() < Sized->getZExtSize())) {
    size_t Before = At.Rest.size();
    if (!Elements.emplace_back(buildElement(Element, At)))
      return nullptr;
    // An empty struct takes nothing unless it has braces.
    if (At.Rest.size() == Before)
      break;
  }
  if (!Sized)
    T = withArraySize(AST, T, Elements.size());
  InitListExpr *List = createList(AST, T, Elements, At.Braces);
  if (!Sized || Elements.size() == Sized->getZExtSize())
    return List;
  Cursor Nothing = {{}, At.Braces};
  Expr *Zero = buildElement(Element, Nothing);
  if (!Zero)
    return nullptr;
  List->setArrayFiller(Zero);
  return List;
}

Expr *StrictBuilder::buildUnion(QualType T, Cursor &At) {
  FieldDecl *Field =
      getInitializedMember(*T->getAsRecordDecl(), At.Rest.empty());
  SmallVector<Expr *, 1> Elements;
  if (Field &&
      !Elements.emplace_back(buildElement(Field->getType(), At, Field)))
    return nullptr;
  InitListExpr *List = createList(S.Context, T, Elements, At.Braces);
  List->setInitializedFieldInUnion(Field);
  return List;
}

Expr *StrictBuilder::buildMembers(QualType T, Cursor &At) {
  ASTContext &AST = S.Context;
  if (const ArrayType *Array = AST.getAsArrayType(T))
    return buildArray(Array, T, At);

  if (T->isUnionType())
    return buildUnion(T, At);

  SmallVector<RecordPart, 8> Members;
  if (const auto *Matrix = T->getAs<ConstantMatrixType>())
    Members.assign(Matrix->getNumRows(),
                   {AST.getExtVectorType(Matrix->getElementType(),
                                         Matrix->getNumColumns()),
                    nullptr});
  else if (const auto *Vector = T->getAs<ExtVectorType>())
    Members.assign(Vector->getNumElements(),
                   {Vector->getElementType(), nullptr});
  else if (isLeaf(T))
    Members.push_back({T, nullptr});
  else
    Members = getRecordParts(T);

  SmallVector<Expr *> Elements;
  for (const RecordPart &Member : Members)
    if (!Elements.emplace_back(buildElement(Member.Type, At, Member.Field)))
      return nullptr;
  return createList(AST, T, Elements, At.Braces);
}

Expr *StrictBuilder::buildBraced(QualType T, const InitListExpr *List) {
  Cursor At = {List->inits(), {List->getLBraceLoc(), List->getRBraceLoc()}};
  if (hasConstructors(T))
    return convert(const_cast<InitListExpr *>(List), T);
  if (At.Rest.size() == 1 && !isa<InitListExpr>(At.Rest[0]) &&
      !T->isIncompleteArrayType() && isPlacedWhole(At.Rest[0], T))
    return convert(At.Rest[0], T);
  Expr *Result = buildMembers(T, At);
  if (!Result || At.Rest.empty())
    return Result;
  if (!IsTrial)
    report(S, At.Rest[0]->getBeginLoc(), err_excess_initializer)
        << getValueType(S.Context, T) << At.Rest[0]->getSourceRange();
  return nullptr;
}

ExprResult hlsl::buildStrictList(Sema &S, QualType &T, InitListExpr *List) {
  if (T->isIncompleteArrayType() && List->getNumInits() == 0) {
    report(S, List->getBeginLoc(), err_array_size_not_deduced) << T;
    return ExprError();
  }
  Expr *Result = StrictBuilder(S, /*IsTrial=*/false).buildBraced(T, List);
  if (!Result)
    return ExprError();
  if (T->isIncompleteArrayType())
    T = withArraySize(
        S.Context, T,
        S.Context.getAsConstantArrayType(Result->getType())->getZExtSize());
  return Result;
}

bool hlsl::leavesOutOnlyDefaults(Sema &S, QualType T,
                                 const InitListExpr *List) {
  StrictBuilder Trial(S, /*IsTrial=*/true);
  return hasDefaults(T) && Trial.buildBraced(T, List) && Trial.UsedDefault;
}

bool hlsl::dependsOnFlattening(Sema &S, const InitListExpr *Semantic) {
  return !StrictBuilder(S, /*IsTrial=*/true)
              .buildBraced(Semantic->getType(), Semantic->getSyntacticForm());
}
