#pragma once

#include <cstdint>
#include <optional>
#include <vector>

class QFile;
class QProcessEnvironment;
class QString;

namespace patina {

/// Chooses UTF-8 if the environment names no locale, as in a container or a scheduled job. Call it before the
/// application is made.
void preferUtf8ToNoLocale();

/// Makes a write beyond the system's limit on file size fail, where it would otherwise end the program.
void surviveFileSizeLimit();

/// While one of these lives, Ctrl+C and a request to terminate only make isInterrupted() true, so that the work can
/// stop and remove its temporary files. The destructor then ends the program as the signal would have. A second signal
/// ends it at once.
class InterruptGuard {
public:
    InterruptGuard();
    InterruptGuard(const InterruptGuard&) = delete;
    InterruptGuard& operator=(const InterruptGuard&) = delete;
    ~InterruptGuard();

    bool isInterrupted() const;

private:
    std::vector<int> m_signals; ///< Those that this object catches. One that the parent process ignores stays ignored.
};

/// Whether standard error is a terminal, and not a file or a pipe.
bool reportsToTerminal();

/// The computer's memory, in bytes.
std::uint64_t physicalMemory();
/// How many bytes this process may allocate. Nothing if there is no limit.
std::optional<std::uint64_t> memoryLimit();
/// Allocations beyond the limit fail. The limit can be raised again.
void setMemoryLimit(std::uint64_t bytes);

/// For a child process whose standard input is a pipe from its parent. Ends it when the parent ends, even by a crash.
void exitWithParent();
/// Opens `file` on standard output, for large amounts of binary data. From then on, whatever else is printed goes to
/// standard error. Returns false on failure.
bool takeStandardOutput(QFile& file);
/// Has a child process make its temporary files in `folder`.
void setTemporaryFolder(QProcessEnvironment& environment, const QString& folder);

} // namespace patina
