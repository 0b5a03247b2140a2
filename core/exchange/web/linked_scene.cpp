#include "core/exchange/web/linked_scene.h"

#include "core/assets/url_resolver.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/x3d/scene_file.h"

#include <QFileInfo>

namespace patina {

QString fileOfScene(const QString& path, std::size_t index, const std::optional<Charset>& charset)
{
    const std::vector<PageScene> scenes = scenesOfPage(path, charset);
    if (index >= scenes.size() || scenes[index].url.empty())
        return path;
    const std::string& url = scenes[index].url;
    const QUrl base = QUrl::fromLocalFile(QFileInfo(path).absoluteFilePath());
    if (const std::optional<Resource> file = UrlResolver().localFileAt(url, base))
        return file->url.toLocalFile();
    throw FileError(
        path, {scenes[index].line, 1},
        hasScheme(url)
            ? trMessage("the page's scene is in \"%1\", which is not a file on this computer", url.substr(0, 200))
            : trMessage("the page's scene is in \"%1\", which was not found", url.substr(0, 200)));
}

} // namespace patina
