//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Spells types as DXC does, since hosts reflect on the names.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_INTERFACE_TYPENAMES_H
#define LLVM_CLANG_LIB_CODEGEN_INTERFACE_TYPENAMES_H

#include "clang/AST/Type.h"
#include <string>

namespace clang::hlsl {

/// Such as "Box<vector<int, 4> >".
std::string spellType(const ASTContext &AST, QualType T);
/// The qualified name of \p Record without its template arguments, as SPIR-V
/// has it.
std::string getRecordName(const RecordDecl &Record);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_INTERFACE_TYPENAMES_H
