#include "ui/panels/material/mesh_sections.h"

#include "core/edit/mesh/face_sets.h"
#include "core/edit/mesh/splitting.h"
#include "core/edit/mesh/surface_edits.h"
#include "core/edit/mesh/unwrap_edits.h"
#include "ui/fields/color_editor.h"
#include "ui/fields/field_row.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/progress_dialog.h"
#include "ui/widgets/section.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/face_picking.h"
#include "ui/workspace/projections.h"

#include <QPushButton>

namespace patina {

namespace {

constexpr std::size_t maxSwatches = 12;

/// Returns, for each distinct colour that the geometry uses, its indices in the colour list. Empty if there are too
/// many colours to show.
std::vector<std::vector<std::size_t>> equalColorsIn(const Node& geometry)
{
    const Node& colors = *geometry.child("color");
    const std::unordered_set<std::int32_t> used(geometry.integers("colorIndex").begin(),
                                                geometry.integers("colorIndex").end());
    const std::size_t width = colors.requiredField("color").type.width();
    const std::span numbers(colors.reals("color"));
    std::vector<std::vector<std::size_t>> groups;
    for (std::size_t i = 0; (i + 1) * width <= numbers.size(); ++i) {
        if (!used.empty() && !used.contains(static_cast<std::int32_t>(i)))
            continue;
        const auto same = std::ranges::find_if(groups, [&](const std::vector<std::size_t>& group) {
            return std::ranges::equal(numbers.subspan(group.front() * width, width), numbers.subspan(i * width, width));
        });
        if (same == groups.end() && groups.size() == maxSwatches)
            return {};
        (same == groups.end() ? groups.emplace_back() : *same).push_back(i);
    }
    return groups;
}

void addSwatches(QVBoxLayout& rows, Workspace& workspace, const Path& shape)
{
    const EditTarget colors = EditTarget(shape).below("geometry", "IndexedFaceSet").below("color", "Color");
    auto* binding = new FieldBinding(workspace, {colors}, "color", &rows);
    binding->postRefusals();
    int number = 0;
    for (const std::vector<std::size_t>& group : equalColorsIn(*shape.node()->child("geometry"))) {
        const Editor editor = makeColorEditor(ColorAccess(*binding, [first = group.front()] { return first; }, group));
        const QString label = tr("Colour %1").arg(++number);
        editor.beside->setAccessibleName(label);
        rows.addWidget(labelledRow(label, editor.beside));
        rows.addWidget(editor.below);
    }
}

QPushButton* editButton(const QString& label, Workspace& workspace, const std::function<void()>& edit)
{
    return commandButton(label, &workspace, [&workspace, edit] { workspace.attempt(edit); });
}

QWidget* buttonRow(std::initializer_list<QWidget*> buttons)
{
    auto* holder = new QWidget;
    row(buttons, holder)->setContentsMargins(0, 1, 4, 1);
    return holder;
}

bool isOneMesh(const std::vector<Path>& shapes)
{
    return shapes.size() == 1 && isEditableMesh(shapes.front().node()->child("geometry"));
}

void unwrapShapes(Workspace& workspace, const std::vector<Path>& shapes, QWidget* window)
{
    const auto unwrapping = std::make_shared<Unwrapping>(workspace.document(), shapes);
    const auto compute = [unwrapping](const Progress& proceeds) { unwrapping->compute(proceeds); };
    if (!ProgressDialog(window, tr("Unwrapping…")).run(compute))
        return;
    unwrapping->apply(workspace.document());
    workspace.notices().post(
        {"unwrap",
         tr("The selection has a new UV map, in which no faces overlap. The texture's tiling is unchanged.")});
}

void fillMesh(QVBoxLayout& rows, Workspace& workspace, const CurrentShapes& shapes)
{
    Document& document = workspace.document();
    rows.addWidget(
        buttonRow({editButton(tr("Smooth"), workspace,
                              [&document, shapes] { shadeByAngle(document, shapes(), usualCreaseAngle); }),
                   editButton(tr("Flat"), workspace, [&document, shapes] { shadeByAngle(document, shapes(), 0); }),
                   editButton(tr("Flip faces"), workspace, [&document, shapes] { flipFaces(document, shapes()); })}));
    // A mesh's own normals override the crease angle, and the Smooth button removes them.
    EditTargets creased;
    for (const Path& shape : shapes()) {
        const Node* geometry = shape.node()->child("geometry");
        if (canBeShaded(geometry) && geometry->field("creaseAngle") && !geometry->child("normal"))
            creased.push_back(EditTarget(shape).below("geometry", "IndexedFaceSet"));
    }
    if (!creased.empty())
        rows.addWidget(new FieldRow(workspace, distinct(creased), "creaseAngle", 0));
    if (isOneMesh(shapes())) {
        const auto split = [&workspace, shapes] {
            workspace.select({splitIntoParts(workspace.document(), shapes().at(0)).front()});
        };
        rows.addWidget(
            buttonRow({editButton(tr("Pick faces"), workspace, [&workspace] { workspace.facePicking().start(); }),
                       editButton(tr("Split into parts"), workspace, split)}));
    }
}

} // namespace

void addMeshColors(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes)
{
    if (std::ranges::none_of(shapes(), [](const Path& shape) { return meshColorsOf(*shape.node()); }))
        return;
    layout.addWidget(new Section("meshColors", tr("The mesh's colours"), true, [&workspace, shapes](QVBoxLayout& rows) {
        const std::vector<Path> now = shapes();
        if (now.size() == 1 && meshColorsOf(*now.front().node()))
            addSwatches(rows, workspace, now.front());
        QPushButton* remove = editButton(tr("Remove"), workspace,
                                         [&workspace, shapes] { removeMeshColors(workspace.document(), shapes()); });
        describe(*remove, tr("Remove the mesh's colours"));
        if (!isOneMesh(now)) {
            rows.addWidget(buttonRow({remove}));
            return;
        }
        const auto split = [&workspace, shapes] {
            workspace.select({splitByColor(workspace.document(), shapes().at(0)).front()});
        };
        rows.addWidget(buttonRow({editButton(tr("Split by colour"), workspace, split), remove}));
    }));
}

void addProjectionRows(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes)
{
    if (meshShapesAmong(shapes()).empty())
        return;
    auto* kinds = new Segments({tr("Box"), tr("Plane"), tr("Cylinder"), tr("Sphere")});
    kinds->setToolTip(tr("Projects the textures onto the mesh, in place of its texture coordinates."));
    for (QWidget* button : kinds->findChildren<QPushButton*>())
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* axes = new ChoiceBox({tr("Automatic"), "X", "Y", "Z"});
    auto* binding = new FieldBinding(workspace, {shapes().front()}, "geometry", &layout);
    binding->setTitle(tr("Project the texture"));
    binding->postRefusals();

    const auto known = [&workspace, shapes] {
        const std::vector<Path> meshes = meshShapesAmong(shapes());
        return meshes.empty() ? std::nullopt : workspace.projections().settingOf(meshes.front());
    };
    const auto change = [&workspace, shapes, binding, known](const std::function<void(ProjectionSetting&)>& edit) {
        const std::optional<ProjectionSetting> last = known();
        ProjectionSetting setting = last ? *last : ProjectionSetting{Projection::Box, spanOfMeshes(shapes())};
        edit(setting);
        binding->attempt([&] { workspace.projections().project(shapes(), setting); });
    };
    auto* size = new NumberBox(*binding, {.low = 0}, false, [change](double length) {
        change([&](ProjectionSetting& setting) { setting.size = static_cast<float>(length); });
    });
    size->setToolTip(tr("The size of one copy of the texture, in scene units, before tiling."));
    QObject::connect(kinds, &Segments::chosen, kinds, [change](int kind) {
        change([&](ProjectionSetting& setting) { setting.kind = static_cast<Projection>(kind); });
    });
    QObject::connect(axes, &QComboBox::activated, axes, [change](int choice) {
        change(
            [&](ProjectionSetting& setting) { setting.axis = choice > 0 ? std::optional(choice - 1) : std::nullopt; });
    });

    // A search shows and hides the layout's own widgets, so these two rows are put in a separate widget.
    auto* holder = new QWidget;
    QWidget* sizeRow = labelledRow(tr("Projection size"), size);
    QWidget* axisRow = labelledRow(tr("Projection axis"), axes);
    QVBoxLayout* rows = column(holder, 2);
    QPushButton* unwrap = editButton(
        tr("Unwrap"), workspace, [&workspace, shapes, holder] { unwrapShapes(workspace, shapes(), holder->window()); });
    unwrap->setToolTip(tr("Lays all faces flat side by side in one image, with no stretching and no overlap, in place "
                          "of the mesh's texture coordinates."));
    for (QWidget* widget : std::initializer_list<QWidget*>{kinds, sizeRow, axisRow, buttonRow({unwrap})})
        rows->addWidget(widget);
    layout.addWidget(holder);
    const auto refresh = [=] {
        const std::optional<ProjectionSetting> setting = known();
        kinds->setCurrent(setting ? static_cast<int>(setting->kind) : -1);
        sizeRow->setVisible(setting.has_value());
        axisRow->setVisible(setting && setting->kind != Projection::Box);
        size->showValue(setting ? setting->size : 1);
        axes->setCurrentIndex(setting ? setting->axis.value_or(-1) + 1 : 0);
    };
    keepCurrent(*binding, holder, refresh);
    QObject::connect(&workspace.document(), &Document::settled, holder, [refresh](bool structureChanged) {
        if (structureChanged)
            refresh();
    });
}

void addMeshSection(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes)
{
    if (std::ranges::any_of(shapes(), [](const Path& shape) { return canBeShaded(shape.node()->child("geometry")); }))
        layout.addWidget(new Section(
            "mesh", tr("Mesh"), false, [&workspace, shapes](QVBoxLayout& rows) { fillMesh(rows, workspace, shapes); },
            tr("smooth flat shading flip normals pick faces split parts")));
}

} // namespace patina
