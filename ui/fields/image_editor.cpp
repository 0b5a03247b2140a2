#include "ui/fields/editors.h"

#include "core/base/files.h"
#include "core/schema/value_parser.h"
#include "core/schema/value_printer.h"
#include "ui/fields/images.h"
#include "ui/widgets/widgets.h"

#include <QPointer>

namespace patina {

/// A small image can be typed as numbers, and any image can be loaded from a file.
Editor makeImageEditor(FieldBinding& binding)
{
    constexpr std::size_t maxTypedNumbers = 1000;
    const auto shown = [&binding] {
        const Value value = binding.value();
        if (value.size() <= maxTypedNumbers)
            return toQt(printValue(value, binding.field().type));
        return tr("%1 × %2 pixels").arg(value.integers()[0]).arg(value.integers()[1]);
    };
    QLineEdit* edit = boundLineEdit(binding, shown, [&binding](const QString& text) {
        if (const ParsedValue parsed = parseValue(text.toStdString(), binding.field().type); parsed.fault.empty())
            binding.set(parsed.value);
        else
            binding.refuse(asSentence(parsed.fault));
    });
    QLabel* thumbnail = plainLabel();
    keepCurrent(binding, edit, [&binding, edit, thumbnail] {
        const ImagePtr image = pixelImage(binding.value());
        edit->setReadOnly(binding.value().size() > maxTypedNumbers);
        thumbnail->setPixmap(image ? QPixmap::fromImage(image->pixels().scaled(20, 20)) : QPixmap());
    });

    QToolButton* browse = iconButton("open", tr("Load the pixels from an image file"));
    QObject::connect(browse, &QToolButton::clicked, &binding, [&binding, browse] {
        const QPointer<FieldBinding> alive(&binding);
        const QString file = chooseImageFile(browse->window(), binding.workspace().document());
        if (alive && !file.isEmpty())
            binding.workspace().attempt([&] { binding.set(imageValue(*decodeImage(readBytes(file), file))); });
    });
    auto* holder = new QWidget;
    row({thumbnail, edit, browse}, holder, 2)->setStretch(1, 1);
    return {holder};
}

} // namespace patina
