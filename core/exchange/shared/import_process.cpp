#include "core/exchange/shared/import_process.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/shared/scene_stream.h"
#include "core/platform/process.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QProcess>
#include <QScopeGuard>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace patina {

QString importProgram(const QString& model)
{
    // The build folder has the program at its top, and an installation has it in bin.
    const QString folder = QCoreApplication::applicationDirPath();
    QString program =
        QStandardPaths::findExecutable("patina-import", {folder + "/libexec/patina", folder + "/../libexec/patina"});
    if (program.isEmpty())
        throw FileError(
            model, {}, trMessage("libexec/patina/patina-import, which reads models, is missing; install Patina again"));
    return program;
}

Scene importInProcess(const QString& program, const QString& path, const Progress& proceeds,
                      std::chrono::milliseconds patience)
{
    constexpr int pollMilliseconds = 30;
    // A reader that is stopped cannot remove what it has unpacked, so its temporary files go into a folder of ours.
    const QTemporaryDir scratch;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    if (scratch.isValid())
        setTemporaryFolder(environment, scratch.path());
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setStandardErrorFile(QProcess::nullDevice());
    process.start(program, {path});
    if (!process.waitForStarted())
        throw FileError(path, {}, trMessage("the model importer cannot be started: %1", process.errorString()));
    const auto stop = qScopeGuard([&] {
        process.kill();
        process.waitForFinished();
    });

    float share = 0;
    const auto read = [&](std::span<char> wanted) {
        for (QDeadlineTimer deadline(patience);;) {
            wanted = wanted.subspan(std::max<qint64>(process.read(wanted.data(), std::ssize(wanted)), 0));
            if (wanted.empty() || process.state() == QProcess::NotRunning)
                return wanted.empty();
            if (process.waitForReadyRead(pollMilliseconds))
                deadline.setRemainingTime(patience);
            reportProgress(proceeds, share);
            if (deadline.hasExpired())
                throw FileError(path, {},
                                trMessage("reading the model made no progress for %1 seconds, and was stopped",
                                          patience.count() / 1000));
        }
    };
    if (std::optional<Scene> scene =
            receiveScene(read, [&](float reached) { reportProgress(proceeds, share = reached); }))
        return std::move(*scene);
    throw FileError(path, {}, trMessage("the reader crashed on this model; the file may be damaged or too large"));
}

} // namespace patina
