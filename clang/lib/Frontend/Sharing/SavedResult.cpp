//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Saves and restores the outputs and warnings of a compilation. The form is a
/// row of numbers and texts, which only the same build of the compiler reads.
///
//===----------------------------------------------------------------------===//

#include "SavedResult.h"
#include "Products.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Frontend/HLSLOutputOptions.h"
#include "llvm/Support/LEB128.h"

using namespace clang;
using namespace clang::hlsl;

namespace {

struct Writer {
  void number(uint64_t Value) {
    llvm::raw_string_ostream OS(Bytes);
    llvm::encodeULEB128(Value, OS);
  }
  void text(StringRef Text) {
    number(Text.size());
    Bytes += Text;
  }
  void location(SourceLocation Loc);
  void range(CharSourceRange Range) {
    location(Range.getBegin());
    location(Range.getEnd());
    number(Range.isTokenRange());
  }

  TokenList &Tokens;
  ArrayRef<TokenRange> Ranges;
  std::string Bytes = {};
  bool IsWhole = true;
};

struct Reader {
  uint64_t number() {
    unsigned Size;
    uint64_t Value =
        llvm::decodeULEB128(Bytes.bytes_begin(), &Size, Bytes.bytes_end());
    Bytes = Bytes.substr(Size);
    return Value;
  }
  StringRef text() {
    uint64_t Size = number();
    return std::exchange(Bytes, Bytes.substr(Size)).take_front(Size);
  }
  SourceLocation location();
  CharSourceRange range() {
    SourceLocation Begin = location(), End = location();
    return {{Begin, End}, number() != 0};
  }

  StringRef Bytes;
  const TokenList &Tokens;
  ArrayRef<TokenRange> Ranges;
};

} // namespace

/// Counts the tokens of the ranges from 1; 0 is no location.
void Writer::location(SourceLocation Loc) {
  if (Loc.isInvalid())
    return number(0);
  unsigned Before = 1;
  if (std::optional<TokenPosition> Found = Tokens.find(Loc))
    for (TokenRange Range : Ranges) {
      if (Range.Begin <= Found->Index && Found->Index < Range.End) {
        number(Before + Found->Index - Range.Begin);
        return number(Found->Offset);
      }
      Before += Range.End - Range.Begin;
    }
  IsWhole = false;
}

SourceLocation Reader::location() {
  uint64_t Index = number();
  if (Index-- == 0)
    return {};
  unsigned Offset = number();
  for (TokenRange Range : Ranges) {
    if (Index < Range.End - Range.Begin)
      return Tokens.getTokens()[Range.Begin + Index]
          .getLocation()
          .getLocWithOffset(Offset);
    Index -= Range.End - Range.Begin;
  }
  return {};
}

std::optional<std::string>
hlsl::saveResult(CompilerInstance &CI, ArrayRef<StoredDiagnostic> Diagnostics,
                 TokenList &Tokens, ArrayRef<TokenRange> Ranges) {
  Writer W = {Tokens, Ranges};
  W.number(Diagnostics.size());
  for (const StoredDiagnostic &D : Diagnostics) {
    W.number(D.getLevel());
    W.number(D.getID());
    W.text(D.getMessage());
    W.location(D.getLocation());
    // Such a message may name a file, which is no part of the key.
    W.IsWhole &= D.getLocation().isValid();
    W.number(D.range_size());
    for (CharSourceRange Range : D.getRanges())
      W.range(Range);
    W.number(D.fixit_size());
    for (const FixItHint &Fix : D.getFixIts()) {
      W.range(Fix.RemoveRange);
      W.text(Fix.CodeToInsert);
    }
  }
  for (const Output &Product : getCompilation(CI).get<Products>()) {
    W.number(Product.Kind);
    W.text(Product.Kind == Output::PDB ? Product.Name : "");
    W.text(Product.Bytes);
  }
  return W.IsWhole ? std::optional(std::move(W.Bytes)) : std::nullopt;
}

static StringRef getOutputName(CompilerInstance &CI, Output::KindType Kind) {
  const auto &Opts = getCompilation(CI).get<OutputOptions>();
  switch (Kind) {
  case Output::Object:
    return getBinaryName(CI);
  case Output::Assembly:
    return Opts.AssemblyFile;
  case Output::Header:
    return Opts.HeaderFile;
  case Output::Reflection:
    return Opts.ReflectionFile;
  case Output::RootSignature:
    return Opts.RootSignatureFile;
  case Output::Hash:
    return Opts.HashFile;
  default:
    llvm_unreachable("only a compile to a binary is saved");
  }
}

void hlsl::restoreResult(StringRef Saved, CompilerInstance &CI,
                         const TokenList &Tokens, ArrayRef<TokenRange> Ranges) {
  Reader R = {Saved, Tokens, Ranges};
  for (uint64_t Left = R.number(); Left; --Left) {
    auto Level = static_cast<DiagnosticsEngine::Level>(R.number());
    unsigned ID = R.number();
    StringRef Message = R.text();
    FullSourceLoc Loc(R.location(), CI.getSourceManager());
    SmallVector<CharSourceRange> Marked(R.number());
    for (CharSourceRange &Range : Marked)
      Range = R.range();
    SmallVector<FixItHint> Fixes(R.number());
    for (FixItHint &Fix : Fixes) {
      Fix.RemoveRange = R.range();
      Fix.CodeToInsert = R.text();
    }
    CI.getDiagnostics().Report(
        StoredDiagnostic(Level, ID, Message, Loc, Marked, Fixes));
  }
  while (!R.Bytes.empty()) {
    auto Kind = static_cast<Output::KindType>(R.number());
    StringRef Name = R.text();
    addOutput(CI, Kind, Kind == Output::PDB ? Name : getOutputName(CI, Kind),
              R.text().str());
  }
}
