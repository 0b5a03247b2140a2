#pragma once

#include <QWidget>

class QLabel;
class QLineEdit;
class QToolButton;

namespace patina {

class SourceView;

/// Finds and replaces in the whole text, also in what is folded.
class FindBar : public QWidget {
    Q_OBJECT

public:
    explicit FindBar(SourceView& view);

    /// With what is selected, if that is short.
    void start();

signals:
    void moved();
    void replaced();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// The text and what is sought, both in lower case unless that counts.
    std::pair<QByteArray, QByteArray> comparable() const;
    /// It goes on from the other end.
    void find(qsizetype from, bool backwards);
    void findNext(bool backwards);
    void replace();
    void replaceAll();

    SourceView& m_view;
    QLineEdit* m_sought;
    QLineEdit* m_replacement;
    QToolButton* m_matchesCase;
    QLabel* m_count;
};

} // namespace patina
