#pragma once

#include "core/assets/panorama.h"
#include "ui/workspace/workspace.h"

#include <QWidget>

namespace patina {

/// Shows the whole bound background as an equirectangular strip, with -Z in the middle.
class SurroundStrip : public QWidget {
    Q_OBJECT

public:
    explicit SurroundStrip(Workspace& workspace);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QImage unrolled() const;

    Workspace& m_workspace;
    QImage m_picture; ///< The cached strip. Null when it is out of date.
};

} // namespace patina
