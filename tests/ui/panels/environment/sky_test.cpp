#include "core/edit/environment/atmospheres.h"
#include "tests/support/handles.h"
#include "ui/fields/gradient_bar.h"

#include <QDial>
#include <QDir>
#include <QLineEdit>
#include <QTest>

#include <numbers>

using namespace patina;
using namespace patina::test;

namespace {

constexpr double pi = std::numbers::pi;
constexpr auto threeStops = "<Background DEF='Sky' skyColor='1 0 0 0 1 0 0 0 1' skyAngle='0.5 1.4'/><Viewpoint/>";

/// With the Environment panel in front.
class SkyWindow : public Window {
public:
    explicit SkyWindow(const QByteArray& nodes) : Window(xmlFile(nodes))
    {
        viewport().setGridVisible(false);
        press(Qt::Key_E, Qt::ControlModifier);
        settle();
    }

    GradientBar& bar() { return static_cast<GradientBar&>(control("Sky and ground colours")); }
    void clickBar(Dome dome, double angle)
    {
        QTest::mouseClick(&bar(), Qt::LeftButton, {}, bar().positionOf(dome, angle).toPoint());
    }
    NodePtr savedFirst(Id type)
    {
        m_saved = saved();
        DrawList list(*m_saved);
        return list.bindings().bound(type)->node;
    }
    NodePtr savedSky() { return savedFirst("X3DBackgroundNode"); }

private:
    std::unique_ptr<Document> m_saved;
};

/// Each pixel's colour is the direction in which it lies, with -1 to 1 as black to white.
QImage surroundOfDirections()
{
    QImage image(256, 128, QImage::Format_RGB888);
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            const double east = ((x + 0.5) / image.width() - 0.5) * 2 * pi;
            const double up = (0.5 - (y + 0.5) / image.height()) * pi;
            const glm::dvec3 direction(std::cos(up) * std::sin(east), std::sin(up), -std::cos(up) * std::cos(east));
            image.setPixelColor(x, y, toQColor(direction / 2.0 + 0.5));
        }
    }
    return image;
}

} // namespace

class SkyTest : public QObject {
    Q_OBJECT

private slots:
    void theFirstEditMakesTheBackground()
    {
        SkyWindow window("<Shape><Box/></Shape>");
        drag(window.bar(), window.bar().positionOf(Dome::Sky, 1), window.bar().positionOf(Dome::Sky, 2));
        QCOMPARE(window.document().history().count(), 1);
        typeInto(showing<QLineEdit>(window.row("Sky and ground section"), "hex"), "336699");
        const NodePtr sky = window.savedSky();
        QCOMPARE(sky->reals("skyColor"), (Value::Reals{0, 0, 0, 0.2, 0.4, 0.6}));
        QVERIFY(std::abs(sky->real("skyAngle") - 2) < 1e-4);
    }

    void stopsCannotPassEachOther()
    {
        SkyWindow window(threeStops);
        drag(window.bar(), window.bar().positionOf(Dome::Sky, 0.5), window.bar().positionOf(Dome::Sky, 3));
        QCOMPARE(window.savedSky()->reals("skyAngle"), (Value::Reals{1.4, 1.4}));
        typeInto(static_cast<QLineEdit&>(window.control("Angle from the zenith")), "45");
        QCOMPARE(window.savedSky()->reals("skyAngle"), (Value::Reals{0.7854, 1.4}));
    }

    void flipsSpacesAndDeletes()
    {
        SkyWindow window(threeStops);
        click(window.control("Flip the stops"));
        QCOMPARE(window.savedSky()->reals("skyAngle"), (Value::Reals{0.9, 1.4}));
        QCOMPARE(window.savedSky()->vec3("skyColor"), glm::vec3(0, 0, 1));
        click(window.control("Space the stops evenly"));
        QCOMPARE(window.savedSky()->reals("skyAngle"), (Value::Reals{0.7, 1.4}));
        window.select({"Sky"});
        window.clickBar(Dome::Sky, 0);
        for (int i = 0; i < 4; ++i)
            window.press(Qt::Key_Delete);
        QCOMPARE(window.savedSky()->reals("skyColor"), (Value::Reals{1, 0, 0}));
        QVERIFY(!window.savedSky()->isSet("skyAngle"));
    }

