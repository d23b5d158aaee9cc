//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives DXC's meaning to a change of something that is no lvalue here, by
/// building the plain expressions that have that meaning.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Compatibility.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLLegacyCalls.h"
#include "clang/Sema/HLSLVariables.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// A cast that regroups more scalars than this stays an error.
static constexpr uint64_t MaxWrittenScalars = 1024;

/// The operand of \p Cast, before any conversion.
static Expr *getOperand(ExplicitCastExpr *Cast) {
  Expr *Operand = Cast->getSubExprAsWritten()->IgnoreImplicit();
  if (auto *Copy = dyn_cast<CXXConstructExpr>(Operand);
      Copy && Copy->getNumArgs() == 1)
    return Copy->getArg(0)->IgnoreImplicit();
  return Operand;
}

static Expr *rebuildAsLValue(Sema &S, Expr *E);

/// The modifiable object that \p Cast converts, or null.
static Expr *getCastObject(Sema &S, ExplicitCastExpr *Cast) {
  if (!getOptions(S).DXCCompat || Cast->isTypeDependent())
    return nullptr;
  Expr *Object = getOperand(Cast);
  if (Expr *Rebuilt = rebuildAsLValue(S, Object))
    Object = Rebuilt;
  return Object->isLValue() && !Object->getType().isConstant(S.Context)
             ? Object
             : nullptr;
}

/// The part of its operand that \p Cast yields unchanged, or null.
static Expr *viewCast(Sema &S, ExplicitCastExpr *Cast) {
  Expr *Object = getCastObject(S, Cast);
  if (!Object)
    return nullptr;
  QualType From = Object->getType(), To = Cast->getType();
  if (isSameValueType(S.Context, From, To))
    return Object;
  if (S.IsDerivedFrom(Cast->getExprLoc(), From, To))
    return buildBase(S, Object, To);
  auto Source = NumericType::get(From), Target = NumericType::get(To);
  if (!Source || !Target || Source->Form != NumericType::Vector ||
      Target->Form == NumericType::Matrix ||
      Source->Element != Target->Element || Source->size() < Target->size())
    return nullptr;
  IdentifierInfo &Swizzle =
      S.Context.Idents.get(StringRef("xyzw").take_front(Target->size()));
  return buildSwizzle(S, Object, {&Swizzle, Cast->getExprLoc()}).get();
}

static Expr *viewUniform(Sema &S, DeclRefExpr *Name) {
  auto *VD = dyn_cast<VarDecl>(Name->getDecl());
  if (!getOptions(S).Legacy || !VD || !isUniform(VD) ||
      VD->getType().getAddressSpace() != LangAS::hlsl_constant)
    return nullptr;
  VarDecl *Copy = getWritableCopy(S, VD);
  return S.BuildDeclRefExpr(Copy, Copy->getType(), VK_LValue,
                            Name->getLocation());
}

/// Builds the members, elements and swizzles of \p E anew, on the object that
/// DXC would take them from. Null if there is no other such object.
static Expr *rebuildAsLValue(Sema &S, Expr *E) {
  E = E->IgnoreParenImpCasts();
  SourceLocation Loc = E->getExprLoc();
  if (E->isTypeDependent() || E->getType()->isPointerType())
    return nullptr;
  if (auto *Cast = dyn_cast<ExplicitCastExpr>(E))
    return viewCast(S, Cast);
  if (auto *Name = dyn_cast<DeclRefExpr>(E))
    return viewUniform(S, Name);

  if (auto *Member = dyn_cast<MemberExpr>(E)) {
    auto *Field = dyn_cast<FieldDecl>(Member->getMemberDecl());
    if (Expr *Base = Field ? rebuildAsLValue(S, Member->getBase()) : nullptr)
      return buildField(S, Base, Field);
  } else if (auto *Swizzle = dyn_cast<ExtVectorElementExpr>(E)) {
    if (Expr *Base = rebuildAsLValue(S, Swizzle->getBase()))
      return buildSwizzle(S, Base, {&Swizzle->getAccessor(), Loc}).get();
  } else if (auto *Element = dyn_cast<ArraySubscriptExpr>(E)) {
    if (Expr *Base = rebuildAsLValue(S, Element->getLHS()))
      return buildSubscript(S, Base, Loc, Element->getRHS(), Loc).get();
  } else if (auto *Row = dyn_cast<MatrixSingleSubscriptExpr>(E)) {
    if (Expr *Base = rebuildAsLValue(S, Row->getBase()))
      return buildSubscript(S, Base, Loc, Row->getRowIdx(), Loc).get();
  }
  return nullptr;
}

static void warnOfCast(Sema &S, const Expr *E) {
  if (const ExplicitCastExpr *Cast = getUnderlyingCast(E))
    report(S, Cast->getBeginLoc(), warn_compat_cast) << E->getSourceRange();
}

