//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Stores, finds and prints HLSL's attributes.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLRayTracing.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using namespace clang::hlsl;

static constexpr AttrInfo Infos[] = {
#define HLSL_ATTR(Id, Spelling, Form, Subjects, Arguments, Choices)            \
  {AttrId::Id, AttrForm::Form, Subjects, Spelling, Arguments, Choices},
#include "clang/Sema/HLSLAttributes.def"
};

/// Sets our annotations apart from a user's own.
static constexpr llvm::StringLiteral Prefix = "hlsl:";

ArrayRef<AttrInfo> hlsl::getAttrInfos() { return Infos; }

const AttrInfo &hlsl::getAttrInfo(AttrId Id) {
  return Infos[static_cast<unsigned>(Id)];
}

const AttrInfo *hlsl::findAttrInfo(StringRef Spelling) {
  for (const AttrInfo &Info : Infos)
    if (Info.Spelling == Spelling)
      return &Info;
  return nullptr;
}

/// Empty unless \p A is one of ours.
static StringRef getSpelling(const Attr *A) {
  const auto *Annotation = dyn_cast<AnnotateAttr>(A);
  StringRef Text = Annotation ? Annotation->getAnnotation() : "";
  return Text.consume_front(Prefix) ? Text : "";
}

SourceLocation AttrRef::getLocation() const { return A->getLocation(); }

unsigned AttrRef::getNumArgs() const { return A ? A->args_size() : 0; }

const Expr *AttrRef::getExpr(unsigned Index) const {
  return Index < getNumArgs() ? A->args_begin()[Index] : nullptr;
}

std::optional<unsigned> AttrRef::getInt(unsigned Index) const {
  const Expr *E = getExpr(Index);
  Expr::EvalResult Result;
  if (!E || E->isValueDependent() || !E->EvaluateAsInt(Result, *AST) ||
      Result.Val.getInt().isNegative())
    return std::nullopt;
  return Result.Val.getInt().getLimitedValue(UINT_MAX);
}

std::optional<float> AttrRef::getFloat(unsigned Index) const {
  if (const auto *Literal =
          dyn_cast_if_present<FloatingLiteral>(getExpr(Index)))
    return Literal->getValueAsApproximateDouble();
  return getInt(Index);
}

StringRef AttrRef::getString(unsigned Index) const {
  const Expr *E = getExpr(Index);
  const auto *Literal =
      E ? dyn_cast<StringLiteral>(E->IgnoreParenImpCasts()) : nullptr;
  return Literal ? Literal->getBytes() : "";
}

unsigned AttrRef::getChoice() const {
  unsigned Position = 0;
  if (A)
    for (StringRef Choice :
         llvm::split(findAttrInfo(getSpelling(A))->Choices, ' '))
      if (++Position, Choice.equals_insensitive(getString()))
        return Position;
  return 0;
}

AnnotateAttr *hlsl::createAttr(ASTContext &AST, AttrId Id, SourceRange Range,
                               MutableArrayRef<Expr *> Args) {
  SmallString<40> Text = {Prefix, getAttrInfo(Id).Spelling};
  return AnnotateAttr::Create(AST, Text, Args.data(), Args.size(), Range);
}

bool hlsl::isAttr(const Attr *A, AttrId Id) {
  return getSpelling(A) == getAttrInfo(Id).Spelling;
}

SmallVector<AttrRef, 2> hlsl::findAllAttrs(const Decl *D, AttrId Id) {
  SmallVector<AttrRef, 2> Found;
  if (D && D->hasAttrs())
    for (const Attr *A : D->getAttrs())
      if (isAttr(A, Id))
        Found.emplace_back(D->getASTContext(), cast<AnnotateAttr>(A));
  return Found;
}

AttrRef hlsl::findAttr(const Decl *D, AttrId Id) {
  if (!D || !D->hasAttrs())
    return {};
  SmallVector<AttrRef, 2> Found = findAllAttrs(D, Id);
  return Found.empty() ? AttrRef() : Found.back();
}

/// The outermost typedef that names \p T or its elements.
static const TypedefNameDecl *getTypedef(QualType T) {
  for (const Type *Current = T.getNonReferenceType().getTypePtr();;
       Current = Current->getArrayElementTypeNoTypeQual()) {
    if (const auto *Typedef = Current->getAs<TypedefType>())
      return Typedef->getDecl();
    if (!Current->isArrayType())
      return nullptr;
  }
}

bool hlsl::hasModifier(const Decl *D, QualType T, AttrId Id) {
  if (findAttr(D, Id))
    return true;
  const TypedefNameDecl *Typedef = getTypedef(T);
  return Typedef && hasModifier(Typedef, Typedef->getUnderlyingType(), Id);
}

