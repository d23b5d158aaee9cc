//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Names exported functions in the Microsoft C++ style that DXIL libraries use.
/// Clang's own mangler will not do: to DXC a vector is a class template.
///
//===----------------------------------------------------------------------===//

#include "Interface/Linkage.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Sema/HLSLLibrary.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
class Mangler {
public:
  explicit Mangler(const ASTContext &AST) : AST(AST) {}

  void addFunction(const FunctionDecl *FD);
  void addVariable(const VarDecl *VD);
  std::string Text;

private:
  void addNumber(uint64_t Value);
  void addName(const std::string &Name);
  void addQualifiedName(const NamedDecl *D);
  void addBuiltin(const BuiltinType &T);
  void addShaped(StringRef Template, QualType Element, ArrayRef<unsigned> Size);
  void addArgument(const TemplateArgument &Argument);
  void addArray(QualType T, StringRef Qualifiers);
  void addResource(const ResourceInfo &Info);
  void addType(QualType T);
  void addParameter(QualType T);

  /// The first ten names and parameter types are later written as one digit.
  static constexpr unsigned MaxBackReferences = 10;
  const ASTContext &AST;
  SmallVector<std::string> Names;
  SmallVector<QualType> Parameters;
};
} // namespace

void Mangler::addNumber(uint64_t Value) {
  if (Value >= 1 && Value <= 10) {
    Text += char('0' + Value - 1);
    return;
  }
  for (char Digit : llvm::utohexstr(Value))
    Text += char('A' + llvm::hexDigitValue(Digit));
  Text += '@';
}

void Mangler::addName(const std::string &Name) {
  if (const auto *Known = llvm::find(Names, Name); Known != Names.end()) {
    Text += char('0' + (Known - Names.begin()));
    return;
  }
  if (Names.size() < MaxBackReferences)
    Names.push_back(Name);
  Text += Name + '@';
}

void Mangler::addQualifiedName(const NamedDecl *D) {
  for (; D; D = dyn_cast<NamedDecl>(D->getDeclContext()->getRedeclContext())) {
    // DXC declares the built-in types outside any namespace.
    if (isa<NamespaceDecl>(D) && D->isImplicit())
      continue;
    // DXC's own types stand in no namespace.
    if (isa<NamespaceDecl>(D) && D->isImplicit())
      continue;
    if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(D)) {
      Mangler Inner(AST);
      Inner.Text = "?$";
      Inner.addName(D->getNameAsString());
      for (const TemplateArgument &Argument :
           Instance->getTemplateArgs().asArray())
        Inner.addArgument(Argument);
      addName(Inner.Text);
      continue;
    }
    std::string Name;
    llvm::raw_string_ostream Stream(Name);
    D->getNameForDiagnostic(Stream, AST.getPrintingPolicy(),
                            /*Qualified=*/false);
    addName(Name);
  }
  Text += '@';
}

void Mangler::addBuiltin(const BuiltinType &T) {
  bool Native16Bit = AST.getLangOpts().NativeHalfType;
  switch (T.getKind()) {
  case BuiltinType::Void:
    Text += 'X';
    return;
  case BuiltinType::Bool:
    Text += "_N";
    return;
  case BuiltinType::Short:
    Text += Native16Bit ? "F" : "$min16i@";
    return;
  case BuiltinType::UShort:
    Text += Native16Bit ? "G" : "$min16ui@";
    return;
  case BuiltinType::Half:
    Text += Native16Bit ? "$f16@" : "$halff@";
    return;
  case BuiltinType::Float16:
    Text += "$min16f@";
    return;
  default:
    break;
  }
  bool Wide = AST.getTypeSize(&T) > 32;
  if (T.isFloatingPoint())
    Text += Wide ? "N" : "M";
  else if (T.isSignedInteger())
    Text += Wide ? "_J" : "H";
  else
    Text += Wide ? "_K" : "I";
}

void Mangler::addShaped(StringRef Template, QualType Element,
                        ArrayRef<unsigned> Size) {
  Mangler Instance(AST);
  Instance.Text = "?$";
  Instance.addName(Template.str());
  Instance.addType(Element);
  for (unsigned Extent : Size) {
    Instance.Text += "$0";
    Instance.addNumber(Extent);
  }
  Text +=
      Template == "ConstantBuffer" || Template == "TextureBuffer" ? 'U' : 'V';
  addName(Instance.Text);
  Text += '@';
}

void Mangler::addArgument(const TemplateArgument &Argument) {
  if (Argument.getKind() == TemplateArgument::Type) {
    addType(Argument.getAsType());
  } else if (Argument.getKind() == TemplateArgument::Integral) {
    int64_t Value = Argument.getAsIntegral().getExtValue();
    Text += Value < 0 ? "$0?" : "$0";
    addNumber(llvm::AbsoluteValue(Value));
  } else if (Argument.getKind() == TemplateArgument::Pack) {
    for (const TemplateArgument &Each : Argument.getPackAsArray())
      addArgument(Each);
  } else {
    llvm::raw_string_ostream Stream(Text);
    Argument.print(AST.getPrintingPolicy(), Stream, /*IncludeType=*/false);
  }
}

