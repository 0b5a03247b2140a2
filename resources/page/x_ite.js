// The part of a page that is for X_ITE.

function correctShader(code) {
    return code
        // A lamp on a physical material falls off as the standard says, and not also by the square of the distance.
        .replace("intensity*=getRangeAttenuation(light.radius,distanceToLight);", "")
        .replace(/intensity\*=getSpotAttenuation\([^;]*;/,
            "intensity*=getSpotFactor(pointToLight,light.direction,light.cutOffAngle,light.beamWidth);")
        // An occlusion map darkens the light of lamps too.
        .replace("\ncolor+=l_color;}}", `
            #if defined(X3D_OCCLUSION_TEXTURE)
            l_color*=mix(1.,getOcclusionFactor(),x3d_Material.occlusionStrength);
            #endif$&`)
        // X_ITE reads its table of the sheen's albedo in the wrong colour space, which darkens the cloth below.
        .replace("float lambdaSheenNumericHelper(", `${settings.sheenCode}\n$&`)
        .replace("texture(x3d_SheenELUTTextureEXT,vec2(NdotV,sheenRoughnessFactor)).r", "sheenTableEntry(NdotV,sheenRoughnessFactor)")
        .replace("texture(x3d_EnvironmentLightSource.charlieLUTTexture,brdfSamplePoint).b", "sheenTableEntry(NdotV,sheenRoughness)")
        // Fog is mixed in the screen's levels, for every material. Glass needs what lies behind it in linear light.
        .replace("void main(){frontFacing", `\n${settings.toneCode ?? ""}\n$&`)
        .replace("finalColor.rgb=getFogColor(finalColor.rgb);", "")
        .replace("finalColor.rgb=toneMap(finalColor.rgb);", `$&
            #if defined(X3D_FOG)
            finalColor.rgb=mix(${toneMappedCode("x3d_Fog.color")},finalColor.rgb,getFogInterpolant());
            #endif
            #elif !defined(X3D_PHYSICAL_MATERIAL)
            finalColor.rgb=pow(finalColor.rgb,vec3(2.2));`);
}

// Starts X_ITE from the page's own copy. It looks for its other files beside its script, so each is mapped to a blob.
async function startHeldViewer(files) {
    const urls = new Map([...files].map(([path, file]) => [path, URL.createObjectURL(file)]));
    const beside = (path) => new URL(path, location.href).href;
    const addScript = (properties) => Object.assign(document.createElement("script"), properties);
    const script = addScript({ textContent: await files.get(settings.script).text() });
    Object.defineProperty(script, "src", { value: beside(settings.script) });
    document.head.append(script);
    const held = (path) => urls.get(`assets/${path}`) ?? beside(`assets/${path}`);
    Object.assign(X3D.URLs, {
        getLibraryURL: (file) => held(`lib/${file}`),
        getFontsURL: (file) => held(`fonts/${file}`),
        getHatchingURL: (index) => held(`hatching/${index}.png`),
        getLinetypeURL: () => held("linetype/linetypes.png"),
    });
    const components = [...urls].filter(([path]) => path.startsWith("assets/components/"));
    const imports = Object.fromEntries(components.map(([path, url]) => [beside(path), url]));
    document.head.append(addScript({ type: "importmap", textContent: JSON.stringify({ imports }) }));
    return urls.get("x_ite.css");
}

async function startViewer(scene, files) {
    const style = files ? await startHeldViewer(files) : await loadScript(settings.folder + settings.script);
    const canvas = document.createElement("x3d-canvas");
    if (files)
        canvas.shadowRoot.querySelector("link").href = style;
    const options = {
        splashScreen: false, notifications: false, contentScale: "auto",
        exposure: settings.gain, toneMapping: ["NONE", "KHR_PBR_NEUTRAL", "ACES_NARKOWICZ"][settings.curve],
    };
    for (const [name, value] of Object.entries(options))
        canvas.setAttribute(name, value);
    await new Promise((resolve, reject) => {
        canvas.addEventListener("load", resolve);
        canvas.addEventListener("error", reject);
        byId("stage").append(canvas);
        // At its usual quality X_ITE makes mipmaps by dropping pixels, so fine textures flicker.
        for (const option of ["TextureQuality", "PrimitiveQuality"])
            canvas.browser.setBrowserOption(option, "HIGH");
        canvas.setAttribute("src", URL.createObjectURL(scene));
    });
    const { browser } = canvas;
    await browser.nextFrame();
    const node = (name) => browser.currentScene.getNamedNode(name);
    return {
        bind: (name) => browser.changeViewpoint(name),
        run(name, runs, restarts) {
            node(name).enabled = runs;
            if (runs && restarts)
                node(name).startTime = Date.now() / 1000;
        },
    };
}

