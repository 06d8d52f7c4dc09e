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
import type { TextureMaker } from '../viewport/gpu/textures.ts';

export const THREE_TEXTURES: TextureMaker<DataTexture> = {
  make({ texels, channels, width, height, isSmooth }) {
    const whole = texels instanceof Int32Array;
    const [one, four] = whole ? [RedIntegerFormat, RGBAIntegerFormat] : [RedFormat, RGBAFormat];
    const type = whole ? IntType : texels instanceof Float32Array ? FloatType : UnsignedByteType;
    const texture = new DataTexture(texels, width, height, channels === 1 ? one : four, type);
    if (isSmooth) texture.magFilter = texture.minFilter = LinearFilter;
    texture.needsUpdate = true;
    return texture;
  },
  free: (texture) => texture.dispose(),
};
