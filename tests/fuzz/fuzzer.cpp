#include "tests/fuzz/exercise.h"

#include <QGuiApplication>

// libFuzzer gives these two their names.
// NOLINTBEGIN(readability-identifier-naming)

extern "C" int LLVMFuzzerInitialize(int* count, char*** values)
{
    // Text needs fonts, and so an application, but no display.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    new QGuiApplication(*count, *values);
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString&) {});
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size)
{
    // The program fuzz_x3d reads its input as fuzz.x3d.
    patina::test::exercise(QByteArray(data, static_cast<qsizetype>(size)),
                           QCoreApplication::applicationName().replace('_', '.'));
    return 0;
}

// NOLINTEND(readability-identifier-naming)
