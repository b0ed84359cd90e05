import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { catalogue } from './scripts/catalogue-plugin.ts';
import { directImports } from './scripts/direct-imports-plugin.ts';
import { LICENCES, licences } from './scripts/licences-plugin.ts';
import { manual } from './scripts/manual-plugin.ts';
import { offline } from './scripts/offline-plugin.ts';
import { sharedWorker } from './scripts/shared-worker-plugin.ts';
import { ISOLATION_HEADERS } from './src/cli/serve/isolation-headers.ts';

// Monaco needs inline styles and data: images.
const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; base-uri 'none'";

/** In the page itself, so that it holds on any static host. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY }, injectTo: 'head-prepend' },
  ],
};

/** A bundle holds a module once, with all that anybody uses of it. With its own copy, a link is read without the rest. */
const inflateAlone: Plugin = {
  name: 'inflate-alone',
  apply: 'build',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^fflate$/ },
    async handler(name, importer) {
      if (importer?.endsWith('/decode-link.ts')) return `${(await this.resolve(name, importer))!.id}?inflate`;
    },
  },
};

export default defineConfig({
  base: './',
  plugins: [
    directImports(),
    inflateAlone,
    react(),
    sharedWorker(),
    contentSecurityPolicy,
    catalogue,
    manual,
    licences,
    offline(),
  ],
  server: { headers: ISOLATION_HEADERS },
  // V8 folds top-level constants only if they stay `const`, which doubles the machine's speed.
  worker: {
    format: 'es',
    plugins: () => [directImports()],
    rolldownOptions: {
      // The explorer cannot wait for a platform in the middle of a build, so it imports them all.
      checks: { bundlerTimings: false, ineffectiveDynamicImport: false },
      output: { topLevelVar: false, minify: { compress: false, mangle: true } },
    },
  },
  build: {
    outDir: 'dist/page',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
    license: { fileName: `${LICENCES}/page.md` },
    // Its warnings only say that the computer was busy.
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
