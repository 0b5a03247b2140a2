#pragma once

#include <QToolBar>

namespace patina {

/// A toolbar of icons, of which some have their text beside them while there is room. In a narrow window they give up
/// the text, where a plain toolbar would hide its last buttons.
class LabelledToolBar : public QToolBar {
public:
    using QToolBar::QToolBar;

    /// The actions must have been added. The first keeps its text the longest.
    void setLabelled(const QList<QAction*>& actions);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitLabels();

    QList<QAction*> m_labelled;
};

} // namespace patina
