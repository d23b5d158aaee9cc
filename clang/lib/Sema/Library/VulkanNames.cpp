//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Declares the templates and functions for device addresses and inline SPIR-V.
/// They are ordinary C++ without bodies, marked by an annotation.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLVulkan.h"
#include "llvm/ADT/SmallVectorExtras.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

/// Its one argument is a VulkanBuiltIn.
static constexpr llvm::StringLiteral Mark = "vk.builtin";

namespace {

struct Parameter {
  StringRef Name;
  QualType Type;
  Expr *Default = nullptr;
};

/// Declares one name.
class Declarer {
public:
  /// A note about the declaration shows \p Text.
  Declarer(Library &L, StringRef Name, StringRef Text);

  NamedDecl *declareSpirvType(bool IsOpaque);
  NamedDecl *declareLiteral();
  NamedDecl *declareIntegralConstant();
  NamedDecl *declareResultId();
  NamedDecl *declareBufferPointer();
  NamedDecl *declarePointerCast(VulkanBuiltIn Kind);
  NamedDecl *declareRawAccess(bool IsStore);
  NamedDecl *declareExecutionMode(bool TakesIds);
  NamedDecl *declareClock();

private:
  Expr *makeNumber(unsigned Value) const {
    return IntegerLiteral::Create(AST, llvm::APInt(32, Value),
                                  AST.UnsignedIntTy, Loc);
  }
  TypeSourceInfo *write(QualType T) const {
    return AST.getTrivialTypeSourceInfo(T, Loc);
  }
  QualType getAddressType() const { return parseNumericType(AST, "uint64_t"); }

  void mark(Decl *D, VulkanBuiltIn Kind) const;
  void addAttr(Decl *D, AttrId Id, Expr *Argument) const {
    D->addAttr(createAttr(AST, Id, Loc, Argument));
  }
  QualType addType(StringRef Spelling, QualType Default = {},
                   bool IsPack = false);
  NamedDecl *addNumber(StringRef Spelling, QualType T, Expr *Default = nullptr);
  QualType addPointerType(StringRef Pointee, StringRef Alignment,
                          Expr *Default);

  ClassTemplateDecl *startClass(VulkanBuiltIn Kind);
  void addField(CXXRecordDecl *Record, StringRef Spelling, QualType T,
                bool IsMutable) const;
  void addMethod(CXXRecordDecl *Record, DeclarationName Method,
                 QualType Result) const;
  void addConstructor(CXXRecordDecl *Record) const;
  FunctionDecl *createFunction(QualType Result, ArrayRef<Parameter> Parameters,
                               bool IsVariadic = false) const;
  NamedDecl *makeTemplate(FunctionDecl *FD, VulkanBuiltIn Kind);

  Library &L;
  ASTContext &AST;
  IdentifierInfo *Name;
  SourceLocation Loc;
  SmallVector<NamedDecl *, 4> TemplateParameters;
};

struct VulkanRow {
  llvm::StringLiteral Name;
  llvm::StringLiteral Text;
  NamedDecl *(*Declare)(Declarer &);
};

} // namespace

Declarer::Declarer(Library &L, StringRef Name, StringRef Text)
    : L(L), AST(L.AST), Name(L.getName(Name)) {
  SourceManager &Sources = AST.getSourceManager();
  FileID File = Sources.createFileID(llvm::MemoryBufferRef(Text, "<built-in>"),
                                     SrcMgr::C_System);
  Loc = Sources.getLocForStartOfFile(File).getLocWithOffset(Text.find(Name));
}

void Declarer::mark(Decl *D, VulkanBuiltIn Kind) const {
  Expr *Number = makeNumber(static_cast<unsigned>(Kind));
  D->addAttr(AnnotateAttr::CreateImplicit(AST, Mark, &Number, 1, Loc));
}

QualType Declarer::addType(StringRef Spelling, QualType Default, bool IsPack) {
  auto *Added = TemplateTypeParmDecl::Create(
      AST, L.Namespace, Loc, Loc, /*D=*/0, TemplateParameters.size(),
      L.getName(Spelling), /*Typename=*/true, IsPack);
  if (!Default.isNull())
    Added->setDefaultArgument(AST,
                              TemplateArgumentLoc(Default, write(Default)));
  TemplateParameters.push_back(Added);
  return AST.getTypeDeclType(Added);
}

