#include "emulator/transport/pcsclite/registry.h"

#include <pthread.h>

namespace cardrig::emulator::pcsclite {

Registry& Registry::instance() {
    static auto* const registry = new Registry;
    return *registry;
}

Registry::Registry() {
    const auto unlock = [] { instance().mutex_.unlock(); };
    ::pthread_atfork([] { instance().mutex_.lock(); }, unlock, unlock);
}

SCARDCONTEXT Registry::add_context(std::shared_ptr<Connection> connection) {
    const std::scoped_lock lock{mutex_};
    const LONG number = ++last_number_;
    entries_[number] = {number, std::move(connection)};
    return number;
}

SCARDHANDLE Registry::add_card(SCARDCONTEXT context, std::shared_ptr<Connection> connection) {
    const std::scoped_lock lock{mutex_};
    if (!entries_.contains(context)) {
        return 0;
    }
    entries_[++last_number_] = {context, std::move(connection)};
    return last_number_;
}

std::shared_ptr<Connection> Registry::context(SCARDCONTEXT number) {
    return find(number, true);
}

std::shared_ptr<Connection> Registry::card(SCARDHANDLE number) {
    return find(number, false);
}

void Registry::remove_card(SCARDHANDLE number) {
    const std::scoped_lock lock{mutex_};
    entries_.erase(number);
}

std::vector<std::shared_ptr<Connection>> Registry::remove_context(SCARDCONTEXT number) {
    const std::scoped_lock lock{mutex_};
    std::vector<std::shared_ptr<Connection>> connections;
    for (auto entry = entries_.begin(); entry != entries_.end();) {
        if (entry->second.context == number) {
            connections.push_back(std::move(entry->second.connection));
            entry = entries_.erase(entry);
        } else {
            ++entry;
        }
    }
    return connections;
}

std::shared_ptr<Connection> Registry::find(LONG number, bool is_context) {
    const std::scoped_lock lock{mutex_};
    const auto entry = entries_.find(number);
    return entry != entries_.end() && (entry->second.context == number) == is_context ? entry->second.connection
                                                                                      : nullptr;
}

}  // namespace cardrig::emulator::pcsclite
