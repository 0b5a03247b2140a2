#pragma once

#include "core/scene/node.h"

#include <QWidget>

class QHBoxLayout;
class QVBoxLayout;

namespace patina {

class Workspace;

/// A list of texture stages that the user can add to, reorder and remove from. It follows changes in the document.
class TextureStack : public QWidget {
    Q_OBJECT

protected:
    explicit TextureStack(Workspace& workspace);

    Workspace& workspace() const { return m_workspace; }
    /// Rebuilds the rows if their values have changed. A derived class calls this at the end of its constructor.
    void rebuild();
    /// Makes a stage's first row: a thumbnail that selects the texture, then `middle`, then the buttons that move and
    /// remove the stage.
    QHBoxLayout* makeHead(const NodePtr& texture, QWidget* middle, std::size_t index, std::size_t count);

    virtual std::vector<Value> shownValues() const = 0;
    virtual void addRows(QVBoxLayout& rows) = 0;
    /// Changes the stages as one undo step, and may throw EditError. `order` lists the current indices of the stages to
    /// keep, and `added` are new textures that follow them.
    virtual void rearrange(const QString& title, const std::vector<std::size_t>& order, const Value::Nodes& added) = 0;

private:
    void addImages(const QStringList& files);
    std::vector<std::size_t> presentOrder() const;

    Workspace& m_workspace;
    QWidget* m_rows = nullptr;
    std::vector<Value> m_shown;
    std::size_t m_count = 0;
};

/// Returns the stages that `order` lists, in that order, and then a default stage for each added texture.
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
