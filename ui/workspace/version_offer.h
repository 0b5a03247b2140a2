#pragma once

#include "core/document/document.h"

namespace patina {

class Workspace;

/// Offers to raise the file's version when an edit needs a later one; from 4.0 it raises the version without asking.
/// The change of version joins the undo step that needed it, so that no undo leads to a scene that its version cannot
/// hold.
class VersionOffer : public QObject {
    Q_OBJECT

public:
    explicit VersionOffer(Workspace& workspace);

    /// Whether an edit that has not been undone needs a later version, which has been offered.
    bool isPending() const;
    /// Raises the file to the version that the edits need.
    void raise();
    /// Raises a 4.0 file to 4.1 if the edit needs that. Call it at the very end of an edit.
    void raiseFrom40();

private:
    void onChange(const Change& change);
    void onHistoryChanged();

    Workspace& m_workspace;
    Document& m_document;
    bool m_isEditing = false; ///< The history's next change is a new step, and not an undo or a redo.
    bool m_editIsTooNew = false;
    std::optional<int> m_firstStep; ///< The first undo step that needs a later version.
};

} // namespace patina
