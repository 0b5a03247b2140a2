#include "materials/pass_stack.h"

#include "common/controls.h"
#include "common/widgets.h"
#include "edit/look/texture_edits.h"
#include "exchange/cortona_passes.h"
#include "materials/overrides.h"
#include "schema/schema.h"

#include <QPushButton>

#include <utility>

namespace patina {
namespace {

class PassStack final : public QWidget {
public:
    PassStack(Workspace& workspace, NodePtr appearance) : m_workspace(workspace), m_appearance(std::move(appearance))
    {
        Document& document = workspace.document();
        const auto addImages = [this, &document](const QStringList& files) {
            change("Add a texture layer", [&](Passes& passes) {
                for (const QString& file : files)
                    passes.push_back({imageTextureOf(document, file)});
            });
        };
        QVBoxLayout* layout = column(this, 2);
        layout->setContentsMargins(0, 0, 4, 4);
        layout->addWidget(commandButton("Add a layer…", this, [this, &document, addImages] {
            if (const QString file = chooseImageFile(window(), document); !file.isEmpty())
                addImages({file});
        }));
        layout->addWidget(commandButton("Convert to standard X3D", this, [this, &document] {
            m_workspace.attempt([&] { convertToStandard(document, m_appearance); });
        }));
        acceptImageDrops(this, addImages);
        connect(&document, &Document::settled, this, &PassStack::rebuild);
        rebuild();
    }

private:
    using Passes = std::vector<TexturePass>;

    void rebuild()
    {
        std::vector<Value> shown;
        for (const Id field : {Id("textures"), Id("backgroundFactor"), Id("foregroundFactor"), Id("mappingTypes")})
            shown.push_back(m_appearance->value(field));
        if (std::exchange(m_shown, shown) == shown)
            return;
        discard(std::exchange(m_rows, new QWidget));
        QVBoxLayout* rows = column(m_rows, 2);
        const Passes passes = passesOf(*m_appearance);
        for (std::size_t i = 0; i < passes.size(); ++i)
            addRows(*rows, passes[i], i);
        static_cast<QVBoxLayout*>(layout())->insertWidget(0, m_rows);
    }

    void addRows(QVBoxLayout& rows, const TexturePass& pass, std::size_t index)
    {
        QLabel* picture = plainLabel();
        if (const ImagePtr image = imageOfTexture(m_workspace.document(), pass.texture.get()))
            picture->setPixmap(thumbnailOf(image, 26, devicePixelRatioF()));
        QToolButton* earlier = iconButton("up", "Apply this layer earlier");
        earlier->setEnabled(index > 0);
        connect(earlier, &QToolButton::clicked, this, [this, index] {
            change("Reorder texture layers", [&](Passes& passes) { std::swap(passes[index], passes[index - 1]); });
        });
        QToolButton* remove = iconButton("close", "Remove this layer");
        connect(remove, &QToolButton::clicked, this, [this, index] {
            change("Remove a texture layer",
                   [&](Passes& passes) { passes.erase(passes.begin() + static_cast<std::ptrdiff_t>(index)); });
        });
        QHBoxLayout* head = row({picture, plainLabel(QString("Layer %1").arg(index + 1)), earlier, remove}, nullptr, 6);
        head->setStretch(1, 1);
        rows.addLayout(head);

        const auto addChoice = [&](const QString& label, Id field, std::string TexturePass::* member) {
            auto* box = new ChoiceBox;
            for (const std::string& choice : Schema::get().find("AdvancedAppearance")->field(field)->choices)
                box->addItem(toQt(choice));
            box->setCurrentText(toQt(pass.*member));
            connect(box, &QComboBox::textActivated, this, [this, index, member](const QString& word) {
                change("Change a texture layer", [&](Passes& passes) { passes[index].*member = word.toStdString(); });
            });
            rows.addWidget(labelledRow(label, box));
        };
        addChoice("Below, times", "backgroundFactor", &TexturePass::backFactor);
        addChoice("This, times", "foregroundFactor", &TexturePass::foreFactor);
        addChoice("Mapped as", "mappingTypes", &TexturePass::mapping);
    }

    void change(const QString& title, const std::function<void(Passes&)>& edit)
    {
        m_workspace.attempt([&] {
            Passes passes = passesOf(*m_appearance);
            edit(passes);
            setPasses(m_workspace.document(), m_appearance, passes, title);
        });
    }

    Workspace& m_workspace;
    NodePtr m_appearance;
    QWidget* m_rows = nullptr;
    std::vector<Value> m_shown;
};

} // namespace

QWidget* makePassStack(Workspace& workspace, const NodePtr& appearance)
{
    return new PassStack(workspace, appearance);
}

} // namespace patina
