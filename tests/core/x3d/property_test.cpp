#include "tests/support/random_scenes.h"
#include "tests/support/scenes.h"

#include <QRegularExpression>
#include <QTest>

#include <algorithm>
#include <array>
#include <span>

using namespace patina;
using namespace patina::test;

namespace {

constexpr std::array encodings{Encoding::Xml, Encoding::Classic, Encoding::Json, Encoding::Vrml97};

/// What random edits cannot make: prototypes, scripts, routes and comments, laid out untidily.
const QByteArray language =
    "#VRML V2.0 utf8\n"
    "# A first comment\n"
    "EXTERNPROTO Far [ exposedField SFNode node eventIn SFBool go ] \"far.wrl#Far\"\n"
    "PROTO Painted [ exposedField SFColor paint 1 0 0 # which is red\n"
    "  field MFNode parts [ Shape {} ] eventOut SFTime when ] {\n"
    "  Group { children [ Shape { appearance Appearance { material Material { diffuseColor IS paint } } }, Group { "
    "children IS parts } ] }\n"
    "  DEF S Script { field SFString greeting \"a \\\"b\\\"\" field SFNode other Box {} eventOut SFTime fired IS when "
    "url \"javascript: if (a < b) {}\" }\n"
    "}\n"
    "DEF Clock TimeSensor{loop TRUE}DEF Mover PositionInterpolator { key [0,1,] keyValue [ 0 0 0, # start\n"
    " 1 1 1 ] }\n"
    "DEF Whole Transform { children [ DEF One Painted { paint 0 1 0 parts [ DEF Part Shape {} USE Part ] }, # between\n"
    "   Painted { parts [] } Far { node USE One } ] ROUTE Clock.fraction_changed TO Mover.set_fraction }\n"
    "ROUTE Mover.value_changed TO Whole.set_translation # A last comment";

const QByteArray pageStart = "<!DOCTYPE html><script>if (1 < 2) a = '<x3d>'</script><div><p>One &amp; two<br>";
const QByteArray pageEnd = "</div><p>The end";

/// A file of XML as a person might put it into a page: for either library, in any case, with or without quotes, and
/// with the last tag in an element left to close itself.
QByteArray asPage(const QByteArray& xml, unsigned seed)
{
    QString text = QString::fromUtf8(xml.mid(xml.indexOf("<X3D")));
    text.remove(QRegularExpression(R"((?s)<Script\b[^>]*?/>|<Script\b.*?</Script>)"));
    if (seed % 3 == 0)
        text.replace(QRegularExpression(R"(/>(\s*</))"), "/ >\\1");
    text.replace(QRegularExpression(R"(<(\w+)([^<>]*)/>)"), "<\\1\\2></\\1>").replace("/ >", "/>");
    if (seed % 4 < 2) {
        for (const QRegularExpressionMatch& tag : QRegularExpression(R"(</?\w+)").globalMatch(QString(text)))
            text.replace(tag.capturedStart(), tag.capturedLength(), tag.captured().toLower());
        text.replace(QRegularExpression(R"(='([\w.-]+)' )"), "=\\1 ");
    }
    return pageStart + (seed % 2 ? "<x3d-canvas>" + text + "</x3d-canvas>" : text).toUtf8() + pageEnd;
}

/// More seeds are tried by setting PATINA_SEEDS.
unsigned seedCount()
{
    return std::max(qEnvironmentVariableIntValue("PATINA_SEEDS"), 40);
}

/// A failure shows the file.
#define COMPARE_SCENES(file, document)                                                                                 \
    QVERIFY2(readError(file).isEmpty(), qUtf8Printable(readError(file) + '\n' + (file)));                              \
    QVERIFY2(describe(parseScene(file, "scene")) == describe((document).scene()),                                      \
             qUtf8Printable(firstDifference(file, document)))

QString firstDifference(const QByteArray& file, const Document& document)
{
    const QString read = describe(parseScene(file, "scene"));
    const QString wanted = describe(document.scene());
    const qsizetype at = std::max<qsizetype>(std::ranges::mismatch(read, wanted).in1 - read.begin() - 200, 0);
    return "read:\n" + read.mid(at, 400) + "\nwanted:\n" + wanted.mid(at, 400) + "\nfile:\n" + file;
}

} // namespace

class PropertyTest : public QObject {
    Q_OBJECT

    static void addSeeds()
    {
        QTest::addColumn<unsigned>("seed");
        for (unsigned seed = 0; seed < seedCount(); ++seed)
            QTest::addRow("%u", seed) << seed;
    }

