#pragma once

#include <utility>

#include <winscard.h>

#include "common/result.h"

namespace cardrig::reader::pcsc {

/// A PC/SC return code as a communication error.
Failure failure_of(LONG code);

/// A connection to the PC/SC service.
class Context {
public:
    static Result<Context> establish();

    Context(Context&& other) noexcept : handle_(other.handle_), owns_(std::exchange(other.owns_, false)) {}
    Context& operator=(Context&&) = delete;
    ~Context();

    [[nodiscard]] SCARDCONTEXT handle() const { return handle_; }

private:
    explicit Context(SCARDCONTEXT handle) : handle_(handle) {}

    SCARDCONTEXT handle_;
    bool owns_ = true;
};

}  // namespace cardrig::reader::pcsc
