//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A union is an array of words, and each member is a view of that array.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_EMITUNION_H
#define LLVM_CLANG_LIB_CODEGEN_EMITUNION_H

#include "Emitter.h"

namespace clang::hlsl {

/// The array that holds the members of \p Union; null if they take no room.
QualType getUnionWords(const ASTContext &AST, const RecordDecl &Union);

LValue getUnionMember(FunctionEmitter &F, llvm::Value *Union,
                      const FieldDecl *Field);

void emitUnionList(FunctionEmitter &F, const InitListExpr *E, llvm::Value *To);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_EMITUNION_H
