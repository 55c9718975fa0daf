#pragma once

#include <map>

#include "emulator/transport/pcsclite/connection.h"

namespace cardrig::emulator::pcsclite {

/// The contexts and card handles of this process. Thread-safe, and usable in the child of a `fork`.
class Registry {
public:
    /// Never destroyed, because programs call PC/SC from their exit handlers.
    static Registry& instance();

    SCARDCONTEXT add_context(std::shared_ptr<Connection> connection);
    /// Zero if the context has been released meanwhile.
    SCARDHANDLE add_card(SCARDCONTEXT context, std::shared_ptr<Connection> connection);

    /// Both are null for a number that is not, or no longer, of that kind.
    std::shared_ptr<Connection> context(SCARDCONTEXT number);
    std::shared_ptr<Connection> card(SCARDHANDLE number);

    void remove_card(SCARDHANDLE number);
    /// Forgets a context and its handles, and gives their connections. Empty if there is no such context.
    std::vector<std::shared_ptr<Connection>> remove_context(SCARDCONTEXT number);

private:
    struct Entry {
        SCARDCONTEXT context;  ///< For a context, its own number.
        std::shared_ptr<Connection> connection;
    };

    Registry();
    std::shared_ptr<Connection> find(LONG number, bool is_context);

    std::mutex mutex_;
    std::map<LONG, Entry> entries_;
    /// Far from the small numbers that a careless caller passes.
    LONG last_number_ = 0x1000'0000;
};

}  // namespace cardrig::emulator::pcsclite
