#include "core/base/gzip.h"
#include "tests/support/scenes.h"

#include <QStringEncoder>
#include <QTest>

#include <clocale>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray asXml = R"(<?xml version="1.0"?>
<X3D profile='Full' version='3.3'>
<Scene>
<WorldInfo title='café'/>
<Shape DEF='a-b'><Appearance><Material diffuseColor='0.5 1 0.001'/></Appearance><Box solid='false'/></Shape>
<Shape USE='a-b'/>
</Scene>
</X3D>
)";
const QByteArray asClassic = R"(#X3D V3.3 utf8
PROFILE Full
WorldInfo { title "café" }
DEF a-b Shape { appearance Appearance { material Material { diffuseColor 0.5 1 0.001 } } geometry Box { solid FALSE } }
USE a-b
)";
const QByteArray asJson = R"({ "X3D": { "@profile": "Full", "@version": "3.3", "Scene": { "-children": [
{ "WorldInfo": { "@title": "café" } },
{ "Shape": { "@DEF": "a-b", "-appearance": { "Appearance": { "-material": { "Material": { "@diffuseColor": [0.5, 1, 0.001] } } } },
  "-geometry": { "Box": { "@solid": false } } } },
{ "Shape": { "@USE": "a-b" } } ] } } }
)";

QByteArray inUtf16(const QByteArray& text, QStringConverter::Encoding order, QStringConverter::Flag mark)
{
    return QStringEncoder(order, mark)(QString::fromUtf8(text));
}

} // namespace

class ReadingTest : public QObject {
    Q_OBJECT

private slots:
    void filesAsTheyComeReadAndSaveAlike_data()
    {
        QTest::addColumn<QByteArray>("file");
        for (const auto& [name, clean] :
             {std::pair("XML", asXml), std::pair("Classic", asClassic), std::pair("JSON", asJson)}) {
            const auto add = [&, encoding = name](const char* quirk, const QByteArray& file) {
                QTest::addRow("%s, %s", encoding, quirk) << file;
            };
            add("clean", clean);
            add("byte-order mark", "\xEF\xBB\xBF" + clean);
            add("UTF-16LE", inUtf16(clean, QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom));
            add("UTF-16BE", inUtf16(clean, QStringConverter::Utf16BE, QStringConverter::Flag::WriteBom));
            add("UTF-16 unmarked", inUtf16(clean, QStringConverter::Utf16LE, QStringConverter::Flag::Default));
            add("Latin-1", QString::fromUtf8(clean).toLatin1());
            add("CRLF", QByteArray(clean).replace("\n", "\r\n"));
            add("CR", QByteArray(clean).replace("\n", "\r"));
            add("blank lines first", "\n \n" + clean);
            add("no last line end", clean.trimmed());
            add("short numbers", QByteArray(clean).replace("0.5", ".5").replace("0.001", "+1E-3"));
        }
        QTest::newRow("XML, TRUE") << QByteArray(asXml).replace("false", "FALSE");
        QTest::newRow("XML, commas") << QByteArray(asXml).replace("0.5 1 ", ",0.5,1,,");
        QTest::newRow("XML, DOCTYPE") << QByteArray(asXml).replace(
            "?>", "?><!DOCTYPE X3D PUBLIC 'x' 'http://localhost/x.dtd' [<!ENTITY a 'b'>]>");
        QTest::newRow("XML, declared Latin-1")
            << QString::fromUtf8(asXml).replace("?>", " encoding='ISO-8859-1'?>").toLatin1();
        QTest::newRow("XML, character reference") << QByteArray(asXml).replace("é", "&#xE9;");
        QTest::newRow("Classic, comments and commas")
            << QByteArray(asClassic).replace("0.5 1", "0.5, # red\n 1 #/* green */#,");
    }

    void filesAsTheyComeReadAndSaveAlike()
    {
        const QFETCH(QByteArray, file);
        const auto document = documentOf(file);
        QCOMPARE(describe(document->scene()), describe(parseScene(asXml, "clean")));
        const bool isUndeclared = QByteArray(QTest::currentDataTag()).endsWith(", Latin-1");
        QCOMPARE(problemsOf(*document).count('\n'), isUndeclared ? 1 : 0);
        QCOMPARE(problemsOf(*document).contains("guessed Windows-1252"), isUndeclared);
        QCOMPARE(savedBytes(*document), file);
        QCOMPARE(describe(parseScene(gzip(file), "packed")), describe(document->scene()));
    }

