// The words of the open program's platform. Those of MARS and SPIM are fetched when a program first needs them.
import { create } from 'zustand';
import {
  DEFAULT_CONFIG,
  FIRST_FPR,
  GPR_NAMES,
  loadPlatform,
  type MachineConfig,
  MIPS86,
  type Operand,
  type Platform,
  platformOf,
} from '../../machine';
import { DIRECTIVES, PSEUDO_INSTRUCTIONS, type VocabularyEntry } from '../../toolchain';
import { platformIn } from '../documents/settings';
import { failureNotice } from '../store/load-failure';
import { notify, type PageState, usePage } from '../store/store';

interface Vocabulary {
  /** Instructions, pseudo-instructions and directives, by name. */
  readonly words: ReadonlyMap<string, VocabularyEntry>;
  readonly registers: readonly string[];
  readonly services: Platform['services'];
}

const OPERAND_TEXT: Readonly<Partial<Record<Operand, string>>> = {
  simm: 'imm',
  uimm: 'imm',
  address: 'imm(rs)',
  indexed: 'rt(rs)',
  branch: 'label',
  jump: 'label',
  numbered: '$number',
  span: 'width',
  setcc: '[flag]',
  cc: '[flag]',
};

const FLOAT_REGISTERS = Array.from({ length: 32 }, (_, number) => `$f${number}`);

function vocabularyOf({ isa, registerCount, services }: Platform, others: readonly VocabularyEntry[]): Vocabulary {
  const instructions = isa.all.map(({ name, operands, help }) => ({
    name,
    help,
    syntax: `${name} ${operands.map((operand) => OPERAND_TEXT[operand] ?? operand).join(', ')}`,
  }));
  return {
    words: new Map([...others, ...instructions].map((entry) => [entry.name, entry])),
    registers: [...GPR_NAMES.map((name) => `$${name}`), ...(registerCount > FIRST_FPR ? FLOAT_REGISTERS : [])],
    services,
  };
}

const OWN_WORDS = [...DIRECTIVES, ...PSEUDO_INSTRUCTIONS];

export const useVocabulary = create(() => vocabularyOf(MIPS86, OWN_WORDS));

/** While the text has errors, the machine may be one of another platform. */
function configOf(state: PageState): MachineConfig {
  const platform = platformIn(state);
  const built = state.loaded?.names.program.image.config;
  return built?.platform === platform ? built : { ...DEFAULT_CONFIG, platform };
}

async function load(config: MachineConfig): Promise<Vocabulary> {
  await loadPlatform(config);
  if (config.platform === 'mips86') return vocabularyOf(platformOf(config), OWN_WORDS);
  const mips32 = await import('../../toolchain/mips32/vocabulary');
  return vocabularyOf(platformOf(config), [...mips32.DIRECTIVES, ...mips32.PSEUDO_INSTRUCTIONS]);
}

const keyOf = (config: MachineConfig): string => `${config.platform} ${config.isa} ${config['delay-slots']}`;
let wanted = keyOf(DEFAULT_CONFIG);

function follow(state: PageState): void {
  const config = configOf(state);
  const key = keyOf(config);
  if (key === wanted) return;
  wanted = key;
  load(config).then(
    (vocabulary) => key === wanted && useVocabulary.setState(vocabulary),
    (error) => notify(failureNotice("The editor's help for this platform", error)),
  );
}

follow(usePage.getState());
usePage.subscribe(follow);
