//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits closures. One is a struct with a field for each capture, which holds
/// an address if the capture is by reference.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;

void hlsl::emitClosure(FunctionEmitter &F, const LambdaExpr *E, Value *To) {
  for (auto [Field, Init] :
       llvm::zip_equal(E->getLambdaClass()->fields(), E->capture_inits())) {
    LValue Capture = getFieldLValue(F, To, Field);
    if (Field->getType()->isReferenceType())
      F.B.CreateStore(emitAddress(F, Init), Capture.Address);
    else
      emitInitialization(F, Init, Capture);
  }
}

void hlsl::bindCaptures(FunctionEmitter &F, const CXXRecordDecl &Closure) {
  Value *Object = std::exchange(F.This, nullptr);
  for (auto [Field, Capture] :
       llvm::zip_equal(Closure.fields(), Closure.captures())) {
    Value *Address = getFieldLValue(F, Object, Field).Address;
    if (Field->getType()->isReferenceType())
      Address = F.B.CreateLoad(F.B.getPtrTy(), Address);
    if (Capture.capturesThis())
      F.This = Address;
    else
      F.Locals[Capture.getCapturedVar()] = Address;
  }
}
