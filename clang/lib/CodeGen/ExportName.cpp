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

#include "Emitter.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclTemplate.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
class Mangler {
public:
  explicit Mangler(const ASTContext &AST) : AST(AST) {}

  void addFunction(const FunctionDecl *FD);
  std::string Text;

private:
  void addNumber(uint64_t Value);
  void addName(const std::string &Name);
  void addQualifiedName(const NamedDecl *D);
  void addBuiltin(const BuiltinType &T);
  void addShaped(StringRef Template, QualType Element, ArrayRef<unsigned> Size);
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
  Instance.Text = ("?$" + Template + "@").str();
  Instance.addType(Element);
  for (unsigned Extent : Size) {
    Instance.Text += "$0";
    Instance.addNumber(Extent);
  }
  Text += 'V';
  addName(Instance.Text);
  Text += '@';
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
  } else if (const TagDecl *Tag = T->getAsTagDecl()) {
    Text += Tag->isEnum() ? "W4" : Tag->isClass() ? "V" : "U";
    addQualifiedName(Tag);
  } else if (isa<ConstantArrayType>(T)) {
    SmallVector<uint64_t> Extents;
    while (const auto *Array = dyn_cast<ConstantArrayType>(T)) {
      Extents.push_back(Array->getZExtSize());
      T = Array->getElementType();
    }
    Text += 'Y';
    addNumber(Extents.size());
    for (uint64_t Extent : Extents)
      addNumber(Extent);
    addType(T);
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
  T.removeLocalConst();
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

void Mangler::addFunction(const FunctionDecl *FD) {
  Text += "\01?";
  addQualifiedName(FD);
  Text += "YA";
  QualType Result = FD->getReturnType();
  if (!Result->isBuiltinType())
    Text += "?A";
  addType(Result);
  for (const ParmVarDecl *Param : FD->parameters())
    addParameter(Param->getType());
  Text += FD->param_empty() ? "XZ" : "@Z";
}

std::string hlsl::getExportName(const FunctionDecl *FD) {
  Mangler M(FD->getASTContext());
  M.addFunction(FD);
  return std::move(M.Text);
}
