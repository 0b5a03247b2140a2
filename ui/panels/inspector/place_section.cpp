#include "ui/panels/inspector/place_section.h"

#include "core/edit/structure/arrange_edits.h"
#include "core/geometry/transforms.h"
#include "ui/fields/field_row.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <QPushButton>

namespace patina {

namespace {

void giveOwnTransform(Workspace& workspace, const Path& shape)
{
    Document& document = workspace.document();
    Path inside;
    document.edit(tr("Add a Transform"), [&] {
        const Path whole = wholeObjectOf(document, shape);
        inside = pathInWrapper(shape, whole, ownTransform(document, whole));
    });
    workspace.select({inside});
}

/// Returns the nearest Transform above a node, or else the Scene, and whether that holds nothing else.
std::pair<Path, bool> transformAbove(const Path& path)
{
    bool holdsNoMore = true;
    for (Path at = path.parent();; at = at.parent()) {
        holdsNoMore = holdsNoMore && !at.isScene() && at.node()->children("children").size() <= 1;
        if (at.isScene() || isTransforming(*at.node()))
            return {at, holdsNoMore};
    }
}

void fillPlace(QVBoxLayout& rows, Workspace& workspace, const Path& shape)
{
    const auto [own, isOwn] = transformAbove(wholeObjectOf(workspace.document(), shape));
    const Path holder = isOwn ? own : transformAbove(shape).first;
    if (!isOwn) {
        auto* offer = new QWidget;
        QLabel* note = hintLabel(holder.isScene() ? tr("This shape has no Transform.")
                                                  : tr("Moves the whole %1 group.").arg(toQt(holder.node()->title())));
        QPushButton* button = commandButton(tr("Move separately"), offer, [&workspace, shape] {
            workspace.attempt([&] { giveOwnTransform(workspace, shape.refreshed()); });
        });
        button->setToolTip(tr("Gives this shape a Transform of its own."));
        row({note, button}, offer, 6)->setStretch(0, 1);
        rows.addWidget(offer);
    }
    if (holder.isScene())
        return;
    for (const Id field : {Id("translation"), Id("rotation"), Id("scale")})
        rows.addWidget(new FieldRow(workspace, {holder}, field, 0));
}

} // namespace

QWidget* makePlaceSection(Workspace& workspace, const Path& shape)
{
    return new Section("place", tr("Position"), true, [&workspace, shape](QVBoxLayout& rows) {
        if (const Path now = shape.refreshed(); !now.isNull())
            fillPlace(rows, workspace, now);
    });
}

} // namespace patina
