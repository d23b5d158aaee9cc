//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Checks the arguments of the library's templates and functions.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/Basic/HLSLDiagnostics/Library.h"
#include "clang/Basic/HLSLDiagnostics/RayTracing.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/HLSLVulkan.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

static bool isScalar(QualType T) {
  return T->isBuiltinType() && T->isArithmeticType();
}

static QualType getComponentType(QualType T) {
  if (const auto *Vector = T->getAs<VectorType>())
    return Vector->getElementType();
  if (const auto *Matrix = T->getAs<MatrixType>())
    return Matrix->getElementType();
  return T;
}

bool library::checkDataType(Sema &S, SourceLocation Loc, StringRef Holder,
                            QualType T) {
  enum { NotData, HasResource, Indirect } Fault;
  QualType Element = S.Context.getBaseElementType(T);
  if (Element->isReferenceType() || Element->isPointerType())
    Fault = Indirect;
  else if (!T->isObjectType() || T->isIncompleteArrayType())
    Fault = NotData;
  else if (S.isCompleteType(Loc, Element) && Element->isHLSLIntangibleType())
    Fault = HasResource;
  else
    return true;
  report(S, Loc, err_library_data_type) << Holder << T << Fault;
  return false;
}

static bool isTexel(const ASTContext &AST, QualType T) {
  if (T->isEnumeralType() || isScalar(T))
    return true;
  const auto *Vector = T->getAs<VectorType>();
  return Vector &&
         Vector->getNumElements() * AST.getTypeSize(Vector->getElementType()) <=
             128;
}

/// \p Row is null for `vector` and `matrix`.
static bool checkType(Sema &S, SourceLocation Loc, StringRef Template,
                      const ObjectRow *Row, QualType T) {
  if (!Row) {
    if (!isScalar(T))
      report(S, Loc, err_library_component_type) << Template << T;
    return isScalar(T);
  }
  if (Row->Form == TemplateForm::Texel ||
      Row->Form == TemplateForm::TexelAndSamples) {
    bool Valid = isTexel(S.Context, T);
    if (!Valid)
      report(S, Loc, err_library_texel_type) << Template << T;
    return Valid;
  }
  if (Row->Form == TemplateForm::Struct && !T->isRecordType()) {
    report(S, Loc, err_library_struct_type) << Template << T;
    return false;
  }
  return checkDataType(S, Loc, Template, T);
}

static constexpr unsigned AllRayFlags = 0x3ff;

static bool checkCount(Sema &S, SourceLocation Loc, StringRef Template,
                       const ObjectRow *Row, const llvm::APSInt &Count,
                       bool IsFirst) {
  if (!Row && (Count < 1 || Count > 4))
    report(S, Loc, err_library_dimension)
        << Template << (Template == "matrix") << Count;
  else if (Row && Row->Form == TemplateForm::DataAndCount &&
           (Count < 0 || Count > 32))
    report(S, Loc, err_library_control_points) << Count;
  else if (Row && Row->Form == TemplateForm::FeedbackKind &&
           (Count < 0 || Count > 1))
    report(S, Loc, err_library_feedback_kind);
  else if (Row && Row->Form == TemplateForm::RayFlags &&
           (IsFirst ? Count < 0 || Count > AllRayFlags : Count != 0))
    report(S, Loc, err_ray_query_flags) << IsFirst;
  else
    return true;
  return false;
}

static std::optional<llvm::APSInt> getCount(const ASTContext &AST,
                                            const TemplateArgument &Arg) {
  if (Arg.getKind() == TemplateArgument::Integral)
    return Arg.getAsIntegral();
  if (Arg.getKind() == TemplateArgument::Expression)
    return Arg.getAsExpr()->getIntegerConstantExpr(AST);
  return std::nullopt;
}

