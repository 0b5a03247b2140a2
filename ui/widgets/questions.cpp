#include "ui/widgets/questions.h"

#include "ui/widgets/widgets.h"

#include <QAbstractButton>

namespace patina {

QMessageBox::StandardButton ask(QWidget* window, QMessageBox::Icon icon, const QString& text, const QString& detail,
                                QMessageBox::StandardButtons buttons,
                                const std::map<QMessageBox::StandardButton, QString>& labels)
{
    // Qt guesses at markup in the informative text, so everything goes into the main text.
    QMessageBox box(icon, "Patina", text + "\n\n" + detail, buttons, window);
    box.setTextFormat(Qt::PlainText);
    for (const auto& [button, label] : labels) {
        box.button(button)->setText(asButtonText(label));
        box.button(button)->setIcon({});
    }
    return static_cast<QMessageBox::StandardButton>(box.exec());
}

QString bulletList(const QStringList& items)
{
    constexpr qsizetype maxListed = 12;
    const QString listed = "• " + items.mid(0, maxListed).join("\n• ");
    return items.size() > maxListed ? listed + '\n' + QObject::tr("and %1 more.").arg(items.size() - maxListed)
                                    : listed;
}

} // namespace patina
