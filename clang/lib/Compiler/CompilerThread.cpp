//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives each compilation a thread of its own, so that it has a large stack and
/// the default floating-point modes, whatever the caller has.
///
/// This is the one file with exceptions. They carry what the caller's reader
/// throws, and end a compilation in which LLVM gives up or memory runs out.
///
//===----------------------------------------------------------------------===//

#include "Guest.h"
#include "llvm/Support/ErrorHandling.h"
#include <cfenv>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <pthread.h>
#include <stdexcept>
#include <sys/mman.h>
#include <utility>

using namespace clang_hlsl;

namespace {

/// Address space only: pages that are never touched cost nothing.
struct Stack {
  static constexpr size_t Size = size_t(512) << 20;
  static constexpr size_t GuardSize = 1 << 20;

  Stack() = default;
  Stack(const Stack &) = delete;
  Stack &operator=(const Stack &) = delete;
  ~Stack() {
    if (Start != MAP_FAILED)
      munmap(Start, Size);
  }

  bool isReady() const {
    return Start != MAP_FAILED && mprotect(Start, GuardSize, PROT_NONE) == 0;
  }

  void *Start =
      mmap(nullptr, Size, PROT_READ | PROT_WRITE,
           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
};

/// The two threads take turns: the caller sleeps unless it reads a file.
class CompilerThread {
public:
  explicit CompilerThread(const Request &Job) : Job(Job) {}
  Result run();

private:
  bool start(const Stack &Memory);
  void work();
  std::optional<std::string> askCaller(const std::string &Path);
  void serve();
  void passTo(bool Caller);
  void waitFor(bool Caller);

  const Request &Job;
  Result Outcome;
  pthread_t Handle = {};

  std::mutex Lock;
  std::condition_variable Changed;
  bool IsCallersTurn = false;
  /// Null when the compilation is over.
  const std::string *WantedPath = nullptr;
  std::optional<std::string> Contents;
  std::exception_ptr ReaderFault;
};

} // namespace

static Result fail(const std::string &Message) {
  Result Failure;
  Failure.Log = "error: " + Message + "\n";
  Failure.Diagnostics.emplace_back().Message = Message;
  return Failure;
}

void CompilerThread::passTo(bool Caller) {
  std::scoped_lock Guard(Lock);
  IsCallersTurn = Caller;
  Changed.notify_one();
}

void CompilerThread::waitFor(bool Caller) {
  std::unique_lock Guard(Lock);
  Changed.wait(Guard, [&] { return IsCallersTurn == Caller; });
}

std::optional<std::string> CompilerThread::askCaller(const std::string &Path) {
  WantedPath = &Path;
  passTo(/*Caller=*/true);
  waitFor(/*Caller=*/false);
  WantedPath = nullptr;
  return std::exchange(Contents, std::nullopt);
}

void CompilerThread::serve() {
  for (waitFor(/*Caller=*/true); WantedPath; waitFor(/*Caller=*/true)) {
    try {
      if (!ReaderFault)
        Contents = Job.ReadFile(*WantedPath);
    } catch (...) {
      ReaderFault = std::current_exception();
    }
    passTo(/*Caller=*/false);
  }
}

/// The frames that an exception passes free nothing, so such a fault leaks.
void CompilerThread::work() {
  std::fesetenv(FE_DFL_ENV);
  try {
    clang::hlsl::FileReader Reader;
    if (Job.ReadFile)
      Reader = [this](const std::string &Path) { return askCaller(Path); };
    Outcome = clang::hlsl::runRequest(Job, Reader);
  } catch (const std::bad_alloc &) {
    Outcome = fail("out of memory");
  } catch (const std::exception &Fault) {
    Outcome = fail(std::string("internal compiler error: ") + Fault.what());
  }
  passTo(/*Caller=*/true);
}

bool CompilerThread::start(const Stack &Memory) {
  pthread_attr_t Attributes;
  pthread_attr_init(&Attributes);
  pthread_attr_setstack(&Attributes, Memory.Start, Stack::Size);
  // A signal for the program must go to one of its own threads.
  sigset_t Blocked;
  sigfillset(&Blocked);
  for (int Fault : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP, SIGPROF})
    sigdelset(&Blocked, Fault);
  pthread_attr_setsigmask_np(&Attributes, &Blocked);
  auto Work = [](void *Self) -> void * {
    static_cast<CompilerThread *>(Self)->work();
    return nullptr;
  };
  int Failure = pthread_create(&Handle, &Attributes, Work, this);
  pthread_attr_destroy(&Attributes);
  return !Failure;
}

Result CompilerThread::run() {
  Stack Memory;
  if (!Memory.isReady() || !start(Memory))
    return fail("cannot start a thread with 512 MiB of address space");
  serve();
  pthread_join(Handle, nullptr);
  if (ReaderFault)
    std::rethrow_exception(ReaderFault);
  return std::move(Outcome);
}

/// By default LLVM would print and exit. These are handlers of our private copy
/// of it, not of the process.
static void installErrorHandlers() {
  llvm::remove_fatal_error_handler();
  llvm::install_fatal_error_handler([](void *, const char *Reason, bool) {
    throw std::runtime_error(Reason);
  });
  llvm::remove_bad_alloc_error_handler();
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { throw std::bad_alloc(); });
}

Result clang_hlsl::compile(const Request &Job) {
  static std::once_flag Once;
  std::call_once(Once, installErrorHandlers);
  return CompilerThread(Job).run();
}
