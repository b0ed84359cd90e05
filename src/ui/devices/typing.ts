import { whyRefused } from '../../debugger';
import { mirror } from '../connection/mirror';
import { send } from '../store/frames';
import { notify } from '../store/store';

/** Makes typed text a step. A run that is under way, or waits for input, goes on. */
export function typeAtUart(text: string): void {
  const move = { kind: 'input', bytes: new TextEncoder().encode(text), count: 1 } as const;
  send(() => {
    const refusal = mirror.read((machine) => whyRefused(machine, move))?.value;
    if (refusal === undefined) return { type: 'supply', move };
    notify({ tone: 'info', text: `That could not be typed: ${refusal}.` });
    return undefined;
  });
}