NamedDecl *Declarer::addNumber(StringRef Spelling, QualType T, Expr *Default) {
  auto *Added = NonTypeTemplateParmDecl::Create(
      AST, L.Namespace, Loc, Loc, /*D=*/0, TemplateParameters.size(),
      L.getName(Spelling), T, /*ParameterPack=*/false, write(T));
  if (Default)
    Added->setDefaultArgument(
        AST, TemplateArgumentLoc(
                 TemplateArgument(Default, /*IsCanonical=*/false), Default));
  return TemplateParameters.emplace_back(Added);
}

/// Adds two parameters, and returns the BufferPointer that has them.
QualType Declarer::addPointerType(StringRef Pointee, StringRef Alignment,
                                  Expr *Default) {
  TemplateArgument Arguments[] = {
      addType(Pointee), AST.getInjectedTemplateArg(
                            addNumber(Alignment, AST.UnsignedIntTy, Default))};
  auto *Template = cast<TemplateDecl>(findName(L, L.getName("BufferPointer")));
  return AST.getTemplateSpecializationType(ElaboratedTypeKeyword::None,
                                           TemplateName(Template), Arguments,
                                           /*CanonicalArgs=*/{});
}

ClassTemplateDecl *Declarer::startClass(VulkanBuiltIn Kind) {
  auto *Record = CXXRecordDecl::Create(AST, TagTypeKind::Struct, L.Namespace,
                                       Loc, Loc, Name);
  auto *Template = ClassTemplateDecl::Create(
      AST, L.Namespace, Loc, Name, createParameterList(L, TemplateParameters),
      Record);
  Record->setDescribedClassTemplate(Template);
  Record->addAttr(FinalAttr::CreateImplicit(AST));
  mark(Record, Kind);
  Record->startDefinition();
  return Template;
}

static NamedDecl *finishClass(ClassTemplateDecl *Template) {
  Template->getTemplatedDecl()->completeDefinition();
  return Template;
}

void Declarer::addField(CXXRecordDecl *Record, StringRef Spelling, QualType T,
                        bool IsMutable) const {
  auto *Field =
      FieldDecl::Create(AST, Record, Loc, Loc, L.getName(Spelling), T, write(T),
                        /*BW=*/nullptr, IsMutable, ICIS_NoInit);
  Field->setAccess(IsMutable ? AS_private : AS_public);
  Record->addDecl(Field);
}

void Declarer::addMethod(CXXRecordDecl *Record, DeclarationName Method,
                         QualType Result) const {
  FunctionProtoType::ExtProtoInfo Details;
  Details.TypeQuals.addConst();
  QualType T = AST.getFunctionType(Result, {}, Details);
  // Without a location, a reference is no error in HLSL 2021.
  DeclarationNameInfo NameInfo(Method, SourceLocation());
  TypeSourceInfo *Written = AST.getTrivialTypeSourceInfo(T);
  constexpr auto NotConstexpr = ConstexprSpecKind::Unspecified;
  CXXMethodDecl *FD =
      Method.isIdentifier()
          ? CXXMethodDecl::Create(
                AST, Record, {}, NameInfo, T, Written, SC_None,
                /*UsesFPIntrin=*/false, /*isInline=*/false, NotConstexpr, {})
          : CXXConversionDecl::Create(AST, Record, {}, NameInfo, T, Written,
                                      /*UsesFPIntrin=*/false,
                                      /*isInline=*/false, ExplicitSpecifier(),
                                      NotConstexpr, {});
  FD->setAccess(AS_public);
  FD->addAttr(PureAttr::CreateImplicit(AST));
  Record->addDecl(FD);
}

/// It is implicit, so the struct keeps its default constructor and stays an
/// aggregate.
void Declarer::addConstructor(CXXRecordDecl *Record) const {
  QualType T = AST.getFunctionType(AST.VoidTy, getAddressType(), {});
  TypeSourceInfo *Written = write(T);
  DeclarationNameInfo NameInfo(AST.DeclarationNames.getCXXConstructorName(
                                   AST.getCanonicalTagType(Record)),
                               Loc);
  auto *FD = CXXConstructorDecl::Create(
      AST, Record, Loc, NameInfo, T, Written,
      ExplicitSpecifier(nullptr, ExplicitSpecKind::ResolvedTrue),
      /*UsesFPIntrin=*/false, /*isInline=*/false, /*isImplicitlyDeclared=*/true,
      ConstexprSpecKind::Unspecified);
  auto *Param = ParmVarDecl::Create(AST, FD, Loc, Loc, L.getName("address"),
                                    getAddressType(), write(getAddressType()),
                                    SC_None, /*DefArg=*/nullptr);
  Param->setScopeInfo(0, 0);
  Written->getTypeLoc().castAs<FunctionTypeLoc>().setParam(0, Param);
  FD->setParams(Param);
  FD->setAccess(AS_public);
  Record->addDecl(FD);
}

