//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Declares `numeric_limits`, and its specialization for a scalar type when a
/// shader first names it.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;
using namespace clang::hlsl::library;
using llvm::APFloat;
using llvm::APSInt;

static constexpr llvm::StringLiteral LimitsName = "numeric_limits";
static constexpr llvm::StringLiteral Members[] = {"min",
                                                  "max",
                                                  "lowest",
                                                  "epsilon",
                                                  "denorm_min",
                                                  "infinity",
                                                  "negative_infinity",
                                                  "quiet_NaN",
                                                  "signaling_NaN"};

static APFloat getLimit(const llvm::fltSemantics &Format, StringRef Name) {
  if (Name == "min")
    return APFloat::getSmallestNormalized(Format);
  if (Name == "max" || Name == "lowest")
    return APFloat::getLargest(Format, /*Negative=*/Name == "lowest");
  if (Name == "epsilon")
    return scalbn(APFloat::getOne(Format),
                  1 - int(APFloat::semanticsPrecision(Format)),
                  APFloat::rmNearestTiesToEven);
  if (Name == "denorm_min")
    return APFloat::getSmallest(Format);
  if (Name.ends_with("infinity"))
    return APFloat::getInf(Format, /*Negative=*/Name != "infinity");
  return Name == "quiet_NaN" ? APFloat::getQNaN(Format)
                             : APFloat::getSNaN(Format);
}

static Expr *buildLimit(ASTContext &AST, QualType T, StringRef Name,
                        SourceLocation Loc) {
  if (T->isRealFloatingType()) {
    const llvm::fltSemantics &Format = AST.getFloatTypeSemantics(T);
    // A `min16float` is computed with more bits than it promises.
    APFloat Value =
        getLimit(T->isFloat16Type() ? APFloat::IEEEhalf() : Format, Name);
    bool LosesInfo;
    if (&Value.getSemantics() != &Format)
      Value.convert(Format, APFloat::rmNearestTiesToEven, &LosesInfo);
    return FloatingLiteral::Create(AST, Value, /*isexact=*/true, T, Loc);
  }
  if (T->isBooleanType())
    return CXXBoolLiteralExpr::Create(AST, Name == "max", T, Loc);
  // As in C++, the limits that integers lack are zero.
  APSInt Value(AST.getIntWidth(T), T->isUnsignedIntegerType());
  if (Name == "max")
    Value = APSInt::getMaxValue(Value.getBitWidth(), Value.isUnsigned());
  else if (Name == "min" || Name == "lowest")
    Value = APSInt::getMinValue(Value.getBitWidth(), Value.isUnsigned());
  return IntegerLiteral::Create(AST, Value, T, Loc);
}

static void addMember(Library &L, CXXRecordDecl *Record, QualType T,
                      StringRef Name, SourceLocation Loc) {
  ASTContext &AST = L.AST;
  QualType Type = AST.getFunctionType(T, {}, {});
  auto *Method =
      CXXMethodDecl::Create(AST, Record, Loc, {L.getName(Name), Loc}, Type,
                            AST.getTrivialTypeSourceInfo(Type, Loc), SC_Static,
                            /*UsesFPIntrin=*/false, /*isInline=*/true,
                            ConstexprSpecKind::Constexpr, Loc);
  Stmt *Return = ReturnStmt::Create(AST, Loc, buildLimit(AST, T, Name, Loc),
                                    /*NRVOCandidate=*/nullptr);
  Method->setBody(CompoundStmt::Create(AST, Return, {}, Loc, Loc));
  Method->setAccess(AS_public);
  Record->addDecl(Method);
}

NamedDecl *hlsl::library::declareLimits(Library &L, StringRef Name) {
  if (Name != LimitsName)
    return nullptr;
  auto *Record = CXXRecordDecl::Create(L.AST, TagTypeKind::Struct, L.Namespace,
                                       {}, {}, L.getName(Name));
  auto *Template = ClassTemplateDecl::Create(
      L.AST, L.Namespace, {}, Record->getDeclName(),
      createParameterList(L, createTypeParameter(L, 0)), Record);
  Record->setDescribedClassTemplate(Template);
  return adopt(Template);
}

void hlsl::library::specializeLimits(TemplateDecl *Named,
                                     TemplateArgumentListInfo &Args) {
  auto *Template = dyn_cast<ClassTemplateDecl>(Named);
  Library *L = Template && Template->getName() == LimitsName
                   ? Library::getOwner(Template)
                   : nullptr;
  if (!L || Args.size() != 1 ||
      Args[0].getArgument().getKind() != TemplateArgument::Type)
    return;
  ASTContext &AST = L->AST;
  SourceLocation Loc = Args[0].getLocation();
  QualType Given = Args[0].getArgument().getAsType();
  QualType T = Given.getCanonicalType().getUnqualifiedType();
  if (!T->isBuiltinType() || !T->isArithmeticType())
    return;
  if (Given.hasQualifiers())
    Args[0] = TemplateArgumentLoc(T, AST.getTrivialTypeSourceInfo(T, Loc));

  TemplateArgument Argument(T);
  void *Position = nullptr;
  if (Template->findSpecialization(Argument, Position))
    return;
  auto *Record = ClassTemplateSpecializationDecl::Create(
      AST, TagTypeKind::Struct, L->Namespace, Loc, Loc, Template, Argument,
      /*StrictPackMatch=*/false, /*PrevDecl=*/nullptr);
  Record->setSpecializationKind(TSK_ExplicitSpecialization);
  Template->AddSpecialization(Record, Position);
  Record->startDefinition();
  for (StringRef Name : Members)
    addMember(*L, Record, T, Name, Loc);
  Record->completeDefinition();
}
