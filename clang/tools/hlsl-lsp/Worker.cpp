//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Starts, forks and stops the processes that run the compiler.
///
//===----------------------------------------------------------------------===//

#include "Worker.h"
#include "Unit.h"
#include "llvm/Support/Errno.h"
#include <csignal>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace clang;
using namespace clang::hlsl::lsp;
using llvm::sys::RetryAfterSignal;

static constexpr unsigned MaxSeconds = 30;

Channel::Channel(int Socket) : Stream(fdopen(Socket, "r")) {}

Channel::~Channel() { std::fclose(Stream); }

void Channel::send(const json::Value &Message) {
  std::string Line;
  llvm::raw_string_ostream(Line) << Message << '\n';
  for (StringRef Rest = Line; !Rest.empty();) {
    ssize_t Sent = RetryAfterSignal(-1, ::send, fileno(Stream), Rest.data(),
                                    Rest.size(), MSG_NOSIGNAL);
    if (Sent < 0)
      return;
    Rest = Rest.drop_front(Sent);
  }
}

std::optional<json::Value> Channel::receive() {
  char *Line = nullptr;
  size_t Capacity = 0;
  ssize_t Size = getline(&Line, &Capacity, Stream);
  std::optional<json::Value> Message;
  if (Size > 0)
    Message = llvm::expectedToOptional(json::parse(StringRef(Line, Size)));
  std::free(Line);
  return Message;
}

bool Channel::comesBeforeInput() const {
  pollfd Both[] = {{fileno(Stream), POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}};
  RetryAfterSignal(-1, poll, std::data(Both), std::size(Both), /*forever*/ -1);
  return Both[0].revents;
}

/// The child ends with its parent.
static pid_t forkTied() {
  pid_t Child = fork();
  if (Child == 0)
    prctl(PR_SET_PDEATHSIG, SIGKILL);
  return Child;
}

static int waitFor(pid_t Child) {
  int Status = 0;
  RetryAfterSignal(-1, waitpid, Child, &Status, 0);
  return Status;
}

llvm::Error Worker::start(const Query &Question) {
  stop();
  auto Fail = [] {
    return llvm::createStringError("cannot start a process: " +
                                   llvm::sys::StrError());
  };
  int Ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, Ends) != 0)
    return Fail();
  Process = forkTied();
  if (Process == 0) {
    alarm(MaxSeconds);
    close(Ends[0]);
    // The standard streams carry the protocol.
    close(STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    Session Served(Ends[1], Question);
    Unit(Path, Job, Drafts, Served).parseAndAnswer();
  }
  close(Ends[1]);
  Connection.emplace(Ends[0]);
  return Process > 0 ? llvm::Error::success() : Fail();
}

void Worker::stop() {
  if (Process > 0) {
    kill(Process, SIGKILL);
    waitFor(Process);
  }
  Process = 0;
  Connection.reset();
}

Expected<json::Value> Worker::ask(const Query &Question) {
  if (Connection && json::isUTF8(Question.Text)) {
    Connection->send(json::Array{int(Question.Kind), StringRef(Question.Text),
                                 Question.Offset, Question.Key});
    if (std::optional<json::Value> Reply = Connection->receive())
      return std::move(*Reply);
  }
  if (llvm::Error Fault = start(Question))
    return Fault;
  return receiveFirst();
}

std::optional<Expected<json::Value>>
Worker::askWhileIdle(const Query &Question) {
  if (llvm::Error Fault = start(Question))
    return Expected<json::Value>(std::move(Fault));
  if (Connection->comesBeforeInput())
    return receiveFirst();
  stop();
  return std::nullopt;
}

/// A new worker has no reason to end without an answer.
Expected<json::Value> Worker::receiveFirst() {
  if (std::optional<json::Value> Reply = Connection->receive())
    return std::move(*Reply);
  return llvm::createStringError(
      "internal compiler error: it crashed, or took over " + Twine(MaxSeconds) +
      " seconds; please report it, with the shader and the flags");
}

void Session::pause(llvm::function_ref<bool(const Query &)> Fits) {
  alarm(0);
  // Each copy after the first is made before its query comes.
  bool IsFirst = true;
  for (; pid_t Child = forkTied(); IsFirst = false)
    if (Child < 0 || waitFor(Child) != 0)
      _exit(EXIT_FAILURE);
  if (!IsFirst) {
    std::optional<json::Value> Message = Connection.receive();
    if (!Message)
      _exit(EXIT_FAILURE);
    const json::Array &Fields = *Message->getAsArray();
    Current = {Query::KindType(*Fields[0].getAsInteger()),
               Fields[1].getAsString()->str(), *Fields[2].getAsUINT64(),
               Fields[3].getAsString()->str()};
    if (!Fits(Current))
      _exit(EXIT_FAILURE);
  }
  alarm(MaxSeconds);
}

void Session::finish(const json::Value &Answer) {
  Connection.send(Answer);
  _exit(EXIT_SUCCESS);
}
