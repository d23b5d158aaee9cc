//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for conversions, built-in operators, swizzles and constants.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/HLSLLayout.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/HLSLPointers.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;

namespace {
/// The initializations that HLSL builds itself.
enum class Initialization { CXX, Conversion, List, OutArgument, CastAsLValue };
} // namespace

/// An array of unknown size takes the size of an array that it copies.
static QualType getInitializedType(Sema &S, const InitializedEntity &Entity,
                                   const Expr *Init) {
  const ASTContext &AST = S.Context;
  const auto *To = AST.getAsIncompleteArrayType(Entity.getType());
  const auto *From = To ? AST.getAsConstantArrayType(Init->getType()) : nullptr;
  if (!From)
    return Entity.getType().getNonReferenceType();
  return AST.getConstantArrayType(To->getElementType(), From->getSize(),
                                  nullptr, ArraySizeModifier::Normal, 0);
}

static Initialization classify(Sema &S, const InitializedEntity &Entity,
                               MultiExprArg Args) {
  QualType T = Entity.getType();
  if (!S.getLangOpts().HLSL || Args.size() != 1 || T->isDependentType() ||
      Args[0]->isTypeDependent() || Args[0]->getType().isNull())
    return Initialization::CXX;
  if (Entity.isParameterKind() && Entity.getDecl() &&
      hlsl::isOutParameter(cast<ParmVarDecl>(Entity.getDecl())))
    return Initialization::OutArgument;
  if (hlsl::isInitListFor(T.getNonReferenceType(), Args[0]))
    return Initialization::List;
  if (T->isReferenceType()) {
    QualType Pointee = T->getPointeeType();
    if (T->isLValueReferenceType() && !Pointee.isConstant(S.Context))
      return hlsl::getUnderlyingCast(Args[0]) ? Initialization::CastAsLValue
                                              : Initialization::CXX;
    // Upstream asks TryImplicitConversion about other types.
    return Pointee->isRecordType() &&
                   hlsl::isBuiltinConversion(Args[0]->getType(), Pointee)
               ? Initialization::Conversion
               : Initialization::CXX;
  }
  // Upstream would let anything initialize an array.
  return (T->isArrayType() && !isa<StringLiteral>(Args[0])) ||
                 hlsl::isBuiltinConversion(Args[0]->getType(), T)
             ? Initialization::Conversion
             : Initialization::CXX;
}

HLSL_DEFINE_HOOK(InitializeFrom, void, InitializationSequence &Sequence,
                 Sema &S, const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 bool TopLevelOfInitList, bool TreatUnavailableAsInvalid) {
  if (S.getLangOpts().HLSL && Args.size() == 1) {
    Args[0] = useThisAsPointer(S, Args[0], Entity.getType());
    matchCaptureSpace(Entity, Args[0]);
  }
  Initialization How = classify(S, Entity, Args);
  if (How == Initialization::CXX)
    return upstream::InitializeFrom(Sequence, S, Entity, Kind, Args,
                                    TopLevelOfInitList,
                                    TreatUnavailableAsInvalid);
  Sequence.setSequenceKind(InitializationSequence::NormalSequence);
  if (How == Initialization::Conversion &&
      !canConvertImplicitly(S.Context, Args[0],
                            getInitializedType(S, Entity, Args[0])))
    Sequence.SetFailed(InitializationSequence::FK_ConversionFailed);
}

HLSL_DEFINE_HOOK(PerformInitialization, ExprResult,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 QualType *ResultType) {
  Initialization How = classify(S, Entity, Args);
  if (S.getLangOpts().HLSL && Args.size() == 1) {
    Args[0] = useThisAsPointer(S, Args[0], Entity.getType());
    diagnoseCoherence(S, Entity, Args[0]);
  }
  if (How == Initialization::Conversion)
    diagnoseCommaInInitializer(S, Args[0]);
  if (How == Initialization::CXX)
    return materializeIfBound(S, Entity.getType(),
                              upstream::PerformInitialization(
                                  Sequence, S, Entity, Kind, Args, ResultType));
  if (How == Initialization::OutArgument)
    return buildLegacyOutArgument(S, cast<ParmVarDecl>(Entity.getDecl()),
                                  Args[0]);
  if (How == Initialization::CastAsLValue) {
    Expr *Object = getLegacyLValue(S, Args[0]);
    if (!checkIsNotCast(S, Object, LValueUse::BindReference))
      return ExprError();
    return S.PerformCopyInitialization(Entity, Kind.getLocation(), Object);
  }

  QualType T = getInitializedType(S, Entity, Args[0]);
  ExprResult Value = How == Initialization::List
                         ? buildInitList(S, T, cast<InitListExpr>(Args[0]))
                         : convertImplicitly(S, Args[0], T);
  if (Value.isInvalid())
    return ExprError();
  if (Entity.getType()->isReferenceType())
    return S.PerformCopyInitialization(
        Entity, Kind.getLocation(),
        S.TemporaryMaterializationConversion(Value.get()));
  if (ResultType)
    *ResultType = T;
  return Value;
}

