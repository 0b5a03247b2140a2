#include "ui/panels/material/preview.h"

#include "core/edit/material/two_sided_edits.h"
#include "core/material/layers.h"
#include "core/play/player.h"
#include "render/batching/draw_list.h"
#include "render/passes/variant.h"
#include "render/picture_maker.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QButtonGroup>
#include <QKeyEvent>
#include <QPainter>
#include <QPainterPath>
#include <QSettings>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

namespace patina {
namespace {

constexpr auto bodyKey = "preview/body";
constexpr auto skyKey = "preview/sky";

} // namespace

Preview::Preview(Workspace& workspace, NodePtr shape)
    : m_workspace(workspace), m_shape(std::move(shape)), m_list(workspace.document()),
      m_body(static_cast<PreviewBody>(
          std::clamp(QSettings().value(bodyKey).toInt(), 0, static_cast<int>(PreviewBody::Part)))),
      m_litBySky(QSettings().value(skyKey).toBool()), m_rendering([this] { m_workspace.attempt([this] { render(); }); })
{
    setAccessibleName(tr("Preview"));
    setToolTip(tr("Drag to rotate"));
    setFixedHeight(132);
    setFocusPolicy(Qt::TabFocus);
    makeButtons();
    m_soon.setSingleShot(true);
    m_soon.callOnTimeout(&m_rendering, &IdleStep::request);
    connect(&workspace.drawList().scene(), &EvaluatedScene::changed, this, [this] {
        // During a drag the viewport has priority, and playback is not shown in the preview.
        constexpr int millisecondsInDrag = 200;
        if (!m_soon.isActive() && (!m_workspace.player().isRunning() || m_workspace.document().isInGesture()))
            m_soon.start(m_workspace.isInMotion() ? millisecondsInDrag : 0);
    });
    connect(&workspace.document(), &Document::settled, this, [this](bool structureChanged) {
        if (structureChanged || m_showsBack)
            stage();
        else if (!m_soon.isActive() && !m_workspace.document().isInGesture())
            m_soon.start(0);
    });
    stage();
}

void Preview::makeButtons()
{
    const std::array<std::tuple<PreviewBody, const char*, QString>, 5> bodies{
        {{PreviewBody::Ball, "ball", tr("On a ball")},
         {PreviewBody::Part, "part", tr("On a machined part")},
         {PreviewBody::Cube, "shape", tr("On a cube")},
         {PreviewBody::Plane, "plane", tr("On a plane")},
         {PreviewBody::Own, "geometry", tr("On the shape itself")}}};
    QVBoxLayout* left = column(nullptr, 1);
    auto* group = new QButtonGroup(this);
    for (const auto& [body, icon, text] : bodies) {
        QToolButton* button = iconButton(icon, text);
        button->setCheckable(true);
        button->setChecked(body == m_body);
        group->addButton(button, static_cast<int>(body));
        left->addWidget(button);
    }
    connect(group, &QButtonGroup::idClicked, this, [this](int body) {
        QSettings().setValue(bodyKey, body);
        m_body = static_cast<PreviewBody>(body);
        stage();
    });

    QVBoxLayout* right = column(nullptr, 1);
    const auto toggle = [&](const char* icon, const QString& text, bool& state) {
        QToolButton* button = iconButton(icon, text);
        button->setCheckable(true);
        button->setChecked(state);
        connect(button, &QToolButton::toggled, this, [this, &state](bool on) {
            state = on;
            QSettings().setValue(skyKey, m_litBySky);
            stage();
        });
        right->addWidget(button);
    };
    toggle("sky", tr("Light the preview with the scene's sky instead of the studio"), m_litBySky);
    toggle("flip", tr("Show the back side"), m_showsBack);
    right->addStretch();

    QHBoxLayout* layout = row({}, this);
    layout->setContentsMargins(4, 4, 4, 4);
    layout->addLayout(left);
    layout->addStretch();
    layout->addLayout(right);
}

void Preview::stage()
{
    const auto held = [](const Node& node, Id field) {
        return node.child(field) ? node.children(field).back() : nullptr;
    };
    NodePtr appearance = held(*m_shape, "appearance");
    const NodePtr material = appearance ? held(*appearance, "material") : nullptr;
    const NodePtr back = !m_showsBack || !material             ? nullptr
                         : material->flag("separateBackColor") ? sideOfTwoSided(*material, true)
                                                               : held(*appearance, "backMaterial");
    if (back) {
        appearance = std::make_shared<Node>(*appearance);
        appearance->set("material", Value::ofNode(back));
    }
    const bool isSolid = layerInAppearance(appearance.get(), "VolumeMaterialExtension");
    m_list.scene().setContent(
        previewScene(appearance, m_body, held(*m_shape, "geometry"),
                     isSolid ? bodySizeOf(m_workspace.drawList().scene(), *m_shape) : BodySize()));
    m_soon.start();
}

void Preview::render()
{
    m_soon.setInterval(0);
    PictureMaker* maker = m_workspace.pictureMaker();
    if (!maker || !isVisible())
        return;
    if (m_list.scene().textureRule() != m_workspace.drawList().scene().textureRule())
        m_list.scene().setTextureRule(m_workspace.drawList().scene().textureRule());
    if (!maker->uploadAhead(m_list, QDeadlineTimer(workSlice))) {
        m_rendering.request();
        return;
    }
    const Frame frame{previewCamera(m_list.bounds(), m_body, m_turn), QSize(height(), height()) * devicePixelRatioF(),
                      static_cast<float>(devicePixelRatioF()),        nullptr,
                      m_litBySky ? Lighting::Sky : Lighting::Studio,  &m_workspace.drawList()};
    m_picture = maker->render(m_list, frame, 4);
    m_picture.setDevicePixelRatio(devicePixelRatioF());
    update();
}

void Preview::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    QPainterPath shape;
    shape.addRoundedRect(rect(), 5, 5);
    painter.fillPath(shape, ThemeColors::current().field);
    const QRect square((width() - height()) / 2, 0, height(), height());
    const auto& items = m_list.flat().items;
    if (!items.empty() && isBlended(items.front().appearance->get(), *items.front().mesh->get()))
        paintChequers(painter, square.adjusted(-30, 0, 30, 0), 10);
    painter.drawImage(square.topLeft(), m_picture);
}

void Preview::resizeEvent(QResizeEvent* /*event*/)
{
    m_soon.start();
}

void Preview::showEvent(QShowEvent* /*event*/)
{
    m_soon.start();
}

void Preview::mousePressEvent(QMouseEvent* event)
{
    m_lastPosition = event->position();
}

void Preview::mouseMoveEvent(QMouseEvent* event)
{
    const QPointF moved = event->position() - std::exchange(m_lastPosition, event->position());
    m_turn -= glm::vec2(moved.x(), moved.y()) * 0.012F;
    m_soon.start();
}

void Preview::keyPressEvent(QKeyEvent* event)
{
    const int key = event->key();
    m_turn +=
        glm::vec2((key == Qt::Key_Left) - (key == Qt::Key_Right), (key == Qt::Key_Up) - (key == Qt::Key_Down)) * 0.2F;
    m_soon.start();
}

} // namespace patina
