#pragma once

#include "edit/look/texture_edits.h"
#include "workspace.h"

#include <functional>

namespace patina {

/// A MultiTexture as a stack of layers, first at the top, each with its mode.
class LayerStack : public QWidget {
    Q_OBJECT

public:
    LayerStack(Workspace& workspace, Subject multiTexture);

private:
    void rebuild();
    QWidget* makeRow(const TextureLayer& layer, std::size_t index, std::size_t count);
    void change(const QString& title, const std::function<void(std::vector<TextureLayer>&)>& edit);

    Workspace& m_workspace;
    Subject m_subject;
    QWidget* m_rows = nullptr;
    std::vector<Value> m_shown;
};

} // namespace patina
