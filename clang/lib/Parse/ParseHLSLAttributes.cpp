//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Parses HLSL's attributes in brackets and its annotations after a colon.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/DiagnosticParse.h"
#include "clang/Basic/HLSLDiagnostics/Attributes.h"
#include "clang/Basic/HLSLDiagnostics/Declarations.h"
#include "clang/Basic/HLSLDiagnostics/RayTracing.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Parse/HLSLSyntax.h"
#include "clang/Parse/Parser.h"
#include "clang/Parse/RAIIObjectsForParser.h"
#include "clang/Sema/EnterExpressionEvaluationContext.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLCompletion.h"
#include "clang/Sema/HLSLDeclarations.h"
#include "clang/Sema/HLSLRayTracing.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using namespace clang::hlsl;

/// Whatever its syntax, an attribute reaches Sema as a keyword, which Clang
/// passes on from any position.
static void addAttr(Parser &P, ParsedAttributes &Attrs, AttrId Id,
                    SourceLocation Begin, ArrayRef<Expr *> Args = {}) {
  ArgsVector Arguments(Args.begin(), Args.end());
  Attrs.addNew(P.PP.getIdentifierInfo(getAttrInfo(Id).Spelling),
               SourceRange(Begin, P.PrevTokLocation), AttributeScopeInfo(),
               Arguments.data(), Arguments.size(),
               ParsedAttr::Form::Keyword(false, false));
}

/// Null unless \p T is the completion point, where parsing then ends.
static Completer *stopAtCompletion(Parser &P, const Token &T) {
  if (T.isNot(tok::code_completion))
    return nullptr;
  P.cutOffParsing();
  return &Completer::get(P.Actions);
}

/// Empty unless \p T is an identifier or a keyword.
static StringRef getWord(const Token &T) {
  if (T.isAnnotation() || T.is(tok::eof) || !T.getIdentifierInfo())
    return "";
  return T.getIdentifierInfo()->getName();
}

static const AttrInfo *findBracketAttr(StringRef Name) {
  for (const AttrInfo &Info : getAttrInfos())
    if ((Info.Form == AttrForm::Bracket || Info.Form == AttrForm::Vulkan ||
         Info.Subjects == OnTyped) &&
        Info.Spelling.equals_insensitive(Name))
      return &Info;
  return nullptr;
}

static void skipArguments(Parser &P) {
  if (P.Tok.is(tok::l_paren)) {
    P.ConsumeParen();
    P.SkipUntil(tok::r_paren, Parser::StopAtSemi);
  }
}

static bool parseArguments(Parser &P, SmallVectorImpl<Expr *> &Args) {
  BalancedDelimiterTracker Parens(P, tok::l_paren);
  if (Parens.consumeOpen())
    return true;
  if (P.Tok.is(tok::r_paren))
    return !Parens.consumeClose();
  EnterExpressionEvaluationContext Constant(
      P.Actions, Sema::ExpressionEvaluationContext::ConstantEvaluated);
  do {
    ExprResult Arg = P.ParseAssignmentExpression();
    if (Arg.isInvalid()) {
      Parens.skipToEnd();
      return false;
    }
    Args.push_back(Arg.get());
  } while (P.TryConsumeToken(tok::comma));
  return !Parens.consumeClose();
}

static void diagnoseUnknownAttr(Parser &P, SourceLocation Loc, StringRef Name) {
  // To ignore these would change what the shader does.
  bool IsVulkan =
      Name.starts_with("vk::") && P.getTargetInfo().getTriple().isSPIRV();
  report(P.Actions, Loc,
         IsVulkan ? err_vulkan_attr_not_supported : warn_attr_unknown)
      << Name;
}

static bool contradict(AttrId A, AttrId B) {
  auto Precludes = [](AttrId First, AttrId Second) {
    return First == AttrId::Unroll &&
           (Second == AttrId::Loop || Second == AttrId::FastOpt);
  };
  return Precludes(A, B) || Precludes(B, A);
}

static void checkAgainstEarlier(Parser &P, const ParsedAttributes &Attrs,
                                const AttrInfo &Info, SourceLocation Loc) {
  for (const ParsedAttr &Earlier : Attrs)
    if (const AttrInfo *Other = findAttrInfo(Earlier.getAttrName()->getName());
        Other && contradict(Info.Id, Other->Id))
      report(P.Actions, Loc, warn_hints_conflict)
          << Info.Spelling << Other->Spelling;
}

