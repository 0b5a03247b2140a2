#pragma once

#include "core/x3d/scene_file.h"
#include "ui/workspace/current_workspace.h"

namespace patina {

/// New, Open and Save, with their questions, and the list of recent files.
class SceneFiles : public QObject {
    Q_OBJECT

public:
    SceneFiles(CurrentWorkspace& workspace, QWidget* window);

    void makeNew();
    /// The built-in scene, as one that has no file yet.
    void openSample();
    void chooseAndOpen();
    /// In a new tab, or shows the one that has it. A text that cannot be read opens as text, with an empty scene.
    /// Of a page with several scenes, the user chooses one unless `sceneIndex` does.
    bool open(const QString& path, const std::optional<Charset>& charset = {},
              std::optional<std::size_t> sceneIndex = {});
    /// The same after the present event, for a control that opening a scene would destroy.
    void openLater(const QString& path);
    void chooseAndImport();
    /// Adds a model of another format to the open scene, or with `alone` to a new one. Neither is ever saved over it.
    bool importFrom(const QString& path, bool alone);
    /// Opens work that is not on disk. `base` is the state of the file that it started from.
    void openUnsaved(Scene scene, const QString& path, FileStamp base,
                     CurrentWorkspace::Tab tab = CurrentWorkspace::Tab::New);
    /// Reads the open file again, without asking.
    bool reload();
    /// For a file whose character set was guessed: asks for the right one, and keeps the edits. False if it stays a
    /// guess.
    bool correctCharset();
    bool save();
    bool chooseAndSave();
    bool saveAs(const QString& path);

    /// Enters what is being typed, and asks what to do if the edits need a later version than the file has. False if
    /// the user cancels.
    bool prepareToWrite();
    /// Shows how the scene differs from its file, and offers to save it.
    void review();
    // These offer to save any changes, and return false if the user cancels.
    bool closeTab();
    bool mayCloseAll();

    static QStringList recent();
    static void forgetRecent();

signals:
    void saved();
    void aboutToReload();
    /// The scene's text cannot be read, and the user should be shown where.
    void syntaxErrorFound(const patina::ProblemPlace& place);
    /// A model was imported or stood upright, and is selected.
    void modelPlaced();

private:
    void followDiskWatcher();
    /// Opens the review's dialog after the click on a notice has ended.
    void reviewLater();
    /// Commits what is being typed into a control, and ends any drag.
    void finishTyping();
    bool mayDiscard();
    /// Shows the tab that has the file, if one does.
    bool showTabOf(const QString& path, std::size_t sceneIndex);
    /// Opens a file with a syntax error as text. Null if the file is not text that the user could correct.
    std::unique_ptr<PreparedScene> prepareAsText(const QString& path, const ReadOptions& options,
                                                 const FileError& error);
    /// Null if the user cancels. Throws FileError.
    std::unique_ptr<PreparedScene> prepare(const QString& path, const ReadOptions& options);
    /// The same, but tells the user of an error.
    std::unique_ptr<PreparedScene> read(const QString& path, ReadOptions options);
    /// Nothing if the user cancels. Throws FileError.
    std::optional<std::size_t> chooseScene(const QString& path, const std::optional<Charset>& charset);
    /// For edits that X3DOM would not draw. False if the user cancels.
    bool fitToViewer(const QString& viewer, const QStringList& losses);
    Document& document() const { return m_workspace->document(); }
    void offerCharsets();
    /// Explains why the guessed character set does not work, and asks whether to choose one.
    bool wantsToChooseCharset(const QString& title, const FileError& error);

    /// Saves under an unused name like that of the open file.
    bool saveBeside();
    bool acceptsLosses(const Problems& losses);
    void showError(const QString& title, const FileError& error);
    static void remember(const QString& path);
    QString startFolder() const;

    CurrentWorkspace& m_workspace;

    QWidget* m_window;
    QStringList m_lossesAccepted;
};

} // namespace patina
