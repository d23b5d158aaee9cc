//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Maps HLSL types to the types of shader IR (docs/shader-ir.md).
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_TYPELOWERING_H
#define LLVM_CLANG_LIB_CODEGEN_TYPELOWERING_H

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "llvm/ADT/UniqueVector.h"
#include "llvm/IR/DerivedTypes.h"

namespace clang::hlsl {

/// One field of a struct in the IR.
struct RecordMember {
  QualType Type;
  /// Null for a base class; the first of a run of bit-fields.
  const FieldDecl *Field = nullptr;
};

struct FieldPosition {
  unsigned Member = 0;
  unsigned BitOffset = 0;
};

struct LoweredRecord {
  llvm::StructType *Type = nullptr;
  SmallVector<RecordMember, 4> Members;
  llvm::SmallDenseMap<const FieldDecl *, FieldPosition> Fields;
};

/// The element type of a vector or a matrix, else \p T.
QualType getScalarTypeOf(QualType T);

/// Whether the scalars of \p T are min16 ones: the device may compute them with
/// 16 bits, but they take 32 in a buffer.
bool isMinPrecision(const ASTContext &AST, QualType T);

class TypeLowering {
public:
  TypeLowering(ASTContext &AST, llvm::LLVMContext &Context)
      : AST(AST), Context(Context) {}

  llvm::Type *lower(QualType T);
  const LoweredRecord &lowerRecord(const RecordDecl *Record);

  /// Whether \p T is a struct or an array, and so never an IR value.
  static bool livesInMemory(QualType T);

  /// \p T as an array, which a patch also is; null if it is none.
  const ConstantArrayType *getAsArray(QualType T);

  /// The scalars and handles in \p T; the count saturates.
  uint64_t countScalars(llvm::Type *T);
  /// The index in InlineSpirv::Types for \p T: a type of inline SPIR-V, or a
  /// struct or an array as one value.
  unsigned getInlineIndex(QualType T) {
    return InlineTypes.insert(T.getCanonicalType().getTypePtr()) - 1;
  }
  unsigned countInlineTypes() const { return InlineTypes.size(); }
  QualType getInlineType(unsigned Index) const {
    return {InlineTypes[Index + 1], 0};
  }

  /// Whether any type so far was a min16 one.
  bool hasMinPrecision() const { return HasMinPrecision; }

private:
  llvm::Type *lowerUncached(QualType T);
  llvm::Type *lowerBuiltin(const BuiltinType &T);

  ASTContext &AST;
  llvm::LLVMContext &Context;
  llvm::DenseMap<const Type *, llvm::Type *> Types;
  llvm::DenseMap<const RecordDecl *, std::unique_ptr<LoweredRecord>> Records;
  llvm::DenseMap<llvm::Type *, uint64_t> ScalarCounts;
  llvm::UniqueVector<const Type *> InlineTypes;
  bool HasMinPrecision = false;
};

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_TYPELOWERING_H
