#pragma once

#include "common/notice_bar.h"
#include "list/draw_list.h"

#include <functional>

namespace patina {

/// What the panels of one window share: the document, what is drawn of it, and the selection.
class Workspace : public QObject {
    Q_OBJECT

public:
    Workspace();

    Document& document() { return m_document; }
    DrawList& drawList() { return m_drawList; }

    const std::vector<Path>& selection() const { return m_selection; }
    void select(std::vector<Path> paths);
    /// The last node selected, or the Scene.
    Path focus() const;

    /// Runs edits; if they are refused, tells the user why and gives false.
    bool attempt(const std::function<void()>& edits);

signals:
    /// Other nodes are selected. It is not sent when the same ones have only moved among their siblings.
    void selectionChanged();
    void noticePosted(const patina::Notice& notice);
    void noticeWithdrawn(const QString& topic);
    void openRequested(const QString& path);

private:
    void onChange(const Change& change);
    void offerVersion();

    Document m_document;
    DrawList m_drawList;
    std::vector<Path> m_selection;
    Version m_versionNeeded = vrml97; ///< By the step that is being made.
};

} // namespace patina
