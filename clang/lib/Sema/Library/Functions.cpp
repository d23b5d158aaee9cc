//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Declares the library's functions: the placeholders that lookup finds, and
/// the concrete functions that calls end up with.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Sema/HLSLLibraryLookup.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

const Prototype &library::getPrototype(Library &L, const LibraryRow &Row) {
  auto [Slot, IsNew] = L.Prototypes.try_emplace(&Row);
  if (IsNew) {
    Slot->second = parsePrototype(Row.Signature);
    SourceManager &Sources = L.AST.getSourceManager();
    FileID File = Sources.createFileID(
        llvm::MemoryBufferRef(Row.Signature, "<built-in>"), SrcMgr::C_System);
    Slot->second.Location = Sources.getLocForStartOfFile(File).getLocWithOffset(
        Row.Signature.find(' ') + 1);
  }
  return Slot->second;
}

/// How the tables write \p Name; empty if they cannot.
static StringRef getSpelling(DeclarationName Name) {
  if (const IdentifierInfo *Identifier = Name.getAsIdentifierInfo())
    return Identifier->getName();
  if (Name.getCXXOverloadedOperator() == OO_Subscript)
    return "operator[]";
  if (Name.getNameKind() == DeclarationName::CXXConversionFunctionName)
    return "operator U";
  return "";
}

static DeclarationName getName(Library &L, const LibraryRow &Row,
                               QualType Result) {
  if (Row.Name == "operator[]")
    return L.AST.DeclarationNames.getCXXOperatorName(OO_Subscript);
  if (Row.Name == "operator U")
    return L.AST.DeclarationNames.getCXXConversionFunctionName(
        L.AST.getCanonicalType(Result));
  return L.getName(Row.Name);
}

static QualType getFunctionType(ASTContext &AST, bool IsMethod, QualType Result,
                                ArrayRef<ConcreteParameter> Parameters) {
  SmallVector<QualType, 8> Types;
  SmallVector<FunctionProtoType::ExtParameterInfo, 8> Passing;
  FunctionProtoType::ExtProtoInfo Details;
  bool HasOut = false;
  for (const ConcreteParameter &Parameter : Parameters) {
    Types.push_back(Parameter.Type);
    Passing.emplace_back();
    if (!Parameter.IsOut)
      continue;
    Types.back() = AST.getLValueReferenceType(Parameter.Type).withRestrict();
    Passing.back() = Passing.back().withABI(ParameterABI::HLSLOut);
    HasOut = true;
  }
  if (HasOut)
    Details.ExtParameterInfos = Passing.data();
  if (IsMethod)
    Details.TypeQuals.addConst();
  return AST.getFunctionType(Result, Types, Details);
}

static FunctionDecl *createFunction(Library &L, DeclarationName Name,
                                    SourceLocation Loc, CXXRecordDecl *Owner,
                                    QualType T) {
  DeclarationNameInfo NameInfo(Name, Loc);
  TypeSourceInfo *Written = L.AST.getTrivialTypeSourceInfo(T, Loc);
  constexpr auto NotConstexpr = ConstexprSpecKind::Unspecified;
  FunctionDecl *FD;
  if (!Owner) {
    FD = FunctionDecl::Create(L.AST, L.Namespace, Loc, Loc, Name, T, Written,
                              SC_None);
  } else if (Name.getNameKind() == DeclarationName::CXXConversionFunctionName) {
    FD = CXXConversionDecl::Create(
        L.AST, Owner, Loc, NameInfo, T, Written, /*UsesFPIntrin=*/false,
        /*isInline=*/false, ExplicitSpecifier(), NotConstexpr, Loc);
  } else {
    FD = CXXMethodDecl::Create(L.AST, Owner, Loc, NameInfo, T, Written, SC_None,
                               /*UsesFPIntrin=*/false,
                               /*isInline=*/false, NotConstexpr, Loc);
  }
  if (Owner)
    FD->setAccess(AS_public);
  FD->setImplicit();
  return FD;
}

