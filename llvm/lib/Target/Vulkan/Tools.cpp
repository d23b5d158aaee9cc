//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Validates and disassembles modules with SPIRV-Tools.
///
//===----------------------------------------------------------------------===//

#include "Tools.h"
#include "Environment.h"
#include "Validation/Outline.h"
#include "Writer/ModuleBuilder.h"
#include "llvm/Support/Format.h"
#include <spirv-tools/libspirv.hpp>

using namespace llvm;
using namespace llvm::vulkan;
using shader::VulkanLayout;

/// In words.
static constexpr unsigned HeaderSize = 5;

static spv_target_env getEnvironment(const Triple &TT) {
  switch (getVersion(TT)) {
  case Version::V10:
    return SPV_ENV_VULKAN_1_0;
  case Version::V13:
    return SPV_ENV_VULKAN_1_1;
  case Version::V14:
    return SPV_ENV_VULKAN_1_1_SPIRV_1_4;
  case Version::V15:
    return SPV_ENV_VULKAN_1_2;
  default:
    return SPV_ENV_VULKAN_1_3;
  }
}

static ArrayRef<uint32_t> getWords(const Binary &Code) {
  return Code.WordsForTools.empty() ? Code.Words : Code.WordsForTools;
}

/// Runs \p Tool, and makes an error of its messages if it fails.
static Error run(const Triple &TT,
                 function_ref<bool(spvtools::SpirvTools &)> Tool) {
  std::string Messages;
  spvtools::SpirvTools Tools(getEnvironment(TT));
  Tools.SetMessageConsumer([&](spv_message_level_t, const char *,
                               const spv_position_t &,
                               const char *Message) { Messages += Message; });
  if (Tool(Tools))
    return Error::success();
  return createStringError(StringRef(Messages).rtrim());
}

static Error runValidator(ArrayRef<uint32_t> Words, const Triple &TT,
                          const shader::TargetFlags &Flags, bool WithNames) {
  spvtools::ValidatorOptions Options;
  Options.SetRelaxBlockLayout(Flags.Layout == VulkanLayout::Default);
  Options.SetScalarBlockLayout(Flags.Layout == VulkanLayout::DirectX ||
                               Flags.Layout == VulkanLayout::Scalar);
  Options.SetFriendlyNames(WithNames);
  return run(TT, [&](spvtools::SpirvTools &Tools) {
    return Tools.Validate(Words.data(), Words.size(), Options);
  });
}

bool vulkan::isValidAsWhole(ArrayRef<uint32_t> Words, const Triple &TT,
                            const shader::TargetFlags &Flags) {
  return !errorToBool(runValidator(Words, TT, Flags, /*WithNames=*/false));
}

bool vulkan::isValidInHalves(ArrayRef<uint32_t> Words, const Triple &TT,
                             const shader::TargetFlags &Flags) {
  std::optional<SplitModule> Split =
      splitControlFlow(Words, getEnvironment(TT));
  return Split && all_of(Split->Functions, isProperlyNested) &&
         all_of(Split->Functions, hasProperDataFlow) &&
         isValidAsWhole(Split->StraightWords, TT, Flags);
}

static bool hasManyBlocks(ArrayRef<uint32_t> Words) {
  constexpr unsigned ManyBlocks = 128;
  // An operand that looks like a label does no harm.
  constexpr uint32_t Label =
      2 << spv::WordCountShift | uint32_t(spv::Op::OpLabel);
  return count(Words, Label) > ManyBlocks;
}

/// Calls \p Visit on each instruction.
static void forEachInstruction(ArrayRef<uint32_t> Words,
                               function_ref<void(ArrayRef<uint32_t>)> Visit) {
  for (Words = Words.drop_front(HeaderSize); !Words.empty();) {
    size_t Count = std::clamp<size_t>(Words.front() >> spv::WordCountShift, 1,
                                      Words.size());
    Visit(Words.take_front(Count));
    Words = Words.drop_front(Count);
  }
}

