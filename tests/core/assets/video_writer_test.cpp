#include "core/assets/video_writer.h"
#include "core/base/file_error.h"
#include "tests/support/scenes.h"

#include <QDir>
#include <QImage>
#include <QProcess>
#include <QScopeGuard>
#include <QTest>

using namespace patina;
using namespace patina::test;

class VideoWriterTest : public QObject {
    Q_OBJECT

    /// The left half has the colour, and the right half is transparent.
    static QImage halfFilled(QColor color, QSize size)
    {
        QImage frame = plainImage(Qt::transparent, QImage::Format_ARGB32, size);
        for (int y = 0; y < size.height(); ++y) {
            for (int x = 0; x < size.width() / 2; ++x)
                frame.setPixelColor(x, y, color);
        }
        return frame;
    }

    static QByteArray outputOf(const QString& program, const QStringList& arguments)
    {
        QProcess process;
        process.start(program, QStringList{"-v", "error"} + arguments);
        process.waitForFinished(-1);
        return process.readAllStandardOutput();
    }

    /// Runs the test with a script in the place of ffmpeg, or with none.
    static auto replaceFfmpeg(const Folder& folder, const QByteArray& script)
    {
        if (!script.isEmpty())
            QFile::setPermissions(folder.write("bin/ffmpeg", "#!/bin/sh\n" + script),
                                  QFile::ReadOwner | QFile::ExeOwner);
        const QByteArray before = qgetenv("PATH");
        qputenv("PATH", folder.path("bin").toLocal8Bit());
        return qScopeGuard([before] { qputenv("PATH", before); });
    }

    static QString errorOf(const std::function<void()>& work)
    {
        try {
            work();
        } catch (const FileError& error) {
            return error.what();
        }
        return {};
    }

private slots:
    void framesKeepTheirColoursAndTransparency_data()
    {
        QTest::addColumn<QString>("name");
        QTest::newRow("MP4") << "-a:b.mp4";
        QTest::newRow("WebM") << "-a:b.webm";
        QTest::newRow("GIF") << "%d.GIF";
    }

    void framesKeepTheirColoursAndTransparency()
    {
        QFETCH(QString, name);
        const Folder folder;
        const VideoFormat format = videoFormatOf(name).value_or(VideoFormat::Mp4);
        const QSize size = sizeForVideo(format, {65, 33});
        QCOMPARE(size, format == VideoFormat::Mp4 ? QSize(66, 34) : QSize(65, 33));
        const std::array colors{QColor(200, 40, 30), QColor(20, 180, 60), QColor(20, 180, 60)};
        VideoWriter writer(folder.path(name), 10);
        for (const QColor color : colors)
            writer.add(halfFilled(color, size));
        QVERIFY(!QFile::exists(folder.path(name)));
        writer.finish();

        const QString copy = folder.write("copy", folder.read(name));
        // Only libvpx decodes the alpha of a WebM.
        const QByteArray pixels =
            outputOf("ffmpeg", (format == VideoFormat::WebM ? QStringList{"-c:v", "libvpx-vp9"} : QStringList()) +
                                   QStringList{"-i", copy, "-f", "rawvideo", "-pix_fmt", "rgba", "-"});
        const qsizetype frameBytes = size.width() * size.height() * 4;
        QCOMPARE(pixels.size(), frameBytes * std::ssize(colors));
        for (std::size_t i = 0; i < colors.size(); ++i) {
            const QImage frame(reinterpret_cast<const uchar*>(pixels.constData()) + i * frameBytes, size.width(),
                               size.height(), QImage::Format_RGBA8888);
            const QColor left = frame.pixelColor(10, 16);
            QVERIFY2(std::abs(left.red() - colors[i].red()) <= 5 && std::abs(left.green() - colors[i].green()) <= 5,
                     qPrintable(left.name()));
            const QColor right = frame.pixelColor(55, 16);
            QVERIFY(format == VideoFormat::Mp4 ? right.lightness() > 250 : right.alpha() < 3);
        }
        if (format == VideoFormat::Mp4) {
            QCOMPARE(outputOf("ffprobe", {"-show_entries", "stream=codec_name,pix_fmt,color_space,color_primaries",
                                          "-of", "csv=p=0", copy}),
                     "h264,yuv420p,bt709,bt709\n");
            QVERIFY(folder.read(name).indexOf("moov") < folder.read(name).indexOf("mdat"));
        } else if (format == VideoFormat::Gif) {
            QVERIFY(folder.read(name).contains(QByteArray("NETSCAPE2.0\3\1\0\0", 15)));
        }
    }

    void cancellingLeavesTheOldFile()
    {
        const Folder folder;
        VideoWriter writer(folder.write("old.mp4", "old"), 10);
        writer.add(plainImage(Qt::red));
        QVERIFY_THROWS_EXCEPTION(Cancelled, writer.finish([](float) { return false; }));
        QCOMPARE(folder.read("old.mp4"), "old");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"old.mp4"});
    }

    void aFailureIsExplainedAndLeavesTheOldFile()
    {
        const Folder folder;
        const auto restore = replaceFfmpeg(folder, "echo 'Unknown encoder' >&2; exit 1");
        VideoWriter writer(folder.write("old.mp4", "old"), 10);
        const QString error = errorOf([&] {
            writer.add(plainImage(Qt::red, QImage::Format_RGB32, {512, 512}));
            writer.finish();
        });
        VERIFY_CONTAINS(error, "Unknown encoder");
        QCOMPARE(folder.read("old.mp4"), "old");
    }

    void whatCannotWorkIsRefusedBeforeTheFirstFrame()
    {
        const Folder folder;
        VERIFY_CONTAINS(errorOf([&] { VideoWriter(folder.path("missing/a.gif"), 10); }), "cannot write");
        const auto restore = replaceFfmpeg(folder, {});
        VERIFY_CONTAINS(errorOf([&] { VideoWriter(folder.path("a.gif"), 10); }), "apt install ffmpeg");
    }
};

PATINA_TEST(video_writer_test, VideoWriterTest, QCoreApplication)
#include "video_writer_test.moc"