static Expr *makeInt(Parser &P, unsigned Value) {
  ASTContext &AST = P.Actions.Context;
  return IntegerLiteral::Create(AST, llvm::APInt(32, Value), AST.UnsignedIntTy,
                                P.PrevTokLocation);
}

static Expr *makeString(Parser &P, StringRef Text) {
  ASTContext &AST = P.Actions.Context;
  return StringLiteral::Create(
      AST, Text, StringLiteralKind::Ordinary, /*Pascal=*/false,
      AST.getStringLiteralArrayType(AST.CharTy, Text.size()),
      P.PrevTokLocation);
}

/// Reads \p Args[Index], which is 0 if it is left out.
static std::optional<unsigned> getIndex(Parser &P, ArrayRef<Expr *> Args,
                                        unsigned Index, unsigned Max) {
  if (Index >= Args.size())
    return 0;
  std::optional<llvm::APSInt> Value;
  if (!Args[Index]->isValueDependent())
    Value = Args[Index]->getIntegerConstantExpr(P.Actions.Context);
  if (!Value || Value->isNegative() || Value->ugt(Max))
    return std::nullopt;
  return Value->getZExtValue();
}

static void addPackOffset(Parser &P, ParsedAttributes &Attrs,
                          SourceLocation Loc, ArrayRef<Expr *> Args) {
  unsigned Offset = 0;
  for (auto [I, Max] : {std::pair(0U, UINT_MAX / 16), {1U, 3U}}) {
    std::optional<unsigned> Value = getIndex(P, Args, I, Max);
    if (!Value) {
      report(P.Actions, Args[I]->getExprLoc(), err_packoffset_range)
          << I << Max;
      return;
    }
    Offset += *Value * (I ? 4 : 16);
  }
  addAttr(P, Attrs, AttrId::PackOffset, Loc, makeInt(P, Offset));
}

static void addSemantic(Parser &P, ParsedAttributes &Attrs, SourceLocation Loc,
                        StringRef Attribute, ArrayRef<Expr *> Args) {
  const auto *Text = dyn_cast<StringLiteral>(Args[0]->IgnoreParenImpCasts());
  std::string Name = Text && Text->isOrdinary() ? Text->getString().str() : "";
  bool IsSystem = StringRef(Name).starts_with_insensitive("SV_");
  std::optional<unsigned> Index = getIndex(P, Args, 1, UINT_MAX);
  if (Attribute == "hlsl::system_value")
    Name.insert(0, IsSystem ? "" : "SV_");
  else if (IsSystem || !isValidAsciiIdentifier(Name))
    return void(report(P.Actions, Args[0]->getExprLoc(), err_user_value_name));

  if (!Index)
    report(P.Actions, Args[1]->getExprLoc(), err_attr_argument)
        << Attribute << /*constant*/ 0;
  else if (Args.size() == 2 && llvm::isDigit(Name.back()))
    report(P.Actions, Args[1]->getExprLoc(), err_semantic_index_twice) << Name;
  else
    addAttr(
        P, Attrs, AttrId::Semantic, Loc,
        makeString(P, Args.size() == 2 ? Name + llvm::utostr(*Index) : Name));
}

/// Turns the word that names a system value into a string, since no lookup
/// would find it.
static bool parseSystemValue(Parser &P, SmallVectorImpl<Expr *> &Args) {
  BalancedDelimiterTracker Parens(P, tok::l_paren);
  if (Parens.expectAndConsume())
    return false;
  StringRef Name = getWord(P.Tok);
  if (Name.empty()) {
    report(P.Actions, P.Tok.getLocation(), err_system_value_name);
    Parens.skipToEnd();
    return false;
  }
  P.ConsumeToken();
  Args.push_back(makeString(P, Name));
  while (P.TryConsumeToken(tok::comma))
    if (!Args.emplace_back(P.ParseConstantExpression().get())) {
      Parens.skipToEnd();
      return false;
    }
  return !Parens.consumeClose();
}

