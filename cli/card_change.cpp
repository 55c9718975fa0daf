#include "cli/card_change.h"

#include <algorithm>

#include <fcntl.h>

#include "common/text/strings.h"

namespace cardrig::cli {
namespace {

/// The name under which another process can open what this one has as `/dev/stdin` or `<(command)`.
std::string as_seen_from_outside(const std::string& reference) {
    constexpr std::string_view descriptors = "/dev/fd/";
    const std::string path = reference == "/dev/stdin" ? "/dev/fd/0" : reference;
    return path.starts_with(descriptors) ? fmt::format("/proc/{}/fd/{}", ::getpid(), path.substr(descriptors.size()))
                                         : path;
}

rig::ControlMessage encode_change(const CardChange& change) {
    std::error_code ignored;
    rig::ControlMessage message{{"folder", std::filesystem::current_path(ignored)},
                                {"profile", as_seen_from_outside(change.profile)}};
    const auto add = [&message](const char* name, const auto& value) {
        if (value) {
            message.emplace_back(name, fmt::format("{}", *value));
        }
    };
    add("reader", change.reader);
    add("at", change.issue.at);
    add("seed", change.issue.seed);
    add("pki", change.issue.pki);
    for (const std::string& setting : change.issue.overrides) {
        message.emplace_back("set", setting);
    }
    return message;
}

CardChange decode_change(const rig::ControlMessage& message, Path& folder) {
    CardChange change;
    for (const auto& [name, value] : message) {
        if (name == "folder") {
            folder = value;
        } else if (name == "profile") {
            change.profile = value;
        } else if (name == "reader") {
            change.reader = value;
        } else if (name == "at") {
            change.issue.at = value;
        } else if (name == "seed") {
            change.issue.seed = static_cast<std::uint64_t>(parse_integer(value).value_or(0));
        } else if (name == "pki") {
            change.issue.pki = value;
        } else if (name == "set") {
            change.issue.overrides.push_back(value);
        }
    }
    return change;
}

Result<std::size_t> reader_index(const std::vector<std::string>& names, const std::string& wanted) {
    std::vector<std::string> choices;
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (wanted == names[index] || wanted == std::to_string(index)) {
            return index;
        }
        choices.push_back(fmt::format("{} ('{}')", index, names[index]));
    }
    return bad_input("session.unknown-reader", "there is no reader '{}'; choose from {}", wanted, join(choices, ", "));
}

Result<emulator::IssuedCard> issue_in(const Path& folder, const CardChange& change) {
    const Descriptor home{::open(".", O_PATH | O_CLOEXEC)};
    // A folder that is gone or closed to us holds no profile, so only a built-in one or a full path can be meant.
    [[maybe_unused]] const bool entered = ::chdir(folder.c_str()) == 0 || ::chdir("/") == 0;
    Result<emulator::IssuedCard> issued = change.issue.issue(change.profile);
    [[maybe_unused]] const int returned = ::fchdir(home.get());
    return issued;
}

Status carry_out(const rig::ControlMessage& message, rig::Session& session) {
    Path folder;
    const CardChange change = decode_change(message, folder);
    const std::size_t reader = TRY(reader_index(session.reader_names(), change.reader.value_or("0")));
    if (change.profile == no_card) {
        return session.remove(reader);
    }
    const emulator::IssuedCard issued = TRY(issue_in(folder, change));
    return session.insert(reader, change.issue.make_card(issued), issued.trust);
}

}  // namespace

void CardChange::declare_target(Arguments& arguments) {
    arguments.option("--reader NAME", reader, "Use the reader with this name, or this number from 0, not the first");
    arguments.option("--vpcd HOST:PORT", vpcd, "Use the 'cardrig serve' at this address, if there are several");
}

Status CardChange::request() const {
    const Path socket =
        TRY(vpcd ? rig::control_socket_of(TRY(emulator::vpcd::Endpoint::resolve(*vpcd))) : rig::find_control_socket());
    return rig::request_control(socket, encode_change(*this));
}

Result<std::unique_ptr<emulator::PacketServer>> accept_card_changes(const Path& socket, rig::Session& session) {
    return rig::answer_control(socket, [&session](const rig::ControlMessage& message) -> Status {
        try {
            return carry_out(message, session);
        } catch (const std::exception& exception) {
            return communication_failure("session.failed", "internal error: {}", exception.what());
        }
    });
}

}  // namespace cardrig::cli
