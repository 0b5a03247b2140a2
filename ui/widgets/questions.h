#pragma once

#include <QMessageBox>

#include <map>

namespace patina {

/// A modal question in plain text. `labels` gives some of the buttons other words.
QMessageBox::StandardButton ask(QWidget* window, QMessageBox::Icon icon, const QString& text, const QString& detail,
                                QMessageBox::StandardButtons buttons,
                                const std::map<QMessageBox::StandardButton, QString>& labels = {});

/// Makes a line for each item, up to what fits in a message box.
QString bulletList(const QStringList& items);

} // namespace patina
