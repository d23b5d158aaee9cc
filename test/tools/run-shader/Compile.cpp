//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Starts the compiler, the validators and dxil-spirv.
///
//===----------------------------------------------------------------------===//

#include "Compile.h"
#include "spirv-tools/libspirv.hpp"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include <cstring>

using namespace llvm;
using namespace runshader;

constexpr StringLiteral EnvironmentFlag = "-fspv-target-env=";

static std::string readFile(StringRef Path) {
  auto Buffer = MemoryBuffer::getFile(Path);
  return Buffer ? (*Buffer)->getBuffer().str() : "";
}

namespace {
struct Outcome {
  /// Negative after a signal or a timeout.
  int Status;
  std::string Messages;
};
} // namespace

static Outcome execute(ArrayRef<std::string> Command, StringRef Stem) {
  constexpr unsigned TimeoutSeconds = 300;
  std::string Log = (Stem + ".log").str(), Failure;
  FileRemover Remover(Log);
  SmallVector<StringRef> Arguments(Command.begin(), Command.end());
  int Status =
      sys::ExecuteAndWait(Command[0], Arguments, std::nullopt,
                          {StringRef(), StringRef(Log), StringRef(Log)},
                          TimeoutSeconds, 0, &Failure);
  return {Status, "$ " + join(Command, " ") + "\n" + readFile(Log) + Failure};
}

static StringRef findFlag(ArrayRef<std::string> Flags, StringRef Prefix) {
  for (StringRef Flag : Flags)
    if (Flag.starts_with(Prefix))
      return Flag;
  return "";
}

static std::vector<std::string> buildCommand(const Compilation &Job,
                                             const Directives &Test) {
  std::vector<std::string> Command = {Job.Compiler, "-T",
                                      Job.EntryPoint.Profile, Job.Level};
  if (!StringRef(Job.EntryPoint.Profile).starts_with("lib") &&
      !is_contained(Test.Flags, "-E"))
    append_values(Command, "-E", Job.EntryPoint.Entry);
  if (Job.For == Target::SPIRV) {
    Command.push_back("-spirv");
    if (findFlag(Test.Flags, EnvironmentFlag).empty())
      Command.push_back((EnvironmentFlag + "vulkan1.2").str());
    if (findFlag(Test.Flags, "-fvk-use-").empty())
      Command.push_back("-fvk-use-dx-layout");
  }
  append_range(Command, Test.Flags);
  append_values(Command, Job.Source, "-Fo", Job.Output);
  return Command;
}

/// The lines of \p Source with a diagnostic of this severity. One without a
/// location there counts as line 0.
static std::set<unsigned> diagnosedLines(StringRef Messages, StringRef Source,
                                         StringRef Severity) {
  std::set<unsigned> Lines;
  for (StringRef Message : split(Messages, '\n')) {
    size_t End = Message.find((Severity + ": ").str());
    if (End == StringRef::npos || Message.starts_with(" "))
      continue;
    auto [File, Position] = Message.take_front(End).split(':');
    unsigned Line = 0;
    if (sys::path::filename(File) == sys::path::filename(Source))
      to_integer(Position.split(':').first, Line);
    Lines.insert(Line);
  }
  return Lines;
}

static Error checkLines(const Outcome &Compiled, StringRef Source,
                        StringRef Severity, const std::set<unsigned> &Marked) {
  std::set<unsigned> Got = diagnosedLines(Compiled.Messages, Source, Severity);
  std::string Problems;
  for (unsigned Line : Marked)
    if (!Got.erase(Line))
      Problems += ("no " + Severity + " on line " + Twine(Line) + "\n").str();
  for (unsigned Line : Got)
    Problems += ("stray " + Severity + " on line " + Twine(Line) + "\n").str();
  if (Problems.empty())
    return Error::success();
  return createStringError(Problems + Compiled.Messages);
}

