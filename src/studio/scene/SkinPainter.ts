import { BufferGeometry, Camera, DoubleSide, GLSL3, Mesh, RawShaderMaterial, WebGLRenderer } from 'three';
import type { Pieces, Skin } from '../../../workers/scene/skin.ts';
import { VIRIDIS } from '../viewport/colourMaps.ts';
import { channelsOf, type Palette } from '../viewport/gpu/palette.ts';
import { Textures } from '../viewport/gpu/textures.ts';
import { THREE_TEXTURES } from './threeTextures.ts';
import { texelToPlace } from '../viewport/scales.ts';
import { closeUpOf } from './closeUp.ts';
import { along, axesOf, dot, type Orbit } from './orbit.ts';
import { FILL, GROUP_COLOURS, SEGMENT_SHADERS, TRIANGLE_SHADERS } from './shaders.ts';
import type { Sight } from './sight.ts';

type Uniforms = Record<string, unknown>;
type Call = Mesh<BufferGeometry, RawShaderMaterial>;

const GROUP_CHANNELS = GROUP_COLOURS.flatMap((colour) => channelsOf(colour).map((channel) => channel / 255));
const DARK_INK = [0.1, 0.12, 0.2];
/** Over a colour map, whose good end is dark. */
const LIGHT_INK = [0.92, 0.93, 0.97];
/** In pixels towards the eye: what lifts a lit face over the body's own, and a line over both. */
const LIFT = { lit: 0.5, line: 2.5 };
/** The least lift, as a share of the depth of the view, that a depth buffer of 24 bits tells apart. */
const DEPTH_GRAIN = 2 ** -21;

function callOf(shaders: { vertexShader: string; fragmentShader: string }): Call {
  const options = { glslVersion: GLSL3, side: DoubleSide, transparent: true, premultipliedAlpha: true };
  const call = new Mesh(new BufferGeometry(), new RawShaderMaterial({ ...shaders, ...options }));
  call.frustumCulled = false;
  return call;
}

/** Draws a sight: its body, solid or as a ghost, and the cells that are lit. */
export class SkinPainter {
  private readonly renderer: WebGLRenderer;
  private readonly textures = new Textures(THREE_TEXTURES);
  private readonly camera = new Camera();
  private readonly triangles = callOf(TRIANGLE_SHADERS);
  private readonly segments = callOf(SEGMENT_SHADERS);

  constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext) {
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true });
    this.renderer.autoClear = this.renderer.sortObjects = false;
  }

  draw(sight: Sight, view: Orbit, palette: Palette, pixelRatio: number): void {
    const { renderer } = this;
    const { width, height } = renderer.domElement;
    if (width !== Math.floor(view.width * pixelRatio) || height !== Math.floor(view.height * pixelRatio))
      renderer.setDrawingBufferSize(view.width, view.height, pixelRatio);
    renderer.setClearAlpha(0);
    renderer.clear();
    if (sight.mesh) this.drawLayers(sight, view, palette, pixelRatio);
    this.textures.sweep();
  }

  release(): void {
    this.textures.sweep();
    for (const { geometry, material } of [this.triangles, this.segments]) {
      geometry.dispose();
      material.dispose();
    }
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private drawLayers(sight: Sight, view: Orbit, palette: Palette, pixelRatio: number): void {
    const { body, lit, picked, paint, ghosted, edges, features, byGroup } = sight;
    const { box, isPlane, dimension } = sight.mesh!;
    const [right, up, toEye] = axesOf(view);
    const farthest = box.map((corner) => along(corner, view.center, -1));
    const depth = view.scale * farthest.reduce((sum, to) => sum + Math.sqrt(dot(to, to)), 0) * 2 + 10;
    const grain = Math.max(1, depth * DEPTH_GRAIN);
    const common = {
      right,
      up,
      toEye,
      pixelRatio,
      scale: view.scale,
      toClip: [2 / view.width, 2 / view.height, 1 / depth],
      colours: this.textures.colours(paint?.map ?? VIRIDIS),
      groupColours: GROUP_CHANNELS,
      toPlace: [0, 0],
      fill: FILL.plain,
      plainColour: isPlane ? palette.plainColour : palette.solidColour,
      inkColour: isPlane ? palette.edgeColour : DARK_INK,
      shading: isPlane ? 0 : 0.42,
      opacity: 1,
      edgeStrength: edges ? (isPlane && !paint ? 0.9 : 0.5) : 0,
      featureWidth: features ? 1.6 : 0,
      lineWidth: dimension === 1 || byGroup ? 3 : 1.4,
    };
    const layer = (whole: Skin | undefined, faces: Uniforms, lines: Uniforms, lift = 0): void => {
      if (!whole) return;
      const skin = closeUpOf(whole, view);
      const eye = along(view.center, skin.origin, -1);
      const own = {
        ...common,
        points: this.textures.floats(skin.points, 4),
        eyeHigh: eye.map(Math.fround),
        eyeLow: eye.map((part) => part - Math.fround(part)),
        ...faces,
      };
      this.call(this.triangles, skin.triangles, 3, { ...own, lift: grain * lift });
      this.call(this.segments, skin.segments, 6, { ...own, ...lines, lift: grain * (lift + LIFT.line) });
    };
    const ink = { inkColour: palette.inkColour, featureColour: palette.inkColour };
    const ghost = (skin: Skin | undefined, edgeStrength: number): void =>
      layer(skin, { opacity: 0.09, edgeStrength, inkColour: palette.edgeColour }, { ...ink, opacity: 0.4 });
    const bright = (skin: Skin | undefined, colour: readonly number[], lift: number): void => {
      const faces = { plainColour: colour, inkColour: DARK_INK, edgeStrength: 0.7, shading: 0.7 * common.shading };
      layer(
        skin,
        faces,
        { inkColour: colour, featureColour: colour, featureWidth: isPlane ? 2 : 0, lineWidth: 4 },
        lift,
      );
    };

    const context = lit?.around ?? body?.skin;
    if (!ghosted) {
      const fill = byGroup ? FILL.group : paint?.location === 'node' ? FILL.nodeValue : FILL.cellValue;
      const [factor, shift] = paint ? texelToPlace(paint.scale, paint.shade) : [0, 0];
      const toPlace = paint?.bright === 'low' ? [-factor, 1 - shift] : [factor, shift];
      const coloured = !lit?.around && (paint || byGroup);
      const featureColour = coloured && paint ? LIGHT_INK : isPlane ? palette.inkColour : DARK_INK;
      layer(context, coloured ? { fill, toPlace } : {}, { ...ink, featureColour });
    }
    bright(lit?.skin, palette.selectColour, LIFT.lit);
    if (ghosted) {
      ghost(context, lit?.around ? 0.6 : edges ? 0.22 : 0);
      ghost(picked?.around, 0.7);
    }
    this.renderer.state.buffers.depth.setMask(true);
    this.renderer.clearDepth();
    bright(picked?.skin, palette.pickColour, 0);
  }

  private call(call: Call, pieces: Pieces, verticesEach: number, given: Uniforms): void {
    if (pieces.count === 0) return;
    const { textures } = this;
    const all = { ...given, corners: textures.integers(pieces.corners, 4), values: textures.floats(pieces.values, 1) };
    for (const [name, value] of Object.entries(all)) (call.material.uniforms[name] ??= { value }).value = value;
    call.material.depthWrite = given.opacity === 1;
    call.geometry.setDrawRange(0, verticesEach * pieces.count);
    this.renderer.render(call, this.camera);
  }
}
