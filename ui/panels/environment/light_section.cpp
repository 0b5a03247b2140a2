#include "core/edit/environment/light_aim.h"
#include "core/edit/structure/structure_edits.h"
#include "render/batching/draw_list.h"
#include "ui/fields/editors.h"
#include "ui/fields/field_binding.h"
#include "ui/fields/field_row.h"
#include "ui/fields/number_box.h"
#include "ui/panels/environment/sections.h"
#include "ui/panels/environment/turn_dial.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"
#include "ui/workspace/scene_lighting.h"
#include "ui/workspace/view_sampling.h"

#include <QCheckBox>
#include <QPointer>
#include <QPushButton>

#include <cmath>

namespace patina {

namespace {

/// Chooses where the EnvironmentLight's pictures come from, and edits whichever light there is.
class LightControls final : public QWidget {
public:
    explicit LightControls(Workspace& workspace)
        : m_workspace(workspace), m_fromSky(new QCheckBox(tr("Light from the sky"))),
          m_studios(new Segments(
              {tr("Soft boxes"), tr("Window"), tr("Light tent"), tr("Product"), tr("Jewellery"), tr("Outdoors")}, 3)),
          m_note(hintLabel({}))
    {
        m_fromSky->setToolTip(tr("Physical materials reflect the sky and are lit by it. The light is saved in the "
                                 "file, and is updated when the sky changes."));
        m_studios->setToolTip(
            tr("A studio lights physical materials without changing the background. Click again to remove its light."));
        QVBoxLayout* layout = column(this, 3);
        layout->addWidget(m_fromSky);
        layout->addWidget(m_studios);
        layout->addWidget(m_note);
        connect(m_fromSky, &QCheckBox::clicked, this, [this] { toggle(LightSource::Sky); });
        connect(m_studios, &Segments::chosen, this, [this](int index) { toggle(static_cast<LightSource>(index + 1)); });
        followScene(workspace, this, [this] { refresh(); });
    }

private:
    /// Finds the light through the draw list, which is fast even in a large scene.
    Path shownLight() const
    {
        const FlatScene& flat = m_workspace.drawList().flat();
        const Occurrence* first =
            flat.environments.empty() ? nullptr : &flat.occurrences[flat.environments.begin()->first];
        const Path path = first && first->field ? flat.pathOf(*first) : Path();
        return !path.isNull() && path.node() == first->node ? path : Path();
    }

    void toggle(LightSource source)
    {
        Document& document = m_workspace.document();
        m_workspace.attempt([&] {
            if (const Path light = shownLight(); !light.isNull() && sourceOf(*light.node()) == source)
                removeNodes(document, {light});
            else if (source == LightSource::Sky && !hasSky(document))
                throw EditError(tr("the scene has no sky yet; choose a preset or a studio"));
            else if (!offerToReplaceLight(m_workspace, source))
                setEnvironmentLight(document, source);
        });
        refresh();
    }

    void refresh()
    {
        const Path light = shownLight();
        const std::optional<LightSource> source = light.isNull() ? std::nullopt : sourceOf(*light.node());
        m_fromSky->setChecked(source == LightSource::Sky);
        m_studios->setCurrent(source ? static_cast<int>(*source) - 1 : -1);
        m_note->setText(light.isNull() ? tr("Physical materials need sky light or a studio.")
                                       : tr("The scene has its own EnvironmentLight."));
        m_note->setVisible(!source);
        if (m_rows && light.node() == m_light)
            return;
        m_light = light.node();
        discard(std::exchange(m_rows, new QWidget));
        QVBoxLayout* rows = column(m_rows, 2);
        if (m_light) {
            rows->addWidget(makeStrengthRow(light));
            rows->addWidget(new FieldRow(m_workspace, {light}, "color", 0));
            rows->addWidget(makeTurnRow());
        }
        layout()->addWidget(m_rows);
    }

    QWidget* makeStrengthRow(const Path& light)
    {
        constexpr double strongest = 12;
        auto* binding = new FieldBinding(m_workspace, {light}, "intensity", m_rows);
        auto* box = new NumberBox(*binding, {0, strongest, true, true}, false,
                                  [binding](double strength) { binding->set(Value::ofReal(strength)); });
        box->setToolTip(tr(
            "At 1, a mirror is as bright as the sky. Studios start above 1, because their images are stored darker."));
        keepCurrent(*binding, box, [binding, box] { box->showValue(binding->value().reals().front()); });
        binding->postRefusals();
        return labelledRow(tr("Strength"), box);
    }

    QWidget* makeTurnRow()
    {
        constexpr int dialSide = 44;
        Document& document = m_workspace.document();
        auto* dial = new TurnDial(
            m_workspace, tr("Turn the light"), dialSide,
            [this, &document] { return shownLight().isNull() ? 0 : turnOfLight(document, shownLight()); },
            [this, &document](double angle) { turnLight(document, requiredLight(), angle); });
        QPushButton* highlight = commandButton(tr("Place a highlight"), this, [this] { askForHighlight(); });
        highlight->setToolTip(tr("Click the model where you want a highlight, and the light turns to put it there."));
        QToolButton* reset = iconButton("reset", tr("Turn the light back"));
        connect(reset, &QToolButton::clicked, this,
                [this, &document] { m_workspace.attempt([&] { resetLightTurn(document, requiredLight()); }); });
        auto* controls = new QWidget;
        // The labels' usual column would leave these too little room.
        row({plainLabel(tr("Turn")), dial, highlight, reset}, controls)->setStretch(0, 1);
        return controls;
    }

    Path requiredLight() const
    {
        Path light = shownLight();
        if (light.isNull())
            throw EditError(tr("the scene no longer has an EnvironmentLight"));
        return light;
    }

    void askForHighlight()
    {
        m_workspace.sampling().start(tr("Click the model where you want a highlight."),
                                     [self = QPointer(this)](const ViewSample& sample) {
                                         if (self)
                                             self->placeHighlight(sample);
                                     });
    }

    void placeHighlight(const ViewSample& sample)
    {
        constexpr double unnoticed = glm::radians(10.0);
        if (!sample.mirrored)
            throw EditError(tr("there is no surface there; click on the model"));
        const double miss = aimLight(m_workspace.evaluated(), requiredLight(), *sample.mirrored);
        m_workspace.notices().withdraw("highlight");
        if (std::abs(miss) > unnoticed)
            m_workspace.notices().post(
                {"highlight", miss > 0 ? tr("The sky was turned but not tilted, so the highlight lies on surfaces that "
                                            "face further up. A studio can put it anywhere.")
                                       : tr("The sky was turned but not tilted, so the highlight lies on surfaces that "
                                            "face further down. A studio can put it anywhere.")});
    }

    Workspace& m_workspace;
    QCheckBox* m_fromSky;
    Segments* m_studios;
    QLabel* m_note;
    QWidget* m_rows = nullptr;
    NodePtr m_light;
};

} // namespace

void fillLight(Workspace& workspace, QVBoxLayout& layout)
{
    layout.addWidget(new LightControls(workspace));
}

} // namespace patina
