#include "ui/fields/number_box.h"

#include "core/base/arithmetic.h"
#include "core/base/color.h"
#include "core/schema/value_parser.h"
#include "ui/fields/field_binding.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QApplication>
#include <QKeyEvent>
#include <QPainter>
#include <QPainterPath>
#include <QTime>

#include <algorithm>
#include <utility>

namespace patina {

std::optional<double> typedNumber(QString text)
{
    const std::string plain = text.remove(u'°').replace(u'−', '-').replace(',', '.').trimmed().toStdString();
    if (const std::optional<double> number = parseReal(plain))
        return number;
    // Rounded, so that 0.1 + 0.2 is written as 0.3.
    const std::optional<double> result = evaluateArithmetic(plain);
    return result ? std::optional(roundedToDigits(9, *result)) : std::nullopt;
}

QString shownNumber(double number)
{
    return QString::number(number + 0.0, 'g', std::abs(number) >= 1e6 ? 12 : 6);
}

Notation clockNotation()
{
    return {[](double hours) { return QTime(0, 0).addSecs(60 * qRound(60 * hours)).toString("H:mm"); },
            [](QString text) {
                const QTime time = QTime::fromString(text.trimmed(), "H:mm");
                return time.isValid() ? time.hour() + time.minute() / 60.0 : typedNumber(std::move(text));
            }};
}

Notation compassNotation()
{
    return {shownNumber, [](QString text) {
                text = text.trimmed().toUpper();
                const bool isNegative = text.endsWith('S') || text.endsWith('W');
                if (isNegative || text.endsWith('N') || text.endsWith('E'))
                    text.chop(1);
                const std::optional<double> degrees = typedNumber(text);
                return degrees && isNegative ? -*degrees : degrees;
            }};
}

NumberBox::NumberBox(FieldBinding& binding, Bounds bounds, bool whole, std::function<void(double)> enter)
    : m_binding(binding), m_bounds(bounds), m_whole(whole), m_enter(std::move(enter))
{
    setProperty("role", "number");
    setAlignment(Qt::AlignCenter);
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::SizeHorCursor);
    setContextMenuPolicy(Qt::NoContextMenu);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(this, &QLineEdit::editingFinished, this, &NumberBox::commitText);
}

QSize NumberBox::sizeHint() const
{
    return {48, QLineEdit::sizeHint().height()};
}

void NumberBox::showValue(double value, bool isMixed)
{
    m_value = value;
    m_mixed = isMixed;
    // The scene can change by itself, such as when a job ends, and that must not wipe what is being typed.
    if (!hasFocus() || !isModified())
        updateText();
}

void NumberBox::setSuffix(const QString& suffix)
{
    m_suffix = suffix;
    updateText();
}

void NumberBox::setNotation(Notation notation)
{
    m_notation = notation;
    updateText();
}

void NumberBox::updateText()
{
    setPlaceholderText(m_mixed ? tr("mixed") : "");
    setText(m_mixed ? "" : m_notation.write(m_value) + (hasFocus() ? "" : m_suffix));
    if (hasFocus())
        selectAll();
    else
        setCursorPosition(0);
    update();
}

bool NumberBox::event(QEvent* event)
{
    // Undo belongs to the scene, unless something has been typed here.
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        if (m_drag) {
            event->accept();
            return true;
        }
        if (!isModified() && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)))
            return false;
    }
    return QLineEdit::event(event);
}

void NumberBox::paintEvent(QPaintEvent* event)
{
    {
        const ThemeColors theme = ThemeColors::current();
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        QPainterPath shape;
        shape.addRoundedRect(rect(), 4, 4);
        painter.fillPath(shape, theme.field);
        const auto fillTo = [&](double right, const QColor& color) {
            painter.setClipRect(QRectF(0, 0, right, height()));
            painter.fillPath(shape, color);
        };
        if (m_bounds.isFinite() && !m_mixed && !hasFocus())
            fillTo(width() * (m_value - m_bounds.low) / (m_bounds.high - m_bounds.low), theme.selection);
        if (m_tag.isValid())
            fillTo(3, m_tag);
    }
    QLineEdit::paintEvent(event);
}

