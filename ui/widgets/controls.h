#pragma once

#include <QComboBox>
#include <QStringList>

#include <functional>
#include <limits>

class QButtonGroup;
class QMimeData;
class QPushButton;

namespace patina {

/// A combo box that ignores the wheel, because scrolling a panel must not change a value that passes under the pointer.
class ChoiceBox : public QComboBox {
    Q_OBJECT

public:
    explicit ChoiceBox(const QStringList& choices = {});

    void showPopup() override;

signals:
    /// This is the moment to list choices that are slow to find.
    void aboutToShowPopup();

protected:
    void wheelEvent(QWheelEvent* event) override;
};

/// Buttons in a row, or in rows of `columns`, of which one or none is down.
class Segments : public QWidget {
    Q_OBJECT

public:
    explicit Segments(const QStringList& labels, int columns = std::numeric_limits<int>::max());

    /// An index of -1 means that no button is down.
    void setCurrent(int index);
    int current() const;

signals:
    void chosen(int index);

private:
    QButtonGroup* m_buttons;
};

QPushButton* commandButton(const QString& label, QObject* context, const std::function<void()>& act);

/// The width of the labels in a panel's rows, so that all its controls line up. `depth` counts the forms around the
/// row.
int labelWidth(const QWidget& widget, int depth);
inline constexpr int formIndent = 8;

/// Makes a panel row for a control that does not belong to one field.
QWidget* labelledRow(const QString& label, QWidget* control, int depth = 0);

/// The local files that are being dragged.
QStringList droppedFiles(const QMimeData& data);

} // namespace patina