static Error checkOutcome(const Outcome &Compiled, const Compilation &Job,
                          const Directives &Test) {
  if (Compiled.Status < 0)
    return createStringError("the compiler crashed\n" + Compiled.Messages);
  if (Error Err = checkLines(Compiled, Job.Source, "error", Test.ErrorLines))
    return Err;
  if (!Test.WarningLines.empty())
    if (Error Err =
            checkLines(Compiled, Job.Source, "warning", Test.WarningLines))
      return Err;
  bool Succeeds = Test.ErrorLines.empty();
  if (Succeeds != (Compiled.Status == 0))
    return createStringError("wrong exit status\n" + Compiled.Messages);
  if (Succeeds != sys::fs::exists(Job.Output))
    return createStringError(Succeeds ? "no output" : "output despite errors");
  return Error::success();
}

static Error validateDXIL(const std::string &Path) {
  ErrorOr<std::string> Validator = sys::findProgramByName("dxv");
  if (!Validator)
    return Error::success();
  Outcome Validated = execute({*Validator, Path}, Path);
  if (Validated.Status == 0)
    return Error::success();
  return createStringError("invalid DXIL\n" + Validated.Messages);
}

static Error validateSPIRV(StringRef Binary, ArrayRef<std::string> Command) {
  StringRef Name = findFlag(Command, EnvironmentFlag).split('=').second;
  spv_target_env Environment = SPV_ENV_VULKAN_1_2;
  spvParseTargetEnv(Name.str().c_str(), &Environment);
  spvtools::SpirvTools Tools(Environment);
  std::string Messages;
  Tools.SetMessageConsumer([&](spv_message_level_t, const char *,
                               const spv_position_t &,
                               const char *Text) { Messages += Text; });
  spvtools::ValidatorOptions Options;
  Options.SetScalarBlockLayout(!is_contained(Command, "-fvk-use-gl-layout"));
  std::vector<uint32_t> Words(Binary.size() / 4);
  std::memcpy(Words.data(), Binary.data(), Words.size() * 4);
  // Debian's validator knows this extension only by its earlier name, which
  // takes as many words.
  constexpr StringLiteral Newer = "SPV_KHR_compute_shader_derivatives";
  constexpr StringLiteral Older = "SPV_NV_compute_shader_derivatives";
  if (size_t At = Binary.find(Newer); At != StringRef::npos)
    std::memcpy(reinterpret_cast<char *>(Words.data()) + At, Older.data(),
                Older.size() + 1);
  if (Tools.Validate(Words.data(), Words.size(), Options))
    return Error::success();
  return createStringError("invalid SPIR-V\n" + Messages);
}

Expected<std::string> runshader::compile(const Compilation &Job,
                                         const Directives &Test) {
  if (std::error_code Code = sys::fs::remove(Job.Output))
    return createFileError(Job.Output, Code);
  std::vector<std::string> Command = buildCommand(Job, Test);
  if (Error Err = checkOutcome(execute(Command, Job.Output), Job, Test))
    return std::move(Err);
  if (!Test.ErrorLines.empty())
    return "";
  std::string Binary = readFile(Job.Output);
  if (Error Err = Job.For == Target::DXIL ? validateDXIL(Job.Output)
                                          : validateSPIRV(Binary, Command))
    return std::move(Err);
  return Binary;
}

bool runshader::isInstalled(StringRef Program) {
  return static_cast<bool>(sys::findProgramByName(Program));
}

Expected<std::string> runshader::translate(const std::string &Path,
                                           const std::string &Entry) {
  ErrorOr<std::string> Translator = sys::findProgramByName("dxil-spirv");
  if (!Translator)
    return errorCodeToError(Translator.getError());
  std::string Output = Path + (Entry.empty() ? "" : "." + Entry) + ".spv";
  if (std::error_code Code = sys::fs::remove(Output))
    return createFileError(Output, Code);
  std::vector<std::string> Command = {*Translator, Path, "--output", Output};
  append_values(Command, "--validate", "--ssbo-uav", "--ssbo-srv",
                "--uav-counter-force-ssbo", "--typed-uav-read-without-format",
                "--no-compute-shader-derivatives",
                "--min-precision-native-16bit");
  if (!Entry.empty())
    append_values(Command, "--entry", Entry);
  Outcome Translated = execute(Command, Path);
  if (Translated.Status != 0 || !sys::fs::exists(Output))
    return createStringError("dxil-spirv fails\n" + Translated.Messages);
  return readFile(Output);
}
