// Words for what goes wrong in a core. Each function reads the plan that the core has just prepared.
import {
  CAUSE,
  type CauseName,
  causeNames,
  type Core,
  FETCH_RIGHTS,
  GPR,
  lowestCause,
  portName,
  type StorageFullError,
  type Walk,
} from '../../machine';
import { hexWord } from '../../toolchain';
import { siteOf } from '../c/call-site';
import { failureAt } from '../c/places';
import { whyRefused } from './mistranslations';
import { hexByte, type Names } from './names';
import { wordsOf } from './platform-words';

export const CAUSE_TITLES: Readonly<Record<CauseName, string>> = {
  io: 'a device interrupt',
  ill: 'an illegal instruction',
  mal: 'a misaligned address',
  pff: 'a page fault on fetch',
  pfls: 'a page fault',
  sysc: 'a system call',
  ovf: 'an overflow',
};

export const CAUSE_WORDS: Readonly<Record<CauseName, string>> = {
  io: 'interrupt',
  ill: 'illegal',
  mal: 'misaligned',
  pff: 'fetch fault',
  pfls: 'page fault',
  sysc: 'syscall',
  ovf: 'overflow',
};

/** What the less obvious of the thesis's names stand for. */
const CAUSE_GLOSSES: Partial<Record<CauseName, string>> = {
  io: 'device or IPI',
  pff: 'page fault on fetch',
  pfls: 'page fault on load or store',
};

export const causesInWords = (causes: number): string =>
  causeNames(causes)
    .map((name) => `${name} (${CAUSE_GLOSSES[name] ?? CAUSE_WORDS[name]})`)
    .join(' + ');

export const leadingCause = (causes: number): CauseName => causeNames(lowestCause(causes))[0]!;

const BREAK_MASK = 0xfc00003f;
const BREAK = 0x0d;

function whyIllegal({ plan: { word }, isa, isStrict }: Core): string {
  const instruction = isa.decode(word);
  if (instruction === undefined) {
    return (word & BREAK_MASK) === BREAK ? 'it has reached a break' : `the word ${hexWord(word)} is not an instruction`;
  }
  return `${instruction.name} ${instruction.extended && isStrict ? 'does not exist under isa=strict' : 'is illegal in user mode'}`;
}

/** Once a page fault has been taken, `walks` must be those that it dropped. */
export function whyInterrupted(core: Core, walks: readonly Walk[] = core.tlb.walks(), names?: Names): string {
  const words = wordsOf(core.config);
  if (words) return words.whyInterrupted(core, names);
  const { causes, instruction, virtual } = core.plan;
  const address = hexWord(virtual);
  switch (lowestCause(causes)) {
    case CAUSE.io:
      return `vector ${hexByte(core.priorities.irr.lowest())} interrupts it, and the program has no handler in .ktext`;
    case CAUSE.ill:
      return whyIllegal(core);
    case CAUSE.mal:
      return instruction && 'size' in instruction
        ? `${instruction.name} needs an address that is a multiple of ${instruction.size}, and ${address} is not`
        : `the pc, ${address}, is not a multiple of 4`;
    case CAUSE.pff:
      return `it cannot fetch from ${address}: ${whyRefused(core, virtual, FETCH_RIGHTS, walks)}`;
    case CAUSE.pfls:
      return `it cannot ${instruction?.kind === 'load' ? 'read' : 'write'} ${address}: ${whyRefused(core, virtual, core.plan.dataRights, walks)}`;
    case CAUSE.ovf:
      return `the result of ${instruction?.name} overflows a signed word`;
    default:
      return `it takes ${CAUSE_TITLES[leadingCause(causes)]}`;
  }
}

export function whyFaulted(core: Core, names?: Names): string {
  const { plan, registers, platform } = core;
  const service = registers.get(GPR.v0);
  const serviceName = `service ${service} (${platform.services.get(service)?.name})`;
  switch (plan.fault) {
    case 'interrupt':
      return (
        (lowestCause(plan.causes) === CAUSE.ill && names && failureAt(names.program, plan.fetchAddress)) ||
        whyInterrupted(core, undefined, names)
      );
    case 'unwritten-fetch':
      return `there is no code at ${hexWord(plan.fetchAddress)}; check the last jump and the register that it used`;
    case 'unknown-service': {
      if (service > 4000 && service < 5000)
        return `there is no service ${service}: that is a system call of Linux, which does not run here`;
      const others = core.host?.hosting.marsMemory ? '; .machine platform=mars has more' : '';
      return `there is no service ${service}; $v0 must hold one of ${[...platform.services.keys()].join(', ')}${others}`;
    }
    case 'input-closed':
      return `${serviceName} needs input, but the input has ended`;
    case 'bad-allocation':
      return `${serviceName} cannot provide ${registers.get(GPR.a0)} bytes`;
    case 'bad-range':
      return `${serviceName} needs a positive bound in $a1, which holds ${registers.get(GPR.a1)}`;
    case 'refused':
      return `${serviceName} ${platform.services.get(service)!.whyRefused!(core, core.host!)}`;
    case 'unmapped-string':
      return `${serviceName} cannot reach all of the string at ${hexWord(registers.get(GPR.a0))}`;
  }
}

export function whyUndefined({ plan, memory }: Core): string {
  if (memory.isPort(plan.fetchAddress)) return `fetching from the port ${hexWord(plan.fetchAddress)} is undefined`;
  const name = portName(plan.physical, plan.instruction?.kind === 'load' ? 'load' : 'store');
  return `${plan.instruction?.name} on the port ${hexWord(plan.physical)}${name ? ` (${name})` : ''} is undefined; ports take only lw and sw`;
}

/** The source line of the planned instruction, if the fetch got as far as an address. */
export function plannedSpan(core: Core, names: Names): ReturnType<Names['spanAt']> {
  const fetched =
    core.plan.fetchAddress % 4 === 0 && (core.pc % 4 === 0 || wordsOf(core.config)) && !(core.plan.causes & CAUSE.pff);
  const span = fetched ? names.spanAt(core.plan.fetchAddress) : undefined;
  if (!span) return undefined;
  const { file, line } = names.spanAt(siteOf(names.program, core)) ?? span;
  return { ...span, file, line };
}

export function storageFullMessage({ capacityBytes }: StorageFullError): string {
  return `The program has touched more memory than the limit of ${Math.round(capacityBytes / 2 ** 20)} MiB.`;
}
