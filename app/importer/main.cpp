// patina-import reads one model, and writes it to standard output for the program that started it. See scene_stream.h.

#include "core/base/translation.h"
#include "core/exchange/readers/model_readers.h"
#include "core/exchange/shared/scene_stream.h"
#include "core/formats/file_format.h"
#include "core/platform/process.h"

#include <QCoreApplication>
#include <QFile>

#include <algorithm>
#include <cstdint>
#include <iostream>

namespace {

using namespace patina;

/// A count in a damaged file should fail a reader's allocation, and not fill the computer's memory.
void limitMemory([[maybe_unused]] const QString& path)
{
#ifndef PATINA_IS_SANITIZED
    const std::uint64_t forComputer = physicalMemory() / 4 * 3;
    const FileFormat* format = formatOfName(path);
    // A .gltf is small beside the files that hold its data.
    const std::uint64_t forFile =
        format && format->hasSeparateData ? forComputer : (std::uint64_t{4} << 30) + 200 * QFile(path).size();
    setMemoryLimit(std::min({memoryLimit().value_or(forComputer), forComputer, forFile}));
#endif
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
    exitWithParent();
    // What a library prints must not get into the records.
    QFile output;
    if (!takeStandardOutput(output))
        return 2;
    sendModel([&](std::string_view bytes) { output.write(bytes.data(), std::ssize(bytes)); }, path);
    return 0;
}