Expr *hlsl::getLegacyLValue(Sema &S, Expr *E) {
  if (!getOptions(S).DXCCompat && !getOptions(S).Legacy)
    return E;
  Expr *Rebuilt = rebuildAsLValue(S, E);
  if (!Rebuilt)
    return E;
  warnOfCast(S, E);
  return Rebuilt;
}

/// Appends the scalars of the lvalue \p E, until there are \p Limit.
static void collectScalars(Sema &S, Expr *E, size_t Limit,
                           SmallVectorImpl<Expr *> &Scalars) {
  QualType T = E->getType();
  if (Scalars.size() == Limit)
    return;
  if (isLeaf(T))
    return Scalars.push_back(E);
  if (T->isRecordType()) {
    for (const RecordPart &Part : getRecordParts(T))
      collectScalars(S,
                     Part.Field ? buildField(S, E, Part.Field)
                                : buildBase(S, E, Part.Type),
                     Limit, Scalars);
    return;
  }
  std::optional<NumericType> Numeric = NumericType::get(T);
  uint64_t Count = !Numeric ? S.Context.getAsConstantArrayType(T)->getZExtSize()
                   : Numeric->Form == NumericType::Matrix ? Numeric->Rows
                                                          : Numeric->Columns;
  for (uint64_t I = 0; I != Count && Scalars.size() != Limit; ++I)
    collectScalars(S, buildElementAt(S, E, I), Limit, Scalars);
}

/// Appends the scalars of \p Object that a cast to \p To takes. From a matrix
/// to a matrix, those are the upper left corner.
static void collectCastScalars(Sema &S, Expr *Object, QualType To,
                               SmallVectorImpl<Expr *> &Scalars) {
  if (!Object->getType()->isMatrixType() || !To->isMatrixType())
    return collectScalars(S, Object, Flattener(S.Context).countLeaves(To),
                          Scalars);
  NumericType Corner = *NumericType::get(To);
  for (unsigned Row = 0; Row != Corner.Rows; ++Row)
    collectScalars(S, buildElementAt(S, Object, Row),
                   Scalars.size() + Corner.Columns, Scalars);
}

/// The object under \p E, if that is a cast whose scalars can be written back.
static Expr *getRegroupedObject(Sema &S, Expr *E) {
  auto *Cast = dyn_cast<ExplicitCastExpr>(E->IgnoreParens());
  Expr *Object = Cast ? getCastObject(S, Cast) : nullptr;
  if (!Object)
    return nullptr;
  QualType From = Object->getType(), To = Cast->getType();
  Flattener Flat(S.Context);
  uint64_t Count = Flat.countLeaves(To);
  return Count && Count <= Flat.countLeaves(From) &&
                 Count <= MaxWrittenScalars && Flat.isAllNumeric(From) &&
                 Flat.isAllNumeric(To)
             ? Object
             : nullptr;
}

static Expr *buildCast(Sema &S, Expr *E, QualType To) {
  SourceLocation Loc = E->getBeginLoc();
  To = getValueType(S.Context, To);
  return buildCStyleCast(S, S.Context.getTrivialTypeSourceInfo(To, Loc), Loc, E)
      .get();
}

/// The result is unset, and valid, unless \p Argument is a cast that regroups
/// its operand.
static ExprResult buildCastOutArgument(Sema &S, const ParmVarDecl *Parameter,
                                       Expr *Argument) {
  ASTContext &AST = S.Context;
  QualType Cast = Argument->getType();
  Expr *Object = getRegroupedObject(S, Argument);
  if (!Object || !canCopyInAndOut(S, Cast, Parameter))
    return ExprEmpty();
  warnOfCast(S, Argument);

  QualType T = getValueType(AST, Parameter->getType().getNonReferenceType());
  SourceLocation Loc = Argument->getExprLoc();
  auto *Place = new (AST) OpaqueValueExpr(Loc, Object->getType(), VK_LValue,
                                          Object->getObjectKind(), Object);
  Expr *Initial = buildCast(S, Place, Cast);
  if (!Initial || !(Initial = buildCast(S, Initial, T)))
    return ExprError();
  auto *Temporary =
      new (AST) OpaqueValueExpr(Loc, T, VK_LValue, OK_Ordinary, Initial);

  SmallVector<Expr *, 16> Targets, Sources;
  collectCastScalars(S, Place, Cast, Targets);
  collectCastScalars(S, Temporary, Cast, Sources);
  Expr *WriteBack = nullptr;
  for (auto [Target, Source] : llvm::zip_equal(Targets, Sources)) {
    Expr *Store = BinaryOperator::Create(
        AST, Target, buildIntendedConversion(S, Source, Target->getType()),
        BO_Assign, Target->getType(), VK_LValue, Target->getObjectKind(), Loc,
        {});
    WriteBack = WriteBack
                    ? BinaryOperator::Create(AST, WriteBack, Store, BO_Comma,
                                             Store->getType(), VK_LValue,
                                             Store->getObjectKind(), Loc, {})
                    : Store;
  }
  // As `inout`, so that the scalars which the callee leaves alone are kept.
  return HLSLOutArgExpr::Create(AST, T, Place, Temporary, WriteBack,
                                /*IsInOut=*/true);
}

