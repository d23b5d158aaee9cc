//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Declares the built-in object types, and says what each one is.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/TargetInfo.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Transforms/Shader/ResourceKinds.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;
using llvm::dxil::ResourceClass;
using llvm::dxil::ResourceKind;

ArrayRef<ObjectRow> library::getObjectRows() {
  static constexpr ObjectRow Rows[] = {
#define HLSL_OBJECT(Name, Family, Class, Kind, Parameters, Role, Trait)        \
  {llvm::StringLiteral(#Name), family::Family,           ResourceClass::Class, \
   ResourceKind::Kind,         TemplateForm::Parameters, ObjectRole::Role,     \
   ObjectTrait::Trait},
#include "clang/Sema/HLSLLibrary/Objects.def"
  };
  return Rows;
}

const ObjectRow *library::findObjectRow(StringRef Name) {
  for (const ObjectRow &Row : getObjectRows())
    if (Row.Name == Name)
      return &Row;
  return nullptr;
}

ImageShape hlsl::getImageShape(ResourceKind Kind) {
  const llvm::shader::ResourceKindInfo &Info = llvm::shader::getKindInfo(Kind);
  if (!Info.Axes)
    return {};
  bool IsCube = Info.has(llvm::shader::ResourceTrait::Cube);
  return {Info.Axes, Info.countCoordinates(), Info.countCoordinates() - IsCube,
          IsCube};
}

static CXXRecordDecl *startRecord(Library &L, StringRef Name) {
  auto *Record = CXXRecordDecl::Create(L.AST, TagTypeKind::Struct, L.Namespace,
                                       {}, {}, L.getName(Name));
  Record->setImplicit();
  Record->addAttr(FinalAttr::CreateImplicit(L.AST));
  Record->startDefinition();
  return Record;
}

/// The field is mutable so that a const object needs no initializer, and so
/// that no copy of one is a constant expression.
static void addField(Library &L, CXXRecordDecl *Record, StringRef Name,
                     QualType T) {
  auto *Field =
      FieldDecl::Create(L.AST, Record, {}, {}, L.getName(Name), T,
                        L.AST.getTrivialTypeSourceInfo(T),
                        /*BW=*/nullptr, /*Mutable=*/true, ICIS_NoInit);
  Field->setAccess(AS_private);
  Record->addDecl(Field);
}

static SmallVector<NamedDecl *, 2> createParameters(Library &L,
                                                    TemplateForm Form) {
  QualType Float4 = L.AST.getExtVectorType(L.AST.FloatTy, 4);
  switch (Form) {
  case TemplateForm::None:
    return {};
  case TemplateForm::Texel:
    return {createTypeParameter(L, 0, Float4)};
  case TemplateForm::TexelAndSamples:
    return {createTypeParameter(L, 0, Float4),
            createCountParameter(L, 1, "Samples", 0)};
  case TemplateForm::Data:
  case TemplateForm::Struct:
    return {createTypeParameter(L, 0)};
  case TemplateForm::DataAndCount:
    return {createTypeParameter(L, 0), createCountParameter(L, 1, "N")};
  case TemplateForm::FeedbackKind:
    return {createCountParameter(L, 0, "Kind")};
  case TemplateForm::RayFlags:
    return {createCountParameter(L, 0, "RayFlags"),
            createCountParameter(L, 1, "QueryFlags", 0)};
  }
  llvm_unreachable("unknown template form");
}

QualType library::getStringType(const ASTContext &AST) {
  return AST.getIncompleteArrayType(AST.CharTy.withConst(),
                                    ArraySizeModifier::Normal, 0);
}

/// The constructor makes a new query. It has no body: the emitter knows it.
static void addQueryConstructor(Library &L, CXXRecordDecl *Pattern) {
  DeclarationNameInfo Name(L.AST.DeclarationNames.getCXXConstructorName(
                               L.AST.getCanonicalTagType(Pattern)),
                           SourceLocation());
  QualType T = L.AST.getFunctionType(L.AST.VoidTy, {}, {});
  auto *Constructor = CXXConstructorDecl::Create(
      L.AST, Pattern, SourceLocation(), Name, T,
      L.AST.getTrivialTypeSourceInfo(T), ExplicitSpecifier(),
      /*UsesFPIntrin=*/false, /*isInline=*/false,
      /*isImplicitlyDeclared=*/false, ConstexprSpecKind::Unspecified);
  Constructor->setAccess(AS_public);
  Pattern->addDecl(Constructor);
}

NamedDecl *library::declareObjectType(Library &L, StringRef Name) {
  if (Name == "sampler") {
    auto *Sampler = cast<CXXRecordDecl>(findName(L, L.getName("SamplerState")));
    return declareTypedef(L, Name, L.AST.getCanonicalTagType(Sampler));
  }
  if (Name == "string")
    return declareTypedef(L, Name, getStringType(L.AST));
  const ObjectRow *Row = findObjectRow(Name);
  if (!Row || (Row->Trait == ObjectTrait::OwnSampler &&
               !L.AST.getTargetInfo().getTriple().isSPIRV()))
    return nullptr;

  CXXRecordDecl *Record = startRecord(L, Name);
  NamedDecl *Result = Record;
  if (Row->Form != TemplateForm::None) {
    auto *Template = ClassTemplateDecl::Create(
        L.AST, L.Namespace, {}, Record->getDeclName(),
        createParameterList(L, createParameters(L, Row->Form)), Record);
    Record->setDescribedClassTemplate(Template);
    Result = Template;
    if (Row->Family == family::RayQuery)
      addQueryConstructor(L, Record);
    if (Row->Family == family::Constants)
      Record->addDecl(declareContents(
          L, Record,
          L.AST.getTypeDeclType(
              cast<TypeDecl>(Template->getTemplateParameters()->getParam(0)))));
  }
  addField(L, Record, "__handle", L.AST.HLSLResourceTy);
  Record->completeDefinition();
  return adopt(Result);
}

static ResourceInfo describe(const ObjectRow &Row,
                             const CXXRecordDecl *Record) {
  ResourceInfo Info;
  Info.Name = Row.Name;
  Info.Role = Row.Role;
  Info.Class = Row.Class;
  Info.Kind = Row.Kind;
  Info.RasterizerOrdered = Row.Trait == ObjectTrait::Ordered;
  Info.ComparisonSampler = Row.Trait == ObjectTrait::Comparison;
  Info.HasCounter = Row.Trait == ObjectTrait::Counter;
  Info.CombinedImageSampler = Row.Trait == ObjectTrait::OwnSampler;
  Info.SubpassInput = Row.Trait == ObjectTrait::Subpass;

  const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Record);
  if (!Instance)
    return Info;
  // The first of each kind counts.
  for (const TemplateArgument &Arg :
       llvm::reverse(Instance->getTemplateArgs().asArray())) {
    if (Arg.getKind() == TemplateArgument::Type)
      Info.Element = Arg.getAsType().getUnqualifiedType();
    else if (Arg.getKind() == TemplateArgument::Integral)
      Info.Count = Arg.getAsIntegral().getZExtValue();
  }
  return Info;
}

