import { TEXTURE_WIDTH, UNMEASURED } from '../../../workers/pictureShade.ts';
import { FLAGS } from '../../../workers/scene/skin.ts';

/** What gives a piece its colour. */
export const FILL = { plain: 0, cellValue: 1, nodeValue: 2, group: 3 } as const;

export const GROUP_COLOURS = [
  '#5b8def',
  '#3fb68b',
  '#e9b949',
  '#b07fe0',
  '#e2709a',
  '#45bcd6',
  '#9bbf4a',
  '#b98a6a',
  '#7c7fe8',
  '#8fa3b0',
];

const SHARED = /* glsl */ `
precision highp float;
precision highp int;
uniform int fill;
uniform vec3 plainColour, inkColour;
uniform sampler2D colours;
uniform float pixelRatio;
`;

/** Vertices have no attributes: each finds its piece from its index, as in the sketch's own shader. */
const VERTEX = /* glsl */ `${SHARED}
uniform highp sampler2D points, values;
uniform highp isampler2D corners;
uniform vec3 eyeHigh, eyeLow, right, up, toEye, toClip, groupColours[${GROUP_COLOURS.length}];
uniform vec2 toPlace;
uniform float scale, lift;
out float place;
flat out vec4 flatColour;

ivec2 texel(int index) {
  return ivec2(index % ${TEXTURE_WIDTH}, index / ${TEXTURE_WIDTH});
}

// In pixels from the middle of the view. The large parts cancel before the small ones are added.
vec3 seen(int vertex) {
  vec3 high = texelFetch(points, texel(2 * vertex), 0).xyz - eyeHigh;
  vec3 low = texelFetch(points, texel(2 * vertex + 1), 0).xyz - eyeLow;
  vec3 offset = (high + low) * scale;
  return vec3(dot(offset, right), dot(offset, up), dot(offset, toEye));
}

// Leaves flatColour clear where the colour map is to be used.
void paint(int piece, int vertex, int flags) {
  float value = fill == ${FILL.nodeValue} ? texelFetch(points, texel(2 * vertex), 0).w : texelFetch(values, texel(piece), 0).r;
  int group = flags >> ${FLAGS.groupShift};
  bool mapped = (fill == ${FILL.cellValue} || fill == ${FILL.nodeValue}) && value > ${(UNMEASURED / 2).toExponential()};
  place = mapped ? clamp(value * toPlace.x + toPlace.y, -1e3, 1e3) : 0.0;
  flatColour = mapped ? vec4(0.0) : vec4(plainColour, 1.0);
  if (fill == ${FILL.group} && group > 0) flatColour.rgb = groupColours[(group - 1) % ${GROUP_COLOURS.length}];
}

void put(vec3 at) {
  gl_Position = vec4(at.xy * toClip.xy, clamp(-(at.z + lift) * toClip.z, -1.0, 1.0), 1.0);
}
`;

const FRAGMENT = /* glsl */ `${SHARED}
in float place;
flat in vec4 flatColour;
out vec4 result;

vec3 painted() {
  float stops = float(textureSize(colours, 0).x);
  vec3 mapped = textureLod(colours, vec2((0.5 + clamp(place, 0.0, 1.0) * (stops - 1.0)) / stops, 0.5), 0.0).rgb;
  return mix(mapped, flatColour.rgb, flatColour.a);
}
`;

export const TRIANGLE_SHADERS = {
  vertexShader: /* glsl */ `${VERTEX}
uniform float shading;
out vec3 fromSides;
flat out vec3 strengths;
flat out float light, sheen;

void main() {
  int piece = gl_VertexID / 3, corner = gl_VertexID % 3;
  ivec4 own = texelFetch(corners, texel(piece), 0);
  vec3 a = seen(own.x), b = seen(own.y), c = seen(own.z);
  vec3 normal = cross(b - a, c - a);
  vec3 heights = abs(normal.z) / max(vec3(distance(b.xy, c.xy), distance(c.xy, a.xy), distance(a.xy, b.xy)), 1e-20);
  fromSides = heights * vec3(equal(ivec3(corner), ivec3(0, 1, 2)));
  // Edges fade as cells shrink, so that a fine mesh never turns into a blot.
  float splits = float((own.w >> ${FLAGS.splitsShift}) & 15);
  strengths = vec3(notEqual(ivec3(own.w) & ivec3(1, 2, 4), ivec3(0))) * mix(vec3(0.15), vec3(1.0), smoothstep(1.5, 9.0, heights * splits));
  vec3 bounded = normal / max(max(abs(normal.x), abs(normal.y)), max(abs(normal.z), 1e-30));
  vec3 facing = bounded * (normal.z < 0.0 ? -1.0 : 1.0) / max(length(bounded), 1e-6);
  float lit = max(0.0, dot(facing, vec3(-0.33, 0.48, 0.81)));
  light = 1.0 - shading * (1.0 - lit);
  // Shadow alone would show no form in the map's darkest colours.
  sheen = 0.42 * shading * lit * lit * lit;
  paint(piece, own[corner], own.w);
  put(corner == 0 ? a : corner == 1 ? b : c);
}`,
  fragmentShader: /* glsl */ `${FRAGMENT}
uniform float opacity, edgeStrength;
in vec3 fromSides;
flat in vec3 strengths;
flat in float light, sheen;

void main() {
  vec3 covers = strengths * clamp(0.5 + (0.5 - fromSides) * pixelRatio, 0.0, 1.0);
  float edge = edgeStrength * max(covers.x, max(covers.y, covers.z));
  vec3 face = mix(painted() * light, vec3(1.0), sheen);
  // On a dark colour of the map, a dark edge would be lost.
  vec3 ink = flatColour.a > 0.0 ? inkColour : mix(vec3(1.0), vec3(0.0), step(0.42, dot(face, vec3(0.3, 0.6, 0.1))));
  result = mix(vec4(face, 1.0) * opacity, vec4(ink, 1.0), edge);
}`,
};

export const SEGMENT_SHADERS = {
  vertexShader: /* glsl */ `${VERTEX}
uniform float featureWidth, lineWidth;
uniform vec3 featureColour;

void main() {
  int piece = gl_VertexID / 6, corner = gl_VertexID % 6;
  ivec4 own = texelFetch(corners, texel(piece), 0);
  bool isEnd = corner == 1 || corner == 2 || corner == 4, isFeature = (own.w & ${FLAGS.feature}) != 0;
  vec3 a = seen(own.x), b = seen(own.y);
  vec2 way = (b.xy - a.xy) / max(distance(a.xy, b.xy), 1e-20);
  float side = (corner == 2 || corner > 3 ? 0.5 : -0.5) * (isFeature ? featureWidth : lineWidth);
  paint(piece, isEnd ? own.y : own.x, own.w);
  if (isFeature || flatColour == vec4(plainColour, 1.0)) flatColour = vec4(isFeature ? featureColour : inkColour, 1.0);
  // A line of the mesh's own lies over a feature edge.
  put((isEnd ? b : a) + vec3(side * vec2(-way.y, way.x), isFeature ? 0.0 : 0.4 * lift));
}`,
  fragmentShader: /* glsl */ `${FRAGMENT}
uniform float opacity;

void main() {
  result = vec4(painted(), 1.0) * opacity;
}`,
};
