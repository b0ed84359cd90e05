// Searches take console input as ended. A witness says so with `eof`, but only if that makes a difference.
import { type Machine, type MachineEvent, pageOf, UART } from '../../machine';

/** After such an event, more input could change how the run goes on. */
export function dependsOnInput(event: MachineEvent): boolean {
  return event.type === 'input' || (event.type === 'port' && pageOf(event.address) === pageOf(UART.base));
}

export function lacksInput({ cores, host }: Machine): boolean {
  return host !== undefined && cores.some((core) => core.status() === 'fault' && core.plan.fault === 'input-closed');
}
