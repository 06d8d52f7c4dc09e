/** Evenly spaced colours, as `#rrggbb`. */
export type ColourStops = readonly string[];

// prettier-ignore
export const VIRIDIS: ColourStops = [
  '#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725',
];

export function channelsOf(colour: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16) || 0);
}

/** The colour at a share of the way along the stops. */
export function colourAt(stops: ColourStops, share: number): string {
  const place = Math.max(0, Math.min(1, share)) * (stops.length - 1);
  const [below, above] = [Math.floor(place), Math.ceil(place)].map((stop) => channelsOf(stops[stop]));
  const blend = below.map((channel, i) => Math.round(channel + (place % 1) * (above[i] - channel)));
  return `#${blend.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
