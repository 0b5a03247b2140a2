#pragma once

#include "core/edit/key_edits.h"
#include "ui/workspace/current_workspace.h"

#include <QWidget>

class QGridLayout;

namespace patina {

/// Shows a strip of keys for each animated field of the selection, under the length and loop controls of its timer.
class KeyRows : public QWidget {
    Q_OBJECT

public:
    explicit KeyRows(CurrentWorkspace& workspace);

private:
    void refresh();
    void addTrack(QGridLayout& grid, const Track& track);
    void addClock(QGridLayout& grid, const NodePtr& clock);

    CurrentWorkspace& m_workspace;
    std::vector<Track> m_tracks;
    QWidget* m_rows = nullptr;
};

} // namespace patina
