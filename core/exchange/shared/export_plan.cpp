#include "core/exchange/shared/export_plan.h"

#include "core/base/files.h"
#include "core/base/translation.h"

#include <QCryptographicHash>
#include <QJsonDocument>
#include <QJsonObject>

namespace patina {

namespace {

QString hashOf(const QByteArray& content)
{
    return QCryptographicHash::hash(content, QCryptographicHash::Sha256).toHex();
}

/// Returns nothing if the path is not a readable file.
std::optional<QByteArray> contentAt(const QString& path)
{
    try {
        return readBytes(path);
    } catch (const FileError&) {
        return std::nullopt;
    }
}

} // namespace

ExportedImage exportedImage(const Image& image)
{
    const QByteArray& file = image.file;
    if (file.startsWith("\xFF\xD8\xFF"))
        return {file, "jpeg"};
    if (file.startsWith("RIFF") && file.mid(8, 4) == "WEBP")
        return {file, "webp"};
    return {file.startsWith("\x89PNG") ? file : pngOf(image), "png"};
}

void requireReadableText(const Document& document)
{
    if (const std::optional<Problem>& fault = document.scene().fault)
        throw FileError(fault->place().file, fault->place().location,
                        trMessage("nothing can be exported until this error in the text is fixed: %1", fault->text));
}

void protectInputs(Document& document, const ExportPlan& plan)
{
    const InputFiles inputs(document);
    for (const OutputFile& file : plan.files)
        inputs.protect(file.path);
}

void writeExport(Document& document, const ExportPlan& plan)
{
    protectInputs(document, plan);
    writeAll(plan.files);
}

SideFiles::SideFiles(const QString& mainPath, InputFiles inputs)
    : m_folder(QFileInfo(mainPath).absolutePath()), m_listName('.' + QFileInfo(mainPath).fileName() + ".files"),
      m_inputs(std::move(inputs)), m_taken{QFileInfo(mainPath).fileName().toLower()}
{
    for (const QString& list : m_folder.entryList({".*.files"}, QDir::Files | QDir::Hidden)) {
        const QJsonObject files =
            QJsonDocument::fromJson(contentAt(m_folder.filePath(list)).value_or("")).object().value("files").toObject();
        for (const QString& name : files.keys()) {
            if (list == m_listName)
                m_before[name] = files[name].toString();
            else
                m_usedByOthers.insert(name);
        }
    }
}

bool SideFiles::isOwn(const QString& name) const
{
    const auto listed = m_before.find(name);
    const auto content = listed == m_before.end() ? std::nullopt : contentAt(m_folder.filePath(name));
    return content && hashOf(*content) == listed->second && !m_usedByOthers.contains(name) &&
           !m_inputs.contains(m_folder.filePath(name));
}

QString SideFiles::claim(const QString& name, const std::optional<QByteArray>& content)
{
    const auto isFree = [&](const QString& tried) {
        return !m_taken.contains(tried.toLower()) &&
               (!m_folder.exists(tried) || isOwn(tried) || (content && contentAt(m_folder.filePath(tried)) == content));
    };
    const QString stem = QFileInfo(name).baseName();
    QString free = name;
    for (int number = 2; !isFree(free); ++number)
        free = stem + '_' + QString::number(number) + name.mid(stem.size());
    m_taken.insert(free.toLower());
    return m_folder.filePath(free);
}

void SideFiles::add(ExportPlan& plan, const QString& path, const QByteArray& content, const QString& source)
{
    const QString name = QFileInfo(path).fileName();
    const QString hash = hashOf(content);
    if (contentAt(path) == content) {
        m_now[name] = m_before.contains(name) && m_before[name] == hash ? hash : QString();
        return;
    }
    m_now[name] = hash;
    plan.files.push_back(source.isEmpty() ? OutputFile::of(path, content)
                                          : OutputFile{path, [source] { return readBytes(source); }});
}

void SideFiles::finish(ExportPlan& plan) const
{
    QJsonObject files;
    for (const auto& [name, hash] : m_now)
        files[name] = hash;
    for (const auto& [name, hash] : m_before) {
        if (m_now.contains(name) || !isOwn(name))
            continue;
        files[name] = hash;
        plan.problems.push_back({Severity::Note,
                                 ProblemCode::UnusedFile,
                                 trMessage("%1 is left over from an earlier export, and is no longer needed", name),
                                 {m_folder.filePath(name)}});
    }
    if (!files.isEmpty() || !m_before.empty())
        plan.files.push_back(OutputFile::of(m_folder.filePath(m_listName),
                                            QJsonDocument(QJsonObject{{"format", 1}, {"files", files}}).toJson()));
}

} // namespace patina
