#pragma once

#include "core/assets/panorama.h"
#include "ui/workspace/workspace.h"

#include <QWidget>

namespace patina {

/// The whole of the bound background, unrolled: all the way round, with -Z in the middle, and from pole to pole.
class SurroundStrip : public QWidget {
    Q_OBJECT

public:
    explicit SurroundStrip(Workspace& workspace);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QImage unrolled() const;

    Workspace& m_workspace;
    QImage m_picture; ///< Null when it is out of date.
};

} // namespace patina
