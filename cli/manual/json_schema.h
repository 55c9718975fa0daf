#pragma once

#include "common/yaml/shape.h"

namespace cardrig::cli {

enum class Completeness {
    whole,
    partial,  ///< The document extends another, which may hold the required keys.
};

/// A JSON Schema (draft 7) that takes what any of the shapes takes. It knows keys, kinds and choices of words; what a
/// value must look like beyond that is left to the loader.
std::string json_schema(const std::string& title, const std::vector<yaml::Shape>& shapes, Completeness completeness);

}  // namespace cardrig::cli
