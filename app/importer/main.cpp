// patina-import reads one model, and writes it to standard output for the program that started it. See scene_stream.h.

#include "core/base/translation.h"
#include "core/exchange/model_import.h"
#include "core/exchange/readers/model_readers.h"
#include "core/exchange/shared/scene_stream.h"

#include <QCoreApplication>
#include <QFile>

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <iostream>
#include <thread>

namespace {

using namespace patina;

/// A count in a damaged file should fail a reader's allocation, and not fill the computer's memory.
void limitMemory([[maybe_unused]] const QString& path)
{
#ifndef PATINA_IS_SANITIZED
    rlimit limit{};
    getrlimit(RLIMIT_DATA, &limit);
    const rlim_t computers = sysconf(_SC_PHYS_PAGES) / 4 * 3 * sysconf(_SC_PAGE_SIZE);
    // A .gltf is small beside the files that hold its data.
    const rlim_t files = modelSuffix(path) == "gltf" ? computers : (rlim_t{4} << 30) + 200 * QFile(path).size();
    limit.rlim_cur = std::min({limit.rlim_cur, computers, files});
    setrlimit(RLIMIT_DATA, &limit);
#endif
}

/// Standard input ends when the program that started this one does, however that comes about.
void endWithParent()
{
    std::thread([] {
        for (char byte = 0; read(STDIN_FILENO, &byte, 1) > 0;)
            continue;
        std::_Exit(1);
    }).detach();
}

void sendModel(const ByteSink& sink, const QString& path)
{
    const auto proceeds = [&](float share) {
        sendProgress(sink, share);
        return true;
    };
    try {
        sendScene(sink, readModel(path, proceeds));
    } catch (const FileError& error) {
        sendError(sink, error);
    } catch (const std::bad_alloc&) {
        sendError(sink, {path, {}, trMessage("there is not enough memory to read the model")});
    } catch (const std::exception& error) {
        sendError(sink, {path, {}, trMessage("the model cannot be read: %1", error.what())});
    }
}

} // namespace

int main(int count, char** values)
{
    const QCoreApplication application(count, values);
    if (count != 2) {
        std::cerr << patina::trMessage("Patina starts this program itself. To convert a model, use \"patina convert\".")
                  << '\n';
        return 2;
    }
    const QString path = QFile::decodeName(values[1]);
    limitMemory(path);
    endWithParent();
    // What a library prints must not get into the records.
    QFile output;
    if (!output.open(dup(STDOUT_FILENO), QIODevice::WriteOnly | QIODevice::Unbuffered))
        return 2;
    dup2(STDERR_FILENO, STDOUT_FILENO);
#ifdef F_SETPIPE_SZ
    // A model may be tens of megabytes, and the two programs take turns for each pipeful.
    fcntl(output.handle(), F_SETPIPE_SZ, 1 << 20);
#endif
    sendModel([&](std::string_view bytes) { output.write(bytes.data(), std::ssize(bytes)); }, path);
    return 0;
}
