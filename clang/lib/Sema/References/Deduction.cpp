//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Deduces template arguments from operands in different address spaces.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/TemplateDeduction.h"

using namespace clang;
using namespace clang::hlsl;

/// The space that the parameter \p T of a function template must deduce: that
/// of an argument which binds to a `T &`, since it cannot be copied.
static LangAS getRequiredSpace(const FunctionDecl *Pattern, const Decl *T,
                               ArrayRef<Expr *> Args) {
  for (auto [Param, Arg] : llvm::zip(Pattern->parameters(), Args)) {
    QualType Declared = Param->getType();
    if (Param->hasAttr<HLSLParamModifierAttr>() ||
        !Declared->isPointerOrReferenceType() ||
        (Declared->isReferenceType() && acceptsCopy(Declared)))
      continue;
    QualType Pointee = Declared->getPointeeType();
    const auto *Named =
        Pointee->getBaseElementTypeUnsafe()->getAs<TemplateTypeParmType>();
    QualType Object = Arg->getType();
    if (Object->isPointerType())
      Object = Object->getPointeeType();
    if (Named && Named->getDecl() == T && !Pointee.hasAddressSpace() &&
        Object.hasAddressSpace())
      return Object.getAddressSpace();
  }
  return LangAS::Default;
}

/// An operand like \p Arg whose object is thread-local and can be written.
static Expr *createPlainStandIn(ASTContext &AST, Expr *Arg) {
  QualType T = Arg->getType();
  bool IsPointer = T->isPointerType();
  QualType Object = IsPointer ? T->getPointeeType() : T;
  if (!Object.hasAddressSpace())
    return Arg;
  Qualifiers Quals;
  Object = AST.getUnqualifiedArrayType(Object, Quals);
  return new (AST) OpaqueValueExpr(
      Arg->getExprLoc(), IsPointer ? AST.getPointerType(Object) : Object,
      Arg->getValueKind());
}

TemplateDeductionResult hlsl::deduceAcrossSpaces(
    Sema &S, FunctionTemplateDecl *Template, TemplateArgumentListInfo *Explicit,
    ArrayRef<Expr *> Args, FunctionDecl *&Specialization,
    sema::TemplateDeductionInfo &Info, DeduceFunction Deduce) {
  SmallVector<Expr *> StandIns;
  for (Expr *Arg : Args)
    StandIns.push_back(createPlainStandIn(S.Context, Arg));
  SourceLocation Loc = Info.getLocation();
  FunctionDecl *Plain = nullptr;
  sema::TemplateDeductionInfo ProbeInfo(Loc);
  if (llvm::equal(StandIns, Args) ||
      Deduce(Explicit, StandIns, Plain, ProbeInfo, /*IsProbe=*/true) !=
          TemplateDeductionResult::Success)
    return TemplateDeductionResult::Inconsistent;

  TemplateArgumentListInfo Settled(Loc, Loc);
  for (auto [Param, Deduced] :
       llvm::zip(*Template->getTemplateParameters(),
                 Plain->getTemplateSpecializationArgs()->asArray())) {
    if (Deduced.getKind() == TemplateArgument::Pack)
      break;
    TemplateArgument Argument = Deduced;
    LangAS Space = getRequiredSpace(Template->getTemplatedDecl(), Param, Args);
    if (Space != LangAS::Default && !Deduced.getAsType().hasAddressSpace())
      Argument = S.Context.getAddrSpaceQualType(Deduced.getAsType(), Space);
    Settled.addArgument(S.getTrivialTemplateArgumentLoc(
        Argument, Argument.getNonTypeTemplateArgumentType(), Loc));
  }
  return Deduce(&Settled, Args, Specialization, Info, /*IsProbe=*/false);
}
