//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Tests the interface's metadata.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/IR/Module.h"
#include "gtest/gtest.h"

using namespace llvm;
using namespace llvm::shader;

TEST(InterfaceTest, MetadataRoundTrips) {
  Interface Written;
  Written.Flags.Optimize = false;
  Written.Flags.Extensions = {"KHR"};
  EntryPoint &Entry = Written.Entries.emplace_back();
  Entry.Stage = Triple::Hull;
  Entry.NumThreads = {4, 1, 2};
  Entry.MaxTessFactor = 7.5F;
  Resource &R = Written.Resources.emplace_back();
  R.Binding = 0;
  R.Kind = dxil::ResourceKind::FeedbackTexture2DArray;
  R.Contents.emplace().Members.emplace_back().Scalar = ScalarKind::F64;
  Written.Signature.emplace_back().System = SystemValue::StartInstanceLocation;

  LLVMContext Context;
  Module M("test", Context);
  writeInterface(M, Interface());
  writeInterface(M, Written);
  Interface Read = readInterface(M);

  EXPECT_FALSE(Read.Flags.Optimize);
  EXPECT_TRUE(Read.Flags.Validate);
  EXPECT_EQ(Read.Flags.Extensions, Written.Flags.Extensions);
  EXPECT_EQ(Read.Entries.at(0).Stage, Triple::Hull);
  EXPECT_EQ(Read.Entries.at(0).NumThreads, Entry.NumThreads);
  EXPECT_EQ(Read.Entries.at(0).MaxTessFactor, 7.5F);
  EXPECT_EQ(Read.Resources.at(0).Kind, R.Kind);
  EXPECT_EQ(Read.Resources.at(0).Binding, 0U);
  EXPECT_EQ(Read.Resources.at(0).CounterBinding, std::nullopt);
  EXPECT_EQ(
      Read.Resources.at(0).Contents.value_or(BufferType()).Members.at(0).Scalar,
      ScalarKind::F64);
  EXPECT_EQ(Read.Signature.at(0).System, SystemValue::StartInstanceLocation);
}
