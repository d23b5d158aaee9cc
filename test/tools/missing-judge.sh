#!/bin/sh
# Stands in for a judge that is not on PATH: checks that the file is a container,
# and has lit count the test as skipped.
#
#   missing-judge.sh JUDGE FILE
set -eu
if [ "$(head -c 4 "$2")" != DXBC ]; then
  echo "$2 is no DXIL container" >&2
  exit 1
fi
echo "$1 is not on PATH" >>"$CLANG_HLSL_SKIP_LOG"
