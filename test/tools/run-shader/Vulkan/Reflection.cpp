//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Walks the declarations of a SPIR-V module.
///
//===----------------------------------------------------------------------===//

#include "Vulkan/Reflection.h"
#include "spirv/unified1/spirv.hpp"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringMap.h"

using namespace llvm;
using namespace runshader;

namespace {
/// An instruction, with its first word.
using Words = ArrayRef<uint32_t>;

class Reader {
public:
  void read(Words Instruction);
  Reflection finish();

private:
  void describeImage(Words Image, Descriptor &D) const;
  Descriptor describe(Words Variable) const;
  bool has(uint32_t Id, spv::Decoration Kind) const {
    return Decorations.contains({Id, Kind});
  }

  Reflection Result;
  DenseMap<uint32_t, Words> Definitions;
  DenseMap<uint32_t, StringRef> Names;
  /// A member's decoration counts for its struct.
  DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> Decorations;
  std::vector<Words> Variables;
};
} // namespace

static uint32_t getOpcode(Words Instruction) {
  return Instruction[0] & spv::OpCodeMask;
}

static StringRef getString(Words Instruction, unsigned First) {
  return reinterpret_cast<const char *>(&Instruction[First]);
}

void Reader::read(Words Instruction) {
  switch (getOpcode(Instruction)) {
  case spv::OpEntryPoint:
    // Vulkan's stage bits are in the order of SPIR-V's execution models.
    if (Instruction[1] <= spv::ExecutionModelGLCompute)
      Result.Stage = static_cast<VkShaderStageFlagBits>(1U << Instruction[1]);
    Result.EntryPoint = getString(Instruction, 3);
    break;
  case spv::OpName:
    Names[Instruction[1]] = getString(Instruction, 2);
    break;
  case spv::OpDecorate:
    Decorations[{Instruction[1], Instruction[2]}] = Instruction.back();
    break;
  case spv::OpMemberDecorate:
    Decorations[{Instruction[1], Instruction[3]}] = Instruction.back();
    break;
  case spv::OpConstant:
    Definitions[Instruction[2]] = Instruction;
    break;
  case spv::OpTypeAccelerationStructureKHR:
    Definitions[Instruction[1]] = Instruction;
    break;
  case spv::OpVariable:
    if (has(Instruction[2], spv::DecorationBinding))
      Variables.push_back(Instruction);
    break;
  default:
    if (getOpcode(Instruction) >= spv::OpTypeImage &&
        getOpcode(Instruction) <= spv::OpTypePointer)
      Definitions[Instruction[1]] = Instruction;
  }
}

void Reader::describeImage(Words Image, Descriptor &D) const {
  uint32_t Dim = Image[3];
  bool IsArray = Image[5], IsStorage = Image[7] == 2;
  D.At.Class = IsStorage ? 'u' : 't';
  if (Dim == spv::DimBuffer)
    D.Type = IsStorage ? VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER
                       : VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
  else
    D.Type = IsStorage ? VK_DESCRIPTOR_TYPE_STORAGE_IMAGE
                       : VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
  if (Dim == spv::Dim1D)
    D.View = IsArray ? VK_IMAGE_VIEW_TYPE_1D_ARRAY : VK_IMAGE_VIEW_TYPE_1D;
  else if (Dim == spv::Dim3D)
    D.View = VK_IMAGE_VIEW_TYPE_3D;
  else if (Dim == spv::DimCube)
    D.View = IsArray ? VK_IMAGE_VIEW_TYPE_CUBE_ARRAY : VK_IMAGE_VIEW_TYPE_CUBE;
  else if (IsArray)
    D.View = VK_IMAGE_VIEW_TYPE_2D_ARRAY;
}

Descriptor Reader::describe(Words Variable) const {
  uint32_t Id = Variable[2];
  Descriptor D;
  D.Variable = Id;
  D.IsRestrict = has(Id, spv::DecorationRestrict);
  D.Set = Decorations.lookup({Id, spv::DecorationDescriptorSet});
  D.Binding = Decorations.lookup({Id, spv::DecorationBinding});
  D.At = {'u', D.Binding, D.Set};

  Words Type = Definitions.at(Definitions.at(Variable[1])[3]);
  for (; getOpcode(Type) == spv::OpTypeArray ||
         getOpcode(Type) == spv::OpTypeRuntimeArray;
       Type = Definitions.at(Type[2]))
    D.Count *= Type.size() > 3 ? Definitions.at(Type[3])[3] : 0;

  if (getOpcode(Type) == spv::OpTypeSampler) {
    D.Type = VK_DESCRIPTOR_TYPE_SAMPLER;
    D.At.Class = 's';
  } else if (getOpcode(Type) == spv::OpTypeAccelerationStructureKHR) {
    D.Type = VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR;
    D.At.Class = 't';
  } else if (getOpcode(Type) == spv::OpTypeImage) {
    describeImage(Type, D);
  } else if (getOpcode(Type) == spv::OpTypeSampledImage) {
    describeImage(Definitions.at(Type[2]), D);
    D.Type = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
  } else if (Variable[3] == spv::StorageClassUniform &&
             has(Type[1], spv::DecorationBlock)) {
    D.Type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
    D.At.Class = 'b';
  } else if (has(Id, spv::DecorationNonWritable) ||
             has(Type[1], spv::DecorationNonWritable)) {
    D.At.Class = 't';
  }
  return D;
}

Reflection Reader::finish() {
  StringMap<Register> ByName;
  for (Words Variable : Variables) {
    Result.Descriptors.push_back(describe(Variable));
    ByName[Names.lookup(Variable[2])] = Result.Descriptors.back().At;
  }
  for (auto [Variable, D] : zip_equal(Variables, Result.Descriptors)) {
    StringRef Name = Names.lookup(Variable[2]);
    if (!Name.consume_front("counter.var."))
      continue;
    // If the shader uses only the counter, assume the binding that follows.
    --D.At.Number;
    if (ByName.contains(Name))
      D.At = ByName[Name];
    D.At.Counter = true;
  }
  return std::move(Result);
}

constexpr unsigned HeaderWords = 5;

void runshader::redecorate(MutableArrayRef<uint32_t> Module,
                           const Descriptor &D) {
  for (Module = Module.drop_front(HeaderWords); !Module.empty();
       Module = Module.drop_front(Module[0] >> spv::WordCountShift)) {
    if (getOpcode(Module) != spv::OpDecorate || Module[1] != D.Variable)
      continue;
    if (Module[2] == spv::DecorationDescriptorSet)
      Module[3] = D.Set;
    if (Module[2] == spv::DecorationBinding)
      Module[3] = D.Binding;
  }
}

Reflection runshader::reflect(Words Module) {
  Reader Declarations;
  for (Module = Module.drop_front(HeaderWords); !Module.empty();) {
    unsigned Length = Module[0] >> spv::WordCountShift;
    Declarations.read(Module.take_front(Length));
    Module = Module.drop_front(Length);
  }
  return Declarations.finish();
}
