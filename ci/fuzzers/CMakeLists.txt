cardrig_layer(fuzzers USES common emulator reader rig conformance EXCLUDE "^main\\.cpp$")

if(CARDRIG_FUZZ)
    add_executable(cardrig_fuzzer main.cpp)
    target_link_libraries(cardrig_fuzzer PRIVATE cardrig_fuzzers)
    target_link_options(cardrig_fuzzer PRIVATE -fsanitize=fuzzer)
    cardrig_compile_options(cardrig_fuzzer)
else()
    # Compiled without libFuzzer too, so that the warnings and the lint see it.
    add_library(cardrig_fuzzer OBJECT main.cpp)
    target_link_libraries(cardrig_fuzzer PRIVATE cardrig_fuzzers)
    target_compile_options(cardrig_fuzzers PRIVATE -O0)
    cardrig_compile_options(cardrig_fuzzer)
endif()
