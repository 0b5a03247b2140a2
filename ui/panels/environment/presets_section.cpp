#include "ui/panels/environment/sections.h"

#include "core/base/files.h"
#include "core/edit/environment/atmospheres.h"
#include "core/x3d/scene_file.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"
#include "ui/workspace/personal_files.h"
#include "ui/workspace/sky_maker.h"
#include "ui/workspace/thumbnailer.h"

#include <QDir>
#include <QGridLayout>
#include <QInputDialog>
#include <QMenu>

#include <utility>

namespace patina {
namespace {

constexpr QSize presetPictureSize(64, 34);

std::vector<Atmosphere> allPresets(Workspace& workspace)
{
    std::vector<Atmosphere> all = builtInAtmospheres();
    for (const QString& path : personalPresetFiles())
        workspace.attempt([&] { all.push_back(readAtmosphere(path)); });
    return all;
}

void applyPreset(Workspace& workspace, const Atmosphere& atmosphere)
{
    workspace.attempt([&] { workspace.sky().apply(atmosphere); });
}

class PresetGrid final : public QWidget {
public:
    explicit PresetGrid(Workspace& workspace) : m_workspace(workspace) { column(this); }

protected:
    void showEvent(QShowEvent* /*event*/) override
    {
        if (!m_tiles)
            rebuild();
    }

private:
    void rebuild()
    {
        discard(std::exchange(m_tiles, new QWidget));
        auto* grid = new QGridLayout(m_tiles);
        grid->setContentsMargins(0, 0, 4, 0);
        grid->setSpacing(1);
        const auto place = [&](QWidget* tile) { grid->addWidget(tile, grid->count() / 4, grid->count() % 4); };
        for (const Atmosphere& atmosphere : allPresets(m_workspace))
            place(makePresetTile(atmosphere));
        QToolButton* save = makeTile(tr("Save…"));
        save->setIcon(icon("star"));
        save->setIconSize({18, 18});
        save->setToolTip(tr("Save the scene's sky, fog, EnvironmentLight, Sun and Skylight as your own preset."));
        connect(save, &QToolButton::clicked, this, [this] { m_workspace.attempt([this] { savePersonal(); }); });
        place(save);
        layout()->addWidget(m_tiles);
    }

    QToolButton* makeTile(const QString& name) const
    {
        auto* tile = new QToolButton;
        tile->setText(asButtonText(name));
        tile->setAccessibleName(name);
        tile->setProperty("role", "preset");
        tile->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
        tile->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        QFont small = font();
        small.setPointSizeF(small.pointSizeF() * 0.86);
        tile->setFont(small);
        return tile;
    }

    QToolButton* makePresetTile(const Atmosphere& atmosphere)
    {
        QToolButton* tile = makeTile(atmosphere.name);
        tile->setToolTip(asToolTip(atmosphere.name + '\n' + tr("Sets the sky, the ground, the fog and the light.")));
        QPixmap blank(presetPictureSize);
        blank.fill(Qt::transparent);
        tile->setIcon(blank);
        tile->setIconSize(presetPictureSize);
        connect(tile, &QToolButton::clicked, this, [this, atmosphere] { applyPreset(m_workspace, atmosphere); });
        const std::size_t key = qHash(atmosphere.file);
        connect(&m_workspace.thumbnailer(), &Thumbnailer::ready, tile,
                [tile, key](std::size_t done, const QImage& picture) {
                    if (done == key && !picture.isNull())
                        tile->setIcon(QPixmap::fromImage(picture));
                });
        m_workspace.thumbnailer().request({key,
                                           atmosphere.file,
                                           {},
                                           presetPictureSize * devicePixelRatioF(),
                                           false,
                                           atmosphere.path.isEmpty(),
                                           [atmosphere] { return atmosphereSample(atmosphere); }});
        if (!atmosphere.path.isEmpty()) {
            tile->setContextMenuPolicy(Qt::ActionsContextMenu);
            tile->addAction(makeTrashAction(m_workspace, atmosphere.path, tile, [this] { rebuild(); }));
        }
        return tile;
    }

    void savePersonal()
    {
        const QString name = QInputDialog::getText(this, tr("Save as a preset"), tr("Name:")).trimmed();
        if (name.isEmpty())
            return;
        m_workspace.sky().finish();
        writeBytes(freePath(personalPresetFolder(), name, "x3d"),
                   atmosphereFileOf(m_workspace.document(), partsInView(m_workspace), name));
        rebuild();
    }

    Workspace& m_workspace;
    QWidget* m_tiles = nullptr;
};

} // namespace

void fillPresets(Workspace& workspace, QVBoxLayout& layout)
{
    layout.addWidget(new PresetGrid(workspace));
}

void listPresets(Workspace& workspace, Chooser& palette)
{
    for (const Atmosphere& atmosphere : allPresets(workspace))
        palette.addChoice(icon("sky"), tr("%1  (preset)").arg(atmosphere.name),
                          tr("Sets the sky, the ground, the fog and the light."),
                          [&workspace, atmosphere] { applyPreset(workspace, atmosphere); });
}

} // namespace patina
