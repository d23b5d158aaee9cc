//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Indexes the instructions of a SPIR-V module, and measures its types.
///
//===----------------------------------------------------------------------===//

#define SPV_ENABLE_UTILITY_CODE
#include "SPIRV/Binary.h"
#include <cstring>

using namespace llvm;
using namespace runshader;

constexpr unsigned HeaderWords = 5;

Binary::Binary(ArrayRef<uint32_t> Words) {
  for (Words = Words.drop_front(HeaderWords); !Words.empty();
       Words = Words.drop_front(Words[0] >> spv::WordCountShift)) {
    SPIRVInstruction &I = All.emplace_back();
    I.Code = static_cast<spv::Op>(Words[0] & spv::OpCodeMask);
    I.Operands = Words.slice(1, (Words[0] >> spv::WordCountShift) - 1);
    bool HasResult = false, HasType = false;
    spv::HasResultAndType(I.Code, &HasResult, &HasType);
    if (HasType)
      I.Type = I.Operands.consume_front();
    if (HasResult) {
      I.Result = I.Operands.consume_front();
      Definitions[I.Result] = All.size() - 1;
    }
    if (I.Code == spv::OpName)
      Names[I[0]] = I.getString(1);
    if (I.Code == spv::OpDecorate)
      Decorations[{I[0], NoMember, I[1]}] = I.Operands.size() > 2 ? I[2] : 0;
    if (I.Code == spv::OpMemberDecorate)
      Decorations[{I[0], I[1], I[2]}] = I.Operands.size() > 3 ? I[3] : 0;
  }
}

ArrayRef<SPIRVInstruction> Binary::getFunction(Id Name) const {
  return instructions()
      .drop_front(Definitions.at(Name))
      .take_until([](const SPIRVInstruction &I) {
        return I.Code == spv::OpFunctionEnd;
      });
}

std::optional<uint32_t> Binary::getDecoration(Id Target, spv::Decoration Kind,
                                              uint32_t Member) const {
  auto Found = Decorations.find({Target, Member, Kind});
  if (Found == Decorations.end())
    return std::nullopt;
  return Found->second;
}

uint32_t Binary::getConstant(Id Name) const {
  const SPIRVInstruction &Constant = (*this)[Name];
  return Constant.Code == spv::OpConstantNull ? 0 : Constant[0];
}

bool Binary::isComposite(Id Type) const {
  return is_contained({spv::OpTypeVector, spv::OpTypeMatrix, spv::OpTypeArray,
                       spv::OpTypeRuntimeArray, spv::OpTypeStruct},
                      (*this)[Type].Code);
}

unsigned Binary::countElements(Id Type) const {
  const SPIRVInstruction &T = (*this)[Type];
  if (T.Code == spv::OpTypeStruct)
    return T.Operands.size();
  if (T.Code == spv::OpTypeRuntimeArray)
    return 0;
  return T.Code == spv::OpTypeArray ? getConstant(T[1]) : T[1];
}

Id Binary::getElement(Id Type, unsigned Index) const {
  const SPIRVInstruction &T = (*this)[Type];
  return T[T.Code == spv::OpTypeStruct ? Index : 0];
}

unsigned Binary::countScalars(Id Type, unsigned Before) const {
  unsigned Count = 0;
  for (unsigned I = 0; I != Before; ++I)
    Count += countScalars(getElement(Type, I));
  return Count;
}

unsigned Binary::countScalars(Id Type) const {
  return isComposite(Type) ? countScalars(Type, countElements(Type)) : 1;
}

unsigned Binary::getPackedSize(Id Type, unsigned Before) const {
  unsigned Size = 0;
  for (unsigned I = 0; I != Before; ++I)
    Size += getPackedSize(getElement(Type, I));
  return Size;
}

unsigned Binary::getPackedSize(Id Type) const {
  if (isComposite(Type))
    return getPackedSize(Type, countElements(Type));
  const SPIRVInstruction &T = (*this)[Type];
  return T.Code == spv::OpTypeInt || T.Code == spv::OpTypeFloat ? T[0] / 8 : 4;
}

std::vector<uint32_t> runshader::toWords(StringRef Module) {
  std::vector<uint32_t> Words(Module.size() / 4);
  std::memcpy(Words.data(), Module.data(), Words.size() * 4);
  return Words;
}

bool runshader::isWellFormed(ArrayRef<uint32_t> Words) {
  size_t At = HeaderWords;
  while (At < Words.size() && Words[At] >> spv::WordCountShift)
    At += Words[At] >> spv::WordCountShift;
  return At == Words.size() && Words[0] == spv::MagicNumber;
}

bool runshader::usesRaysOrMeshes(StringRef Module) {
  std::vector<uint32_t> Words = toWords(Module);
  return any_of(Binary(Words).instructions(), [](const SPIRVInstruction &I) {
    return I.Code == spv::OpCapability &&
           is_contained({spv::CapabilityRayQueryKHR,
                         spv::CapabilityRayTracingKHR,
                         spv::CapabilityMeshShadingEXT},
                        I[0]);
  });
}
