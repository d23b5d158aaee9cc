//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds function definitions, and which of them the rest may need.
///
//===----------------------------------------------------------------------===//

#include "FunctionRanges.h"

using namespace clang;
using namespace clang::hlsl;

namespace {

/// Reads one declaration after another, and steps into those that are scopes.
class FunctionFinder {
public:
  FunctionFinder(ArrayRef<Token> Tokens, bool KeepsAttributed)
      : Tokens(Tokens), KeepsAttributed(KeepsAttributed) {}

  std::vector<FunctionRange> run() {
    while (current().isNot(tok::eof))
      readDeclaration();
    return std::move(Found);
  }

private:
  /// What the start of a declaration has shown, outside of any brackets.
  struct Head {
    unsigned Begin;
    /// Before the first parenthesis that follows a name.
    const IdentifierInfo *Name = nullptr;
    /// After the parenthesis that closes that.
    unsigned AfterParameters = 0;
    bool MayBeScope = false;
    bool HasParentheses = false;
    bool HasInitializer = false;
    bool IsOperator = false;
    bool MustStay = false;
  };

  const Token &current() const { return Tokens[Next]; }
  void readDeclaration();
  void readParentheses(Head &H);
  bool readBraces(const Head &H);
  bool endsAsFunction(const Head &H) const;
  void skipBrackets();
  void skipTemplateParameters();

  ArrayRef<Token> Tokens;
  bool KeepsAttributed;
  unsigned Next = 0;
  std::vector<FunctionRange> Found;
};

} // namespace

void FunctionFinder::skipBrackets() {
  int Depth = 0;
  do {
    Depth += current().isOneOf(tok::l_paren, tok::l_square, tok::l_brace);
    Depth -= current().isOneOf(tok::r_paren, tok::r_square, tok::r_brace);
    ++Next;
  } while (Depth > 0 && current().isNot(tok::eof));
}

/// A `<` that compares leaves this at a brace or a semicolon, with no name
/// seen.
void FunctionFinder::skipTemplateParameters() {
  int Depth = 0;
  ++Next;
  while (!current().isOneOf(tok::eof, tok::semi, tok::l_brace, tok::r_brace)) {
    Depth += current().is(tok::less) - current().is(tok::greater) -
             2 * current().is(tok::greatergreater);
    skipBrackets();
    if (Depth <= 0)
      return;
  }
}

void FunctionFinder::readParentheses(Head &H) {
  bool IsFirst =
      !H.Name && Next > H.Begin + 1 && Tokens[Next - 1].is(tok::identifier);
  if (IsFirst)
    H.Name = Tokens[Next - 1].getIdentifierInfo();
  skipBrackets();
  if (IsFirst)
    H.AfterParameters = Next;
  H.HasParentheses = true;
}

/// Whether at most `const` and a semantic stand between the parameters and
/// here.
bool FunctionFinder::endsAsFunction(const Head &H) const {
  unsigned I = H.AfterParameters;
  I += Tokens[I].is(tok::kw_const);
  if (Tokens[I].is(tok::colon) && Tokens[I + 1].is(tok::identifier))
    I += 2;
  // So does `explicit S(int) : member{`, but the class itself names that.
  return I == Next && H.Name && !H.MustStay && !H.IsOperator &&
         !H.HasInitializer;
}

/// Returns whether they end the declaration.
bool FunctionFinder::readBraces(const Head &H) {
  if (H.MayBeScope && !H.HasParentheses && !H.HasInitializer) {
    ++Next;
    return true;
  }
  bool IsFunction = endsAsFunction(H);
  bool IsBody = Next && Tokens[Next - 1].isOneOf(tok::r_paren, tok::kw_const) &&
                !H.HasInitializer;
  skipBrackets();
  if (IsFunction)
    Found.push_back({{H.Begin, Next}, H.Name});
  return IsFunction || IsBody;
}

void FunctionFinder::readDeclaration() {
  Head H = {Next};
  for (;;) {
    switch (current().getKind()) {
    case tok::eof:
      return;
    case tok::semi:
    case tok::r_brace:
      ++Next;
      return;
    case tok::l_brace:
      if (readBraces(H))
        return;
      H.MustStay = true;
      continue;
    case tok::l_paren:
      readParentheses(H);
      continue;
    case tok::l_square:
      // An attribute may make it an entry point of a library.
      H.MustStay |= KeepsAttributed;
      skipBrackets();
      continue;
    case tok::kw_template:
      skipTemplateParameters();
      continue;
    case tok::colon:
      if (Next == H.Begin + 1 &&
          Tokens[H.Begin].isOneOf(tok::kw_public, tok::kw_protected,
                                  tok::kw_private)) {
        ++Next;
        return;
      }
      break;
    case tok::kw_namespace:
    case tok::kw_struct:
    case tok::kw_class:
      H.MayBeScope = true;
      H.MustStay = true;
      break;
    case tok::equal:
      H.HasInitializer |= !H.IsOperator;
      break;
    case tok::kw_operator:
      H.IsOperator = true;
      break;
    case tok::kw_export:
    case tok::kw_extern:
    case tok::kw_friend:
    case tok::kw_virtual:
    case tok::kw_enum:
    case tok::kw_union:
    case tok::kw_cbuffer:
    case tok::kw_tbuffer:
      H.MustStay = true;
      break;
    default:
      H.MustStay |= !current().isAnnotation() &&
                    current().getIdentifierInfo() &&
                    current().getIdentifierInfo()->isStr("export");
      break;
    }
    ++Next;
  }
}

std::vector<FunctionRange> hlsl::findFunctions(ArrayRef<Token> Tokens,
                                               bool IsLibrary) {
  assert(Tokens.back().is(tok::eof) && "nothing else stops the search");
  return FunctionFinder(Tokens, IsLibrary).run();
}

void hlsl::markNamedFunctions(MutableArrayRef<FunctionRange> Functions,
                              ArrayRef<Token> Tokens, StringRef Entry,
                              Preprocessor &PP) {
  llvm::DenseMap<const IdentifierInfo *, SmallVector<FunctionRange *, 1>>
      Unneeded;
  SmallVector<TokenRange, 0> Pending;
  unsigned Previous = 0;
  for (FunctionRange &F : Functions) {
    Pending.push_back(
        {std::exchange(Previous, F.End), F.IsNeeded ? F.End : F.Begin});
    if (!F.IsNeeded)
      Unneeded[F.Name].push_back(&F);
  }
  Pending.push_back({Previous, unsigned(Tokens.size())});

  auto Need = [&](const IdentifierInfo *Name) {
    auto Named = Unneeded.find(Name);
    if (Named == Unneeded.end())
      return;
    for (FunctionRange *F : Named->second) {
      F->IsNeeded = true;
      Pending.push_back(*F);
    }
    Unneeded.erase(Named);
  };
  auto NeedText = [&](StringRef Name) {
    Need(PP.getIdentifierInfo(Name.substr(Name.rfind(':') + 1)));
  };
  // A range-based `for` and a structured binding call the last three.
  for (StringRef Name :
       {Entry, StringRef("begin"), StringRef("end"), StringRef("get")})
    NeedText(Name);

  while (!Pending.empty()) {
    TokenRange Range = Pending.pop_back_val();
    for (const Token &Tok :
         Tokens.slice(Range.Begin, Range.End - Range.Begin)) {
      if (Tok.is(tok::identifier))
        Need(Tok.getIdentifierInfo());
      // As in [patchconstantfunc("name")].
      else if (Tok.is(tok::string_literal))
        NeedText(StringRef(PP.getSpelling(Tok)).trim('"'));
    }
  }
}
