//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Compiles a shader again whenever it, or a file that it includes, changes.
/// Like an engine, it keeps the last good binary while the source has errors.
///
//===----------------------------------------------------------------------===//

#include "clang-hlsl/Compiler.h"
#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <thread>

namespace fs = std::filesystem;

namespace {

class LiveShader {
public:
  explicit LiveShader(std::vector<std::string> Arguments)
      : Arguments(std::move(Arguments)) {}

  void reload();
  bool isStale() const;

private:
  std::optional<std::string> read(const std::string &Path);

  std::vector<std::string> Arguments;
  /// Also has the paths that were tried in vain, since a file may appear there.
  std::map<std::string, fs::file_time_type> Watched;
  std::string Binary;
};

} // namespace

static fs::file_time_type getTime(const std::string &Path) {
  std::error_code Absent;
  return fs::last_write_time(Path, Absent);
}

std::optional<std::string> LiveShader::read(const std::string &Path) {
  // The time comes first, so that an edit during the compile is not missed.
  Watched[Path] = getTime(Path);
  std::ifstream File(Path, std::ios::binary);
  if (!File)
    return std::nullopt;
  std::ostringstream Text;
  Text << File.rdbuf();
  return Text.str();
}

void LiveShader::reload() {
  Watched.clear();
  clang_hlsl::Request Request;
  Request.Arguments = Arguments;
  Request.ReadFile = [this](const std::string &Path) { return read(Path); };
  clang_hlsl::Result Result = clang_hlsl::compile(Request);

  std::cout << Result.Log;
  const clang_hlsl::Output *Object = Result.find(clang_hlsl::Output::Object);
  // An engine would make its new pipeline here.
  if (Object)
    Binary = Object->Bytes;
  std::cout << (Object ? "loaded " : "kept ") << Binary.size() << " bytes"
            << std::endl;
}

bool LiveShader::isStale() const {
  for (const auto &[Path, Time] : Watched)
    if (getTime(Path) != Time)
      return true;
  return false;
}

int main(int Argc, char **Argv) {
  LiveShader Shader({Argv + 1, Argv + Argc});
  for (Shader.reload();;
       std::this_thread::sleep_for(std::chrono::milliseconds(50)))
    if (Shader.isStale())
      Shader.reload();
}
