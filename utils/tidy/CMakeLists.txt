# utils/lint.py loads this into clang-tidy, which supplies Clang's symbols.
add_library(own-code-only MODULE OwnCodeOnly.cpp)
set_hlsl_layer(own-code-only TRUE)
set_target_properties(own-code-only PROPERTIES DEFINE_SYMBOL ""
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
add_dependencies(test-tools own-code-only)
