#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"
#include "core/x3d/scene_file.h"
#include "tests/support/test_main.h"

#include <QTemporaryDir>

#include <functional>

namespace patina::test {

/// A whole file around some nodes.
QByteArray xmlFile(const QByteArray& nodes, const QByteArray& version = "4.0");
QByteArray classicFile(const QByteArray& nodes, const QByteArray& version = "4.0");

std::unique_ptr<Document> documentOf(const QByteArray& file, const QString& path = "scene");
std::unique_ptr<Document> opened(const QString& path);

/// Throws if no node has the name.
NodePtr named(Document& document, const std::string& name);
Path pathTo(Document& document, const std::string& name);
/// Sets a field from its XML text, as a step.
void setText(Document& document, const std::string& name, Id field, std::string_view text);

/// Encodes the document in the encoding that it was read in.
QByteArray savedBytes(const Document& document);
QByteArray bytesIn(const Document& document, Encoding encoding);

/// Describes the meaning of the scene's content, but not how it was written. Shared nodes appear as numbers.
QString describe(const Scene& scene, bool withNames = true);

/// The texts of the problems, a line each, after their severities.
QString problemsOf(Document& document);

/// The error line that reading the file gives; empty if it reads.
QString readError(const QByteArray& file, const QString& path = "scene");

/// A temporary folder.
class Folder {
public:
    QString path(const QString& name = {}) const { return m_folder.filePath(name); }
    /// Makes any folders on the way, and gives the path.
    QString write(const QString& name, const QByteArray& bytes) const;
    QString writeImage(const QString& name, const QImage& image) const;
    QByteArray read(const QString& name) const;

private:
    QTemporaryDir m_folder;
};

QImage plainImage(QColor color, QImage::Format format = QImage::Format_RGB888, QSize size = {4, 4});

/// Writes a movie with a second each of red, green and blue.
bool makeMovie(const Folder& folder, const QString& name);

/// A Radiance file, without run lengths, of the light that comes from each direction.
QByteArray hdrPanorama(int width, const std::function<glm::vec3(glm::vec3)>& radiance);

} // namespace patina::test

/// Checks that a text contains a part, and shows the whole text on failure.
#define VERIFY_CONTAINS(text, part) QVERIFY2(QString(text).contains(part), qUtf8Printable(QString(text)))
