//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What a union may hold, and how lists and casts treat one.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLUNIONS_H
#define LLVM_CLANG_SEMA_HLSLUNIONS_H

#include "clang/AST/Type.h"

namespace clang {
class FieldDecl;
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Checks the members of \p Record if it is a union.
void checkUnion(Sema &S, CXXRecordDecl *Record);

/// Whether \p T is a union, or has one among its elements, bases or fields.
bool containsUnion(QualType T);

/// Returns false after an error if \p T contains a union.
bool checkNoUnion(Sema &S, QualType T, SourceLocation Loc);

/// The member of \p Union that a list initializes; null if it has none.
FieldDecl *getInitializedMember(const RecordDecl &Union, bool IsListEmpty);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLUNIONS_H
