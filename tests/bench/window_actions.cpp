#include "tests/bench/window_timing.h"

#include "core/base/translation.h"
#include "core/edit/field_edits.h"
#include "core/edit/material/material_sharing.h"
#include "core/edit/material/shapes.h"
#include "core/edit/mesh/face_sets.h"
#include "core/edit/mesh/unwrap_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/edit/structure/structure_edits.h"
#include "core/exchange/model_export.h"
#include "core/publish/publisher.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"
#include "render/batching/draw_list.h"
#include "tests/support/window.h"
#include "ui/fields/images.h"
#include "ui/fields/number_box.h"
#include "ui/panels/outline/outline.h"
#include "ui/panels/source/source_view.h"
#include "ui/shell/scene_files.h"
#include "ui/viewport/live_tracer.h"
#include "ui/viewport/viewport.h"
#include "ui/workspace/baking.h"
#include "ui/workspace/fitting.h"

#include <QAbstractEventDispatcher>
#include <QRandomGenerator>
#include <QTest>
#include <QToolButton>
#include <QTreeView>

#include <ctime>

namespace patina::bench {
namespace {

using namespace test;

Path firstOf(Document& document, Id type)
{
    const std::vector<Node*> nodes = nodesInScope(*document.content());
    const auto found = std::ranges::find_if(nodes, [&](const Node* node) { return node->is(type); });
    return found == nodes.end() ? insertNodes(document, {Path(document.content())}, {Node::make(type)}).front()
                                : Path::find(document.content(), **found);
}

/// The first Material or PhysicalMaterial.
Path firstMaterial(Document& document)
{
    return firstOf(document, "X3DOneSidedMaterialNode");
}

NumberBox& glossSlider(Window& window)
{
    const bool isPhong = firstMaterial(window.document()).node()->is("Material");
    return showing<NumberBox>(window.row(isPhong ? "shininess" : "roughness"));
}

/// Each with all that follows it at once: the panels' answers, and the draw calls for the next frame.
void measureStructureEdits(Window& window)
{
    Document& document = window.document();
    Workspace& workspace = window.workspace();
    const Path root(document.content());
    const auto child = [&](std::size_t index) { return root.child(*root.node()->field("children"), index); };
    const auto measure = [&](const char* name, const std::function<void(std::size_t)>& edit) {
        std::vector<double> times;
        double longest = 0;
        for (std::size_t run = 0; run < 5; ++run) {
            const std::size_t index = root.node()->children("children").size() / 3 + 1;
            workspace.select({child(index)});
            waitForExactPicture(window);
            times.push_back(milliseconds(1, [&](int) {
                edit(index);
                workspace.drawList().renderables();
            }));
            longest = std::max(longest, longestBlock([&] { QTest::qWait(run == 0 ? 3000 : 300); }));
        }
        std::ranges::sort(times);
        print(name, times[times.size() / 2]);
        print("  longest block after it", longest);
    };
    // These edits are made for an assembly, whose parts stand side by side in Transforms.
    if (root.node()->children("children").size() < 100)
        return;
    measure("adding a node", [&](std::size_t) { addNode(document, {root}, Schema::get().find("Shape")); });
    measure("deleting a node", [&](std::size_t index) { removeNodes(document, {child(index)}); });
    measure("moving a node to another parent",
            [&](std::size_t index) { moveInPlace(document, {child(index)}, {child(2 * index)}); });
    measure("applying a material", [&](std::size_t index) {
        const NodePtr appearance = Node::make("Appearance");
        appearance->set("material", Value::ofNode(Node::make("Material")));
        paintAndFitMeshes(workspace, "Apply", shapesIn({child(index)}), {}, [&](const std::vector<Path>& shapes) {
            applySurface(document, shapes, *appearance, "Apply");
        });
    });
}

void measureEdits(Window& window)
{
    struct Edit {
        const char* name;
        Id type;
        Id field;
    };
    for (const Edit& edit : {Edit{"colour", "X3DOneSidedMaterialNode", "emissiveColor"},
                             {"transform", "Transform", "translation"},
                             {"fog", "Fog", "color"},
                             {"sky", "Background", "skyColor"},
                             {"light", "DirectionalLight", "color"}}) {
        const Path path = firstOf(window.document(), edit.type);
        window.workspace().select({path});
        waitForExactPicture(window);
        print(QString("a %1 edit").arg(edit.name), milliseconds(21, [&](int run) {
                  assignField(window.document(), path.node(), *path.node()->field(edit.field),
                              Value(Value::Reals{run / 21.0, 0.5, 0.5}));
              }));
        print("  undone", milliseconds(21, [&](int) { window.document().history().undo(); }));
    }
}

void measureDrags(Window& window)
{
    measureDrag(window, "the camera", window.viewport());
    window.viewport().navigation().goToViewpoint();
    window.workspace().select({firstOf(window.document(), "Shape")});
    waitForExactPicture(window);
    measureDrag(window, "a slider", glossSlider(window));
}

void measureAnswers(Window& window)
{
    Viewport& viewport = window.viewport();
    const auto pointOf = [&](int run) { return QPointF(viewport.rect().center()) + QPointF(run * 7, run * 5); };
    print("picking", milliseconds(9, [&](int run) { viewport.navigation().pathAt(pointOf(run)); }));
    // The panels are laid out and painted, but the viewport's frame is measured by itself.
    const auto shown = [&](const std::function<void(int)>& work) {
        viewport.setUpdatesEnabled(false);
        const double time = milliseconds(5, [&](int run) {
            work(run);
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            QCoreApplication::sendPostedEvents();
        });
        viewport.setUpdatesEnabled(true);
        return time;
    };
    Document& document = window.document();
    const Path shape = firstOf(document, "Shape");
    print("selecting", shown([&](int run) { window.workspace().select({run % 2 == 0 ? shape : Path()}); }));
    window.workspace().select({});
    const Outline& outline = showing<Outline>(window.main());
    print("filtering the outline",
          shown([&](int run) { showing<QLineEdit>(outline).setText(QString("M%1").arg(run + 1)); }));
    showing<QLineEdit>(outline).clear();
    // From here on, all is in one Transform.
    const NodePtr assembly = Node::make("Transform");
    assembly->set("children", document.content()->value("children"));
    document.edit("Group", [&] { document.setField(document.content(), "children", Value::ofNode(assembly)); });
    waitForExactPicture(window);
    auto& tree = showing<QTreeView>(outline);
    print("expanding all parts", milliseconds(1, [&](int) {
              tree.expand(tree.model()->index(0, 0));
              tree.viewport()->repaint();
          }));
    const Path all = firstOf(document, "Transform");
    print("selecting all parts", shown([&](int run) { window.workspace().select({run % 2 == 0 ? all : Path()}); }));

    const Path points = firstOf(document, "Coordinate");
    double slowest = 0;
    for (int run = 0; run < 3; ++run) {
        window.workspace().select({});
        window.workspace().select({points});
        waitForExactPicture(window);
        auto& opener = showing<QAbstractButton>(window.row("point"));
        slowest = std::max(slowest, milliseconds(1, [&](int) {
                               opener.click();
                               QCoreApplication::sendPostedEvents();
                           }));
    }
    print("showing an array", slowest);
}

double residentMebibytes()
{
    QFile status("/proc/self/statm");
    return status.open(QIODevice::ReadOnly) ? status.readAll().split(' ').value(1).toDouble() / 256 : 0;
}

void measureSource(Window& window)
{
    window.workspace().select({firstOf(window.document(), "Shape")});
    print("opening the source", longestBlock([&] {
              window.trigger("source");
              waitForExactPicture(window);
          }));
    measureDrag(window, "a slider beside the source", glossSlider(window));
    auto& view = showing<SourceView>(window.main());
    view.setFocus();
    print("paging through the source", milliseconds(20, [&](int) {
              QTest::keyClick(&view, Qt::Key_PageDown);
              settle();
          }));
    view.showOffset(view.text().indexOf("DEF="));
    print("a key in the source", milliseconds(20, [&](int) {
              QTest::keyClick(&view, Qt::Key_Space);
              settle();
          }));
    print("longest block after typing", longestBlock([&] {
              QTest::qWait(1000);
              waitForExactPicture(window);
          }));
    window.trigger("source");
}

/// Bright and dark squares, with some noise so that it does not pack to nothing.
QImage photograph(QSize size)
{
    QImage image(size, QImage::Format_RGB32);
    QRandomGenerator random(1);
    for (int y = 0; y < size.height(); ++y) {
        auto* row = reinterpret_cast<QRgb*>(image.scanLine(y));
        for (int x = 0; x < size.width(); ++x)
            row[x] = ((x / 256 + y / 256) % 2 == 0 ? 0xFFC0A080 : 0xFF406080) + (random.generate() & 0x070707);
    }
    return image;
}

void measureFiles(Window& window)
{
    const Folder& folder = window.folder();
    const auto measure = [&](const char* name, const std::function<void()>& work) {
        waitForExactPicture(window);
        print(QString("longest block in %1").arg(name), longestBlock([&] {
                  work();
                  waitForExactPicture(window);
              }));
    };
    const std::vector shapes{firstOf(window.document(), "Shape")};
    window.workspace().select(shapes);
    const QString photo = folder.writeImage("photo.jpg", photograph({4000, 3000}));
    measure("a photograph", [&] { dropImagesOn(window.workspace(), shapes, {photo}); });
    measure("the recovery copy", [] { QTest::qWait(4000); });
    QStringList maps;
    for (const char* name : {"oak_albedo.jpg", "oak_normal.jpg", "oak_rough.jpg", "oak_metal.jpg"})
        maps << folder.writeImage(name, photograph({2048, 2048}));
    measure("a set of maps", [&] { dropImagesOn(window.workspace(), refreshed(shapes), maps); });
    for (const char* name : {"sheet.glb", "sheet.stl"}) {
        writeAll(planModel(*documentOf(meshScene(1)), folder.path(name), {}).files);
        measure(name, [&] { window.main().files().importFrom(folder.path(name), false); });
        window.document().history().undo();
    }
}

void measureTracing(Window& window)
{
    const LiveTracer& tracer = window.viewport().tracer();
    const auto waitFor = [&](int samples) {
        while (tracer.isEnabled() && tracer.samples() < samples)
            QTest::qWait(5);
    };
    print("longest block in tracing", longestBlock([&] {
              const double first = milliseconds(1, [&](int) {
                  window.trigger("trace");
                  waitFor(1);
              });
              print("first traced picture", first);
              print("16 traced samples", first + milliseconds(1, [&](int) { waitFor(16); }));
          }));
    window.trigger("trace");
}

void measureBaking(Window& window)
{
    Document& document = window.document();
    if (const std::vector<Path> meshes = meshShapesAmong(shapesIn({Path(document.content())})); !meshes.empty())
        print("unwrapping", milliseconds(1, [&](int) { Unwrapping(document, meshes).compute(); }) / 1000, "s");
    Baking& baking = window.workspace().baking();
    for (const bool hasLight : {false, true}) {
        print("longest block in baking", longestBlock([&] {
                  const double time = milliseconds(1, [&](int) {
                      baking.start({.ground = true, .occlusion = true, .light = hasLight});
                      while (baking.isRunning())
                          QTest::qWait(5);
                  });
                  print(hasLight ? "baking full light too" : "baking ground and occlusion", time / 1000, "s");
              }));
        document.history().undo();
    }
}

void measurePublishing(Window& window)
{
    const auto measure = [&](const QString& what, Viewer viewer, std::optional<qint64> limit) {
        qsizetype bytes = 0;
        const double time = milliseconds(1, [&](int) {
            bytes = Publisher(window.document(), Target::of("copy." + usualSuffixFor(viewer), viewer))
                        .pack({limit})
                        .bytes.size();
        });
        print(what, time / 1000, "s");
        print("  its size", static_cast<double>(bytes) / 1e6, "MB");
    };
    for (const Viewer viewer : {Viewer::Xite, Viewer::X3dom, Viewer::Castle, Viewer::Vrml97, Viewer::Gltf})
        measure("publishing for " + toQt(nameOf(viewer)), viewer, {});
    measure("publishing a page of 2 MB", Viewer::Xite, 2'000'000);
}

void measureMemory(Window& window)
{
    const Path material = firstMaterial(window.document());
    window.workspace().select({material});
    for (int edits = 1; edits <= 10'000; ++edits) {
        assignField(window.document(), material.node(), *material.node()->field("normalScale"), Value::ofReal(0.5));
        if (edits % 50 == 0)
            QTest::qWait(1);
        window.document().history().undo();
        if (edits == 1000 || edits == 10'000)
            print(QString("after %1 edits and undos").arg(edits), residentMebibytes(), "MiB");
    }
    window.document().history().setClean();
    for (int opens = 1; opens <= 50; ++opens) {
        window.main().files().reload();
        QTest::qWait(100);
        if (opens == 5 || opens % 25 == 0)
            print(QString("after %1 opens").arg(opens), residentMebibytes(), "MiB");
    }
}

} // namespace

void measureWindow(const QString& path, const QStringList& parts)
{
    Window window(xmlFile("<Shape><Appearance><Material/></Appearance><Box/></Shape>"));
    window.main().resize(1280, 720);
    QTest::qWait(2000);
    print("longest block in opening", longestBlock([&] {
              print("opening", milliseconds(1, [&](int) { window.main().files().open(path); }));
              waitForExactPicture(window);
          }));

    const std::clock_t before = std::clock();
    QEventLoop idle;
    QTimer::singleShot(2000, &idle, &QEventLoop::quit);
    idle.exec();
    print("processor time in 2 idle seconds", 1e3 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC);

    for (const auto& [name, measure] : {std::pair{"drags", &measureDrags},
                                        {"structure", measureStructureEdits},
                                        {"answers", measureAnswers},
                                        {"edits", measureEdits},
                                        {"files", measureFiles},
                                        {"tracing", measureTracing},
                                        {"sky", measureSky},
                                        {"baking", measureBaking},
                                        {"publishing", measurePublishing},
                                        {"memory", measureMemory},
                                        {"source", measureSource}}) {
        if (parts.contains(name))
            measure(window);
    }
    window.document().history().setClean();
}

} // namespace patina::bench
