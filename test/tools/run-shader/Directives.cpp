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
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;
using namespace runshader;

StringRef runshader::getTargetName(Target T) {
  return T == Target::DXIL ? "dxil" : "spirv";
}

std::string runshader::normalizeSemantic(StringRef Name) {
  return Name.upper() + (!Name.empty() && isDigit(Name.back()) ? "" : "0");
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
  Error parseFile(StringRef Path);
  Directives finish();

private:
  Error parseLine(StringRef Line, unsigned Number);
  Error parseScene(StringRef Name, ArrayRef<StringRef> Options, StringRef Body);
  Error parseRecord(StringRef Name, ArrayRef<StringRef> Shaders,
                    StringRef Body);
  std::string findFile(StringRef Name) const {
    return (Folder.empty() ? Name : Folder + "/" + Name).str();
  }
  Error parseDirective(ArrayRef<StringRef> Head, StringRef Body);
  Error parseSetting(StringRef Name, ArrayRef<StringRef> Words);
  Error parseExcuse(StringRef What, StringRef Reason);
  bool parseDraw(ArrayRef<StringRef> Words);

  Target T;
  Directives Result;
  std::map<Register, ValueList> Contents;
  std::string Folder;
  /// The scene that `instance`, `triangles` and `boxes` lines add to.
  Scene *OpenScene = nullptr;
  std::vector<std::string> Libraries;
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

static Error addInstance(Scene &To, ArrayRef<StringRef> Options,
                         ArrayRef<double> Numbers) {
  Instance &Added = To.emplace_back();
  for (StringRef Option : Options)
    if (!Added.applyOption(Option))
      return createStringError("unknown option '" + Option + "'");
  if (!Numbers.empty() && Numbers.size() != 12)
    return createStringError("a transform is three rows of four numbers");
  for (auto [Index, Number] : enumerate(Numbers))
    Added.ObjectToWorld.Rows[Index / 4][Index % 4] = Number;
  std::optional<Transform> Inverse = Added.ObjectToWorld.invert();
  if (!Inverse)
    return createStringError("the transform has no inverse");
  Added.WorldToObject = *Inverse;
  return Error::success();
}

Error Parser::parseScene(StringRef Name, ArrayRef<StringRef> Options,
                         StringRef Body) {
  if (Name == "scene") {
    std::optional<Register> At = takeRegister(Options);
    if (!At)
      return createStringError("'scene' needs a register");
    OpenScene = &Result.Scenes[*At];
    return Error::success();
  }
  if (!OpenScene)
    return createStringError("'" + Name + "' needs a 'scene' line before it");
  SmallVector<StringRef> Words;
  SplitString(Body, Words, " ,");
  SmallVector<double> Numbers;
  for (StringRef Word : Words)
    if (!to_float(Word, Numbers.emplace_back()))
      return createStringError("'" + Word + "' is not a number");
  if (Name == "instance")
    return addInstance(*OpenScene, Options, Numbers);

  if (OpenScene->empty())
    OpenScene->emplace_back();
  Geometry &Added = OpenScene->back().Geometries.emplace_back();
  Added.IsTriangles = Name == "triangles";
  Added.IsOpaque = is_contained(Options, "opaque");
  if (Options.size() != Added.IsOpaque ||
      Numbers.size() % (size_t{3} * Added.pointsPerPrimitive()))
    return createStringError("bad '" + Name + "'");
  for (size_t I = 0; I != Numbers.size(); I += 3)
    Added.Points.push_back({Numbers[I], Numbers[I + 1], Numbers[I + 2]});
  return Error::success();
}

Error Parser::parseRecord(StringRef Name, ArrayRef<StringRef> Shaders,
                          StringRef Body) {
  ShaderRecord Record;
  for (StringRef Shader : Shaders) {
    if (Shader.consume_front("anyhit="))
      Record.AnyHit = Shader;
    else if (Shader.consume_front("intersection="))
      Record.Intersection = Shader;
    else
      Record.Shader = Shader;
  }
  ValueList Data;
  if (Error Err = Data.parse(Body))
    return Err;
  Record.Data = Data.encode();
  ShaderTables &Tables = Result.Tables;
  (Name == "raygen"     ? Tables.RayGeneration
   : Name == "miss"     ? Tables.Miss
   : Name == "callable" ? Tables.Callable
                        : Tables.HitGroups)
      .push_back(std::move(Record));
  return Error::success();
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
  } else if (Name == "stages") {
    Valid = !Words.empty();
    if (Valid)
      Result.Stages.clear();
    for (StringRef Word : Words)
      Result.Stages.push_back(
          {Word.split('=').first.str(), Word.split('=').second.str()});
  } else if (Name == "view") {
    Valid = Words.size() == 1 && to_integer(Words[0], Result.ViewID);
  } else if (Name == "link") {
    for (StringRef Word : Words)
      Libraries.push_back(findFile(Word));
  } else if (Name == "directives") {
    return parseFile(findFile(join(Words, " ")));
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
  if (is_contained({"scene", "instance", "triangles", "boxes"}, Name))
    return parseScene(Name, Head, Body);
  if (is_contained({"raygen", "miss", "hitgroup", "callable"}, Name))
    return parseRecord(Name, Head, Body);
  if (Name == "expect" && Head.size() == 2 && Head[0] == "mesh")
    return Result.MeshExpectations[normalizeSemantic(Head[1])].parse(Body);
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

Error Parser::parseFile(StringRef Path) {
  auto Source = MemoryBuffer::getFile(Path);
  if (!Source)
    return createFileError(Path, Source.getError());
  SaveAndRestore InFolder(Folder, sys::path::parent_path(Path).str());
  unsigned Number = 0;
  for (StringRef Line : split((*Source)->getBuffer(), '\n'))
    if (Error Err = parseLine(Line, ++Number))
      return createStringError("line " + Twine(Number) + ": " +
                               toString(std::move(Err)));
  return Error::success();
}

Directives Parser::finish() {
  for (const std::string &File : Libraries)
    Result.Stages.push_back(
        {Result.Stages[0].Profile, sys::path::stem(File).str(), File});
  for (auto &[At, Values] : Contents) {
    Result.Resources[At].Contents = Values.encode();
    Result.Resources[At].Addresses = Values.addresses();
  }
  for (auto &[At, Values] : Result.Expectations) {
    // A buffer must be there to check even if the shader has no use for it.
    if (Result.Resources[At].Extents.empty())
      if (Bytes &Buffer = Result.Resources.buffer(At);
          Buffer.size() < Values.sizeInBytes())
        Buffer.resize(alignTo(Values.sizeInBytes(), 16));
  }
  return std::move(Result);
}

Expected<Directives> runshader::readDirectives(StringRef Path, Target T) {
  Parser Reader(T);
  if (Error Err = Reader.parseFile(Path))
    return std::move(Err);
  return Reader.finish();
}