static Object &addObject(Library &L, CXXRecordDecl *Record, uint32_t Family,
                         const ResourceInfo &Info) {
  Object &Added = L.ObjectStorage.emplace_back();
  Added.Record = Record;
  Added.Family = Family;
  Added.Info = Info;
  L.Objects[Record->getCanonicalDecl()] = &Added;
  return Added;
}

/// Whether the shader wrote \p Record as a specialization of its own.
static bool isSpecializedByShader(const CXXRecordDecl *Record) {
  const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Record);
  return Instance && (Instance->isExplicitSpecialization() ||
                      isa<ClassTemplatePartialSpecializationDecl *>(
                          Instance->getSpecializedTemplateOrPartial()));
}

/// The classes that have no row: the heaps, and what subscripts lead to.
static Object *addHelperObject(Library &L, CXXRecordDecl *Record) {
  StringRef Name = Record->getName();
  if (Name == "__slices" || Name == "__slice") {
    Object *Texture =
        getObject(Record->field_begin()->getType()->getAsCXXRecordDecl());
    return &addObject(L, Record,
                      Name == "__slice" ? family::Slice : family::Slices,
                      Texture->Info);
  }
  ResourceInfo Info;
  Info.Class = Name.consume_front("__sampler_") ? ResourceClass::Sampler
                                                : ResourceClass::SRV;
  if (Info.Class != ResourceClass::Sampler &&
      !Name.consume_front("__resource_"))
    return nullptr;
  return &addObject(L, Record,
                    Name == "heap" ? family::Heap : family::HeapEntry, Info);
}

