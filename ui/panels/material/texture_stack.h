#pragma once

#include "core/scene/node.h"

#include <QWidget>

class QHBoxLayout;
class QVBoxLayout;

namespace patina {

class Workspace;

/// A list of texture stages that can be added to, reordered and thinned out. It follows the document.
class TextureStack : public QWidget {
    Q_OBJECT

protected:
    explicit TextureStack(Workspace& workspace);

    Workspace& workspace() const { return m_workspace; }
    /// Makes the rows again if what they show has changed. A derived class calls it once it is made.
    void rebuild();
    /// A stage's picture, which selects its texture, then `middle`, then the buttons that move and remove it.
    QHBoxLayout* makeHead(const NodePtr& texture, QWidget* middle, std::size_t index, std::size_t count);

    virtual std::vector<Value> shownValues() const = 0;
    virtual void addRows(QVBoxLayout& rows) = 0;
    /// One step, which may throw EditError.
    /// `order` lists the stages that stay, by their present indices; `added` are textures that follow them.
    virtual void rearrange(const QString& title, const std::vector<std::size_t>& order, const Value::Nodes& added) = 0;

private:
    void addImages(const QStringList& files);
    std::vector<std::size_t> presentOrder() const;

    Workspace& m_workspace;
    QWidget* m_rows = nullptr;
    std::vector<Value> m_shown;
    std::size_t m_count = 0;
};

/// Some of the stages, in a new order, and then a default one for each added texture.
template <typename TextureStage>
std::vector<TextureStage> rearranged(const std::vector<TextureStage>& stages, const std::vector<std::size_t>& order,
                                     const Value::Nodes& added)
{
    std::vector<TextureStage> result;
    result.reserve(order.size() + added.size());
    for (const std::size_t index : order)
        result.push_back(stages.at(index));
    for (const NodePtr& texture : added)
        result.push_back({texture});
    return result;
}

} // namespace patina
