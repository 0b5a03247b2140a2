#include "core/edit/structure/structure_edits.h"
#include "render/batching/draw_list.h"
#include "ui/fields/editors.h"
#include "ui/fields/field_binding.h"
#include "ui/fields/field_row.h"
#include "ui/fields/number_box.h"
#include "ui/panels/environment/sections.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"
#include "ui/workspace/scene_lighting.h"

#include <QCheckBox>

namespace patina {

namespace {

/// Chooses where the EnvironmentLight's pictures come from, and edits whichever light there is.
class LightControls final : public QWidget {
public:
    explicit LightControls(Workspace& workspace)
        : m_workspace(workspace), m_fromSky(new QCheckBox(tr("Light from the sky"))),
          m_studios(new Segments({tr("Soft boxes"), tr("Window"), tr("Light tent")})), m_note(hintLabel({}))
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
        m_note->setText(light.isNull() ? tr("Metal and glass need sky light or a studio.")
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
        }
        layout()->addWidget(m_rows);
    }

    QWidget* makeStrengthRow(const Path& light)
    {
        constexpr double strongest = 8;
        auto* binding = new FieldBinding(m_workspace, {light}, "intensity", m_rows);
        auto* box = new NumberBox(*binding, {0, strongest, true, true}, false,
                                  [binding](double strength) { binding->set(Value::ofReal(strength)); });
        box->setToolTip(tr(
            "At 1, a mirror is as bright as the sky. Studios start above 1, because their images are stored darker."));
        keepCurrent(*binding, box, [binding, box] { box->showValue(binding->value().reals().front()); });
        binding->postRefusals();
        return labelledRow(tr("Strength"), box);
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
