// The interrupt path in words: tags for the picture, and its text form.
import {
  capitalised,
  type CoreInterruptsView,
  deviceTitle,
  hexByte,
  type InterruptPathView,
  lineTitle,
  type LineView,
  listed,
  type RequestView,
} from '../../../debugger';
import type { InterruptCommand } from '../../../machine';

export const LINE_STAGES: Readonly<Record<NonNullable<LineView['progress']>['stage'], string>> = {
  masked: 'held here',
  raised: 'raised',
  sampled: 'pending',
  'awaits-eoi': 'awaits EOI',
};

export const HOLD_UPS: Readonly<Partial<Record<RequestView['stage'], string>>> = {
  outranked: 'outranked',
  masked: 'masked by sr',
  'core-off': 'core is off',
  'core-waits': 'core is stalled',
};

const TARGETS = { self: 'itself', all: 'all cores', others: 'the others' };

export function commandText({ mode, vector, shorthand, destination }: InterruptCommand): string {
  const what = { fixed: hexByte(vector), init: 'INIT', startup: `startup ${hexByte(vector)}`, reserved: 'nothing' }[
    mode
  ];
  return `${what} to ${shorthand === 'none' ? `core ${destination}` : TARGETS[shorthand]}`;
}

/** One interrupt that is on its way. */
export interface Standing {
  readonly subject: string;
  readonly why: string;
  readonly blocked: boolean;
}

function standingsAt({ core, icr, initPending, startup, requests, isr, eoiPending }: CoreInterruptsView): Standing[] {
  const moving = (subject: string, why: string): Standing => ({ subject, why, blocked: false });
  const named = (vector: number): string => `Vector ${hexByte(vector)}`;
  return [
    ...(icr.sendPending
      ? [moving(`Core ${core} has asked for an IPI.`, `Its APIC has yet to send ${commandText(icr)}.`)]
      : []),
    ...(initPending ? [moving(`INIT has reached APIC ${core}.`, 'It has yet to reset its core.')] : []),
    ...(startup ? [{ ...startup, subject: `A startup IPI has reached APIC ${core}.` }] : []),
    ...requests.map((request) => ({ ...request, subject: `${named(request.vector)} is requested at core ${core}.` })),
    ...isr.map((vector) =>
      moving(
        `${named(vector)} is in service on core ${core}.`,
        "It stays in ISR until the handler's store to APIC.EOI arrives.",
      ),
    ),
    ...eoiPending.map((vector) =>
      moving(`${named(vector)} has been handled.`, `APIC ${core} has yet to send its EOI.`),
    ),
  ];
}

export function standingsOf({ lines, cores }: InterruptPathView): Standing[] {
  const atLines = lines.flatMap(({ line, high, progress }) => {
    if (progress === undefined) return [];
    const subject = `${capitalised(lineTitle(line))} is ${high ? 'high' : 'low'}.`;
    // Waiting for the EOI is what every entry does while its handler runs, and so is no hold-up.
    return { subject, why: progress.why, blocked: progress.stage === 'masked' };
  });
  return [...atLines, ...cores.flatMap(standingsAt)];
}

function lineText({ line, device, high, entry }: LineView): string {
  const flags = [
    entry.masked ? 'masked' : 'not masked',
    entry.pending && 'pending',
    entry.remoteIrr && 'awaiting an EOI',
  ];
  return (
    `${capitalised(deviceTitle(device))} holds line ${line} ${high ? 'high' : 'low'}. Its entry gives vector ` +
    `${hexByte(entry.vector)} to core ${entry.destination}, and is ${listed(flags.filter((flag) => flag !== false))}.`
  );
}

function coreText({ core, ioEnabled, irr, isr }: CoreInterruptsView): string {
  const contents = (vectors: readonly number[]): string =>
    vectors.length === 0 ? 'is empty' : `holds ${listed(vectors.map(hexByte))}`;
  return `Core ${core} ${ioEnabled ? 'takes' : 'masks'} interrupts. Its IRR ${contents(irr)}, and its ISR ${contents(isr)}.`;
}

export const pathAsText = ({ lines, cores }: InterruptPathView): string[] => [
  ...lines.map(lineText),
  ...cores.map(coreText),
];