static void addParameters(Library &L, FunctionDecl *FD,
                          ArrayRef<ConcreteParameter> Parameters) {
  SourceLocation Loc = FD->getLocation();
  auto Written =
      FD->getTypeSourceInfo()->getTypeLoc().castAs<FunctionTypeLoc>();
  SmallVector<ParmVarDecl *, 8> Declared;
  for (auto [Index, Parameter] : llvm::enumerate(Parameters)) {
    QualType T =
        FD->getType()->castAs<FunctionProtoType>()->getParamType(Index);
    auto *Param = ParmVarDecl::Create(
        L.AST, FD, Loc, Loc, L.getName(Parameter.Name), T,
        L.AST.getTrivialTypeSourceInfo(T, Loc), SC_None, /*DefArg=*/nullptr);
    Param->setScopeInfo(0, Index);
    if (Parameter.IsOut)
      Param->addAttr(HLSLParamModifierAttr::Create(
          L.AST, Loc, HLSLParamModifierAttr::Keyword_out));
    Written.setParam(Index, Param);
    Declared.push_back(Param);
  }
  FD->setParams(Declared);
}

/// A function carries the number of its row, and a placeholder that of its
/// first, so that they keep their meaning in a precompiled header.
static constexpr llvm::StringLiteral RowMark = "library row ";

static void setRow(Decl &D, const LibraryRow &Row) {
  SmallString<32> Text;
  (RowMark + Twine(&Row - getLibraryRows().data())).toVector(Text);
  D.addAttr(AnnotateAttr::CreateImplicit(D.getASTContext(), Text, nullptr, 0));
}

static const LibraryRow *getRow(const Decl &D) {
  if (!D.isImplicit())
    return nullptr;
  for (const auto *A : D.specific_attrs<AnnotateAttr>()) {
    unsigned Number;
    if (StringRef Text = A->getAnnotation();
        Text.consume_front(RowMark) && !Text.getAsInteger(10, Number))
      return &getLibraryRows()[Number];
  }
  return nullptr;
}

static Object *getOwnerOf(const Decl &D) {
  return getObject(dyn_cast<CXXRecordDecl>(D.getDeclContext()));
}

static bool belongsTo(const LibraryRow &Row, const Object *Owner) {
  return Owner ? Row.Families & Owner->Family : !Row.Families;
}

Overloads library::getOverloads(Library &L,
                                const FunctionTemplateDecl &Placeholder) {
  const LibraryRow *First = getRow(Placeholder);
  Object *Owner = getOwnerOf(Placeholder);
  auto &Rows = L.OverloadRows[{First, Owner ? Owner->Family : family::None}];
  if (Rows.empty())
    for (const LibraryRow &Row :
         llvm::make_range(First, getLibraryRows().end()))
      if (belongsTo(Row, Owner) && Row.Name == First->Name)
        Rows.push_back(&Row);
  return {Rows, Owner};
}

FunctionTemplateDecl *
library::declarePlaceholder(Library &L, DeclarationName Name, Object *Owner) {
  StringRef Spelling = getSpelling(Name);
  const LibraryRow *Row =
      llvm::find_if(getLibraryRows(), [&](const LibraryRow &Each) {
        return belongsTo(Each, Owner) && Each.Name == Spelling;
      });
  if (Row == getLibraryRows().end())
    return nullptr;

  const Prototype &First = getPrototype(L, *Row);
  SourceLocation Loc = First.Location;
  // Typo correction counts the parameters. No argument converts to them.
  SmallVector<ConcreteParameter, 4> Parameters;
  for (const ParameterPattern &Parameter : First.Parameters)
    if (!Parameter.IsOptional)
      Parameters.push_back({Parameter.Name, L.AST.HLSLResourceTy});
  QualType Result = Name.getCXXNameType();
  if (Result.isNull())
    Result = L.AST.VoidTy;
  FunctionDecl *Pattern =
      createFunction(L, Name, Loc, Owner ? Owner->Record : nullptr,
                     getFunctionType(L.AST, Owner, Result, Parameters));
  addParameters(L, Pattern, Parameters);
  auto *Placeholder = FunctionTemplateDecl::Create(
      L.AST, Pattern->getDeclContext(), Loc, Name,
      createParameterList(L, {createTypeParameter(L, 0)}), Pattern);
  Pattern->setDescribedFunctionTemplate(Placeholder);
  Placeholder->setImplicit();
  Placeholder->setAccess(Pattern->getAccess());
  setRow(*Placeholder, *Row);
  return Placeholder;
}

