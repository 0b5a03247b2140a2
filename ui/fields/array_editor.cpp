#include "ui/fields/editors.h"

#include "core/formats/file_format.h"
#include "core/schema/value_printer.h"
#include "ui/fields/array_model.h"
#include "ui/fields/color_editor.h"
#include "ui/fields/images.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"

#include <QCompleter>
#include <QFileDialog>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPlainTextEdit>
#include <QPointer>
#include <QPushButton>
#include <QStyledItemDelegate>
#include <QTableView>

#include <algorithm>
#include <set>

namespace patina {
namespace {

/// Offers a field's choices while typing, and keeps the line breaks of a script or shader.
class CellDelegate final : public QStyledItemDelegate {
public:
    CellDelegate(const Field& field, QObject* parent) : QStyledItemDelegate(parent)
    {
        std::ranges::transform(field.choices, std::back_inserter(m_choices), toQt);
    }

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& index) const override
    {
        if (index.data(Qt::EditRole).toString().contains('\n'))
            return new QPlainTextEdit(parent);
        auto* edit = new QLineEdit(parent);
        edit->setMaxLength(std::numeric_limits<int>::max());
        if (!m_choices.isEmpty()) {
            edit->setCompleter(new QCompleter(m_choices, edit));
            edit->completer()->setCaseSensitivity(Qt::CaseInsensitive);
            edit->completer()->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
        }
        return edit;
    }

    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& /*index*/) const override
    {
        editor->setGeometry(qobject_cast<QPlainTextEdit*>(editor) ? editor->parentWidget()->rect() : option.rect);
    }

private:
    QStringList m_choices;
};

/// A table that handles the keys that would otherwise rename or delete the whole node.
class EntryTable final : public QTableView {
public:
    void removeSelected()
    {
        std::set<int> rows;
        for (const QModelIndex& index : selectedIndexes())
            rows.insert(index.row());
        static_cast<ArrayModel*>(model())->removeElements(rows.empty() ? std::set{model()->rowCount() - 1} : rows);
    }

protected:
    bool event(QEvent* event) override
    {
        const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
        const auto* key = isKey ? static_cast<QKeyEvent*>(event) : nullptr;
        if (key && event->type() == QEvent::KeyPress && key->key() == Qt::Key_Delete) {
            removeSelected();
            return true;
        }
        if (key && event->type() == QEvent::ShortcutOverride &&
            !key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier)) {
            event->accept();
            return true;
        }
        return QTableView::event(event);
    }
};

EntryTable* makeTable(FieldBinding& binding, ArrayModel* model)
{
    constexpr int rowHeight = 22;
    auto* table = new EntryTable;

    table->setItemDelegate(new CellDelegate(binding.field(), table));
    table->setWordWrap(false);
    table->setTabKeyNavigation(false);
    table->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table->horizontalHeader()->setVisible(model->columnCount() > 1);
    table->horizontalHeader()->setFixedHeight(rowHeight);
    table->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    table->verticalHeader()->setMinimumSectionSize(rowHeight);
    table->verticalHeader()->setDefaultSectionSize(rowHeight);
    table->setModel(model); // This comes last, because each call above would visit all the model's rows.
    keepCurrent(binding, table, [&binding, table, model] {
        const auto isCode = [](const std::string& text) { return text.find('\n') != std::string::npos; };
        const int rows =
            std::ranges::any_of(binding.value().strings(), isCode) ? 9 : std::clamp(model->rowCount(), 1, 9);
        table->setFixedHeight(rowHeight * (rows + (model->columnCount() > 1 ? 1 : 0)) + 2);
    });
    return table;
}

QWidget* makeArrayPanel(FieldBinding& binding)
{
    auto* panel = new QWidget;
    auto* model = new ArrayModel(binding, panel);
    EntryTable* table = makeTable(binding, model);
    QToolButton* add = iconButton("add", tr("Add an entry after the selected one"));
    QToolButton* remove = iconButton("remove", tr("Remove the selected entries, or the last entry"));
    QObject::connect(add, &QToolButton::clicked, table, [table, model] {
        const int row = table->selectionModel()->hasSelection() ? table->currentIndex().row() + 1 : model->rowCount();
        model->insertElement(row);
        table->setCurrentIndex(model->index(row, 0));
        table->setFocus();
    });
    QObject::connect(remove, &QToolButton::clicked, table, &EntryTable::removeSelected);
    keepCurrent(binding, remove, [remove, model] { remove->setEnabled(model->rowCount() > 0); });

    QVBoxLayout* layout = column(panel);
    layout->addWidget(table);
    QHBoxLayout* buttons = row({add, remove});
    buttons->addStretch();
    layout->addLayout(buttons);
    if (binding.field().type.isColor()) {
        QWidget* picker = makeColorPanel(
            {binding, [table] { return static_cast<std::size_t>(std::max(table->currentIndex().row(), 0)); }});
        layout->addWidget(picker);
        keepCurrent(binding, picker, [picker, table] { picker->setVisible(table->currentIndex().isValid()); });
        QObject::connect(table->selectionModel(), &QItemSelectionModel::currentRowChanged, &binding,
                         &FieldBinding::changed, Qt::QueuedConnection);
    }
    return panel;
}

