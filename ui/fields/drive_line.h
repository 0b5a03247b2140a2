#pragma once

#include "core/play/wiring.h"

#include <QWidget>

class QToolButton;

namespace patina {

class FieldBinding;

/// The line under a field that a route drives. It shows the live value, a link to the route's source, and the keys of a
/// colour. The line is hidden for other fields.
class DriveLine : public QWidget {
    Q_OBJECT

public:
    static constexpr int markSide = 16;

    /// Adds the button that animates the field, or marks it as driven, to the right end of `label`.
    DriveLine(FieldBinding& binding, QWidget& label);

private:
    const Wiring::Link* driver() const;
    void rebuild();
    QWidget* makeContent(const Wiring::Link& link);
    /// Animates the field, or selects the route's source if the field is already driven.
    void animate();

    FieldBinding& m_binding;
    QToolButton* m_mark;
    QWidget* m_content = nullptr;
    QString m_source; ///< The name of the route's source. Empty if the field is not driven.
};

} // namespace patina
