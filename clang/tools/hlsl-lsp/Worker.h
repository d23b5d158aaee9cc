//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs the compiler in other processes, so that the server outlives whatever a
/// shader does to it, and the includes are parsed only once.
///
/// A worker parses up to the end of the includes at the top of a file, and
/// pauses there. For each query it forks. The copy gets the rest of the file's
/// newest text, parses on, answers and ends.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_LSP_WORKER_H
#define LLVM_CLANG_TOOLS_HLSL_LSP_WORKER_H

#include "Project.h"
#include "llvm/Support/JSON.h"
#include <cstdio>
#include <sys/types.h>

namespace clang::hlsl::lsp {

namespace json = llvm::json;

/// A question about one file. Answers.h says what each kind gives.
struct Query {
  enum KindType {
    Diagnostics,
    Compilation,
    Completion,
    SignatureHelp,
    Hover,
    Placement,
    Definition,
    Highlights,
    Symbol,
    References,
    Bindings,
    Outline,
    Colors
  };

  bool hasCompletionPoint() const {
    return Kind == Completion || Kind == SignatureHelp;
  }

  KindType Kind = Diagnostics;
  std::string Text;
  /// Of the cursor.
  uint64_t Offset = 0;
  /// An Occurrence::Key.
  std::string Key = {};
};

/// One end of a connection that carries a JSON value a line.
class Channel {
public:
  explicit Channel(int Socket);
  Channel(const Channel &) = delete;
  Channel &operator=(const Channel &) = delete;
  ~Channel();

  void send(const json::Value &Message);
  /// Nothing once the other end has closed.
  std::optional<json::Value> receive();
  /// Waits for a message here or on standard input, and says if it is here.
  bool comesBeforeInput() const;

private:
  std::FILE *Stream;
};

/// The server's end.
class Worker {
public:
  /// Answers about \p Path, which \p Job compiles or includes.
  Worker(std::string Path, Command Job, const DraftMap &Drafts)
      : Path(std::move(Path)), Job(std::move(Job)), Drafts(Drafts) {}
  ~Worker() { stop(); }

  /// Fails if the compiler crashes or takes too long.
  Expected<json::Value> ask(const Query &Question);
  /// The same, but gives up and returns nothing when the editor sends a
  /// message.
  std::optional<Expected<json::Value>> askWhileIdle(const Query &Question);
  /// It must stop when another draft changes, since it has a copy of them.
  void stop();

  const std::string Path;
  const Command Job;

private:
  llvm::Error start(const Query &Question);
  Expected<json::Value> receiveFirst();

  const DraftMap &Drafts;
  pid_t Process = 0;
  std::optional<Channel> Connection;
};

/// The worker's end.
class Session {
public:
  Session(int Socket, Query First)
      : Current(std::move(First)), Connection(Socket) {}

  /// Returns once for each query, each time in a new process. The worker ends
  /// at the first query that does not fit or that crashes it, and the server
  /// starts another.
  void pause(llvm::function_ref<bool(const Query &)> Fits);
  [[noreturn]] void finish(const json::Value &Answer);

  Query Current;

private:
  Channel Connection;
};

} // namespace clang::hlsl::lsp

#endif // LLVM_CLANG_TOOLS_HLSL_LSP_WORKER_H
