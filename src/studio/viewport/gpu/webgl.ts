import type { TextureMaker } from './textures.ts';

export type Uniforms = Record<string, number | boolean | readonly number[] | WebGLTexture>;

export function textureMaker(gl: WebGL2RenderingContext): TextureMaker<WebGLTexture> {
  return {
    make({ texels, channels, width, height, isSmooth }) {
      const [type, stored, given] =
        texels instanceof Int32Array
          ? [gl.INT, [gl.R32I, gl.RG32I, gl.RGBA32I], [gl.RED_INTEGER, gl.RG_INTEGER, gl.RGBA_INTEGER]]
          : texels instanceof Float32Array
            ? [gl.FLOAT, [gl.R32F, gl.RG32F, gl.RGBA32F], [gl.RED, gl.RG, gl.RGBA]]
            : [gl.UNSIGNED_BYTE, [gl.R8, gl.RG8, gl.RGBA8], [gl.RED, gl.RG, gl.RGBA]];
      const texture = gl.createTexture();
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
      gl.texImage2D(gl.TEXTURE_2D, 0, stored[channels >> 1], width, height, 0, given[channels >> 1], type, texels);
      for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
        gl.texParameteri(gl.TEXTURE_2D, filter, isSmooth ? gl.LINEAR : gl.NEAREST);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
      return texture;
    },
    free: (texture) => gl.deleteTexture(texture),
  };
}

interface Slot {
  readonly name: string;
  readonly type: number;
  readonly location: WebGLUniformLocation | null;
}

/** A pair of shaders that read no attributes. */
export class Program {
  private readonly gl: WebGL2RenderingContext;
  private readonly program: WebGLProgram;
  private slots?: Slot[];

  constructor(gl: WebGL2RenderingContext, vertexCode: string, fragmentCode: string) {
    this.gl = gl;
    this.program = gl.createProgram();
    for (const [kind, code] of [
      [gl.VERTEX_SHADER, vertexCode],
      [gl.FRAGMENT_SHADER, fragmentCode],
    ] as const) {
      const shader = gl.createShader(kind);
      if (!shader) continue;
      gl.shaderSource(shader, `#version 300 es\n${code}`);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    gl.linkProgram(this.program);
  }

  /** Where it can, the driver compiles on a thread of its own, and to use the program sooner would hold the page up. */
  get isReady(): boolean {
    const parallel = this.slots ? null : this.gl.getExtension('KHR_parallel_shader_compile');
    return !parallel || Boolean(this.gl.getProgramParameter(this.program, parallel.COMPLETION_STATUS_KHR));
  }

  private findSlots(): Slot[] {
    const { gl, program } = this;
    if (!gl.getProgramParameter(program, gl.LINK_STATUS) && !gl.isContextLost()) {
      const logs = gl.getAttachedShaders(program)?.map((shader) => gl.getShaderInfoLog(shader));
      throw new Error(`A shader did not compile: ${logs?.join('')}${gl.getProgramInfoLog(program)}`);
    }
    return Array.from({ length: Number(gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS)) }, (_, index) =>
      gl.getActiveUniform(program, index),
    ).flatMap((own) =>
      own
        ? { name: own.name.replace('[0]', ''), type: own.type, location: gl.getUniformLocation(program, own.name) }
        : [],
    );
  }

  drawTriangles(vertexCount: number, uniforms: Uniforms): void {
    const { gl } = this;
    this.slots ??= this.findSlots();
    gl.useProgram(this.program);
    let unit = 0;
    for (const { name, type, location } of this.slots) {
      const value = uniforms[name];
      const numbers = [value].flat() as number[];
      if (type === gl.SAMPLER_2D || type === gl.INT_SAMPLER_2D) {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(gl.TEXTURE_2D, value);
        gl.uniform1i(location, unit++);
      } else if (type === gl.FLOAT_VEC4) gl.uniform4fv(location, numbers);
      else if (type === gl.FLOAT_VEC3) gl.uniform3fv(location, numbers);
      else if (type === gl.FLOAT_VEC2) gl.uniform2fv(location, numbers);
      else if (type !== gl.FLOAT) gl.uniform1i(location, Number(value));
      else if (numbers.length > 0) gl.uniform1fv(location, numbers);
    }
    gl.drawArrays(gl.TRIANGLES, 0, vertexCount);
  }
}
