#pragma once

#include "editors/editors.h"

#include <functional>

namespace patina {

/// One colour of a colour field, as it is shown: in sRGB.
class ColorAccess {
public:
    /// `element` says which colour of the field is meant at present.
    ColorAccess(FieldBinding& binding, std::function<std::size_t()> element)
        : m_binding(&binding), m_element(std::move(element))
    {
    }

    FieldBinding& binding() const { return *m_binding; }
    std::size_t channelCount() const { return m_binding->field().type.width(); }
    double channel(std::size_t index) const;
    QColor color() const;
    /// Sets the channels from `first` on.
    void setChannels(std::size_t first, const std::vector<double>& shown) const;
    void setRgb(const QColor& color) const { setChannels(0, {color.redF(), color.greenF(), color.blueF()}); }

private:
    FieldBinding* m_binding;
    std::function<std::size_t()> m_element;
};

/// The picker with a box for each channel.
QWidget* makeColorPanel(const ColorAccess& access);

} // namespace patina
