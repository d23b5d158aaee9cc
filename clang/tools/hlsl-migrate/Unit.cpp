//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds source positions and text in one parsed shader, and records edits to
/// it.
///
//===----------------------------------------------------------------------===//

#include "Unit.h"
#include "clang/Lex/Lexer.h"
#include "clang/Sema/HLSLConversions.h"
#include "llvm/Support/FileSystem.h"

using namespace clang;
using namespace clang::migrate;

static std::string getRealPath(const SourceManager &Sources, FileID File) {
  OptionalFileEntryRef Entry = Sources.getFileEntryRefForID(File);
  SmallString<128> Path;
  if (!Entry || llvm::sys::fs::real_path(Entry->getName(), Path))
    return "";
  return std::string(Path);
}

static SourcePosition makePlace(const SourceManager &Sources,
                                SourceLocation Loc, std::string File) {
  return {std::move(File), Sources.getFileOffset(Sources.getFileLoc(Loc)),
          Sources.getFileOffset(Sources.getSpellingLoc(Loc))};
}

SourcePosition migrate::findPlace(const SourceManager &Sources,
                                  SourceLocation Loc) {
  return makePlace(
      Sources, Loc,
      getRealPath(Sources, Sources.getFileID(Sources.getFileLoc(Loc))));
}

SourcePosition Unit::getPlace(SourceLocation Loc) {
  FileID File = Sources.getFileID(Sources.getFileLoc(Loc));
  auto [Known, IsNew] = RealPaths.try_emplace(File);
  if (IsNew)
    Known->second = getRealPath(Sources, File);
  return makePlace(Sources, Loc, Known->second);
}

Finding &Unit::addFinding(Kind What, SourceLocation Loc, bool Needed) {
  Finding &F = Findings.emplace_back();
  F.What = What;
  F.At = getPlace(Loc);
  F.Needed = Needed;
  return F;
}

CharSourceRange Unit::getFileRange(SourceRange Range) const {
  // A macro may repeat its argument, or give it another meaning.
  if (Sources.isMacroArgExpansion(Range.getBegin()) &&
      !Lexer::isAtStartOfMacroExpansion(Range.getBegin(), Sources,
                                        AST.getLangOpts()))
    return {};
  return Lexer::makeFileCharRange(CharSourceRange::getTokenRange(Range),
                                  Sources, AST.getLangOpts());
}

StringRef Unit::getText(SourceRange Range) const {
  return Lexer::getSourceText(getFileRange(Range), Sources, AST.getLangOpts());
}

void Unit::edit(Finding &F, CharSourceRange Range, const Twine &Text) {
  SourcePosition Begin =
      Range.isValid() ? getPlace(Range.getBegin()) : SourcePosition();
  if (Begin.File.empty()) {
    F.Obstacle = "it is written in a macro";
    return;
  }
  F.Edits.push_back({Begin.File, Begin.Offset,
                     Sources.getFileOffset(Range.getEnd()) - Begin.Offset,
                     Text.str()});
}

void Unit::edit(Finding &F, const FixItHint &Hint) {
  edit(F,
       Lexer::makeFileCharRange(Hint.RemoveRange, Sources, AST.getLangOpts()),
       Hint.CodeToInsert);
}

void Unit::replace(Finding &F, SourceRange Range, const Twine &Text) {
  edit(F, getFileRange(Range), Text);
}

void Unit::insertBefore(Finding &F, SourceRange Range, const Twine &Text) {
  SourceLocation At = getFileRange(Range).getBegin();
  edit(F, CharSourceRange::getCharRange(At, At), Text);
}

void Unit::insertAfter(Finding &F, SourceRange Range, const Twine &Text) {
  SourceLocation At = getFileRange(Range).getEnd();
  edit(F, CharSourceRange::getCharRange(At, At), Text);
}

std::string Unit::spell(QualType T, const Twine &Name) const {
  std::string Extents;
  while (const ConstantArrayType *Array = AST.getAsConstantArrayType(T)) {
    Extents += "[" + std::to_string(Array->getZExtSize()) + "]";
    T = Array->getElementType();
  }
  T = T.getCanonicalType().getUnqualifiedType();
  std::optional<hlsl::NumericType> Shape = hlsl::NumericType::get(T);
  std::string Text = Shape ? hlsl::spellType(AST, *Shape)
                           : T.getAsString(AST.getPrintingPolicy());
  std::string Declared = Name.str();
  return Text + (Declared.empty() ? "" : " ") + Declared + Extents;
}

std::string Unit::createName(StringRef Stem, SourceLocation Loc) {
  // The line keeps apart the names that one round adds to one scope.
  std::string Name = (Stem + Twine(Sources.getExpansionLineNumber(Loc))).str();
  std::string Result = Name;
  for (unsigned I = 2; AST.Idents.find(Result) != AST.Idents.end() ||
                       NewNames.try_emplace(Result, Loc).first->second != Loc;
       ++I)
    Result = Name + "_" + std::to_string(I);
  return Result;
}

std::string migrate::getSignature(const FunctionDecl *FD) {
  std::string Signature = FD->getNameAsString();
  for (const ParmVarDecl *Param : FD->parameters())
    Signature += "," + Param->getType().getCanonicalType().getAsString();
  return Signature;
}
