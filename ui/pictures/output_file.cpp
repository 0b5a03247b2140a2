#include "ui/pictures/output_file.h"

#include "core/edit/url_fields.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/workspace.h"

#include <QDesktopServices>
#include <QFileDialog>
#include <QPushButton>
#include <QStandardPaths>

namespace patina {
namespace {

/// Where a file goes whose name has no folder.
QDir exportFolderOf(const Workspace& workspace)
{
    if (!workspace.originPath().isEmpty())
        return QFileInfo(workspace.originPath()).absoluteDir();
    const QString pictures = QStandardPaths::writableLocation(QStandardPaths::PicturesLocation);
    return QFileInfo(pictures).isDir() ? pictures : QDir::homePath();
}

} // namespace

OutputFileRow::OutputFileRow(Workspace& workspace, const QString& suffix, QString tag)
    : m_workspace(workspace), m_name(new QLineEdit), m_tag(std::move(tag)), m_suffix(suffix)
{
    const QString& origin = workspace.originPath();
    suggest(
        exportFolderOf(workspace).filePath(origin.isEmpty() ? tr("untitled") : QFileInfo(origin).completeBaseName()),
        suffix);
    m_name->setAccessibleName(tr("File"));
    auto* button = new QPushButton(tr("Browse…"));
    button->setAutoDefault(false);
    row({plainLabel(tr("File")), m_name, button}, this, 8);
    connect(button, &QPushButton::clicked, this, &OutputFileRow::browse);
    connect(m_name, &QLineEdit::textEdited, this, &OutputFileRow::edited);
}

void OutputFileRow::suggest(const QString& stem, const QString& suffix)
{
    // A model's texture often has the model's name, and a copy of a scene would have the scene's.
    const QString path = exportFolderOf(m_workspace).filePath(stem + '.' + suffix);
    const bool isInput = QFileInfo::exists(path) && (isSameFile(path, m_workspace.originPath()) ||
                                                     InputFiles(m_workspace.document()).contains(path));
    m_name->setText(QDir::toNativeSeparators((isInput ? stem + '-' + m_tag : stem) + '.' + suffix));
}

QString OutputFileRow::text() const
{
    return m_name->text().trimmed();
}

void OutputFileRow::setText(const QString& name)
{
    m_name->setText(name);
}

void OutputFileRow::setKind(QString filter, QString suffix)
{
    m_filter = std::move(filter);
    m_suffix = std::move(suffix);
}

void OutputFileRow::replaceSuffix(const QString& suffix)
{
    const QString name = QDir::fromNativeSeparators(text());
    const QString old = QFileInfo(name).suffix();
    suggest(old.isEmpty() ? name : name.chopped(old.size() + 1), suffix);
}

void OutputFileRow::browse()
{
    QFileDialog dialog(this, window()->windowTitle(), exportFolderOf(m_workspace).filePath(text()), m_filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(m_suffix);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString chosen = dialog.selectedFiles().front();
    // That dialog has asked about replacing the file.
    m_replaceable = QFileInfo::exists(chosen) ? chosen : QString();
    m_name->setText(QDir::toNativeSeparators(chosen));
    emit edited();
}

QString OutputFileRow::path() const
{
    QString name = QDir::fromNativeSeparators(text());
    if (name.startsWith("~/"))
        name.replace(0, 1, QDir::homePath());
    const QString whole = QDir::cleanPath(exportFolderOf(m_workspace).filePath(name));
    if (name.endsWith('/') || QFileInfo(whole).isDir())
        throw EditError(trMessage("give the file a name"));
    return QFileInfo(whole).suffix().isEmpty() ? whole + '.' + m_suffix : whole;
}

bool OutputFileRow::mayWrite(const QString& path)
{
    return !QFileInfo::exists(path) || path == m_replaceable ||
           ask(this, QMessageBox::Warning, tr("%1 already exists. Replace it?").arg(QFileInfo(path).fileName()),
               tr("It is in %1.").arg(QDir::toNativeSeparators(QFileInfo(path).path())),
               QMessageBox::Ok | QMessageBox::Cancel, {{QMessageBox::Ok, tr("Replace")}}) == QMessageBox::Ok;
}

Notice::Choice openingChoice(Workspace& workspace, const QString& path)
{
    return {tr("Open it"), [&workspace, path] {
                if (!QDesktopServices::openUrl(QUrl::fromLocalFile(path)))
                    workspace.notices().post(
                        {"export", tr("No program could open %1.").arg(QDir::toNativeSeparators(path))});
            }};
}

} // namespace patina
