add_executable(compile-in-process Main.cpp)
target_include_directories(compile-in-process PRIVATE ${PROJECT_SOURCE_DIR}/clang/include)
target_link_libraries(compile-in-process PRIVATE dxcompiler)
add_dependencies(test-tools compile-in-process)
