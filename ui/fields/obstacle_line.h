#pragma once

#include <QWidget>

namespace patina {

class FieldBinding;

/// The line under a field's row that says why the field has no effect, and offers a fix. It is hidden while the field
/// has an effect.
class ObstacleLine : public QWidget {
    Q_OBJECT

public:
    explicit ObstacleLine(FieldBinding& binding);

private:
    void refresh();
    void remedy();

    FieldBinding& m_binding;
    QString m_shown;
    QWidget* m_content = nullptr;
};

} // namespace patina
