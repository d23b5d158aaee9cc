//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Sends a module through LLVM's own SPIR-V target.
///
//===----------------------------------------------------------------------===//

#include "LLVMBackend.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"

using namespace llvm;
using namespace llvm::vulkan;

static constexpr unsigned TimeLimitInSeconds = 60;

namespace {
struct TemporaryFile {
  Error create(StringRef Suffix) {
    std::error_code EC = sys::fs::createTemporaryFile("hlsl", Suffix, Path);
    Remover.setFile(Path, !EC);
    return errorCodeToError(EC);
  }

  std::string read() const {
    auto Buffer = MemoryBuffer::getFile(Path);
    return Buffer ? (*Buffer)->getBuffer().str() : "";
  }

  SmallString<128> Path;
  FileRemover Remover;
};
} // namespace

Expected<Binary> vulkan::runLLVMBackend(const Module &M, StringRef Program) {
  TemporaryFile Input;
  TemporaryFile Output;
  TemporaryFile Log;
  for (auto [File, Suffix] :
       {std::pair(&Input, "ll"), {&Output, "spv"}, {&Log, "log"}})
    if (Error Failure = File->create(Suffix))
      return Failure;
  if (Error Failure = writeToOutput(Input.Path, [&](raw_ostream &OS) {
        OS << M;
        return Error::success();
      }))
    return Failure;

  std::string Message;
  int Status = sys::ExecuteAndWait(
      Program, {Program, Input.Path, Output.Path}, std::nullopt,
      {StringRef(), StringRef(), Log.Path.str()}, TimeLimitInSeconds,
      /*MemoryLimit=*/0, &Message);
  if (Status != 0) {
    std::string Printed = Log.read();
    return createStringError(Printed.empty()
                                 ? StringRef(Message)
                                 : StringRef(Printed).split('\n').first);
  }
  std::string Bytes = Output.read();
  Binary Result;
  Result.Words.resize(Bytes.size() / sizeof(uint32_t));
  std::copy_n(Bytes.data(), Result.Words.size() * sizeof(uint32_t),
              reinterpret_cast<char *>(Result.Words.data()));
  return Result;
}
