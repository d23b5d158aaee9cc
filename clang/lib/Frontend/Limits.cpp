//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Stops the parser before a source exhausts its time or its stack.
///
//===----------------------------------------------------------------------===//

#include "Limits.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Basic/OperatorPrecedence.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/TemplateInstCallback.h"
#include "llvm/Support/ProgramStack.h"

using namespace clang;

namespace {
/// Measures nesting from the tokens alone, so that it also sees the bodies of
/// methods, which the parser stores for later. Clang takes quadratic time over
/// the chains that are counted here.
class NestingWatcher {
public:
  explicit NestingWatcher(DiagnosticsEngine &Diags) : Diags(Diags) {}

  void operator()(const Token &Tok) {
    if (!IsCutOff) {
      count(Tok);
      IsCutOff = exceedsLimit(Tok.getLocation());
    }
    // The token is the one that the preprocessor is about to return.
    if (IsCutOff)
      turnIntoEndOfFile(const_cast<Token &>(Tok));
  }

private:
  static constexpr unsigned MaxBrackets = 1024;
  static constexpr unsigned MaxChain = 4096;
  /// Clang recurses once for each term of a sum, after the parser has left it.
  static constexpr unsigned MaxOperators = 250'000;
  /// Catches all else that nests, such as `!!!x` and `A<A<`.
  static constexpr uintptr_t MaxStackBytes = 64 << 20;

  /// What is open inside one pair of brackets.
  struct Level {
    unsigned EnclosingStatements = 0;
    unsigned Statements = 0;
    unsigned LogicalOperators = 0;
    unsigned Selectors = 0;
    /// Whether a comma may be an operator.
    bool HasCommaOperators = true;
    /// In the expression that is being read.
    unsigned Operators = 0;
    /// The depth of its deepest operand in brackets.
    unsigned DeepestOperand = 0;
    /// The depth of the deepest expression that has ended.
    unsigned Deepest = 0;

    unsigned getDepth() const { return Operators + DeepestOperand; }
  };

  static void turnIntoEndOfFile(Token &Tok) {
    SourceLocation Loc = Tok.getLocation();
    Tok.startToken();
    Tok.setKind(tok::eof);
    Tok.setLocation(Loc);
  }

  void count(const Token &Tok);
  void countOperator(const Token &Tok);
  bool exceedsLimit(SourceLocation Loc) const;

  DiagnosticsEngine &Diags;
  uintptr_t StackStart = llvm::getStackPointer();
  SmallVector<Level, 16> Levels = {Level()};
  bool FollowsStatement = false;
  tok::TokenKind Previous = tok::unknown;
  bool IsCutOff = false;
};

class InstantiationCounter : public TemplateInstantiationCallback {
  static constexpr unsigned MaxInstantiations = 100'000;

  void initialize(const Sema &) override {}
  void finalize(const Sema &) override {}
  void atTemplateEnd(const Sema &,
                     const Sema::CodeSynthesisContext &) override {}

  /// Clang instantiates nothing more after a fatal error.
  void atTemplateBegin(const Sema &S,
                       const Sema::CodeSynthesisContext &Context) override {
    if (Context.Kind == Sema::CodeSynthesisContext::TemplateInstantiation &&
        ++Count == MaxInstantiations + 1)
      hlsl::report(S.getDiagnostics(), Context.PointOfInstantiation,
                   hlsl::err_instantiation_limit)
          << MaxInstantiations;
  }

  unsigned Count = 0;
};
} // namespace

/// Errs only towards true, which matters to none but a very long list.
static bool mayHoldCommaOperators(const Token &Bracket, tok::TokenKind Before,
                                  bool OuterMay) {
  if (Bracket.isNot(tok::l_brace))
    return true;
  return Before != tok::equal && Before != tok::comma &&
         (Before != tok::l_brace || OuterMay);
}

void NestingWatcher::countOperator(const Token &Tok) {
  Level &Current = Levels.back();
  if (Tok.is(tok::semi) || (Tok.is(tok::comma) && !Current.HasCommaOperators)) {
    Current.Deepest = std::max(Current.Deepest, Current.getDepth());
    Current.Operators = Current.DeepestOperand = 0;
  } else if (getBinOpPrecedence(Tok.getKind(), /*GreaterThanIsOperator=*/true,
                                /*CPlusPlus11=*/true) != prec::Unknown ||
             Tok.isOneOf(tok::plusplus, tok::minusminus) ||
             (Tok.is(tok::l_paren) && Previous == tok::r_paren)) {
    ++Current.Operators;
  }
}

void NestingWatcher::count(const Token &Tok) {
  countOperator(Tok);
  tok::TokenKind Before = std::exchange(Previous, Tok.getKind());
  Level &Current = Levels.back();
  if (FollowsStatement && Tok.isNot(tok::kw_else))
    Current.Statements = Current.EnclosingStatements;
  FollowsStatement = Tok.isOneOf(tok::semi, tok::r_brace);

  switch (Tok.getKind()) {
  case tok::l_square:
    ++Current.Selectors;
    [[fallthrough]];
  case tok::l_paren:
  case tok::l_brace:
    Levels.push_back({Current.Statements, Current.Statements});
    Levels.back().HasCommaOperators =
        mayHoldCommaOperators(Tok, Before, Levels.end()[-2].HasCommaOperators);
    return;
  case tok::r_square:
  case tok::r_paren:
  case tok::r_brace:
    if (Levels.size() > 1) {
      Level Closed = Levels.pop_back_val();
      Level &Outer = Levels.back();
      Outer.DeepestOperand =
          std::max({Outer.DeepestOperand, Closed.Deepest, Closed.getDepth()});
      // Blocks and functions follow each other with no semicolon between.
      if (Tok.is(tok::r_brace) && Before == tok::semi)
        Outer.Operators = 0;
    }
    return;
  case tok::kw_if:
  case tok::kw_for:
  case tok::kw_while:
  case tok::kw_do:
  case tok::kw_switch:
    ++Current.Statements;
    return;
  case tok::period:
  case tok::arrow:
    ++Current.Selectors;
    return;
  case tok::identifier:
    return;
  case tok::ampamp:
  case tok::pipepipe:
    ++Current.LogicalOperators;
    break;
  case tok::semi:
  case tok::comma:
    Current.LogicalOperators = 0;
    break;
  default:
    break;
  }
  Current.Selectors = 0;
}

bool NestingWatcher::exceedsLimit(SourceLocation Loc) const {
  const Level &Current = Levels.back();
  if (Levels.size() - 1 > MaxBrackets)
    hlsl::report(Diags, Loc, hlsl::err_bracket_limit) << MaxBrackets;
  else if (Current.Statements > MaxChain)
    hlsl::report(Diags, Loc, hlsl::err_statement_limit) << MaxChain;
  else if (std::max(Current.LogicalOperators, Current.Selectors) > MaxChain)
    hlsl::report(Diags, Loc, hlsl::err_chain_limit)
        << (Current.Selectors > MaxChain) << MaxChain;
  else if (Current.getDepth() > MaxOperators)
    hlsl::report(Diags, Loc, hlsl::err_operator_limit) << MaxOperators;
  else if (llvm::getStackPointer() + MaxStackBytes < StackStart)
    hlsl::report(Diags, Loc, hlsl::err_stack_limit);
  else
    return false;
  return true;
}

void hlsl::limitParsing(Sema &S) {
  S.getPreprocessor().setTokenWatcher(NestingWatcher(S.getDiagnostics()));
  S.TemplateInstCallbacks.push_back(std::make_unique<InstantiationCounter>());
}
