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
#include "Writer/ModuleBuilder.h"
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

/// Mends two faults of LLVM 22. Its barrier names no storage class, so it
/// orders nothing and drivers drop it; this makes it order all memory. And it
/// may index a struct by OpConstantNull.
static std::vector<uint32_t> mend(ArrayRef<uint32_t> Words) {
  using Semantics = spv::MemorySemanticsMask;
  constexpr size_t BoundIndex = 3;
  constexpr size_t HeaderSize = 5;
  Section Out;
  Out.Code = Words.take_front(HeaderSize);
  if (Words.size() < HeaderSize)
    return Out.Code;
  Id Scope = Out.Code[BoundIndex]++;
  Id Memory = Out.Code[BoundIndex]++;
  Id UInt = 0;
  for (Words = Words.drop_front(HeaderSize); !Words.empty();) {
    ArrayRef<uint32_t> Inst =
        Words.take_front(std::max(Words.front() >> spv::WordCountShift, 1U));
    Words = Words.drop_front(Inst.size());
    auto Is = [&](spv::Op Opcode, size_t Size) {
      return Inst.size() == Size &&
             static_cast<spv::Op>(Inst[0] & spv::OpCodeMask) == Opcode;
    };
    if (Is(spv::Op::OpControlBarrier, 4))
      Out.add(spv::Op::OpControlBarrier, {Inst[1], Scope, Memory});
    else if (Is(spv::Op::OpConstantNull, 3) && Inst[1] == UInt)
      Out.add(spv::Op::OpConstant, {UInt, Inst[2], 0});
    else
      append_range(Out.Code, Inst);
    if (Is(spv::Op::OpTypeInt, 4) && Inst[2] == 32 && !UInt) {
      UInt = Inst[1];
      Out.add(spv::Op::OpConstant, {UInt, Scope, spv::Scope::Device});
      Out.add(spv::Op::OpConstant,
              {UInt, Memory,
               Semantics::AcquireRelease | Semantics::UniformMemory |
                   Semantics::WorkgroupMemory});
    }
  }
  return std::move(Out.Code);
}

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
  std::vector<uint32_t> Words(Bytes.size() / sizeof(uint32_t));
  std::copy_n(Bytes.data(), Words.size() * sizeof(uint32_t),
              reinterpret_cast<char *>(Words.data()));
  return Binary{mend(Words), {}};
}
