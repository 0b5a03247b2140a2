#pragma once

#include "workspace.h"

namespace patina {

/// New, Open and Save, with their questions, and the list of recent files.
class SceneFiles : public QObject {
    Q_OBJECT

public:
    SceneFiles(Workspace& workspace, QWidget* window);

    void makeNew();
    /// The built-in scene, as one that has no file yet.
    void openSample();
    void chooseAndOpen();
    /// Asks first about unsaved changes. A file that cannot be read leaves the open scene alone.
    bool open(const QString& path);
    void chooseAndImport();
    /// Adds a model of another format to the open scene, or with `alone` to a new one. Neither is ever saved over it.
    bool importFrom(const QString& path, bool alone);
    /// Reads the open file again, with no question.
    bool reload();
    bool save();
    bool chooseAndSave();
    bool saveAs(const QString& path);

    /// Offers to save what has changed. False if the user would rather stay.
    bool mayDiscard();

    static QStringList recent();
    static void forgetRecent();

signals:
    void saved();
    void aboutToReload();

private:
    /// Null if the user cancels. Throws FileError.
    std::shared_ptr<PreparedScene> prepare(const QString& path);
    /// The same, but tells the user of an error.
    std::shared_ptr<PreparedScene> read(const QString& path);
    bool acceptsLosses(const Problems& losses);
    void tell(const QString& title, const FileError& error);
    static void remember(const QString& path);
    QString startFolder() const;

    Workspace& m_workspace;
    Document& m_document;
    QWidget* m_window;
    QStringList m_lossesAccepted;
};

} // namespace patina
