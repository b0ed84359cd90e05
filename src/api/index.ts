// What the package exports. The contract is mips86.d.ts, which the type checker holds this code to.
import { decodeLink, MIPS32_WORDS, provideWords } from '../debugger';
import { InputError, publicError, text, texts } from './input-error';
import type * as Api from './mips86';
import { buildProgram } from './program';

provideWords(MIPS32_WORDS);

export { InputError };

export const assemble: typeof Api.assemble = async (source, { machine, checks } = {}) =>
  buildProgram({
    // Node's readFile keeps a byte order mark.
    source: text('The source', source).replace(/^\ufeff/, ''),
    machine: texts('machine', machine),
    checks: texts('checks', checks),
  });

export const openLink: typeof Api.openLink = async (link) => {
  try {
    const scenario = decodeLink(text('The link', link));
    const { machine, checks, schedule, position } = scenario;
    return { program: await buildProgram(scenario), machine: [...machine], checks: [...checks], schedule, position };
  } catch (error) {
    throw publicError(error);
  }
};
