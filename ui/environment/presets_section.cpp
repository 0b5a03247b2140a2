#include "environment/sections.h"

#include "common/icons.h"
#include "common/widgets.h"
#include "edit/environment/atmospheres.h"
#include "environment/bound_nodes.h"
#include "io/scene_file.h"
#include "io/storage.h"
#include "shelf/thumbnailer.h"

#include <QDir>
#include <QGridLayout>
#include <QInputDialog>
#include <QMenu>
#include <QStandardPaths>

#include <utility>

namespace patina {
namespace {

constexpr QSize presetPictureSize(64, 34);

QString atmosphereFolder()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/atmospheres";
}

AtmosphereParts partsInView(Workspace& workspace)
{
    return {editedSubject(workspace, "Background"), editedSubject(workspace, "Fog"),
            editedSubject(workspace, "NavigationInfo"), reachOfScene(workspace)};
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
        std::vector<Atmosphere> all = builtInAtmospheres();
        for (const QFileInfo& file :
             QDir(atmosphereFolder()).entryInfoList(QDir::Files, QDir::Name | QDir::IgnoreCase)) {
            if (Format::ofName(file.fileName()))
                m_workspace.attempt([&] { all.push_back(readAtmosphere(file.filePath())); });
        }
        discard(std::exchange(m_tiles, new QWidget));
        auto* grid = new QGridLayout(m_tiles);
        grid->setContentsMargins(0, 0, 4, 0);
        grid->setSpacing(1);
        const auto place = [&](QWidget* tile) { grid->addWidget(tile, grid->count() / 4, grid->count() % 4); };
        for (const Atmosphere& atmosphere : all)
            place(makePresetTile(atmosphere));
        QToolButton* save = makeTile("Save…");
        save->setIcon(icon("star"));
        save->setIconSize({18, 18});
        save->setToolTip("Keep the scene's sky, fog, and the lights named Sun and Skylight, as a preset of your own.");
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
        tile->setToolTip(asToolTip(atmosphere.name + "\nSets the sky, the ground, the fog and the light."));
        QPixmap blank(presetPictureSize);
        blank.fill(Qt::transparent);
        tile->setIcon(blank);
        tile->setIconSize(presetPictureSize);
        connect(tile, &QToolButton::clicked, this, [this, atmosphere] {
            m_workspace.attempt([&] { applyAtmosphere(m_workspace.document(), partsInView(m_workspace), atmosphere); });
        });
        const std::size_t key = qHash(atmosphere.file);
        connect(&m_workspace.thumbnailer(), &Thumbnailer::ready, tile,
                [tile, key](std::size_t done, const QImage& picture) {
                    if (done == key && !picture.isNull())
                        tile->setIcon(QPixmap::fromImage(picture));
                });
        m_workspace.attempt([&] {
            m_workspace.thumbnailer().request(
                {key, atmosphereSample(atmosphere), {}, presetPictureSize * devicePixelRatioF(), false});
        });
        if (!atmosphere.path.isEmpty()) {
            tile->setContextMenuPolicy(Qt::ActionsContextMenu);
            tile->addAction("Move to the Trash", this, [this, file = atmosphere.path] {
                m_workspace.attempt([&] { moveToTrash(file); });
                rebuild();
            });
        }
        return tile;
    }

    void savePersonal()
    {

        const QString name = QInputDialog::getText(this, "Save as a preset", "Name:").trimmed();
        if (name.isEmpty())
            return;
        writeBytes(freePath(atmosphereFolder(), name, "x3d"),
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

} // namespace patina
