import {
  BufferGeometry,
  DoubleSide,
  GLSL3,
  GreaterDepth,
  Group,
  LessEqualDepth,
  Mesh,
  NoBlending,
  NormalBlending,
  RawShaderMaterial,
} from 'three';
import type { DrawnFrame } from '../../../../workers/drawnFrame.ts';
import type { Picture } from '../../../../workers/picture.ts';
import { diagonal, distance } from '../../../kernel/math/plane.ts';
import { VIRIDIS } from '../colourMaps.ts';
import type { Look } from '../look.ts';
import { texelToPlace } from '../scales.ts';
import { reliefOf, type View } from '../view.ts';
import { closeUpOf, type CloseUp } from './closeUp.ts';
import type { Palette } from './palette.ts';
import { FILL, FRAGMENT_SHADER, PASS, VERTEX_SHADER } from './shaders.ts';
import { Textures } from './textures.ts';

type Uniforms = Record<string, unknown>;

/** The triangles that the pieces of a raised quadratic surface may come to. */
const PIECE_BUDGET = 30_000;

/** Into how many pieces to cut each edge. All cells are cut alike, or the surface would crack between them. */
function piecesFor(picture: Picture, view: View): number {
  if (!picture.middles || view.tilt === 0) return 1;
  return Math.max(1, Math.min(8, Math.floor(Math.sqrt(PIECE_BUDGET / picture.cellCount))));
}

/** In pixels: the mean cell sizes between which edges over colours fade out altogether. */
const FADE = { gone: 2, full: 7 };

function edgeStrengthFor(
  { edges, marks, refined, paint, contours, solutionScale, overlay }: Look,
  picture: Picture,
  view: View,
): number {
  if (!edges && !marks && !refined) return 0;
  if (!paint) return overlay === 'springs' ? 0.25 : 0.9;
  // The tint of small cells shows where a mesh is fine. Where all are small it would only falsify the colours.
  const [left, bottom, right, top] = picture.box;
  const meanSize = view.scale * Math.sqrt((2 * (right - left) * (top - bottom)) / picture.cellCount);
  const kept = Math.max(0, Math.min(1, (meanSize - FADE.gone) / (FADE.full - FADE.gone)));
  return kept * (contours && solutionScale ? 0.2 : 0.42);
}

function cameraUniforms(view: View, picture: Picture, pixelRatio: number): Uniforms {
  const eye = [view.center[0] - picture.origin[0], view.center[1] - picture.origin[1]];
  const depth = 2 * view.scale * (diagonal(picture.box) + distance(view.center, picture.origin));
  return {
    eye: [...eye.map(Math.fround), ...eye.map((part) => part - Math.fround(part))],
    scale: view.scale,
    turnAndTilt: [Math.cos(view.turn), Math.sin(view.turn), Math.cos(view.tilt), Math.sin(view.tilt)],
    toClip: [2 / view.width, 2 / view.height, 1 / depth],
    pixelRatio,
  };
}

/** Draws a look. Its draw calls last from frame to frame, so that each shader is compiled once. */
export class MeshLayer extends Group {
  private readonly textures = new Textures();
  private readonly calls = new Map<string, Mesh<BufferGeometry, RawShaderMaterial>>();
  private closeUps: { view?: View; byFrame: WeakMap<DrawnFrame, CloseUp> } = { byFrame: new WeakMap() };

  constructor() {
    super();
    // One call for each of the two shaders, so that both can be compiled ahead.
    for (const quadratic of [false, true]) this.callFor(PASS.whole, quadratic, false);
  }

  private callFor(pass: number, quadratic: boolean, isCloseUp: boolean): Mesh<BufferGeometry, RawShaderMaterial> {
    const key = [pass, quadratic, isCloseUp].join();
    let call = this.calls.get(key);
    if (!call) {
      const material = new RawShaderMaterial({
        glslVersion: GLSL3,
        vertexShader: VERTEX_SHADER,
        fragmentShader: FRAGMENT_SHADER,
        defines: quadratic ? { QUADRATIC: 1 } : {},
        side: DoubleSide,
        forceSinglePass: true,
        transparent: true,
        blending: pass < PASS.overSplit ? NoBlending : NormalBlending,
        depthWrite: pass < PASS.overSplit,
        depthFunc: pass === PASS.overKept ? GreaterDepth : LessEqualDepth,
      });
      call = new Mesh(new BufferGeometry(), material);
      call.frustumCulled = false;
      call.renderOrder = 2 * pass + Number(isCloseUp);
      this.calls.set(key, call);
      this.add(call);
    }
    return call;
  }

  private closeUpFor(frame: DrawnFrame, view: View): CloseUp | undefined {
    if (view.tilt > 0) return undefined;
    if (this.closeUps.view !== view) this.closeUps = { view, byFrame: new WeakMap() };
    const closeUp = this.closeUps.byFrame.get(frame) ?? closeUpOf(frame, view);
    this.closeUps.byFrame.set(frame, closeUp);
    return closeUp;
  }