static bool isBuiltin(const Sema &S, const Expr *From, QualType To) {
  return S.getLangOpts().HLSL && hlsl::isBuiltinConversion(From->getType(), To);
}

HLSL_DEFINE_HOOK(TryImplicitConversion, ImplicitConversionSequence, Sema &S,
                 Expr *From, QualType To, bool SuppressUserConversions,
                 Sema::AllowedExplicit AllowExplicit, bool InOverloadResolution,
                 bool CStyle, bool AllowWriteback) {
  if (isBuiltin(S, From, To))
    return describeConversion(S.Context, From, To);
  return upstream::TryImplicitConversion(S, From, To, SuppressUserConversions,
                                         AllowExplicit, InOverloadResolution,
                                         CStyle, AllowWriteback);
}

HLSL_DEFINE_HOOK(PerformImplicitConversion, ExprResult, Sema &S, Expr *From,
                 QualType To, AssignmentAction Action, bool AllowExplicit) {
  if (isBuiltin(S, From, To))
    return convertImplicitly(S, From, To);
  return upstream::PerformImplicitConversion(S, From, To, Action,
                                             AllowExplicit);
}

HLSL_DEFINE_HOOK(PerformStandardConversion, ExprResult, Sema &S, Expr *From,
                 QualType To, const StandardConversionSequence &Sequence,
                 AssignmentAction Action, CheckedConversionKind Checked) {
  if (isBuiltin(S, From, To))
    return convertImplicitly(S, From, To);
  return upstream::PerformStandardConversion(S, From, To, Sequence, Action,
                                             Checked);
}

HLSL_DEFINE_HOOK(getNarrowingKind, NarrowingKind,
                 const StandardConversionSequence &Sequence, ASTContext &AST,
                 const Expr *Converted, APValue &Value, QualType &ValueType,
                 bool IgnoreFloatToInteger) {
  if (AST.getLangOpts().HLSL)
    return NK_Not_Narrowing;
  return upstream::getNarrowingKind(Sequence, AST, Converted, Value, ValueType,
                                    IgnoreFloatToInteger);
}

HLSL_DEFINE_HOOK(CheckImplicitConversion, void, Sema &S, Expr *E, QualType To,
                 SourceLocation Context, bool *InConditional, bool IsListInit) {
  auto Check = [&](Expr *Value, QualType T) {
    upstream::CheckImplicitConversion(S, Value, T, Context, InConditional,
                                      IsListInit);
  };
  if (S.getLangOpts().HLSL)
    diagnoseImplicitConversion(S, E, To, Context, Check);
  else
    Check(E, To);
}

HLSL_DEFINE_HOOK(CreateBuiltinBinOp, ExprResult, Sema &S, SourceLocation Loc,
                 BinaryOperatorKind Op, Expr *LHS, Expr *RHS, bool ForFold) {
  if (S.getLangOpts().HLSL) {
    if (BinaryOperator::isAssignmentOp(Op)) {
      diagnoseCoherence(S, LHS, RHS);
      LHS = getLegacyLValue(S, LHS);
      if (ExprResult E = buildAssignmentToCast(S, Loc, Op, LHS, RHS);
          !E.isUnset())
        return E;
      if (!checkIsNotCast(S, LHS, LValueUse::Modify))
        return ExprError();
    }
    if (ExprResult E = buildBinaryOperator(S, Loc, Op, LHS, RHS); !E.isUnset())
      return E;
  }
  return upstream::CreateBuiltinBinOp(S, Loc, Op, LHS, RHS, ForFold);
}

