// The part of a page that is for X3DOM. core/publish/page/x3dom_dialect.h says how the scene is written for it.

const colorCode = `
    vec3 toLight(vec3 c) { return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), step(0.04045, c)); }
    vec3 toLevels(vec3 c) { return mix(c * 12.92, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c)); }
    vec3 mirroredShare(vec3 headOn, vec2 brdf) {
        return (headOn * brdf.x + brdf.y) / (1.0 - (headOn + (1.0 - headOn) / 21.0) * max(1.0 - brdf.x - brdf.y, 0.0));
    }
`;

// X3DOM has one gamma for all materials, and its environment light replaces the lamps. Here a physical material works in
// linear light, and gets both.
function withPhysicalLight(code) {
    return code
        .replace("color *= texColor;", "color *= vec4(toLight(texColor.rgb), texColor.a);")
        .replace(/texture\(emissiveMap[^;]*/, "toLight($&)")
        .replace(/vec3 ambient +=/, "vec3 lamps = vec3(0.0), around = vec3(0.0);\n$&")
        .replace("specular = max(specular, 0.0);", "$&\nlamps = (0.9216 * diffuse * color.rgb + specular) / 3.14159;")
        .replace("roughness * 6.0", `roughness * (2.0 - roughness) * ${settings.roughestLevel}.0`)
        .replace(/_specularColor = \( _specularColor \* brdf[^;]*/, `around = float(${settings.lightPeak}) * (
            pow(diffuse, vec3(2.2)) * color.rgb * (1.0 - mirroredShare(vec3(0.04), brdf.xy)) +
            pow(specular, vec3(2.2)) * mirroredShare(_specularColor, brdf.xy))`)
        .replace(/\(\(ambient \+ diffuse\)[^;]*/, "(lamps + around) * _occlusion");
}

function correctShader(code) {
    if (!code.includes("vec3 _emissiveColor"))
        return code;
    // The second texture coordinates travel in the mesh's colours.
    if (code.includes("texcoord2"))
        code = code.replaceAll("texcoord2", "fragColor").replace(/color.rgb \*?= fragColor.rgb;/, "");
    const isLit = /vec3 ambient +=/.test(code);
    const isPhysical = isLit && code.includes("uniform float metallicFactor");
    return (isPhysical ? withPhysicalLight(code) : code)
        .replace("void main(void)", `${colorCode}${settings.toneCode ?? ""}\n$&`)
        .replace("color = color;", `color.rgb = ${isPhysical ? "toLevels" : ""}(${toneMappedCode("color.rgb")});`);
}

// X3D measures a field of view across the shorter side of the picture, and X3DOM always from top to bottom.
function fitFieldsOfView(x3d) {
    const viewpoints = [...x3d.querySelectorAll("Viewpoint")].map((node) => [node, +node.getAttribute("fieldOfView") || Math.PI / 4]);
    new ResizeObserver(() => {
        const stretch = Math.max(x3d.clientHeight / x3d.clientWidth, 1) || 1;
        for (const [node, angle] of viewpoints)
            node.setAttribute("fieldOfView", 2 * Math.atan(stretch * Math.tan(angle / 2)));
    }).observe(x3d);
}

async function startViewer(scene, files) {
    await loadScript(files ? URL.createObjectURL(files.get(settings.script)) : settings.folder + settings.script);
    const x3d = document.createElement("x3d");
    const content = new DOMParser().parseFromString(await scene.text(), "application/xml").querySelector("Scene");
    // X3DOM adds each missing attribute and takes that for an event, which would jump to an animation's first key.
    for (const interpolator of content.querySelectorAll("[key]"))
        interpolator.setAttribute("set_fraction", "0");
    // X3DOM looks for a lower-case <scene>.
    x3d.appendChild(document.createElement("scene")).append(...content.children);
    x3d.setAttribute("showProgress", "false");
    x3d.setAttribute("disableKeys", "true");
    byId("stage").append(x3d);
    x3dom.reload();
    if (!x3d.runtime)
        throw new Error("X3DOM found no WebGL.");
    do
        await new Promise(requestAnimationFrame);
    while (!(x3d.runtime.canvas.doc?.downloadCount <= 0));
    fitFieldsOfView(x3d);
    const node = (name) => [...x3d.querySelectorAll("[DEF]")].find((each) => each.getAttribute("DEF") === name);
    return {
        bind(name) {
            const wasBound = x3d.runtime.getActiveBindable("Viewpoint") === node(name);
            node(name).setAttribute("set_bind", "true");
            if (wasBound)
                x3d.runtime.resetView();
        },
        run(name, runs, restarts) {
            node(name).setAttribute("enabled", runs);
            if (runs && restarts)
                node(name).setAttribute("startTime", Date.now() / 1000);
        },
    };
}

