#pragma once

#include "ui/widgets/notices.h"

#include <QWidget>

class QLineEdit;

namespace patina {

class Workspace;

/// The row of a dialog that names the file to write, with a button to browse for it.
class OutputFileRow : public QWidget {
    Q_OBJECT

public:
    /// The name starts as the scene's, with this suffix. If the scene uses that file, `tag` is added to it.
    OutputFileRow(Workspace& workspace, const QString& suffix, QString tag);

    QString text() const;
    void setText(const QString& name);
    /// Sets the filter of the file dialog, and the suffix that a name without one gets.
    void setKind(QString filter, QString suffix);
    /// Gives the name another suffix.
    void replaceSuffix(const QString& suffix);

    /// The whole path that the name stands for. Throws EditError if it names no file.
    QString path() const;
    /// Asks before a file is replaced, unless the user has agreed already. Returns whether to go on.
    bool mayWrite(const QString& path);

signals:
    /// The user has typed or chosen a name.
    void edited();

private:
    void browse();
    void suggest(const QString& stem, const QString& suffix);

    Workspace& m_workspace;
    QLineEdit* m_name;
    QString m_tag;
    QString m_filter;
    QString m_suffix;
    QString m_replaceable; ///< The path that the user has already agreed to replace.
};

/// A notice's button that opens a written file in the system's program for it.
Notice::Choice openingChoice(Workspace& workspace, const QString& path);

} // namespace patina