HLSL_DEFINE_HOOK(CreateOverloadedBinOp, ExprResult, Sema &S, SourceLocation Loc,
                 BinaryOperatorKind Op, const UnresolvedSetImpl &Functions,
                 Expr *LHS, Expr *RHS, bool RequiresADL, bool AllowRewritten,
                 FunctionDecl *Defaulted) {
  if (S.getLangOpts().HLSL && BinaryOperator::isEqualityOp(Op)) {
    LHS = useThisAsPointer(S, LHS, RHS->getType());
    RHS = useThisAsPointer(S, RHS, LHS->getType());
    if (LHS->getType()->isPointerType() && RHS->getType()->isPointerType())
      return S.CreateBuiltinBinOp(Loc, Op, LHS, RHS);
  }
  LHS = getObjectOfOperator(S, LHS, BinaryOperator::getOverloadedOperator(Op));
  RequiresADL |= isInMethodForSpace(S);
  if (S.getLangOpts().HLSL && BinaryOperator::isAssignmentOp(Op)) {
    diagnoseCoherence(S, LHS, RHS);
    LHS = getLegacyLValue(S, LHS);
    if (ExprResult E = buildAssignmentToCast(S, Loc, Op, LHS, RHS);
        !E.isUnset())
      return E;
  }
  return upstream::CreateOverloadedBinOp(
      S, Loc, Op, Functions, LHS, RHS, RequiresADL, AllowRewritten, Defaulted);
}

HLSL_DEFINE_HOOK(CheckArrayAccess, void, Sema &S, const Expr *E) {
  if (!S.getLangOpts().HLSL)
    upstream::CheckArrayAccess(S, E);
}

HLSL_DEFINE_HOOK(CreateBuiltinUnaryOp, ExprResult, Sema &S, SourceLocation Loc,
                 UnaryOperatorKind Op, Expr *Operand, bool IsAfterAmp) {
  if (S.getLangOpts().HLSL) {
    if (UnaryOperator::isIncrementDecrementOp(Op)) {
      Operand = getLegacyLValue(S, Operand);
      if (!checkIsNotCast(S, Operand, LValueUse::Modify))
        return ExprError();
    }
    if (Op == UO_AddrOf)
      allowIndexPastEnd(S, Operand);
    // An implicit assignment operator says `*this`.
    if (Op == UO_Deref && isThisReference(Operand))
      return Operand;
    if ((Op == UO_AddrOf || Op == UO_Deref) && Loc.isValid())
      return buildPointerOperator(S, Loc, Op, Operand);
    if (ExprResult E = buildUnaryOperator(S, Loc, Op, Operand); !E.isUnset())
      return E;
  }
  return upstream::CreateBuiltinUnaryOp(S, Loc, Op, Operand, IsAfterAmp);
}

HLSL_DEFINE_HOOK(AddBuiltinOperatorCandidates, void, Sema &S,
                 OverloadedOperatorKind Op, SourceLocation Loc,
                 ArrayRef<Expr *> Args, OverloadCandidateSet &Candidates) {
  if (!S.getLangOpts().HLSL ||
      !addBuiltinOperatorCandidate(S, Op, Args, Candidates))
    upstream::AddBuiltinOperatorCandidates(S, Op, Loc, Args, Candidates);
}

HLSL_DEFINE_HOOK(ActOnConditionalOp, ExprResult, Sema &S,
                 SourceLocation QuestionLoc, SourceLocation ColonLoc,
                 Expr *Condition, Expr *True, Expr *False) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E = buildConditionalOperator(S, QuestionLoc, ColonLoc,
                                                Condition, True, False);
        !E.isUnset())
      return E;
  return upstream::ActOnConditionalOp(S, QuestionLoc, ColonLoc, Condition, True,
                                      False);
}

HLSL_DEFINE_HOOK(PerformContextuallyConvertToBool, ExprResult, Sema &S,
                 Expr *Condition) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E = buildCondition(S, Condition); !E.isUnset())
      return E;
  return upstream::PerformContextuallyConvertToBool(S, Condition);
}

HLSL_DEFINE_HOOK(CheckSwitchCondition, ExprResult, Sema &S, SourceLocation Loc,
                 Expr *Condition) {
  if (S.getLangOpts().HLSL)
    Condition = convertSwitchCondition(S, Condition);
  return upstream::CheckSwitchCondition(S, Loc, Condition);
}

