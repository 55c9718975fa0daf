#pragma once

#include <optional>

#include "common/evrd/files.h"
#include "reader/transaction.h"

/// The files of a vehicle card as they are, with nothing verified.
namespace cardrig::reader::evrd {

/// Files that only some foreign cards have.
namespace national_file {
constexpr FileId certificate_c = 0xC021;
constexpr FileId signature_c = 0xE021;
constexpr FileId registration_d = 0xD031;
}  // namespace national_file

/// As in `EF.SOd`, or `file D031` where DA12 has no name.
std::string name_of_file(FileId id);
/// 1, 2 or 3 for the ATR of a Dutch card.
std::optional<int> dutch_generation(ByteView atr);

struct Application {
    /// The SELECT commands that opened it: one for the Directive's name, three for a Serbian card.
    std::vector<CommandApdu> selection;

    [[nodiscard]] bool is_national() const { return selection.size() > 1; }
};

/// Tries the Directive's name, then the Serbian sequences, and stops at the first that works, since a stray SELECT
/// closes a Serbian card again. Nothing if none does. Fails with a wire error or `card.blocked`.
Result<std::optional<Application>> select_application(Transaction& transaction);

struct FileHeader {
    FileId id = 0;
    CommandApdu select;
    Bytes control;                    ///< The FCP template; empty if the card gives none.
    std::optional<std::size_t> size;  ///< From the FCP. On some cards it is the space reserved.
};

/// Nothing if the file is absent. Fails with a wire error, `card.blocked` or `file.refused`.
Result<std::optional<FileHeader>> select_file(Transaction& transaction, FileId id);
/// All that the card gives, padding included. Fails as `read_binary_file` does, or with `wire.truncated-file` if the
/// file ends before its size and in the middle of a data object.
Result<Bytes> read_selected(Transaction& transaction, const FileHeader& header);
/// Both steps.
Result<std::optional<Bytes>> read_file(Transaction& transaction, FileId id);

}  // namespace cardrig::reader::evrd