    /// Odd seeds keep to VRML97, so that it can be among the encodings.
    static Version versionFor(unsigned seed) { return seed % 2 ? vrml97 : x3d40; }
    static auto encodingsFor(unsigned seed) { return std::span(encodings).first(seed % 2 ? 4 : 3); }

private slots:
    void randomScenesSurviveEveryPairOfEncodings_data() { addSeeds(); }
    void randomScenesSurviveEveryPairOfEncodings()
    {
        const QFETCH(unsigned, seed);
        const auto original = RandomEditor(seed, versionFor(seed)).makeScene(80);
        for (const Encoding first : encodingsFor(seed)) {
            const QByteArray file = bytesIn(*original, first);
            COMPARE_SCENES(file, *original);
            for (const Encoding second : encodingsFor(seed)) {
                const QByteArray converted = bytesIn(*documentOf(file), second);
                COMPARE_SCENES(converted, *original);
            }
        }
    }

    void theWholeLanguageSurvivesEveryPairOfEncodings()
    {
        const auto original = documentOf(language);
        QCOMPARE(savedBytes(*original), language);
        for (const Encoding first : encodings) {
            for (const Encoding second : encodings) {
                const QByteArray file = bytesIn(*documentOf(bytesIn(*original, first)), second);
                COMPARE_SCENES(file, *original);
                for (const char* comment : {"A first comment", "which is red", "start", "between", "A last comment"})
                    VERIFY_CONTAINS(file, comment);
            }
        }
    }

    void pagesAreSavedInPlace_data() { addSeeds(); }
    void pagesAreSavedInPlace()
    {
        const QFETCH(unsigned, seed);
        RandomEditor editor(seed, x3d33);
        const QByteArray file = asPage(bytesIn(*editor.makeScene(40), Encoding::Xml), seed);
        const auto document = documentOf(file);
        QCOMPARE(savedBytes(*document), file);
        for (int i = 0; i < 40; ++i) {
            editor.edit(*document);
            const QByteArray saved = savedBytes(*document);
            COMPARE_SCENES(saved, *document);
            QVERIFY(saved.startsWith(pageStart) && saved.endsWith(pageEnd));
        }
        document->history().setIndex(0);
        QCOMPARE(savedBytes(*document), file);
    }

    void aFileWithASyntaxErrorIsSavedAsItWas_data() { addSeeds(); }
    void aFileWithASyntaxErrorIsSavedAsItWas()
    {
        const QFETCH(unsigned, seed);
        std::mt19937 random(seed);
        const QByteArray sound = seed % 2 ? language : bytesIn(*documentOf(language), Encoding::Xml);
        const qsizetype start = sound.indexOf(seed % 2 ? "\n" : "<Scene>") + 8;
        int read = 0;
        for (int i = 0; i < 50; ++i) {
            QByteArray file = sound;
            const auto at =
                start + static_cast<qsizetype>(random() % static_cast<std::size_t>(file.size() - start - 80));
            file.replace(at, i % 2, i % 2 ? QByteArray() : QByteArray(1, "[]{}<>/\"'=x1"[random() % 12]));
            if (!readError(file).isEmpty())
                continue;
            ++read;
            const QByteArray saved = savedBytes(*documentOf(file));
            QVERIFY2(saved == file, (file + "\nbecame\n" + saved).constData());
        }
        QVERIFY2(read >= 45, qPrintable(QString::number(read)));
    }

    void randomEditsAreSavedAndUndone_data() { addSeeds(); }
    void randomEditsAreSavedAndUndone()
    {
        const QFETCH(unsigned, seed);
        RandomEditor editor(seed, versionFor(seed));
        const auto original = seed % 4 == 1 ? documentOf(language) : editor.makeScene(50);
        for (const Encoding encoding : encodingsFor(seed)) {
            const QByteArray file = bytesIn(*original, encoding);
            const auto document = documentOf(file);
            for (int i = 0; i < 40; ++i) {
                editor.edit(*document);
                const QByteArray saved = savedBytes(*document);
                COMPARE_SCENES(saved, *document);
            }
            const QByteArray edited = savedBytes(*document);
            document->history().setIndex(0);
            QCOMPARE(savedBytes(*document), file);
            document->history().setIndex(document->history().count());
            QCOMPARE(savedBytes(*document), edited);
        }
    }
};

PATINA_TEST(property_test, PropertyTest, QCoreApplication)
#include "property_test.moc"