HLSL_DEFINE_HOOK(BuildMemberReferenceExpr, ExprResult, Sema &S, Expr *Base,
                 QualType BaseType, SourceLocation Loc, bool IsArrow,
                 CXXScopeSpec &Qualifier, SourceLocation TemplateLoc,
                 NamedDecl *FirstQualifier, const DeclarationNameInfo &Name,
                 const TemplateArgumentListInfo *TemplateArgs,
                 const Scope *Within,
                 Sema::ActOnMemberAccessExtraArgs *ExtraArgs) {
  if (S.getLangOpts().HLSL && Base && !Base->isTypeDependent()) {
    if (!dereferenceArrowBase(S, Base, BaseType, IsArrow))
      return ExprError();
    const ResourceInfo *Resource = getResourceInfo(Base->getType());
    ExprResult E = IsArrow ? ExprEmpty() : buildSwizzle(S, Base, Name);
    if (Resource)
      E = buildTextureMember(S, Base, Name);
    if (!E.isUnset())
      return E;
    if (Resource && Resource->isConstantBuffer()) {
      Base = buildConstantBufferContents(S, Base).get();
      if (!Base)
        return ExprError();
      BaseType = Base->getType();
    }
  }
  return upstream::BuildMemberReferenceExpr(
      S, Base, BaseType, Loc, IsArrow, Qualifier, TemplateLoc, FirstQualifier,
      Name, TemplateArgs, Within, ExtraArgs);
}

HLSL_DEFINE_HOOK(getEncodedElementAccess, void, const ExtVectorElementExpr &E,
                 SmallVectorImpl<uint32_t> &Components) {
  if (!getMatrixSwizzle(&E, Components))
    upstream::getEncodedElementAccess(E, Components);
}

HLSL_DEFINE_HOOK(containsDuplicateElements, bool,
                 const ExtVectorElementExpr &E) {
  SmallVector<uint32_t, 4> Components;
  if (!getMatrixSwizzle(&E, Components))
    return upstream::containsDuplicateElements(E);
  llvm::sort(Components);
  return llvm::adjacent_find(Components) != Components.end();
}

HLSL_DEFINE_HOOK(ActOnArraySubscriptExpr, ExprResult, Sema &S, Scope *Within,
                 Expr *Base, SourceLocation LBracketLoc, MultiExprArg Indices,
                 SourceLocation RBracketLoc) {
  if (S.getLangOpts().HLSL && Indices.size() == 1)
    if (ExprResult E =
            buildSubscript(S, Base, LBracketLoc, Indices[0], RBracketLoc);
        !E.isUnset())
      return E;
  return upstream::ActOnArraySubscriptExpr(S, Within, Base, LBracketLoc,
                                           Indices, RBracketLoc);
}

HLSL_DEFINE_HOOK(ActOnNumericConstant, ExprResult, Sema &S,
                 const Token &Literal, Scope *Within) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E = buildWideLiteral(S, Literal); !E.isUnset())
      return E;
  return upstream::ActOnNumericConstant(S, Literal, Within);
}

HLSL_DEFINE_HOOK(SizeOfType, ExprResult, Sema &S, TypeSourceInfo *Written,
                 SourceLocation Loc, UnaryExprOrTypeTrait Trait,
                 SourceRange Range) {
  if (S.getLangOpts().HLSL && Written)
    if (ExprResult E = buildLayoutTrait(S, Trait, Written->getType(), nullptr,
                                        {Loc, Range.getEnd()});
        !E.isUnset())
      return E;
  return upstream::SizeOfType(S, Written, Loc, Trait, Range);
}

HLSL_DEFINE_HOOK(SizeOfExpr, ExprResult, Sema &S, Expr *Operand,
                 SourceLocation Loc, UnaryExprOrTypeTrait Trait) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E = buildLayoutTrait(S, Trait, Operand->getType(), Operand,
                                        {Loc, Operand->getEndLoc()});
        !E.isUnset())
      return E;
  return upstream::SizeOfExpr(S, Operand, Loc, Trait);
}

HLSL_DEFINE_HOOK(CheckCompleteVariableDeclaration, void, Sema &S,
                 VarDecl *Variable) {
  upstream::CheckCompleteVariableDeclaration(S, Variable);
  if (S.getLangOpts().HLSL)
    allowInConstantExpressions(Variable);
}
