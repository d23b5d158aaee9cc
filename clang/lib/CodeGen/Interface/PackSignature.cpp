//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Packs signature elements into DirectX's registers of four components. Each
/// element takes the first place that suits it, in order, so that two stages
/// whose signatures start alike agree on those places.
///
//===----------------------------------------------------------------------===//

#include "BufferLayout.h"
#include "Signature.h"
#include "clang/Basic/HLSLDiagnostics/Interface.h"
#include <map>

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::Interpolation;
using llvm::shader::SignatureElement;

static constexpr unsigned NumRegisters = 32;
static constexpr unsigned NumDistanceRegisters = 2;

namespace {

struct Request {
  unsigned Rows;
  unsigned Columns;
  Role Use;
  Interpolation Mode;
  unsigned ScalarSize;

  /// Components of a lower rank stand further left in their register.
  unsigned getRank() const {
    return Use == Role::Arbitrary ? 1 : Use == Role::Generated ? 3 : 2;
  }
  /// Whether the row is indexed together with the one above (bit 0) and the one
  /// below (bit 1).
  unsigned getLinks(unsigned Row) const {
    return (Row != 0) | (Row + 1 != Rows) << 1;
  }
  bool forbidsIndexing() const {
    return Use == Role::System || Use == Role::Generated;
  }
};

struct Place {
  unsigned Row;
  unsigned Column;
};

class Register {
public:
  bool accepts(const Request &R, unsigned Row, unsigned Column) const {
    unsigned Wanted = R.getLinks(Row);
    if ((ScalarSize && (Mode != R.Mode || ScalarSize != R.ScalarSize)) ||
        (Links && R.forbidsIndexing()) || (LinksAreFinal && Wanted & ~Links) ||
        (R.Use == Role::TessFactor && Links & ~Wanted))
      return false;
    for (auto [Index, Rank] : llvm::enumerate(Ranks))
      if (Rank && (Index < Column               ? Rank > R.getRank()
                   : Index < Column + R.Columns ? true
                                                : Rank < R.getRank()))
        return false;
    return true;
  }

  void add(const Request &R, unsigned Row, unsigned Column) {
    Mode = R.Mode;
    ScalarSize = R.ScalarSize;
    Links |= R.getLinks(Row);
    LinksAreFinal |= R.forbidsIndexing() || R.Use == Role::TessFactor;
    std::fill_n(Ranks.begin() + Column, R.Columns, R.getRank());
  }

private:
  /// 0 for a free component.
  std::array<unsigned, 4> Ranks = {};
  Interpolation Mode = Interpolation::Undefined;
  /// 0 while the register is empty.
  unsigned ScalarSize = 0;
  unsigned Links = 0;
  bool LinksAreFinal = false;
};

/// The registers of one signature, or of one stream of it.
class RegisterFile {
public:
  std::optional<Place> pack(const Request &R);
  std::optional<Place> append(const Request &R);

private:
  std::optional<Place> packDistance(const Request &R);
  bool reserveForDistances(Request R, unsigned Count);

  std::array<Register, NumRegisters> Registers;
  /// Clip and cull distances share their registers with nothing else.
  std::array<Register, NumDistanceRegisters> Distances;
  SmallVector<unsigned, NumDistanceRegisters> DistanceRows;
  unsigned NextRow = 0;
};

} // namespace

static std::optional<Place> takeFirstFit(MutableArrayRef<Register> Registers,
                                         const Request &R,
                                         unsigned FirstColumn = 0) {
  for (unsigned Row = 0; Row + R.Rows <= Registers.size(); ++Row)
    for (unsigned Column = FirstColumn; Column + R.Columns <= 4; ++Column) {
      if (!llvm::all_of(llvm::seq(R.Rows), [&](unsigned I) {
            return Registers[Row + I].accepts(R, I, Column);
          }))
        continue;
      for (unsigned I : llvm::seq(R.Rows))
        Registers[Row + I].add(R, I, Column);
      return Place{Row, Column};
    }
  return std::nullopt;
}

/// Makes sure that the distances have \p Count registers, which are adjacent if
/// \p R is an array.
bool RegisterFile::reserveForDistances(Request R, unsigned Count) {
  bool Adjacent = R.Rows > 1;
  if (DistanceRows.size() < Count) {
    unsigned First =
        Adjacent && !DistanceRows.empty() ? DistanceRows[0] + 1 : 0;
    R.Rows = Count - DistanceRows.size();
    R.Columns = 4;
    std::optional<Place> At =
        takeFirstFit(MutableArrayRef<Register>(Registers).drop_front(First), R);
    if (!At)
      return false;
    for (unsigned I : llvm::seq(R.Rows))
      DistanceRows.push_back(First + At->Row + I);
  }
  return !Adjacent || DistanceRows[1] == DistanceRows[0] + 1;
}

std::optional<Place> RegisterFile::packDistance(const Request &R) {
  std::optional<Place> At = takeFirstFit(Distances, R);
  if (!At || !reserveForDistances(R, At->Row + R.Rows))
    return std::nullopt;
  return Place{DistanceRows[At->Row], At->Column};
}

std::optional<Place> RegisterFile::pack(const Request &R) {
  if (R.Use == Role::ClipCull)
    return packDistance(R);
  // Arrays of tessellation factors leave the most room at the right edge.
  return takeFirstFit(Registers, R,
                      R.Use == Role::TessFactor && R.Rows > 1 ? 3 : 0);
}

/// The input assembler gives each element registers of its own.
std::optional<Place> RegisterFile::append(const Request &R) {
  NextRow += R.Rows;
  if (NextRow > NumRegisters)
    return std::nullopt;
  return Place{NextRow - R.Rows, 0};
}

void hlsl::packSignature(Signature &Sig) {
  std::map<std::pair<llvm::shader::SignatureKind, unsigned>, RegisterFile>
      Files;
  for (const ElementSource &Source : Sig.Sources) {
    SignatureElement &E = Sig.get(Source);
    if (Source.Use == Role::Hidden || Source.Use == Role::Unpacked)
      continue;
    Request R = {E.Rows, E.Columns, Source.Use, E.Mode,
                 getScalarSize(E.Scalar)};
    RegisterFile &File = Files[{E.Kind, E.Stream}];
    std::optional<Place> At =
        Source.Use == Role::Target                 ? Place{E.Indices.front(), 0}
        : Source.Point == SignaturePoint::VertexIn ? File.append(R)
                                                   : File.pack(R);
    if (!At) {
      report(Sig.M.AST.getDiagnostics(), Source.Loc,
             Source.Use == Role::ClipCull ? err_too_many_distances
                                          : err_signature_full)
          << Source.Spelling;
      return;
    }
    E.StartRow = At->Row;
    E.StartColumn = At->Column;
  }
}
