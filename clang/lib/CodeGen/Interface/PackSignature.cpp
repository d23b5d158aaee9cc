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
/// whose signatures start alike agree on those places. -pack-optimized gives
/// that up, and sorts the elements first.
///
//===----------------------------------------------------------------------===//

#include "BufferLayout.h"
#include "SignatureBuilder.h"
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

struct RegisterPosition {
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
  std::optional<RegisterPosition> pack(const Request &R);
  std::optional<RegisterPosition> append(const Request &R);
  bool packDistancesTightly(ArrayRef<Request> Requests,
                            SmallVectorImpl<RegisterPosition> &Places);

private:
  std::optional<RegisterPosition> packDistance(const Request &R);
  bool reserveForDistances(Request R, unsigned Count);

  std::array<Register, NumRegisters> Registers;
  /// Clip and cull distances share their registers with nothing else.
  std::array<Register, NumDistanceRegisters> Distances;
  SmallVector<unsigned, NumDistanceRegisters> DistanceRows;
  unsigned NextRow = 0;
};

} // namespace

static std::optional<RegisterPosition>
takeFirstFit(MutableArrayRef<Register> Registers, const Request &R,
             unsigned FirstColumn = 0) {
  for (unsigned Row = 0; Row + R.Rows <= Registers.size(); ++Row)
    for (unsigned Column = FirstColumn; Column + R.Columns <= 4; ++Column) {
      if (!llvm::all_of(llvm::seq(R.Rows), [&](unsigned I) {
            return Registers[Row + I].accepts(R, I, Column);
          }))
        continue;
      for (unsigned I : llvm::seq(R.Rows))
        Registers[Row + I].add(R, I, Column);
      return RegisterPosition{Row, Column};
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
    std::optional<RegisterPosition> At =
        takeFirstFit(MutableArrayRef<Register>(Registers).drop_front(First), R);
    if (!At)
      return false;
    for (unsigned I : llvm::seq(R.Rows))
      DistanceRows.push_back(First + At->Row + I);
  }
  return !Adjacent || DistanceRows[1] == DistanceRows[0] + 1;
}

std::optional<RegisterPosition> RegisterFile::packDistance(const Request &R) {
  std::optional<RegisterPosition> At = takeFirstFit(Distances, R);
  if (!At || !reserveForDistances(R, At->Row + R.Rows))
    return std::nullopt;
  return RegisterPosition{DistanceRows[At->Row], At->Column};
}

std::optional<RegisterPosition> RegisterFile::pack(const Request &R) {
  if (R.Use == Role::ClipCull)
    return packDistance(R);
  // Arrays of tessellation factors leave the most room at the right edge.
  return takeFirstFit(Registers, R,
                      R.Use == Role::TessFactor && R.Rows > 1 ? 3 : 0);
}

/// The input assembler gives each element registers of its own.
std::optional<RegisterPosition> RegisterFile::append(const Request &R) {
  NextRow += R.Rows;
  if (NextRow > NumRegisters)
    return std::nullopt;
  return RegisterPosition{NextRow - R.Rows, 0};
}

/// Places clip and cull distances side by side, among other values.
bool RegisterFile::packDistancesTightly(
    ArrayRef<Request> Requests, SmallVectorImpl<RegisterPosition> &Places) {
  auto TryWindow = [&](MutableArrayRef<Register> Window, unsigned FirstRow) {
    Places.clear();
    for (const Request &R : Requests)
      if (std::optional<RegisterPosition> At = takeFirstFit(Window, R))
        Places.push_back({FirstRow + At->Row, At->Column});
    return Places.size() == Requests.size();
  };
  // An array needs two adjacent registers.
  if (llvm::any_of(Requests, [](const Request &R) { return R.Rows > 1; }))
    return llvm::any_of(llvm::seq(NumRegisters - 1), [&](unsigned Row) {
      std::array<Register, 2> Window = {Registers[Row], Registers[Row + 1]};
      bool Fits = TryWindow(Window, Row);
      if (Fits)
        llvm::copy(Window, Registers.begin() + Row);
      return Fits;
    });

  if (!TryWindow(Distances, 0))
    return false;
  SmallVector<RegisterPosition> Relative(Places.begin(), Places.end());
  for (unsigned Row : llvm::seq(NumDistanceRegisters)) {
    Request Block = {};
    for (auto [R, At] : zip_equal(Requests, Relative))
      if (At.Row == Row)
        Block = {1, At.Column + R.Columns, R.Use, R.Mode, R.ScalarSize};
    std::optional<RegisterPosition> Start =
        Block.Rows ? takeFirstFit(Registers, Block) : RegisterPosition{0, 0};
    if (!Start)
      return false;
    for (auto [At, Final] : zip_equal(Relative, Places))
      if (At.Row == Row)
        Final = {Start->Row, Start->Column + At.Column};
  }
  return true;
}

