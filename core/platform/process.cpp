#include "core/platform/process.h"

#include <QFile>
#include <QProcessEnvironment>

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <csignal>
#include <cstdlib>
#include <string_view>
#include <thread>

namespace patina {
namespace {

rlimit dataLimit()
{
    rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_DATA, &limit);
    return limit;
}

bool hasDefaultHandler(int signal)
{
    struct sigaction action{};
    sigaction(signal, nullptr, &action);
    return action.sa_handler == SIG_DFL;
}

} // namespace

InterruptGuard::InterruptGuard()
{
    // The system puts the default handler back when it delivers a signal, so the handler need not note anything.
    struct sigaction once{};
    once.sa_handler = [](int) {};
    once.sa_flags = SA_RESETHAND | SA_RESTART;
    for (const int signal : {SIGINT, SIGTERM}) {
        if (hasDefaultHandler(signal) && sigaction(signal, &once, nullptr) == 0)
            m_signals.push_back(signal);
    }
}

InterruptGuard::~InterruptGuard()
{
    for (const int signal : m_signals) {
        if (std::signal(signal, SIG_DFL) == SIG_DFL)
            std::raise(signal);
    }
}

bool InterruptGuard::isInterrupted() const
{
    return std::ranges::any_of(m_signals, hasDefaultHandler);
}

void preferUtf8ToNoLocale()
{
#ifdef Q_OS_LINUX
    // Qt does the same, but later versions then print four lines about it.
    if (const char* name = std::setlocale(LC_CTYPE, ""); name && std::string_view(name) == "C")
        qputenv(qEnvironmentVariableIsEmpty("LC_ALL") ? "LC_CTYPE" : "LC_ALL", "C.UTF-8");
#endif
}

bool reportsToTerminal()
{
    return isatty(STDERR_FILENO) != 0;
}

void surviveFileSizeLimit()
{
    std::signal(SIGXFSZ, SIG_IGN);
}

std::uint64_t physicalMemory()
{
    return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<std::uint64_t>(sysconf(_SC_PAGE_SIZE));
}

std::optional<std::uint64_t> memoryLimit()
{
    const rlim_t bytes = dataLimit().rlim_cur;
    return bytes == RLIM_INFINITY ? std::nullopt : std::optional<std::uint64_t>(bytes);
}

void setMemoryLimit(std::uint64_t bytes)
{
    const rlimit limit{bytes, dataLimit().rlim_max};
    setrlimit(RLIMIT_DATA, &limit);
}

void exitWithParent()
{
    // This is a thread of its own and no Job, because it never ends, and the application waits for all jobs.
    std::thread([] {
        for (char byte = 0; read(STDIN_FILENO, &byte, 1) > 0;)
            continue;
        std::_Exit(1);
    }).detach();
}

bool takeStandardOutput(QFile& file)
{
    if (!file.open(dup(STDOUT_FILENO), QIODevice::WriteOnly | QIODevice::Unbuffered))
        return false;
    dup2(STDERR_FILENO, STDOUT_FILENO);
#ifdef F_SETPIPE_SZ
    // The two processes take turns for each pipeful, so a larger pipe is faster.
    fcntl(file.handle(), F_SETPIPE_SZ, 1 << 20);
#endif
    return true;
}

void setTemporaryFolder(QProcessEnvironment& environment, const QString& folder)
{
    environment.insert("TMPDIR", folder);
}

} // namespace patina