  private drawPass(pass: number, frame: DrawnFrame, view: View, uniforms: Uniforms): void {
    const { picture } = frame;
    const { cellCount, triangleCount } = picture;
    const pieces = piecesFor(picture, view);
    const closeUp = this.closeUpFor(frame, view);
    for (const isCloseUp of [false, true]) {
      const vertices = isCloseUp ? closeUp?.vertexCount : 3 * (2 * cellCount - triangleCount) * pieces ** 2;
      if (!vertices) continue;
      const call = this.callFor(pass, picture.middles !== undefined, isCloseUp);
      const own = {
        ...uniforms,
        pass,
        pieces,
        triangleCount,
        isCloseUp,
        hasCloseUp: closeUp !== undefined,
        closeUp: this.textures.floats(isCloseUp ? closeUp?.texels : undefined, 4),
        closeUpScales: this.textures.floats(picture.closeUpScales, 1),
        points: this.textures.floats(picture.points, 4),
        corners: this.textures.integers(picture.corners, 4),
        middles: this.textures.integers(picture.middles, 4),
      };
      for (const [name, value] of Object.entries(own)) (call.material.uniforms[name] ??= { value }).value = value;
      call.material.depthTest = view.tilt > 0 || pass !== PASS.whole;
      call.geometry.setDrawRange(0, vertices);
      call.visible = true;
    }
  }

  private lookUniforms(look: Look, picture: Picture, view: View): Uniforms {
    const { paint, solutionScale, selected } = look;
    const map = paint?.map ?? VIRIDIS;
    const byCell = paint?.location === 'cell' ? paint : undefined;
    const contours = look.contours && solutionScale !== undefined;
    const needsSolution = paint?.location === 'node' || contours || view.tilt > 0;
    const solution = needsSolution ? picture.solution : undefined;
    // The ends of the scale fall on the middles of the first and the last texel.
    const [span, margin] = [1 - 1 / map.length, 0.5 / map.length];
    return {
      flags: this.textures.floats(look.tints ?? picture.flags, 1),
      fill: look.marks || look.tints ? FILL.marks : byCell ? FILL.cellShade : paint ? FILL.solution : FILL.plain,
      colourMap: this.textures.colours(map),
      placeToMap: paint?.bright === 'low' ? [-span, 1 - margin] : [span, margin],
      cellShade: this.textures.floats(byCell?.shade.texels, 1),
      shadeToPlace: byCell ? texelToPlace(byCell.scale, byCell.shade) : [0, 0],
      hasSolution: solution !== undefined,
      solution: this.textures.floats(solution?.texels, 1),
      solutionToPlace: solution && solutionScale ? texelToPlace(solutionScale, solution) : [0, 0],
      contourSteps: contours ? solutionScale.steps : 0,
      edgeStrength: edgeStrengthFor(look, picture, view),
      relief: view.tilt > 0 ? reliefOf(picture.box) * view.scale : 0,
      lighting: Math.min(1, 3 * view.tilt),
      hasSelection: selected !== undefined,
      selected: this.textures.floats(selected, 1),
      // The other cells recede, or the selection would be lost among the bright colours.
      veil: selected && !look.isolate ? 0.55 : 0,
      isolate: look.isolate,
      chosenCell: look.cell ?? -1,
    };
  }

  show(look: Look, view: View, palette: Palette, pixelRatio: number): void {
    for (const call of this.calls.values()) {
      call.visible = false;
      // An idle call must not keep the arrays of a frame that the timeline has let go.
      for (const uniform of Object.values(call.material.uniforms)) uniform.value = null;
    }
    const draw = (pass: number, drawn: DrawnFrame, shown: Look, own?: Uniforms): void =>
      this.drawPass(pass, drawn, view, {
        ...palette,
        ...this.lookUniforms(shown, drawn.picture, view),
        ...cameraUniforms(view, drawn.picture, pixelRatio),
        ...own,
      });
    const { frame, refined } = look;
    const bare: Look = { ...look, marks: false, selected: undefined, isolate: false, cell: undefined };
    if (refined && view.tilt > 0) {
      // Two raised surfaces would cut through each other, so the refined one stands alone.
      draw(PASS.whole, refined, bare);
    } else if (frame && refined) {
      draw(PASS.underlay, frame, { ...bare, marks: true }, { edgeStrength: 0 });
      draw(PASS.overSplit, refined, bare);
      draw(PASS.overKept, refined, bare);
    } else if (frame) {
      draw(PASS.whole, frame, look);
    }
    this.textures.sweep();
  }

  release(): void {
    this.textures.sweep();
    for (const { geometry, material } of this.calls.values()) {
      geometry.dispose();
      material.dispose();
    }
  }
}
