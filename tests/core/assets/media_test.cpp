#include "core/assets/downloader.h"
#include "core/assets/movie.h"
#include "core/check/checker.h"
#include "tests/support/loopback_server.h"
#include "tests/support/scenes.h"

#include <QBuffer>
#include <QProcess>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// Two pixels side by side. `palette` is its first index, its length and its bits, in hexadecimal.
QByteArray tga(char kind, char bits, char descriptor, const char* data, const char* palette = "0000000000")
{
    const QByteArray entries = QByteArray::fromHex(palette);
    return QByteArray(1, 0) + (entries[4] != 0 ? '\1' : '\0') + kind + entries +
           QByteArray::fromHex("0000000002000100") + bits + descriptor + QByteArray::fromHex(data);
}

bool isNear(QColor seen, QColor wanted)
{
    return std::abs(seen.red() - wanted.red()) + std::abs(seen.green() - wanted.green()) +
               std::abs(seen.blue() - wanted.blue()) <
           12;
}

/// Red on the left, and blue on the right.
QImage halves()
{
    QImage image = plainImage(Qt::red, QImage::Format_RGB888, {64, 32});
    for (int i = 0; i < 32 * 32; ++i)
        image.setPixelColor(32 + i % 32, i / 32, Qt::blue);
    return image;
}

bool ffmpeg(const QStringList& arguments)
{
    return QProcess::execute("ffmpeg", QStringList{"-v", "error"} + arguments) == 0;
}

} // namespace

class MediaTest : public QObject {
    Q_OBJECT

private slots:
    void readsEveryKindOfTga_data()
    {
        QTest::addColumn<QByteArray>("file");
        QTest::addColumn<QColor>("left");
        QTest::addColumn<int>("channels");
        const QColor red = Qt::red;
        QTest::newRow("24 bits") << tga(2, 24, 0, "0000FF FF0000") << red << 3;
        QTest::newRow("16 bits") << tga(2, 16, 0, "007C 1F00") << red << 3;
        QTest::newRow("alpha") << tga(2, 32, 8, "0000FF80 FF0000FF") << QColor(255, 0, 0, 128) << 4;
        QTest::newRow("an unused fourth byte") << tga(2, 32, 0, "0000FF00 FF000000") << red << 3;
        QTest::newRow("runs") << tga(10, 24, 0, "81 0000FF") << red << 3;
        QTest::newRow("leftwards") << tga(2, 24, 0x10, "FF0000 0000FF") << red << 3;
        QTest::newRow("grey") << tga(3, 8, 0, "40 80") << QColor(64, 64, 64) << 1;
        QTest::newRow("grey and alpha") << tga(11, 16, 8, "81 4080") << QColor(64, 64, 64, 128) << 2;
        QTest::newRow("a palette") << tga(1, 8, 0, "FF0000 0000FF 01 00", "0000020018") << red << 3;
        QTest::newRow("a palette from 5") << tga(9, 8, 0, "FF0000 0000FF 81 06", "0500020018") << red << 3;
        QTest::newRow("a needless palette") << tga(2, 24, 0, "00FF00 0000FF FF0000", "0000010018") << red << 3;
    }

    void readsEveryKindOfTga()
    {
        const QFETCH(QByteArray, file);
        const QFETCH(QColor, left);
        const QFETCH(int, channels);
        const ImagePtr image = decodeImage(file, "a.tga");
        QCOMPARE(image->pixels().pixelColor(0, 0), left);
        QCOMPARE(image->channels, channels);
        QVERIFY_THROWS_EXCEPTION(FileError, decodeImage(file.chopped(1), "a.tga"));
    }

    void turnsAPhotograph()
    {
        QByteArray jpeg;
        QBuffer buffer(&jpeg);
        halves().save(&buffer, "JPEG", 95);
        // One tag, Orientation 6: the first row is the right side, and the first column the top.
        jpeg.insert(
            2, QByteArray::fromHex("FFE10022 457869660000 4D4D002A00000008 0001 011200030000000100060000 00000000"));
        const QImage pixels = decodeImage(jpeg, "a.jpg")->pixels();
        QCOMPARE(pixels.size(), QSize(32, 64));
        QVERIFY(isNear(pixels.pixelColor(16, 8), Qt::red));
    }

    void pixelsThatWereTakenComeBack()
    {
        const ImagePtr image =
            decodeImage(pngOf(*imageOfPixels(halves().convertToFormat(QImage::Format_RGBA8888), 3)), "a");
        const QImage taken = image->takePixels();
        QVERIFY(taken.isDetached());
        QCOMPARE(image->pixels(), taken);
        const ImagePtr made = imageOfPixels(taken, 3);
        QCOMPARE(made->takePixels(), made->pixels());
    }

