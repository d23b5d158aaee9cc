//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives the compiler a large stack, and turns its faults into messages.
///
//===----------------------------------------------------------------------===//

#include "clang/Process/HLSLProcess.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/Compiler.h"
#include "llvm/Support/CrashRecoveryContext.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/ProgramStack.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/raw_ostream.h"
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

using namespace clang;

using hlsl::StackSize;

static constexpr size_t MaxFrameSize = size_t(1) << 20;

static uintptr_t StackStart;

#if LLVM_ADDRESS_SANITIZER_BUILD
/// LLVM's allocators poison memory inline, and upstream's uninstrumented copies
/// of the same functions would not undo that.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" const char *__asan_default_options() {
  return "allow_user_poisoning=0:detect_leaks=0";
}
#endif

[[noreturn]] static void exitWithError(const llvm::Twine &Message, int Code) {
  llvm::errs() << "error: " << Message << '\n';
  llvm::sys::RunInterruptHandlers();
  _exit(Code);
}

[[noreturn]] static void exitWithInternalError(const char *Reason) {
  llvm::sys::PrintStackTrace(llvm::errs());
  exitWithError(llvm::Twine("internal compiler error: ") + Reason +
                    "; please report it, with the shader and the flags",
                hlsl::InternalErrorExitCode);
}

static void handleSignal(int Signal, siginfo_t *Info, void *) {
  uintptr_t Depth = StackStart - reinterpret_cast<uintptr_t>(Info->si_addr);
  if (Signal == SIGSEGV && Depth < StackSize + MaxFrameSize)
    exitWithError("the shader is nested too deeply to compile", EXIT_FAILURE);
  exitWithInternalError(strsignal(Signal));
}

static void installHandlers() {
  llvm::install_fatal_error_handler(
      [](void *, const char *Reason, bool) { exitWithInternalError(Reason); });
  llvm::install_bad_alloc_error_handler([](void *, const char *, bool) {
    exitWithError("out of memory", EXIT_FAILURE);
  });
  llvm::install_out_of_memory_new_handler();
  // A limit on file sizes then shows as a failed write.
  signal(SIGXFSZ, SIG_IGN);

  // The sanitizer has handlers of its own, which say more.
  if (LLVM_ADDRESS_SANITIZER_BUILD)
    return;
  static char SignalStack[256 << 10];
  stack_t Stack = {SignalStack, 0, sizeof(SignalStack)};
  sigaltstack(&Stack, nullptr);
  struct sigaction Action = {};
  Action.sa_sigaction = handleSignal;
  Action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND;
  for (int Signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP})
    sigaction(Signal, &Action, nullptr);
}

/// Linux grows the main thread's stack on demand, up to the current limit.
static void raiseStackLimit() {
  rlimit Limit;
  if (getrlimit(RLIMIT_STACK, &Limit) != 0)
    return;
  Limit.rlim_cur = std::min<rlim_t>(StackSize, Limit.rlim_max);
  setrlimit(RLIMIT_STACK, &Limit);
}

/// Grows the heap once instead of a page at a time, and asks for huge pages.
/// Those start at the next 2 MiB boundary, which a small shader seldom passes.
static void prepareHeap() {
  constexpr size_t Reserve = 256 << 20;
  constexpr size_t LargestBlock = 32 << 20;
  if (LLVM_ADDRESS_SANITIZER_BUILD)
    return;
  mallopt(M_MMAP_THRESHOLD, LargestBlock);
  mallopt(M_TRIM_THRESHOLD, 2 * Reserve);
  mallopt(M_TOP_PAD, Reserve);
  char *Start = static_cast<char *>(sbrk(0));
  void *volatile Block = malloc(LargestBlock / 2);
  free(Block);
  mallopt(M_TOP_PAD, LargestBlock);
  madvise(Start, static_cast<char *>(sbrk(0)) - Start, MADV_HUGEPAGE);
}

void hlsl::recoverFromFaults() {
  llvm::CrashRecoveryContext::Enable();
  llvm::remove_fatal_error_handler();
  llvm::install_fatal_error_handler(
      [](void *, const char *, bool) { abort(); });
}

void hlsl::runGuarded(llvm::function_ref<int()> Main) {
  StackStart = llvm::getStackPointer();
  raiseStackLimit();
  prepareHeap();
  installHandlers();
  int Code = Main();
  llvm::outs().flush();
  if (llvm::outs().has_error())
    exitWithError("cannot write to standard output: " +
                      llvm::outs().error().message(),
                  EXIT_FAILURE);
  _exit(Code);
}
