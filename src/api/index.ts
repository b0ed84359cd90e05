// What the package exports. The contract is mips86.d.ts, which the type checker holds this code to.
import { decodeLink, MIPS32_WORDS, provideWords } from '../debugger';
import { InputError, publicError, text, texts } from './input-error';
import type * as Api from './mips86';
import { buildProgram } from './program';
import { projectIn } from './project';

provideWords(MIPS32_WORDS);

export { InputError };

export const assemble: typeof Api.assemble = async (given, options = {}) => {
  // Node's readFile keeps a byte order mark.
  const source = text('The source', given).replace(/^\ufeff/, '');
  const { machine, checks } = options;
  return buildProgram({
    source,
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
