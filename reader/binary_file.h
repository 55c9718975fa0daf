#pragma once

#include <optional>
#include <string>

#include "reader/transaction.h"

namespace cardrig::reader {

/// A transparent file that is selected now.
struct SelectedFile {
    std::string name;                 ///< For messages.
    CommandApdu select;               ///< Selects it again, before a retry.
    std::optional<std::size_t> size;  ///< If the card told it.
};

/// Reads up to the file's size, or to where the card says that it ends, which may be sooner. An end that comes as a
/// surprise is believed only if it is still there after selecting the file again.
/// Fails with a wire error, among them `wire.endless-file`, or with the communication error `file.refused`.
Result<Bytes> read_binary_file(Transaction& transaction, const SelectedFile& file);

}  // namespace cardrig::reader