/// What `#pragma pack_matrix` says at \p D. Each pragma leaves a modifier on
/// the translation unit.
static std::optional<bool> getPragmaRowMajor(const Decl *D) {
  const ASTContext &AST = D->getASTContext();
  if (D->getLocation().isValid())
    for (const Attr *A : llvm::reverse(AST.getTranslationUnitDecl()->attrs()))
      if (isa<AnnotateAttr>(A) &&
          AST.getSourceManager().isBeforeInTranslationUnit(A->getLocation(),
                                                           D->getLocation()))
        return isAttr(A, AttrId::RowMajor);
  return std::nullopt;
}

static std::optional<bool> getRowMajor(const Decl *D, QualType T) {
  if (findAttr(D, AttrId::RowMajor))
    return true;
  if (findAttr(D, AttrId::ColumnMajor))
    return false;
  if (const TypedefNameDecl *Typedef = getTypedef(T))
    if (auto Result = getRowMajor(Typedef, Typedef->getUnderlyingType()))
      return Result;
  return D && !D->isImplicit() ? getPragmaRowMajor(D) : std::nullopt;
}

bool hlsl::isRowMajor(const ASTContext &AST, const Decl *D, QualType T) {
  return getRowMajor(D, T).value_or(getOptions(AST).RowMajor);
}

static void printAnnotation(AttrId Id, const AnnotateAttr &A, raw_ostream &OS) {
  auto GetInt = [&](unsigned Index) {
    const Expr *E = A.args_begin()[Index]->IgnoreParenImpCasts();
    return cast<IntegerLiteral>(E)->getValue().getZExtValue();
  };
  if (Id == AttrId::PackOffset) {
    OS << ": packoffset(c" << GetInt(0) / 16 << '.' << "xyzw"[GetInt(0) / 4 % 4]
       << ')';
    return;
  }
  if (Id == AttrId::Read || Id == AttrId::Write) {
    llvm::ListSeparator Comma;
    OS << ": " << getAttrInfo(Id).Spelling << '(';
    for (auto [Bit, Stage] : llvm::enumerate(PayloadStages))
      if (GetInt(0) >> Bit & 1)
        OS << Comma << Stage;
    OS << ')';
    return;
  }
  const Expr *First = A.args_begin()[0]->IgnoreParenImpCasts();
  StringRef Name = cast<StringLiteral>(First)->getBytes();
  if (Id == AttrId::Semantic) {
    OS << ": " << Name;
    return;
  }
  if (Name == "*") {
    OS << "[[hlsl::binding(" << GetInt(1) << ", "
       << (A.args_size() == 3 ? GetInt(2) : 0) << ")]]";
    return;
  }
  llvm::ListSeparator Comma;
  OS << ": register(";
  if (!Name.empty())
    OS << Comma << Name << GetInt(1);
  if (A.args_size() == 3)
    OS << Comma << "space" << GetInt(2);
  OS << ')';
}

static void printSubobject(const AnnotateAttr &A, raw_ostream &OS,
                           const PrintingPolicy &Policy) {
  for (const Expr *Name : ArrayRef(A.args_begin(), 2))
    OS << cast<StringLiteral>(Name)->getBytes() << ' ';
  OS << "= {";
  llvm::interleaveComma(
      llvm::drop_begin(A.args(), 2), OS,
      [&](const Expr *Field) { Field->printPretty(OS, nullptr, Policy); });
  OS << '}';
}

bool hlsl::printAttr(const Attr &A, raw_ostream &OS,
                     const PrintingPolicy &Policy) {
  const AttrInfo *Info = findAttrInfo(getSpelling(&A));
  if (!Info)
    return false;
  const auto &Annotation = cast<AnnotateAttr>(A);
  if (Info->Id == AttrId::Subobject) {
    printSubobject(Annotation, OS, Policy);
    return true;
  }
  if (Info->Form == AttrForm::Annotation) {
    printAnnotation(Info->Id, Annotation, OS);
    return true;
  }

  bool IsDouble =
      Info->Form == AttrForm::Vulkan ||
      A.getSpellingListIndex() == AnnotateAttr::CXX11_clang_annotate;
  unsigned Brackets = IsDouble ? 2 : Info->Form == AttrForm::Bracket;
  OS << StringRef("[[", Brackets) << Info->Spelling;
  if (Annotation.args_size()) {
    OS << '(';
    llvm::interleaveComma(Annotation.args(), OS, [&](const Expr *Argument) {
      Argument->printPretty(OS, nullptr, Policy);
    });
    OS << ')';
  }
  OS << StringRef("]]", Brackets);
  return true;
}
