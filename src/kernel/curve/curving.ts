import type { Curving } from '../mesh/mesh.ts';

/** Three curved layers keep the cells on a wall as high in their middles as at their ends. */
export const DEFAULT_CURVING: Curving = { method: 'vector-adding', minLayers: 3 };
