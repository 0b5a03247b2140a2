#include "core/base/gzip.h"
#include "tests/support/loopback_server.h"
#include "tests/support/scenes.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QRegularExpression>
#include <QSignalSpy>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray redBox =
    xmlFile("<Viewpoint position='0 0 4'/><Viewpoint DEF='Away' position='50 0 4'/>\n"
            "<Shape><Appearance><UnlitMaterial DEF='Paint' emissiveColor='1 0 0'/></Appearance><Box/></Shape>");

} // namespace

class CommandLineTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Folder> m_folder;
    QString m_out;
    QString m_err;

    /// Runs the program with no display, and gives its exit status. `shell` comes first in the same shell.
    int run(const QString& arguments, const QString& shell = {})
    {
        QProcess process;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name :
             {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "http_proxy", "HTTP_PROXY", "all_proxy"})
            environment.remove(name);
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(m_folder->path());
        QSignalSpy finished(&process, &QProcess::finished);
        process.start("sh", {"-c", shell + "exec \"$0\" " + arguments, PATINA_PROGRAM});
        finished.wait(120000);
        m_out = process.readAllStandardOutput();
        m_err = process.readAllStandardError();
        return process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1;
    }

    QColor middleOf(const QString& name)
    {
        const QImage picture(m_folder->path(name));
        return picture.pixelColor(picture.rect().center());
    }