Object *library::getObject(const CXXRecordDecl *Record) {
  Library *L = Record ? Library::getOwner(Record) : nullptr;
  if (!L || Record->isDependentContext() || isSpecializedByShader(Record))
    return nullptr;
  if (Object *Known = L->Objects.lookup(Record->getCanonicalDecl()))
    return Known;
  const ObjectRow *Row = findObjectRow(Record->getName());
  if (!Row)
    return addHelperObject(*L, const_cast<CXXRecordDecl *>(Record));
  return &addObject(*L, const_cast<CXXRecordDecl *>(Record), Row->Family,
                    describe(*Row, Record));
}

const ResourceInfo *hlsl::getResourceInfo(QualType T) {
  constexpr uint32_t Helpers =
      family::Slices | family::Slice | family::Heap | family::HeapEntry;
  Object *Found = T.isNull() ? nullptr : getObject(T->getAsCXXRecordDecl());
  return Found && !(Found->Family & Helpers) ? &Found->Info : nullptr;
}

static Object &declareSlices(Library &L, Object &Texture) {
  CXXRecordDecl *Record = adopt(startRecord(L, "__slices"));
  addField(L, Record, "__texture", L.AST.getCanonicalTagType(Texture.Record));
  Record->completeDefinition();
  return *getObject(Record);
}

static Object &declareSlice(Library &L, Object &Slices) {
  CXXRecordDecl *Record = adopt(startRecord(L, "__slice"));
  addField(L, Record, "__texture", Slices.Record->field_begin()->getType());
  addField(L, Record, "__index", L.AST.UnsignedIntTy);
  Record->completeDefinition();
  return *getObject(Record);
}

static Object &declareHeapEntry(Library &L, Object &Heap) {
  CXXRecordDecl *Record = adopt(startRecord(
      L, Heap.Info.Class == ResourceClass::Sampler ? "__sampler_descriptor"
                                                   : "__resource_descriptor"));
  addField(L, Record, "__index", L.AST.UnsignedIntTy);
  Object &Entry = *getObject(Record);
  // Conversions are not found by name, so this placeholder is a real member.
  CanQualType U = L.AST.getCanonicalType(
      L.AST.getTemplateTypeParmType(0, 0, /*ParameterPack=*/false));
  Record->addDecl(declarePlaceholder(
      L, L.AST.DeclarationNames.getCXXConversionFunctionName(U), &Entry));
  Record->completeDefinition();
  return Entry;
}

QualType library::getNextType(Library &L, Object &From) {
  if (!From.Next) {
    if (From.Family == family::Heap)
      From.Next = &declareHeapEntry(L, From);
    else if (From.Family == family::Slices)
      From.Next = &declareSlice(L, From);
    else
      From.Next = &declareSlices(L, From);
  }
  return L.AST.getCanonicalTagType(From.Next->Record);
}

NamedDecl *library::declareHeap(Library &L, StringRef Name) {
  bool HoldsSamplers = Name == "SamplerDescriptorHeap";
  if (!HoldsSamplers && Name != "ResourceDescriptorHeap")
    return nullptr;
  CXXRecordDecl *Record = adopt(
      startRecord(L, HoldsSamplers ? "__sampler_heap" : "__resource_heap"));
  Record->completeDefinition();

  QualType T = QualType(L.AST.getCanonicalTagType(Record)).withConst();
  return adopt(VarDecl::Create(L.AST, L.Namespace, {}, {}, L.getName(Name), T,
                               L.AST.getTrivialTypeSourceInfo(T), SC_Static));
}

static NamedDecl *declareLength(Library &L, Object &Patch) {
  QualType T = L.AST.IntTy.withConst();
  auto *Length =
      VarDecl::Create(L.AST, Patch.Record, {}, {}, L.getName("Length"), T,
                      L.AST.getTrivialTypeSourceInfo(T), SC_Static);
  Length->setImplicit();
  Length->setAccess(AS_public);
  Length->setImplicitlyInline();
  Length->setInit(IntegerLiteral::Create(
      L.AST, llvm::APInt(32, Patch.Info.Count), L.AST.IntTy, {}));
  SmallVector<PartialDiagnosticAt> Notes;
  Length->checkForConstantInitialization(Notes);
  return Length;
}

NamedDecl *library::findMember(Library &L, Object &Owner,
                               DeclarationName Name) {
  auto [Slot, IsNew] = Owner.Members.try_emplace(Name);
  if (!IsNew)
    return Slot->second;
  if (Owner.Family == family::Patch && Name == L.getName("Length"))
    return Slot->second = declareLength(L, Owner);
  return Slot->second = declarePlaceholder(L, Name, &Owner);
}
