//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A host that is hard on the library, and checks that it is a good guest.
///
///     compile-in-process FLAG...              one job, as clang-dxc would run
///     it compile-in-process --jobs FILE ROUNDS   one job a line, on eight
///     threads
///
/// Its threads have small stacks and unusual floating-point modes. It writes
/// the outputs of the first round, and requires the same of the others.
///
//===----------------------------------------------------------------------===//

#include "clang-hlsl/Compiler.h"
#include <atomic>
#include <cfenv>
#include <csignal>
#include <fstream>
#include <iostream>
#include <iterator>
#include <malloc.h>
#include <pthread.h>
#include <sstream>

using namespace clang_hlsl;

static void require(bool Holds, const char *Fault) {
  if (Holds)
    return;
  std::cerr << "compile-in-process: " << Fault << '\n';
  std::exit(2);
}

static std::optional<std::string> readFile(const std::string &Path) {
  std::ifstream File(Path, std::ios::binary);
  std::ostringstream Text;
  if (!File)
    return std::nullopt;
  Text << File.rdbuf();
  return Text.str();
}

static std::vector<void (*)(int)> getSignalHandlers() {
  std::vector<void (*)(int)> Handlers;
  for (int Signal = 1; Signal < NSIG; ++Signal) {
    struct sigaction Action = {};
    sigaction(Signal, nullptr, &Action);
    Handlers.push_back(Action.sa_handler);
  }
  return Handlers;
}

namespace {

struct Round {
  explicit Round(const std::vector<Request> &Jobs)
      : Jobs(Jobs), Results(Jobs.size()) {}

  void work() {
    std::fesetround(FE_UPWARD);
    for (size_t I = Next++; I < Jobs.size(); I = Next++)
      Results[I] = compile(Jobs[I]);
    require(std::fegetround() == FE_UPWARD, "the rounding mode has changed");
  }

  const std::vector<Request> &Jobs;
  std::vector<Result> Results;
  std::atomic<size_t> Next = 0;
};

} // namespace

static std::vector<Result> runRound(const std::vector<Request> &Jobs) {
  Round R(Jobs);
  pthread_attr_t Attributes;
  pthread_attr_init(&Attributes);
  pthread_attr_setstacksize(&Attributes, 256 << 10);
  auto Work = [](void *Shared) -> void * {
    static_cast<Round *>(Shared)->work();
    return nullptr;
  };
  pthread_t Threads[8];
  for (pthread_t &Thread : Threads)
    require(!pthread_create(&Thread, &Attributes, Work, &R), "no thread");
  for (pthread_t Thread : Threads)
    pthread_join(Thread, nullptr);
  pthread_attr_destroy(&Attributes);
  return std::move(R.Results);
}

static bool isSame(const Result &A, const Result &B) {
  return A.Log == B.Log &&
         std::equal(A.Outputs.begin(), A.Outputs.end(), B.Outputs.begin(),
                    B.Outputs.end(), [](const Output &X, const Output &Y) {
                      return X.Bytes == Y.Bytes;
                    });
}

static size_t countLiveBytes() {
  struct mallinfo2 Heap = mallinfo2();
  return Heap.uordblks + Heap.hblkhd;
}

static std::vector<Request> readJobs(const std::string &Path) {
  std::vector<Request> Jobs;
  std::ifstream File(Path);
  for (std::string Line; std::getline(File, Line);) {
    std::istringstream Words(Line);
    Jobs.emplace_back().Arguments.assign(
        std::istream_iterator<std::string>(Words), {});
  }
  require(!Jobs.empty(), "no jobs");
  return Jobs;
}

int main(int Argc, char **Argv) {
  std::vector<std::string> Args(Argv + 1, Argv + Argc);
  bool HasList = Args.size() == 3 && Args[0] == "--jobs";
  std::vector<Request> Jobs(1);
  Jobs[0].Arguments = Args;
  if (HasList)
    Jobs = readJobs(Args[1]);
  // Half of them read the disk themselves.
  for (size_t I = 0; I < Jobs.size(); I += 2)
    Jobs[I].ReadFile = readFile;

  auto Handlers = getSignalHandlers();
  std::vector<Result> First = runRound(Jobs);
  size_t Rounds = HasList ? std::stoul(Args[2]) : 1, Settled = 0;
  for (size_t I = 1; I < Rounds; ++I) {
    if (I == 1 + Rounds / 4)
      Settled = countLiveBytes();
    std::vector<Result> Again = runRound(Jobs);
    require(std::equal(First.begin(), First.end(), Again.begin(), isSame),
            "two rounds differ");
  }
  require(Handlers == getSignalHandlers(), "a signal has a new handler");

  size_t Failed = 0;
  for (const Result &R : First) {
    Failed += !R.Succeeded;
    for (const Output &File : R.Outputs)
      std::ofstream(File.Name, std::ios::binary) << File.Bytes;
  }
  if (!HasList) {
    std::cerr << First.front().Log;
    return Failed;
  }
  std::cout << Jobs.size() << " jobs, " << Failed << " failed\n";
  if (Settled)
    std::cout << "the heap grew by "
              << std::ptrdiff_t(countLiveBytes() - Settled) / 1024 << " KiB\n";
}
