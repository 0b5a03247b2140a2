#pragma once

#include "edit/placement.h"
#include "editors/field_binding.h"

#include <QWidget>

#include <functional>

class QPushButton;
class QToolButton;

namespace patina {

class NodeForm;

/// The control for a field of nodes: it creates, reuses and clears them, and unfolds a node's own form in place.
class NodeSlot : public QWidget {
    Q_OBJECT

public:
    NodeSlot(FieldBinding& binding, int depth);

    /// For the row to put below itself.
    QWidget* below() const { return m_below; }
    bool filter(const QString& text);

private:
    /// The nodes in the field, of all that are being inspected.
    std::vector<Path> held() const;
    void refreshButton();
    void refreshUnfolded();
    QWidget* makeLinks(const std::vector<Path>& paths);
    void showChoices();
    void create(const TypePtr& type);
    void forEachOwner(const QString& title, const std::function<void(const Target&)>& edit);

    FieldBinding& m_binding;
    int m_depth;
    QPushButton* m_button;
    QToolButton* m_fold;
    QWidget* m_below;
    QWidget* m_content = nullptr;
    std::vector<NodePtr> m_contentNodes;
    QString m_filter;
};

} // namespace patina
