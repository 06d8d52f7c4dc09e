/** The cell array that holds each cell's tag in what we write. Field data give each group's name its tags. */
export const GROUP_ARRAY = 'group';

/** Starts the name of the field data that list a node set. */
export const NODE_SET_PREFIX = 'nodes:';

/** meshio's, whose field data give each name a tag and a dimension. */
export const GMSH_ARRAY = 'gmsh:physical';

/** Cell arrays that sort cells into groups, in lower case. The first that a file has is taken. */
export const TAG_ARRAYS = [
  GROUP_ARRAY,
  GMSH_ARRAY,
  ...'cellentityids medit:ref su2:tag tetgen:ref nastran:ref cell_tags mat_id material materialid materialids'.split(
    ' ',
  ),
  ...'material_id attribute region regionid objectid blockid partid modelfaceid ref label'.split(' '),
];
