//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Where references, pointers and address spaces may be declared.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Classes.h"
#include "clang/Basic/HLSLDiagnostics/References.h"
#include "clang/Sema/DeclSpec.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::checkIndirection(Sema &S, QualType Pointee, bool IsPointer,
                            SourceLocation Loc) {
  if (S.getLangOpts().getHLSLVersion() < LangOptions::HLSL_202x) {
    report(S, Loc, err_indirection_needs_202x) << IsPointer;
    return false;
  }
  if (Pointee.getAddressSpace() == LangAS::hlsl_constant &&
      !Pointee->isDependentType() &&
      !S.Context.getBaseElementType(Pointee).isConstQualified()) {
    report(S, Loc, err_constant_space_needs_const)
        << Pointee.getUnqualifiedType().getAsString(S.getPrintingPolicy())
        << IsPointer;
    return false;
  }
  return true;
}

bool hlsl::checkReferenceType(Sema &S, QualType Pointee, SourceLocation Loc) {
  if (!checkIndirection(S, Pointee, /*IsPointer=*/false, Loc))
    return false;
  if (!Pointee->isVoidType() && !Pointee->isFunctionType() &&
      !Pointee->isPointerType())
    return true;
  report(S, Loc, err_reference_to)
      << (Pointee->isVoidType() ? 0 : 1 + Pointee->isPointerType());
  return false;
}

static bool capturesAddress(QualType T) {
  const CXXRecordDecl *Closure = T->getAsCXXRecordDecl();
  return Closure && Closure->isLambda() &&
         llvm::any_of(Closure->fields(), [](const FieldDecl *Capture) {
           return Capture->getType()->isPointerOrReferenceType() ||
                  capturesAddress(Capture->getType());
         });
}

bool hlsl::checkStoredType(Sema &S, QualType T, StoredAs Place,
                           SourceLocation Loc) {
  if (capturesAddress(T)) {
    report(S, Loc, err_closure_stored) << unsigned(Place);
    return false;
  }
  if (!T->isPointerOrReferenceType())
    return true;
  report(S, Loc, err_indirection_stored)
      << unsigned(Place) << T->isPointerType();
  return false;
}

namespace {
/// In the order of err_space_on_value.
enum class ValueRole { Local, Parameter, Field, Result };
} // namespace

/// A value lives where its owner does. `T &` deduces a `T` with a space, and
/// `T Copy` then means a plain value; a space that is spelled out is an error.
static QualType dropSpaceOfValue(Sema &S, QualType T, ValueRole Role,
                                 SourceLocation Loc) {
  if (!T.hasAddressSpace())
    return T;
  if (!S.inTemplateInstantiation() && !T->getAs<DeducedType>() &&
      !isa<DecltypeType>(T))
    report(S, Loc, err_space_on_value)
        << unsigned(Role) << getSpaceName(T.getAddressSpace());
  return removeSpace(S.Context, T);
}

static bool deducesSpace(const DeclContext *Scope) {
  auto HasSpace = [](const TemplateArgument &Arg) {
    if (Arg.getKind() != TemplateArgument::Type)
      return false;
    QualType T = Arg.getAsType();
    return (T->isPointerOrReferenceType() ? T->getPointeeType() : T)
        .hasAddressSpace();
  };
  for (; Scope; Scope = Scope->getParent())
    if (const auto *Function = dyn_cast<FunctionDecl>(Scope))
      if (const TemplateArgumentList *Args =
              Function->getTemplateSpecializationArgs();
          Args && llvm::any_of(Args->asArray(), HasSpace))
        return true;
  return false;
}

void hlsl::checkVariableType(Sema &S, VarDecl *VD) {
  if (VD->isInvalidDecl())
    return;
  if (VD->hasLocalStorage()) {
    VD->setType(dropSpaceOfValue(S, VD->getType(), ValueRole::Local,
                                 VD->getLocation()));
    return;
  }
  if (VD->isStaticLocal() && !VD->getType().isConstQualified() &&
      deducesSpace(VD->getDeclContext()))
    report(S, VD->getLocation(), warn_static_per_space) << VD;
  StoredAs Place = isa<HLSLBufferDecl>(VD->getLexicalDeclContext())
                       ? StoredAs::Constant
                       : StoredAs::Global;
  if (!checkStoredType(S, VD->getType(), Place, VD->getLocation()))
    VD->setInvalidDecl();
}

