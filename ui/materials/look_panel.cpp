#include "materials/look_panel.h"

#include "common/controls.h"
#include "common/widgets.h"
#include "edit/look/back_side.h"
#include "edit/look/material_kinds.h"
#include "edit/look/texture_edits.h"
#include "edit/structure_edits.h"
#include "inspector/field_row.h"
#include "inspector/node_form.h"
#include "materials/mapping_view.h"
#include "materials/overrides.h"
#include "materials/preview.h"
#include "materials/texture_caption.h"
#include "scene/graph.h"

#include <QCheckBox>
#include <QPushButton>

#include <algorithm>
#include <array>
#include <unordered_set>
#include <utility>

namespace patina {
namespace {

constexpr std::array<Id, 3> materialKinds{"Material", "PhysicalMaterial", "UnlitMaterial"};

Subjects where(Subjects subjects, const std::function<bool(const Subject&)>& keep)
{
    std::erase_if(subjects, std::not_fn(keep));
    return subjects;
}

Subjects ofType(const Subjects& subjects, Id type, bool wanted = true)
{
    return where(subjects, [=](const Subject& subject) {
        return subject.node().is(type) == wanted && !subject.node().isReference();
    });
}

/// It draws the shape plain orange, to be edited from there.
NodePtr starterShader()
{
    const NodePtr vertex = Node::make("ShaderPart");
    vertex->set("url", Value::ofString("data:text/plain,uniform mat4 x3d_ProjectionMatrix;\nuniform mat4 "
                                       "x3d_ModelViewMatrix;\nattribute vec4 x3d_Vertex;\n\nvoid main() {\n"
                                       "  gl_Position = x3d_ProjectionMatrix * x3d_ModelViewMatrix * x3d_Vertex;\n}"));
    const NodePtr fragment = Node::make("ShaderPart");
    fragment->set("type", Value::ofString("FRAGMENT"));
    fragment->set("url", Value::ofString("data:text/plain,precision mediump float;\n\nvoid main() {\n  gl_FragColor = "
                                         "vec4(1.0, 0.5, 0.0, 1.0);\n}"));
    NodePtr shader = Node::make("ComposedShader");
    shader->set("language", Value::ofString("GLSL"));
    shader->set("parts", Value(Value::Nodes{vertex, fragment}));
    return shader;
}

} // namespace

LookPanel::LookPanel(Workspace& workspace, std::vector<Path> roots) : m_workspace(workspace), m_roots(std::move(roots))
{
    column(this);
    acceptImageDrops(this, [this](const QStringList& images) { dropImagesOn(m_workspace, shapes(), images); });
    connect(&workspace.document(), &Document::settled, this, [this](bool structureChanged) {
        if (structureChanged)
            rebuildIfOutdated();
    });
    rebuildIfOutdated();
}

std::vector<Path> LookPanel::shapes() const
{
    return shapesIn(refreshed(m_roots));
}

void LookPanel::rebuildIfOutdated()
{
    // A default node stands in for one that is not made yet, so the first edit leaves the rows, and its drag, alone.
    m_shapes = shapes();
    m_appearances = appearancesOf(m_shapes);
    m_materials = materialsOf(m_shapes);
    std::vector<const void*> key{this};
    std::ranges::transform(m_shapes, std::back_inserter(key), [](const Path& shape) { return shape.node().get(); });
    for (const Subject& subject : m_materials)
        key.push_back(&subject.node().type());
    for (const Subject& subject : m_appearances) {
        const Node* back = subject.node().child("backMaterial");
        key.insert(key.end(),
                   {&subject.node().type(), back ? &back->type() : nullptr, subject.node().child("shaders")});
    }
    if (std::exchange(m_layoutKey, key) == key)
        return;

    discard(std::exchange(m_content, new QWidget));
    QVBoxLayout* rows = column(m_content, 2);
    layout()->addWidget(m_content);
    if (m_shapes.empty())
        return;
    addHead(*rows);
    addMaterialSections(*rows);
    addStyleSections(*rows);
    if (!m_filter.isEmpty())
        filter(m_filter);
}

bool LookPanel::filter(const QString& text)
{
    m_filter = text;
    return filterWidgets(*m_content->layout(), text);
}

Subjects LookPanel::inAppearances(Id field, Id type) const
{
    Subjects subjects;
    for (const Subject& appearance : ofType(m_appearances, "Appearance"))
        subjects.push_back(appearance.below(field, type));
    return distinct(std::move(subjects));
}

void LookPanel::addRows(QVBoxLayout& layout, const Subjects& subjects, std::initializer_list<Id> fields)
{
    for (const Id id : fields) {
        // Linear and sRGB colours cannot share one picker.
        for (const bool linear : {false, true}) {
            const Subjects own = where(subjects, [&](const Subject& subject) {
                const Field* field = subject.node().type().field(id);
                return field && !field->declared && (field->type.isColor() && isLinearColor(subject.node())) == linear;
            });
            if (!own.empty())
                layout.addWidget(new FieldRow(m_workspace, own, id, 0));
        }
    }
}

void LookPanel::addHead(QVBoxLayout& layout)
{
    if (m_workspace.pictureMaker()) {
        layout.addWidget(new Preview(m_workspace, m_shapes.front().node()));
        layout.addSpacing(2);
    }
    if (!ofType(m_materials, "X3DMaterialNode").empty()) {
        layout.addWidget(makeKindChoice());
        layout.addSpacing(2);
    }
    addRows(layout, ofType(m_appearances, "Appearance"), {"material"});
    layout.addWidget(makeSharingNote());

    // What a prototype makes of its fields is its own affair, so they are shown as they are.
    for (const Subjects& others :
         {ofType(m_appearances, "Appearance", false), ofType(m_materials, "X3DMaterialNode", false)}) {
        if (!others.empty())
            layout.addWidget(new NodeForm(m_workspace, others, 0));
    }
}

QWidget* LookPanel::makeKindChoice()
{
    auto* kinds = new Segments({"Phong", "Physical", "Unlit"});
    kinds->setToolTip("The kind of material. Changing it keeps the textures, and as much of the look as it can.");
    const auto refresh = [this, kinds] {
        const auto common = std::ranges::find_if(
            materialKinds, [&](Id kind) { return ofType(m_materials, kind).size() == m_materials.size(); });
        kinds->setCurrent(common == materialKinds.end() ? -1 : static_cast<int>(common - materialKinds.begin()));
    };
    refresh();
    connect(kinds, &Segments::chosen, this, [this, refresh](int index) {
        if (!m_workspace.attempt(
                [&] { changeMaterialKind(m_workspace.document(), shapes(), materialKinds.at(index)); }))
            refresh();
    });
    return kinds;
}

QWidget* LookPanel::makeOffer(const std::function<QString()>& text, const QString& label,
                              const std::function<void()>& act)
{
    auto* holder = new QWidget;
    auto* offer = new QWidget;
    QLabel* note = hintLabel({});
    row({note, commandButton(label, this, [this, act] { m_workspace.attempt(act); })}, offer, 6)->setStretch(0, 1);
    column(holder)->addWidget(offer);
    const auto refresh = [offer, note, text] {
        note->setText(text());
        offer->setVisible(!note->text().isEmpty());
    };
    refresh();
    connect(&m_workspace.document().history(), &QUndoStack::indexChanged, offer, refresh);
    return holder;
}

QWidget* LookPanel::makeSharingNote()
{
    const auto text = [this] {
        std::unordered_set<const Node*> own;
        for (const Subject& material : where(m_materials, &Subject::exists))
            own.insert(&material.node());
        const auto uses = [&](const Node& shape) {
            return shape.child("appearance") && own.contains(shape.child("appearance")->child("material"));
        };
        Document& document = m_workspace.document();
        const auto isUsedTwice = [&](const Subject& subject) { return document.useCount(subject.node()) > 1; };
        if (std::ranges::none_of(m_materials, isUsedTwice) && std::ranges::none_of(m_appearances, isUsedTwice))
            return QString();
        std::ptrdiff_t users = 0;
        visitNodes(*m_workspace.document().content(), [&](const Node& node) {
            users += uses(node) ? 1 : 0;
            return !node.is("Shape");
        });
        const bool isShared =
            users > std::ranges::count_if(m_shapes, [&](const Path& shape) { return uses(*shape.node()); });
        return !isShared         ? QString()
               : own.size() == 1 ? QString("Shared by %L1 shapes").arg(users)
                                 : QString("Shared with other shapes");
    };
    // Counting walks the scene, so it is done again only when the structure has changed.
    const auto known = std::make_shared<std::optional<QString>>();
    const auto remembered = [known, text] { return *known ? **known : known->emplace(text()); };
    QWidget* offer =
        makeOffer(remembered, "Make unique", [this] { separateMaterials(m_workspace.document(), shapes()); });
    connect(&m_workspace.document(), &Document::changed, offer, [known](const Change& change) {
        if (change.kind == Change::Kind::Children)
            known->reset();
    });
    return offer;
}

void LookPanel::addMaterialSections(QVBoxLayout& layout)
{
    const Subjects unlit = ofType(m_materials, "UnlitMaterial");
    const Subjects lit = ofType(ofType(m_materials, "X3DMaterialNode"), "UnlitMaterial", false);
    const Subjects appearances = ofType(m_appearances, "Appearance");
    if (!unlit.empty() || !lit.empty()) {
        layout.addWidget(new Section("Colour", true, [=, this](QVBoxLayout& rows) {
            addRows(rows, lit, {"diffuseColor", "baseColor"});
            addRows(rows, unlit, {"emissiveColor"});
        }));
    }
    if (!lit.empty()) {
        layout.addWidget(new Section("Surface", true, [=, this](QVBoxLayout& rows) {
            addRows(rows, lit, {"metallic", "roughness", "specularColor", "shininess", "ambientIntensity"});
        }));
        layout.addWidget(
            new Section("Emission", true, [=, this](QVBoxLayout& rows) { addRows(rows, lit, {"emissiveColor"}); }));
    }
    if (appearances.empty())
        return;
    layout.addWidget(new Section("Transparency", true, [=, this](QVBoxLayout& rows) {
        addRows(rows, m_materials, {"transparency"});
        addRows(rows, appearances, {"alphaMode", "alphaCutoff"});
    }));
    layout.addWidget(new Section("Maps", true, [this](QVBoxLayout& rows) { fillMaps(rows); }));
    layout.addWidget(new Section("Mapping", false, [this](QVBoxLayout& rows) {
        rows.addWidget(new MappingPanel(m_workspace, m_shapes.front()));
        addRows(rows, m_materials,
                {"diffuseTextureMapping", "baseTextureMapping", "metallicRoughnessTextureMapping",
                 "normalTextureMapping", "emissiveTextureMapping", "specularTextureMapping", "shininessTextureMapping",
                 "occlusionTextureMapping", "ambientTextureMapping"});
    }));
    layout.addWidget(new Section("Back side", false, [this](QVBoxLayout& rows) { fillBackSide(rows); }));
}

void LookPanel::fillMaps(QVBoxLayout& layout)
{
    const Subjects appearances = ofType(m_appearances, "Appearance");
    addRows(layout, appearances, {"texture"});
    const auto isLayerable = [appearances] {
        const Node* texture = appearances.size() == 1 ? appearances.front().node().child("texture") : nullptr;
        return texture && texture->is("X3DSingleTextureNode");
    };
    layout.addWidget(makeOffer([isLayerable] { return isLayerable() ? " " : ""; }, "Add a layer…",
                               [this, first = appearances.front()] {
                                   Document& document = m_workspace.document();
                                   if (const QString file = chooseImageFile(window(), document); !file.isEmpty())
                                       addLayer(document, first, "texture", imageTextureOf(document, file));
                               }));
    addRows(layout, m_materials,
            {"diffuseTexture", "baseTexture", "metallicRoughnessTexture", "normalTexture", "normalScale",
             "emissiveTexture", "specularTexture", "shininessTexture", "occlusionTexture", "occlusionStrength",
             "ambientTexture"});
}

void LookPanel::fillBackSide(QVBoxLayout& layout)
{
    Document& document = m_workspace.document();
    const Subjects backs = where(inAppearances("backMaterial", "Material"), &Subject::exists);
    const Subjects twoSided = ofType(m_materials, "TwoSidedMaterial");
    if (twoSided.empty()) {
        auto* different = new QCheckBox("Different back side");
        different->setChecked(!backs.empty());
        connect(different, &QCheckBox::clicked, this, [this, &document, different](bool on) {
            if (!m_workspace.attempt([&] { setDifferentBackSide(document, shapes(), on); }))
                different->setChecked(!on);
        });
        layout.addWidget(different);
    }
    layout.addWidget(makeOffer(
        [this] {
            return solidGeometries(m_shapes).empty() ? "" : "Back faces are not drawn, as the geometry is solid.";
        },
        "Draw them",
        [this, &document] {
            document.edit("Draw back faces", [&] {
                for (const NodePtr& geometry : solidGeometries(m_shapes))
                    document.setField(geometry, "solid", Value::ofBool(false));
            });
        }));
    addRows(layout, backs,
            {"diffuseColor", "baseColor", "metallic", "roughness", "specularColor", "shininess", "ambientIntensity",
             "emissiveColor", "transparency"});
    addRows(layout, twoSided,
            {"separateBackColor", "backDiffuseColor", "backSpecularColor", "backShininess", "backAmbientIntensity",
             "backEmissiveColor", "backTransparency"});
}

void LookPanel::addStyleSections(QVBoxLayout& layout)
{
    struct Style {
        const char* title;
        Id field;
        Id type;
    };
    constexpr std::array<Style, 4> styles{{{"Lines", "lineProperties", "LineProperties"},
                                           {"Points", "pointProperties", "PointProperties"},
                                           {"Hatching", "fillProperties", "FillProperties"},
                                           {"Acoustics", "acousticProperties", "AcousticProperties"}}};
    if (ofType(m_appearances, "Appearance").empty())
        return;
    for (const Style& style : styles) {
        layout.addWidget(new Section(style.title, false, [this, style](QVBoxLayout& rows) {
            const Subjects subjects = inAppearances(style.field, style.type);
            const auto existing = [subjects] { return where(subjects, &Subject::exists); };
            // The other styles' defaults change nothing, but this one's are a hatching.
            if (style.type == Id("FillProperties")) {
                rows.addWidget(makeOffer([existing] { return existing().empty() ? "Not in use yet." : ""; }, "Hatch it",
                                         [&document = m_workspace.document(), subjects] {
                                             document.edit("Add hatching", [&] {
                                                 for (const Subject& subject : subjects)
                                                     subject.make(document);
                                             });
                                         }));
            }
            rows.addWidget(new NodeForm(m_workspace, subjects, 0));
            rows.addWidget(makeOffer([existing] { return existing().empty() ? "" : " "; }, "Remove",
                                     [this, existing] {
                                         std::vector<Path> paths;
                                         std::ranges::transform(existing(), std::back_inserter(paths), &Subject::path);
                                         removeNodes(m_workspace.document(), paths);
                                     }));
        }));
    }
    layout.addWidget(new Section("Shader", false, [this](QVBoxLayout& rows) { fillShaders(rows); }));
}

void LookPanel::fillShaders(QVBoxLayout& layout)
{
    Document& document = m_workspace.document();
    const Subjects appearances = ofType(m_appearances, "Appearance");
    const Path appearance = appearances.front().path();
    if (appearance.isNull() || !appearance.node()->child("shaders")) {
        layout.addWidget(makeOffer([] { return "A GLSL program can replace the material."; }, "Write one",
                                   [&document, appearances] {
                                       editLooks(document, "Add a shader", [&] {
                                           const NodePtr shader = starterShader();
                                           for (const Subject& subject : appearances)
                                               setChild(document, subject.make(document).node(), "shaders", shader);
                                       });
                                   }));
        return;
    }
    addRows(layout, appearances, {"shaders"});
    const Path shader = appearance.child(*appearance.node()->field("shaders"), 0);
    for (std::size_t i = 0; i < shader.node()->children("parts").size(); ++i) {
        const Path part = shader.child(*shader.node()->field("parts"), i);
        if (QWidget* editor = toolsFor(m_workspace, {part}, 0)) {
            layout.addWidget(plainLabel(part.node()->string("type") == "FRAGMENT" ? "Fragment" : "Vertex", "dim"));
            layout.addWidget(editor);
        }
    }
}

} // namespace patina
