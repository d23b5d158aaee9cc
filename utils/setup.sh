#!/bin/bash
# Installs the packages that clang-hlsl needs on Debian 12, builds it in build/,
# and compiles an example to DXIL and SPIR-V.
#
#   utils/setup.sh [--packages-only]
set -euo pipefail
cd "$(dirname "$0")/.."

build_packages=(cmake ninja-build python3 g++ clang-22 lld-22 llvm-22-dev
  libclang-22-dev libzstd-dev zlib1g-dev spirv-tools spirv-headers
  directx-headers-dev)
test_packages=(llvm-22-tools libgtest-dev libgmock-dev libvulkan-dev
  mesa-vulkan-drivers libpng-dev git patch file ccache distcc neovim)
lint_packages=(clang-format-22 clang-tidy-22 flake8 mypy shellcheck)

install_packages() {
  local missing=() as_root=() package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>&1) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "${missing[@]}"
}

if [[ $# -gt 1 || ${1---packages-only} != --packages-only ]]; then
  echo "usage: $0 [--packages-only]" >&2
  exit 2
fi
install_packages "${build_packages[@]}" "${test_packages[@]}" "${lint_packages[@]}"
[[ $# == 0 ]] || exit 0

cmake -G Ninja -B build
ninja -C build

example=examples/references.hlsl
build/bin/clang -target dxil $example -o build/example.dxil
build/bin/clang -target spirv $example -o build/example.spv
echo "Compiled $example to build/example.dxil and build/example.spv."
