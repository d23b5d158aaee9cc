//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What a worker answers to each kind of query. Unless a comment says
/// otherwise, that is the result of the protocol's request.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_LSP_ANSWERS_H
#define LLVM_CLANG_TOOLS_HLSL_LSP_ANSWERS_H

#include "Unit.h"

namespace clang::hlsl::lsp {

/// Null if the unit does not include the query's file. A list of completions is
/// a string, which holds its JSON.
json::Value answer(Unit &U);

// Diagnostics.cpp

/// {diagnostics, faults, files}. Each diagnostic has "fixes" besides, each
/// {title, edits}. The fewer the faults, the better the command suits the file.
/// Query::Compilation also runs the passes and the target.
json::Value answerDiagnostics(Unit &U);

// Hover.cpp

/// If errors hide a binding or an offset, "placementOf" has the key to ask
/// about.
json::Value answerHover(Unit &U);
/// The binding or the offset of the key's declaration, in Markdown. Function
/// bodies are skipped, and with them their errors.
json::Value answerPlacement(Unit &U);

// Navigation.cpp

json::Value answerDefinition(Unit &U);
json::Value answerHighlights(Unit &U);
/// {key, name, range, isLocal, isOwn} of the name at the cursor.
json::Value answerSymbol(Unit &U);
/// {locations, files, inactive}. Each location of the key has "isDeclaration".
/// "inactive" are the files that have its name in lines which `#if` leaves out.
json::Value answerReferences(Unit &U);
/// A text that stays the same through a renaming, unless some name comes to
/// mean something else.
json::Value answerBindings(Unit &U);
json::Value answerOutline(Unit &U);
json::Value answerColors(Unit &U);
json::Value getColorLegend();

/// The paths of the files that were read.
json::Array listFiles(Unit &U);

} // namespace clang::hlsl::lsp

#endif // LLVM_CLANG_TOOLS_HLSL_LSP_ANSWERS_H