    void meansWhatItSays()
    {
        const auto document = documentOf(asXml);
        const Value::Nodes& nodes = document->content()->children("children");
        QCOMPARE(nodes[0]->string("title"), "café");
        QCOMPARE(nodes[1], nodes[2]);
        QCOMPARE(nodes[1]->child("appearance")->child("material")->reals("diffuseColor"),
                 (Value::Reals{0.5, 1, 0.001}));
    }

    void ignoresALocaleWithDecimalCommas()
    {
        QLocale::setDefault(QLocale::German);
        std::setlocale(LC_ALL, "de_DE.UTF-8");
        const auto document = documentOf(asClassic);
        VERIFY_CONTAINS(bytesIn(*document, Encoding::Xml), "diffuseColor='0.5 1 0.001'");
        std::setlocale(LC_ALL, "C");
    }

    void brokenFilesGiveLineColumnAndCause_data()
    {
        QTest::addColumn<QByteArray>("file");
        QTest::addColumn<QString>("error");
        QTest::newRow("cut XML") << asXml.left(100) << "the file ends before";
        QTest::newRow("other XML") << QByteArray("<svg/>") << "scene:1:1: error: this is XML but not X3D";
        QTest::newRow("open string") << classicFile("WorldInfo { title \"é")
                                     << "scene:3:21: error: the file ends too early: expected }";
        QTest::newRow("JSON comma") << QByteArray("{ \"X3D\": {\n\"a\": 1 \"b\": 2 } }")
                                    << "scene:2:8: error: expected a comma";
        QTest::newRow("empty") << QByteArray(" \n") << "the file is empty";
        QTest::newRow("VRML 1") << QByteArray("#VRML V1.0 ascii\nSeparator {}") << "VRML 1.0";
        QTest::newRow("binary") << QByteArray("\xE0\0\0\1\0xyz", 8) << "binary X3D";
        QTest::newRow("cut gzip") << gzip(asXml).left(40) << "cut short";
        QTest::newRow("deep XML") << xmlFile(QByteArray("<Group>").repeated(20000) +
                                             QByteArray("</Group>").repeated(20000))
                                  << "limit of 500";
        QTest::newRow("deep Classic") << classicFile(QByteArray("Group { children ").repeated(20000)) << "limit of 500";
        QTest::newRow("deep JSON") << "{\"X3D\":" + QByteArray("{\"a\":").repeated(20000) << "limit of 500";
        QByteArray doubling = "DEF n0 Group {}";
        QByteArray chain = doubling;
        for (int i = 1; i < 600; ++i) {
            doubling += QString("DEF n%1 Group { children [USE n%2 USE n%2] }").arg(i).arg(i - 1).toUtf8();
            chain += QString("DEF n%1 Group { children USE n%2 }").arg(i).arg(i - 1).toUtf8();
        }
        QTest::newRow("USE bomb") << classicFile(doubling) << "limit of 2000000 nodes";
        QTest::newRow("USE chain") << classicFile(chain) << "limit of 500";
    }

    void brokenFilesGiveLineColumnAndCause()
    {
        const QFETCH(QByteArray, file);
        const QFETCH(QString, error);
        VERIFY_CONTAINS(readError(file), error);
    }

    void everyTruncationIsReadOrRefused()
    {
        for (const QByteArray& file : {asXml, asClassic, asJson}) {
            for (qsizetype length = 0; length < file.size(); ++length) {
                if (readError(file.left(length)).isEmpty())
                    QCOMPARE(savedBytes(*documentOf(file.left(length))), file.left(length));
            }
        }
    }

