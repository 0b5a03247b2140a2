#pragma once

#include "schema/node_type.h"

#include <QFrame>

#include <functional>

class QLabel;
class QLineEdit;
class QListWidget;

namespace patina {

/// A pop-up list of node types or nodes to choose from, narrowed by typing. It deletes itself when it closes.
class NodeChooser : public QFrame {
    Q_OBJECT

public:
    NodeChooser(const QString& prompt, QWidget* parent);

    void addChoice(const QIcon& icon, const QString& name, const QString& help, std::function<void()> choose);
    /// The commonest first. Those for which `warning` has something to say come last, with that beside them.
    void addTypes(std::vector<TypePtr> types, const std::function<void(const TypePtr&)>& choose,
                  const std::function<QString(const NodeType&)>& warning = {});
    /// Below the point, or as near as the screen allows.
    void popUp(QPoint global);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void narrow(const QString& text);
    void chooseCurrent();

    QLineEdit* m_search;
    QListWidget* m_list;
    QLabel* m_help;
    std::vector<std::function<void()>> m_choices;
};

} // namespace patina
