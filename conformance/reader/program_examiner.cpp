#include "common/text/strings.h"
#include "conformance/reader/examiner.h"
#include "conformance/reader/family.h"

namespace cardrig::conformance {
namespace {

/// A shell or `env` around the reader reports with these statuses that it could not run it.
Status check_started(const rig::Captured& captured, const Trace& trace) {
    const int status = captured.ending.shell_status();
    if ((status == 126 || status == 127) && trace.exchanges.empty()) {
        return bad_input("process.cannot-start", "the reader does not start (exit status {}): {:.300}", status,
                         trim(captured.err));
    }
    return {};
}

class ProgramExaminer final : public Examiner {
public:
    ProgramExaminer(ExaminerOptions options, Adapter adapter)
        : options_(std::move(options)), adapter_(std::move(adapter)) {}

    Result<Observation> observe(const ReaderCase& entry, const emulator::IssuedCard& card) override {
        Trace trace;
        const rig::Captured captured = TRY(run_with(card, trace));
        if (entry.id == reader_family(entry.family).plain_case) {
            TRY(check_started(captured, trace));
            TRY(trace.exchanges.empty() ? Status{} : adapter_.check_fit(captured));
        }
        Observation seen = adapter_.interpret(captured);
        seen.trace = std::move(trace);
        return seen;
    }

private:
    Result<rig::Captured> run_with(const emulator::IssuedCard& card, Trace& trace) const {
        rig::SessionOptions options{.via = options_.via, .trust = card.trust};
        options.cards.push_back(emulator::make_card(card.image, make_random_source(options_.seed)));
        trace.atr = options.cards.front()->atr();
        options.on_exchange = [&trace](std::size_t /*reader*/, const Exchange& exchange) {
            if (trace.exchanges.size() < max_observed_exchanges) {
                trace.exchanges.push_back(exchange);
            }
        };
        const std::unique_ptr<rig::Session> session = TRY(rig::Session::start(std::move(options)));
        return rig::run_captured({options_.command, session->environment()}, {.time = options_.time_limit});
    }

    ExaminerOptions options_;
    Adapter adapter_;
};

}  // namespace

std::unique_ptr<Examiner> make_program_examiner(const ExaminerOptions& options, const Adapter& adapter) {
    return std::make_unique<ProgramExaminer>(options, adapter);
}

}  // namespace cardrig::conformance
