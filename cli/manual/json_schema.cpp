#include "cli/manual/json_schema.h"

#include "common/json.h"

namespace cardrig::cli {
namespace {

using Definition = yaml::Shape::Definition;
using Type = Definition::Type;

Json schema_of(const yaml::Shape& shape, Completeness completeness);

/// An editor reads `1.8` as a number, where the loader sees text.
Json words_schema(const std::vector<std::string>& words) {
    Json allowed = words;
    for (const std::string& word : words) {
        if (const Json parsed = Json::parse(word, nullptr, false); parsed.is_number() || parsed.is_boolean()) {
            allowed.push_back(parsed);
        }
    }
    allowed.push_back(nullptr);
    return {{"enum", allowed}};
}

Json record_schema(const Definition& record, Completeness completeness) {
    Json schema{{"type", {"object", "null"}}, {"additionalProperties", false}, {"properties", Json::object()}};
    for (const yaml::Key& key : record.keys) {
        Json& property = schema["properties"][key.name] = schema_of(key.shape, completeness);
        if (!key.description.empty()) {
            property["description"] = key.description;
        }
        if (key.required && completeness == Completeness::whole) {
            schema["required"].push_back(key.name);
        }
    }
    if (record.type == Type::choice) {
        schema["minProperties"] = schema["maxProperties"] = 1;
    }
    return schema;
}

Json any_of(const std::vector<yaml::Shape>& shapes, Completeness completeness) {
    Json schema;
    for (const yaml::Shape& shape : shapes) {
        schema["anyOf"].push_back(schema_of(shape, completeness));
    }
    return schema;
}

Json schema_of(const yaml::Shape& shape, Completeness completeness) {
    const Definition& definition = shape.definition();
    switch (definition.type) {
        case Type::text:
            return {{"type", {"string", "number", "boolean", "null"}}};
        case Type::flag:
            return {{"enum", {true, false, "yes", "no", nullptr}}};
        case Type::number:
            return {{"type", {"integer", "null"}}};
        case Type::word:
            return words_schema(definition.words);
        case Type::list:
            // A list replaces the one that it inherits, so its items are whole.
            return {{"type", {"array", "null"}}, {"items", schema_of(definition.parts[0], Completeness::whole)}};
        case Type::record:
        case Type::choice:
            return record_schema(definition, completeness);
        case Type::dictionary:
            return {{"type", {"object", "null"}},
                    {"additionalProperties", schema_of(definition.parts[1], completeness)}};
        case Type::either:
            return any_of(definition.parts, completeness);
        case Type::any:
            break;
    }
    return Json::object();
}

}  // namespace

std::string json_schema(const std::string& title, const std::vector<yaml::Shape>& shapes, Completeness completeness) {
    Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", title}};
    schema.update(shapes.size() == 1 ? schema_of(shapes.front(), completeness) : any_of(shapes, completeness));
    return schema.dump() + "\n";
}

}  // namespace cardrig::cli
