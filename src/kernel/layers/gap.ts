import { DelaunayEditor } from '../edit/delaunayEditor.ts';
import { recoverEdge } from '../edit/recoverEdge.ts';
import { NONE, next, previous, triangleOf, withRoom, type Triangulation } from '../edit/triangulation.ts';

/**
 * The whole domain as one triangulation, which is valid at all times. Fronts turn its open triangles into built ones;
 * those still open are the gap. So the gap tells what lies ahead of a front, and whatever is left of it is a mesh already.
 */
export class Gap {
  readonly mesh: Triangulation;
  /** Never flips a side of a built triangle. */
  readonly editor: DelaunayEditor;
  builtCount = 0;
  /** For each triangle. */
  private built: Uint8Array;

  constructor(mesh: Triangulation) {
    this.mesh = mesh;
    this.built = new Uint8Array(mesh.face.length);
    this.editor = new DelaunayEditor(mesh, (edge) => this.isBuilt(edge) || this.isBuilt(mesh.twin[edge]));
  }

  /** Of the triangle on the left of a half-edge. */
  isBuilt(edge: number): boolean {
    const triangle = triangleOf(edge);
    return triangle < this.built.length && this.built[triangle] === 1;
  }

  isOpen(edge: number): boolean {
    return this.mesh.face[triangleOf(edge)] !== NONE && !this.isBuilt(edge);
  }

  /** Whether a half-edge of an open triangle lies on the rim of the gap. */
  isRim(edge: number): boolean {
    return this.mesh.segment[edge] !== NONE || this.isBuilt(this.mesh.twin[edge]);
  }

  /** The half-edge from one point to another if it has the gap on its left, or else `NONE`. */
  openEdge(from: number, to: number): number {
    const edge = this.editor.edgeBetween(from, to);
    return edge !== NONE && this.isOpen(edge) ? edge : NONE;
  }

  rimAfter(edge: number): number {
    let onward = next(edge);
    while (!this.isRim(onward)) onward = next(this.mesh.twin[onward]);
    return onward;
  }

  rimBefore(edge: number): number {
    let back = previous(edge);
    while (!this.isRim(back)) back = previous(this.mesh.twin[back]);
    return back;
  }

  /** Puts a point into the gap near an open half-edge, without flips. Returns `NONE` where the gap is not. */
  insert(near: number, x: number, y: number): number {
    const { mesh, editor } = this;
    const point = mesh.addPoint(x, y);
    const landing = editor.walk(triangleOf(near), point, false);
    const isInGap = this.isOpen(editor.edge);
    if (isInGap && landing === 'inside') mesh.splitTriangle(triangleOf(editor.edge), point);
    else if (isInGap && landing === 'edge' && !this.isRim(editor.edge)) mesh.splitEdge(editor.edge, point);
    else {
      mesh.withdrawPoint();
      return NONE;
    }
    return point;
  }

  private join(from: number, to: number): boolean {
    return this.editor.edgeBetween(from, to) !== NONE || recoverEdge(this.editor, from, to) === NONE;
  }

  /** Builds the triangle from an open edge to a point, unless something is in the way. Returns its half-edge from a to b, or `NONE`. */
  raise(a: number, b: number, apex: number): number {
    const { mesh } = this;
    let edge = this.openEdge(a, b);
    if (edge === NONE) return NONE;
    if (mesh.apex(edge) !== apex) {
      if (mesh.turn(a, b, apex) <= 0 || !this.join(a, apex) || !this.join(b, apex)) return NONE;
      edge = this.editor.edgeBetween(a, b);
      if (edge === NONE || mesh.apex(edge) !== apex) return NONE;
    }
    this.built = withRoom(this.built, mesh.triangleCount);
    this.built[triangleOf(edge)] = 1;
    this.builtCount++;
    return edge;
  }

  /** Makes the gap Delaunay again round some points. That keeps its triangles few and plump where the fronts look next. */
  restoreAround(points: readonly number[]): void {
    const { mesh } = this;
    const suspects: number[] = [];
    for (let i = 0; i < points.length; i++) {
      const first = mesh.leaving[points[i]];
      let spoke = first;
      do {
        if (this.isOpen(spoke)) {
          if (!this.isRim(spoke)) suspects.push(spoke);
          if (!this.isRim(next(spoke))) suspects.push(next(spoke));
        }
        spoke = mesh.around(spoke);
      } while (spoke !== first);
    }
    this.editor.restore(suspects);
  }
}
