//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Parses the signatures of the library's tables.
///
//===----------------------------------------------------------------------===//

#include "Prototype.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using namespace clang::hlsl::library;

static TypePattern parseType(StringRef Text) {
  TypePattern Type;
  Type.IsReference = Text.consume_back("&");
  Text.consume_back(">");
  std::tie(Type.Base, Type.Columns) = Text.split('<');
  if (Type.Columns.contains(','))
    std::tie(Type.Rows, Type.Columns) = Type.Columns.split(',');
  return Type;
}

static ParameterPattern parseParameter(StringRef Text) {
  ParameterPattern Parameter;
  Parameter.IsOptional = Text.consume_front("[") && Text.consume_back("]");
  Parameter.IsOut = Text.consume_front("out ");
  Parameter.IsConst = Text.consume_front("const ");
  Parameter.IsExtents = Text.consume_back("...");
  auto [Type, Name] = Text.split(' ');
  Parameter.Type = parseType(Type);
  Parameter.Name = Name;
  return Parameter;
}

Prototype hlsl::library::parsePrototype(StringRef Text) {
  Prototype Result;
  Result.Result = parseType(Text.split(' ').first);
  StringRef List = Text.split('(').second.drop_back();
  Result.IsVariadic = List.consume_back(", ...");
  if (!List.empty())
    for (StringRef Parameter : llvm::split(List, ", "))
      Result.Parameters.push_back(parseParameter(Parameter));
  return Result;
}
