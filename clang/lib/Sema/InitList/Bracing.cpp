//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Warns of a list that depends on flattening, with the small edits that turn
/// it into its semantic form.
///
//===----------------------------------------------------------------------===//

#include "Lists.h"
#include "clang/AST/ASTContext.h"
#include "clang/Basic/HLSLDiagnostics/InitList.h"
#include "clang/Lex/Lexer.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
/// An argument as written, and what the braced list has in its place.
struct Argument {
  const Expr *Value;
  /// The braces right before it and right after it, in source order.
  SmallVector<SourceLocation, 2> Opening = {}, Closing = {};

  std::string Before = {}, After = {};
  /// Its parts, and the punctuation between each and the one before.
  SmallVector<std::pair<std::string, const Expr *>, 1> Parts = {};
};

/// Prints a part of an argument, with given text for the argument itself.
class PartPrinter : public InitListPrinter {
public:
  PartPrinter(const ASTContext &AST, const Expr *Whole, StringRef Text)
      : InitListPrinter(AST, AST.getPrintingPolicy()), Whole(Whole),
        Text(Text) {}

  bool handledStmt(Stmt *S, raw_ostream &OS) override {
    if (S != Whole)
      return InitListPrinter::handledStmt(S, OS);
    OS << Text;
    return true;
  }

private:
  const Expr *Whole;
  StringRef Text;
};

/// Its functions return false if the list cannot be rewritten.
class Rebracer {
public:
  Rebracer(const ASTContext &AST, ArgumentHoister Hoist)
      : AST(AST), Flat(AST), Hoist(Hoist) {}

  bool run(const InitListExpr *Semantic);

  SmallVector<FixItHint> Edits;

private:
  bool readWritten(const InitListExpr *List);
  bool placeElements(const InitListExpr *List);
  bool placeElement(const Expr *Element);
  bool edit(const Argument &Arg);
  std::optional<std::string> spell(const Argument &Arg, StringRef Text);
  bool removeBrace(SourceLocation Brace, SourceLocation Previous = {});

  const ASTContext &AST;
  Flattener Flat;
  ArgumentHoister Hoist;
  std::vector<Argument> Args;
  /// How many arguments have been reached, and the leaves left in the last.
  size_t Reached = 0;
  uint64_t LeavesLeft = 0;
  /// The punctuation since the last element.
  std::string Gap;
};
} // namespace

bool Rebracer::readWritten(const InitListExpr *List) {
  for (const Expr *E : List->inits()) {
    const auto *Inner = dyn_cast<InitListExpr>(E);
    if (!Inner) {
      Args.push_back({E});
      continue;
    }
    size_t First = Args.size();
    if (!readWritten(Inner) || Args.size() == First)
      return false;
    Args[First].Opening.insert(Args[First].Opening.begin(),
                               Inner->getLBraceLoc());
    Args.back().Closing.push_back(Inner->getRBraceLoc());
  }
  return true;
}

bool Rebracer::placeElement(const Expr *Element) {
  if (isa<ImplicitValueInitExpr>(Element)) {
    Gap += "{}";
    return true;
  }
  if (const auto *List = dyn_cast<InitListExpr>(Element->IgnoreImpCasts())) {
    Gap += '{';
    bool Placed = placeElements(List);
    Gap += '}';
    return Placed;
  }

  if (LeavesLeft == 0) {
    if (Reached == Args.size())
      return false;
    // The comma in the source stands for the last one in the gap.
    StringRef Before = Gap;
    if (Reached)
      std::tie(Args[Reached - 1].After, Before) = Before.rsplit(", ");
    Args[Reached].Before = Before;
    Gap.clear();
    LeavesLeft = Flat.countLeaves(Args[Reached++].Value->getType());
  }
  uint64_t Leaves = Flat.countLeaves(Element->getType());
  if (Leaves > LeavesLeft)
    return false;
  LeavesLeft -= Leaves;
  Args[Reached - 1].Parts.push_back({std::exchange(Gap, {}), Element});
  return true;
}

bool Rebracer::placeElements(const InitListExpr *List) {
  const auto *Matrix = List->getType()->getAs<ConstantMatrixType>();
  for (auto [I, Element] : llvm::enumerate(List->inits())) {
    if (I)
      Gap += ", ";
    if (Matrix && I % Matrix->getNumColumns() == 0)
      Gap += '{';
    if (!placeElement(Element))
      return false;
    if (Matrix && (I + 1) % Matrix->getNumColumns() == 0)
      Gap += '}';
  }
  return true;
}

