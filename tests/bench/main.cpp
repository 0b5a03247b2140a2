#include "tests/bench/bench.h"

#include "tests/support/scenes.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QElapsedTimer>

#include <iostream>

namespace patina::bench {

double milliseconds(int runs, const std::function<void(int)>& work)
{
    std::vector<double> times;
    for (int run = 0; run < runs; ++run) {
        QElapsedTimer clock;
        clock.start();
        work(run);
        times.push_back(static_cast<double>(clock.nsecsElapsed()) * 1e-6);
    }
    std::ranges::sort(times);
    return times[times.size() / 2];
}

void print(const QString& what, double figure, const char* unit)
{
    std::cout << QString("  %1 %2 %3").arg(what, -36).arg(figure, 8, 'f', 2).arg(unit).toStdString() << '\n'
              << std::flush;
}

} // namespace patina::bench

int main(int count, char** values)
{
    using namespace patina::bench;
    const QApplication application(count, values);
    QCommandLineParser line;
    line.setApplicationDescription("Times the editor on two large scenes that it makes, or on the given ones.");
    line.addHelpOption();
    line.addOptions({{"scale", "Make the scenes this many times as large.", "N", "1"},
                     {"memory", "Also watch the memory over 10,000 edits and 50 opens."}});
    line.process(application);
    try {
        const patina::test::Folder folder;
        QStringList files = line.positionalArguments();
        if (const double scale = line.value("scale").toDouble(); files.isEmpty())
            files = {folder.write("mesh.x3d", meshScene(scale)), folder.write("crowd.x3d", crowdScene(scale))};
        for (const QString& file : files) {
            std::cout << file.toStdString() << '\n';
            measureFrames(file);
            measureWindow(file, line.isSet("memory"));
        }
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
    return 0;
}