/// Parses the stages of a payload access qualifier, up to and with the `)`.
static void parsePayloadStages(Parser &P, ParsedAttributes &Attrs,
                               BalancedDelimiterTracker &Parens, StringRef Kind,
                               SourceLocation Loc) {
  unsigned Stages = 0;
  while (P.Tok.isNot(tok::r_paren)) {
    const auto *Stage = llvm::find(PayloadStages, getWord(P.Tok));
    if (Stage == std::end(PayloadStages)) {
      report(P.Actions, P.Tok.getLocation(), err_payload_access_stage);
      return Parens.skipToEnd();
    }
    Stages |= 1 << (Stage - PayloadStages);
    P.ConsumeToken();
    if (!P.TryConsumeToken(tok::comma))
      break;
  }
  if (!Parens.consumeClose())
    addAttr(P, Attrs, Kind == "read" ? AttrId::Read : AttrId::Write, Loc,
            makeInt(P, Stages));
}

/// Parses the `(read, caller)` of `hlsl::payload_access`.
static void parsePayloadAccess(Parser &P, ParsedAttributes &Attrs,
                               SourceLocation Loc) {
  BalancedDelimiterTracker Parens(P, tok::l_paren);
  if (Parens.expectAndConsume())
    return;
  StringRef Kind = getWord(P.Tok);
  if (Kind != "read" && Kind != "write") {
    report(P.Actions, P.Tok.getLocation(), err_payload_access_kind);
    return Parens.skipToEnd();
  }
  P.ConsumeToken();
  if (P.Tok.isNot(tok::r_paren) && P.ExpectAndConsume(tok::comma))
    return Parens.skipToEnd();
  parsePayloadStages(P, Attrs, Parens, Kind, Loc);
}

/// Parses the arguments of an attribute that stands for an annotation
/// (hlsl-specs 0002). Returns false if \p Name is none of those.
static bool tryParseAsAnnotation(Parser &P, ParsedAttributes &Attrs,
                                 StringRef Name, SourceLocation Loc) {
  if (Name == "hlsl::payload_access") {
    parsePayloadAccess(P, Attrs, Loc);
    return true;
  }
  if (!llvm::is_contained({"hlsl::binding", "hlsl::packoffset",
                           "hlsl::system_value", "hlsl::user_value"},
                          Name))
    return false;
  SmallVector<Expr *, 3> Args;
  if (!(Name == "hlsl::system_value" ? parseSystemValue : parseArguments)(P,
                                                                          Args))
    return true;
  if (Args.empty() || Args.size() > 2) {
    report(P.Actions, Loc, err_attr_argument_count)
        << Name << /*range*/ 1 << 1 << 2;
  } else if (Name == "hlsl::binding") {
    Args.insert(Args.begin(), makeString(P, "*"));
    addAttr(P, Attrs, AttrId::Register, Loc, Args);
  } else if (Name == "hlsl::packoffset") {
    addPackOffset(P, Attrs, Loc, Args);
  } else {
    addSemantic(P, Attrs, Loc, Name, Args);
  }
  return true;
}

/// \p Namespace is that of a `using` at the start of the list, if any.
static void parseAttribute(Parser &P, ParsedAttributes &Attrs,
                           StringRef Namespace, bool InDoubleBrackets) {
  if (Namespace.empty() && getWord(P.Tok) == "hlsl" &&
      P.NextToken().is(tok::coloncolon) &&
      !getWord(P.GetLookAheadToken(2)).empty()) {
    Namespace = "hlsl";
    P.ConsumeToken();
    P.ConsumeToken();
  }
  if (Completer *C = stopAtCompletion(P, P.Tok))
    return C->completeAttribute(Namespace, InDoubleBrackets);
  if (P.NextToken().is(tok::coloncolon)) {
    StringRef Scope = getWord(P.Tok);
    if (Completer *C = stopAtCompletion(P, P.GetLookAheadToken(2)))
      return C->completeAttribute(Scope, InDoubleBrackets);
  }
  SmallString<32> Name = getWord(P.Tok);
  SourceLocation Loc = P.Tok.getLocation();
  if (Name.equals_insensitive("RootSignature")) {
    // The last of several counts.
    for (ParsedAttr &Earlier : Attrs)
      if (Earlier.getKind() == ParsedAttr::AT_RootSignature)
        Earlier.setInvalid();
    // Clang's parser wants its own spelling.
    P.Tok.setIdentifierInfo(P.PP.getIdentifierInfo("RootSignature"));
    P.ParseHLSLRootSignatureAttributeArgs(Attrs);
    return;
  }
  P.ConsumeToken();
  // DXC takes this attribute of C++ in single brackets too.
  if (Name == "maybe_unused") {
    Attrs.addNew(P.PP.getIdentifierInfo("unused"), Loc, AttributeScopeInfo(),
                 nullptr, 0, ParsedAttr::Form::GNU());
    return;
  }
  if (P.TryConsumeToken(tok::coloncolon) && !getWord(P.Tok).empty()) {
    Name.append({"::", getWord(P.Tok)});
    P.ConsumeToken();
  }

  const AttrInfo *Info = findBracketAttr(Name);
  if (!Namespace.empty()) {
    // Unlike the older forms, these have one letter case.
    if (Info && Info->Spelling != Name)
      Info = nullptr;
    Name = (Namespace + "::" + Name).str();
    if (tryParseAsAnnotation(P, Attrs, Name, Loc))
      return;
  }
  if (!Info)
    diagnoseUnknownAttr(P, Loc, Name);
  if (!Info || diagnoseUnsupported(P.Actions, Loc, Info->Subjects)) {
    skipArguments(P);
    return;
  }
  if (P.Tok.is(tok::l_paren) && Info->Arguments == "s")
    if (Completer *C = stopAtCompletion(P, P.NextToken()))
      return C->completeChoice(*Info);
  checkAgainstEarlier(P, Attrs, *Info, Loc);
  SmallVector<Expr *, 3> Args;
  if (parseArguments(P, Args))
    addAttr(P, Attrs, Info->Id, Loc, Args);
}

