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

// Replaces a method with a function that gets the original first.
function wrap(object, name, replacement) {
    const original = object[name];
    object[name] = function (...values) { return replacement.call(this, original.bind(this), ...values); };
}

// Each viewer departs from the standard's equations in a few lines of its shaders, which no scene can make up for.
function correctShaders() {
    wrap(WebGL2RenderingContext.prototype, "shaderSource", (shaderSource, shader, code) => shaderSource(shader, correctShader(code)));
}

// Returns the mipmaps of an image, averaged in linear light, as arguments for texImage2D.
function linearMipmapsOf(gl, image, generateMipmap) {
    const [texture, framebuffer] = [gl.getParameter(gl.TEXTURE_BINDING_2D), gl.getParameter(gl.READ_FRAMEBUFFER_BINDING)];
    const [srgb, reader] = [gl.createTexture(), gl.createFramebuffer()];
    gl.bindTexture(gl.TEXTURE_2D, srgb);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.SRGB8_ALPHA8, gl.RGBA, gl.UNSIGNED_BYTE, image);
    generateMipmap(gl.TEXTURE_2D);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, reader);
    const mipmaps = [];
    for (let level = 1; (image.width | image.height) >> level; ++level) {
        const [width, height] = [image.width >> level || 1, image.height >> level || 1];
        const pixels = new Uint8Array(4 * width * height);
        gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, srgb, level);
        gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
        mipmaps.push([gl.TEXTURE_2D, level, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels]);
    }
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.deleteFramebuffer(reader);
    gl.deleteTexture(srgb);
    return mipmaps;
}

// Both viewers average a texture in the screen's levels, so a fine pattern darkens with distance. The colour maps of
// physical materials are marked in their URLs, and get their mipmaps in linear light.
function correctMipmaps() {
    const marked = new WeakMap();
    const bound = (gl) => gl.getParameter(gl.TEXTURE_BINDING_2D);
    wrap(WebGL2RenderingContext.prototype, "texImage2D", function (texImage2D, ...values) {
        const [target, level, format] = values;
        const image = values.at(-1);
        if (target === this.TEXTURE_2D && level === 0 && format === this.RGBA && bound(this))
            marked.set(bound(this), /^data:[^,]*;light=linear/.test(image?.src) && { image });
        texImage2D(...values);
    });
    wrap(WebGL2RenderingContext.prototype, "generateMipmap", function (generateMipmap, target) {
        const found = target === this.TEXTURE_2D && marked.get(bound(this));
        if (!found)
            return generateMipmap(target);
        for (const mipmap of found.isDone ? [] : linearMipmapsOf(this, found.image, generateMipmap))
            this.texImage2D(...mipmap);
        found.isDone = true;
    });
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
    correctMipmaps();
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