namespace {

class Packer {
public:
  explicit Packer(SignatureBuilder &Sig) : Sig(Sig) {}

  /// Packs the elements of one signature or stream.
  void run(SmallVectorImpl<const ElementSource *> &Sources);

private:
  Request getRequest(const ElementSource &Source) {
    const SignatureElement &E = Sig.get(Source);
    return {E.Rows, E.Columns, Source.Use, E.Mode, getScalarSize(E.Scalar)};
  }
  void sortForDensity(SmallVectorImpl<const ElementSource *> &Sources);
  bool packDistancesTightly(ArrayRef<const ElementSource *> Sources);
  bool setPlace(const ElementSource &Source,
                std::optional<RegisterPosition> At);

  SignatureBuilder &Sig;
  RegisterFile File;
};

} // namespace

bool Packer::setPlace(const ElementSource &Source,
                      std::optional<RegisterPosition> At) {
  if (!At) {
    report(Sig.M.AST.getDiagnostics(), Source.Loc,
           Source.Use == Role::ClipCull ? err_too_many_distances
                                        : err_signature_full)
        << Source.Spelling;
    return false;
  }
  Sig.get(Source).StartRow = At->Row;
  Sig.get(Source).StartColumn = At->Column;
  return true;
}

/// Puts first what is hardest to place, and last what stands to the right.
void Packer::sortForDensity(SmallVectorImpl<const ElementSource *> &Sources) {
  auto GetKey = [&](const ElementSource *Source) {
    Request R = getRequest(*Source);
    unsigned Order = R.Use == Role::Generated                  ? 5
                     : R.Use == Role::ClipCull                 ? 4
                     : R.Columns == 4                          ? 0
                     : R.Use == Role::TessFactor && R.Rows > 1 ? 1
                     : R.Use == Role::Arbitrary                ? 2
                                                               : 3;
    return std::tuple(Order, R.Mode, ~R.Rows, ~R.Columns, Source->Index);
  };
  llvm::sort(Sources, [&](auto *A, auto *B) { return GetKey(A) < GetKey(B); });
}

bool Packer::packDistancesTightly(ArrayRef<const ElementSource *> Sources) {
  SmallVector<Request> Requests;
  for (const ElementSource *Source : Sources)
    Requests.push_back(getRequest(*Source));
  SmallVector<RegisterPosition> Places;
  if (!File.packDistancesTightly(Requests, Places))
    return setPlace(*Sources.back(), std::nullopt);
  for (auto [Source, At] : zip_equal(Sources, Places))
    setPlace(*Source, At);
  return true;
}

void Packer::run(SmallVectorImpl<const ElementSource *> &Sources) {
  bool IsAssembled = Sources.front()->Point == SignaturePoint::VertexIn;
  bool IsDense = Sig.M.Opts.PackOptimized && !IsAssembled;
  if (IsDense)
    sortForDensity(Sources);
  for (ArrayRef<const ElementSource *> Rest = Sources; !Rest.empty();) {
    auto Distances = Rest.take_while(
        [&](auto *Source) { return IsDense && Source->Use == Role::ClipCull; });
    if (!Distances.empty()) {
      if (!packDistancesTightly(Distances))
        return;
      Rest = Rest.drop_front(Distances.size());
      continue;
    }
    const ElementSource &Source = *Rest.consume_front();
    Request R = getRequest(Source);
    if (!setPlace(Source,
                  R.Use == Role::Target
                      ? RegisterPosition{Sig.get(Source).Indices.front(), 0}
                  : IsAssembled ? File.append(R)
                                : File.pack(R)))
      return;
  }
}

void hlsl::packSignature(SignatureBuilder &Sig) {
  std::map<std::pair<llvm::shader::SignatureKind, unsigned>,
           SmallVector<const ElementSource *>>
      Signatures;
  for (const ElementSource &Source : Sig.Sources)
    if (Source.Use != Role::Hidden && Source.Use != Role::Unpacked)
      Signatures[{Sig.get(Source).Kind, Sig.get(Source).Stream}].push_back(
          &Source);
  for (auto &[Key, Sources] : Signatures)
    Packer(Sig).run(Sources);
}
