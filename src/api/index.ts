// What the package exports. The contract is mips86.d.ts, which the type checker holds this code to.
import { decodeLink, MIPS32_WORDS, openFile, provideWords, type Scenario } from '../debugger';
import { InputError, publicError, text, texts } from './input-error';
import type * as Api from './mips86';
import { buildProgram } from './program';
import { projectIn } from './project';

provideWords(MIPS32_WORDS);

export { InputError };

async function sourceIn(bytes: Uint8Array): Promise<Scenario> {
  const contents = await openFile(bytes);
  if ('error' in contents) {
    const { line, column, error: message } = contents;
    throw new InputError(`${line}:${column}: ${message}`, [
      { severity: 'error', code: 'foreign', line, column, message },
    ]);
  }
  if (!contents.isSource) throw new InputError('These bytes are a link or a scenario file, and not a source');
  return contents.scenario;
}

export const assemble: typeof Api.assemble = async (given, options = {}) => {
  // Node's readFile keeps a byte order mark.
  const opened =
    given instanceof Uint8Array ? await sourceIn(given) : { source: text('The source', given).replace(/^\ufeff/, '') };
  const { source } = opened;
  const { machine, checks } = options;
  return buildProgram({
    ...opened,
    machine: texts('machine', machine),
    checks: texts('checks', checks),
    ...projectIn(source, options),
  });
};

export const openLink: typeof Api.openLink = async (link) => {
  try {
    const scenario = decodeLink(text('The link', link));
    const { machine, checks, schedule, position } = scenario;
    return { program: await buildProgram(scenario), machine: [...machine], checks: [...checks], schedule, position };
  } catch (error) {
    throw publicError(error);
  }
};
