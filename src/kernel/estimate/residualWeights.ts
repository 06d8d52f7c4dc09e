/**
 * By order, the factors of area · ‖residual‖² / k in a cell and of length · ‖jump‖² / k on an edge. Theory leaves them
 * open. These bring the effectivity near 1 on well-shaped meshes, for harmonic solutions and for sources alike.
 */
export const RESIDUAL_WEIGHTS: Readonly<Record<number, { readonly cell: number; readonly edge: number }>> = {
  1: { cell: 1 / 80, edge: 1 / 14 },
  2: { cell: 1 / 30, edge: 1 / 36 },
};