    void aLongStretchMovesNothingAfterIt_data()
    {
        QTest::addColumn<QByteArray>("before");
        QTest::addColumn<bool>("isSound");
        const QByteArray numbers = QByteArray("0.5 ").repeated(30'000);
        const QByteArray value = "<ScalarInterpolator key='" + numbers + "' keyValue=\"" + numbers + "\"/>";
        QTest::newRow("values") << value << true;
        QTest::newRow("a comment") << value + "<!-- " + numbers + " -->" << true;
        QTest::newRow("bare tags") << QByteArray("<Group></Group>").repeated(5000) + value << true;
        const QByteArray blank(50'000, ' ');
        QTest::newRow("a syntax error among blanks") << "<Group" + blank + "= " + blank + "/>" + value << false;
    }

    void aLongStretchMovesNothingAfterIt()
    {
        const QFETCH(QByteArray, before);
        const QFETCH(bool, isSound);
        const auto fileWith = [&](const QByteArray& range) {
            return xmlFile(before + "<!-- haze --><Fog DEF='f' visibilityRange='" + range + "'/>");
        };
        const auto document = documentOf(fileWith("1"));
        QCOMPARE(document->scene().readProblems.empty(), isSound);
        QCOMPARE(document->content()->children("children").size(), before.count("<Group") + 2);
        setText(*document, "f", "visibilityRange", "25");
        QVERIFY(savedBytes(*document) == fileWith("25"));
    }

    void aRepeatedNameGoesByTheElementsType()
    {
        const auto document = documentOf(xmlFile("<Shape DEF='x'><Appearance DEF='x'/></Shape><Shape USE='x'/>"));
        QCOMPARE(document->content()->children("children")[1], document->content()->children("children")[0]);
        // Classic has only the name to go by, so one of the two gets another.
        QCOMPARE(describe(parseScene(bytesIn(*document, Encoding::Classic), "other"), false),
                 describe(document->scene(), false));
    }

    void aUseMayComeBeforeItsDef()
    {
        const QByteArray file = xmlFile("<Group USE='g'/>\n<Group DEF='g' visible='false'/>");
        const auto document = documentOf(file);
        QCOMPARE(document->useCount(*named(*document, "g")), 2);
        QCOMPARE(savedBytes(*document), file);
        VERIFY_CONTAINS(bytesIn(*document, Encoding::Classic), "DEF g Group {\n  visible FALSE\n}\nUSE g");
    }

    void aFileWithoutItsHeaderReadsWithAWarning()
    {
        const auto document = documentOf("# A box\nShape { geometry Box {} }", "a.wrl");
        QVERIFY(document->scene().version() == vrml97);
        VERIFY_CONTAINS(problemsOf(*document), "no header");
    }

    void namesAndDefaultsFollowTheVersion()
    {
        const auto old = documentOf(classicFile(
            "DEF s Switch { choice Group {} } DEF c Collision { collide FALSE } DEF l SpotLight {}", "2.0"));
        QCOMPARE(named(*old, "s")->children("children").size(), 1);
        QVERIFY(!named(*old, "c")->flag("enabled"));
        QCOMPARE(named(*old, "l")->real("cutOffAngle"), 0.785398F);
        const QByteArray raised = bytesIn(*old, Encoding::Xml);
        VERIFY_CONTAINS(raised, "<SpotLight DEF='l' beamWidth='1.570796' cutOffAngle='0.785398'/>");
        VERIFY_CONTAINS(bytesIn(*documentOf(raised), Encoding::Vrml97), "choice [");

        const auto metadata = [](const char* version) {
            return describe(parseScene(xmlFile("<MetadataSet><MetadataString/></MetadataSet>", version), "m"));
        };
        VERIFY_CONTAINS(metadata("3.3"), " metadata");
        VERIFY_CONTAINS(metadata("4.0"), " value");
    }

    void unitsApplyOnReadingAndWriting()
    {
        const auto document = documentOf(classicFile("UNIT angle degrees 0.5\nUNIT length mm 0.001\nDEF t Transform { "
                                                     "translation 1000 0 0 rotation 0 1 0 3 scale 2 2 2 }"));
        const NodePtr transform = named(*document, "t");
        QCOMPARE(transform->reals("translation"), (Value::Reals{1, 0, 0}));
        QCOMPARE(transform->reals("rotation"), (Value::Reals{0, 1, 0, 1.5}));
        QCOMPARE(transform->reals("scale"), (Value::Reals{2, 2, 2}));
        setText(*document, "t", "translation", "1 0.35 0");
        VERIFY_CONTAINS(savedBytes(*document), "translation 1000 350 0 rotation 0 1 0 3");
        VERIFY_CONTAINS(bytesIn(*document, Encoding::Vrml97), "translation 1 0.35 0");
    }
};

PATINA_TEST(reading_test, ReadingTest, QCoreApplication)
#include "reading_test.moc"
