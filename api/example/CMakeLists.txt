cmake_minimum_required(VERSION 3.25)
project(cardrig_example LANGUAGES CXX)

# With FetchContent, the target exists already.
if(NOT TARGET cardrig::cardrig)
    find_package(cardrig 1 REQUIRED)
endif()
find_package(Boost REQUIRED COMPONENTS unit_test_framework)

add_executable(card_test card_test.cpp)
set_target_properties(card_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(card_test PRIVATE cardrig::cardrig Boost::unit_test_framework)

enable_testing()
add_test(NAME api.example COMMAND card_test)
