#include "ui/fields/editors.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/typing.h"
#include "ui/widgets/widgets.h"

#include <QCheckBox>
#include <QComboBox>
#include <QKeyEvent>
#include <QPushButton>

namespace patina {
namespace {

class SceneLineEdit final : public QLineEdit {
public:
    explicit SceneLineEdit(std::function<void()> revert) : m_revert(std::move(revert)) {}

protected:
    bool event(QEvent* event) override
    {
        const auto* key = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress
                              ? static_cast<QKeyEvent*>(event)
                              : nullptr;
        // Undo belongs to the scene, unless something has been typed here.
        if (key && !isModified() && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)))
            return false;
        if (key && key->key() == Qt::Key_Escape)
            m_revert();
        return QLineEdit::event(event);
    }

private:
    std::function<void()> m_revert;
};

Editor makeFlagEditor(FieldBinding& binding)
{
    auto* box = new QCheckBox;
    box->setMinimumHeight(22);
    keepCurrent(binding, box, [&binding, box] {
        box->setCheckState(binding.isMixed()                    ? Qt::PartiallyChecked
                           : binding.value().integers().front() ? Qt::Checked
                                                                : Qt::Unchecked);
        box->setTristate(binding.isMixed());
        box->setText(binding.isMixed() ? tr("mixed") : "");
    });
    QObject::connect(box, &QCheckBox::clicked, &binding,
                     [&binding](bool checked) { binding.set(Value::ofBool(checked)); });
    return {box};
}

Editor makeChoiceEditor(FieldBinding& binding)
{
    auto* box = new ChoiceBox;
    box->setEditable(binding.field().choicesAreHints);
    for (const std::string& choice : binding.field().choices)
        box->addItem(toQt(choice));
    keepCurrent(binding, box, [&binding, box] {
        const QString text = toQt(binding.value().strings().front());
        if (box->findText(text) < 0)
            box->addItem(text);
        box->setPlaceholderText(tr("mixed"));
        box->setCurrentIndex(binding.isMixed() ? -1 : box->findText(text));
    });
    const auto enter = [&binding](const QString& text) { binding.set(Value::ofString(text.toStdString())); };
    QObject::connect(box, &QComboBox::textActivated, &binding, enter);
    if (QLineEdit* line = box->lineEdit()) {
        QObject::connect(line, &QLineEdit::editingFinished, &binding, [line, enter] {
            if (line->isModified())
                enter(line->text());
        });
    }
    return {box};
}

/// Makes a line edit for short text. Text of several lines is edited below the row, where its line breaks survive.
Editor makeTextEditor(FieldBinding& binding)
{
    const auto current = [&binding] { return toQt(binding.value().strings().front()); };
    const auto enter = [&binding](const QString& text) { binding.set(Value::ofString(text.toStdString())); };
    if (!current().contains('\n'))
        return {boundLineEdit(binding, current, enter)};

    auto* button = new QPushButton(tr("Several lines"));
    button->setProperty("role", "field");
    button->setCheckable(true);
    return {button, unfoldedBy(button, [&binding, current, enter] {
                auto* holder = new QWidget;
                auto* text = new TextArea;
                auto* apply = new QPushButton(tr("Apply"));
                QVBoxLayout* layout = column(holder);
                layout->addWidget(text);
                layout->addWidget(apply, 0, Qt::AlignRight);
                keepCurrent(binding, text, [text, current] {
                    if (text->exactText() != current())
                        text->setExactText(current());
                    text->document()->setModified(false);
                });
                const auto enterChanged = [text, enter] {
                    if (text->document()->isModified())
                        enter(text->exactText());
                };
                QObject::connect(apply, &QPushButton::clicked, text, enterChanged);
                QObject::connect(text, &TextArea::editingFinished, &binding, enterChanged);
                return holder;
            })};
}

} // namespace

Editor makeValueEditor(FieldBinding& binding)
{
    const Field& field = binding.field();
    if (field.isUrl() && field.type.multi)
        return makeUrlEditor(binding);
    if (field.type.base == BaseType::Image)
        return makeImageEditor(binding);
    if (field.type.multi)
        return makeArrayEditor(binding);
    if (field.type.holdsStrings())
        return field.choices.empty() ? makeTextEditor(binding) : makeChoiceEditor(binding);
    if (field.type.isColor())
        return makeColorEditor(binding);
    switch (field.type.base) {
    case BaseType::Bool: return makeFlagEditor(binding);
    case BaseType::Rotation: return makeRotationEditor(binding);
    default: return field.type.width() == 1 ? makeNumberEditor(binding) : makeVectorEditor(binding);
    }
}

QLineEdit* boundLineEdit(FieldBinding& binding, const std::function<QString()>& shown,
                         const std::function<void(const QString&)>& enter)
{
    auto* edit = new SceneLineEdit([&binding] {
        emit binding.changed();
        binding.refuse({});
    });
    edit->setMaxLength(std::numeric_limits<int>::max());
    edit->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    keepCurrent(binding, edit, [&binding, edit, shown] {
        edit->setPlaceholderText(binding.isMixed() ? tr("mixed") : "");
        edit->setText(binding.isMixed() ? QString() : shown());
        edit->setCursorPosition(0);
    });
    QObject::connect(edit, &QLineEdit::editingFinished, &binding, [edit, enter] {
        if (!edit->isModified())
            return;
        edit->setModified(false);
        enter(edit->text());
    });
    return edit;
}

void keepCurrent(FieldBinding& binding, QObject* owner, const std::function<void()>& refresh)
{
    refresh();
    QObject::connect(&binding, &FieldBinding::changed, owner, refresh);
}

QWidget* unfoldedBy(QAbstractButton* button, const std::function<QWidget*()>& make)
{
    auto* holder = new QWidget;
    QVBoxLayout* layout = column(holder);
    holder->hide();
    QObject::connect(button, &QAbstractButton::toggled, holder, [holder, layout, make](bool open) {
        if (open && layout->isEmpty())
            layout->addWidget(make());
        holder->setVisible(open);
    });
    return holder;
}

} // namespace patina
