#include "ui/workspace/version_offer.h"

#include "core/document/scene_index.h"
#include "core/edit/version/version_edits.h"
#include "core/viewers/page_viewer.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/lost_parts.h"
#include "ui/workspace/workspace.h"

#include <utility>

namespace patina {

VersionOffer::VersionOffer(Workspace& workspace) : m_workspace(workspace), m_document(workspace.document())
{
    connect(&m_document, &Document::changed, this, &VersionOffer::onChange);

    connect(&m_document.history(), &QUndoStack::indexChanged, this, &VersionOffer::onHistoryChanged);
    connect(&m_document, &Document::stepsDropped, this, [this](int count) {
        if (m_firstStep)
            m_firstStep = std::max(*m_firstStep - count, 0);
    });
    connect(&m_document, &Document::settled, this, [this] {
        // An edit settles while its step is open. Otherwise this is an undo, or an edit that came to nothing.
        if (!m_document.isInGesture())
            m_isEditing = m_editIsTooNew = false;
    });
}

void VersionOffer::onChange(const Change& change)
{
    m_isEditing = m_document.isInGesture();
    const Version version = m_document.scene().version();
    if (!change.field || !m_isEditing || version >= x3d41)
        return;
    m_editIsTooNew = m_editIsTooNew || versionNeeded(*change.node, *change.field) > version;
    if (change.kind == Change::Kind::Children)
        m_editIsTooNew = m_editIsTooNew || std::ranges::any_of(m_document.index().joined(), [&](const NodePtr& node) {
                             return versionNeeded(*node) > version;
                         });
}

void VersionOffer::onHistoryChanged()
{
    const int lastStep = m_document.history().index() - 1;
    const bool isNewStep = std::exchange(m_isEditing, false);
    const bool isTooNew = std::exchange(m_editIsTooNew, false);
    if (isNewStep && m_firstStep >= lastStep)
        m_firstStep.reset();
    if (isTooNew && !m_firstStep)
        m_firstStep = lastStep;

    const Version version = m_document.scene().version();
    const Version needed = m_firstStep && *m_firstStep <= lastStep ? versionNeededByEdits(m_document.scene()) : version;
    if (needed <= version) {
        m_workspace.notices().withdraw("version");
        if (m_firstStep <= lastStep)
            m_firstStep.reset();
    } else if (const auto viewer = viewerFixingVersion(m_document.scene());
               viewer && (isTooNew || m_firstStep == lastStep)) {
        const QString name = toQt(nameOf(*viewer));
        m_workspace.notices().post({"version",
                                    tr("%1, which shows this page, does not draw what your edit added.").arg(name),
                                    {{tr("Use what %1 can draw").arg(name),
                                      [this] { postLosses(m_workspace, fitEditsToVersion(m_document)); }}}});
    } else if (isTooNew || m_firstStep == lastStep) {
        m_workspace.notices().post(
            {"version",
             tr("Your edit needs %1, and this file is %2.").arg(toQt(needed.title()), toQt(version.title())),
             {{tr("Raise to %1").arg(toQt(needed.title())), [this] { raise(); }}}});
    }
}

bool VersionOffer::isPending() const
{
    return m_firstStep && *m_firstStep < m_document.history().index();
}

/// A 4.0 scene means the same in 4.1, so the user is not asked.
void VersionOffer::raiseFrom40()
{
    if (!m_editIsTooNew || m_document.scene().version() != x3d40)
        return;
    m_editIsTooNew = false;
    if (versionNeededByEdits(m_document.scene()) == x3d40)
        return;
    m_document.setField(m_document.scene().root, "version", Value::ofString(x3d41.text()));
    m_workspace.notices().post(
        {"raised", tr("The scene now uses a feature of X3D 4.1, so its version is raised from 4.0.")});
}

void VersionOffer::raise()
{
    Problems losses;
    const auto raiseVersion = [&] { losses = changeVersion(m_document, versionNeededByEdits(m_document.scene())); };
    const std::optional<int> step = isPending() ? m_firstStep : std::nullopt;
    m_firstStep.reset();
    if (step)
        m_document.amend(*step, raiseVersion);
    else
        raiseVersion();
    postLosses(m_workspace, losses);
}

} // namespace patina