/// Parses a list of attributes in \p Depth pairs of brackets.
static void parseBrackets(Parser &P, ParsedAttributes &Attrs, unsigned Depth,
                          bool IsInner = false) {
  if (Attrs.Range.getBegin().isInvalid())
    Attrs.Range.setBegin(P.Tok.getLocation());
  BalancedDelimiterTracker Brackets(P, tok::l_square);
  Brackets.consumeOpen();
  StringRef Namespace;
  if (P.Tok.is(tok::kw_using) && getWord(P.NextToken()) == "hlsl") {
    P.ConsumeToken();
    Namespace = getWord(P.Tok);
    P.ConsumeToken();
    P.ExpectAndConsume(tok::colon);
  }
  if (Depth == 2)
    parseBrackets(P, Attrs, 1, /*IsInner=*/true);
  else
    do
      if (!getWord(P.Tok).empty() || P.Tok.is(tok::code_completion))
        parseAttribute(P, Attrs, Namespace, IsInner);
    while (P.TryConsumeToken(tok::comma));
  Brackets.consumeClose();
  Attrs.Range.setEnd(P.PrevTokLocation);
}

/// Whether the list after `[[` has an attribute of the namespace `hlsl`.
static bool namesOwnNamespace(Parser &P) {
  unsigned Depth = 0;
  for (unsigned I = 2;; ++I) {
    Token Next = P.GetLookAheadToken(I);
    if (Next.isOneOf(tok::eof, tok::semi) || (!Depth && Next.is(tok::r_square)))
      return false;
    Depth += Next.is(tok::l_paren) - Next.is(tok::r_paren);
    if (!Depth && getWord(Next) == "hlsl")
      return true;
  }
}

bool hlsl::tryParseDoubleBrackets(Parser &P, ParsedAttributes &Attrs,
                                  SourceLocation *End) {
  if (P.Tok.isNot(tok::l_square))
    return false;
  StringRef First = getWord(P.GetLookAheadToken(2));
  if (First != "vk" && !findBracketAttr(First) && !namesOwnNamespace(P))
    return false;
  parseBrackets(P, Attrs, 2);
  if (End)
    *End = P.PrevTokLocation;
  return true;
}

void hlsl::doublePayloadBrackets(Parser &P) {
  if (!P.Tok.isOneOf(tok::kw_struct, tok::kw_class) ||
      P.NextToken().isNot(tok::l_square) ||
      !getWord(P.GetLookAheadToken(2)).equals_insensitive("raypayload") ||
      P.GetLookAheadToken(3).isNot(tok::r_square))
    return;
  Token Open, Name, Close;
  for (Token *T : {&Open, &Name, &Close})
    P.PP.Lex(*T);
  for (const Token &T : {Close, Close, Name, Open, Open})
    P.PP.EnterToken(T, /*IsReinject=*/true);
}

