import { type Core, type CoreStatus, pageOf } from '../../machine';
import { plural } from '../../toolchain';
import { capitalised, type Names } from './names';
import { whyFaulted, whyInterrupted, whyUndefined } from './trouble';
import { pageNumber } from './walks';

/** Capitalises the clause, unless it starts with the mnemonic. */
const asSentence = (text: string, mnemonic: string | undefined): string =>
  `${text.startsWith(`${mnemonic} `) ? text : capitalised(text)}.`;

/** Why a core cannot move. `status` is what `core.status()` has just returned. */
export function whyWaiting(core: Core, status: CoreStatus, names?: Names): string | undefined {
  const { plan, buffer } = core;
  switch (status) {
    case 'ready':
      return undefined;
    case 'off':
      return 'Waits for a startup IPI.';
    case 'halted':
      if (core.hasExited) return `Exited with code ${core.exitCode}.`;
      if (!core.masksIo) return 'Waits for an interrupt.';
      return core.priorities.isOffering ? 'An interrupt is offered, but bit 1 of sr masks it.' : undefined;
    case 'untranslated':
      return `Waits for the MMU to translate page ${pageNumber(pageOf(plan.virtual))}.`;
    case 'awaits-empty-buffer':
      return `${plan.causes ? 'The interrupt' : plan.instruction?.name} waits for ${plural(buffer.length, 'buffered store')}.`;
    case 'buffer-full':
      return `The store waits for room: the buffer holds only ${buffer.capacity}.`;
    case 'awaits-input':
      return 'Waits for input from the console.';
    case 'interrupt-loop':
      return `Takes the same interrupt for ever: ${whyInterrupted(core)}.`;
    case 'undefined':
      return `${whyUndefined(core)}.`;
    case 'fault':
      return asSentence(whyFaulted(core, names), plan.instruction?.name);
  }
}
