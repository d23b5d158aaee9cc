#!/bin/bash
# Stands in for the compiler of run-shader. It compiles the source twice, with
# and without -DCALLEE, and links the two libraries.
#
# CALLER, CALLEE and LINKER name the program for each step, and LIBRARY the
# profile of the libraries.
set -eu
flags=()
while (($#)); do
  case $1 in
    -T) profile=$2 && shift ;;
    -Fo) output=$2 && shift ;;
    -E) shift ;;
    *) flags+=("$1") ;;
  esac
  shift
done
flags+=(-T "${LIBRARY:-lib_6_3}" -validator-version "${VALIDATOR:-1.8}")
"${CALLER:-clang-dxc}" "${flags[@]}" -Fo "$output.caller"
"${CALLEE:-clang-dxc}" "${flags[@]}" -DCALLEE -Fo "$output.callee"

# DXC's linker takes a library that lacks DXC's version only after one that has it.
libraries="$output.caller;$output.callee"
[[ ${CALLEE:-} != dxc ]] || libraries="$output.callee;$output.caller"
"${LINKER:-clang-dxc}" -link "$libraries" -T "$profile" -E main -Fo "$output"
