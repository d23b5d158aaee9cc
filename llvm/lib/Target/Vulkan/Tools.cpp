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
#include <spirv-tools/libspirv.hpp>

using namespace llvm;
using namespace llvm::vulkan;
using shader::VulkanLayout;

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

Error vulkan::validate(const Binary &Code, const Triple &TT,
                       const shader::TargetFlags &Flags) {
  spvtools::ValidatorOptions Options;
  Options.SetRelaxBlockLayout(Flags.Layout == VulkanLayout::Default);
  Options.SetScalarBlockLayout(Flags.Layout == VulkanLayout::DirectX ||
                               Flags.Layout == VulkanLayout::Scalar);
  ArrayRef<uint32_t> Words = getWords(Code);
  auto Validate = [&](bool WithNames) {
    Options.SetFriendlyNames(WithNames);
    return run(TT, [&](spvtools::SpirvTools &Tools) {
      return Tools.Validate(Words.data(), Words.size(), Options);
    });
  };
  // Finding names for the IDs takes long, and only a message needs them.
  return errorToBool(Validate(false)) ? Validate(true) : Error::success();
}

Error vulkan::disassemble(const Binary &Code, const Triple &TT,
                          raw_ostream &OS) {
  ArrayRef<uint32_t> Words = getWords(Code);
  std::string Text;
  if (Error Failure = run(TT, [&](spvtools::SpirvTools &Tools) {
        return Tools.Disassemble(Words.data(), Words.size(), &Text,
                                 SPV_BINARY_TO_TEXT_OPTION_INDENT |
                                     SPV_BINARY_TO_TEXT_OPTION_FRIENDLY_NAMES);
      }))
    return Failure;
  if (!Code.WordsForTools.empty())
    OS << "; The binary also declares what this disassembler does not know.\n";
  OS << Text;
  return Error::success();
}
