#include "ui/panels/material/mapping_view.h"

#include "core/base/assign.h"
#include "core/edit/material/mapping_edits.h"
#include "ui/fields/field_row.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <algorithm>
#include <utility>

namespace patina {
namespace {

QString labelOf(const TextureStage& stage)
{
    const QString which = !stage.mapping.empty() ? QString(" (%1)").arg(toQt(stage.mapping))
                          : stage.order > 0      ? QString(" %1").arg(stage.order + 1)
                                                 : "";
    return tr(stage.slot->label) + which;
}

} // namespace

MappingPanel::MappingPanel(Workspace& workspace, Path shape) : m_workspace(workspace), m_shape(std::move(shape))
{
    column(this);
    connect(&workspace.document(), &Document::settled, this, &MappingPanel::rebuild);
    rebuild();
}

void MappingPanel::rebuild()
{
    const DrawItem* item = drawnItemOf(m_workspace, m_shape);
    const std::vector<TextureStage> stages = item ? item->appearance->get().stages : std::vector<TextureStage>();
    QStringList names;
    std::ranges::transform(stages, std::back_inserter(names), labelOf);
    m_stage = m_stage < stages.size() ? m_stage : 0;
    const auto transform = stages.empty()
                               ? std::nullopt
                               : transformFor(m_shape.refreshed(), stages[m_stage].mapping, stages[m_stage].order);
    const bool isOfSeveral =
        appearanceOf(m_shape).below("textureTransform", "TextureTransform").node().has(TypeTrait::List);
    const QStringList shown =
        names + QStringList{QString("%1 %2 %3").arg(m_stage).arg(transform.has_value()).arg(isOfSeveral)};
    if (!setIfChanged(m_shown, shown))
        return;

    discard(std::exchange(m_content, new QWidget));
    layout()->addWidget(m_content);
    QVBoxLayout* rows = column(m_content, 2);
    if (stages.empty()) {
        rows->addWidget(hintLabel(tr("Add a texture to see how it lies on the shape.")));
        return;
    }
    if (stages.size() > 1) {
        auto* choice = new ChoiceBox(names);
        choice->setCurrentIndex(static_cast<int>(m_stage));
        connect(choice, &QComboBox::activated, this, [this](int index) {
            m_stage = static_cast<std::size_t>(index);
            rebuild();
        });
        rows->addWidget(labelledRow(tr("Shown map"), choice));
    }
    rows->addWidget(new MappingView(m_workspace, m_shape, m_stage, transform));
    if (!transform) {
        rows->addWidget(hintLabel(tr("This texture has no TextureTransform of its own to edit.")));
        return;
    }
    for (const Id field : {Id("translation"), Id("rotation"), Id("scale")})
        rows->addWidget(new FieldRow(m_workspace, {*transform}, field, 0));
}

} // namespace patina
