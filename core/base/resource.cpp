#include "core/base/resource.h"

#include "core/base/text.h"

#include <QFile>

#include <stdexcept>

namespace patina {

std::string readResource(std::string_view path)
{
    QFile file(QString::fromStdString(concat(":/", path)));
    if (!file.open(QIODevice::ReadOnly))
        throw std::logic_error(concat("the resource ", path, " was not built in"));
    return file.readAll().toStdString();
}

std::vector<std::string_view> tableLines(std::string_view table)
{
    auto found = lines(table);
    std::erase_if(found, [](std::string_view line) { return trimmed(line).empty() || line.starts_with('#'); });
    return found;
}

} // namespace patina
