//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The declarations that the library has made for one translation unit, and the
/// functions that make them, by the file that holds them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_SEMA_LIBRARY_LIBRARY_H
#define LLVM_CLANG_LIB_SEMA_LIBRARY_LIBRARY_H

#include "Prototype.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Sema/HLSLLibraryTable.h"
#include <deque>
#include <map>

namespace clang::hlsl::library {

/// A class of the library.
struct Object {
  CXXRecordDecl *Record = nullptr;
  uint32_t Family = family::None;
  /// A slice has that of its texture; a heap has only the class.
  ResourceInfo Info;
  /// What `mips`, `sample` or a subscript leads to, once it is declared.
  Object *Next = nullptr;
  llvm::SmallDenseMap<DeclarationName, NamedDecl *> Members;
};

/// A placeholder stands for these rows.
struct Overloads {
  ArrayRef<const LibraryRow *> Rows;
  /// Null for an intrinsic.
  Object *Owner = nullptr;
};

/// What an unqualified name means. `Texture2D` means the template before a `<`,
/// and its default specialization elsewhere.
struct Meaning {
  NamedDecl *Decl = nullptr;
  TypedefDecl *WithDefaults = nullptr;
};

struct Library {
  explicit Library(ASTContext &AST);

  static Library &get(ASTContext &AST);
  /// The library that declared \p D, if one did.
  static Library *getOwner(const Decl *D);

  IdentifierInfo *getName(StringRef Name) { return &AST.Idents.get(Name); }

  ASTContext &AST;
  /// `hlsl`, which holds every declaration, and the empty `vk`.
  NamespaceDecl *Namespace;
  NamespaceDecl *Vulkan;
  /// Finds what a precompiled header has declared. Null without one.
  NamespaceDecl *Saved = nullptr;
  /// Also remembers the names that mean nothing.
  llvm::DenseMap<const IdentifierInfo *, Meaning> Names;
  std::map<const IdentifierInfo *, SmallVector<NamedDecl *, 2>> Casts;

  std::deque<Object> ObjectStorage;
  llvm::DenseMap<const CXXRecordDecl *, Object *> Objects;

  std::map<const LibraryRow *, Prototype> Prototypes;
  /// By the first row and the owner's family.
  std::map<std::pair<const LibraryRow *, uint32_t>,
           SmallVector<const LibraryRow *, 2>>
      OverloadRows;
  llvm::DenseMap<std::tuple<const LibraryRow *, const Object *, QualType>,
                 FunctionDecl *>
      Declared;
};

// Library.cpp

/// Marks \p D as the library's, and adds it to its parent.
template <typename DeclT> DeclT *adopt(DeclT *D) {
  D->setImplicit();
  if (D->getDeclContext()->isRecord() && D->getAccessUnsafe() == AS_none)
    D->setAccess(AS_public);
  D->getDeclContext()->addHiddenDecl(D);
  return D;
}

TemplateTypeParmDecl *createTypeParameter(Library &L, unsigned Position,
                                          QualType Default = QualType());
NonTypeTemplateParmDecl *
createCountParameter(Library &L, unsigned Position, StringRef Name,
                     std::optional<unsigned> Default = std::nullopt);
TemplateParameterList *createParameterList(Library &L,
                                           ArrayRef<NamedDecl *> Parameters);
TypedefDecl *declareTypedef(Library &L, StringRef Name, QualType T);

// Lookup.cpp

/// Null if the library has no such name.
NamedDecl *findName(Library &L, const IdentifierInfo *Name);

// MoveAndForward.cpp

/// The overloads of `move` or `forward`; empty for any other name.
ArrayRef<NamedDecl *> findCasts(Library &L, const IdentifierInfo *Name);

// NumericLimits.cpp

NamedDecl *declareLimits(Library &L, StringRef Name);
/// If \p Named is `numeric_limits` and \p Args is a scalar type, defines that
/// specialization and drops the type's qualifiers.
void specializeLimits(TemplateDecl *Named, TemplateArgumentListInfo &Args);

// NumericTypes.cpp

/// The type that a name such as `uint`, `half3` or `float4x4` spells, if any.
QualType parseNumericType(const ASTContext &AST, StringRef Name);
/// Whether \p Name would be a type with -enable-16bit-types.
bool isNative16BitType(StringRef Name);
/// The declare functions return null for a name that is not theirs.
NamedDecl *declareNumericType(Library &L, StringRef Name);

// Constants.cpp

NamedDecl *declareConstant(Library &L, StringRef Name);

// Structs.cpp

NamedDecl *declareStruct(Library &L, StringRef Name);

// VulkanNames.cpp

NamedDecl *declareVulkanName(Library &L, StringRef Name);

/// Whether \p Name is one of those, which DirectX lacks.
bool needsVulkan(StringRef Name);

// Objects.cpp

QualType getStringType(const ASTContext &AST);
NamedDecl *declareObjectType(Library &L, StringRef Name);
NamedDecl *declareHeap(Library &L, StringRef Name);
/// Null if \p Record is not a class of the library.
Object *getObject(const CXXRecordDecl *Record);
/// The type that \p From leads to; see Object::Next.
QualType getNextType(Library &L, Object &From);
NamedDecl *findMember(Library &L, Object &Owner, DeclarationName Name);

enum class TemplateForm : uint8_t {
  None,
  Texel,
  TexelAndSamples,
  Data,
  DataAndCount,
  Struct,
  FeedbackKind,
  RayFlags
};

enum class ObjectTrait : uint8_t {
  None,
  Ordered,
  Counter,
  Comparison,
  OwnSampler,
  Subpass
};

struct ObjectRow {
  StringRef Name;
  uint32_t Family;
  llvm::dxil::ResourceClass Class;
  llvm::dxil::ResourceKind Kind;
  TemplateForm Form;
  ObjectRole Role;
  ObjectTrait Trait;
};

ArrayRef<ObjectRow> getObjectRows();
const ObjectRow *findObjectRow(StringRef Name);

// Functions.cpp

const Prototype &getPrototype(Library &L, const LibraryRow &Row);

/// Null if no row of \p Owner (null for intrinsics) has that name.
FunctionTemplateDecl *declarePlaceholder(Library &L, DeclarationName Name,
                                         Object *Owner);

Overloads getOverloads(Library &L, const FunctionTemplateDecl &Placeholder);

struct ConcreteParameter {
  StringRef Name;
  QualType Type;
  bool IsOut = false;
};

FunctionDecl *declareFunction(Library &L, const LibraryRow &Row, Object *Owner,
                              QualType Result,
                              ArrayRef<ConcreteParameter> Parameters);

/// The conversion from a constant buffer to its contents. Lookup does not find
/// conversions by name, so this one is a real member of the class template.
FunctionDecl *declareContents(Library &L, CXXRecordDecl *Pattern,
                              QualType Element);

// ConstantBodies.cpp

void addConstantBody(FunctionDecl &FD, const LibraryRow &Row);

// Arguments.cpp

/// Returns false after an error if a \p Holder cannot store \p T.
bool checkDataType(Sema &S, SourceLocation Loc, StringRef Holder, QualType T);

} // namespace clang::hlsl::library

#endif // LLVM_CLANG_LIB_SEMA_LIBRARY_LIBRARY_H