double NumberBox::stepAt(double value) const
{
    if (m_bounds.isFinite())
        return (m_bounds.high - m_bounds.low) / std::max(width(), 100);
    if (m_whole)
        return 0.1;
    return m_step > 0 ? m_step
                      : std::pow(10, std::floor(std::log10(
                                         value == 0 ? 1 : std::max(std::abs(value), m_bounds.low == 0 ? 1e-9 : 1)))) /
                            100;
}

void NumberBox::enterRounded(double value, double step)
{
    const int decimals = m_whole ? 0 : std::max(static_cast<int>(std::ceil(-std::log10(step) - 1e-9)), 0);
    const double least = std::pow(10, -decimals);
    m_enter(std::clamp(roundedTo(decimals, value), m_bounds.low + (m_bounds.lowIncluded ? 0 : least),
                       m_bounds.high - (m_bounds.highIncluded ? 0 : least)));
}

void NumberBox::mousePressEvent(QMouseEvent* event)
{
    if (hasFocus() && isModified())
        QLineEdit::mousePressEvent(event);
    else if (event->button() == Qt::LeftButton)
        m_drag = Drag{event->position().x(), m_value, stepAt(m_value)};
    else
        stopDrag(false);
}

void NumberBox::mouseMoveEvent(QMouseEvent* event)
{
    if (!m_drag) {
        if (hasFocus())
            QLineEdit::mouseMoveEvent(event);
        return;
    }
    const double moved = event->position().x() - m_drag->lastX;
    if (!m_drag->moving && std::abs(moved) < 3)
        return;
    if (!m_drag->moving) {
        m_drag->moving = true;
        // Text that was being typed elsewhere is entered first, so that it is a separate undo step.
        const Drag drag = *m_drag;
        if (QWidget* focused = QApplication::focusWidget())
            focused->clearFocus();
        m_drag = drag;
        grabKeyboard();
        m_binding.beginDrag();
        if (!m_drag)
            return;
    }
    const double step = m_drag->step * (event->modifiers().testFlag(Qt::ShiftModifier) ? 0.1 : 1);
    m_drag->lastX = event->position().x();
    m_drag->value = std::clamp(m_drag->value + moved * step, m_bounds.low, m_bounds.high);
    enterRounded(m_drag->value, step);
}

void NumberBox::mouseReleaseEvent(QMouseEvent* event)
{
    if (!m_drag) {
        QLineEdit::mouseReleaseEvent(event);
        return;
    }
    if (!m_drag->moving && hasFocus())
        setCursorPosition(cursorPositionAt(event->position().toPoint()));
    else if (!m_drag->moving)
        setFocus();
    stopDrag(true);
}

void NumberBox::stopDrag(bool keep)
{
    const std::optional<Drag> drag = std::exchange(m_drag, std::nullopt);
    if (!drag || !drag->moving)
        return;
    releaseKeyboard();
    if (keep)
        m_binding.endDrag();
    else
        m_binding.cancelDrag();
}

void NumberBox::keyPressEvent(QKeyEvent* event)
{
    const int key = event->key();
    if (key == Qt::Key_Escape) {
        stopDrag(false);
        updateText();
        m_binding.refuse({});
        clearFocus();
    } else if (m_drag) {
        return;
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        commitText();
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        const double step = m_whole ? 1 : std::pow(10, std::ceil(std::log10(stepAt(m_value)) - 1e-9));
        enterRounded(m_value + (key == Qt::Key_Up ? step : -step), step);
    } else {
        QLineEdit::keyPressEvent(event);
    }
}

void NumberBox::commitText()
{
    if (!isModified())
        return;
    const QString typed = text();
    const auto number = m_notation.read(typed);
    updateText();
    if (!number)
        m_binding.refuse(tr("\"%1\" is not a number.").arg(typed));
    else if (m_whole &&
             (*number != std::floor(*number) || std::abs(*number) > std::numeric_limits<std::int32_t>::max()))
        m_binding.refuse(tr("The value must be a whole number."));
    else
        m_enter(*number);
}

void NumberBox::focusInEvent(QFocusEvent* event)
{
    QLineEdit::focusInEvent(event);
    setCursor(Qt::IBeamCursor);
    updateText();
}

void NumberBox::focusOutEvent(QFocusEvent* event)
{
    commitText();
    QLineEdit::focusOutEvent(event);
    setCursor(Qt::SizeHorCursor);
    updateText();
}

void NumberBox::hideEvent(QHideEvent* event)
{
    stopDrag(true);
    QLineEdit::hideEvent(event);
}

} // namespace patina
