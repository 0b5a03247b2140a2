#include "ui/panels/material/tiling_row.h"

#include "core/edit/material/tiling.h"
#include "core/play/player.h"
#include "ui/fields/field_binding.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/section.h"
#include "ui/widgets/widgets.h"

#include <set>

namespace patina {

namespace {

class TilingRow final : public QWidget, public Searchable {
public:
    TilingRow(Workspace& workspace, const EditTargets& appearances)
        : m_document(workspace.document()), m_appearances(appearances)
    {
        auto* binding = new FieldBinding(workspace, appearances, "textureTransform", this);
        binding->setTitle(tr("Set the tiling"));
        binding->postRefusals();
        m_box = new NumberBox(*binding, {.low = 0}, false, [binding](double tiling) {
            binding->attempt([&] { setTiling(binding->workspace().document(), binding->targets(), tiling); });
        });
        m_box->setToolTip(tr("How many times the textures repeat. The value applies to all of them."));
        column(this)->addWidget(m_row = labelledRow(tr("Tiling"), m_box));
        connect(&workspace.document(), &Document::settled, this, [this] { refresh(); });
        for (const auto signal : {&Player::advanced, &Player::stateChanged})
            connect(&workspace.player(), signal, this, [this] { refresh(); });
        refresh();
    }

    bool filter(const QString& text) override
    {
        const bool matches = hasWords(tr("tiling tile repeat scale uv"), text);
        setVisible(matches);
        return matches && !m_row->isHidden();
    }

private:
    void refresh()
    {
        std::set<double> tilings;
        for (const EditTarget& appearance : m_appearances) {
            if (hasFlatMaps(appearance.node()))
                tilings.insert(tilingOf(m_document, appearance.node()));
        }
        m_row->setHidden(tilings.empty());
        m_box->showValue(tilings.empty() ? 1 : *tilings.begin(), tilings.size() > 1);
    }

    const Document& m_document;
    EditTargets m_appearances;
    NumberBox* m_box = nullptr;
    QWidget* m_row = nullptr;
};

} // namespace

QWidget* makeTilingRow(Workspace& workspace, const EditTargets& appearances)
{
    return new TilingRow(workspace, appearances);
}

} // namespace patina
