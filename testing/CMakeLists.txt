find_package(Boost REQUIRED COMPONENTS unit_test_framework)
find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
add_library(cardrig_testing STATIC ${sources})
target_link_libraries(cardrig_testing PUBLIC cardrig_emulator cardrig_common Boost::unit_test_framework
                      ${RAPIDCHECK_LIBRARY})
target_compile_options(cardrig_testing PRIVATE -O0)
set_source_files_properties(environment.cpp PROPERTIES COMPILE_DEFINITIONS CARDRIG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
cardrig_expose_headers(cardrig_testing)
cardrig_compile_options(cardrig_testing)
cardrig_unity_by_folder(cardrig_testing ${sources})
