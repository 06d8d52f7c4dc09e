import { TEXTURE_WIDTH } from '../../../../workers/pictureShade.ts';
import type { ColourMap } from '../colourMaps.ts';
import { channelsOf } from './palette.ts';

type Texels = Float32Array | Int32Array | Uint8Array;
type Channels = 1 | 2 | 4;

export interface TextureMaker<Texture> {
  make(image: { texels: Texels; channels: Channels; width: number; height: number; isSmooth: boolean }): Texture;
  free(texture: Texture): void;
}

/** The textures of the arrays being drawn. `sweep` frees those that were not asked for since the sweep before. */
export class Textures<Texture> {
  private readonly maker: TextureMaker<Texture>;
  private readonly held = new Map<object, Texture>();
  private readonly used = new Set<object>();
  private readonly noFloats = new Float32Array(1);
  private readonly noIntegers = new Int32Array(1);

  constructor(maker: TextureMaker<Texture>) {
    this.maker = maker;
  }

  get count(): number {
    return this.held.size;
  }

  private kept(key: object, texels: Texels, channels: Channels): Texture {
    const count = texels.length / channels;
    const width = Math.min(count, TEXTURE_WIDTH);
    const texture =
      this.held.get(key) ??
      this.maker.make({ texels, channels, width, height: count / width, isSmooth: key !== texels });
    this.held.set(key, texture);
    this.used.add(key);
    return texture;
  }

  /** A sampler needs a texture of its own kind even where the shader does not read it. */
  floats(texels: Float32Array | Uint8Array | undefined, channels: Channels): Texture {
    return texels ? this.kept(texels, texels, channels) : this.floats(this.noFloats, 1);
  }

  integers(texels: Int32Array | undefined, channels: Channels): Texture {
    return texels ? this.kept(texels, texels, channels) : this.integers(this.noIntegers, 1);
  }

  colours(map: ColourMap): Texture {
    return this.kept(map, Uint8Array.from(map.flatMap((colour) => [...channelsOf(colour), 255])), 4);
  }

  sweep(): void {
    for (const [key, texture] of this.held) {
      if (this.used.has(key)) continue;
      this.maker.free(texture);
      this.held.delete(key);
    }
    this.used.clear();
  }
}
