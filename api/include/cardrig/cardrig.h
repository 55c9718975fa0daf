#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#define CARDRIG_PUBLIC __attribute__((visibility("default")))

/// cardrig's public API: load a profile, get a card, transmit, read and verify. Needs C++17.
namespace cardrig {

using Bytes = std::vector<std::uint8_t>;

struct Problem {
    std::string reason;   ///< A stable id, such as `yaml.unknown-key` or `wire.card-removed`.
    std::string message;  ///< For people. For a profile it names the file, the line and the cause.
};

/// A value, or the problem that kept it from being made.
template <typename T>
class [[nodiscard]] Expected {
public:
    Expected(T value) : content_(std::move(value)) {}
    Expected(Problem problem) : content_(std::move(problem)) {}

    explicit operator bool() const { return content_.index() == 0; }

    /// Throws `std::runtime_error` with the problem's message if there is no value.
    [[nodiscard]] const T& value() const& { return std::get<T>(checked(*this).content_); }
    [[nodiscard]] T value() && { return std::get<T>(std::move(checked(*this).content_)); }
    /// Only if there is no value.
    [[nodiscard]] const Problem& problem() const { return std::get<Problem>(content_); }

private:
    template <typename Self>
    static Self& checked(Self& self) {
        if (!self) {
            throw std::runtime_error{self.problem().message};
        }
        return self;
    }

    std::variant<T, Problem> content_;
};

/// The command line's `--set`, `--at`, `--seed` and `--pki`.
struct ProfileOptions {
    std::vector<std::string> set;  ///< Each as in `holder.surname=Peeters`.
    std::string at;                ///< Empty for now.
    std::optional<std::uint64_t> seed;
    std::filesystem::path pki;  ///< Empty for the public test keys.
};

/// What the reference reader found.
struct Reading {
    enum class Verdict { authentic, unverified, rejected, error };

    struct Check {
        std::string id;
        std::string status;  ///< `pass`, `skipped`, `warn`, `unverified`, `error` or `fail`.
        std::string reason;  ///< Empty for a pass.
        std::string detail;
    };

    Verdict verdict = Verdict::error;
    bool chip_proved = false;
    std::vector<Check> checks;
    /// By paths such as `holder.surname`, as in the JSON of `cardrig read`. Empty if the card is rejected.
    std::map<std::string, std::string> data;
};

/// A virtual card in this process. One thread at a time may use it.
class CARDRIG_PUBLIC Card {
public:
    Card(Card&& other) noexcept;
    Card& operator=(Card&& other) noexcept;
    ~Card();

    [[nodiscard]] Bytes atr() const;
    /// The answer as on the wire, with its status word. Only a profile's wire faults give a problem.
    Expected<Bytes> transmit(const Bytes& command);
    /// Ends the session. Counters and files stay.
    void reset();

    /// Runs the reference reader, trusting the card's test PKI and the roots, links and CRLs in `also_trust`.
    Expected<Reading> read(const std::vector<std::filesystem::path>& also_trust = {});

private:
    friend class Profile;
    struct State;

    explicit Card(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
};

/// A profile whose files are encoded and signed. Immutable, so threads can share it.
class CARDRIG_PUBLIC Profile {
public:
    /// From a built-in name or a path.
    static Expected<Profile> load(const std::string& name_or_path, const ProfileOptions& options = {});
    /// From YAML text, whose paths are relative to the current folder.
    static Expected<Profile> parse(const std::string& yaml, const ProfileOptions& options = {});

    /// A new card, as it leaves the issuer.
    [[nodiscard]] Card make_card() const;
    /// PEM by file name, for your own reader: roots as `*.pem`, CRLs as `*.crl`, link certificates under `links/`.
    [[nodiscard]] std::map<std::string, std::string> trust_files() const;

private:
    friend class Card;
    struct State;

    explicit Profile(std::shared_ptr<const State> state) : state_(std::move(state)) {}

    std::shared_ptr<const State> state_;
};

}  // namespace cardrig