void Mangler::addResource(const ResourceInfo &Info) {
  if (!Info.Element.isNull())
    return addShaped(Info.Name, Info.Element,
                     Info.Name.contains("2DMS") ? ArrayRef(Info.Count)
                                                : ArrayRef<unsigned>());
  Text += 'U';
  addName(Info.Name.str());
  Text += '@';
}

/// \p Qualifiers are those of the elements.
void Mangler::addArray(QualType T, StringRef Qualifiers) {
  SmallVector<uint64_t> Extents;
  while (const ConstantArrayType *Array = AST.getAsConstantArrayType(T)) {
    Extents.push_back(Array->getZExtSize());
    T = Array->getElementType();
  }
  Text += 'Y';
  addNumber(Extents.size());
  for (uint64_t Extent : Extents)
    addNumber(Extent);
  Text += T.isConstQualified() ? "$$CB" : Qualifiers;
  addType(T);
}

/// The parser has made a struct of it.
static bool isWrittenAsClass(const TagDecl &Tag) {
  const SourceManager &Sources = Tag.getASTContext().getSourceManager();
  SourceLocation Keyword = Sources.getSpellingLoc(Tag.getInnerLocStart());
  return Keyword.isValid() && *Sources.getCharacterData(Keyword) == 'c';
}

void Mangler::addType(QualType T) {
  T = T.getCanonicalType();
  if (const auto *Builtin = dyn_cast<BuiltinType>(T)) {
    addBuiltin(*Builtin);
  } else if (const auto *Vector = dyn_cast<VectorType>(T)) {
    addShaped("vector", Vector->getElementType(), Vector->getNumElements());
  } else if (const auto *Matrix = dyn_cast<ConstantMatrixType>(T)) {
    addShaped("matrix", Matrix->getElementType(),
              {Matrix->getNumRows(), Matrix->getNumColumns()});
  } else if (const ResourceInfo *Info = getResourceInfo(T)) {
    addResource(*Info);
  } else if (const TagDecl *Tag = T->getAsTagDecl()) {
    Text += Tag->isEnum() ? "W4" : isWrittenAsClass(*Tag) ? "V" : "U";
    addQualifiedName(Tag);
  } else if (isa<ConstantArrayType>(T)) {
    addArray(T, "");
  } else if (T.isRestrictQualified() &&
             T->getPointeeType()->isConstantArrayType()) {
    addArray(T->getPointeeType(), "$$CA");
  } else if (T.isRestrictQualified() && T->getPointeeType()->isRecordType()) {
    // To DXC a struct is passed by address with or without `out`.
    addType(T->getPointeeType());
  } else if (T->isReferenceType()) {
    Text += T.isRestrictQualified() ? "AI" : "A";
    Text += T->getPointeeType().isConstQualified() ? 'B' : 'A';
    addType(T->getPointeeType());
  }
}

void Mangler::addParameter(QualType T) {
  T = T.getCanonicalType();
  if (const auto *Known = llvm::find(Parameters, T);
      Known != Parameters.end()) {
    Text += char('0' + (Known - Parameters.begin()));
    return;
  }
  size_t Start = Text.size();
  addType(T);
  if (Text.size() - Start > 1 && Parameters.size() < MaxBackReferences)
    Parameters.push_back(T);
}

/// An array parameter has lost its `const`, and is no reference even with
/// `out`.
static QualType getDeclaredType(const ParmVarDecl *Param) {
  QualType T = Param->getOriginalType();
  if (!T->isConstantArrayType())
    return Param->getType();
  const auto *Modifier = Param->getAttr<HLSLParamModifierAttr>();
  return Modifier && Modifier->isAnyOut()
             ? Param->getASTContext().getLValueReferenceType(T).withRestrict()
             : T;
}

void Mangler::addFunction(const FunctionDecl *FD) {
  Text += "\01?";
  addQualifiedName(FD);
  if (const auto *Method = dyn_cast<CXXMethodDecl>(FD))
    Text += Method->isStatic() ? "SA" : Method->isConst() ? "QBA" : "QAA";
  else
    Text += "YA";
  QualType Result = FD->getReturnType();
  if (!Result->isBuiltinType())
    Text += Result->isArrayType() ? "$$B" : "?A";
  addType(Result);
  for (const ParmVarDecl *Param : FD->parameters())
    addParameter(getDeclaredType(Param));
  Text += FD->param_empty() ? "XZ" : "@Z";
}

/// An array counts as a pointer to its first element.
void Mangler::addVariable(const VarDecl *VD) {
  Text += "\01?";
  addQualifiedName(VD);
  const ArrayType *Array = AST.getAsArrayType(VD->getType());
  Text += Array ? "3PA" : "3";
  Qualifiers Dropped;
  addType(AST.getUnqualifiedArrayType(
      Array ? Array->getElementType() : VD->getType(), Dropped));
  Text += 'A';
}

std::string hlsl::getExportName(const VarDecl *VD) {
  Mangler M(VD->getASTContext());
  M.addVariable(VD);
  return std::move(M.Text);
}

std::string hlsl::getExportName(const FunctionDecl *FD) {
  Mangler M(FD->getASTContext());
  M.addFunction(FD);
  return std::move(M.Text);
}
