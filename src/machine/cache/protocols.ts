// Coherence protocols as tables. The bus runs them, and the page draws its state diagrams from them.
import type { ProtocolName } from '../config';

/** In storage a state is its position here, so an untouched line is invalid. */
export const LINE_STATES = ['I', 'S', 'E', 'O', 'M'] as const;
export type LineState = (typeof LINE_STATES)[number];

/** `LINE_STATES.indexOf`, but many times faster. */
export function stateIndex(state: LineState): number {
  return state === 'M' ? 4 : state === 'E' ? 2 : state === 'I' ? 0 : state === 'S' ? 1 : 3;
}

export type BusRequest = 'read' | 'read-exclusive' | 'invalidate' | 'update';

export interface OwnAction {
  readonly request: BusRequest | undefined;
  readonly next: LineState;
  /** The next state if another cache still has the line afterwards. */
  readonly nextIfShared: LineState;
}

export interface SnoopAction {
  readonly next: LineState;
  /** Hands over the data, if the requester lacks it. */
  readonly supplies?: boolean;
  readonly writesBack?: boolean;
}

export interface ProtocolRow {
  readonly read: OwnAction;
  readonly write: OwnAction;
  readonly otherRead: SnoopAction;
  /** The answer to `read-exclusive` and `invalidate`. */
  readonly otherWrite: SnoopAction;
  readonly otherUpdate?: SnoopAction;
  /** Newer than memory, so evicting it writes it back. */
  readonly dirty: boolean;
}

export type Protocol = Readonly<Partial<Record<LineState, ProtocolRow>>>;

const hit = (next: LineState): OwnAction => ({ request: undefined, next, nextIfShared: next });
const ask = (request: BusRequest, next: LineState, nextIfShared = next): OwnAction => ({ request, next, nextIfShared });
const become = (next: LineState): SnoopAction => ({ next });
const supply = (next: LineState): SnoopAction => ({ next, supplies: true });

// prettier-ignore
const MOESI = {
  M: { read: hit('M'),              write: hit('M'),                   otherRead: supply('O'), otherWrite: supply('I'), dirty: true },
  O: { read: hit('O'),              write: ask('invalidate', 'M'),     otherRead: supply('O'), otherWrite: supply('I'), dirty: true },
  E: { read: hit('E'),              write: hit('M'),                   otherRead: supply('S'), otherWrite: supply('I'), dirty: false },
  S: { read: hit('S'),              write: ask('invalidate', 'M'),     otherRead: become('S'), otherWrite: become('I'), dirty: false },
  I: { read: ask('read', 'E', 'S'), write: ask('read-exclusive', 'M'), otherRead: become('I'), otherWrite: become('I'), dirty: false },
} satisfies Protocol;

// Without the state O no cache can own a dirty line that others share, so the line is written back.
const M_WITHOUT_O: ProtocolRow = { ...MOESI.M, otherRead: { next: 'S', supplies: true, writesBack: true } };
const BROADCAST = { write: ask('update', 'M', 'O'), otherUpdate: become('S') };

export const PROTOCOLS: Readonly<Record<ProtocolName, Protocol>> = {
  moesi: MOESI,
  mesi: { M: M_WITHOUT_O, E: MOESI.E, S: MOESI.S, I: MOESI.I },
  msi: { M: M_WITHOUT_O, S: MOESI.S, I: { ...MOESI.I, read: ask('read', 'S') } },
  'moesi-update': { ...MOESI, O: { ...MOESI.O, ...BROADCAST }, S: { ...MOESI.S, ...BROADCAST } },
};

export function snoopAction(row: ProtocolRow, request: BusRequest): SnoopAction {
  if (request === 'read') return row.otherRead;
  return (request === 'update' ? row.otherUpdate : undefined) ?? row.otherWrite;
}

/** Indexed like LINE_STATES, and all of one shape for speed. States that a protocol lacks are never entered. */
export function rowsByIndex(name: ProtocolName): ProtocolRow[] {
  return LINE_STATES.map((state) => {
    const { read, write, otherRead, otherWrite, otherUpdate, dirty }: ProtocolRow = PROTOCOLS[name][state] ?? MOESI.I;
    return { read, write, otherRead, otherWrite, otherUpdate, dirty };
  });
}
