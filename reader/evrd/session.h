#pragma once

#include "reader/evrd/access.h"
#include "reader/evrd/registration.h"
#include "reader/family.h"

namespace cardrig::reader::evrd {

/// What both procedures share while they read one card.
class Session {
public:
    Session(Transaction& with, const ReadOptions& under, Findings& into)
        : transaction(with), options(under), findings(into), checks(into.checks) {}

    /// As in access.h, and warns of a file whose size is not the one announced.
    Result<std::optional<Bytes>> read(FileId id);
    Result<Bytes> read(const FileHeader& header);

    /// DA12 4.2 step 2c and 4.3 step 4. A certificate that is not for this job gets the status `if_unfit`.
    void check_signer(const Certificate& signer, CheckStatus if_unfit);

    /// Adds a registration file's values to the data, and the check `<file>.format`, whose failure gets the status
    /// `if_malformed`. File A comes first, since it names the character set.
    void show(FileId id, ByteView content, CheckStatus if_malformed);

    Transaction& transaction;
    const ReadOptions& options;
    Findings& findings;
    Checks& checks;

private:
    Status decode(FileId id, ByteView content, CheckStatus if_malformed);
    void choose_character_set(const std::vector<DataObject>& objects, CheckStatus if_unknown);
    Status show_field(const DataObject& object);
    void note_deviations(FileId id, ByteView content, const std::vector<DataObject>& objects);

    std::string charset_ = spec::evrd::character_sets.front();
};

/// The start of a file's check ids and reasons, such as `registration-a`.
std::string id_of_file(FileId id);

/// DA12 4.2, from step 2b. EF.SOd is selected.
Status follow_dutch_procedure(Session& session, const FileHeader& security_object);
/// DA12 4.3, from step 2.
Status follow_european_procedure(Session& session);

}  // namespace cardrig::reader::evrd
