#include "ui/panels/material/pass_stack.h"

#include "core/edit/material/cortona_passes.h"
#include "core/edit/material/texture_edits.h"
#include "core/schema/schema.h"
#include "ui/panels/material/texture_stack.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <QPushButton>

#include <utility>

namespace patina {
namespace {

class PassStack final : public TextureStack {
public:
    PassStack(Workspace& workspace, NodePtr appearance) : TextureStack(workspace), m_appearance(std::move(appearance))
    {
        layout()->addWidget(commandButton(tr("Convert to standard X3D"), this, [this, &workspace] {
            workspace.attempt([&] { convertToStandard(workspace.document(), m_appearance); });
        }));
        rebuild();
    }

private:
    std::vector<Value> shownValues() const override
    {
        return {m_appearance->value("textures"), m_appearance->value("backgroundFactor"),
                m_appearance->value("foregroundFactor"), m_appearance->value("mappingTypes")};
    }

    void addRows(QVBoxLayout& rows) override
    {
        const std::vector<TexturePass> passes = passesOf(*m_appearance);
        for (std::size_t i = 0; i < passes.size(); ++i) {
            rows.addLayout(makeHead(passes[i].texture, plainLabel(tr("Texture %1").arg(i + 1)), i, passes.size()));
            addChoices(rows, passes[i], i);
        }
    }

    void rearrange(const QString& title, const std::vector<std::size_t>& order, const Value::Nodes& added) override
    {
        setPasses(workspace().document(), m_appearance, rearranged(passesOf(*m_appearance), order, added), title);
    }

    void addChoices(QVBoxLayout& rows, const TexturePass& pass, std::size_t index)
    {
        const auto addChoice = [&](const QString& label, Id field, std::string TexturePass::* member) {
            auto* box = new ChoiceBox;
            for (const std::string& choice : Schema::get().find("AdvancedAppearance")->field(field)->choices)
                box->addItem(toQt(choice));
            box->setCurrentText(toQt(pass.*member));
            connect(box, &QComboBox::textActivated, this, [this, index, member](const QString& word) {
                std::vector<TexturePass> passes = passesOf(*m_appearance);
                passes.at(index).*member = word.toStdString();
                workspace().attempt([&] {
                    setPasses(workspace().document(), m_appearance, passes, tr("Change how a texture is blended"));
                });
            });
            rows.addWidget(labelledRow(label, box));
        };
        addChoice(tr("Back factor"), "backgroundFactor", &TexturePass::backFactor);
        addChoice(tr("Front factor"), "foregroundFactor", &TexturePass::foreFactor);
        addChoice(tr("Mapped as"), "mappingTypes", &TexturePass::mapping);
    }

    NodePtr m_appearance;
};

} // namespace

QWidget* makePassStack(Workspace& workspace, const NodePtr& appearance)
{
    return new PassStack(workspace, appearance);
}

} // namespace patina
