import { defineConfig } from 'vite';

export default defineConfig({
  // The server puts a fresh nonce in its place for each page.
  html: { cspNonce: 'CSP_NONCE' },
  build: {
    outDir: '../../dist/designer',
    emptyOutDir: true,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    license: { fileName: 'licenses.md' },
    // Libraries mark their files "use client", which means nothing without server rendering.
    rolldownOptions: {
      onwarn(warning, warn) {
        if (warning.code !== 'MODULE_LEVEL_DIRECTIVE') warn(warning);
      },
    },
  },
});
