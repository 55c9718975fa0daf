#include <algorithm>

#include "common/cursor.h"
#include "emulator/card/belpic/handlers.h"

namespace cardrig::emulator::belpic {
namespace {

using spec::belpic::master_file;

constexpr Byte by_identifier = 0x02;
constexpr Byte by_name = 0x04;
constexpr Byte by_path = 0x08;
constexpr Byte no_file_information = 0x0C;

using Located = tl::expected<CardFile*, Condition>;

/// By identifier in the current folder, or by path from the MF. Either may start with the MF itself.
Located locate(Chip& chip, const CommandApdu& command) {
    if ((command.p1 != by_identifier && command.p1 != by_path) || command.p2 != no_file_information) {
        return tl::unexpected{Condition::wrong_parameters};
    }
    const std::size_t size = command.data.size();
    if (command.p1 == by_identifier ? size != sizeof(FileId) : size == 0 || size % sizeof(FileId) != 0) {
        return tl::unexpected{Condition::length_unfit};
    }
    FileId place = command.p1 == by_identifier ? chip.session.folder : master_file;
    CardFile* reached = nullptr;
    for (Cursor path{command.data}; !path.at_end();) {
        const auto found = chip.files.find(file_id(path.take(sizeof(FileId)).value()));
        const bool starts_at_master = reached == nullptr && found != chip.files.end() && found->first == master_file;
        if (found == chip.files.end() || (found->second.parent != place && !starts_at_master)) {
            return tl::unexpected{Condition::file_not_found};
        }
        reached = &found->second;
        place = reached->id;
    }
    return reached;
}

Outcome make_current(Chip& chip, const CardFile& file) {
    chip.session.folder = file.is_folder ? file.id : file.parent.value_or(master_file);
    chip.session.file = file.is_folder ? std::nullopt : std::optional{file.id};
    return chip.is_active(file) ? Condition::success : Condition::file_inactive;
}

Outcome select_by_name(Chip& chip, const CommandApdu& command) {
    // eid-mw selects the applet with P2 = 00, and takes nothing but a bare 9000.
    if (command.p2 != no_file_information && command.p2 != 0x00) {
        return Condition::wrong_parameters;
    }
    if (command.data.empty() || equal(command.data, spec::belpic::applet_id)) {
        chip.reset();
        chip.session.applet_selected = !command.data.empty();
        return Condition::success;
    }
    if (command.data.size() < 5 || command.data.size() > 16) {
        return Condition::length_unfit;
    }
    for (const auto& [id, file] : chip.files) {
        if (chip.session.applet_selected && !file.name.empty() && starts_with(command.data, file.name)) {
            return make_current(chip, file);
        }
    }
    return Condition::file_not_found;
}

/// The current EF, if it is active and the session meets this one of its rules.
Located accessible_ef(Chip& chip, AccessRule CardFile::*rule) {
    CardFile* file = chip.current_ef();
    if (file == nullptr) {
        return tl::unexpected{Condition::no_current_ef};
    }
    if (!chip.is_active(*file)) {
        return tl::unexpected{Condition::file_inactive};
    }
    if (!chip.session.rights.satisfies(file->*rule)) {
        return tl::unexpected{Condition::access_denied};
    }
    return file;
}

/// The current EF from the offset in P1 and P2, which has 15 bits, to its end.
tl::expected<std::span<Byte>, Condition> addressed_bytes(Chip& chip, const CommandApdu& command,
                                                         AccessRule CardFile::*rule) {
    const Located file = accessible_ef(chip, rule);
    if (!file) {
        return tl::unexpected{file.error()};
    }
    if (command.p1 > 0x7F || command.p1p2() >= (*file)->content.size()) {
        return tl::unexpected{Condition::offset_beyond_end};
    }
    return std::span{(*file)->content}.subspan(command.p1p2());
}

Outcome set_file_state(Chip& chip, const CommandApdu& command, bool active) {
    const Located file = locate(chip, command);
    if (!file) {
        return file.error();
    }
    if (!chip.session.rights.satisfies(active ? (*file)->activate : (*file)->deactivate)) {
        return Condition::access_denied;
    }
    (*file)->active = active;
    return Condition::success;
}

/// The items with tags `first` to `last`, both of which must be there. Lengths are one byte here.
std::optional<ByteView> items_between(ByteView content, Byte first, Byte last) {
    std::optional<std::size_t> start;
    for (std::size_t at = 0, end = 0; at + 2 <= content.size(); at = end) {
        end = at + 2 + content[at + 1];
        if (content[at] == 0 && content[at + 1] == 0) {
            break;
        }
        if (content[at] == first) {
            start = at;
        }
        if (content[at] == last && start) {
            return slice(content, *start, end - *start);
        }
    }
    return std::nullopt;
}

}  // namespace

Outcome select(Chip& chip, const CommandApdu& command) {
    if (command.p1 == by_name) {
        return select_by_name(chip, command);
    }
    if (!chip.session.applet_selected) {
        return Condition::file_not_found;
    }
    const Located file = locate(chip, command);
    return file ? make_current(chip, **file) : file.error();
}

/// A read past the end comes back short, which T=0 turns into 6Cxx.
Outcome read_binary(Chip& chip, const CommandApdu& command) {
    if (!command.data.empty()) {
        return Condition::wrong_length;
    }
    const auto rest = addressed_bytes(chip, command, &CardFile::read);
    return rest ? Outcome{slice(*rest, 0, command.ne())} : rest.error();
}

/// Le = 00 asks for everything; T=0 hands over what exceeds 256 bytes by 61xx.
Outcome read_record(Chip& chip, const CommandApdu& command) {
    if (!command.data.empty()) {
        return Condition::wrong_length;
    }
    const Located file = accessible_ef(chip, &CardFile::read);
    if (!file) {
        return file.error();
    }
    if ((*file)->id != spec::belpic::file::identity.id && (*file)->id != spec::belpic::file::address.id) {
        return Condition::not_a_record_file;
    }
    const std::optional<ByteView> items = items_between((*file)->content, command.p1, command.p2);
    if (!items || command.p2 < command.p1) {
        return Condition::record_not_found;
    }
    return {command.asks_for_maximum() ? *items : slice(*items, 0, command.ne())};
}

Outcome update_binary(Chip& chip, const CommandApdu& command) {
    const auto rest = addressed_bytes(chip, command, &CardFile::update);
    if (!rest) {
        return rest.error();
    }
    if (command.data.empty()) {
        return Condition::wrong_length;
    }
    if (command.data.size() > rest->size()) {
        return Condition::not_enough_space;
    }
    std::ranges::copy(command.data, rest->begin());
    return Condition::success;
}

Outcome erase_binary(Chip& chip, const CommandApdu& command) {
    const auto rest = addressed_bytes(chip, command, &CardFile::update);
    if (!rest) {
        return rest.error();
    }
    if (!command.data.empty()) {
        return Condition::wrong_length;
    }
    std::ranges::fill(*rest, 0);
    return Condition::success;
}

Outcome activate_file(Chip& chip, const CommandApdu& command) {
    return set_file_state(chip, command, true);
}

Outcome deactivate_file(Chip& chip, const CommandApdu& command) {
    return set_file_state(chip, command, false);
}

/// With P2 = 01, applet 1.8 adds the PIN's tries left and two reserved bytes.
Outcome get_card_data(Chip& chip, const CommandApdu& command) {
    const bool long_form = command.p2 == 0x01 && chip.version == Version::v1_8;
    if (command.p1p2() != (long_form ? 0x0001 : 0x0000)) {
        return Condition::wrong_parameters;
    }
    if (!command.data.empty()) {
        return Condition::wrong_length;
    }
    if (!long_form) {
        return {chip.card_data};
    }
    const auto pin = chip.pins.find(pin_reference::holder);
    const Bytes tail{pin == chip.pins.end() ? Byte{0xFF} : low_byte(pin->second.tries_left()), 0xFF, 0xFF};
    return {concat({chip.card_data, tail})};
}

}  // namespace cardrig::emulator::belpic
