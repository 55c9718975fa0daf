#pragma once

#include "common/sis/layout.h"
#include "reader/transaction.h"

namespace cardrig::reader::sis {

/// The application template that the chip's header points to.
struct Directory {
    Bytes application_id;
    std::vector<spec::sis::File> files;
    std::size_t offset = 0;   ///< The manufacturer's data lies before it.
    bool old_reader = false;  ///< The reader speaks the dialect of the old ACR38.
};

/// Nothing if the reader serves no memory card, or if the card holds another application.
Result<std::optional<Directory>> read_directory(Transaction& transaction);

/// Fails with a wire error, or with the communication error `file.refused`.
Result<Bytes> read_memory(Transaction& transaction, spec::sis::Region region);

/// Reads the file from where the table puts it. Fails with the communication error `sis.file-table` if the table lacks
/// it, gives it fewer than `needed` bytes, or points at anything but its identifier.
Result<Bytes> read_listed_file(Transaction& transaction, const Directory& directory, FileId id, std::size_t needed);

}  // namespace cardrig::reader::sis
