import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { buildSimd } from './scripts/build-simd.mjs';

/** The page loads nothing from elsewhere and builds no code from text; the solver's kernel is WebAssembly. */
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only the built page gets the policy: the development server injects inline scripts and styles. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: {
    order: 'post',
    // It must follow the character set, and come before everything that it governs.
    handler: (html) =>
      html.replace(
        /<head>(\s*<meta charset[^>]*>)?/i,
        (head) => `${head}\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
      ),
  },
};

export default defineConfig(async () => {
  await buildSimd();
  return {
    base: './',
    plugins: [react(), contentSecurityPolicy],
    worker: { format: 'es' as const },
    build: {
      outDir: 'dist/site',
      // The policy allows no data: addresses, so no asset may be inlined as one.
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
      // In kB before compression. Three.js alone passes the default, and cannot be split.
      chunkSizeWarningLimit: 1000,
    },
  };
});