static bool hasSideEffects(const FunctionDecl *FD, const LibraryRow &Row) {
  // Nothing in the signatures of these shows it.
  if (llvm::is_contained({"IncrementCounter", "DecrementCounter", "Consume",
                          "Proceed", "ReportHit"},
                         Row.Name))
    return true;
  return FD->getReturnType()->isVoidType() ||
         llvm::any_of(FD->parameters(), [](const ParmVarDecl *Param) {
           return Param->getType()->isReferenceType();
         });
}

FunctionDecl *library::declareFunction(Library &L, const LibraryRow &Row,
                                       Object *Owner, QualType Result,
                                       ArrayRef<ConcreteParameter> Parameters) {
  QualType T = getFunctionType(L.AST, Owner, Result, Parameters);
  FunctionDecl *&FD = L.Declared[{&Row, Owner, T}];
  if (FD)
    return FD;
  FD = createFunction(L, getName(L, Row, Result), getPrototype(L, Row).Location,
                      Owner ? Owner->Record : nullptr, T);
  addParameters(L, FD, Parameters);
  addConstantBody(*FD, Row);
  // Counts as defined, which matters when its type has no linkage.
  FD->setWillHaveBody(!FD->hasBody());
  if (!hasSideEffects(FD, Row))
    FD->addAttr(PureAttr::CreateImplicit(L.AST));
  setRow(*FD, Row);
  return FD;
}

static const LibraryRow &getContentsRow() {
  return *llvm::find_if(getLibraryRows(), [](const LibraryRow &Row) {
    return Row.Families == family::Constants;
  });
}

FunctionDecl *library::declareContents(Library &L, CXXRecordDecl *Pattern,
                                       QualType Element) {
  // Without a location, the reference is no error in HLSL 2021.
  QualType Result = L.AST.getLValueReferenceType(
      L.AST.getAddrSpaceQualType(Element.withConst(), LangAS::hlsl_constant));
  FunctionDecl *FD =
      createFunction(L,
                     L.AST.DeclarationNames.getCXXConversionFunctionName(
                         L.AST.getCanonicalType(Result)),
                     SourceLocation(), Pattern,
                     getFunctionType(L.AST, /*IsMethod=*/true, Result, {}));
  FD->addAttr(PureAttr::CreateImplicit(L.AST));
  return FD;
}

const LibraryRow *hlsl::getLibraryRow(const FunctionDecl *FD) {
  if (!FD || !FD->isImplicit())
    return nullptr;
  // Clang instantiates this one function along with its class.
  if (isa<CXXConversionDecl>(FD) && FD->getInstantiatedFromMemberFunction() &&
      Library::getOwner(FD))
    return &getContentsRow();
  return getRow(*FD);
}

static const Object *getObjectOfMethod(const FunctionDecl *FD) {
  return getLibraryRow(FD) ? getOwnerOf(*FD) : nullptr;
}

bool hlsl::isLibraryFunction(const FunctionDecl *FD) {
  return getLibraryRow(FD);
}

const ResourceInfo *hlsl::getMethodOwner(const FunctionDecl *FD) {
  const Object *Owner = getObjectOfMethod(FD);
  if (!Owner || Owner->Family & (family::Heap | family::HeapEntry))
    return nullptr;
  return &Owner->Info;
}

bool hlsl::returnsTexel(const FunctionDecl *FD) {
  const Object *Owner = getObjectOfMethod(FD);
  return Owner && FD->getReturnType()->isReferenceType() &&
         !(Owner->Family &
           (family::Indexed | family::Constants | family::Patch));
}

bool hlsl::isPlaceholder(const FunctionTemplateDecl *Template) {
  return getRow(*Template);
}