/// A migration keeps such an argument, in an AST that is only fit to read.
static bool isCastToMigrate(Sema &S, const ParmVarDecl *Parameter,
                            const Expr *Argument) {
  const auto *Cast = dyn_cast<ExplicitCastExpr>(Argument->IgnoreParens());
  return Cast && !Cast->isTypeDependent() && LegacyCalls::get(S) &&
         !getOptions(S).DXCCompat &&
         canCopyInAndOut(S, Cast->getType(), Parameter) &&
         Cast->getSubExprAsWritten()->isModifiableLvalue(S.Context) ==
             Expr::MLV_Valid;
}

ExprResult hlsl::buildLegacyOutArgument(Sema &S, const ParmVarDecl *Parameter,
                                        Expr *Argument) {
  Expr *Object = getLegacyLValue(S, Argument);
  if (ExprResult E = buildCastOutArgument(S, Parameter, Object); !E.isUnset())
    return E;
  if (isCastToMigrate(S, Parameter, Object))
    return buildCopyInAndOut(S, Parameter, Object);
  return Object == Argument ? ExprEmpty()
                            : buildOutArgument(S, Parameter, Object);
}

ExprResult hlsl::buildLegacyInitialization(Sema &S,
                                           const InitializedEntity &Entity,
                                           SourceLocation Loc,
                                           MultiExprArg Args) {
  if (const ParmVarDecl *Parameter = getOutParameter(Entity, Args))
    return buildLegacyOutArgument(S, Parameter, Args[0]);
  if (!bindsLValueToCast(S.Context, Entity, Args))
    return ExprEmpty();
  Expr *Object = getLegacyLValue(S, Args[0]);
  return Object == Args[0] ? ExprEmpty()
                           : S.PerformCopyInitialization(Entity, Loc, Object);
}

Expr *hlsl::getLegacyObject(Sema &S, Expr *Object,
                            const CXXMethodDecl *Method) {
  return !Method->isConst() && getUnderlyingCast(Object)
             ? getLegacyLValue(S, Object)
             : Object;
}

/// The upper left corner of \p Matrix, as one swizzle.
static Expr *buildCorner(Sema &S, Expr *Matrix, const NumericType &Corner) {
  ASTContext &AST = S.Context;
  std::string Name;
  for (unsigned I = 0; I != Corner.size(); ++I)
    Name += "_m" + std::to_string(I / Corner.Columns) +
            std::to_string(I % Corner.Columns);
  NumericType Whole = *NumericType::get(Matrix->getType());
  auto GetVector = [&](unsigned Size) {
    return AST.getQualifiedType(AST.getExtVectorType(Whole.Element, Size),
                                Matrix->getType().getQualifiers());
  };
  Expr *Flat = createImplicitCast(AST, Matrix, GetVector(Whole.size()),
                                  CK_LValueBitCast, VK_LValue);
  return new (AST)
      ExtVectorElementExpr(GetVector(Corner.size()), VK_LValue, Flat,
                           AST.Idents.get(Name), Matrix->getExprLoc());
}

ExprResult hlsl::buildLegacyAssignment(Sema &S, SourceLocation Loc,
                                       BinaryOperatorKind Op, Expr *&LHS,
                                       Expr *RHS) {
  const ASTContext &AST = S.Context;
  LHS = getLegacyLValue(S, LHS);
  Expr *Object = getRegroupedObject(S, LHS);
  if (!Object || RHS->isTypeDependent())
    return ExprEmpty();
  QualType From = Object->getType(), Cast = LHS->getType();
  if (!isSameValueType(AST, RHS->getType(), Cast) &&
      !canConvertImplicitly(AST, RHS, Cast))
    return ExprEmpty();

  Flattener Flat(AST);
  if (From->isMatrixType() && Cast->isMatrixType() &&
      Flat.countLeaves(Cast) > 1)
    Object = buildCorner(S, Object, *NumericType::get(Cast));
  else if (Op != BO_Assign || Flat.countLeaves(From) != Flat.countLeaves(Cast))
    return ExprEmpty();
  warnOfCast(S, LHS);

  Expr *Value = buildCast(S, RHS, Cast);
  if (Value && From->isMatrixType() && Cast->isMatrixType())
    Value = createImplicitCast(AST, Value, getValueType(AST, Object->getType()),
                               CK_HLSLElementwiseCast);
  else if (Value)
    Value = buildCast(S, Value, From);
  return Value ? S.BuildBinOp(S.getCurScope(), Loc, Op, Object, Value)
               : ExprError();
}