FunctionDecl *Declarer::createFunction(QualType Result,
                                       ArrayRef<Parameter> Parameters,
                                       bool IsVariadic) const {
  FunctionProtoType::ExtProtoInfo Details;
  Details.Variadic = IsVariadic;
  QualType T = AST.getFunctionType(
      Result,
      llvm::map_to_vector(Parameters,
                          [](const Parameter &P) { return P.Type; }),
      Details);
  TypeSourceInfo *Written = write(T);
  auto *FD = FunctionDecl::Create(AST, L.Namespace, Loc, Loc, Name, T, Written,
                                  SC_None);
  SmallVector<ParmVarDecl *, 3> Declared;
  for (auto [Index, P] : llvm::enumerate(Parameters)) {
    auto *Param =
        ParmVarDecl::Create(AST, FD, Loc, Loc, L.getName(P.Name), P.Type,
                            write(P.Type), SC_None, P.Default);
    Param->setScopeInfo(0, Index);
    Written->getTypeLoc().castAs<FunctionTypeLoc>().setParam(Index, Param);
    Declared.push_back(Param);
  }
  FD->setParams(Declared);
  return FD;
}

NamedDecl *Declarer::makeTemplate(FunctionDecl *FD, VulkanBuiltIn Kind) {
  auto *Template = FunctionTemplateDecl::Create(
      AST, L.Namespace, Loc, Name, createParameterList(L, TemplateParameters),
      FD);
  FD->setDescribedFunctionTemplate(Template);
  mark(FD, Kind);
  return Template;
}

NamedDecl *Declarer::declareSpirvType(bool IsOpaque) {
  addNumber("Opcode", AST.UnsignedIntTy);
  if (!IsOpaque) {
    addNumber("Size", AST.UnsignedIntTy);
    addNumber("Alignment", AST.UnsignedIntTy);
  }
  addType("Operands", /*Default=*/{}, /*IsPack=*/true);
  ClassTemplateDecl *Template = startClass(
      IsOpaque ? VulkanBuiltIn::SpirvOpaqueType : VulkanBuiltIn::SpirvType);
  // As that of a handle, it is mutable so that no copy is a constant.
  addField(Template->getTemplatedDecl(), "__value", AST.UnsignedIntTy,
           /*IsMutable=*/true);
  return finishClass(Template);
}

NamedDecl *Declarer::declareLiteral() {
  addType("T");
  return finishClass(startClass(VulkanBuiltIn::Literal));
}

NamedDecl *Declarer::declareIntegralConstant() {
  addNumber("Value", addType("T"));
  return finishClass(startClass(VulkanBuiltIn::IntegralConstant));
}

/// Every value is a result ID here, so it needs no type of its own.
NamedDecl *Declarer::declareResultId() {
  auto *Alias = TypeAliasDecl::Create(AST, L.Namespace, Loc, Loc, Name,
                                      write(addType("T")));
  auto *Template = TypeAliasTemplateDecl::Create(
      AST, L.Namespace, Loc, Name, createParameterList(L, TemplateParameters),
      Alias);
  Alias->setDescribedAliasTemplate(Template);
  return Template;
}

/// It is a plain struct, so lists and casts make one from its address.
NamedDecl *Declarer::declareBufferPointer() {
  QualType T = addType("T");
  addNumber("Alignment", AST.UnsignedIntTy, makeNumber(0));
  ClassTemplateDecl *Template = startClass(VulkanBuiltIn::BufferPointer);
  CXXRecordDecl *Record = Template->getTemplatedDecl();
  addField(Record, "__address", getAddressType(), /*IsMutable=*/false);
  addConstructor(Record);
  addMethod(Record, L.getName("Get"),
            AST.getLValueReferenceType(
                AST.getAddrSpaceQualType(T, LangAS::hlsl_device)));
  addMethod(Record,
            AST.DeclarationNames.getCXXConversionFunctionName(
                AST.getCanonicalType(getAddressType())),
            getAddressType());
  return finishClass(Template);
}