QualType hlsl::adjustFieldType(Sema &S, QualType T, SourceLocation Loc) {
  if (T.isNull() || !checkStoredType(S, T, StoredAs::Field, Loc))
    return QualType();
  // C++ lets a template wait for the definition of its own member class, but
  // Clang asks at once whether that holds a resource.
  if (const auto *Record = dyn_cast<RecordType>(
          T->getBaseElementTypeUnsafe()->getUnqualifiedDesugaredType());
      Record && Record->isDependentType() &&
      !Record->getDecl()->getDefinition()) {
    S.Diag(Loc, diag::err_typecheck_decl_incomplete_type) << T;
    return QualType();
  }
  return dropSpaceOfValue(S, T, ValueRole::Field, Loc);
}

void hlsl::adjustParameterType(Sema &S, QualType &T, TypeSourceInfo *&Written,
                               SourceLocation Loc) {
  if (T.getAddressSpace() != LangAS::hlsl_groupshared ||
      S.inTemplateInstantiation()) {
    T = dropSpaceOfValue(S, T, ValueRole::Parameter, Loc);
    return;
  }
  T = S.Context.getLValueReferenceType(T);
  Written = S.Context.getTrivialTypeSourceInfo(T, Loc);
}

/// The type as written, without the reference that `out` and `inout` add.
static QualType getWrittenType(const ParmVarDecl *Param) {
  QualType T = Param->getType();
  return T.isRestrictQualified() ? T.getNonReferenceType() : T;
}

static StringRef getSpelling(const HLSLParamModifierAttr &Modifier) {
  return !Modifier.isAnyOut() ? "in" : Modifier.isAnyIn() ? "inout" : "out";
}

void hlsl::checkParameterDeclarator(Sema &S, const ParmVarDecl *Param,
                                    const Declarator &Written) {

  const auto *Modifier = Param->getAttr<HLSLParamModifierAttr>();
  if (!Modifier || !Modifier->isAnyOut())
    return;
  bool IsPointer = getWrittenType(Param)->isPointerType();
  if (IsPointer || llvm::any_of(Written.type_objects(), [](const auto &Chunk) {
        return Chunk.Kind == DeclaratorChunk::Reference;
      }))
    report(S, Modifier->getLocation(), err_modifier_on_indirection)
        << getSpelling(*Modifier) << IsPointer;
}

static void warnOfModifier(Sema &S, const ParmVarDecl *Param) {
  const auto *Modifier = Param->getAttr<HLSLParamModifierAttr>();
  if (Modifier && !S.inTemplateInstantiation() && !isSuppliedByPipeline(Param))
    report(S, Modifier->getLocation(),
           S.getLangOpts().getHLSLVersion() >= LangOptions::HLSL_202y
               ? warn_param_modifier_202y
               : warn_param_modifier)
        << getSpelling(*Modifier) << Modifier->isAnyOut();
}

void hlsl::checkSignature(Sema &S, FunctionDecl *FD) {
  if (FD->isImplicit())
    return;
  QualType Result = FD->getReturnType();
  if (Result.hasAddressSpace())
    if (const auto *Type = FD->getType()->getAs<FunctionProtoType>())
      FD->setType(S.Context.getFunctionType(
          dropSpaceOfValue(S, Result, ValueRole::Result, FD->getLocation()),
          Type->getParamTypes(), Type->getExtProtoInfo()));

  bool IsEntry = isCalledByPipeline(FD);
  auto CheckEntryType = [&](QualType T, bool IsResult, SourceLocation Loc) {
    if (!IsEntry || !T->isPointerOrReferenceType())
      return;
    report(S, Loc, err_indirection_in_signature)
        << IsResult << T->isPointerType();
    FD->setInvalidDecl();
  };
  CheckEntryType(Result, /*IsResult=*/true, FD->getLocation());
  for (ParmVarDecl *Param : FD->parameters()) {
    CheckEntryType(getWrittenType(Param), /*IsResult=*/false,
                   Param->getLocation());
    if (!IsEntry)
      warnOfModifier(S, Param);
  }
}
