//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives each of the compiler's diagnostics a place in the query's file.
///
//===----------------------------------------------------------------------===//

#include "Answers.h"
#include "clang/CodeGen/HLSLCodeGen.h"
#include "clang/Lex/Lexer.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/Path.h"
#include "llvm/Transforms/Shader/Interface.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::lsp;
using llvm::lsp::DiagnosticSeverity;

static bool isError(const StoredDiagnostic &D) {
  return D.getLevel() >= DiagnosticsEngine::Error;
}

static SourceLocation getFileLoc(Unit &U, const StoredDiagnostic &D) {
  return U.getSources().getFileLoc(D.getLocation());
}

/// The range that the compiler underlines around its caret, or the token there.
static Range getHighlight(Unit &U, const StoredDiagnostic &D) {
  SourceLocation Caret = getFileLoc(U, D);
  for (const CharSourceRange &Each : D.getRanges())
    if (Each.isValid() &&
        U.isInFile(U.getSources().getFileLoc(Each.getBegin())) &&
        U.getRange(Each).contains(U.getPosition(Caret)))
      return U.getRange(Each);
  return U.getRange(Caret);
}

/// The `#include` of the query's file that leads to \p Loc, if there is one.
static SourceLocation findInclude(Unit &U, SourceLocation Loc) {
  SourceManager &SM = U.getSources();
  while (Loc.isValid() && !U.isInFile(Loc))
    Loc = SM.getFileLoc(SM.getIncludeLoc(SM.getFileID(Loc)));
  return Loc;
}

/// Nothing unless all of the fix lies in the query's file.
static std::optional<json::Object> describeFix(Unit &U,
                                               const StoredDiagnostic &D) {
  SourceManager &SM = U.getSources();
  const LangOptions &Language = U.CI.getLangOpts();
  json::Array Edits;
  std::string Title = D.getMessage().str();
  for (const FixItHint &Hint : D.getFixIts()) {
    CharSourceRange Old =
        Lexer::makeFileCharRange(Hint.RemoveRange, SM, Language);
    if (Old.isInvalid() || !U.isInFile(Old.getBegin()))
      return std::nullopt;
    StringRef Before = Lexer::getSourceText(Old, SM, Language);
    StringRef After =
        Hint.InsertFromRange.isValid()
            ? Lexer::getSourceText(Hint.InsertFromRange, SM, Language)
            : StringRef(Hint.CodeToInsert);
    Edits.push_back(
        json::Object{{"range", U.getRange(Old)}, {"newText", toUTF8(After)}});
    // A note is worded as advice already.
    if (D.fixit_size() == 1 && D.getLevel() != DiagnosticsEngine::Note)
      Title = (Before.empty()  ? "insert '" + After + "'"
               : After.empty() ? "remove '" + Before + "'"
                               : "change '" + Before + "' to '" + After + "'")
                  .str();
  }
  if (Edits.empty())
    return std::nullopt;
  return json::Object{{"title", toUTF8(Title)}, {"edits", std::move(Edits)}};
}

/// \p Group is a diagnostic and its notes. Of those in other files, only errors
/// that the query's file leads to are shown.
static std::optional<json::Object> describe(Unit &U,
                                            ArrayRef<StoredDiagnostic> Group) {
  const StoredDiagnostic &Main = Group.front();
  SourceLocation Loc = getFileLoc(U, Main);
  std::string Message = Main.getMessage().str();
  Range Where;
  if (U.isInFile(Loc)) {
    Where = getHighlight(U, Main);
    Group = Group.drop_front();
  } else if (std::string Path = U.getPath(Loc); !Path.empty()) {
    const auto *Note = llvm::find_if(Group, [&](const StoredDiagnostic &Each) {
      return U.isInFile(getFileLoc(U, Each));
    });
    SourceLocation Cause = findInclude(U, Loc);
    if (!isError(Main) || Cause.isInvalid())
      return std::nullopt;
    Where = Note == Group.end() ? U.getRange(Cause) : getHighlight(U, *Note);
    Message = ("in " + llvm::sys::path::filename(Path) + ": " + Message).str();
  }

  json::Array Related, Fixes;
  if (std::optional<json::Object> Fix = describeFix(U, Main))
    Fixes.push_back(std::move(*Fix));
  for (const StoredDiagnostic &Each : Group) {
    if (json::Value Place = U.getLocation(getFileLoc(U, Each));
        Place != nullptr)
      Related.push_back(json::Object{{"location", std::move(Place)},
                                     {"message", toUTF8(Each.getMessage())}});
    else if (&Each != &Main)
      Message += "\nnote: " + Each.getMessage().str();
    if (std::optional<json::Object> Fix = describeFix(U, Each))
      Fixes.push_back(std::move(*Fix));
  }

  json::Object Result{
      {"range", Where},
      {"severity", int(isError(Main) ? DiagnosticSeverity::Error
                                     : DiagnosticSeverity::Warning)},
      {"source", "clang-hlsl"},
      {"message", toUTF8(Message)},
      {"relatedInformation", std::move(Related)},
      {"fixes", std::move(Fixes)}};
  if (StringRef Flag =
          U.CI.getDiagnostics().getDiagnosticIDs()->getWarningOptionForDiag(
              Main.getID());
      !Flag.empty())
    Result["code"] = ("-W" + Flag).str();
  return Result;
}

static void emit(Unit &U) {
  llvm::LLVMContext Context;
  std::unique_ptr<llvm::Module> M = emitModule(
      U.getAST(), Context, U.CI.getCodeGenOpts(), /*WithLocations=*/false);
  // A header is not at fault for having no entry point.
  if (M && U.Question.Kind == Query::Compilation &&
      (U.Job.IsListed || !llvm::shader::readInterface(*M).Entries.empty()))
    U.compile();
}

json::Value lsp::answerDiagnostics(Unit &U) {
  if (!U.CI.getDiagnostics().hasUncompilableErrorOccurred())
    U.forEachEntry([&] {
      emit(U);
      return true;
    });

  // Any error outweighs the warnings, and a missing file the errors that it
  // hides.
  constexpr int ErrorWeight = 1000, FatalWeight = 1000 * ErrorWeight;
  int64_t Faults = U.FollowsErrors ? ErrorWeight : 0;
  json::Array Described;
  for (ArrayRef<StoredDiagnostic> Rest = U.Diagnostics; !Rest.empty();) {
    size_t Notes = Rest.drop_front()
                       .take_while([](const StoredDiagnostic &Each) {
                         return Each.getLevel() == DiagnosticsEngine::Note;
                       })
                       .size();
    const StoredDiagnostic &Main = Rest.front();
    if (std::optional<json::Object> One =
            describe(U, Rest.take_front(Notes + 1))) {
      json::Value Value = std::move(*One);
      // Entry points share functions and buffers.
      if (!llvm::is_contained(Described, Value)) {
        Described.push_back(std::move(Value));
        Faults += Main.getLevel() == DiagnosticsEngine::Fatal ? FatalWeight
                  : isError(Main)                             ? ErrorWeight
                                                              : 1;
      }
    }
    Rest = Rest.drop_front(Notes + 1);
  }
  return json::Object{{"diagnostics", std::move(Described)},
                      {"faults", Faults},
                      {"files", listFiles(U)}};
}