NamedDecl *Declarer::declarePointerCast(VulkanBuiltIn Kind) {
  QualType To = addPointerType("T", "A", makeNumber(0));
  QualType From = addPointerType("S", "B", /*Default=*/nullptr);
  return makeTemplate(createFunction(To, {{"pointer", From}}), Kind);
}

NamedDecl *Declarer::declareRawAccess(bool IsStore) {
  QualType T = addType("T", AST.UnsignedIntTy);
  Parameter Address = {"address", getAddressType()};
  Parameter Alignment = {"alignment", AST.UnsignedIntTy, makeNumber(0)};
  if (IsStore)
    return makeTemplate(
        createFunction(AST.VoidTy, {Address, {"value", T}, Alignment}),
        VulkanBuiltIn::RawBufferStore);
  return makeTemplate(createFunction(T, {Address, Alignment}),
                      VulkanBuiltIn::RawBufferLoad);
}

NamedDecl *Declarer::declareExecutionMode(bool TakesIds) {
  constexpr unsigned OpExecutionMode = 16, OpExecutionModeId = 331;
  FunctionDecl *FD = createFunction(AST.VoidTy, {{"mode", AST.UnsignedIntTy}},
                                    /*IsVariadic=*/true);
  addAttr(FD, AttrId::ExtInstruction,
          makeNumber(TakesIds ? OpExecutionModeId : OpExecutionMode));
  FD->getParamDecl(0)->addAttr(createAttr(AST, AttrId::ExtLiteral, Loc));
  return FD;
}

NamedDecl *Declarer::declareClock() {
  constexpr unsigned OpReadClock = 5056, ShaderClock = 5055;
  constexpr StringRef Extension = "SPV_KHR_shader_clock";
  FunctionDecl *FD =
      createFunction(getAddressType(), {{"scope", AST.UnsignedIntTy}});
  addAttr(FD, AttrId::ExtInstruction, makeNumber(OpReadClock));
  addAttr(FD, AttrId::ExtCapability, makeNumber(ShaderClock));
  addAttr(FD, AttrId::ExtExtension,
          StringLiteral::Create(
              AST, Extension, StringLiteralKind::Ordinary, /*Pascal=*/false,
              AST.getStringLiteralArrayType(AST.CharTy, Extension.size()),
              Loc));
  return FD;
}

static constexpr VulkanRow Rows[] = {
    {"SpirvType",
     "template <uint Opcode, uint Size, uint Alignment, class... Operands> "
     "struct SpirvType",
     [](Declarer &D) { return D.declareSpirvType(/*IsOpaque=*/false); }},
    {"SpirvOpaqueType",
     "template <uint Opcode, class... Operands> struct SpirvOpaqueType",
     [](Declarer &D) { return D.declareSpirvType(/*IsOpaque=*/true); }},
    {"Literal", "template <class T> struct Literal",
     [](Declarer &D) { return D.declareLiteral(); }},
    {"integral_constant",
     "template <class T, T Value> struct integral_constant",
     [](Declarer &D) { return D.declareIntegralConstant(); }},
    {"ext_result_id", "template <class T> using ext_result_id = T",
     [](Declarer &D) { return D.declareResultId(); }},
    {"ext_execution_mode", "void ext_execution_mode(uint mode, ...)",
     [](Declarer &D) { return D.declareExecutionMode(/*TakesIds=*/false); }},
    {"ext_execution_mode_id", "void ext_execution_mode_id(uint mode, ...)",
     [](Declarer &D) { return D.declareExecutionMode(/*TakesIds=*/true); }},
    {"ReadClock", "uint64_t ReadClock(uint scope)",
     [](Declarer &D) { return D.declareClock(); }},
    {"BufferPointer",
     "template <class T, uint Alignment = 0> struct BufferPointer",
     [](Declarer &D) { return D.declareBufferPointer(); }},
    {"static_pointer_cast",
     "BufferPointer<T, A> static_pointer_cast(BufferPointer<S, B> pointer)",
     [](Declarer &D) {
       return D.declarePointerCast(VulkanBuiltIn::StaticPointerCast);
     }},
    {"reinterpret_pointer_cast",
     "BufferPointer<T, A> reinterpret_pointer_cast(BufferPointer<S, B> "
     "pointer)",
     [](Declarer &D) {
       return D.declarePointerCast(VulkanBuiltIn::ReinterpretPointerCast);
     }},
    {"RawBufferLoad", "T RawBufferLoad(uint64_t address, uint alignment = 0)",
     [](Declarer &D) { return D.declareRawAccess(/*IsStore=*/false); }},
    {"RawBufferStore",
     "void RawBufferStore(uint64_t address, T value, uint alignment = 0)",
     [](Declarer &D) { return D.declareRawAccess(/*IsStore=*/true); }},
};