/// Whether SPIRV-Tools cannot read the module, which declares an extension that
/// is newer than it. It tells of those only in a warning about a module that it
/// can read.
static bool isTooRecent(ArrayRef<uint32_t> Words, const Triple &TT) {
  std::string Text;
  if (!errorToBool(run(TT, [&](spvtools::SpirvTools &Tools) {
        return Tools.Disassemble(Words.data(), Words.size(), &Text,
                                 SPV_BINARY_TO_TEXT_OPTION_NONE);
      })))
    return false;
  std::vector<uint32_t> Probe = Words.take_front(HeaderSize);
  forEachInstruction(Words, [&](ArrayRef<uint32_t> Inst) {
    if ((Inst.front() & spv::OpCodeMask) == uint32_t(spv::Op::OpExtension))
      append_range(Probe, Inst);
  });
  // Only without options does the validator pass its warnings on.
  return StringRef(toString(run(TT,
                                [&](spvtools::SpirvTools &Tools) {
                                  return Tools.Validate(Probe);
                                })))
      .contains("unrecognized extension");
}

/// Prints the words in the form that an assembler takes them in.
static void printWords(ArrayRef<uint32_t> Words, raw_ostream &OS) {
  OS << "; This module uses an extension that is newer than the "
        "disassembler.\n";
  forEachInstruction(Words, [&](ArrayRef<uint32_t> Inst) {
    interleave(
        Inst, OS, [&](uint32_t Word) { OS << '!' << format_hex(Word, 10); },
        " ");
    OS << '\n';
  });
}

/// Whether SPIRV-Tools refuses what mesh and task shaders have been allowed
/// since: derivatives, and an array of shading rates. Other stages never get
/// this far with either, and these are among its last checks.
static bool predatesMeshShading(StringRef Fault) {
  return Fault.contains("Fragment or GLCompute execution model") ||
         Fault.contains("PrimitiveShadingRateKHR variable needs to be a 32-bit "
                        "int scalar");
}

Error vulkan::validate(const Binary &Code, const Triple &TT,
                       const shader::TargetFlags &Flags) {
  ArrayRef<uint32_t> Words = getWords(Code);
  if ((hasManyBlocks(Words) && isValidInHalves(Words, TT, Flags)) ||
      isValidAsWhole(Words, TT, Flags) || isTooRecent(Words, TT))
    return Error::success();
  // Finding names for the IDs takes long, and only a message needs them.
  std::string Fault =
      toString(runValidator(Words, TT, Flags, /*WithNames=*/true));
  if (Fault.empty() || predatesMeshShading(Fault))
    return Error::success();
  return createStringError(Fault);
}

Error vulkan::disassemble(const Binary &Code, const Triple &TT,
                          raw_ostream &OS) {
  ArrayRef<uint32_t> Words = getWords(Code);
  std::string Text;
  if (Error Failure = run(TT, [&](spvtools::SpirvTools &Tools) {
        return Tools.Disassemble(Words.data(), Words.size(), &Text,
                                 SPV_BINARY_TO_TEXT_OPTION_INDENT |
                                     SPV_BINARY_TO_TEXT_OPTION_FRIENDLY_NAMES);
      })) {
    if (!isTooRecent(Words, TT))
      return Failure;
    consumeError(std::move(Failure));
    printWords(Code.Words, OS);
    return Error::success();
  }
  if (!Code.WordsForTools.empty())
    OS << "; This disassembler is older than some of the binary's "
          "declarations.\n";
  StringRef Binary(reinterpret_cast<const char *>(Code.Words.data()),
                   Code.Words.size() * sizeof(uint32_t));
  if (size_t At = Text.find(OlderDerivativesExtension);
      At != std::string::npos && Binary.contains(recent::DerivativesExtension))
    Text.replace(At, OlderDerivativesExtension.size(),
                 recent::DerivativesExtension);
  OS << Text;
  return Error::success();
}