bool hlsl::checkLibraryTemplateArguments(Sema &S, TemplateName Template,
                                         const TemplateArgumentListInfo &Args) {
  const TemplateDecl *Decl = Template.getAsTemplateDecl();
  if (!Decl || !Decl->isImplicit() || !Library::getOwner(Decl) ||
      Decl->getName() == "numeric_limits")
    return true;
  StringRef Name = Decl->getName();
  const ObjectRow *Row = findObjectRow(Name);
  return llvm::all_of(
      Args.arguments(), [&](const TemplateArgumentLoc &Written) {
        const TemplateArgument &Arg = Written.getArgument();
        if (Arg.isDependent())
          return true;
        if (Arg.getKind() == TemplateArgument::Type)
          return checkType(S, Written.getLocation(), Name, Row,
                           Arg.getAsType());
        std::optional<llvm::APSInt> Count = getCount(S.Context, Arg);
        return !Count || checkCount(S, Written.getLocation(), Name, Row, *Count,
                                    &Written == Args.getArgumentArray());
      });
}

static bool mayBeNegative(const ASTContext &AST, const Expr *E) {
  if (!getComponentType(E->getType())->isSignedIntegerType())
    return false;
  Expr::EvalResult Constant;
  if (E->isValueDependent() || !E->EvaluateAsRValue(Constant, AST))
    return true;
  const APValue &Value = Constant.Val;
  if (Value.isInt())
    return Value.getInt().isNegative();
  return !Value.isVector() ||
         llvm::any_of(llvm::seq(Value.getVectorLength()), [&](unsigned I) {
           return Value.getVectorElt(I).getInt().isNegative();
         });
}

static void warnOfMixedSigns(Sema &S, const FunctionDecl &Callee,
                             const CallExpr &Call) {
  if (!getComponentType(Callee.getReturnType())->isUnsignedIntegerType())
    return;
  for (const Expr *Converted : Call.arguments()) {
    const Expr *Written = Converted->IgnoreImpCasts();
    if (mayBeNegative(S.Context, Written)) {
      report(S, Written->getExprLoc(), warn_library_mixed_signs)
          << &Callee << Written->getType().getUnqualifiedType()
          << Callee.getReturnType() << Written->getSourceRange();
      return;
    }
  }
}

/// Strings have no storage, so the format is taken from the variable's text.
static void inlineFormat(CallExpr &Call) {
  auto *Name = dyn_cast<DeclRefExpr>(Call.getArg(0)->IgnoreParenImpCasts());
  auto *Variable = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  if (!Variable || !Variable->getInit())
    return;
  Expr *Text = Variable->getInit()->IgnoreParenImpCasts();
  if (isa<StringLiteral>(Text))
    Call.setArg(0, Text);
}

static bool checkSelectedStruct(Sema &S, QualType T, const CallExpr &Call) {
  const Expr *Condition = Call.getArg(0)->IgnoreImpCasts();
  if (Condition->getType()->isVectorType() ||
      Condition->getType()->isMatrixType())
    report(S, Condition->getExprLoc(), err_select_condition)
        << T << Condition->getType().getUnqualifiedType();
  else if (!T.isTriviallyCopyableType(S.Context))
    report(S, Call.getExprLoc(), err_select_class) << T;
  else
    return true;
  return false;
}

bool hlsl::checkLibraryCall(Sema &S, const FunctionDecl &Callee,
                            CallExpr &Call) {
  const LibraryRow *Row = getLibraryRow(&Callee);
  if (!Row)
    return true;
  if (Row->Name == "printf")
    inlineFormat(Call);
  if (Row->Signature.starts_with("Struct select"))
    return checkSelectedStruct(S, Callee.getReturnType(), Call);
  if (Row->Types == TypeSet::Ordered)
    warnOfMixedSigns(S, Callee, Call);
  if (!(Row->Families & family::AnyBytes))
    return true;
  QualType Data = Callee.getReturnType();
  if (Data->isVoidType())
    Data = Callee.parameters().back()->getType().getNonReferenceType();
  // No words can be turned into such a value.
  if (anyPart(Data,
              [](QualType Part) { return getSpirvType(Part).has_value(); })) {
    report(S, Call.getExprLoc(), err_library_data_type)
        << getMethodOwner(&Callee)->Name << Data << /*not data*/ 0;
    return false;
  }
  return checkDataType(S, Call.getExprLoc(), getMethodOwner(&Callee)->Name,
                       Data);
}
