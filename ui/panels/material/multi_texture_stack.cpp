#include "ui/panels/material/multi_texture_stack.h"

#include "core/edit/material/texture_edits.h"
#include "core/edit/material/tiling.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/workspace.h"

#include <QBoxLayout>

namespace patina {

MultiTextureStack::MultiTextureStack(Workspace& workspace, EditTarget multiTexture)
    : TextureStack(workspace), m_target(std::move(multiTexture))
{
    rebuild();
}

std::vector<Value> MultiTextureStack::shownValues() const
{
    return {m_target.node().value("texture"), m_target.node().value("mode")};
}

void MultiTextureStack::addRows(QVBoxLayout& rows)
{
    const std::vector<MultiTextureStage> stages = stagesOf(m_target.node());
    for (std::size_t i = 0; i < stages.size(); ++i) {
        auto* mode = new ChoiceBox;
        mode->setAccessibleName(tr("Mode"));
        for (const std::string& choice : m_target.node().field("mode")->choices)
            mode->addItem(toQt(choice));
        if (mode->findText(toQt(stages[i].mode)) < 0)
            mode->addItem(toQt(stages[i].mode));
        mode->setCurrentText(toQt(stages[i].mode));
        connect(mode, &QComboBox::textActivated, this,
                [this, i](const QString& text) { workspace().attempt([&] { setMode(i, text); }); });
        rows.addLayout(makeHead(stages[i].texture, mode, i, stages.size()));
    }
}

void MultiTextureStack::setMode(std::size_t index, const QString& mode)
{
    std::vector<MultiTextureStage> stages = stagesOf(m_target.node());
    stages.at(index).mode = mode.toStdString();
    setStages(workspace().document(), m_target.make(workspace().document()).node(), stages, tr("Set a texture's mode"));
}

void MultiTextureStack::rearrange(const QString& title, const std::vector<std::size_t>& order,
                                  const Value::Nodes& added)
{
    Document& document = workspace().document();
    editAppearances(document, title, [&] {
        const NodePtr multiTexture = m_target.make(document).node();
        reorderMappings(document, *multiTexture, order);
        setStages(document, multiTexture, rearranged(stagesOf(*multiTexture), order, added), title);
    });
}

} // namespace patina