/// Whether the `[` at the start of a statement opens a lambda's captures.
static bool startsLambda(Parser &P) {
  Token First = P.NextToken();
  if (First.isNot(tok::identifier))
    return First.isOneOf(tok::r_square, tok::amp, tok::equal, tok::kw_this,
                         tok::star);
  if (P.GetLookAheadToken(2).is(tok::equal))
    return true;
  // A variable may have the name of an attribute, but no `(` or `{` follows
  // one.
  bool IsAlone = P.GetLookAheadToken(2).is(tok::r_square);
  if (P.GetLookAheadToken(2).isNot(tok::comma) &&
      !(IsAlone && P.GetLookAheadToken(3).isOneOf(tok::l_paren, tok::l_brace)))
    return false;
  return isa_and_present<VarDecl>(P.Actions.LookupSingleName(
      P.getCurScope(), First.getIdentifierInfo(), First.getLocation(),
      Sema::LookupOrdinaryName));
}

void hlsl::parseAttributes(Parser &P, ParsedAttributes &Attrs) {
  while (P.Tok.is(tok::l_square) && !startsLambda(P))
    if (P.NextToken().is(tok::l_square))
      P.ParseCXX11AttributeSpecifier(Attrs);
    else
      parseBrackets(P, Attrs, 1);
}

void hlsl::tryParseDiscard(Parser &P, ParsedAttributes &Attrs) {
  if (getWord(P.Tok) != "discard" || P.NextToken().isNot(tok::semi))
    return;
  Attrs.Range = P.ConsumeToken();
  addAttr(P, Attrs, AttrId::Discard, P.PrevTokLocation);
}

/// Parses a word that is \p Prefix and then a number.
static std::optional<unsigned> parseNumberedWord(Parser &P, StringRef Prefix) {
  StringRef Word = getWord(P.Tok);
  unsigned Number = 0;
  if (!Word.consume_front_insensitive(Prefix) ||
      (Word.empty() ? Prefix.size() > 1 : Word.getAsInteger(10, Number)))
    return std::nullopt;
  P.ConsumeToken();
  return Number;
}

namespace {
enum Expectation : uint8_t { ExpectedRegister, ExpectedSpace, ExpectedOffset };
} // namespace

static bool expected(Parser &P, Expectation What) {
  report(P.Actions, P.Tok.getLocation(), err_register_syntax) << What;
  return false;
}

/// Parses the `[2]` in `register(t1[2])`, which adds to \p Number.
static bool parseRegisterOffset(Parser &P, unsigned &Number) {
  BalancedDelimiterTracker Brackets(P, tok::l_square);
  if (Brackets.consumeOpen())
    return true;
  ExprResult Offset = P.ParseConstantExpression();
  if (!Offset.isUsable() || Offset.get()->isValueDependent())
    return false;
  std::optional<llvm::APSInt> Value =
      Offset.get()->getIntegerConstantExpr(P.Actions.Context);
  if (!Value || Value->isNegative() || Value->ugt(UINT_MAX - Number))
    return expected(P, ExpectedRegister);
  Number += Value->getZExtValue();
  return !Brackets.consumeClose();
}

/// Parses `[profile,] t0[[offset]] [, space0]` or `space0`.
static bool parseRegister(Parser &P, SmallVectorImpl<Expr *> &Args) {
  // DXC gives the profile no meaning.
  if (llvm::is_contained({"vs", "ps", "gs", "hs", "ds", "cs", "lib"},
                         getWord(P.Tok).split('_').first) &&
      P.NextToken().is(tok::comma)) {
    P.ConsumeToken();
    P.ConsumeToken();
  }

  if (getWord(P.Tok).starts_with_insensitive("space")) {
    Args.append({makeString(P, ""), makeInt(P, 0)});
  } else {
    std::string Class = getWord(P.Tok).take_front().lower();
    std::optional<unsigned> Number;
    if (Class.find_first_of("tubsci") == 0)
      Number = parseNumberedWord(P, Class);
    if (!Number)
      return expected(P, ExpectedRegister);
    if (!parseRegisterOffset(P, *Number))
      return false;
    Args.append({makeString(P, Class), makeInt(P, *Number)});
    if (!P.TryConsumeToken(tok::comma))
      return true;
  }

  std::optional<unsigned> Space = parseNumberedWord(P, "space");
  if (!Space)
    return expected(P, ExpectedSpace);
  Args.push_back(makeInt(P, *Space));
  return true;
}