static const VulkanRow *findRow(StringRef Name) {
  for (const VulkanRow &Row : Rows)
    if (Row.Name == Name)
      return &Row;
  return nullptr;
}

bool library::needsVulkan(StringRef Name) { return findRow(Name); }

NamedDecl *library::declareVulkanName(Library &L, StringRef Name) {
  const VulkanRow *Row = findRow(Name);
  if (!Row || !L.AST.getTargetInfo().getTriple().isSPIRV())
    return nullptr;
  Declarer D(L, Name, Row->Text);
  NamedDecl *Declared = Row->Declare(D);
  // Argument-dependent lookup would find a function there.
  if (!Declared->getAsFunction())
    L.Namespace->addHiddenDecl(Declared);
  return Declared;
}

VulkanBuiltIn hlsl::getVulkanBuiltIn(const Decl *D) {
  // Sema makes a copy of a method for each address space.
  if (const auto *Method = dyn_cast_if_present<CXXMethodDecl>(D)) {
    if (getVulkanBuiltIn(Method->getParent()) != VulkanBuiltIn::BufferPointer)
      return VulkanBuiltIn::None;
    return isa<CXXConversionDecl>(Method) ? VulkanBuiltIn::GetAddress
           : Method->getIdentifier()      ? VulkanBuiltIn::Get
                                          : VulkanBuiltIn::None;
  }
  // An instance of a class has its attributes only once it is complete.
  if (const auto *Instance =
          dyn_cast_if_present<ClassTemplateSpecializationDecl>(D))
    D = Instance->isExplicitSpecialization() ||
                !isa<ClassTemplateDecl *>(
                    Instance->getSpecializedTemplateOrPartial())
            ? nullptr
            : Instance->getSpecializedTemplate()->getTemplatedDecl();
  else if (const auto *FD = dyn_cast_if_present<FunctionDecl>(D);
           FD && FD->hasAttrs())
    D = FD->hasBody()
            ? nullptr
            : FD->getTemplateInstantiationPattern(/*ForDefinition=*/false);
  if (D)
    for (const auto *A : D->specific_attrs<AnnotateAttr>())
      if (A->isImplicit() && A->getAnnotation() == Mark)
        return static_cast<VulkanBuiltIn>(
            *AttrRef(D->getASTContext(), A).getInt());
  return VulkanBuiltIn::None;
}

ArrayRef<TemplateArgument> hlsl::getVulkanArguments(QualType T) {
  return cast<ClassTemplateSpecializationDecl>(T->getAsCXXRecordDecl())
      ->getTemplateArgs()
      .asArray();
}

std::optional<SpirvTypeInfo> hlsl::getSpirvType(QualType T) {
  VulkanBuiltIn Kind = getVulkanBuiltIn(T);
  if ((Kind != VulkanBuiltIn::SpirvType &&
       Kind != VulkanBuiltIn::SpirvOpaqueType) ||
      T->isDependentType())
    return std::nullopt;
  ArrayRef<TemplateArgument> Arguments = getVulkanArguments(T);
  auto GetNumber = [&](unsigned Index) -> unsigned {
    return Arguments[Index].getAsIntegral().getZExtValue();
  };
  SpirvTypeInfo Info;
  Info.Opcode = GetNumber(0);
  Info.IsOpaque = Kind == VulkanBuiltIn::SpirvOpaqueType;
  if (!Info.IsOpaque) {
    Info.Size = GetNumber(1);
    Info.Alignment = std::max(GetNumber(2), 1U);
  }
  Info.Operands = Arguments.back().getPackAsArray();
  return Info;
}

bool hlsl::isSpirvVariable(const VarDecl *VD) {
  if (findAttr(VD, AttrId::ExtStorageClass) ||
      findAttr(VD, AttrId::ExtBuiltInInput) ||
      findAttr(VD, AttrId::ExtBuiltInOutput))
    return true;
  // No buffer can hold it, so like a texture it is bound by itself.
  std::optional<SpirvTypeInfo> Info =
      getSpirvType(QualType(VD->getType()->getBaseElementTypeUnsafe(), 0));
  return Info && Info->IsOpaque && VD->getDeclContext()->isFileContext() &&
         VD->getStorageClass() != SC_Static && !VD->getType().hasAddressSpace();
}
