#include "ui/panels/material/overrides.h"

#include "core/edit/material/cortona_passes.h"
#include "core/edit/material/mapping_edits.h"
#include "ui/fields/gradient_bar.h"
#include "ui/panels/material/appearance_panel.h"
#include "ui/panels/material/multi_texture_stack.h"
#include "ui/panels/material/pass_stack.h"
#include "ui/panels/material/texture_caption.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"

#include <algorithm>
#include <array>

namespace patina {
namespace {

struct AcousticPreset {
    const char* name;
    std::array<double, 4> values;
};

constexpr std::array<Id, 4> acousticFields{"absorption", "diffuse", "specular", "refraction"};

// The values are typical of each surface around 1 kHz. The four fractions add up to 1.
constexpr std::array<AcousticPreset, 11> acousticPresets{{
    {QT_TRANSLATE_NOOP("patina", "Tile or marble"), {0.01, 0.04, 0.95, 0}},
    {QT_TRANSLATE_NOOP("patina", "Concrete"), {0.03, 0.12, 0.85, 0}},
    {QT_TRANSLATE_NOOP("patina", "Brick"), {0.04, 0.3, 0.66, 0}},
    {QT_TRANSLATE_NOOP("patina", "Window glass"), {0.08, 0.03, 0.84, 0.05}},
    {QT_TRANSLATE_NOOP("patina", "Plasterboard"), {0.06, 0.08, 0.82, 0.04}},
    {QT_TRANSLATE_NOOP("patina", "Wooden floor"), {0.08, 0.14, 0.77, 0.01}},
    {QT_TRANSLATE_NOOP("patina", "Carpet"), {0.4, 0.35, 0.25, 0}},
    {QT_TRANSLATE_NOOP("patina", "Heavy curtain"), {0.65, 0.2, 0.05, 0.1}},
    {QT_TRANSLATE_NOOP("patina", "Acoustic foam"), {0.9, 0.08, 0.02, 0}},
    {QT_TRANSLATE_NOOP("patina", "Grass"), {0.55, 0.35, 0.1, 0}},
    {QT_TRANSLATE_NOOP("patina", "Still water"), {0.01, 0.02, 0.96, 0.01}},
}};

std::optional<Editor> materialEditorFor(FieldBinding& binding)
{
    const Field& field = binding.field();
    if (field.is("hatchStyle") || field.is("linetype"))
        return makePatternEditor(binding);
    const TextureSlot* slot = textureSlotOf(binding.node().type(), field.id);
    return slot && slot->mapping == field.id ? std::optional(makeMappingEditor(binding)) : std::nullopt;
}

void offerAdvancedAppearance(NodeSlot& slot)
{
    if (!slot.binding().field().is("appearance") || !slot.binding().node().is(NodeRole::Shape))
        return;
    const auto add = [&slot] {
        slot.forEachOwner(tr("Add AdvancedAppearance"), [&](const Destination& destination) {
            makeAdvanced(slot.binding().workspace().document(), destination.parent);
        });
    };
    slot.addChoice({icon("appearance"), tr("Cortona's AdvancedAppearance"),
                    tr("Blends textures in several passes. Few browsers other than Cortona draw it."), add});
}

/// Adapts a factory whose tools edit one node at a time.
FieldOverrides::ToolsFactory forOne(QWidget* (*make)(Workspace&, const EditTarget&))
{
    return [make](Workspace& workspace, const EditTargets& targets, int /*depth*/) {
        return targets.size() == 1 ? make(workspace, targets.front()) : nullptr;
    };
}

} // namespace

void addMaterialOverrides(FieldOverrides& overrides)
{
    overrides.setShapePanel([&overrides](Workspace& workspace, const std::vector<Path>& roots) {
        return new AppearancePanel(workspace, roots, overrides);
    });
    overrides.addEditor(materialEditorFor);
    overrides.addSlotExtension(addImageTools);
    overrides.addSlotExtension(offerAdvancedAppearance);
    overrides.addTools("ImageTexture", makeTextureTools);
    overrides.addTools("PixelTexture", makeTextureTools);
    overrides.addTools("AcousticProperties", makeAcousticPresets);
    overrides.addTools("ColorInterpolator", forOne(makeKeyEditor));
    overrides.addTools("AdvancedAppearance", forOne([](Workspace& workspace, const EditTarget& target) {
                           return makePassStack(workspace, target.path().node());
                       }));
    overrides.addTools("MultiTexture", forOne([](Workspace& workspace, const EditTarget& target) -> QWidget* {
                           return new MultiTextureStack(workspace, target);
                       }));
}

Editor makeMappingEditor(FieldBinding& binding)
{
    Document& document = binding.workspace().document();
    auto* box = new ChoiceBox;
    box->setEditable(true);
    box->setInsertPolicy(QComboBox::NoInsert);
    box->setCompleter(nullptr);
    box->setToolTip(tr("Choose a set of texture coordinates by name, or type a new name to add a set."));
    const auto showName = [&binding, box] {
        const QString name = binding.isMixed() ? QString() : toQt(binding.value().strings().front());
        box->lineEdit()->setPlaceholderText(binding.isMixed() ? tr("mixed") : tr("first set"));
        box->setCurrentIndex(box->findText(name));
        box->setCurrentText(name);
    };
    keepCurrent(binding, box, showName);
    QObject::connect(box, &ChoiceBox::aboutToShowPopup, &binding, [&binding, &document, box, showName] {
        box->clear();
        box->addItem({});
        for (const std::string& name : mappingNamesFor(document, binding.targets()))
            box->addItem(toQt(name));
        showName();
    });
    const auto assign = [&binding, &document](const QString& name) {
        binding.attempt(
            [&] { assignMapping(document, binding.targets(), binding.field().id, name.trimmed().toStdString()); });
    };
    QObject::connect(box, &QComboBox::textActivated, &binding, assign);
    QObject::connect(box->lineEdit(), &QLineEdit::editingFinished, &binding, [box, assign] {
        if (box->lineEdit()->isModified())
            assign(box->currentText());
    });
    return {box};
}

QWidget* makeAcousticPresets(Workspace& workspace, const EditTargets& properties, int depth)
{
    Document& document = workspace.document();
    auto* box = new ChoiceBox;
    box->setPlaceholderText(tr("Choose…"));
    for (const AcousticPreset& preset : acousticPresets)
        box->addItem(tr(preset.name));
    const auto refresh = [box, properties] {
        const auto match = std::ranges::find_if(acousticPresets, [&](const AcousticPreset& preset) {
            return std::ranges::equal(preset.values, acousticFields, [&](double value, Id field) {
                return properties.front().node().value(field) == Value::ofReal(value);
            });
        });
        box->setCurrentIndex(match == acousticPresets.end() ? -1 : static_cast<int>(match - acousticPresets.begin()));
    };
    refresh();
    QObject::connect(&document, &Document::settled, box, refresh);
    QObject::connect(box, &QComboBox::activated, box, [&workspace, &document, properties](int index) {
        const AcousticPreset& preset = acousticPresets.at(index);
        workspace.attempt([&] {
            document.edit(tr("Use the acoustics of %1").arg(tr(preset.name).toLower()), [&] {
                for (const EditTarget& target : properties) {
                    for (std::size_t i = 0; i < acousticFields.size(); ++i)
                        document.setField(target.make(document).node(), acousticFields[i],
                                          Value::ofReal(preset.values[i]));
                }
            });
        });
    });
    return labelledRow(tr("Sounds like"), box, depth);
}

} // namespace patina
