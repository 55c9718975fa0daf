#include <cstdlib>

#include "common/installation.h"
#include "emulator/transport/direct/server.h"
#include "rig/readers/bank.h"

namespace cardrig::rig {
namespace {

Path client_library() {
    return private_library_directory() / "libpcsclite.so.1";
}

class DirectBank final : public ReaderBank {
public:
    DirectBank(Path folder, std::unique_ptr<emulator::direct::Server> server)
        : folder_(std::move(folder)), server_(std::move(server)) {}

    [[nodiscard]] Environment environment() const override {
        std::string search_path = private_library_directory();
        if (const char* inherited = std::getenv("LD_LIBRARY_PATH"); inherited != nullptr && *inherited != '\0') {
            search_path += fmt::format(":{}", inherited);
        }
        return {
            {"LD_LIBRARY_PATH", search_path},
            // For a program that loads the system's library by its path: from pcsc-lite 2.1 on, that loads ours.
            {"LIBPCSCLITE_DELEGATE", client_library()},
            // An older one finds no service, instead of someone's real card.
            {"PCSCLITE_CSOCK_NAME", folder_ / "no-pcscd"},
        };
    }

    void insert(std::size_t reader, std::unique_ptr<emulator::Card> card) override {
        server_->set_card(reader, std::move(card));
    }

    Status await_card(std::size_t /*reader*/) override { return {}; }

    Status remove(std::size_t reader) override {
        server_->set_card(reader, nullptr);
        return {};
    }

private:
    Path folder_;
    std::unique_ptr<emulator::direct::Server> server_;
};

}  // namespace

Path private_library_directory() {
    return installation_prefix() / "lib/cardrig";
}

Result<std::unique_ptr<ReaderBank>> start_direct_bank(const Path& folder, const std::vector<std::string>& names,
                                                      ExchangeObserver observer) {
    if (::access(client_library().c_str(), R_OK) != 0) {
        return communication_failure("direct.no-library", "cannot read {}: {}; build or install cardrig again",
                                     client_library().string(), system_message(errno));
    }
    if (private_library_directory().string().find_first_of(":;") != std::string::npos) {
        return communication_failure("direct.no-library",
                                     "LD_LIBRARY_PATH cannot name {}; move cardrig to a path without ':' or ';'",
                                     private_library_directory().string());
    }
    auto server = TRY(emulator::direct::Server::start(folder, names, std::move(observer)));
    return std::make_unique<DirectBank>(folder, std::move(server));
}

}  // namespace cardrig::rig
