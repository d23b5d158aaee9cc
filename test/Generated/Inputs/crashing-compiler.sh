#!/bin/bash
# Stands in for a compiler that crashes on one declaration and refuses all else.
# The source comes before "-Fo OUTPUT".
if grep -q '^static uint trace;' "${@: -3:1}"; then
  exit 70
fi
exit 1
