#include "core/edit/picture_edits.h"
#include "core/evaluate/evaluated_scene.h"
#include "ui/fields/field_binding.h"
#include "ui/fields/number_box.h"
#include "ui/panels/environment/sections.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"

#include <QCheckBox>

#include <functional>

namespace patina {
namespace {

/// Edits the scene's PictureSettings.
class PictureControls final : public QWidget {
public:
    explicit PictureControls(Workspace& workspace)
        // No field holds the settings. The binding is only for the drag and for refusals.
        : m_binding(*new FieldBinding(workspace, {Path(workspace.document().content())}, "children", this)),
          m_exposure(
              new NumberBox(m_binding, {-sliderStops, sliderStops, true, true}, false,
                            [this](double stops) {
                                change([stops](PictureSettings& s) { s.tone.exposure = static_cast<float>(stops); });
                            })),
          m_curves(new Segments({tr("None"), tr("Neutral"), tr("ACES")})), m_ground(new QCheckBox(tr("Ground shadow"))),
          m_note(hintLabel(tr("These settings are saved with the scene, but other viewers ignore them.")))
    {
        m_binding.setTitle(tr("Set the exposure"));
        m_binding.postRefusals();
        m_exposure->setToolTip(tr("The brightness of the whole picture, in stops. Each stop doubles the light."));
        m_curves->setToolTip(tr("How highlights fade into white. None cuts them off, Neutral keeps colours true, and "
                                "ACES adds the contrast of film."));
        m_curves->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        m_ground->setToolTip(tr("The scene casts a soft shadow on an unseen floor under its lowest point."));
        QVBoxLayout* layout = column(this, 2);
        layout->addWidget(labelledRow(tr("Exposure"), m_exposure));
        layout->addWidget(labelledRow(tr("Tone map"), m_curves));
        layout->addWidget(m_ground);
        layout->addWidget(m_note);
        connect(m_curves, &Segments::chosen, this, [this](int index) {
            change([index](PictureSettings& s) { s.tone.curve = static_cast<ToneMapping::Curve>(index); });
        });
        connect(m_ground, &QCheckBox::clicked, this,
                [this](bool on) { change([on](PictureSettings& s) { s.groundShadow = on; }); });
        followScene(workspace, this, [this] { refresh(); });
    }

private:
    static constexpr double sliderStops = 4;

    Document& document() const { return m_binding.workspace().document(); }

    void change(const std::function<void(PictureSettings&)>& edit)
    {
        PictureSettings settings = pictureSettingsOf(document().scene());
        edit(settings);
        m_binding.attempt([&] { setPictureSettings(document(), settings); });
        refresh();
    }

    void refresh()
    {
        const PictureSettings settings = pictureSettingsOf(document().scene());
        m_exposure->showValue(settings.tone.exposure);
        m_curves->setCurrent(static_cast<int>(settings.tone.curve));
        const bool isBaked = m_binding.workspace().evaluated().flat().hasBakedGround();
        m_ground->setChecked(settings.groundShadow || isBaked);
        m_ground->setEnabled(!isBaked);
        m_ground->setText(isBaked ? tr("Ground shadow (baked)") : tr("Ground shadow"));
        m_note->setVisible(settings != PictureSettings());
    }

    FieldBinding& m_binding;
    NumberBox* m_exposure;
    Segments* m_curves;
    QCheckBox* m_ground;
    QLabel* m_note;
};

} // namespace

void fillPicture(Workspace& workspace, QVBoxLayout& layout)
{
    layout.addWidget(new PictureControls(workspace));
}

} // namespace patina
