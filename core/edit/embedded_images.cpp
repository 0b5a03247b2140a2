#include "core/edit/embedded_images.h"

#include "core/base/text.h"

#include <algorithm>

namespace patina {

std::string_view embeddedHeaderOf(std::string_view url)
{
    const std::size_t comma = url.starts_with("data:") ? url.find(',') : std::string_view::npos;
    const std::string_view header = url.substr(0, comma == std::string_view::npos ? 0 : comma);
    return header.ends_with(";base64") && !header.starts_with("data:text/") ? header : std::string_view();
}

std::string withOwnHeader(std::string url)
{
    const std::string_view header = embeddedHeaderOf(url);
    if (header.empty())
        return url;
    const std::size_t hash = std::hash<std::string_view>()(std::string_view(url).substr(header.size()));
    // X_ITE, X3DOM and view3dscene all ignore the charset of an image.
    const std::string own = concat(header.substr(0, header.find(';')), ";charset=i",
                                   QByteArray::number(qulonglong{hash}, 16).toStdString(), ";base64");
    url.replace(0, header.size(), own);
    return url;
}

Value withOwnHeaders(const UrlField& urls)
{
    Value::Strings own;
    std::ranges::transform(urls.node->value(*urls.field).strings(), std::back_inserter(own), withOwnHeader);
    return Value(std::move(own));
}

void giveImagesOwnHeaders(Expansion& expansion, Node& root)
{
    for (const UrlField& urls : urlFields(expansion, root)) {
        if (urls.kind == FileKind::Image)
            urls.node->set(*urls.field, withOwnHeaders(urls));
    }
}

} // namespace patina
