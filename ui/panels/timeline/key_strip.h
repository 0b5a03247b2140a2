#pragma once

#include "core/edit/key_edits.h"
#include "ui/fields/drag_surface.h"

namespace patina {

/// Shows the keys of one track along its cycle. A click goes to a time or a key, and a drag moves a key.
class KeyStrip : public DragSurface {
    Q_OBJECT

public:
    KeyStrip(Workspace& workspace, Track track);

    double xOf(double fraction) const;
    // Adds a key at the current time.
    void addKey();
    void removeKey();
    bool isAtKey() const;

signals:
    /// The time or the keys have changed.
    void changed();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    double fractionAt(double x) const;
    double presentFraction() const;
    void goTo(double fraction);

    Track m_track;
};

} // namespace patina
