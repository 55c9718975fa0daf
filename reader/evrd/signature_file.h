#pragma once

#include "common/crypto/key.h"

namespace cardrig::reader::evrd {

/// Whether the file holds an algorithm and a BIT STRING (DA12 Table 13). Austrian and Serbian ones do not.
bool is_wrapped_signature(ByteView file);

/// Takes either form. It is not known whether every country signs a file's padding, so both readings are tried.
bool verifies_signature_file(const PublicKey& key, ByteView registration, ByteView file);

}  // namespace cardrig::reader::evrd
