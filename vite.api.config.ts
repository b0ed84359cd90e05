import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';
import { directImports } from './scripts/direct-imports-plugin.ts';
import command from './vite.command.config.ts';

const declarations: Plugin = {
  name: 'declarations',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'mips86.d.ts', source: readFileSync('src/api/mips86.d.ts') });
  },
};

// A build of its own, since the API is an ES module and the command is not.
export default defineConfig({
  ...command,
  plugins: [directImports(), declarations],
  build: {
    ...command.build,
    outDir: 'dist/api',
    emitAssets: true,
    rolldownOptions: {
      input: { mips86: 'src/api/index.ts' },
      // The API builds at once, so it imports every platform.
      checks: { ineffectiveDynamicImport: false },
      // Otherwise the entry also exports what it shares with the C compiler's chunk.
      preserveEntrySignatures: 'strict',
      output: { chunkFileNames: '[name]-[hash].js', topLevelVar: false },
    },
  },
});
