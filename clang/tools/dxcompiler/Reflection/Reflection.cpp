//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the module to reflect in whatever file a host has kept.
///
//===----------------------------------------------------------------------===//

#include "Reflection/Reflection.h"
#include "Containers.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/Target/DirectX/ProgramReader.h"

using namespace dxcompiler;
using namespace llvm;
using namespace llvm::directx;

HRESULT dxcompiler::reflectProgram(StringRef ProgramPart, StringRef RuntimeData,
                                   REFIID ID, void **Out) {
  LLVMContext Ctx;
  std::optional<ProgramRecord> Program =
      expectedToOptional(readProgram(ProgramPart, Ctx));
  if (!Program)
    return E_INVALIDARG;
  if (!Program->isLibrary())
    return reflectShader(*Program)->QueryInterface(ID, Out);
  auto Functions = expectedToOptional(readRuntimeFunctions(RuntimeData));
  if (!Functions)
    return DXC_E_CONTAINER_INVALID;
  return reflectLibrary(*Program, *Functions)->QueryInterface(ID, Out);
}

/// The reflection output is parts without a container around them.
static PartList splitBareParts(StringRef File) {
  PartList Parts;
  while (File.size() >= 8) {
    Parts.emplace_back(File.take_front(4), File.substr(8, readWord(File, 4)));
    File = File.substr(8 + Parts.back().second.size());
  }
  return Parts;
}

HRESULT dxcompiler::reflectFile(StringRef File, REFIID ID, void **Out) {
  if (!getBitcode(File).empty())
    return reflectProgram(File, "", ID, Out);
  std::optional<PDBContents> PDB = readPDB(File);
  std::optional<PartList> Parts = File.starts_with("STAT")
                                      ? splitBareParts(File)
                                      : getParts(PDB ? PDB->Container : File);
  if (!Parts)
    return E_INVALIDARG;
  for (StringRef Name : {"STAT", "ILDB", "DXIL"})
    if (StringRef Program = findPart(*Parts, Name); !Program.empty())
      return reflectProgram(Program, findPart(*Parts, "RDAT"), ID, Out);
  return DXC_E_MISSING_PART;
}
