#pragma once

#include "edit/subject.h"
#include "materials/texture_stack.h"

namespace patina {

/// The textures of a MultiTexture, each with its mode.
class LayerStack : public TextureStack {
    Q_OBJECT

public:
    LayerStack(Workspace& workspace, Subject multiTexture);

protected:
    std::vector<Value> shownValues() const final;
    void addRows(QVBoxLayout& rows) final;
    void rearrange(const QString& title, const std::vector<std::size_t>& order, const Value::Nodes& added) final;

private:
    void setMode(std::size_t index, const QString& mode);

    Subject m_subject;
};

} // namespace patina
