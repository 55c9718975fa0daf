#include "rig/spawn.h"

#include <csignal>

#include <spawn.h>
#include <sys/wait.h>

#include "emulator/transport/packet_socket.h"

namespace cardrig::rig {
namespace {

std::vector<std::string> merged_environment(const Environment& changes) {
    std::vector<std::string> entries;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string_view text{*entry};
        if (!changes.contains(std::string{text.substr(0, text.find('='))})) {
            entries.emplace_back(text);
        }
    }
    for (const auto& [name, value] : changes) {
        if (!value.empty()) {
            entries.push_back(fmt::format("{}={}", name, value));
        }
    }
    return entries;
}

std::vector<char*> pointers_to(const std::vector<std::string>& words) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (const std::string& word : words) {
        pointers.push_back(const_cast<char*>(word.c_str()));
    }
    pointers.push_back(nullptr);
    return pointers;
}

/// A process that inherits an ignored SIGCHLD never gets the status of a child.
void keep_exit_statuses() {
    struct sigaction current {};
    if (::sigaction(SIGCHLD, nullptr, &current) == 0 && current.sa_handler == SIG_IGN) {
        std::signal(SIGCHLD, SIG_DFL);
    }
}

}  // namespace

Result<pid_t> spawn(const Launch& launch, Attachment attachment, const std::vector<Redirection>& redirections) {
    if (launch.words.empty()) {
        return bad_input("process.not-found", "there is no command to run");
    }
    keep_exit_statuses();
    const std::vector<std::string> environment = merged_environment(launch.environment);
    const bool detached = attachment == Attachment::detached;

    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    for (const Redirection& redirection : redirections) {
        ::posix_spawn_file_actions_adddup2(&actions, redirection.from, redirection.to);
    }
    if (detached) {
        ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    }
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    sigset_t signals;
    ::sigemptyset(&signals);
    ::posix_spawnattr_setsigmask(&attributes, &signals);
    ::sigfillset(&signals);
    ::posix_spawnattr_setsigdefault(&attributes, &signals);
    ::posix_spawnattr_setflags(&attributes, detached
                                                ? POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF
                                                : POSIX_SPAWN_SETSIGMASK);
    pid_t child = 0;
    const std::string& program = launch.words.front();
    const int error = ::posix_spawnp(&child, program.c_str(), &actions, &attributes, pointers_to(launch.words).data(),
                                     pointers_to(environment).data());
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&actions);

    if (error == ENOENT) {
        return bad_input("process.not-found", "cannot run '{}': command not found", program);
    }
    if (error != 0) {
        return bad_input("process.cannot-start", "cannot run '{}': {}{}", program, system_message(error),
                         error == ENOEXEC ? "; a script needs a first line such as #!/bin/sh" : "");
    }
    return child;
}

bool has_ended(pid_t child, bool wait) {
    siginfo_t info{};
    const int options = WEXITED | WNOWAIT | (wait ? 0 : WNOHANG);
    return emulator::uninterrupted([&] { return ::waitid(P_PID, static_cast<id_t>(child), &info, options); }) != 0 ||
           info.si_pid != 0;
}

Ending reap(pid_t child) {
    int status = 0;
    emulator::uninterrupted([&] { return ::waitpid(child, &status, 0); });
    return WIFSIGNALED(status) ? Ending{Ending::Kind::signalled, WTERMSIG(status)}
                               : Ending{Ending::Kind::exited, WEXITSTATUS(status)};
}

}  // namespace cardrig::rig
