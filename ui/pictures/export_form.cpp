#include "ui/pictures/export_form.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QPushButton>

#include <algorithm>
#include <array>

namespace patina {
namespace {

struct SizePreset {
    const char* name;
    QSize size;
};

constexpr std::array sizePresets{SizePreset{QT_TRANSLATE_NOOP("patina", "Small"), {640, 360}},
                                 SizePreset{QT_TRANSLATE_NOOP("patina", "HD"), {1280, 720}},
                                 SizePreset{QT_TRANSLATE_NOOP("patina", "Full HD"), {1920, 1080}},
                                 SizePreset{QT_TRANSLATE_NOOP("patina", "4K"), {3840, 2160}},
                                 SizePreset{QT_TRANSLATE_NOOP("patina", "Square"), {1080, 1080}},
                                 SizePreset{QT_TRANSLATE_NOOP("patina", "Large square"), {2048, 2048}},
                                 SizePreset{QT_TRANSLATE_NOOP("patina", "Portrait"), {1080, 1350}}};

} // namespace

ExportForm::ExportForm(const ExportChoices& choices, const Frame& viewport, double animationLength)
    : m_choices(choices), m_viewportSize(viewport.size), m_isWireframe(viewport.wireframe),
      m_otherDuration(std::clamp(animationLength, VideoOptions::minDuration, VideoOptions::maxDuration)),
      m_rows(new QFormLayout(this))
{
    m_choices.hasAnimation = animationLength > 0;
    if (!m_choices.hasAnimation)
        m_choices.video.motion = VideoOptions::Motion::Turntable;
    if (m_choices.video.motion == VideoOptions::Motion::Animation)
        std::swap(m_choices.video.duration, m_otherDuration);
    m_rows->setContentsMargins({});
    m_rows->setHorizontalSpacing(10);
    m_rows->setVerticalSpacing(4);
    setFixedWidth(fontMetrics().horizontalAdvance('x') * 46);
    if (choices.kind == ExportChoices::Kind::Video)
        addVideoRows();
    addHeading(tr("Picture"));
    addSizeRows();
    addQualityRows();
    addLookRows();
    refresh();
}

void ExportForm::change(const std::function<void(ExportChoices&)>& edit)
{
    const VideoOptions::Motion motion = m_choices.video.motion;
    edit(m_choices);
    if (m_choices.video.motion != motion)
        std::swap(m_choices.video.duration, m_otherDuration);
    m_choices.video.frameRate = std::min<double>(m_choices.video.frameRate, maxFrameRate(m_choices.format));
    refresh();
    emit changed();
}

void ExportForm::refresh()
{
    for (const auto& refreshControl : m_refreshers)
        refreshControl();
}

void ExportForm::addHeading(const QString& text)
{
    QLabel* heading = plainLabel(text, "heading");
    heading->setContentsMargins(0, m_rows->rowCount() > 0 ? 8 : 0, 0, 0);
    m_rows->addRow(heading);
}

void ExportForm::addRow(const QString& label, QWidget* control)
{
    control->setAccessibleName(label);
    m_rows->addRow(label, control);
}

void ExportForm::addHint(const std::function<QString()>& text)
{
    QLabel* hint = hintLabel({});
    m_rows->addRow(hint);
    m_refreshers.emplace_back([this, hint, text] {
        hint->setText(text());
        m_rows->setRowVisible(hint, !hint->text().isEmpty());
    });
}

QCheckBox* ExportForm::addSwitch(const QString& label, const QString& help, bool ExportChoices::* choice,
                                 const std::function<bool()>& isAvailable)
{
    auto* box = new QCheckBox(label);
    box->setToolTip(help);
    m_rows->addRow(box);
    connect(box, &QCheckBox::clicked, this,
            [this, choice](bool on) { change([&](ExportChoices& choices) { choices.*choice = on; }); });
    m_refreshers.emplace_back([this, box, choice, isAvailable] {
        box->setEnabled(isAvailable());
        box->setChecked(isAvailable() && m_choices.*choice);
    });
    return box;
}

QDoubleSpinBox* ExportForm::makeNumberBox(double low, double high, int decimals, const QString& suffix,
                                          const std::function<double()>& get, const std::function<void(double)>& set)
{
    auto* box = new QDoubleSpinBox;
    box->setDecimals(decimals);
    box->setRange(low, high);
    box->setSuffix(suffix);
    box->setKeyboardTracking(false);
    box->setButtonSymbols(QAbstractSpinBox::NoButtons);
    box->setAlignment(Qt::AlignCenter);
    box->setCorrectionMode(QAbstractSpinBox::CorrectToNearestValue);
    connect(box, &QDoubleSpinBox::valueChanged, this,
            [this, set](double number) { change([&](ExportChoices&) { set(number); }); });
    m_refreshers.emplace_back([box, get] {
        const QSignalBlocker blocker(box);
        box->setValue(get());
    });
    return box;
}

/// `choice` is a member of the form's choices, whose values are in the order of the names.
template <typename Choice>
Segments* ExportForm::addSegments(const QString& label, const QStringList& names, Choice& choice)
{
    auto* segments = new Segments(names);
    for (QPushButton* button : segments->findChildren<QPushButton*>()) {
        button->setAutoDefault(false);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }
    addRow(label, segments);
    connect(segments, &Segments::chosen, this,
            [this, &choice](int index) { change([&](ExportChoices&) { choice = static_cast<Choice>(index); }); });
    m_refreshers.emplace_back([segments, &choice] { segments->setCurrent(static_cast<int>(choice)); });
    return segments;
}

void ExportForm::addSizeRows()
{
    // The first entries are in the order of Sizing.
    static constexpr int firstPreset = static_cast<int>(ExportChoices::Sizing::Fixed);
    auto* presets = new ChoiceBox({tr("The viewport's shape"), tr("The viewport's size")});
    for (const auto& [name, size] : sizePresets)
        presets->addItem(tr("%1, %2 × %3").arg(patina::tr(name)).arg(size.width()).arg(size.height()));
    presets->setPlaceholderText(tr("Custom"));
    addRow(tr("Size"), presets);
    connect(presets, &QComboBox::activated, this, [this](int index) {
        m_typedSides = {};
        change([&](ExportChoices& choices) {
            choices.sizing = static_cast<ExportChoices::Sizing>(std::min(index, firstPreset));
            if (index >= firstPreset)
                choices.size = sizePresets.at(index - firstPreset).size;
        });
    });
    m_refreshers.emplace_back([this, presets] {
        const auto preset = std::ranges::find(sizePresets, m_choices.size, &SizePreset::size);
        const int index = static_cast<int>(m_choices.sizing);
        presets->setCurrentIndex(index < firstPreset ? index
                                 : preset != sizePresets.end()
                                     ? firstPreset + static_cast<int>(preset - sizePresets.begin())
                                     : -1);
    });

    const auto makeSide = [this](const QString& name, Qt::Orientation direction) {
        const auto side = direction == Qt::Horizontal ? &QSize::rwidth : &QSize::rheight;
        QDoubleSpinBox* box = makeNumberBox(
            1, PictureOptions::maxSide, 0, tr(" px"),
            [this, side] { return (m_choices.sizeFor(m_viewportSize).*side)(); },
            [this, side, direction](double pixels) {
                QSize size = m_choices.sizeFor(m_viewportSize);
                // The picture keeps its shape until both sides have been typed.
                m_typedSides |= direction;
                if (m_typedSides == direction)
                    size = (size * (pixels / (size.*side)()))
                               .expandedTo({1, 1})
                               .boundedTo({PictureOptions::maxSide, PictureOptions::maxSide});
                (size.*side)() = qRound(pixels);
                m_choices.size = size;
                m_choices.sizing = ExportChoices::Sizing::Fixed;
            });
        describe(*box, name);
        return box;
    };
    QHBoxLayout* sides =
        row({makeSide(tr("Width"), Qt::Horizontal), plainLabel("×", "dim"), makeSide(tr("Height"), Qt::Vertical)},
            nullptr, 6);
    sides->setStretch(0, 1);
    sides->setStretch(2, 1);
    m_rows->addRow(QString(), sides);
}

void ExportForm::addQualityRows()
{
    addSegments(tr("Quality"), {tr("Quick"), tr("Draft"), tr("Good"), tr("Best")}, m_choices.quality);
    addHint([this] {
        if (!m_choices.isTraced())
            return tr("Drawn as in the viewport, without tracing.");
        const QString traced = tr("Traced with %1 paths per pixel, and denoised.").arg(samplesFor(m_choices.quality));
        return m_isWireframe ? traced + ' ' + tr("Only Quick draws the wireframe.") : traced;
    });
}

void ExportForm::addLookRows()
{
    addHeading(tr("Look"));
    addSwitch(tr("Transparent background"), tr("Leaves the background out, but keeps its light."),
              &ExportChoices::isTransparent, [this] { return m_choices.canBeTransparent(); });
    addSwitch(tr("Ground shadow"), tr("The scene casts a soft shadow on an unseen floor under its lowest point."),
              &ExportChoices::hasGroundShadow, [] { return true; });
    addHint([this] {
        const bool isOnBlack = !m_choices.hasBackground && !(m_choices.isTransparent && m_choices.canBeTransparent());
        return m_choices.hasGroundShadow && isOnBlack
                   ? tr("The scene has no Background, so the shadow falls on black and cannot be seen.")
                   : QString();
    });
    addSwitch(tr("Depth of field"), tr("Blurs what is nearer or farther than the focus, as a camera's lens does."),
              &ExportChoices::hasDepthOfField, [this] { return m_choices.isTraced(); });
    QDoubleSpinBox* blur = makeNumberBox(
        DepthOfField::minBlur, DepthOfField::maxBlur, 1, tr(" %"), [this] { return m_choices.lens.blur; },
        [this](double percent) { m_choices.lens.blur = percent; });
    blur->setToolTip(tr("How wide a far point becomes, in percent of the picture's shorter side."));
    addRow(tr("Blur"), blur);
    m_refreshers.emplace_back(
        [this, blur] { m_rows->setRowVisible(blur, m_choices.isTraced() && m_choices.hasDepthOfField); });
    addHint([this] {
        return m_choices.isTraced() ? tr("Click the preview where it should be sharp.")
                                    : tr("Depth of field needs a traced quality.");
    });
}

void ExportForm::addVideoRows()
{
    VideoOptions& video = m_choices.video;
    addHeading(tr("Video"));
    Segments* motions = addSegments(tr("Motion"), {tr("Animation"), tr("Turntable")}, video.motion);
    if (!m_choices.hasAnimation) {
        auto* animation = motions->findChild<QPushButton*>();
        animation->setEnabled(false);
        animation->setToolTip(tr("The scene has no animation."));
    }
    addRow(tr("Duration"),
           makeNumberBox(
               VideoOptions::minDuration, VideoOptions::maxDuration, 2, tr(" s"), [&video] { return video.duration; },
               [&video](double seconds) { video.duration = seconds; }));
    addRow(tr("Frame rate"),
           makeNumberBox(
               1, maxFrameRate(VideoFormat::Mp4), 0, tr(" per second"), [&video] { return video.frameRate; },
               [&video](double rate) { video.frameRate = rate; }));
    addSegments(tr("Format"), {"MP4", "WebM", "GIF"}, m_choices.format);
    addHint([this] {
        const QString frames = tr("%L1 frames.").arg(m_choices.video.frameCount());
        switch (m_choices.format) {
        case VideoFormat::Mp4: return frames + ' ' + tr("MP4 plays everywhere, but has no transparency.");
        case VideoFormat::WebM: return frames + ' ' + tr("WebM plays in browsers, and keeps transparency.");
        case VideoFormat::Gif: break;
        }
        return frames + ' ' +
               tr("A GIF loops, with 256 colours and up to %1 frames per second.").arg(maxFrameRate(VideoFormat::Gif));
    });
}

} // namespace patina
