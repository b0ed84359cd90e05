import { defineConfig } from 'vite';
import { bytecode } from './scripts/bytecode-plugin.ts';
import { directImports } from './scripts/direct-imports-plugin.ts';

// The command is bundled with its libraries, so that it starts fast and the package needs nothing installed.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  plugins: [directImports(), bytecode()],
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    license: { fileName: 'third-party-licences.md' },
    rolldownOptions: {
      input: {
        mips86: 'src/cli/start/main.ts',
        'explore-helper': 'src/cli/start/explore-helper.ts',
        'cached-bundle': 'src/cli/start/cached-bundle.ts',
        bundle: 'src/cli/start/bundle.ts',
      },
      // bundle.ts keeps the fast path in the script on purpose.
      checks: { ineffectiveDynamicImport: false },
      preserveEntrySignatures: 'allow-extension',
      // Node 20 keeps bytecode only for CommonJS.
      output: {
        format: 'cjs',
        strict: true,
        dynamicImportInCjs: false,
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        topLevelVar: false,
        comments: false,
      },
    },
  },
});
