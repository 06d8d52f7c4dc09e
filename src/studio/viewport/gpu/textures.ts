import {
  DataTexture,
  FloatType,
  IntType,
  LinearFilter,
  RedFormat,
  RedIntegerFormat,
  RGBAFormat,
  RGBAIntegerFormat,
  UnsignedByteType,
} from 'three';
import { TEXTURE_WIDTH } from '../../../../workers/pictureShade.ts';
import type { ColourMap } from '../colourMaps.ts';
import { channelsOf } from './palette.ts';

type Texels = Float32Array | Int32Array | Uint8Array;

function textureOf(texels: Texels, channels: 1 | 4): DataTexture {
  const count = texels.length / channels;
  const width = Math.min(count, TEXTURE_WIDTH);
  const whole = texels instanceof Int32Array;
  const formats = whole ? { 1: RedIntegerFormat, 4: RGBAIntegerFormat } : { 1: RedFormat, 4: RGBAFormat };
  const type = whole ? IntType : texels instanceof Float32Array ? FloatType : UnsignedByteType;
  const texture = new DataTexture(texels, width, count / width, formats[channels], type);
  texture.needsUpdate = true;
  return texture;
}

/** The textures of the arrays being drawn. `sweep` frees those that were not asked for since the sweep before. */
export class Textures {
  private readonly held = new Map<object, DataTexture>();
  private readonly used = new Set<object>();
  private readonly noFloats = new Float32Array(1);
  private readonly noIntegers = new Int32Array(1);

  private kept(key: object, make: () => DataTexture): DataTexture {
    const texture = this.held.get(key) ?? make();
    this.held.set(key, texture);
    this.used.add(key);
    return texture;
  }

  /** A sampler needs a texture of its own kind even where the shader does not read it. */
  floats(texels: Float32Array | Uint8Array | undefined, channels: 1 | 4): DataTexture {
    return this.kept(texels ?? this.noFloats, () =>
      texels ? textureOf(texels, channels) : textureOf(this.noFloats, 1),
    );
  }

  integers(texels: Int32Array | undefined, channels: 1 | 4): DataTexture {
    return this.kept(texels ?? this.noIntegers, () =>
      texels ? textureOf(texels, channels) : textureOf(this.noIntegers, 1),
    );
  }

  colours(map: ColourMap): DataTexture {
    return this.kept(map, () => {
      const texture = textureOf(Uint8Array.from(map.flatMap((colour) => [...channelsOf(colour), 255])), 4);
      texture.magFilter = texture.minFilter = LinearFilter;
      return texture;
    });
  }

  sweep(): void {
    for (const [key, texture] of this.held) {
      if (this.used.has(key)) continue;
      texture.dispose();
      this.held.delete(key);
    }
    this.used.clear();
  }
}
