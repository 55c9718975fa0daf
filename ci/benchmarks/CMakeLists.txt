# The programs that ci/bench runs.
foreach(name IN ITEMS apdu_client idle_card signing)
    add_executable(bench_${name} ${name}.cpp)
    set_target_properties(bench_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/benchmarks)
    cardrig_compile_options(bench_${name})
endforeach()
target_link_libraries(bench_apdu_client PRIVATE PkgConfig::pcsclite)
target_link_libraries(bench_signing PRIVATE cardrig_emulator)
