//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads the directives that docs/testing.md lists.
///
//===----------------------------------------------------------------------===//

#include "Directives.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace runshader;

StringRef runshader::getTargetName(Target T) {
  return T == Target::DXIL ? "dxil" : "spirv";
}

static SmallVector<StringRef> splitWords(StringRef Text) {
  SmallVector<StringRef> Words;
  SplitString(Text, Words);
  return Words;
}

/// Takes a register and its optional space off the front of \p Words.
static std::optional<Register> takeRegister(ArrayRef<StringRef> &Words) {
  if (Words.empty() || !StringRef("tubs").contains(Words[0].front()))
    return std::nullopt;
  Register At;
  At.Class = Words[0].front();
  StringRef Number = Words[0].drop_front();
  At.Counter = Number.consume_back(".counter");
  if (!to_integer(Number, At.Number))
    return std::nullopt;
  Words = Words.drop_front();
  StringRef Space = Words.empty() ? "" : Words[0];
  if (Space.consume_front("space") && to_integer(Space, At.Space))
    Words = Words.drop_front();
  return At;
}

namespace {
class Parser {
public:
  explicit Parser(Target T) : T(T) {}
  Error parseLine(StringRef Line, unsigned Number);
  Directives finish();

private:
  Error parseDirective(ArrayRef<StringRef> Head, StringRef Body);
  Error parseSetting(StringRef Name, ArrayRef<StringRef> Words);
  Error parseExcuse(StringRef What, StringRef Reason);
  bool parseDraw(ArrayRef<StringRef> Words);

  Target T;
  Directives Result;
  std::map<Register, ValueList> Contents;
};
} // namespace

bool Parser::parseDraw(ArrayRef<StringRef> Words) {
  if (Words.empty() || !to_integer(Words[0], Result.Vertices))
    return false;
  Result.Stages.clear();
  for (StringRef Word : Words.drop_front()) {
    auto [Kind, Entry] = Word.split('=');
    Result.Stages.push_back({(Kind + "_6_2").str(), Entry.str()});
  }
  return !Result.Stages.empty();
}

Error Parser::parseSetting(StringRef Name, ArrayRef<StringRef> Words) {
  bool Valid = true;
  if (Name == "flags") {
    Result.Flags.insert(Result.Flags.end(), Words.begin(), Words.end());
  } else if (Name == "profile") {
    Valid = Words.size() == 1;
    Result.Stages.front().Profile = join(Words, "");
  } else if (Name == "targets") {
    Valid = !Words.empty() && all_of(Words, [](StringRef Word) {
      return Word == "dxil" || Word == "spirv";
    });
    Result.Enabled = is_contained(Words, getTargetName(T));
  } else if (Name == "groups") {
    Valid = Words.size() <= 3;
    for (auto [Word, Count] : zip(Words, Result.Groups))
      Valid &= to_integer(Word, Count);
  } else if (Name == "tolerance") {
    Valid = Words.size() == 1 && to_float(Words[0], Result.Tolerance);
  } else if (Name == "draw") {
    Valid = parseDraw(Words);
  }
  return Valid ? Error::success() : createStringError("bad '" + Name + "'");
}

Error Parser::parseExcuse(StringRef What, StringRef Reason) {
  if (What != "cannot translate" && What != "cannot run")
    return Error::success();
  if (Reason.empty())
    return createStringError("'dxil-spirv " + What + "' needs a reason");
  (What == "cannot run" ? Result.CannotRunTranslated : Result.CannotTranslate) =
      Reason;
  return Error::success();
}

Error Parser::parseDirective(ArrayRef<StringRef> Head, StringRef Body) {
  StringRef Name = Head.consume_front();
  if (Head.empty() && Name == "in")
    return Contents[InRegister].parse(Body);
  if (Head.empty() && Name == "out")
    return Result.Expectations[OutRegister].parse(Body);
  if (Name == "dxil-spirv")
    return parseExcuse(join(Head, " "), Body.trim());
  if (Name != "bind" && Name != "expect")
    return Head.empty() ? parseSetting(Name, splitWords(Body))
                        : Error::success();

  std::optional<Register> At = takeRegister(Head);
  if (!At)
    return createStringError("'" + Name + "' needs a register");
  if (Name == "expect")
    return Result.Expectations[*At].parse(Body);
  Resource &Bound = Result.Resources[*At];
  for (StringRef Option : Head)
    if (!Bound.applyOption(Option))
      return createStringError("unknown option '" + Option + "'");
  return Contents[*At].parse(Body);
}

Error Parser::parseLine(StringRef Line, unsigned Number) {
  Line = Line.trim();
  if (Line.ends_with("// error"))
    Result.ErrorLines.insert(Number);
  if (Line.ends_with("// warning"))
    Result.WarningLines.insert(Number);
  if (!Line.consume_front("// ") || !Line.contains(':'))
    return Error::success();

  auto [HeadText, Body] = Line.split(':');
  SmallVector<StringRef> Words = splitWords(HeadText);
  ArrayRef<StringRef> Head = Words;
  if (!Head.empty() && (Head[0] == "dxil" || Head[0] == "spirv") &&
      Head.consume_front() != getTargetName(T))
    return Error::success();
  return Head.empty() ? Error::success() : parseDirective(Head, Body);
}

Directives Parser::finish() {
  for (auto &[At, Values] : Contents)
    Result.Resources[At].Contents = Values.encode();
  for (auto &[At, Values] : Result.Expectations) {
    // A buffer must be there to check even if the shader has no use for it.
    if (Result.Resources[At].Extents.empty())
      if (Bytes &Buffer = Result.Resources.buffer(At);
          Buffer.size() < Values.sizeInBytes())
        Buffer.resize(alignTo(Values.sizeInBytes(), 16));
  }
  return std::move(Result);
}

Expected<Directives> runshader::parseDirectives(StringRef Source, Target T) {
  Parser Reader(T);
  unsigned Number = 0;
  for (StringRef Line : split(Source, '\n'))
    if (Error Err = Reader.parseLine(Line, ++Number))
      return createStringError("line " + Twine(Number) + ": " +
                               toString(std::move(Err)));
  return Reader.finish();
}
