#include "materials/overrides.h"

#include "common/controls.h"
#include "common/widgets.h"
#include "edit/look/mapping_edits.h"
#include "environment/gradient_bar.h"
#include "materials/layer_stack.h"
#include "materials/pass_stack.h"
#include "materials/shader_editor.h"
#include "scene/cortona.h"

#include <algorithm>
#include <array>

namespace patina {
namespace {

struct AcousticPreset {
    const char* name;
    std::array<double, 4> values;
};

constexpr std::array<Id, 4> acousticFields{"absorption", "diffuse", "specular", "refraction"};

// Typical of each surface around 1 kHz. The four shares add up to 1.
constexpr std::array<AcousticPreset, 11> acousticPresets{{
    {"Tile or marble", {0.01, 0.04, 0.95, 0}},
    {"Concrete", {0.03, 0.12, 0.85, 0}},
    {"Brick", {0.04, 0.3, 0.66, 0}},
    {"Window glass", {0.08, 0.03, 0.84, 0.05}},
    {"Plasterboard", {0.06, 0.08, 0.82, 0.04}},
    {"Wooden floor", {0.08, 0.14, 0.77, 0.01}},
    {"Carpet", {0.4, 0.35, 0.25, 0}},
    {"Heavy curtain", {0.65, 0.2, 0.05, 0.1}},
    {"Acoustic foam", {0.9, 0.08, 0.02, 0}},
    {"Grass", {0.55, 0.35, 0.1, 0}},
    {"Still water", {0.01, 0.02, 0.96, 0.01}},
}};

} // namespace

std::optional<Editor> specialEditorFor(FieldBinding& binding)
{
    const Field& field = binding.field();
    if (field.declared || field.unknown)
        return std::nullopt;
    if (field.is("hatchStyle") || field.is("linetype"))
        return makePatternEditor(binding);
    return field.name.ends_with("TextureMapping") ? std::optional(makeMappingEditor(binding)) : std::nullopt;
}

QWidget* toolsFor(Workspace& workspace, const Subjects& subjects, int depth)
{
    const Node& first = subjects.front().node();
    if (std::ranges::any_of(subjects, [&](const Subject& other) {
            return other.node().kind() != first.kind() || other.node().isReference();
        }))
        return nullptr;
    if (isAdvancedAppearance(first) && subjects.size() == 1)
        return makePassStack(workspace, subjects.front().path().node());
    switch (first.kind()) {
    case Id("ImageTexture"):
    case Id("PixelTexture"): return makeTextureTools(workspace, subjects, depth);
    case Id("AcousticProperties"): return makeAcousticPresets(workspace, subjects, depth);
    case Id("ColorInterpolator"): return subjects.size() == 1 ? makeKeyEditor(workspace, subjects.front()) : nullptr;
    case Id("MultiTexture"): return subjects.size() == 1 ? new LayerStack(workspace, subjects.front()) : nullptr;
    case Id("ShaderPart"):
        return subjects.size() == 1 ? new ShaderEditor(workspace, subjects.front().path().node()) : nullptr;
    default: return nullptr;
    }
}

Editor makeMappingEditor(FieldBinding& binding)
{
    Document& document = binding.workspace().document();
    auto* box = new ChoiceBox;
    box->setEditable(true);
    box->setInsertPolicy(QComboBox::NoInsert);
    box->setCompleter(nullptr);
    box->setToolTip("Choose texture coordinates by their name, or type a new name to make a further set.");
    const auto showName = [&binding, box] {
        const QString name = binding.isMixed() ? QString() : toQt(binding.value().strings().front());
        box->lineEdit()->setPlaceholderText(binding.isMixed() ? "mixed" : "the first");
        box->setCurrentIndex(box->findText(name));
        box->setCurrentText(name);
    };
    keepCurrent(binding, box, showName);
    QObject::connect(box, &ChoiceBox::aboutToShowPopup, &binding, [&binding, &document, box, showName] {
        box->clear();
        box->addItem({});
        for (const std::string& name : mappingNamesFor(document, binding.subjects()))
            box->addItem(toQt(name));
        showName();
    });
    const auto assign = [&binding, &document](const QString& name) {
        binding.attempt(
            [&] { assignMapping(document, binding.subjects(), binding.field().id, name.trimmed().toStdString()); });
    };
    QObject::connect(box, &QComboBox::textActivated, &binding, assign);
    QObject::connect(box->lineEdit(), &QLineEdit::editingFinished, &binding, [box, assign] {
        if (box->lineEdit()->isModified())
            assign(box->currentText());
    });
    return {box};
}

QWidget* makeAcousticPresets(Workspace& workspace, const Subjects& properties, int depth)
{
    Document& document = workspace.document();
    auto* box = new ChoiceBox;
    box->setPlaceholderText("Choose…");
    for (const AcousticPreset& preset : acousticPresets)
        box->addItem(preset.name);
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
            document.edit(QString("Sound like %1").arg(QString(preset.name).toLower()), [&] {
                for (const Subject& subject : properties) {
                    for (std::size_t i = 0; i < acousticFields.size(); ++i)
                        document.setField(subject.make(document).node(), acousticFields[i],
                                          Value::ofReal(preset.values[i]));
                }
            });
        });
    });
    return labelledRow("Sounds like", box, depth);
}

} // namespace patina