    void namesAFormatThatIsNotRead()
    {
        const Folder folder;
        folder.write("a.png", QByteArray("\x01\xDA") + QByteArray(600, 1));
        VERIFY_CONTAINS(problemsOf(*opened(folder.write("s.x3d", xmlFile("<Background frontUrl='a.png'/>")))),
                        "does not read SGI RGB");
    }

    void aStillImageIsAMovie()
    {
        const Movie movie(pngOf(*imageOfPixels(halves().convertToFormat(QImage::Format_RGBA8888), 3)), "a.png");
        QCOMPARE(movie.picture(movie.frameAt(5))->pixels().pixelColor(0, 0), Qt::red);
    }

    void turnsAMovie()
    {
        const Folder folder;
        QVERIFY(ffmpeg({"-i", folder.writeImage("a.png", halves()), "-pix_fmt", "yuv420p", folder.path("a.mp4")}));
        // The track's matrix (ISO 14496-12, 8.3.2) for a quarter turn clockwise.
        QByteArray bytes = folder.read("a.mp4");
        bytes.replace(bytes.indexOf("tkhd") + 44, 20,
                      QByteArray::fromHex("00000000 00010000 00000000 FFFF0000 00000000"));
        const QImage pixels = Movie(bytes, "a.mp4").firstPicture()->pixels();
        QCOMPARE(pixels.size(), QSize(32, 64));
        QVERIFY(isNear(pixels.pixelColor(16, 8), Qt::red));
    }

    void anUntaggedMovieIsBt709IfItIsHd()
    {
        const Folder folder;
        const QColor color(30, 190, 60);
        for (const auto& [height, matrix] : {std::pair(720, "bt709"), {480, "bt601"}}) {
            const QString name = QString(matrix) + ".mp4";
            QVERIFY(
                ffmpeg({"-i", folder.writeImage("a.png", plainImage(color, QImage::Format_RGB888, {64, height})), "-vf",
                        QString("scale=out_color_matrix=%1,format=yuv420p,setparams=colorspace=unknown").arg(matrix),
                        folder.path(name)}));
            QVERIFY(isNear(Movie(folder.read(name), name).firstPicture()->pixels().pixelColor(8, 8), color));
        }
    }

    void aTrimmedClipStartsWhereItWasCut()
    {
        const Folder folder;
        QVERIFY(makeMovie(folder, "whole.mp4"));
        // The key frame before 1.12 s is kept, and the frames up to there are marked as not to be shown.
        QVERIFY(ffmpeg({"-ss", "1.12", "-i", folder.path("whole.mp4"), "-c", "copy", folder.path("cut.mp4")}));
        const Movie movie(folder.read("cut.mp4"), "cut.mp4");
        QVERIFY2(std::abs(movie.duration() - 1.88) < 0.03, qPrintable(QString::number(movie.duration())));
        QVERIFY(isNear(movie.picture(movie.frameAt(0.85))->pixels().pixelColor(8, 8), Qt::green));
        QVERIFY(isNear(movie.picture(movie.frameAt(0.89))->pixels().pixelColor(8, 8), Qt::blue));
    }

    void aPathFromAnotherComputerIsLookedForBesideTheScene()
    {
        const Folder folder;
        folder.writeImage("maps/a.png", plainImage(Qt::red));
        folder.writeImage("a.png", plainImage(Qt::blue));
        for (const char* url : {"C:\\\\Work\\\\Maps\\\\A.png", "file:///D|/x/maps/a.png", "/Users/someone/maps/a.png",
                                "\\\\\\\\server\\\\maps\\\\a.png"}) {
            const auto document =
                opened(folder.write("s.x3d", xmlFile("<Background DEF='b' frontUrl='\"" + QByteArray(url) + "\"'/>")));
            const NodePtr node = named(*document, "b");
            QCOMPARE(document->expansion().assets().image(*node, "frontUrl").content->pixels().pixelColor(0, 0),
                     Qt::red);
            checkDocument(*document).at(0).fix.value_or(Problem::Fix()).apply(*document);
            QCOMPARE(node->string("frontUrl"), "maps/a.png");
            QCOMPARE(problemsOf(*document), "");
        }
    }

    void relativeUrlsGoByTheAddressThatARedirectEndsAt()
    {
        LoopbackServer server;
        server.redirect("/old.x3d", "/new/part.x3d");
        server.serve("/new/part.x3d", xmlFile("<Background frontUrl='a.png'/>"));
        const auto document = documentOf(xmlFile("<Inline url='" + server.url("/old.x3d") + "'/>"));
        UrlResolver& resolver = document->expansion().assets().resolver();
        checkDocument(*document);
        for (auto& [url, download] : downloadAll(resolver.wanted()))
            resolver.addDownload(url, std::move(download));
        document->refreshIncludes();
        checkDocument(*document);
        QCOMPARE(resolver.wanted(), std::set{QUrl(QString(server.url("/new/a.png")))});
    }
};

PATINA_TEST(media_test, MediaTest, QCoreApplication)
#include "media_test.moc"
