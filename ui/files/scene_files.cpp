#include "files/scene_files.h"

#include "common/widgets.h"
#include "edit/saving.h"
#include "exchange/model_import.h"
#include "files/background_work.h"
#include "files/model_importer.h"
#include "files/prepared_scene.h"
#include "schema/resource.h"

#include <QApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QScopeGuard>
#include <QSettings>

namespace patina {
namespace {

constexpr auto recentKey = "files/recent";

int ask(QWidget* window, QMessageBox::Icon icon, const QString& text, const QString& detail,
        QMessageBox::StandardButtons buttons)
{
    // Qt guesses at markup in the informative text, so all goes into the main one.
    QMessageBox box(icon, "Patina", text + "\n\n" + detail, buttons, window);
    box.setTextFormat(Qt::PlainText);
    return box.exec();
}

/// What is being typed into a control counts as an edit.
void finishTyping(Document& document)
{
    if (auto* edit = qobject_cast<QLineEdit*>(QApplication::focusWidget()))
        edit->clearFocus();
    document.endGesture();
}

} // namespace

SceneFiles::SceneFiles(Workspace& workspace, QWidget* window)
    : m_workspace(workspace), m_document(workspace.document()), m_window(window)
{
    connect(&m_document, &Document::wasReset, this, [this] { m_lossesAccepted.clear(); });
}

void SceneFiles::makeNew()
{
    if (mayDiscard())
        m_document.reset(Scene::empty(), {});
}

void SceneFiles::openSample()
{
    if (mayDiscard())
        m_document.reset(parseScene(QByteArray::fromStdString(readResource("samples/courtyard.x3d")), "courtyard.x3d"),
                         {});
}

QString SceneFiles::startFolder() const
{
    return !m_document.folder().isEmpty() ? m_document.folder()
           : recent().isEmpty()           ? QDir::currentPath()
                                          : QFileInfo(recent().front()).path();
}

void SceneFiles::chooseAndOpen()
{
    const QString path = QFileDialog::getOpenFileName(
        m_window, "Open a scene", startFolder(),
        "X3D and VRML (*.x3d *.x3dv *.x3dj *.json *.wrl *.x3dz *.x3dvz *.x3djz *.wrz *.gz);;All files (*)");
    if (!path.isEmpty())
        open(path);
}

std::shared_ptr<PreparedScene> SceneFiles::prepare(const QString& path)
{
    const auto scene = std::make_shared<std::shared_ptr<PreparedScene>>();
    const auto work = [scene, path, rule = m_workspace.drawList().textureRule()](const Progress& proceeds) {
        *scene = std::make_shared<PreparedScene>(path, rule, proceeds);
    };
    try {
        return runWithProgress(m_window, "Opening " + QFileInfo(path).fileName() + "…", work) ? std::move(*scene)
                                                                                              : nullptr;
    } catch (const std::bad_alloc&) {
        throw FileError(path, {}, "there is not enough memory");
    }
}

std::shared_ptr<PreparedScene> SceneFiles::read(const QString& path)
{
    try {
        return prepare(path);
    } catch (const FileError& error) {
        tell(QString("%1 cannot be opened.").arg(QFileInfo(path).fileName()), error);
        return nullptr;
    }
}

bool SceneFiles::open(const QString& path)
{
    const QString absolute = QFileInfo(path).absoluteFilePath();
    if (isModelFile(absolute))
        return importFrom(absolute, true);
    auto scene = read(absolute);
    const bool wasModified = m_document.isModified();
    if (!scene || !mayDiscard())
        return false;
    // The answer may have been to save, and to this very file.
    if (wasModified && QFileInfo(absolute) == QFileInfo(m_document.path()))
        scene = read(absolute);
    if (!scene)
        return false;
    m_workspace.open(std::move(scene));
    remember(absolute);
    return true;
}

void SceneFiles::chooseAndImport()
{
    const QString path = QFileDialog::getOpenFileName(m_window, "Import a model", startFolder(),
                                                      "Models (" + modelPatterns().join(' ') + ");;All files (*)",
                                                      nullptr, QFileDialog::HideNameFilterDetails);
    if (!path.isEmpty())
        importFrom(path, false);
}

bool SceneFiles::importFrom(const QString& path, bool alone)
{
    try {
        auto model = readModelWithProgress(m_window, path);
        if (!model || (alone && !mayDiscard()))
            return false;
        if (alone)
            m_document.reset(Scene::empty(), {});
        addImportedModel(m_workspace, std::move(*model), path);
        return true;
    } catch (const FileError& error) {
        tell(QString("%1 cannot be imported.").arg(QFileInfo(path).fileName()), error);
        return false;
    }
}

bool SceneFiles::reload()
{
    try {
        auto scene = prepare(m_document.path());
        if (!scene)
            return false;
        emit aboutToReload();
        m_workspace.open(std::move(scene));
        return true;
    } catch (const FileError& error) {
        emit m_workspace.noticePosted(
            {"disk", "The file has changed on disk, but cannot be read: " + toQt(error.problem().line())});
        return false;
    }
}

bool SceneFiles::save()
{
    const Scene& scene = m_document.scene();
    const bool hasOutgrownFile = !m_document.path().isEmpty() && scene.version() != vrml97 &&
                                 formatFor(scene, m_document.path()).encoding == Encoding::Vrml97;
    return m_document.path().isEmpty() || hasOutgrownFile ? chooseAndSave() : saveAs(m_document.path());
}

bool SceneFiles::chooseAndSave()
{
    // In the order of Encoding.
    const QStringList filters{"X3D, XML (*.x3d *.x3dz)", "X3D, ClassicVRML (*.x3dv *.x3dvz)",
                              "X3D, JSON (*.x3dj *.json *.x3djz)", "VRML97 (*.wrl *.wrz)"};
    const QStringList suffixes{"x3d", "x3dv", "x3dj", "wrl"};
    QFileInfo suggested(m_document.path().isEmpty() ? "untitled.x3d" : m_document.path());
    Encoding encoding = Format::ofName(suggested.fileName()).value_or(Format{m_document.scene().encoding}).encoding;
    if (encoding == Encoding::Vrml97 && m_document.scene().version() != vrml97) {
        encoding = Encoding::Classic;
        suggested.setFile(suggested.completeBaseName() + ".x3dv");
    }

    QFileDialog dialog(m_window, "Save the scene as", startFolder());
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
    finishTyping(m_document);
    const QString absolute = QFileInfo(path).absoluteFilePath();
    try {
        const EncodedScene encoded = exportDocument(m_document, absolute);
        if (!acceptsLosses(encoded.losses))
            return false;
        commitSave(m_document, absolute, encoded);
    } catch (const FileError& error) {
        tell(QString("%1 was not saved. Your work is still here, and any file of that name is as it was.")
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
    constexpr qsizetype mostListed = 12;
    QStringList lines;
    for (const Problem& loss : losses)
        lines << "• " + asSentence(loss.text) + (loss.repeats > 1 ? QString(" (%1 times)").arg(loss.repeats) : "");
    if (lines.isEmpty() || lines == m_lossesAccepted)
        return true;
    const QString rest = lines.size() > mostListed ? QString("\nand %1 more.").arg(lines.size() - mostListed) : "";
    if (ask(m_window, QMessageBox::Warning, "The file cannot hold all of the scene as it is.",
            lines.mid(0, mostListed).join('\n') + rest, QMessageBox::Save | QMessageBox::Cancel) != QMessageBox::Save)
        return false;
    m_lossesAccepted = lines;
    return true;
}

bool SceneFiles::mayDiscard()
{
    finishTyping(m_document);
    if (!m_document.isModified())
        return true;
    const QString name = m_document.path().isEmpty() ? "the new scene" : QFileInfo(m_document.path()).fileName();
    const int answer =
        ask(m_window, QMessageBox::Question, QString("Save the changes to %1?").arg(name),
            "They are lost if you do not.", QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void SceneFiles::tell(const QString& title, const FileError& error)
{
    const Problem problem = error.problem();
    const QString place = problem.location.line > 0
                              ? QString("\nLine %1, column %2").arg(problem.location.line).arg(problem.location.column)
                              : "";
    ask(m_window, QMessageBox::Critical, title, problem.file + place + '\n' + asSentence(problem.text),
        QMessageBox::Ok);
}

QStringList SceneFiles::recent()
{
    return QSettings().value(recentKey).toStringList();
}

void SceneFiles::forgetRecent()
{
    QSettings().remove(recentKey);
}

void SceneFiles::remember(const QString& path)
{
    constexpr qsizetype mostRecent = 10;
    QStringList paths = recent();
    paths.removeAll(path);
    paths.prepend(path);
    QSettings().setValue(recentKey, paths.mid(0, mostRecent));
}

} // namespace patina
