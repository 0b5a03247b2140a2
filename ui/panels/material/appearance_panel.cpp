#include "ui/panels/material/appearance_panel.h"

#include "core/base/assign.h"
#include "core/edit/environment/relighting.h"
#include "core/edit/material/back_side.h"
#include "core/edit/material/material_kinds.h"
#include "core/edit/material/texture_edits.h"
#include "core/edit/material/variants.h"
#include "core/edit/mesh/splitting.h"
#include "core/edit/structure/structure_edits.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"
#include "core/viewers/page_viewer.h"
#include "ui/fields/field_row.h"
#include "ui/fields/images.h"
#include "ui/fields/node_form.h"
#include "ui/panels/material/finishes.h"
#include "ui/panels/material/mapping_view.h"
#include "ui/panels/material/mesh_sections.h"
#include "ui/panels/material/preview.h"
#include "ui/panels/material/tiling_row.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/lost_parts.h"

#include <QCheckBox>
#include <QPushButton>

#include <algorithm>
#include <array>
#include <unordered_set>
#include <utility>

namespace patina {
namespace {

/// Returns the fields that `pick` gives for the materials' kinds, each once.
std::vector<Id> fieldsOf(const EditTargets& materials,
                         const std::function<void(const MaterialKind&, std::vector<Id>&)>& pick)
{
    std::vector<Id> picked;
    for (const MaterialKind& kind : materialKinds()) {
        if (std::ranges::any_of(materials, [&](const EditTarget& material) { return material.node().is(kind.type); }))
            pick(kind, picked);
    }
    std::vector<Id> fields;
    std::ranges::copy_if(picked, std::back_inserter(fields),
                         [&](Id field) { return std::ranges::count(fields, field) == 0; });
    return fields;
}

EditTargets where(EditTargets targets, const std::function<bool(const EditTarget&)>& keep)
{
    std::erase_if(targets, std::not_fn(keep));
    return targets;
}

EditTargets ofType(const EditTargets& targets, Id type, bool wanted = true)
{
    return where(targets, [=](const EditTarget& target) {
        return target.node().is(type) == wanted && !target.node().isReference();
    });
}

/// Makes a shader that draws the shape plain orange, as a starting point.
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

std::optional<QString> textIf(bool condition, const QString& text = {})
{
    return condition ? std::optional(text) : std::nullopt;
}

} // namespace

AppearancePanel::AppearancePanel(Workspace& workspace, std::vector<Path> roots, const FieldOverrides& overrides)
    : m_workspace(workspace), m_overrides(overrides), m_roots(std::move(roots))
{
    column(this);
    acceptImageDrops(this, [this](const QStringList& images) { dropImagesOn(m_workspace, shapes(), images); });
    connect(&workspace.document(), &Document::changed, this, [this](const Change& change) {
        m_showsOthers =
            m_showsOthers || (change.field && (change.field->is("whichChoice") || change.field->is("visible")));
    });
    connect(&workspace.document(), &Document::settled, this, [this](bool structureChanged) {
        if (structureChanged || m_showsOthers)
            rebuildIfOutdated();
    });
    rebuildIfOutdated();
}

std::vector<Path> AppearancePanel::shapes() const
{
    return shownShapesIn(refreshed(m_roots)).shapes;
}

void AppearancePanel::rebuildIfOutdated()
{
    // A default node stands in for a node that does not exist yet, so the first edit does not rebuild the rows during
    // its drag.
    ShownShapes shown = shownShapesIn(refreshed(m_roots));
    m_shapes = std::move(shown.shapes);
    m_showsOthers = false;
    m_appearances = appearancesOf(m_shapes);
    m_materials = materialsOf(m_shapes);
    std::vector<const void*> key{this};
    for (const Path& shape : m_shapes) {
        const Node* geometry = shape.node()->child("geometry");
        const bool hasCrease = geometry && geometry->field("creaseAngle") && !geometry->child("normal");
        key.insert(key.end(), {shape.node().get(), meshColorsOf(*shape.node()), hasCrease ? geometry : nullptr});
    }
    for (const EditTarget& target : m_materials) {
        key.push_back(&target.node().type());
        for (const NodePtr& layer : target.node().children("extensions")) {
            key.push_back(&layer->type());
            layer->forEachChild([&](const Field& field, const NodePtr& /*texture*/) { key.push_back(&field); });
        }
    }
    for (const EditTarget& target : m_appearances) {
        const Node* back = target.node().child("backMaterial");
        key.insert(key.end(), {&target.node().type(), back ? &back->type() : nullptr, target.node().child("shaders")});
    }
    const bool hidesOthers = setIfChanged(m_hiddenCount, shown.hiddenCount);
    if (!setIfChanged(m_layoutKey, key) && !hidesOthers)
        return;

    discard(std::exchange(m_content, new QWidget));
    QVBoxLayout* rows = column(m_content, 2);
    layout()->addWidget(m_content);
    if (m_hiddenCount > 0)
        rows->addWidget(hintLabel(hiddenVariantsNote(m_hiddenCount)));
    if (m_shapes.empty())
        return;
    addHead(*rows);
    addMeshColors(*rows, m_workspace, [this] { return shapes(); });
    addMaterialSections(*rows);
    addMeshSection(*rows, m_workspace, [this] { return shapes(); });
    addStyleSections(*rows);
    if (!m_filter.isEmpty())
        filter(m_filter);
}

bool AppearancePanel::filter(const QString& text)
{
    m_filter = text;
    return filterWidgets(*m_content->layout(), text);
}

EditTargets AppearancePanel::inAppearances(Id field, Id type) const
{
    EditTargets targets;
    for (const EditTarget& appearance : ofType(m_appearances, "Appearance"))
        targets.push_back(appearance.below(field, type));
    return distinct(std::move(targets));
}

void AppearancePanel::addRows(QVBoxLayout& layout, const EditTargets& targets, const std::vector<Id>& fields)
{
    for (const Id id : fields) {
        const EditTargets own = where(targets, [&](const EditTarget& target) {
            const Field* field = target.node().type().field(id);
            return field && !field->declared && isOnOffer(m_workspace.document().scene(), target.node(), *field);
        });
        if (!own.empty())
            layout.addWidget(new FieldRow(m_workspace, own, id, 0, m_overrides));
    }
}

void AppearancePanel::addParameterRows(QVBoxLayout& layout, const EditTargets& materials, MaterialGroup group)
{
    const auto pick = [group](const MaterialKind& kind, std::vector<Id>& fields) {
        for (const MaterialParameter& parameter : kind.parameters) {
            if (parameter.group == group)
                fields.push_back(parameter.field);
        }
    };
    for (const Id field : fieldsOf(materials, pick)) {
        // One field name may be in different groups: an UnlitMaterial's emissive colour is its main colour.
        const auto isInGroup = [&](const EditTarget& material) {
            const MaterialKind* kind = materialKindOf(material.node().type());
            return kind && kind->parameterOf(field) && kind->parameterOf(field)->group == group;
        };
        addRows(layout, where(materials, isInGroup), {field});
    }
}

void AppearancePanel::addHead(QVBoxLayout& layout)
{
    if (m_workspace.pictureMaker()) {
        layout.addWidget(new Preview(m_workspace, m_shapes.front().node()));
        layout.addSpacing(2);
    }
    // A viewer without physical materials has one kind, so the only choice left is to go back to that kind.
    const bool hasOnlyKind = !mayUse(m_workspace.document().scene(), Feature::PhysicalMaterials) &&
                             ofType(m_materials, "Material", false).empty();
    if (!ofType(m_materials, "X3DMaterialNode").empty() && !hasOnlyKind) {
        layout.addWidget(makeKindChoice());
        layout.addSpacing(2);
    }
    const auto unlitShapes = [this] {
        Value::Nodes unlit;
        for (const Path& shape : m_shapes) {
            if (lacksMaterial(*shape.node()))
                unlit.push_back(shape.node());
        }
        return unlit;
    };
    if (!unlitShapes().empty())
        layout.addWidget(makeOffer(
            [=] {
                return textIf(!unlitShapes().empty(),
                              tr("With no material the shape is unlit, so no light or sky changes it."));
            },
            tr("Light it"), [=, this] { relight(m_workspace.document(), {{}, unlitShapes(), {}}); }));
    addRows(layout, ofType(m_appearances, "Appearance"), {"material"});
    if (!ofType(m_materials, "SpecularGlossinessMaterial").empty()) {
        layout.addWidget(makeOffer([] { return tr("Specular-glossiness is deprecated."); }, tr("Make it physical"),
                                   [this] {
                                       postLostParts(m_workspace, changeMaterialKind(m_workspace.document(), shapes(),
                                                                                     "PhysicalMaterial"));
                                   }));
    }
    layout.addWidget(makeSharingNote());

    // A prototype may do anything with its fields, so they are shown in a plain form.
    for (const EditTargets& others :
         {ofType(m_appearances, "Appearance", false), ofType(m_materials, "X3DMaterialNode", false)}) {
        if (!others.empty())
            layout.addWidget(new NodeForm(m_workspace, others, 0, m_overrides));
    }
}

QWidget* AppearancePanel::makeKindChoice()
{
    const std::span choices = choosableMaterialKinds();
    QStringList labels;
    for (const MaterialKind& kind : choices)
        labels << patina::tr(kind.label);
    auto* kinds = new Segments(labels);
    kinds->setToolTip(tr("The kind of material. A change keeps the textures, and the look as far as possible."));
    const auto refresh = [this, kinds, choices] {
        const auto common = std::ranges::find_if(choices, [&](const MaterialKind& kind) {
            return ofType(m_materials, kind.type).size() == m_materials.size();
        });
        kinds->setCurrent(common == choices.end() ? -1 : static_cast<int>(common - choices.begin()));
    };
    refresh();
    connect(kinds, &Segments::chosen, this, [this, refresh](int index) {
        if (!m_workspace.attempt([&] {
                postLostParts(m_workspace,
                              changeMaterialKind(m_workspace.document(), shapes(), materialKinds()[index].type));
            }))
            refresh();
    });
    return kinds;
}

QWidget* AppearancePanel::makeOffer(const std::function<std::optional<QString>()>& text, const QString& label,
                                    const std::function<void()>& act)
{
    auto* holder = new QWidget;
    auto* offer = new QWidget;
    QLabel* note = hintLabel({});
    row({note, commandButton(label, this, [this, act] { m_workspace.attempt(act); })}, offer, 6)->setStretch(0, 1);
    column(holder)->addWidget(offer);
    const auto refresh = [offer, note, text] {
        const std::optional<QString> shown = text();
        note->setText(shown.value_or(QString()));
        offer->setVisible(shown.has_value());
    };
    refresh();
    connect(&m_workspace.document().history(), &QUndoStack::indexChanged, offer, refresh);
    return holder;
}

QWidget* AppearancePanel::makeSharingNote()
{
    const auto text = [this] {
        std::unordered_set<const Node*> own;
        for (const EditTarget& material : where(m_materials, &EditTarget::exists))
            own.insert(&material.node());
        const auto uses = [&](const Node& shape) {
            return shape.child("appearance") && own.contains(shape.child("appearance")->child("material"));
        };
        Document& document = m_workspace.document();
        const auto isUsedTwice = [&](const EditTarget& target) { return document.useCount(target.node()) > 1; };
        if (std::ranges::none_of(m_materials, isUsedTwice) && std::ranges::none_of(m_appearances, isUsedTwice))
            return QString();
        std::ptrdiff_t users = 0;
        visitNodes(*m_workspace.document().content(), [&](const Node& node) {
            users += uses(node) ? 1 : 0;
            return !node.is(NodeRole::Shape);
        });
        const bool isShared =
            users > std::ranges::count_if(m_shapes, [&](const Path& shape) { return uses(*shape.node()); });
        return !isShared         ? QString()
               : own.size() == 1 ? tr("Shared by %L1 shapes").arg(users)
                                 : tr("Shared with other shapes");
    };
    // Counting walks the scene, so it is done again only when the structure has changed.
    const auto known = std::make_shared<std::optional<QString>>();
    const auto remembered = [known, text] {
        const QString& note = *known ? **known : known->emplace(text());
        return textIf(!note.isEmpty(), note);
    };
    QWidget* offer =
        makeOffer(remembered, tr("Make unique"), [this] { separateMaterials(m_workspace.document(), shapes()); });
    connect(&m_workspace.document(), &Document::changed, offer, [known](const Change& change) {
        if (change.kind == Change::Kind::Children)
            known->reset();
    });
    return offer;
}

void AppearancePanel::addMaterialSections(QVBoxLayout& layout)
{
    const EditTargets materials = ofType(m_materials, "X3DMaterialNode");
    const auto addSection = [&](const char* id, const QString& title, MaterialGroup group) {
        const auto hasGroup = [group](const EditTarget& material) {
            const MaterialKind* kind = materialKindOf(material.node().type());
            return kind && std::ranges::count(kind->parameters, group, &MaterialParameter::group) > 0;
        };
        if (std::ranges::any_of(materials, hasGroup))
            layout.addWidget(new Section(id, title, true,
                                         [=, this](QVBoxLayout& rows) { addParameterRows(rows, materials, group); }));
    };
    addSection("color", tr("Colour"), MaterialGroup::Color);
    addSection("surface", tr("Surface"), MaterialGroup::Surface);
    const Scene& scene = m_workspace.document().scene();
    if (!materials.empty() && mayUse(scene, Feature::MaterialLayers))
        addFinishSections(layout, m_workspace, [this] { return shapes(); }, m_overrides);
    addSection("emission", tr("Emission"), MaterialGroup::Emission);
    const EditTargets appearances = ofType(m_appearances, "Appearance");
    if (appearances.empty())
        return;
    layout.addWidget(new Section("transparency", tr("Transparency"), true, [=, this](QVBoxLayout& rows) {
        addParameterRows(rows, m_materials, MaterialGroup::Transparency);
        addRows(rows, appearances, {"alphaMode", "alphaCutoff"});
    }));
    layout.addWidget(new Section("maps", tr("Maps"), true, [this](QVBoxLayout& rows) { fillMaps(rows); }));
    layout.addWidget(new Section(
        "mapping", tr("Mapping"), false,
        [this](QVBoxLayout& rows) {
            addProjectionRows(rows, m_workspace, [this] { return shapes(); });
            rows.addWidget(new MappingPanel(m_workspace, m_shapes.front()));
            addRows(rows, m_materials, fieldsOf(m_materials, [](const MaterialKind& kind, std::vector<Id>& fields) {
                        std::ranges::transform(kind.textures, std::back_inserter(fields), &TextureSlot::mapping);
                    }));
        },
        tr("uv unwrap projection texture coordinates offset")));
    if (mayUse(scene, Feature::BackMaterials))
        layout.addWidget(
            new Section("backSide", tr("Back side"), false, [this](QVBoxLayout& rows) { fillBackSide(rows); }));
}

void AppearancePanel::fillMaps(QVBoxLayout& layout)
{
    const EditTargets appearances = ofType(m_appearances, "Appearance");
    layout.addWidget(makeTilingRow(m_workspace, appearances));
    addRows(layout, appearances, {"texture"});
    const auto canAddTexture = [appearances,
                                mayStack = mayUse(m_workspace.document().scene(), Feature::MultiTextures)] {
        const Node* texture = appearances.size() == 1 ? appearances.front().node().child("texture") : nullptr;
        return mayStack && texture && texture->is("X3DSingleTextureNode");
    };
    layout.addWidget(makeOffer([canAddTexture] { return textIf(canAddTexture()); }, tr("Add another texture…"),
                               [this, first = appearances.front()] {
                                   Document& document = m_workspace.document();
                                   if (const QString file = chooseImageFile(window(), document); !file.isEmpty())
                                       addTextureStage(document, first, "texture", imageTextureOf(document, file));
                               }));
    addRows(layout, m_materials, fieldsOf(m_materials, [](const MaterialKind& kind, std::vector<Id>& fields) {
                // Rows are made only for fields that exist, so a slot with no strength field gets no strength row.
                for (const TextureSlot& slot : kind.textures)
                    fields.insert(fields.end(), {slot.field, slot.strength});
            }));
}

void AppearancePanel::fillBackSide(QVBoxLayout& layout)
{
    Document& document = m_workspace.document();
    const EditTargets backs = where(inAppearances("backMaterial", "Material"), &EditTarget::exists);
    const EditTargets twoSided = ofType(m_materials, "TwoSidedMaterial");
    if (twoSided.empty()) {
        auto* different = new QCheckBox(tr("Different back side"));
        different->setChecked(!backs.empty());
        connect(different, &QCheckBox::clicked, this, [this, &document, different](bool on) {
            if (!m_workspace.attempt([&] { setDifferentBackSide(document, shapes(), on); }))
                different->setChecked(!on);
        });
        layout.addWidget(different);
    }
    layout.addWidget(makeOffer(
        [this] {
            return textIf(!solidGeometries(m_shapes).empty(),
                          tr("Back faces are not drawn, because the geometry is solid."));
        },
        tr("Draw them"),
        [this, &document] {
            document.edit(tr("Draw back faces"), [&] {
                for (const NodePtr& geometry : solidGeometries(m_shapes))
                    document.setField(geometry, "solid", Value::ofBool(false));
            });
        }));
    for (const MaterialGroup group :
         {MaterialGroup::Color, MaterialGroup::Surface, MaterialGroup::Emission, MaterialGroup::Transparency})
        addParameterRows(layout, backs, group);
    addRows(layout, twoSided, fieldsOf(twoSided, [](const MaterialKind& kind, std::vector<Id>& fields) {
                fields = {"separateBackColor"};
                std::ranges::transform(kind.parameters, std::back_inserter(fields), &MaterialParameter::backField);
            }));
}

void AppearancePanel::addStyleSections(QVBoxLayout& layout)
{
    struct Style {
        const char* id;
        QString title;
        Id field;
        Id type;
    };
    const std::array<Style, 4> styles{{{"lines", tr("Lines"), "lineProperties", "LineProperties"},
                                       {"points", tr("Points"), "pointProperties", "PointProperties"},
                                       {"hatching", tr("Hatching"), "fillProperties", "FillProperties"},
                                       {"acoustics", tr("Acoustics"), "acousticProperties", "AcousticProperties"}}};
    if (ofType(m_appearances, "Appearance").empty())
        return;
    for (const Style& style : styles) {
        // A style that the page's viewer lacks is shown only if it is there, so that it can be removed.
        if (!mayUse(m_workspace.document().scene(), *Schema::get().find(style.type)) &&
            where(inAppearances(style.field, style.type), &EditTarget::exists).empty())
            continue;
        layout.addWidget(new Section(style.id, style.title, false, [this, style](QVBoxLayout& rows) {
            const EditTargets targets = inAppearances(style.field, style.type);
            const auto existing = [targets] { return where(targets, &EditTarget::exists); };
            // The other style nodes change nothing at their defaults, but a default FillProperties adds hatching.
            if (style.type == Id("FillProperties")) {
                rows.addWidget(
                    makeOffer([existing] { return textIf(existing().empty(), tr("The shape has no hatching yet.")); },
                              tr("Hatch it"),
                              [&document = m_workspace.document(), targets] {
                                  document.edit(tr("Add hatching"), [&] {
                                      for (const EditTarget& target : targets)
                                          target.make(document);
                                  });
                              }));
            }
            rows.addWidget(new NodeForm(m_workspace, targets, 0, m_overrides));
            rows.addWidget(makeOffer([existing] { return textIf(!existing().empty()); }, tr("Remove"),
                                     [this, existing] {
                                         std::vector<Path> paths;
                                         std::ranges::transform(existing(), std::back_inserter(paths),
                                                                &EditTarget::path);
                                         removeNodes(m_workspace.document(), paths);
                                     }));
        }));
    }
    layout.addWidget(new Section("shader", tr("Shader"), false, [this](QVBoxLayout& rows) { fillShaders(rows); }));
}

void AppearancePanel::fillShaders(QVBoxLayout& layout)
{
    Document& document = m_workspace.document();
    const EditTargets appearances = ofType(m_appearances, "Appearance");
    const Path appearance = appearances.front().path();
    if (appearance.isNull() || !appearance.node()->child("shaders")) {
        layout.addWidget(makeOffer([] { return tr("A GLSL program can replace the material."); }, tr("Add a shader"),
                                   [&document, appearances] {
                                       editAppearances(document, tr("Add a shader"), [&] {
                                           const NodePtr shader = starterShader();
                                           for (const EditTarget& target : appearances)
                                               setChild(document, target.make(document).node(), "shaders", shader);
                                       });
                                   }));
        return;
    }
    addRows(layout, appearances, {"shaders"});
    const Path shader = appearance.child(*appearance.node()->field("shaders"), 0);
    for (std::size_t i = 0; i < shader.node()->children("parts").size(); ++i) {
        const Path part = shader.child(*shader.node()->field("parts"), i);
        if (QWidget* button = m_overrides.toolsFor(m_workspace, {part}, 0))
            layout.addWidget(button);
    }
}

} // namespace patina
