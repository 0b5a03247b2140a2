#include "ui/widgets/widgets.h"

#include "ui/widgets/icons.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>
#include <QStyle>

namespace patina {

QString asToolTip(const QString& text)
{
    return text.isEmpty() ? text : "<qt>" + text.left(2000).toHtmlEscaped().replace('\n', "<br>");
}

QString asButtonText(QString text)
{
    return text.replace('&', "&&").replace('\t', ' ').replace('\n', ' ');
}

QString asSentence(std::string_view message)
{
    QString text = toQt(message);
    // A field's name keeps its spelling.
    if (const QString first = text.section(' ', 0, 0); first == first.toLower() && !first.contains('.'))
        text = text.left(1).toUpper() + text.mid(1);
    return text.endsWith('?') || text.endsWith('.') ? text : text + '.';
}

bool hasWords(const QString& text, const QString& words)
{
    return std::ranges::all_of(words.split(' ', Qt::SkipEmptyParts),
                               [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

QLabel* plainLabel(const QString& text, const char* role)
{
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setProperty("role", role);
    return label;
}

QLabel* hintLabel(const QString& text)
{
    QLabel* label = plainLabel(text, "dim");
    label->setWordWrap(true);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

void describe(QWidget& widget, const QString& name)
{
    widget.setObjectName(name);
    widget.setAccessibleName(name);
    widget.setToolTip(name);
}

void paintChequers(QPainter& painter, const QRect& area, int squareSide)
{
    QImage squares(2, 2, QImage::Format_RGB32);
    squares.fill(0xff8c8c8c);
    squares.setPixel(0, 0, 0xff666666);
    squares.setPixel(1, 1, 0xff666666);
    painter.drawTiledPixmap(area, QPixmap::fromImage(squares.scaled(2 * squareSide, 2 * squareSide)));
}

QToolButton* iconButton(const char* iconName, const QString& toolTip)
{
    auto* button = new QToolButton;
    button->setIcon(icon(iconName));
    button->setToolTip(toolTip);
    button->setAccessibleName(toolTip);
    button->setObjectName(iconName);
    return button;
}

QToolButton* foldButton(const QString& toolTip)
{
    QToolButton* button = iconButton("folded", toolTip);
    button->setObjectName("fold");
    button->setProperty("role", "fold");
    button->setCheckable(true);
    QObject::connect(button, &QToolButton::toggled, button,
                     [button](bool open) { button->setIcon(icon(open ? "unfolded" : "folded")); });
    return button;
}

QLineEdit* searchBox(const QString& placeholder)
{
    auto* box = new QLineEdit;
    box->setObjectName("search");
    box->setPlaceholderText(placeholder);
    box->setAccessibleName(placeholder);
    box->setClearButtonEnabled(true);
    box->addAction(icon("search"), QLineEdit::LeadingPosition);
    box->setMinimumHeight(24);
    return box;
}

QProgressBar* slimProgressBar()
{
    auto* bar = new QProgressBar;
    bar->setRange(0, 1000);
    bar->setProperty("role", "slim");
    bar->setTextVisible(false);
    bar->setFixedHeight(6);
    QSizePolicy keepsPlace = bar->sizePolicy();
    keepsPlace.setRetainSizeWhenHidden(true);
    bar->setSizePolicy(keepsPlace);
    bar->hide();
    return bar;
}

QDialogButtonBox* cancelAndAccept(QDialog& dialog, const QString& text)
{
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Cancel)->setIcon({});
    buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
    buttons->addButton(text, QDialogButtonBox::AcceptRole);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return buttons;
}

void setStyleFlag(QWidget& widget, const char* name, bool value)
{
    if (widget.property(name).toBool() == value)
        return;
    widget.setProperty(name, value);
    widget.style()->unpolish(&widget);
    widget.style()->polish(&widget);
}

QHBoxLayout* row(std::initializer_list<QWidget*> widgets, QWidget* owner, int spacing)
{
    auto* layout = new QHBoxLayout(owner);
    layout->setContentsMargins({});
    layout->setSpacing(spacing);
    for (QWidget* widget : widgets)
        layout->addWidget(widget);
    return layout;
}

QVBoxLayout* column(QWidget* owner, int spacing)
{
    auto* layout = new QVBoxLayout(owner);
    layout->setContentsMargins({});
    layout->setSpacing(spacing);
    return layout;
}

void discard(QWidget* widget)
{
    if (!widget)
        return;
    // Qt would pass the focus on to the next control, and scroll to that.
    if (QWidget* focused = widget->window()->focusWidget(); focused && widget->isAncestorOf(focused))
        focused->clearFocus();
    widget->hide();
    widget->deleteLater();
}

} // namespace patina
