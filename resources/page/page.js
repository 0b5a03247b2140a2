// Unpacks the scene, starts the viewer and makes the buttons. The viewer's own script comes before this one, and
// defines `startViewer` and `correctShader`.

const byId = (id) => document.getElementById(id);
const settings = JSON.parse(byId("settings").textContent);

async function unpacked(id) {
    const text = atob(byId(id).textContent);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; ++i)
        bytes[i] = text.charCodeAt(i);
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}

// The viewer's files by their paths, if the page holds them. They follow a line that lists their paths and lengths.
async function heldFiles() {
    if (settings.folder)
        return null;
    const types = { js: "text/javascript", css: "text/css", wasm: "application/wasm", png: "image/png" };
    const all = await unpacked("viewer");
    const list = (await all.slice(0, 8192).text()).split("\n")[0];
    let start = list.length + 1;
    return new Map(JSON.parse(list).map(([path, length]) =>
        [path, all.slice(start, start += length, types[path.split(".").pop()])]));
}

function loadScript(source) {
    return new Promise((onload, onerror) =>
        document.head.append(Object.assign(document.createElement("script"), { src: source, onload, onerror })));
}

// GLSL for a colour under the scene's exposure and tone map. The shader must include `settings.toneCode`.
function toneMappedCode(color) {
    return settings.toneCode ? `toneMapped(${color}, float(${settings.gain}), ${settings.curve})` : `clamp(${color}, 0.0, 1.0)`;
}

// Each viewer departs from the standard's equations in a few lines of its shaders, which no scene can make up for.
function correctShaders() {
    const { prototype } = WebGL2RenderingContext;
    const { shaderSource } = prototype;
    prototype.shaderSource = function (shader, code) { shaderSource.call(this, shader, correctShader(code)); };
}

function addControl(tag, properties) {
    return byId("controls").appendChild(Object.assign(document.createElement(tag), properties));
}

function addViewpoints(viewer) {
    const mostButtons = 4;
    if (settings.viewpoints.length <= mostButtons) {
        for (const { name, label } of settings.viewpoints)
            addControl("button", { textContent: label, onclick: () => viewer.bind(name) });
        return;
    }
    const list = addControl("select", { onchange: () => viewer.bind(list.value) });
    list.setAttribute("aria-label", settings.words.viewpoint);
    for (const { name, label } of settings.viewpoints)
        list.add(new Option(label, name));
}

function addAnimations(viewer) {
    const play = (animation, plays) => {
        for (const timer of animation.timers)
            viewer.run(timer, plays, !animation.loops);
        animation.isPlaying = plays && animation.loops;
        animation.button.setAttribute("aria-pressed", animation.isPlaying);
    };
    for (const animation of settings.animations) {
        animation.button = addControl("button", { textContent: animation.label });
        animation.button.setAttribute("aria-pressed", animation.isPlaying);
        animation.button.onclick = () => {
            for (const rival of animation.isPlaying ? [] : animation.rivals)
                play(settings.animations[rival], false);
            play(animation, !animation.isPlaying);
        };
    }
}

function addFullScreen() {
    if (document.fullscreenEnabled)
        addControl("button", {
            textContent: settings.words.fullScreen,
            onclick: () => document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
        });
}

try {
    byId("status").textContent = settings.words.loading;
    correctShaders();
    const viewer = await startViewer(await unpacked("scene"), await heldFiles());
    addViewpoints(viewer);
    addAnimations(viewer);
    addFullScreen();
    const dropHint = () => { byId("status").textContent = ""; };
    byId("status").textContent = settings.words.hint;
    addEventListener("pointerdown", dropHint, { capture: true });
    setTimeout(dropHint, 4000);
    document.body.className = "ready";
} catch (error) {
    byId("status").textContent = settings.words.failed;
    console.error(error);
}
