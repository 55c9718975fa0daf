#include "emulator/card/evrd/chip.h"

#include <array>

#include "common/tlv.h"
#include "emulator/card/chip_proof.h"
#include "emulator/card/dispatch.h"
#include "emulator/profile/evrd/fcp_template.h"

namespace cardrig::emulator::evrd {
namespace {

constexpr Byte by_name = 0x04;
constexpr Byte by_identifier = 0x02;
constexpr Byte no_response_data = 0x0C;
constexpr std::size_t challenge_size = 8;

/// The forms of SELECT and READ BINARY that this card takes; they differ between countries.
struct Dialect {
    explicit Dialect(const yaml::Node& settings)
        : application(settings["select"]["application"].hex()),
          application_p2(settings["select"]["application_p2"].hex()),
          file_p2(settings["select"]["file_p2"].hex()),
          needs_le(settings["select"]["needs_le"].flag()),
          fcp(settings["select"]["fcp"].text()),
          refuses_read_at_end(settings["read_binary"]["refuse_at_end"].flag()),
          proves_once_per_session(settings["internal_authenticate"]["once_per_session"].flag()) {
        for (const yaml::Node& name : settings["select"]["preceded_by"].items()) {
            preceded_by.push_back(name.hex());
        }
    }

    Bytes application;
    std::vector<Bytes> preceded_by;
    Bytes application_p2;
    Bytes file_p2;
    bool needs_le;
    std::string fcp;
    bool refuses_read_at_end;
    bool proves_once_per_session;
};

struct Session {
    std::size_t preceding_selections = 0;
    bool in_application = false;
    const CardFile* current_ef = nullptr;
    bool authenticated = false;  ///< The Active Authentication Session Flag.
};

struct Chip {
    Chip(const CardImage& image, RandomSource source)
        : files(image.files), dialect(image.settings), proof(image), random(std::move(source)) {}

    void reset() { session = {}; }
    void begin_command() {}

    const FileTree& files;
    Dialect dialect;
    ChipProof proof;
    RandomSource random;
    Session session;
};

bool is_one_of(ByteView allowed, Byte value) {
    return std::ranges::find(allowed, value) != allowed.end();
}

bool has_wrong_le(const Dialect& dialect, const CommandApdu& command) {
    return dialect.needs_le && command.p2 != no_response_data && !command.asks_for_maximum();
}

/// DA12 App 2.1.
Outcome select_application(Chip& chip, const CommandApdu& command) {
    const Dialect& dialect = chip.dialect;
    if (!is_one_of(dialect.application_p2, command.p2)) {
        return Condition::wrong_parameters;
    }
    if (command.data.size() < 5 || command.data.size() > 16 || has_wrong_le(dialect, command)) {
        return Condition::wrong_length;
    }
    const std::size_t done = chip.session.preceding_selections;
    const auto step =
        static_cast<std::size_t>(std::ranges::find(dialect.preceded_by, command.data) - dialect.preceded_by.begin());
    if (step < dialect.preceded_by.size() && step <= done) {
        chip.session = {.preceding_selections = step + 1};
    } else if (command.data == dialect.application && done == dialect.preceded_by.size()) {
        chip.session = {.preceding_selections = done, .in_application = true};
    } else {
        return Condition::file_not_found;
    }
    return command.p2 == no_response_data ? Outcome{} : Outcome{encode_tlv(0x6F, encode_tlv(0x84, command.data))};
}

/// DA12 App 2.2.
Outcome select_file(Chip& chip, const CommandApdu& command) {
    if (command.p1 != by_identifier || !is_one_of(chip.dialect.file_p2, command.p2)) {
        return Condition::wrong_parameters;
    }
    if (command.data.size() != sizeof(FileId) || has_wrong_le(chip.dialect, command)) {
        return Condition::wrong_length;
    }
    const auto found = chip.files.find(file_id(command.data));
    if (!chip.session.in_application || found == chip.files.end()) {
        return Condition::file_not_found;
    }
    const CardFile& file = found->second;
    chip.session.current_ef = &file;
    if (command.p2 == no_response_data) {
        return Condition::success;
    }
    const FcpValues values{file.id, file.reported_size.value_or(file.content.size()), file.content.size()};
    return {encode_tlv(0x62, fill_fcp_template(chip.dialect.fcp, values).value())};
}

/// DA12 App 2.3. Le = 00 asks for what is left, so only an explicit Le can overrun the file.
Outcome read_binary(Chip& chip, const CommandApdu& command) {
    if (command.p1 > 0x7F) {
        return Condition::offset_too_large;
    }
    if (!command.le || !command.data.empty()) {
        return Condition::wrong_length;
    }
    const CardFile* file = chip.session.current_ef;
    if (file == nullptr) {
        return Condition::no_current_ef;
    }
    if (file->read.kind != AccessRule::Kind::always) {
        return Condition::access_denied;
    }
    const std::size_t offset = command.p1p2();
    if (offset > file->content.size() || (offset == file->content.size() && chip.dialect.refuses_read_at_end)) {
        return Condition::offset_beyond_end;
    }
    const ByteView data = slice(file->content, offset, command.ne());
    if (data.size() == command.ne()) {
        return {data};
    }
    return {data, command.asks_for_maximum() ? Condition::end_of_data : Condition::end_of_file};
}

/// DA12 App 2.4.
Outcome internal_authenticate(Chip& chip, const CommandApdu& command) {
    if (command.p1p2() != 0) {
        return Condition::wrong_parameters;
    }
    if (command.data.size() != challenge_size || !command.asks_for_maximum()) {
        return Condition::wrong_length;
    }
    if (!chip.session.in_application) {
        return Condition::no_application;
    }
    if (chip.session.authenticated && chip.dialect.proves_once_per_session) {
        return Condition::session_flag_set;
    }
    Outcome outcome = chip.proof.prove(command.data, chip.random);
    chip.session.authenticated = outcome.condition == Condition::success;
    return outcome;
}

constexpr auto handlers = std::to_array<Handler<Chip>>({
    {{"select_application", 0x00, ins::select, by_name}, select_application},
    {{"select_file", 0x00, ins::select}, select_file},
    {{"read_binary", 0x00, ins::read_binary}, read_binary},
    {{"internal_authenticate", 0x00, ins::internal_authenticate}, internal_authenticate},
});

}  // namespace

std::vector<std::string> command_names() {
    return names_of<Chip>(handlers);
}

std::unique_ptr<Card> make_chip(const std::shared_ptr<const CardImage>& image, RandomSource random) {
    return std::make_unique<HandlerCard<Chip>>(image, std::move(random), handlers);
}

}  // namespace cardrig::emulator::evrd
