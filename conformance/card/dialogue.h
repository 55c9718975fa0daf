#pragma once

#include "common/trace.h"
#include "conformance/card/suite.h"
#include "reader/transaction.h"

namespace cardrig::conformance {

/// What protects a card that may be real. It judges each command as it is about to be sent, whatever a case claims.
class CardGuard {
public:
    /// Lets everything through.
    CardGuard() = default;
    CardGuard(const CardSuite& suite, bool destructive) : suite_(&suite), destructive_(destructive) {}

    /// Fails with `guard.refused`.
    Status admit(ByteView command);
    void note(ByteView command, StatusWord status);

    [[nodiscard]] bool protects() const { return suite_ != nullptr; }
    /// Whether a command that is not harmless went out since the last call.
    bool take_disturbance() { return std::exchange(disturbed_, false); }

private:
    const CardSuite* suite_ = nullptr;
    bool destructive_ = false;
    bool disturbed_ = false;
    std::size_t authentications_ = 0;
};

/// Carries out steps on a card. What the card gets wrong is bad data, and what the suite gets wrong is bad input.
class Dialogue {
public:
    /// All must outlive the dialogue. `masking` applies to its messages.
    Dialogue(reader::Transaction& card, CardGuard& guard, const CardVersion& version, Scope& scope, Masking masking)
        : card_(card), guard_(guard), version_(version), scope_(scope), masking_(masking) {}

    /// Stops at the first step that fails.
    Status run(const CardSteps& steps) { return run(steps, 0); }
    Status run_sequence(const std::string& name) { return run_sequence(name, 0); }
    /// The current EF, read until the card gives no more, whichever way it says so.
    Result<Bytes> read_to_end();

    [[nodiscard]] const std::vector<Exchange>& exchanges() const { return exchanges_; }

private:
    Status run(const CardSteps& steps, std::size_t depth);
    Status run_sequence(const std::string& name, std::size_t depth);
    Status run_step(const CardStep& step, std::size_t depth);
    Status exchange(const CardStep& step, const Bytes& command);
    Status exchange_in_parts(const CardStep& step, ByteView header_and_data);
    Status compare(const CardStep& step);
    Result<ResponseApdu> send(const Bytes& command);

    reader::Transaction& card_;
    CardGuard& guard_;
    const CardVersion& version_;
    Scope& scope_;
    Masking masking_;
    std::vector<Exchange> exchanges_;
};

}  // namespace cardrig::conformance
