// MARS's dialogs, services 50 to 59, as prompts on the console. The end of the input stands for Cancel.
import type { Core } from '../../core/core';
import type { Precision } from '../../fpu/formats';
import { javaText, parseJava } from '../../fpu/number-text';
import { fprsOf, readFloat, writeFloat } from '../../fpu/registers';
import { GPR, type RegisterId } from '../../isa/registers';
import type { Host } from '../host';
import type { Service } from '../services';
import { asStored, FLOAT_NAMES, nextLine, parseInteger, store, takeLine } from './reading';
// prettier-ignore
import { a0, a1, a2, ascii, AWAITS_INPUT, badBuffer, badString, equipmentOf, type Obstacle, type Row, stringAt, textOf, unless } from './service';

/** What an input dialog leaves in $a1. */
const STATUS = { ok: 0, unreadable: -1, cancelled: -2, empty: -3, tooLong: -4 } as const;
const CHOICE = { yes: 0, no: 1, cancel: 2 } as const;

interface Question extends Pick<Service, 'name' | 'writes'> {
  readonly hint?: string;
  readonly reads?: readonly RegisterId[];
  readonly obstacle?: (core: Core, line: Uint8Array) => Obstacle;
  readonly answer: (core: Core, line: Uint8Array | undefined) => void;
}

const isAsking = (core: Core, host: Host): boolean => equipmentOf(host).asking.get(core.unit) !== 0;

/** The `syscall` takes two steps, because the question must be on show while the core waits for the answer. */
function question({ name, writes, hint = '', reads = [], obstacle, answer }: Question): Service {
  return {
    name,
    reads: [GPR.a0, ...reads],
    writes,
    ...unless((core, host) => {
      if (!isAsking(core, host)) return badString(core, 'a0');
      const line = nextLine(host.input);
      return line ? obstacle?.(core, line) : host.input.isClosed ? undefined : AWAITS_INPUT;
    }),
    perform(core, host) {
      const hasAsked = isAsking(core, host);
      equipmentOf(host).asking.set(core.unit, hasAsked ? 0 : 1);
      if (hasAsked) return answer(core, takeLine(host.input));
      const message = stringAt(core, a0(core));
      const gap = /\s$/.test(textOf(message)) ? '' : ' ';
      host.output.print(Uint8Array.from([...message, ...ascii(gap + hint)]));
      core.plan.nextPc = core.pc;
    },
  };
}

const statusOf = (line: Uint8Array | undefined, otherwise: number): number =>
  line === undefined ? STATUS.cancelled : line.length === 0 ? STATUS.empty : otherwise;

function numberAnswer(
  parse: (text: string) => number | undefined,
  put: (core: Core, value: number) => void,
): Question['answer'] {
  return (core, line) => {
    const value = line && parse(textOf(line));
    put(core, value ?? 0);
    core.registers.set(GPR.a1, statusOf(line, value === undefined ? STATUS.unreadable : STATUS.ok));
  };
}

const floatQuestion = (precision: Precision): Service =>
  question({
    name: `${FLOAT_NAMES[precision]} input dialog`,
    writes: [...fprsOf(0, precision), GPR.a1],
    answer: numberAnswer(
      (text) => parseJava(text.trim(), precision),
      (core, value) => writeFloat(core.registers, 0, precision, value),
    ),
  });

function choiceIn(line: Uint8Array | undefined): number {
  const text = line ? textOf(line).trim() : '';
  return /^y/i.test(text) ? CHOICE.yes : /^n/i.test(text) ? CHOICE.no : CHOICE.cancel;
}

function message(name: string, reads: readonly RegisterId[], rest: (core: Core) => Uint8Array): Service {
  return {
    name,
    reads: [GPR.a0, ...reads],
    writes: [],
    ...unless((core) => badString(core, 'a0')),
    perform: (core, { output }) => output.print(Uint8Array.from([...stringAt(core, a0(core)), ...rest(core), 10])),
  };
}

const floatMessage = (precision: Precision): Service =>
  message(`${FLOAT_NAMES[precision]} message dialog`, fprsOf(12, precision), ({ registers }) =>
    ascii(javaText(readFloat(registers, 12, precision), precision)),
  );

// prettier-ignore
export const DIALOGS: readonly Row[] = [
  [50, question({
    name: 'confirm dialog', hint: '(yes, no or cancel) ', writes: [GPR.a0],
    answer: (core, line) => core.registers.set(GPR.a0, choiceIn(line)),
  })],
  [51, question({
    name: 'integer input dialog', writes: [GPR.a0, GPR.a1],
    answer: numberAnswer(parseInteger, (core, value) => core.registers.set(GPR.a0, value)),
  })],
  [52, floatQuestion('single')],
  [53, floatQuestion('double')],
  [54, question({
    name: 'string input dialog', reads: [GPR.a1, GPR.a2], writes: [GPR.a1],
    obstacle: (core, line) => (line.length > 0 ? badBuffer(core, 'a1', asStored(line, a2(core)).length) : undefined),
    answer(core, line) {
      if (line?.length) store(core, a1(core), asStored(line, a2(core)));
      core.registers.set(GPR.a1, statusOf(line, line && line.length >= a2(core) ? STATUS.tooLong : STATUS.ok));
    },
  })],
  [55, message('message dialog', [], () => new Uint8Array())],
  [56, message('integer message dialog', [GPR.a1], (core) => ascii(String(a1(core))))],
  [57, floatMessage('single')],
  [58, floatMessage('double')],
  [59, {
    ...message('string message dialog', [GPR.a1], (core) => stringAt(core, a1(core))),
    ...unless((core) => badString(core, 'a0') ?? badString(core, 'a1')),
  }],
];
