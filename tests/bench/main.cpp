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
    line.setApplicationDescription(
        "Times the editor on the given scenes. In place of a file, mesh, crowd, plant or "
        "textured names a large one that it makes; with none given it makes all four. sample names the editor's own, "
        "glass the same with two objects of glass, and scan a lumpy ball.");
    line.addHelpOption();
    line.addOptions(
        {{"scale", "Make the scenes this many times as large.", "N", "1"},
         {"parts",
          "What to time after opening; there are also files, source, tracing, sky, baking, publishing and memory.",
          "LIST", "frames,drags,structure,answers,edits"}});
    line.process(application);
    try {
        const patina::test::Folder folder;
        QStringList files = line.positionalArguments();
        const std::map<QString, QByteArray (*)(double)> makers{
            {"mesh", meshScene},     {"crowd", crowdScene}, {"plant", plantScene}, {"textured", texturedPlantScene},
            {"sample", sampleScene}, {"glass", glassScene}, {"scan", scanScene}};
        if (files.isEmpty())
            files = {"mesh", "crowd", "plant", "textured"};
        for (QString& file : files) {
            if (const auto maker = makers.find(file); maker != makers.end())
                file = folder.write(file + ".x3d", maker->second(line.value("scale").toDouble()));
            std::cout << file.toStdString() << '\n';
            const QStringList parts = line.value("parts").split(',');
            if (parts.contains("frames"))
                measureFrames(file);
            measureWindow(file, parts);
        }
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
    return 0;
}