/// Parses `c0[.x]`.
static bool parsePackOffset(Parser &P, SmallVectorImpl<Expr *> &Args) {
  std::optional<unsigned> Row = parseNumberedWord(P, "c");
  if (!Row || *Row > UINT_MAX / 16)
    return expected(P, ExpectedOffset);
  size_t Component = 0;
  if (P.TryConsumeToken(tok::period)) {
    Component = StringRef("xyzwrgba").find(getWord(P.Tok));
    if (getWord(P.Tok).size() != 1 || Component == StringRef::npos)
      return expected(P, ExpectedOffset);
    P.ConsumeToken();
  }
  Args.push_back(makeInt(P, *Row * 16 + Component % 4 * 4));
  return true;
}

static void parsePlacement(Parser &P, ParsedAttributes &Attrs, AttrId Id) {
  SourceLocation Loc = P.ConsumeToken();
  BalancedDelimiterTracker Parens(P, tok::l_paren);
  if (Parens.expectAndConsume())
    return;
  SmallVector<Expr *, 3> Args;
  if (!(Id == AttrId::Register ? parseRegister : parsePackOffset)(P, Args))
    Parens.skipToEnd();
  else if (!Parens.consumeClose())
    addAttr(P, Attrs, Id, Loc, Args);
}

/// Whether the colon of a member starts an annotation, not a bit-field's width
/// or a constructor's initializers.
static bool isMemberAnnotation(Parser &P) {
  Token Name = P.NextToken();
  if (Name.is(tok::code_completion) ||
      llvm::is_contained({"register", "packoffset", "read", "write"},
                         getWord(Name)))
    return true;
  if (Name.isNot(tok::identifier) ||
      !P.GetLookAheadToken(2).isOneOf(tok::semi, tok::comma, tok::colon,
                                      tok::l_brace, tok::equal))
    return false;
  NamedDecl *Found =
      P.Actions.LookupSingleName(P.getCurScope(), Name.getIdentifierInfo(),
                                 Name.getLocation(), Sema::LookupOrdinaryName);
  if (isa_and_present<FieldDecl, NonTypeTemplateParmDecl>(Found) &&
      (isa<NonTypeTemplateParmDecl>(Found) ||
       P.GetLookAheadToken(2).is(tok::l_brace)))
    return false;
  if (const auto *VD = dyn_cast_if_present<VarDecl>(Found))
    if (VD->isUsableInConstantExpressions(P.Actions.Context))
      report(P.Actions, Name.getLocation(), warn_semantic_names_constant)
          << VD << VD->getName();
  return true;
}

static void parseAnnotation(Parser &P, ParsedAttributes &Attrs) {
  if (Completer *C = stopAtCompletion(P, P.Tok))
    return C->completeAnnotation();
  StringRef Word = getWord(P.Tok);
  SourceLocation Loc = P.Tok.getLocation();
  if (P.Tok.is(tok::l_square) && P.NextToken().is(tok::l_square)) {
    parseBrackets(P, Attrs, 2);
  } else if (Word.empty()) {
    P.Diag(Loc, diag::err_expected_semantic_identifier);
  } else if (Word == "register") {
    parsePlacement(P, Attrs, AttrId::Register);
  } else if (Word == "packoffset") {
    parsePlacement(P, Attrs, AttrId::PackOffset);
  } else if ((Word == "read" || Word == "write") &&
             P.NextToken().is(tok::l_paren)) {
    P.ConsumeToken();
    BalancedDelimiterTracker Parens(P, tok::l_paren);
    Parens.consumeOpen();
    parsePayloadStages(P, Attrs, Parens, Word, Loc);
  } else {
    P.ConsumeToken();
    addAttr(P, Attrs, AttrId::Semantic, Loc, makeString(P, Word));
  }
}

bool hlsl::restoreRangeColon(Parser &P) {
  if (P.Tok.getIdentifierInfo())
    return false;
  P.Tok.setKind(tok::colon);
  return true;
}

void hlsl::parseAnnotations(Parser &P, ParsedAttributes &Attrs, bool InClass) {
  // Clang asks for annotations for as long as it sees a colon, so that of a
  // range-based `for` poses as what it looks for next.
  if (P.getCurScope()->isControlScope() && P.ColonIsSacred)
    return P.Tok.setKind(tok::kw_requires);
  while (P.Tok.is(tok::colon) && (!InClass || isMemberAnnotation(P))) {
    P.ConsumeToken();
    parseAnnotation(P, Attrs);
    skipEffectAnnotation(P);
  }
}
