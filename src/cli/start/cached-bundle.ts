// Compiling the bundle takes longer than most commands do, so the build saves V8's bytecode for it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import type * as Bundle from './bundle';

const BUNDLE = join(__dirname, 'bundle.js');
/** Bytecode fits only the Node that made it. Any other compiles the source. */
const BYTECODE = join(__dirname, `bundle-${process.version}-${process.platform}-${process.arch}.bytecode`);

const CHECKSUM_BYTES = 4;

type Wrapper = (exports: object, load: NodeJS.Require, file: string) => void;

export interface LoadedBundle {
  readonly bundle: typeof Bundle;
  /** Saves every function that has been compiled so far. */
  readonly saveBytecode: () => void;
}

/** V8 checks neither its bytecode, which can crash it, nor more of the source than its length. */
const checksum = (source: Buffer, bytecode: Buffer): number => crc32(bytecode, crc32(source));

function savedBytecode(source: Buffer): Buffer | undefined {
  try {
    const saved = readFileSync(BYTECODE);
    const bytecode = saved.subarray(CHECKSUM_BYTES);
    return saved.readUInt32LE() === checksum(source, bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function saveBytecode(source: Buffer, bytecode: Buffer): void {
  const header = Buffer.alloc(CHECKSUM_BYTES);
  header.writeUInt32LE(checksum(source, bytecode));
  writeFileSync(BYTECODE, Buffer.concat([header, bytecode]));
}

export function loadBundle(): LoadedBundle {
  const source = readFileSync(BUNDLE);
  const script = new Script(`(function (exports, require, __filename) {${source.toString()}\n})`, {
    filename: BUNDLE,
    cachedData: savedBytecode(source),
  });
  const bundle = {} as typeof Bundle;
  // The chunks that load later, such as the C compiler, must find this copy of it.
  require.cache[BUNDLE] = { id: BUNDLE, filename: BUNDLE, loaded: true, exports: bundle } as NodeJS.Module;
  (script.runInThisContext() as Wrapper)(bundle, require, BUNDLE);
  return { bundle, saveBytecode: () => saveBytecode(source, script.createCachedData()) };
}
