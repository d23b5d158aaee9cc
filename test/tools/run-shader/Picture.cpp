//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Saves what a shader has drawn.
///
//===----------------------------------------------------------------------===//

#include "Picture.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CRC.h"
#include "llvm/Support/Compression.h"
#include "llvm/Support/EndianStream.h"

using namespace llvm;
using namespace runshader;

static void writeChunk(raw_ostream &OS, StringRef Kind, StringRef Data) {
  std::string Checked = (Kind + Data).str();
  support::endian::write<uint32_t>(OS, Data.size(), endianness::big);
  OS << Checked;
  support::endian::write(OS, crc32(arrayRefFromStringRef(Checked)),
                         endianness::big);
}

Error runshader::savePicture(const Resource &Texture, StringRef Path) {
  constexpr size_t TexelSize = 4;
  if (Texture.Extents.size() != 2 || !Texture.Texels ||
      Texture.Texels->Component != Format::UNorm8 ||
      Texture.Texels->texelSize() != TexelSize)
    return createStringError("a picture needs 'bind u1 rgba8 WIDTHxHEIGHT:'");

  SmallVector<uint8_t, 0> Rows, Compressed;
  size_t Stride = Texture.Extents[0] * TexelSize;
  for (size_t Row = 0; Row != Texture.Extents[1]; ++Row) {
    Rows.push_back(/*Filter=*/0);
    for (size_t Byte = Row * Stride; Byte != (Row + 1) * Stride; ++Byte)
      Rows.push_back(Byte < Texture.Contents.size() ? Texture.Contents[Byte]
                                                    : 0);
  }
  compression::zlib::compress(Rows, Compressed);

  std::string Header;
  raw_string_ostream Fields(Header);
  support::endian::write_array<uint32_t>(Fields, Texture.Extents,
                                         endianness::big);
  // Eight bits for each of four channels, and no interlacing.
  Fields << StringRef("\x08\x06\0\0\0", 5);
  return writeToOutput(Path, [&](raw_ostream &OS) {
    OS << "\x89PNG\r\n\x1a\n";
    writeChunk(OS, "IHDR", Header);
    writeChunk(OS, "IDAT", toStringRef(Compressed));
    writeChunk(OS, "IEND", "");
    return Error::success();
  });
}