    void theGroundComesAndGoesWhole()
    {
        SkyWindow window(threeStops);
        window.clickBar(Dome::Ground, 0.7);
        QCOMPARE(window.savedSky()->reals("groundColor").size(), 6);
        QVERIFY(std::abs(window.savedSky()->real("groundAngle") - pi / 2) < 1e-4);
        click(window.control("Remove this colour stop"));
        QCOMPARE(savedBytes(*window.saved()), xmlFile(threeStops));
    }

    void aRingIsDraggedInTheViewport()
    {
        SkyWindow window(threeStops);
        const auto atAngle = [&](double angle) { return seenAt(window, {0, 10 / std::tan(angle), 0}); };
        drag(window.viewport(), atAngle(1.4), atAngle(glm::radians(100.0)));
        QVERIFY(std::abs(window.savedSky()->reals("skyAngle").back() - glm::radians(100.0)) < 1e-4);
        window.trigger("inspector");
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, handleNamed(window, "Move sky stop 3"));
    }

    void everyPresetGivesAValidScene()
    {
        SkyWindow window("<Shape><Appearance><Material/></Appearance><Box/></Shape>");
        QVERIFY(builtInAtmospheres().size() >= 12);
        for (const Atmosphere& preset : builtInAtmospheres()) {
            click(window.control(preset.name));
            QCOMPARE(window.lastStep(), "Apply " + preset.name);
            QCOMPARE(problemsOf(window.document()), "");
        }
        // The shape, a background, a fog, three lights, and the NavigationInfo that turns the headlight off.
        QCOMPARE(window.saved()->content()->children("children").size(), 7);
    }

    void aPresetOfOnesOwnComesBack()
    {
        SkyWindow window(QByteArray(threeStops) +
                         "<Fog visibilityRange='25'/><DirectionalLight DEF='Sun' color='1 0 1'/>");
        typingIntoDialog("Mine & more", [&] { click(window.control("Save…")); });
        click(window.control("Night"));
        click(window.control("Mine & more"));
        QCOMPARE(window.savedSky()->reals("skyAngle"), (Value::Reals{0.5, 1.4}));
        QVERIFY(!window.savedSky()->isSet("groundColor"));
        QCOMPARE(window.savedFirst("Fog")->real("visibilityRange"), 25.F);
        QCOMPARE(named(window.document(), "Sun")->vec3("color"), glm::vec3(1, 0, 1));
    }

    void sixFilesFindTheirFaces_data()
    {
        QTest::addColumn<QStringList>("names");
        QTest::addRow("words") << QString("back_yard_right back_yard_left Up bay-down SkyFront bk").split(' ');
        QTest::addRow("letters") << QString("px nx py ny pz nz").split(' ');
        QTest::addRow("axes") << QString("posx negx pos_y neg-y 2k_posz NegativeZ").split(' ');
    }
    void sixFilesFindTheirFaces()
    {
        const QFETCH(QStringList, names);
        SkyWindow window("<Viewpoint/>");
        QStringList files;
        for (const QString& name : names)
            files.prepend(window.folder().writeImage(name + ".png", plainImage(Qt::red)));
        dropFiles(window.control("Top face"), files);
        const NodePtr sky = window.savedSky();
        const std::array<Id, 6> fields{"rightUrl", "leftUrl", "topUrl", "bottomUrl", "frontUrl", "backUrl"};
        for (int i = 0; i < 6; ++i)
            QCOMPARE(sky->string(fields.at(i)), names[i].toStdString() + ".png");
    }

    void anEquirectangularImageComesBackInEveryDirection()
    {
        SkyWindow window("<Viewpoint DEF='Eye' fieldOfView='1.8'/>");
        window.folder().write("all_top.png", "somebody's own");
        dropFiles(window.control("Unfolded cube"),
                  {window.folder().writeImage("photos/all.png", surroundOfDirections())});
        QTRY_COMPARE(window.lastStep(), "Set the panorama");
        QCOMPARE(window.savedSky()->string("topUrl"), "all_2_top.png");
        QCOMPARE(window.folder().read("all_top.png"), "somebody's own");

        for (const char* turn :
             {"0 1 0 0", "0 1 0 1.5708", "0 1 0 3.1416", "0 1 0 -1.5708", "1 0 0 1.5708", "1 0 0 -1.5708"}) {
            setText(window.document(), "Eye", "orientation", turn);
            const QImage picture = window.viewport().grabFramebuffer();
            const Projector view{window.viewport().navigation().camera(), picture.size()};
            for (int y = 2; y < picture.height(); y += 13) {
                for (int x = 2; x < picture.width(); x += 13) {
                    const QColor seen = picture.pixelColor(x, y);
                    COMPARE_VECTORS(glm::vec3(seen.redF(), seen.greenF(), seen.blueF()) * 2.F - 1.F,
                                    view.rayAt(QPointF(x, y)).direction, 0.04F);
                }
            }
        }
        const QImage front(window.folder().path("all_2_front.png"));
        const QImage right(window.folder().path("all_2_right.png"));
        QCOMPARE(front.copy(front.width() - 1, 0, 1, front.height()), right.copy(0, 0, 1, right.height()));
    }

    void aTallCrossHasItsBackUpsideDown()
    {
        SkyWindow window("<Viewpoint/>");
        QImage cross = plainImage(Qt::black, QImage::Format_RGB888, {6, 8});
        cross.setPixelColor(3, 7, Qt::red);
        cross.setPixelColor(0, 2, Qt::blue);
        dropFiles(window.control("Unfolded cube"), {window.folder().writeImage("cross.png", cross)});
        QTRY_COMPARE(window.lastStep(), "Set the panorama");
        window.saved();
        QCOMPARE(QImage(window.folder().path("cross_back.png")).pixelColor(0, 0), Qt::red);
        QCOMPARE(QImage(window.folder().path("cross_left.png")).pixelColor(0, 0), Qt::blue);
    }

    void turnsAndChangesKind()
    {
        SkyWindow window("<Background DEF='Sky' skyColor='0 0 1'/><Viewpoint/>");
        dropFiles(window.control("Left face"), {window.folder().writeImage("wall.png", plainImage(Qt::green))});
        QCOMPARE(window.colorAtCentre(), Qt::blue);
        for (int i = 0; i < 6; ++i)
            QTest::keyClick(&window.control("Turn the background"), Qt::Key_PageUp);
        QCOMPARE(window.colorAtCentre(), Qt::green);
        window.clickButton("TextureBackground");
        QCOMPARE(window.colorAtCentre(), Qt::green);
        typeInto(showing<QLineEdit>(showing<QWidget>(window.row("Panorama section"), "transparency")), "0.5");
        const NodePtr sky = window.savedSky();
        QCOMPARE(sky->child("leftTexture")->string("url"), "wall.png");
        QCOMPARE(sky->name(), "Sky");
        QCOMPARE(sky->real("transparency"), 0.5F);
        window.clickButton("Background");
        QCOMPARE(window.savedSky()->string("leftUrl"), "wall.png");
    }

    void previewsAnotherSkyAndStartsWithIt()
    {
        SkyWindow window("<Background DEF='Day' skyColor='0 0 1'/><Background DEF='Dawn' skyColor='1 0 0'/>");
        window.clickButton("Dawn");
        QCOMPARE(window.colorAtCentre(), Qt::red);
        QVERIFY(!window.document().isModified());
        click(window.control("Start with Dawn"));
        QCOMPARE(window.savedSky()->name(), "Dawn");
    }
};

PATINA_TEST(sky_test, SkyTest, QApplication)
#include "sky_test.moc"
