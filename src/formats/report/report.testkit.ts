/**
 * A Gmsh file of three tetrahedra with sparse numbers: 70 is the corner of a unit cube, 80 is a sliver under it with a
 * height of 0.01, and 90, which stands apart, is inverted. It has a field, and a group with the name that is given.
 */
export function threeTetrahedra(group = 'steel'): string {
  const points = ['0 0 0', '1 0 0', '0 1 0', '0 0 1', '0.25 0.25 -0.01', '3 0 0', '4 0 0', '3 1 0', '3 0 1'];
  return `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n3 1 "${group}"\n$EndPhysicalNames
$Nodes\n9\n${points.map((point, i) => `${11 + i} ${point}`).join('\n')}\n$EndNodes
$Elements\n3\n70 4 2 1 1 11 12 13 14\n80 4 2 1 1 11 13 12 15\n90 4 2 1 1 16 18 17 19\n$EndElements
$NodeData\n1\n"heat"\n1\n0\n3\n0\n1\n9\n${points.map((_, i) => `${11 + i} ${i}`).join('\n')}\n$EndNodeData\n`;
}

/** An SU2 file of a unit square, in so many quads along each side. */
export function squareOfQuads(count: number): string {
  const row = count + 1;
  const cells = Array.from({ length: count ** 2 }, (_, cell) => {
    const first = cell + Math.floor(cell / count);
    return `9 ${first} ${first + 1} ${first + row + 1} ${first + row}\n`;
  });
  const points = Array.from(
    { length: row ** 2 },
    (_, node) => `${(node % row) / count} ${Math.floor(node / row) / count}\n`,
  );
  return `NDIME= 2\nNELEM= ${cells.length}\n${cells.join('')}NPOIN= ${points.length}\n${points.join('')}NMARK= 0\n`;
}
