//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns a compiled shader back into text, for -dumpbin.
///
//===----------------------------------------------------------------------===//

#include "Output.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Frontend/HLSLActions.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Target/DirectX/DirectX.h"
#include <spirv-tools/libspirv.hpp>

using namespace clang;
using llvm::createStringError;

static Expected<std::string> disassembleSPIRV(StringRef Binary) {
  if (Binary.size() % sizeof(uint32_t) != 0)
    return createStringError("it ends in the middle of a word");
  std::vector<uint32_t> Words(Binary.size() / sizeof(uint32_t));
  std::memcpy(Words.data(), Binary.data(), Binary.size());

  std::string Text, Reason;
  spvtools::SpirvTools Tools(SPV_ENV_UNIVERSAL_1_6);
  Tools.SetMessageConsumer([&](spv_message_level_t, const char *,
                               const spv_position_t &,
                               const char *Message) { Reason = Message; });
  if (!Tools.Disassemble(Words, &Text,
                         SPV_BINARY_TO_TEXT_OPTION_INDENT |
                             SPV_BINARY_TO_TEXT_OPTION_FRIENDLY_NAMES))
    return createStringError(Reason);
  return Text;
}

static Expected<std::string> disassembleDXIL(StringRef Binary) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  if (llvm::Error Failure = llvm::directx::disassemble(Binary, OS))
    return Failure;
  return Text;
}

static Expected<std::string> disassemble(StringRef Binary) {
  if (Binary.starts_with("DXBC"))
    return disassembleDXIL(Binary);
  if (Binary.starts_with("\x03\x02\x23\x07"))
    return disassembleSPIRV(Binary);
  return createStringError("it is neither a DXIL container nor SPIR-V");
}

bool hlsl::disassembleFile(StringRef Input, StringRef Output,
                           DiagnosticsEngine &Diags) {
  auto Binary = llvm::MemoryBuffer::getFileOrSTDIN(Input);
  if (!Binary) {
    report(Diags, {}, err_cannot_read) << Input << Binary.getError().message();
    return false;
  }
  Expected<std::string> Text = disassemble((*Binary)->getBuffer());
  if (!Text) {
    report(Diags, {}, err_cannot_disassemble)
        << Input << toString(Text.takeError());
    return false;
  }
  return writeFile(Output, *Text, Diags);
}
