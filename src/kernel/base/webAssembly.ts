import { runFault } from './fault.ts';

export const PAGE_BYTES = 65_536;

/** Compiles a module that the build has inlined. `user` says what needs it, for the fault where the engine cannot. */
export function compileModule(base64: string, user: string): WebAssembly.Module {
  const text = atob(base64);
  const code = new Uint8Array(text.length);
  for (let i = 0; i < code.length; i++) code[i] = text.charCodeAt(i);
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(code)) {
    throw runFault(
      `${user} needs WebAssembly with SIMD, which this JavaScript engine lacks or has turned off.`,
      {},
      'Use a current Chrome, Firefox, Safari or Node, with WebAssembly allowed.',
    );
  }
  return new WebAssembly.Module(code);
}