private slots:
    void init()
    {
        m_folder = std::make_unique<Folder>();
        m_folder->write("box.x3d", redBox);
        m_folder->write("broken.x3d", "<X3D>\n<Scene><Sha");
    }

    void convertingAPageInPlaceWritesTheFileThatItNames()
    {
        const QByteArray page = "<!DOCTYPE html><h1>Mine</h1><x3d-canvas src='box.x3d'></x3d-canvas>";
        m_folder->write("page.html", page);
        QCOMPARE(run("convert page.html ./page.html --x3d-version 4.1"), 0);
        QCOMPARE(m_folder->read("page.html"), page);
        VERIFY_CONTAINS(m_folder->read("box.x3d"), "version='4.1'");
    }

    void publishesOneFileAndLeavesTheScene()
    {
        QVERIFY(QDir(m_folder->path()).mkdir("out"));
        QCOMPARE(run("publish box.x3d out/page.html --for x3dom --viewpoint Away --title 'A box' --snippet"), 0);
        QCOMPARE(QDir(m_folder->path("out")).entryList(QDir::Files | QDir::Hidden), QStringList{"page.html"});
        VERIFY_CONTAINS(m_folder->read("out/page.html"), "<title>A box</title>");
        VERIFY_CONTAINS(m_out, "<iframe src=\"page.html\" title=\"A box\"");
        VERIFY_CONTAINS(m_err, "note: the file has");
        QCOMPARE(run("publish box.x3d box.wrl"), 0);
        QCOMPARE(run("render box.wrl -o box.png --size 32x32"), 0);
        QCOMPARE(middleOf("box.png"), QColor(Qt::red));
        for (const char* wrong :
             {"box.x3d", "box.x3d box.x3d", "box.x3d a.png", "box.x3d a.html --for castle", "box.x3d a.html --for maya",
              "box.x3d a.html --max-size 100", "box.x3d a.html --max-size big", "box.x3d a.html --offline",
              "box.x3d a.html --viewer-files .", "box.x3d a.wrl --title A", "box.x3d a.html --meshopt",
              "none.x3d a.html"})
            QVERIFY2(run(QString("publish ") + wrong) == 2, wrong);
        QVERIFY(!QFileInfo::exists(m_folder->path("a.html")));
        QCOMPARE(m_folder->read("box.x3d"), redBox);
    }

    void bakesRepeatsAndRemoves()
    {
        const QByteArray file = xmlFile("<Shape><Appearance><Material DEF='Paint'/></Appearance><Box/></Shape>\n"
                                        "<Shape DEF='Sign'><Sphere radius='1.2'/></Shape>");
        m_folder->write("lit.x3d", file);
        QCOMPARE(run("bake lit.x3d baked.x3d --occlusion --ground --size 64"), 0);
        VERIFY_CONTAINS(m_err, "lit.x3d: note: unlit shapes take no light, so they are left out: Sign");
        const QByteArray baked = m_folder->read("baked.x3d");
        VERIFY_CONTAINS(baked, "occlusionTexture");
        QCOMPARE(run("bake baked.x3d baked.x3d"), 0);
        QCOMPARE(m_folder->read("baked.x3d"), baked);
        QCOMPARE(run("set baked.x3d Paint.shininess=0.75 -o set.x3d"), 0);
        QCOMPARE(m_folder->read("set.x3d").count("shininess='0.75'"), 2);
        QCOMPARE(run("bake baked.x3d back.x3d --remove"), 0);
        QCOMPARE(m_folder->read("back.x3d"), file);

        // VRML97 has no occlusion map, so its file gets an overlay.
        QCOMPARE(run("bake lit.x3d baked.wrl --occlusion --size 64"), 0);
        VERIFY_CONTAINS(m_folder->read("baked.wrl"), "data:image/png");
        for (const char* wrong : {"lit.x3d no.x3d", "lit.x3d no.x3d --light --remove",
                                  "lit.x3d no.x3d --light --size 1", "lit.x3d no.x3d --occlusion --distance x",
                                  "lit.x3d no.txt --ground", "box.x3d no.x3d --light", "broken.x3d no.x3d --ground"})
            QCOMPARE(run(QString("bake ") + wrong), 2);
        QVERIFY(!QFileInfo::exists(m_folder->path("no.x3d")));
    }

    void lightsAScene()
    {
        const QByteArray mirror = "<NavigationInfo headlight='false'/><Shape><Appearance><PhysicalMaterial "
                                  "roughness='0'/></Appearance><Box/></Shape>";
        m_folder->write("sky.x3d", xmlFile("<Background DEF='Sky' skyColor='0 1 0'/>" + mirror));
        QCOMPARE(run("convert sky.x3d lit.x3d --environment sky"), 0);
        VERIFY_CONTAINS(m_err, "raised from X3D 4.0");
        VERIFY_CONTAINS(m_folder->read("lit.x3d"), "<PointSet>");
        QCOMPARE(run("set lit.x3d 'Sky.skyColor=1 0 0'"), 0);
        QCOMPARE(run("render lit.x3d -o lit.png --size 32x32"), 0);
        QCOMPARE(m_err, "");
        QCOMPARE(middleOf("lit.png"), QColor(Qt::red));

        QCOMPARE(run("render sky.x3d -o noon.png --size 32x32 --environment clear-noon"), 0);
        QVERIFY(middleOf("noon.png").blue() > 150);
        QCOMPARE(run("convert sky.x3d other.x3d --environment Noon"), 2);
        VERIFY_CONTAINS(m_err, "Clear noon");
        QVERIFY(!QFile::exists(m_folder->path("other.x3d")));
    }

    void makesAComputedSkyAndChangesOnlyWhatIsGiven()
    {
        m_folder->write("world.wrl", "#VRML V2.0 utf8\n# Mine\nDirectionalLight {}\nShape { geometry Box {} }\n");
        QCOMPARE(run("sky world.wrl day.wrl --place 48.2,16.4 --date 2026-06-21T19:30+02:00 --clouds 0.15"), 0);
        VERIFY_CONTAINS(m_err, "add --relight");
        QCOMPARE(run("sky day.wrl day.wrl --haze 0.6 --relight"), 0);
        QCOMPARE(m_err, "");
        const QByteArray file = m_folder->read("day.wrl");
        QVERIFY(file.startsWith("#VRML V2.0 utf8\n") && file.size() < 600'000 && !file.contains("draft="));
        for (const char* part : {"# Mine", "clouds=0.15", "haze=0.6", "date=2026-06-21T19:30:00+02:00", "Material"})
            QVERIFY2(file.contains(part), part);
        QCOMPARE(run("validate day.wrl"), 0);

        for (const char* flags : {"--clouds 2", "--place 48.2,16.4", "--place 95,0 --date 2026-06-21T12:00",
                                  "--azimuth 10 --date 2026-06-21T12:00", "--cloud-kind fluffy"}) {
            QCOMPARE(run(QString("sky world.wrl bad.wrl ") + flags), 2);
            QVERIFY(!QFile::exists(m_folder->path("bad.wrl")));
        }
    }

    void makesASkyFromAPanorama()
    {
        m_folder->write("day.hdr", hdrPanorama(32, [](glm::vec3) { return glm::vec3(5); }));
        m_folder->write("out/.keep", {});
        QCOMPARE(run("render box.x3d -o day.png --size 32x32 --environment day.hdr"), 0);
        QVERIFY(std::abs(QImage(m_folder->path("day.png")).pixelColor(0, 0).red() - 149) <= 2);
        for (int time = 0; time < 2; ++time)
            QCOMPARE(run("convert box.x3d out/lit.x3d --environment day.hdr"), 0);
        QCOMPARE(QDir(m_folder->path()).entryList({"*.jpg"}).size(), 0);
        QCOMPARE(QDir(m_folder->path("out")).entryList({"*.jpg"}).size(), 6);
        QCOMPARE(run("validate out/lit.x3d"), 0);
        QCOMPARE(m_err, "");
    }

    void drawsAModelInTheStudioButConvertsItAsItIs()
    {
        m_folder->write("metal.x3d",
                        xmlFile("<Shape><Appearance><PhysicalMaterial roughness='0'/></Appearance><Sphere/></Shape>"));
        QCOMPARE(run("convert metal.x3d metal.glb"), 0);
        QCOMPARE(run("render metal.glb -o metal.png --size 32x32"), 0);
        QVERIFY(QImage(m_folder->path("metal.png")).pixelColor(16, 22).red() > 60);
        QCOMPARE(run("convert metal.glb back.x3d"), 0);
        QVERIFY(!m_folder->read("back.x3d").contains("EnvironmentLight"));
    }

    void explainsItself()
    {
        QCOMPARE(run("--version"), 0);
        QVERIFY(m_out.startsWith("patina 0."));
        for (const char* command : {"", "render", "validate", "convert", "set"}) {
            QCOMPARE(run(QString(command) + " --help"), 0);
            VERIFY_CONTAINS(m_out, QString("patina ") + command);
        }
        for (const char* wrong : {"", "--what", "render box.x3d", "render box.x3d -o a.png --size 0x5", "validate",
                                  "convert box.x3d a.txt", "set box.x3d Paint"}) {
            QCOMPARE(run(wrong), 2);
            VERIFY_CONTAINS(m_err, "error: ");
        }
    }

    void rendersWithNoDisplay()
    {
        QCOMPARE(run("render box.x3d -o a.png --size 40x30"), 0);
        QCOMPARE(m_err, "");
        QCOMPARE(QImage(m_folder->path("a.png")).size(), QSize(40, 30));
        QVERIFY(!QImage(m_folder->path("a.png")).hasAlphaChannel());
        QCOMPARE(middleOf("a.png"), Qt::red);
        QCOMPARE(run("render box.x3d -o a.png --size 40x30 --viewpoint Away"), 0);
        QCOMPARE(middleOf("a.png"), Qt::black);
        QCOMPARE(run("render box.x3d -o a.png --size 40x30 --viewpoint Away --frame"), 0);
        QCOMPARE(middleOf("a.png"), Qt::red);
    }

    void renderGoesOnPastAFailure()
    {
        QCOMPARE(run("render broken.x3d box.x3d --out-dir out --size 8x8"), 2);
        QCOMPARE(QDir(m_folder->path("out")).entryList(QDir::Files), QStringList{"box.png"});
    }

    void renderNeverWritesOverAScene()
    {
        m_folder->write("kept.x3d", redBox);
        QCOMPARE(run("render kept.x3d -o kept.x3d"), 2);
        QCOMPARE(m_folder->read("kept.x3d"), redBox);
    }

    void validateHasThreeStatuses()
    {
        m_folder->write("wrong.x3d", xmlFile("<Fog color='2 0 0'/>"));
        QCOMPARE(run("validate box.x3d"), 0);
        QCOMPARE(run("validate wrong.x3d"), 1);
        QCOMPARE(m_err, "wrong.x3d:3:6: error: Fog.color: 2 is out of range: 0 to 1\n");
        QCOMPARE(run("validate --json wrong.x3d broken.x3d"), 2);
        const QJsonValue files = QJsonDocument::fromJson(m_out.toUtf8())["files"];
        QCOMPARE(
            files[0]["problems"][0].toObject(),
            (QJsonObject{{"severity", "error"},
                         {"file", "wrong.x3d"},
                         {"line", 3},
                         {"column", 6},
                         {"count", 1},
                         {"code", "invalid-value"},
                         {"places",
                          QJsonArray{QJsonObject{
                              {"file", "wrong.x3d"}, {"line", 3}, {"column", 6}, {"node", "Fog"}, {"field", "color"}}}},
                         {"node", "Fog"},
                         {"field", "color"},
                         {"message", "Fog.color: 2 is out of range: 0 to 1"}}));
        QCOMPARE(files[1]["readable"], false);
    }

    void convertGoesByTheExtension()
    {
        QCOMPARE(run("convert box.x3d A.X3DVZ"), 0);
        QVERIFY(gunzip(m_folder->read("A.X3DVZ"), {}).startsWith("#X3D V4.0 utf8\n"));
        QCOMPARE(run("convert A.X3DVZ b.x3d --x3d-version 3.3"), 0);
        VERIFY_CONTAINS(m_err, "warning: X3D 3.3 has no UnlitMaterial");
        VERIFY_CONTAINS(m_folder->read("b.x3d"), "version='3.3'");
    }

    void setChangesOneThingOrNothing()
    {
        for (const char* wrong :
             {"Paint.transparency=2", "Pain.transparency=1", "Paint.transparence=1", "Paint.emissiveColor=red"}) {
            QCOMPARE(run(QString("set box.x3d Paint.normalScale=2 ") + wrong), 2);
            QCOMPARE(m_folder->read("box.x3d"), redBox);
        }
        QCOMPARE(run("set box.x3d 'Paint.emissiveColor=0 1 0'"), 0);
        QCOMPARE(m_folder->read("box.x3d"), QByteArray(redBox).replace("1 0 0", "0 1 0"));
    }

    void aFullDiskLeavesTheOldFileWhole()
    {
        QCOMPARE(run("set box.x3d Paint.transparency=1", "ulimit -f 0; "), 2);
        VERIFY_CONTAINS(m_err, "cannot write");
        QCOMPARE(m_folder->read("box.x3d"), redBox);
        QCOMPARE(QDir(m_folder->path()).entryList(QDir::Files | QDir::Hidden).size(), 2);
    }

    void usesTheNetworkOnlyWhenAllowed()
    {
        LoopbackServer server;
        server.serve("/parts/outer.x3d", xmlFile("<Inline url='\"inner.x3d\"'/>"));
        server.serve("/parts/inner.x3d", redBox);
        m_folder->write("far.x3d", xmlFile("<Inline url='\"" + server.url("/parts/outer.x3d") + "\"'/>"));
        QCOMPARE(run("render far.x3d -o a.png --size 32x32"), 0);
        QCOMPARE(server.requestCount(), 0);
        QCOMPARE(run("render far.x3d -o a.png --size 32x32 --allow-network"), 0);
        QCOMPARE(middleOf("a.png"), Qt::red);
    }

    void noPictureReplacesATextureOfAnyScene()
    {
        m_folder->writeImage("a.png", plainImage(Qt::green));
        const QByteArray texture = m_folder->read("a.png");
        m_folder->write("a.x3d", redBox);
        m_folder->write("b.x3d", xmlFile("<Background frontUrl='\"a.png\"'/>"));
        m_folder->write("b.png", "an old picture");
        QCOMPARE(run("render a.x3d b.x3d --size 8x8 --out-dir ."), 2);
        VERIFY_CONTAINS(m_err, "a.png: error: the scene is read from this file or uses it");
        QCOMPARE(m_folder->read("a.png"), texture);
        QCOMPARE(middleOf("b.png"), Qt::green);
    }

    void aFailedWriteNamesItsCause()
    {
        m_folder->write("long.x3d", xmlFile("<Fog DEF='F'/>" + QByteArray("<Group/>").repeated(1000)));
        QCOMPARE(run("set long.x3d F.visibilityRange=3", "export LC_ALL=C.UTF-8; ulimit -f 2; "), 2);
        VERIFY_CONTAINS(m_err, "File too large");
    }

    void takesTheCharacterSetOfAFileThatNamesNone()
    {
        m_folder->write("a.wrl", "#VRML V2.0 utf8\n# \xE4\xF3\xE1\nDEF W WorldInfo { title \"\" }");
        QCOMPARE(run("set a.wrl W.title=дуб"), 2);
        VERIFY_CONTAINS(m_err, "--charset");
        QCOMPARE(run("set a.wrl W.title=дуб --charset Klingon"), 2);
        QCOMPARE(run("set a.wrl W.title=дуб --charset windows-1251"), 0);
        QCOMPARE(m_folder->read("a.wrl").count("\xE4\xF3\xE1"), 2);
    }

    void setRaisesTheVersionForAFieldThatIsTooNew()
    {
        const QByteArray file = xmlFile(
            "<Shape DEF='S'><Appearance><Material DEF='M'/><PixelTexture image='1 1 3 0xFF0000'/></Appearance></Shape>"
            "<Shape DEF='Old' visible='false'/>",
            "3.3");
        m_folder->write("a.x3d", file);
        QCOMPARE(run("set a.x3d S.castShadow=false --x3d-version 3.3"), 2);
        QCOMPARE(m_folder->read("a.x3d"), file);
        QCOMPARE(run("set a.x3d 'Old.bboxSize=1 1 1'"), 0);
        VERIFY_CONTAINS(m_folder->read("a.x3d"), "version='3.3'");

        QCOMPARE(run("set a.x3d S.castShadow=false 'M.diffuseColor=0 0 1' -o b.x3d"), 0);
        VERIFY_CONTAINS(m_folder->read("b.x3d"), "diffuseColor='0 0 1'");
        QCOMPARE(run("set a.x3d S.castShadow=false"), 0);
        QCOMPARE(m_err, "a.x3d: note: this change needs X3D 4.0, so the version is raised from X3D 3.3\n");
        for (const char* part : {"version='4.0'", "castShadow='false'", "diffuseColor='1 1 1'"})
            VERIFY_CONTAINS(m_folder->read("a.x3d"), part);
        QCOMPARE(run("validate a.x3d"), 0);
        QCOMPARE(m_err, "");
    }

    void setKeepsAVrml97FileValid()
    {
        m_folder->write("a.wrl", "#VRML V2.0 utf8\nDEF L DirectionalLight { intensity 1 }\n");
        QCOMPARE(run("set a.wrl L.shadows=true L.intensity=0.5"), 0);
        VERIFY_CONTAINS(m_err, "VRML97 has no DirectionalLight.shadows; it is left out");
        QCOMPARE(m_folder->read("a.wrl"), "#VRML V2.0 utf8\nDEF L DirectionalLight { intensity 0.5 }\n");
        QCOMPARE(run("set a.wrl L.shadows=true -o a.x3dv"), 0);
        VERIFY_CONTAINS(m_folder->read("a.x3dv"), "#X3D V4.0");
        VERIFY_CONTAINS(m_folder->read("a.x3dv"), "shadows TRUE");
    }

    void strictValidationRefusesSyntaxErrors_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("sound");
        QTest::addColumn<QByteArray>("broken");
        const auto rows = [](const QString& name, const QByteArray& sound,
                             std::initializer_list<std::pair<const char*, const char*>> changes) {
            for (const auto& [from, to] : changes)
                QTest::addRow("%s %s", qUtf8Printable(name), to)
                    << name << sound << QByteArray(sound).replace(from, to);
        };
        rows("a.x3d", xmlFile("<Group><Fog color='1 1 1'/><WorldInfo title='a'/><TimeSensor loop='true'/></Group>"),
             {{"</Group>", "</Grope>"},
              {"'a'", "'a & b'"},
              {"'a'", "'a < b'"},
              {"'a'", "'a' title='b'"},
              {"1 1 1", "1 1 x"},
              {"<Fog", "<fog"},
              {"true", "TRUE"},
              {"</X3D>", "</X3D>more"}});
        rows("a.wrl", "#VRML V2.0 utf8\nGroup { children [ TimeSensor { loop TRUE } ] }",
             {{"] }", "] } }"}, {"] }", "}"}, {"TRUE", "true"}, {"#VRML V2.0 utf8", " "}});
        rows(
            "a.x3dj",
            R"({"X3D": {"@version": "4.0", "@profile": "Full", "Scene": {"-children": [{"Fog": {"@DEF": "a", "@color": [0.5, 1, 1]}}]}}})",
            {{"1]", "1],"}, {"0.5,", "0.5 "}, {"0.5", ".5"}, {"\"a\"", "\"a\\q\""}});
        rows("a.html", "<!DOCTYPE html></i><x3d><scene><GROUP id=a class></group><lod></lod></scene></x3d>",
             {{"<lod>", "</p><lod>"}, {"></group>", "/>"}, {"</lod>", " "}});
        rows("a.xhtml", "<html><X3D><Scene><WorldInfo title='a'/></Scene></X3D></html>",
             {{"'a'", "a"}, {"'a'", "'&'"}});
    }

    void strictValidationRefusesSyntaxErrors()
    {
        const QFETCH(QString, name);
        const QFETCH(QByteArray, sound);
        const QFETCH(QByteArray, broken);
        m_folder->write(name, sound);
        QCOMPARE(run("validate --strict " + name), 0);
        m_folder->write(name, broken);
        QCOMPARE_LT(run("validate " + name), 2);
        QCOMPARE(run("validate --strict " + name), 2);
        VERIFY_CONTAINS(m_err, QRegularExpression(name + R"(:\d+:\d+: (error|warning))"));
    }

    void strictValidationLeavesOtherErrorsAtOne()
    {
        m_folder->write("a.x3d", xmlFile("<Fog color='2 0 0'/>"));
        QCOMPARE(run("validate --strict a.x3d"), 1);
    }

    void editsOneOfAPagesScenes()
    {
        const QByteArray scene = "<scene><fog DEF=F id=mist color=red></fog></scene></x3d>";
        m_folder->write("p.html", "<x3d>" + scene + "<x3d id=b>" + scene + "<x3d-canvas src=own.x3d></x3d-canvas>");
        m_folder->write("own.x3d", redBox);
        QCOMPARE(run("validate p.html"), 0);
        VERIFY_CONTAINS(m_err, "has 3 scenes, and the first one was opened (see --scene)");
        QCOMPARE(run("set p.html --scene b 'mist.color=0 1 0'"), 0);
        VERIFY_CONTAINS(m_folder->read("p.html"),
                        "color=red></fog></scene></x3d><x3d id=b><scene><fog DEF=F id=mist color='0 1 0'>");
        QCOMPARE(run("set p.html --scene 3 'Paint.emissiveColor=0 0 1'"), 0);
        VERIFY_CONTAINS(m_folder->read("own.x3d"), "emissiveColor='0 0 1'");
        QCOMPARE(run("validate p.html --scene 4"), 2);
        QCOMPARE(run("convert p.html q.html"), 0);
        QCOMPARE(m_folder->read("q.html"), m_folder->read("p.html"));
    }

    void neverWritesOverVrml1()
    {
        const QByteArray file = "#VRML V1.0 ascii\nDEF Paint Material {} Cube {}";
        m_folder->write("old.wrl", file);
        QCOMPARE(run("set old.wrl Paint.transparency=0.5"), 2);
        QCOMPARE(m_folder->read("old.wrl"), file);
        QCOMPARE(run("set old.wrl Paint.transparency=0.5 -o new.wrl"), 0);
        VERIFY_CONTAINS(m_folder->read("new.wrl"), "transparency 0.5");
    }

    void optionsOverrideTheScenesPictureSettings()
    {
        m_folder->write("dim.wrl", "#VRML V2.0 utf8\nViewpoint { position 0 3 5 orientation 1 0 0 -0.54 } Background { "
                                   "skyColor 0.8 0.8 0.8 } Shape { geometry Sphere {} } WorldInfo { info "
                                   "[\"patina:picture\" \"version=1\" \"exposure=-1\" \"groundShadow=true\"] }");
        for (const QString how : {"", "--trace --samples 16"}) {
            const auto drawn = [&](const QString& options) {
                const int status = run("render dim.wrl -o dim.png --size 96x96 " + how + ' ' + options);
                return status == 0 && m_err.isEmpty() ? QImage(m_folder->path("dim.png")) : QImage();
            };
            const QImage stored = drawn("");
            QCOMPARE(stored.pixelColor(2, 2), QColor(102, 102, 102));
            QVERIFY(stored.pixelColor(48, 70).red() < 92);
            // The neutral curve takes 0.04 from a middle grey.
            QCOMPARE(drawn("--no-ground --exposure 0 --tone-map neutral").pixelColor(48, 70), QColor(194, 194, 194));
            const QImage transparent = drawn("--transparent");
            QCOMPARE(transparent.pixelColor(2, 2).alpha(), 0);
            QCOMPARE(transparent.pixelColor(48, 48).alpha(), 255);
            QVERIFY(transparent.pixelColor(48, 70).alpha() > 25);
        }
    }

    void aTracedPictureKeepsItsLines()
    {
        m_folder->write("line.x3d", xmlFile("<Viewpoint/><Shape><Appearance><UnlitMaterial emissiveColor='1 0 0'/>"
                                            "</Appearance><Box/></Shape><Shape><Appearance><LineProperties "
                                            "linewidthScaleFactor='4'/></Appearance><LineSet vertexCount='2'>"
                                            "<Coordinate point='-9 0 -3 9 0 -3'/></LineSet></Shape>"));
        QCOMPARE(run("render line.x3d -o line.png --size 64x64 --trace --samples 4"), 0);
        QCOMPARE(middleOf("line.png"), QColor(Qt::red));
        QCOMPARE(QImage(m_folder->path("line.png")).pixelColor(5, 32), QColor(Qt::white));
    }

    void aTurntableGoesRoundOnce()
    {
        m_folder->write("pair.x3d",
                        xmlFile("<Viewpoint/><Transform translation='-2 0 0'><Shape><Box/></Shape>"
                                "</Transform><Transform translation='2 0 0'><Shape><Appearance>"
                                "<UnlitMaterial emissiveColor='1 0 0'/></Appearance><Box/></Shape></Transform>"));
        QCOMPARE(run("render pair.x3d -o turn.gif --turntable --duration 1 --fps 4 --size 64x64"), 0);
        QCOMPARE(m_err, "");
        QCOMPARE(QProcess::execute("ffmpeg", {"-v", "error", "-i", m_folder->path("turn.gif"), "-fps_mode",
                                              "passthrough", m_folder->path("%d.png")}),
                 0);
        QCOMPARE(QDir(m_folder->path()).entryList({"*.png"}).size(), 4);
        QCOMPARE(QImage(m_folder->path("1.png")).pixelColor(48, 32), QColor(Qt::red));
        QCOMPARE(middleOf("2.png"), QColor(Qt::white));
        QCOMPARE(QImage(m_folder->path("3.png")).pixelColor(16, 32), QColor(Qt::red));
        QCOMPARE(middleOf("4.png"), QColor(Qt::red));

        QCOMPARE(run("render pair.x3d -o odd.mp4 --turntable --duration 0.1 --size 33x32"), 0);
        VERIFY_CONTAINS(m_err, "34 by 32");
        QCOMPARE(run("render missing.x3d -o none.mp4", "PATH=/nonexistent; "), 2);
        VERIFY_CONTAINS(m_err, "apt install ffmpeg");
    }

    void aStoppedVideoLeavesNoFiles()
    {
        // The program replaces the shell, and so has its number. It is stopped once ffmpeg has begun to write.
        const QString stopper =
            "mkdir tmp; export TMPDIR=$PWD/tmp; "
            "(while kill -0 $$ && ! ls tmp/*/log.txt; do sleep 0.05; done; kill $$) >/dev/null 2>&1 & ";
        QCOMPARE(run("render box.x3d -o turn.gif --turntable --duration 3600 --size 64x64", stopper), -1);
        QCOMPARE(QDir(m_folder->path("tmp")).entryList({"patina*"}), QStringList());
        QVERIFY(!QFile::exists(m_folder->path("turn.gif")));
    }

    void aShadowOnBlackIsPointedOut()
    {
        QCOMPARE(run("render box.x3d -o a.png --size 8x8 --ground"), 0);
        VERIFY_CONTAINS(m_err, "no Background");
        QCOMPARE(run("render box.x3d -o a.png --size 8x8 --ground --transparent"), 0);
        QCOMPARE(m_err, "");
    }

    void theGroundStaysWhileAShapeRises()
    {
        // The box's underside rises from y = -1 to 0.5. A floor that followed it would be above the camera.
        m_folder->write("rise.x3dv",
                        classicFile("Viewpoint {} Background { skyColor 1 1 1 } DEF Lift Transform { "
                                    "children Shape { geometry Box {} } } DEF Clock TimeSensor { loop TRUE } "
                                    "DEF Way PositionInterpolator { key [0 1] keyValue [0 0 0, 0 3 0] } "
                                    "ROUTE Clock.fraction_changed TO Way.set_fraction "
                                    "ROUTE Way.value_changed TO Lift.translation"));
        QCOMPARE(run("render rise.x3dv -o rise.gif --fps 2 --size 128x128 --ground"), 0);
        QCOMPARE(QProcess::execute("ffmpeg", {"-v", "error", "-i", m_folder->path("rise.gif"), "-fps_mode",
                                              "passthrough", m_folder->path("%d.png")}),
                 0);
        // The point (0, -1, 0) is 15.5 pixels below the middle.
        QVERIFY(QImage(m_folder->path("2.png")).pixelColor(64, 79).red() < 245);
    }

    void optionsThatWouldDoNothingAreRefused()
    {
        for (const auto& [options, reason] : {std::pair("-o a.png --seed 1", "only with --trace"),
                                              {"-o a.png --blur 2", "only with --trace"},
                                              {"-o a.png --turntable", "only to a video"},
                                              {"-o a.png --ground --no-ground", "contradict"},
                                              {"-o a.png --exposure nan", "from -10 to 10"},
                                              {"-o a.png --tone-map film", "neutral"},
                                              {"-o a.png --trace --focus 5000,1", "a pixel of the picture"},
                                              {"-o a.png --trace --focus 1,1", "no shape to focus on"},
                                              {"-o a.mp4", "--turntable"},
                                              {"-o a.mp4 --turntable --transparent", "WebM"},
                                              {"-o a.gif --turntable --fps 60", "1 to 50"}}) {
            QCOMPARE(run(QString("render box.x3d ") + options), 2);
            VERIFY_CONTAINS(m_err, reason);
        }
        QCOMPARE(QDir(m_folder->path()).entryList({"a.*"}).size(), 0);
    }

    void framingShowsWhatTheDefaultCameraMisses()
    {
        m_folder->write("far.x3d",
                        xmlFile("<NavigationInfo visibilityLimit='20'/><LOD range='5'><Transform "
                                "translation='900 0 0'><Shape><Box size='99 99 99'/></Shape></Transform><Group/></LOD>"
                                "<Transform translation='900 0 0'><Shape><Box/></Shape></Transform>"));
        QCOMPARE(run("render far.x3d -o far.png --size 32x32"), 0);
        VERIFY_CONTAINS(m_err, "looks past the scene; use --frame");
        QCOMPARE(run("render far.x3d -o far.png --size 32x32 --frame"), 0);
        QCOMPARE(QImage(m_folder->path("far.png")).pixelColor(12, 12), Qt::white);
        QCOMPARE(m_err, "");
    }
};

PATINA_TEST(command_line_test, CommandLineTest, QCoreApplication)
#include "command_line_test.moc"
