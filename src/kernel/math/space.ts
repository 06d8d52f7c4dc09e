// Points are offsets into an array of x, y and z.

export function squaredDistance(xyz: Float64Array, a: number, b: number): number {
  return (xyz[b] - xyz[a]) ** 2 + (xyz[b + 1] - xyz[a + 1]) ** 2 + (xyz[b + 2] - xyz[a + 2]) ** 2;
}

/** Of the vector from a to b with another. */
export function along(xyz: Float64Array, a: number, b: number, vector: Float64Array): number {
  return (xyz[b] - xyz[a]) * vector[0] + (xyz[b + 1] - xyz[a + 1]) * vector[1] + (xyz[b + 2] - xyz[a + 2]) * vector[2];
}

/** Writes the unit normal of a triangle, or zeros, and returns twice its area. */
export function unitNormal(xyz: Float64Array, a: number, b: number, c: number, into: Float64Array): number {
  const ux = xyz[b] - xyz[a];
  const uy = xyz[b + 1] - xyz[a + 1];
  const uz = xyz[b + 2] - xyz[a + 2];
  const vx = xyz[c] - xyz[a];
  const vy = xyz[c + 1] - xyz[a + 1];
  const vz = xyz[c + 2] - xyz[a + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const length = Math.sqrt(x * x + y * y + z * z);
  const scale = length > 0 ? 1 / length : 0;
  into[0] = scale * x;
  into[1] = scale * y;
  into[2] = scale * z;
  return length;
}

/** Twice the area of a triangle as seen from where a unit normal points: positive if anticlockwise. */
export function turnAbout(xyz: Float64Array, a: number, b: number, c: number, normal: Float64Array): number {
  const ux = xyz[b] - xyz[a];
  const uy = xyz[b + 1] - xyz[a + 1];
  const uz = xyz[b + 2] - xyz[a + 2];
  const vx = xyz[c] - xyz[a];
  const vy = xyz[c + 1] - xyz[a + 1];
  const vz = xyz[c + 2] - xyz[a + 2];
  return (uy * vz - uz * vy) * normal[0] + (uz * vx - ux * vz) * normal[1] + (ux * vy - uy * vx) * normal[2];
}

export function distanceToSegment(xyz: Float64Array, point: number, a: number, b: number): number {
  let dot = 0;
  for (let axis = 0; axis < 3; axis++) dot += (xyz[point + axis] - xyz[a + axis]) * (xyz[b + axis] - xyz[a + axis]);
  const share = Math.max(0, Math.min(1, dot / squaredDistance(xyz, a, b) || 0));
  let sum = 0;
  for (let axis = 0; axis < 3; axis++)
    sum += (xyz[point + axis] - xyz[a + axis] - share * (xyz[b + axis] - xyz[a + axis])) ** 2;
  return Math.sqrt(sum);
}

/** `normal` is room for three numbers. */
// prettier-ignore
export function distanceToTriangle(
  xyz: Float64Array, point: number, a: number, b: number, c: number, normal: Float64Array,
): number {
  unitNormal(xyz, a, b, c, normal);
  if (turnAbout(xyz, a, b, point, normal) > 0 && turnAbout(xyz, b, c, point, normal) > 0 && turnAbout(xyz, c, a, point, normal) > 0)
    return Math.abs(along(xyz, a, point, normal));
  return Math.min(
    distanceToSegment(xyz, point, a, b), distanceToSegment(xyz, point, b, c), distanceToSegment(xyz, point, c, a),
  );
}
