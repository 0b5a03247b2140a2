// The part of SceneFiles that saves, and asks before work is lost.

#include "ui/shell/scene_files.h"

#include "core/edit/version/version_edits.h"
#include "core/exchange/saving/saving.h"
#include "core/viewers/page_viewer.h"
#include "core/x3d/shared/text_file.h"
#include "ui/shell/review_dialog.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/disk_watcher.h"
#include "ui/workspace/problem_text.h"
#include "ui/workspace/sky_maker.h"

#include <QFileDialog>

namespace patina {

bool SceneFiles::saveBeside()
{
    if (!prepareToWrite())
        return false;
    const QFileInfo file(document().path());
    const QString suffix = hasOutgrownFile(document()) ? "x3dv" : file.completeSuffix();
    QString path;
    return m_workspace->attempt([&] { path = freePath(file.path(), file.baseName() + "_mine", suffix); }) &&
           saveAs(path);
}

bool SceneFiles::prepareToWrite()
{
    finishTyping();
    m_workspace->sky().finish();
    const Version version = document().scene().version();
    const Version needed =
        version < x3d41 && !document().scene().fault ? versionNeededByEdits(document().scene()) : version;
    if (needed <= version)
        return true;

    Document trial(copyOf(document().scene()), document().path());
    QStringList losses;
    std::ranges::transform(fitEditsToVersion(trial), std::back_inserter(losses), summaryOf);
    if (const auto viewer = viewerFixingVersion(document().scene()))
        return fitToViewer(toQt(nameOf(*viewer)), losses);
    const QString own = toQt(version.title());
    const auto answer = ask(
        m_window, QMessageBox::Question, tr("Your edits need %1, and this file is %2.").arg(toQt(needed.title()), own),
        tr("If the file stays %1:").arg(own) + '\n' + bulletList(losses),
        QMessageBox::Yes | QMessageBox::No | QMessageBox::Cancel,
        {{QMessageBox::Yes, tr("Raise to %1").arg(toQt(needed.title()))}, {QMessageBox::No, tr("Keep %1").arg(own)}});
    if (answer == QMessageBox::Yes)
        m_workspace->versionOffer().raise();
    else if (answer == QMessageBox::No)
        fitEditsToVersion(document());
    return answer != QMessageBox::Cancel;
}

bool SceneFiles::fitToViewer(const QString& viewer, const QStringList& losses)
{
    const auto answer =
        ask(m_window, QMessageBox::Question, tr("%1 does not draw some of your edits.").arg(viewer), bulletList(losses),
            QMessageBox::Ok | QMessageBox::Cancel, {{QMessageBox::Ok, tr("Use what %1 can draw").arg(viewer)}});
    if (answer == QMessageBox::Ok)
        fitEditsToVersion(document());
    return answer == QMessageBox::Ok;
}

bool SceneFiles::save()
{
    if (!prepareToWrite())
        return false;
    return document().path().isEmpty() || hasOutgrownFile(document()) ? chooseAndSave() : saveAs(document().path());
}

bool SceneFiles::chooseAndSave()
{
    if (!prepareToWrite())
        return false;
    // Both lists are in the order of Encoding.
    QStringList filters;
    QStringList suffixes;
    for (const Encoding offered : {Encoding::Xml, Encoding::Classic, Encoding::Json, Encoding::Vrml97}) {
        filters << formatOf(offered).dialogFilter();
        suffixes << suffixOf(offered);
    }
    if (document().scene().encoding == Encoding::Page) {
        suffixes << (document().scene().dialect.isHtml ? "html" : "xhtml");
        filters << tr("The whole web page (*.%1)").arg(suffixes.back());
    }
    const QFileInfo suggested(pathToSave(document()));
    const Encoding encoding =
        Format::ofName(suggested.fileName()).value_or(Format{document().scene().encoding}).encoding;

    QFileDialog dialog(m_window, tr("Save the scene as"), startFolder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.selectNameFilter(filters[static_cast<int>(encoding)]);
    dialog.setDefaultSuffix(suffixes[static_cast<int>(encoding)]);
    dialog.selectFile(suggested.fileName());
    connect(&dialog, &QFileDialog::filterSelected, &dialog,
            [&](const QString& filter) { dialog.setDefaultSuffix(suffixes.value(filters.indexOf(filter))); });
    return dialog.exec() == QDialog::Accepted && saveAs(dialog.selectedFiles().front());
}

bool SceneFiles::saveAs(const QString& path)
{
    if (!prepareToWrite())
        return false;
    const QString absolute = QFileInfo(path).absoluteFilePath();
    const bool isOwnFile = isSameFile(absolute, document().path());
    if (isOwnFile && m_workspace->diskWatcher().wouldLoseChanges()) {
        const auto answer =
            ask(m_window, QMessageBox::Warning,
                tr("%1 has been changed by another program.").arg(QFileInfo(path).fileName()),
                tr("Replacing it loses those changes."), QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel,
                {{QMessageBox::Save, tr("Save mine as a copy")}, {QMessageBox::Discard, tr("Replace it")}});
        if (answer != QMessageBox::Discard)
            return answer == QMessageBox::Save && saveBeside();
    }
    try {
        const EncodedScene own = exportDocument(document(), absolute);
        const auto merged = isOwnFile ? m_workspace->diskWatcher().mergedWithFile(own) : std::nullopt;
        const EncodedScene& encoded = merged ? merged->encoded : own;
        if (!acceptsLosses(encoded.losses))
            return false;
        commitSave(document(), absolute, encoded);
        m_workspace->diskWatcher().noteSave(own, merged.has_value());
    } catch (const CharsetError& error) {
        return wantsToChooseCharset(tr("%1 has not been saved yet.").arg(QFileInfo(path).fileName()), error) &&
               correctCharset() && saveAs(path);
    } catch (const FileError& error) {
        showError(tr("%1 was not saved. Your work is still open, and any existing file of that name is unchanged.")
                      .arg(QFileInfo(path).fileName()),
                  error);
        return false;
    }
    remember(absolute);
    emit saved();
    return true;
}

bool SceneFiles::acceptsLosses(const Problems& losses)
{
    QStringList lines;
    for (const Problem& loss : losses)
        lines << summaryOf(loss);
    if (lines.isEmpty() || lines == m_lossesAccepted)
        return true;
    if (ask(m_window, QMessageBox::Warning, tr("This file format cannot hold everything in the scene."),
            bulletList(lines), QMessageBox::Save | QMessageBox::Cancel) != QMessageBox::Save)
        return false;
    m_lossesAccepted = lines;
    return true;
}

void SceneFiles::review()
{
    finishTyping();
    const QString path = document().path();
    const auto onDisk =
        QFileInfo::exists(path) ? decodeText(readBytes(path), path, document().scene().chosenCharset) : nullptr;
    const std::optional<MergedPage> merged = m_workspace->diskWatcher().mergedWithFile();
    if (reviewChanges(m_window, QFileInfo(pathToSave(document())).fileName(), onDisk ? onDisk->text() : "",
                      (merged ? merged->text : savedText(document())).toStdString()))
        save();
}

bool SceneFiles::closeTab()
{
    if (!mayDiscard())
        return false;
    m_workspace.closeCurrent();
    return true;
}

bool SceneFiles::mayCloseAll()
{
    finishTyping();
    for (int index = 0; index < std::ssize(m_workspace.tabs()); ++index) {
        const Workspace& tab = *m_workspace.tabs()[index];
        if (!tab.document().isModified() && !tab.diskWatcher().lossOfFile())
            continue;
        m_workspace.show(index);
        if (!mayDiscard())
            return false;
    }
    return true;
}

bool SceneFiles::mayDiscard()
{
    finishTyping();
    const std::optional<QString> loss = m_workspace->diskWatcher().lossOfFile();
    if (!document().isModified() && !loss)
        return true;
    const QString name = document().path().isEmpty() ? tr("the new scene") : QFileInfo(document().path()).fileName();
    const auto answer = ask(
        m_window, QMessageBox::Question, (loss ? tr("Save %1 again?") : tr("Save the changes to %1?")).arg(name),
        loss ? tr("%1 This tab has the only copy.").arg(*loss) : tr("If you do not save, your changes will be lost."),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

} // namespace patina