QString summaryOf(const FieldBinding& binding)
{
    const Value value = binding.value();
    const FieldType type = binding.field().type;
    const std::size_t count = value.size() / type.width();
    if (binding.isMixed())
        return tr("mixed");
    if (type.holdsStrings() && count > 0 && count <= 3)
        return toQt(printValue(value, type)).left(60);
    return count == 0 ? tr("Empty") : count == 1 ? tr("1 entry") : tr("%L1 entries").arg(count);
}

QString fileFilterFor(const NodeType& owner)
{
    if (owner.is(NodeRole::Inline) || owner.is("ExternProtoDeclare") || owner.is("Anchor"))
        return tr("Scenes (%1);;All files (*)").arg(scenePatterns().join(' '));
    if (owner.is(TextureKind::Movie))
        return tr("Movies (*.mpg *.mpeg *.mp4 *.m4v *.mov *.webm *.gif *.avi *.ogv);;All files (*)");
    return tr("All files (*)");
}

} // namespace

Editor makeArrayEditor(FieldBinding& binding)
{
    auto* holder = new QWidget;
    auto* summary = new QPushButton;
    summary->setProperty("role", "field");
    summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QToolButton* fold = foldButton(tr("Show the entries"));
    QObject::connect(summary, &QPushButton::clicked, fold, &QToolButton::toggle);
    keepCurrent(binding, summary, [&binding, summary] {
        summary->setText(asButtonText(summaryOf(binding)));
        setStyleFlag(*summary, "empty", binding.value().size() == 0 || binding.isMixed());
    });
    row({summary, fold}, holder, 2)->setStretch(0, 1);
    QWidget* panel = unfoldedBy(fold, [&binding] { return makeArrayPanel(binding); });
    // What is typed next then goes into the list.
    QObject::connect(fold, &QToolButton::toggled, panel, [panel](bool open) {
        if (open)
            panel->findChild<QTableView*>()->setFocus();
    });
    return {holder, panel};
}

std::string chooseFileUrl(QWidget* parent, Document& document, const NodeType& owner)
{
    const QString file =
        owner.is(TextureKind::Image) || owner.is("Background")
            ? chooseImageFile(parent, document)
            : QFileDialog::getOpenFileName(parent, tr("Choose a file"), document.folder(), fileFilterFor(owner));
    return file.isEmpty() ? std::string() : urlOfFile(file, document.folder());
}

Editor makeUrlEditor(FieldBinding& binding)
{
    // The first URL is edited here, and its alternatives in the table.
    const auto setFirst = [&binding](const std::string& url) {
        binding.update([&](const Value& value) {
            Value::Strings urls = value.strings();
            urls.resize(std::max<std::size_t>(urls.size(), 1));
            urls.front() = url;
            std::erase(urls, std::string());
            return Value(std::move(urls));
        });
    };
    const auto first = [&binding] {
        return binding.value().size() == 0 ? QString() : toQt(binding.value().strings().front());
    };
    // Embedded content is too long for a line, and would lose its line breaks there.
    const auto isEmbedded = [first] {
        return first().size() > 2000 || first().contains('\n') || first().startsWith("data:");
    };
    QLineEdit* edit = boundLineEdit(
        binding, [first, isEmbedded] { return isEmbedded() ? "(embedded)" : first(); },
        [setFirst](const QString& text) { setFirst(text.toStdString()); });
    keepCurrent(binding, edit, [edit, isEmbedded] { edit->setReadOnly(isEmbedded()); });

    QToolButton* browse = iconButton("open", tr("Choose a file"));
    QObject::connect(browse, &QToolButton::clicked, &binding, [&binding, browse, setFirst] {
        // The inspector may be rebuilt while the dialog is open.
        const QPointer<FieldBinding> alive(&binding);
        const std::string url = chooseFileUrl(browse->window(), binding.workspace().document(), binding.node().type());
        if (alive && !url.empty())
            setFirst(url);
    });
    QToolButton* fold = foldButton(tr("Show the alternative URLs"));
    auto* holder = new QWidget;
    row({edit, browse, fold}, holder, 0)->setStretch(0, 1);
    return {holder, unfoldedBy(fold, [&binding] { return makeArrayPanel(binding); })};
}

} // namespace patina
