#include "ui/panels/material/overrides.h"

#include "core/x3d/scene_file.h"
#include "render/picture_maker.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QGridLayout>
#include <QPixmapCache>

#include <array>

namespace patina {
namespace {

QStringList hatchNames()
{
    return {tr("Horizontal"),
            tr("Vertical"),
            tr("Rising"),
            tr("Falling"),
            tr("Square crosshatch"),
            tr("Diagonal crosshatch"),
            tr("Cast iron"),
            tr("Steel"),
            tr("Bronze and copper"),
            tr("White metal"),
            tr("Aluminium"),
            tr("Rubber and plastic"),
            tr("Cork and fabric"),
            tr("Insulation"),
            tr("Titanium"),
            tr("Marble and glass"),
            tr("Earth"),
            tr("Sand"),
            tr("Dots")};
}

QStringList lineNames()
{
    return {tr("Solid"),       tr("Dashed"),         tr("Dotted"),       tr("Dash-dot"),       tr("Dash-dot-dot"),
            tr("Arrow"),       tr("Dot at the end"), tr("Two arrows"),   tr("Stitch"),         tr("Chain"),
            tr("Centre line"), tr("Hidden line"),    tr("Phantom line"), tr("Freehand break"), tr("Zigzag break")};
}

/// Draws a pattern with the renderer itself, so it matches the scene. Returns a null picture without OpenGL.
QPixmap patternPicture(Workspace& workspace, bool isHatch, int number, QSize size, double pixelRatio)
{
    const QColor ink = ThemeColors::current().text;
    const QString key = QString("pattern %1 %2 %3 %4").arg(isHatch).arg(number).arg(ink.name()).arg(pixelRatio);
    QPixmap picture;
    if (QPixmapCache::find(key, &picture) || !workspace.pictureMaker())
        return picture;
    const QString nodes = isHatch ? "fillProperties FillProperties { filled FALSE hatchStyle %1 hatchColor %2 } } "
                                    "geometry Rectangle2D { size 9 9 }"
                                  : "lineProperties LineProperties { linetype %1 } material UnlitMaterial { "
                                    "emissiveColor %2 } } geometry Polyline2D { lineSegments [-3.7 0, 3.7 0] }";
    const QString color = QString("%1 %2 %3").arg(ink.redF()).arg(ink.greenF()).arg(ink.blueF());
    Document sample(parseScene(("#X3D V4.0 utf8\nBackground { transparency 1 } Shape { appearance Appearance { " +
                                nodes.arg(number).arg(color) + " }")
                                   .toUtf8(),
                               {}));
    DrawList list(sample);
    picture = QPixmap::fromImage(workspace.pictureMaker()->render(
        list, {{.parallel = glm::vec4(-4, -0.1, 4, 0.1)}, size * pixelRatio, static_cast<float>(pixelRatio)}, 1));
    picture.setDevicePixelRatio(pixelRatio);
    QPixmapCache::insert(key, picture);
    return picture;
}

} // namespace

Editor makePatternEditor(FieldBinding& binding)
{
    const bool isHatch = binding.field().is("hatchStyle");
    const QSize size = isHatch ? QSize(32, 30) : QSize(80, 17);
    const int columns = isHatch ? 7 : 3;
    auto* pictures = new QWidget;
    pictures->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* grid = new QGridLayout(pictures);
    grid->setContentsMargins(0, 0, 4, 2);
    grid->setSpacing(2);
    const QStringList names = isHatch ? hatchNames() : lineNames();
    for (int i = 0; i < names.size(); ++i) {
        auto* button = new QToolButton;
        describe(*button, names.at(i));
        button->setProperty("role", "tile");
        button->setText(QString::number(i + 1));
        button->setIcon(patternPicture(binding.workspace(), isHatch, i + 1, size, pictures->devicePixelRatioF()));
        button->setIconSize(size);
        button->setCheckable(true);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        keepCurrent(binding, button, [&binding, button, i] {
            button->setChecked(!binding.isMixed() && binding.value() == Value::ofInteger(i + 1));
        });
        QObject::connect(button, &QToolButton::clicked, &binding,
                         [&binding, i] { binding.set(Value::ofInteger(i + 1)); });
        grid->addWidget(button, i / columns, i % columns);
    }
    return {makeNumberEditor(binding).beside, pictures};
}

} // namespace patina
