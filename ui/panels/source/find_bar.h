#pragma once

#include <QWidget>

class QLabel;
class QLineEdit;
class QToolButton;

namespace patina {

class SourceView;

/// Finds and replaces in the whole text, including folded parts.
class FindBar : public QWidget {
    Q_OBJECT

public:
    explicit FindBar(SourceView& view);

    /// Opens the bar. A short selection becomes the search text.
    void start();

signals:
    void moved();
    void replaced();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Returns the file's text and the search text, both in lower case unless the search matches case.
    std::pair<QByteArray, QByteArray> comparable() const;
    /// Searches from an offset, and wraps around at the end of the text.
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
