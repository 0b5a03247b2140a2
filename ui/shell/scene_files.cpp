#include "ui/shell/scene_files.h"

#include "core/base/resource.h"
#include "core/base/translation.h"
#include "core/exchange/saving/saving.h"
#include "core/exchange/web/linked_scene.h"
#include "core/formats/file_format.h"
#include "core/x3d/shared/text_file.h"
#include "render/live_picture.h"
#include "render/prepared_scene.h"
#include "ui/shell/charset_dialog.h"
#include "ui/shell/model_importer.h"
#include "ui/widgets/progress_dialog.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/typing.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/disk_watcher.h"
#include "ui/workspace/preferences.h"
#include "ui/workspace/problem_text.h"

#include <QFileDialog>
#include <QInputDialog>
#include <QListView>
#include <QPointer>
#include <QSettings>

namespace patina {
namespace {

constexpr auto recentKey = "files/recent";

QString detailOf(const FileError& error)
{
    const ProblemPlace place = problemOf(error).place();
    const QString line =
        place.location.line > 0
            ? '\n' + SceneFiles::tr("Line %1, column %2").arg(place.location.line).arg(place.location.column)
            : "";
    return place.file + line + '\n' + asSentence(error.what());
}

/// The job that opens a file. It also does the work that would otherwise hold up the first frame. Throws FileError.
std::unique_ptr<PreparedScene> loadScene(const QString& path, ReadOptions options, TextureRule rule,
                                         const Progress& proceeds)
{
    // Reading is about half of the work.
    options.proceeds = [&](float share) { return proceeds(share / 2); };
    Scene read = readScene(path, options);
    auto scene = std::make_unique<PreparedScene>(std::make_unique<Document>(std::move(read), path), rule,
                                                 Player::Decoding::InBackground,
                                                 [&](float share) { return proceeds(0.5F + share / 2); });
    if (proceeds(0.9F)) {
        scene->player.wiring();
        scene->document->index();
        LivePicture::prepare(scene->list);
    }
    scene->moveToThread(nullptr);
    return scene;
}

/// The options with which the scene's file was read.
ReadOptions optionsOf(const Scene& scene)
{
    return {.charset = scene.chosenCharset, .sceneIndex = scene.dialect.sceneIndex};
}

} // namespace

SceneFiles::SceneFiles(CurrentWorkspace& workspace, QWidget* window) : m_workspace(workspace), m_window(window)
{
    connect(&workspace, &CurrentWorkspace::tabsChanged, this, [this] { m_lossesAccepted.clear(); });
    connect(&workspace, &CurrentWorkspace::opened, this, [this] {
        followDiskWatcher();
        offerCharsets();
        if (const std::optional<Problem>& fault = document().scene().fault)
            emit syntaxErrorFound(fault->place());
    });
    followDiskWatcher();
}

void SceneFiles::followDiskWatcher()
{
    const DiskWatcher* watcher = &m_workspace->diskWatcher();
    // The call is queued, because reloading destroys the watcher. Meanwhile another tab may have come to the front.
    const auto reloadIfInFront = [this, watcher = QPointer(watcher)] {
        if (watcher == &m_workspace->diskWatcher())
            reload();
    };
    connect(watcher, &DiskWatcher::reloadNeeded, this, reloadIfInFront, Qt::QueuedConnection);
    connect(watcher, &DiskWatcher::comparisonChosen, this, &SceneFiles::reviewLater);
}

void SceneFiles::reviewLater()
{
    QMetaObject::invokeMethod(this, [this] { m_workspace->attempt([this] { review(); }); }, Qt::QueuedConnection);
}

void SceneFiles::openLater(const QString& path)
{
    QMetaObject::invokeMethod(this, [this, path] { open(path); }, Qt::QueuedConnection);
}

void SceneFiles::makeNew()
{
    m_workspace.open(Preferences::stored().newScene());
}

void SceneFiles::openSample()
{
    m_workspace.open(parseScene(QByteArray::fromStdString(readResource("samples/courtyard.x3d")), "courtyard.x3d"));
}

QString SceneFiles::startFolder() const
{
    return !document().folder().isEmpty() ? document().folder()
           : recent().isEmpty()           ? QDir::currentPath()
                                          : QFileInfo(recent().front()).path();
}

void SceneFiles::chooseAndOpen()
{
    const QString scenes = scenePatterns().join(' ');
    const QStringList paths = QFileDialog::getOpenFileNames(
        m_window, tr("Open a scene"), startFolder(),
        tr("Scenes, web pages and models (%1 %2);;X3D, VRML and web pages (%1);;All files (*)")
            .arg(scenes, modelPatterns().join(' ')),
        nullptr, QFileDialog::HideNameFilterDetails);
    for (const QString& path : paths)
        open(path);
}

std::unique_ptr<PreparedScene> SceneFiles::prepare(const QString& path, const ReadOptions& options)
{
    const auto work = [path, options, rule = m_workspace.textureRule()](const Progress& proceeds) {
        return loadScene(path, options, rule, proceeds);
    };
    try {
        return ProgressDialog(m_window, tr("Opening %1…").arg(QFileInfo(path).fileName())).run(work).value_or(nullptr);
    } catch (const std::bad_alloc&) {
        throw FileError(path, {}, trMessage("there is not enough memory"));
    }
}

std::unique_ptr<PreparedScene> SceneFiles::read(const QString& path, ReadOptions options)
{
    const QString title = tr("%1 cannot be opened.").arg(QFileInfo(path).fileName());
    try {
        try {
            return prepare(path, options);
        } catch (const CharsetError& error) {
            options.charset = wantsToChooseCharset(title, error)
                                  ? chooseCharset(m_window, *decodeText(readBytes(path), path))
                                  : std::nullopt;
            return options.charset ? prepare(path, options) : nullptr;
        }
    } catch (const FileError& error) {
        auto unread = prepareAsText(path, options, error);
        if (!unread)
            showError(title, error);
        return unread;
    }
}

std::unique_ptr<PreparedScene> SceneFiles::prepareAsText(const QString& path, const ReadOptions& options,
                                                         const FileError& error)
{
    std::shared_ptr<const SourceText> source;
    const bool isNamedAsScene = Format::ofName(path) || isPagePath(path);
    if (!isNamedAsScene || failureOf([&] { source = decodeText(readBytes(path), path, options.charset); }) ||
        source->text().substr(0, 4096).find('\0') != std::string_view::npos)
        return nullptr;
    Scene scene = unreadScene(source, error);
    scene.chosenCharset = options.charset;
    scene.dialect.sceneIndex = options.sceneIndex.value_or(0);
    return std::make_unique<PreparedScene>(std::make_unique<Document>(std::move(scene), path),
                                           m_workspace.textureRule(), Player::Decoding::InBackground);
}

bool SceneFiles::wantsToChooseCharset(const QString& title, const FileError& error)
{
    return ask(m_window, QMessageBox::Warning, title, detailOf(error), QMessageBox::Ok | QMessageBox::Cancel,
               {{QMessageBox::Ok, tr("Choose the character set…")}}) == QMessageBox::Ok;
}

void SceneFiles::offerCharsets()
{
    if (const auto& source = document().scene().source; source && source->storage().isGuessed)
        m_workspace->notices().post(
            {.topic = "charset",
             .text = tr("This file does not declare its character set, so its text is shown as Western European."),
             .choices = {{tr("Choose the character set…"), [this] { correctCharset(); }}},
             .isAboutFile = true});
    else
        m_workspace->notices().withdraw("charset");
}

bool SceneFiles::correctCharset()
{
    finishTyping();
    const auto charset = chooseCharset(m_window, *document().scene().source);
    const bool isCorrected = charset && m_workspace->attempt([&] {
        Scene scene = rereadIn(document().scene(), *charset);
        emit aboutToReload();
        if (document().isModified())
            openUnsaved(std::move(scene), document().path(), m_workspace->diskWatcher().baseStamp(),
                        CurrentWorkspace::Tab::Current);
        else
            m_workspace.open(std::move(scene), document().path(), CurrentWorkspace::Tab::Current);
    });
    offerCharsets();
    return isCorrected;
}

std::optional<std::size_t> SceneFiles::chooseScene(const QString& path, const std::optional<Charset>& charset)
{
    QStringList labels;
    for (const PageScene& scene : scenesOfPage(path, charset)) {
        const QString name = toQt(scene.id.empty() ? scene.url : scene.id);
        labels << tr("Scene %1, at line %2").arg(labels.size() + 1).arg(scene.line) +
                      (name.isEmpty() ? "" : ": " + name);
    }
    if (labels.size() < 2)
        return 0;
    QInputDialog dialog(m_window);
    dialog.setWindowTitle(QFileInfo(path).fileName());
    dialog.setLabelText(tr("This page has %1 scenes. Which do you want to edit?").arg(labels.size()));
    dialog.setOption(QInputDialog::UseListViewForComboBoxItems);
    dialog.setComboBoxItems(labels);
    dialog.setOkButtonText(tr("Open"));
    if (auto* list = dialog.findChild<QListView*>()) {
        list->setCurrentIndex(list->model()->index(0, 0));
        connect(list, &QListView::doubleClicked, &dialog, &QDialog::accept);
    }
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;
    return static_cast<std::size_t>(labels.indexOf(dialog.textValue()));
}

bool SceneFiles::showTabOf(const QString& path, std::size_t sceneIndex)
{
    const auto& tabs = m_workspace.tabs();
    const auto found = std::ranges::find_if(tabs, [&](const auto& tab) {
        const Document& open = tab->document();
        return isSameFile(path, open.path()) && (!isPagePath(path) || open.scene().dialect.sceneIndex == sceneIndex);
    });
    if (found != tabs.end())
        m_workspace.show(static_cast<int>(found - tabs.begin()));
    return found != tabs.end();
}

bool SceneFiles::open(const QString& path, const std::optional<Charset>& charset, std::optional<std::size_t> sceneIndex)
{
    QString absolute = QFileInfo(path).absoluteFilePath();
    try {
        sceneIndex = sceneIndex ? sceneIndex : chooseScene(absolute, charset);
        if (!sceneIndex)
            return false;
        absolute = fileOfScene(absolute, *sceneIndex, charset);
    } catch (const FileError& error) {
        showError(tr("%1 cannot be opened.").arg(QFileInfo(path).fileName()), error);
        return false;
    }
    if (isModelFile(absolute))
        return importFrom(absolute, true);
    finishTyping();
    const bool isOpen = showTabOf(absolute, *sceneIndex);
    if (isOpen && charset && document().isModified())
        m_workspace->notices().post(
            {"charset", tr("This file has unsaved edits, so it was not reopened in another character set.")});
    if (isOpen && (document().isModified() || !(charset || m_workspace->diskWatcher().isSceneOutdated())))
        return true;
    auto scene = read(absolute, {.charset = charset, .sceneIndex = sceneIndex});
    if (!scene)
        return false;
    m_workspace.open(std::move(scene), isOpen ? CurrentWorkspace::Tab::Current : CurrentWorkspace::Tab::New);
    remember(absolute);
    return true;
}

void SceneFiles::chooseAndImport()
{
    const QString path = QFileDialog::getOpenFileName(m_window, tr("Import a model"), startFolder(),
                                                      tr("Models (%1);;All files (*)").arg(modelPatterns().join(' ')),
                                                      nullptr, QFileDialog::HideNameFilterDetails);
    if (!path.isEmpty())
        importFrom(path, false);
}

bool SceneFiles::importFrom(const QString& path, bool alone)
{
    try {
        auto model = readModelWithProgress(m_window, path);
        if (!model)
            return false;
        if (alone)
            m_workspace.open(Scene::empty());
        addImportedModel(*m_workspace, std::move(model), path, [this] { emit modelPlaced(); });
        return true;
    } catch (const FileError& error) {
        showError(tr("%1 cannot be imported.").arg(QFileInfo(path).fileName()), error);
        return false;
    }
}

void SceneFiles::openUnsaved(Scene scene, const QString& path, FileStamp base, CurrentWorkspace::Tab tab)
{
    m_workspace.open(std::move(scene), path, tab);
    document().history().resetClean();
    m_workspace->diskWatcher().setBaseStamp(base);
    if (m_workspace->diskWatcher().isFileChanged())
        m_workspace->notices().post({.topic = "disk",
                                     .text = tr("%1 has changed on disk since the recovered edits were made.")
                                                 .arg(QFileInfo(document().path()).fileName()),
                                     .choices = {{tr("Compare"), [this] { reviewLater(); }},
                                                 {tr("Save mine as a copy"), [this] { saveBeside(); }}},
                                     .isAboutFile = true});
}

bool SceneFiles::reload()
{
    try {
        auto scene = prepare(document().path(), optionsOf(document().scene()));
        if (!scene)
            return false;
        emit aboutToReload();
        m_workspace.open(std::move(scene), CurrentWorkspace::Tab::Current);
        return true;
    } catch (const FileError& error) {
        m_workspace->notices().post(
            {"disk", tr("The file has changed on disk, but cannot be read: %1").arg(toQt(problemOf(error).line()))});
        return false;
    }
}

void SceneFiles::finishTyping()
{
    enterTypedText();
    document().endGesture();
}

void SceneFiles::showError(const QString& title, const FileError& error)
{
    ask(m_window, QMessageBox::Critical, title, detailOf(error), QMessageBox::Ok);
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
    constexpr qsizetype maxRecent = 10;
    QStringList paths = recent();
    paths.removeAll(path);
    paths.prepend(path);
    QSettings().setValue(recentKey, paths.mid(0, maxRecent));
}

} // namespace patina
