//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The attributes of HLSLAttributes.def, as the parser and the AST see them.
/// Each is stored as an AnnotateAttr, which Clang inherits and instantiates.
///
/// Clang's own HLSL attribute classes cannot serve. They cover a small part of
/// the table, and no class can be added to compiled libraries. Those that exist
/// hold plain numbers, where a template needs an expression, and upstream's
/// Sema checks them by its own rules.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLATTRIBUTES_H
#define LLVM_CLANG_SEMA_HLSLATTRIBUTES_H

#include "clang/AST/TypeBase.h"
#include "clang/Basic/LLVM.h"
#include "clang/Basic/SourceLocation.h"

namespace clang {
class AnnotateAttr;
class ASTContext;
class Attr;
class Decl;
class Expr;
struct PrintingPolicy;
} // namespace clang

namespace clang::hlsl {

enum class AttrId : uint8_t {
#define HLSL_ATTR(Id, ...) Id,
#include "clang/Sema/HLSLAttributes.def"
};

enum class AttrForm : uint8_t {
  Keyword,
  /// A keyword only where a type or a declarator follows.
  Contextual,
  /// A word that the parser finds by rules of its own.
  Retagged,
  Annotation,
  /// `[name(...)]`, in any letter case.
  Bracket,
  /// `[[vk::name(...)]]`.
  Vulkan,
};

enum AttrSubjects : uint16_t {
  OnNothing = 0,
  OnFunction = 1 << 0,
  OnParameter = 1 << 1,
  OnField = 1 << 2,
  OnGlobal = 1 << 3,
  OnLocal = 1 << 4,
  OnTypedef = 1 << 5,
  OnBuffer = 1 << 6,
  OnLoop = 1 << 7,
  OnBranch = 1 << 8,
  OnStatement = 1 << 9,
  OnStruct = 1 << 10,
  // The features that are not supported.
  OnLaterModel = 1 << 11,
  OnWorkGraph = 1 << 12,

  OnSignature = OnFunction | OnParameter | OnField,
  OnTyped = OnSignature | OnGlobal | OnLocal | OnTypedef,
  OnUnsupported = OnLaterModel | OnWorkGraph,
};

struct AttrInfo {
  AttrId Id;
  AttrForm Form;
  uint16_t Subjects;
  llvm::StringLiteral Spelling;
  llvm::StringLiteral Arguments;
  llvm::StringLiteral Choices;
};

ArrayRef<AttrInfo> getAttrInfos();
const AttrInfo &getAttrInfo(AttrId Id);
/// Null if no attribute has exactly this spelling.
const AttrInfo *findAttrInfo(StringRef Spelling);

/// An attribute in the AST, or none.
class AttrRef {
public:
  AttrRef() = default;
  AttrRef(const ASTContext &AST, const AnnotateAttr *A) : AST(&AST), A(A) {}

  explicit operator bool() const { return A; }
  SourceLocation getLocation() const;
  unsigned getNumArgs() const;
  /// Null if there is no such argument, or no attribute.
  const Expr *getExpr(unsigned Index = 0) const;
  std::optional<unsigned> getInt(unsigned Index = 0) const;
  std::optional<float> getFloat(unsigned Index = 0) const;
  StringRef getString(unsigned Index = 0) const;
  /// Where the first argument stands among the choices, counting from 1; 0 if
  /// it is none of them.
  unsigned getChoice() const;

private:
  const ASTContext *AST = nullptr;
  const AnnotateAttr *A = nullptr;
};

AnnotateAttr *createAttr(ASTContext &AST, AttrId Id, SourceRange Range,
                         MutableArrayRef<Expr *> Args = {});
bool isAttr(const Attr *A, AttrId Id);

/// The last \p Id on \p D, which may be null.
AttrRef findAttr(const Decl *D, AttrId Id);
SmallVector<AttrRef, 2> findAllAttrs(const Decl *D, AttrId Id);

/// Whether \p D, or a typedef on the way to its type \p T, has the modifier.
bool hasModifier(const Decl *D, QualType T, AttrId Id);

/// Whether the matrices that \p D declares, with the type \p T as written, are
/// stored by rows.
bool isRowMajor(const ASTContext &AST, const Decl *D, QualType T);

/// Prints \p A as HLSL, unless it is one of Clang's own.
bool printAttr(const Attr &A, raw_ostream &OS, const PrintingPolicy &Policy);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLATTRIBUTES_H
