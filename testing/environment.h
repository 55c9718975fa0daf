#pragma once

#include "common/files.h"
#include "testing/check.h"

namespace cardrig::testing {

Path source_directory();
/// RDW's specimen card, which is kept beside the checkout because it may not be redistributed.
Path specimen_directory();
Bytes specimen_file(const std::string& name);
bool has_tool(const std::string& name);

struct ShellResult {
    int status = 0;  ///< 128 plus the number for a signal.
    std::string out;
    std::string err;
};

/// A temporary folder to run commands in.
class Scratch {
public:
    Scratch();

    [[nodiscard]] const Path& path() const { return folder_.path(); }
    void write(const Path& name, std::string_view content) const;
    [[nodiscard]] std::string read(const Path& name) const;
    /// Runs a bash script here, with no input and with the `cardrig` under test first on the PATH.
    [[nodiscard]] ShellResult run(const std::string& script) const;
    /// The standard output of a script that must exit with 0.
    std::string succeed(const std::string& script) const;

private:
    TemporaryFolder folder_;
};

}  // namespace cardrig::testing

#define NEEDS_SPECIMEN() NEEDS(std::filesystem::exists(::cardrig::testing::specimen_directory()), "RDW's specimen card")
#define NEEDS_TOOL(name) NEEDS(::cardrig::testing::has_tool(name), name)
