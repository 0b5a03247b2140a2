#include "ui/panels/inspector/inspector_header.h"
#include "ui/workspace/lost_parts.h"

#include "core/edit/name_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/edit/structure/clipboard_text.h"
#include "render/batching/draw_list.h"
#include "ui/fields/help.h"
#include "ui/fields/node_icons.h"
#include "ui/widgets/widgets.h"

#include <QPushButton>

#include <functional>
#include <utility>

namespace patina {

InspectorHeader::InspectorHeader(Workspace& workspace) : m_workspace(workspace), m_path(workspace.focus())
{
    QVBoxLayout* layout = column(this, 4);
    if (const std::size_t count = workspace.selection().size(); count > 1) {
        layout->addWidget(plainLabel(tr("%L1 nodes selected. Their common fields are shown.").arg(count), "dim"));
        return;
    }
    if (m_path.steps().size() > 1)
        layout->addWidget(makeBreadcrumb());
    layout->addWidget(makeNameRow());
    refreshOffers();
    connect(&workspace.document(), &Document::settled, this, [this](bool structureChanged) {
        if (structureChanged || m_path.node()->is(NodeRole::Inline))
            refreshOffers();
    });
}

QWidget* InspectorHeader::makeBreadcrumb()
{
    constexpr std::size_t maxCrumbs = 3;
    auto* crumbs = new QWidget;
    crumbs->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QHBoxLayout* layout = row({}, crumbs, 0);
    layout->addStretch();
    Path ancestor = m_path.parent();
    for (std::size_t i = 0; i < maxCrumbs && !ancestor.isScene(); ++i, ancestor = ancestor.parent()) {
        auto* crumb = new QToolButton;
        crumb->setText(asButtonText(fontMetrics().elidedText(toQt(ancestor.node()->title()), Qt::ElideRight, 90)));
        crumb->setToolTip(asToolTip(tr("Select this %1").arg(toQt(ancestor.node()->type().name))));
        connect(crumb, &QToolButton::clicked, this, [this, ancestor] { m_workspace.select({ancestor.refreshed()}); });
        layout->insertWidget(0, plainLabel("›", "dim"));
        layout->insertWidget(0, crumb);
    }
    if (!ancestor.isScene())
        layout->insertWidget(0, plainLabel("… ›", "dim"));
    return crumbs;
}

QWidget* InspectorHeader::makeNameRow()
{
    const NodePtr node = m_path.node();
    auto* holder = new QWidget;
    QLabel* picture = plainLabel();
    picture->setPixmap(iconOf(node->type()).pixmap(QSize(18, 18), devicePixelRatioF()));
    QLabel* type = plainLabel(fontMetrics().elidedText(toQt(node->type().name), Qt::ElideRight, 170));
    QFont bold = type->font();
    bold.setBold(true);
    type->setFont(bold);
    type->setToolTip(asToolTip(NodeHelp::of(node->type()).text));

    auto* name = new QLineEdit(toQt(node->type().isStatement() ? node->string("name") : node->name()));
    name->setAccessibleName(tr("Name"));
    name->setObjectName("name");
    name->setPlaceholderText(node->type().isStatement() ? "" : tr("Name"));
    name->setReadOnly(node->type().isStatement());
    connect(name, &QLineEdit::editingFinished, this, [this, name, node] {
        if (!name->isModified())
            return;
        name->setModified(false);
        m_workspace.attempt([&] { renameNode(m_workspace.document(), m_path, name->text().trimmed().toStdString()); });
        name->setText(toQt(node->name()));
    });
    connect(name, &QLineEdit::returnPressed, name, &QWidget::clearFocus);
    connect(&m_workspace.document(), &Document::changed, name, [name, node](const Change& change) {
        if (change.kind == Change::Kind::Name && change.node == node)
            name->setText(toQt(node->name()));
    });
    row({picture, type, name}, holder, 6);
    return holder;
}

void InspectorHeader::refreshOffers()
{
    discard(std::exchange(m_offers, new QWidget));
    Document& document = m_workspace.document();
    const NodePtr node = m_path.node();
    QHBoxLayout* offers = row({}, m_offers, 6);
    const auto offer = [&](const QString& label, const std::function<void()>& act) {
        auto* button = new QPushButton(label);
        connect(button, &QPushButton::clicked, this, [this, act] { m_workspace.attempt(act); });
        offers->addWidget(button);
    };

    const int uses = document.useCount(*node);
    const NodePtr holder = objectsOf({m_path}) == std::vector{m_path} ? sharedHolderOf(document, m_path) : nullptr;
    if (uses > 1)
        offers->addWidget(plainLabel(tr("Used %1 times").arg(uses), "dim"));
    else if (holder)
        offers->addWidget(
            hintLabel(
                tr("A move affects all %1 uses of %2").arg(document.useCount(*holder)).arg(toQt(holder->title()))),
            1);
    if (uses > 1 || holder)
        offer(tr("Make unique"), [this, &document] { m_workspace.select({makeUnique(document, m_path.refreshed())}); });
    if (node->isReference())
        offers->addWidget(plainLabel(tr("The node that this USE names is not available"), "dim"));
    else if (node->type().isLeftOut())
        offers->addWidget(plainLabel(tr("Kept and saved, but not drawn"), "dim"));
    else if (isBindable(node->role()))
        offer(node->is(NodeRole::Viewpoint) ? tr("Look from here") : tr("Show in the viewport"),
              [this, node] { m_workspace.drawList().bindings().bind(node); });

    if (const auto loaded =
            node->is(NodeRole::Inline) && !node->isReference() ? document.expansion().inlined(*node) : Loaded<Scene>();
        loaded.content) {
        if (loaded.resource.url.isLocalFile())
            offer(tr("Open this file"),
                  [this, file = loaded.resource.url.toLocalFile()] { emit inlineFileChosen(file); });
        offer(tr("Embed"), [this, &document] {
            const Inserted embedded = embedInline(document, m_path.refreshed());
            postLosses(m_workspace, embedded.losses);
            m_workspace.select(embedded.paths);
        });
    }
    if (const NodePtr declaration = node->type().declaration) {
        offer(tr("Go to the prototype"), [this, &document, declaration] {
            m_workspace.select({pathToPrototype(document.content(), *declaration)});
        });
    }
    layout()->addWidget(m_offers);
    m_offers->setHidden(offers->count() == 0);
    offers->addStretch();
}

} // namespace patina