/// The parts of \p Arg, whose source is \p Text.
std::optional<std::string> Rebracer::spell(const Argument &Arg,
                                           StringRef Text) {
  bool IsRepeated = Arg.Parts.size() > 1;
  std::string Name = Hoist ? Hoist(Arg.Value, IsRepeated) : "";
  if (Name.empty() && IsRepeated && Arg.Value->HasSideEffects(AST))
    return std::nullopt;
  if (Name.empty() && isLeaf(Arg.Value->getType()))
    return Text.str();

  std::string Result;
  llvm::raw_string_ostream OS(Result);
  PartPrinter Printer(AST, Arg.Value, Name.empty() ? Text : Name);
  for (const auto &[Punctuation, Part] : Arg.Parts) {
    OS << Punctuation;
    Part->printPretty(OS, &Printer, AST.getPrintingPolicy());
  }
  return Result;
}

/// Also removes a comma between the token at \p Previous and a closing brace.
bool Rebracer::removeBrace(SourceLocation Brace, SourceLocation Previous) {
  if (!Brace.isFileID())
    return false;
  if (Previous.isValid()) {
    std::optional<Token> Next = Lexer::findNextToken(
        Previous, AST.getSourceManager(), AST.getLangOpts());
    if (!Next)
      return false;
    if (Next->is(tok::comma))
      Edits.push_back(FixItHint::CreateRemoval(Next->getLocation()));
  }
  Edits.push_back(FixItHint::CreateRemoval(Brace));
  return true;
}

/// Drops from \p Wanted the braces that the source has already, and returns how
/// many those are.
static size_t reuseBraces(StringRef &Wanted, size_t Written) {
  size_t Reused = Wanted.contains(',') ? 0 : std::min(Wanted.size(), Written);
  Wanted = Wanted.drop_front(Reused);
  return Reused;
}

bool Rebracer::edit(const Argument &Arg) {
  const SourceManager &SM = AST.getSourceManager();
  StringRef Before = Arg.Before, After = Arg.After;
  for (SourceLocation Brace :
       ArrayRef(Arg.Opening).drop_back(reuseBraces(Before, Arg.Opening.size())))
    if (!removeBrace(Brace))
      return false;
  size_t FirstRemoved = reuseBraces(After, Arg.Closing.size());

  CharSourceRange Range = Lexer::makeFileCharRange(
      CharSourceRange::getTokenRange(Arg.Value->getSourceRange()), SM,
      AST.getLangOpts());
  StringRef Text = Lexer::getSourceText(Range, SM, AST.getLangOpts());
  std::optional<std::string> Parts = spell(Arg, Text);
  if (!Parts)
    return false;
  std::string NewText = (Before + *Parts + After).str();
  if (NewText != Text) {
    if (Range.isInvalid())
      return false;
    Edits.push_back(FixItHint::CreateReplacement(Range, NewText));
  }

  for (size_t I = FirstRemoved; I != Arg.Closing.size(); ++I)
    if (!removeBrace(Arg.Closing[I],
                     I ? Arg.Closing[I - 1] : Arg.Value->getEndLoc()))
      return false;
  return true;
}

bool Rebracer::run(const InitListExpr *Semantic) {
  if (!Semantic->getLBraceLoc().isFileID() ||
      !readWritten(Semantic->getSyntacticForm()) || Args.empty() ||
      !placeElements(Semantic) || Reached != Args.size())
    return false;
  Args.back().After = Gap;
  return llvm::all_of(Args, [this](const Argument &Arg) { return edit(Arg); });
}

std::optional<SmallVector<FixItHint>>
hlsl::getBracingFixIts(const ASTContext &AST, const InitListExpr *Semantic,
                       ArgumentHoister Hoist) {
  Rebracer Rewrite(AST, Hoist);
  if (!Rewrite.run(Semantic))
    return std::nullopt;
  return std::move(Rewrite.Edits);
}

void hlsl::warnAboutFlattening(Sema &S, QualType T, const InitListExpr *List) {
  SourceLocation Loc = List->getLBraceLoc();
  if (isIgnored(S.getDiagnostics(), Loc, warn_flattened_init))
    return;
  const InitListExpr *Semantic =
      List->getSyntacticForm() ? List : List->getSemanticForm();
  if (!Semantic || !isFlattened(S, T, Semantic->getSyntacticForm()) ||
      !dependsOnFlattening(S, Semantic))
    return;
  // An edit that suits one instance of a template may not suit the next.
  SmallVector<FixItHint> Edits;
  if (!S.inTemplateInstantiation())
    Edits = getBracingFixIts(S.Context, Semantic).value_or(Edits);
  report(S, Loc, warn_flattened_init) << Semantic->getType() << Edits;
}
