// What steps tell an observer. Addresses are physical unless named virtual; all numbers are signed words.
import type { BusRequest, LineState } from './cache/protocols';
import type { IoEvent } from './io/io-events';
import type { Machine } from './machine';
import type { Walk } from './mmu/page-table';

interface Access {
  readonly core: number;
  readonly address: number;
  readonly size: number;
  readonly value: number;
  readonly uncached: boolean;
}

/** What another cache did on seeing a request. */
export interface SnoopReply {
  readonly core: number;
  readonly from: LineState;
  readonly to: LineState;
  readonly supplied: boolean;
  readonly wroteBack: boolean;
}

export type MachineEvent =
  | IoEvent
  /** The instruction completes. `pc` is virtual in user mode, and `address` is where it was fetched. */
  | {
      readonly type: 'execute';
      readonly core: number;
      readonly pc: number;
      readonly address: number;
      readonly word: number;
    }
  /** `forwarded` masks the lanes that came from the core's own store buffer. */
  | (Access & { readonly type: 'load'; readonly virtual: number; readonly forwarded: number })
  | (Access & { readonly type: 'store'; readonly virtual: number; readonly buffered: boolean })
  /** `position` is where the store was in its buffer, 0 being the oldest. Newer entries then move down by one. */
  | (Access & { readonly type: 'drain'; readonly position: number })
  /** It writes if it finds what it expects. `ll` is one that never does, and `sc` one that does if it has its reservation. */
  | (Access & { readonly type: 'rmw'; readonly virtual: number; readonly expected: number; readonly found: number })
  /** `virtual` is the address that could not be used, if a cause is `mal`, `pff` or `pfls`. */
  | {
      readonly type: 'interrupt';
      readonly core: number;
      readonly causes: number;
      readonly epc: number;
      readonly virtual: number;
      /** The vector that moves from IRR to ISR, if a cause is `io`. */
      readonly vector?: number;
    }
  | { readonly type: 'service'; readonly core: number; readonly service: number }
  /** A console service reads or writes `size` bytes in a row. */
  | {
      readonly type: 'service-access';
      readonly core: number;
      readonly address: number;
      readonly size: number;
      readonly write: boolean;
    }
  | { readonly type: 'output'; readonly bytes: Uint8Array }
  | { readonly type: 'input'; readonly bytes: Uint8Array }
  | {
      readonly type: 'port';
      readonly core: number;
      readonly address: number;
      readonly write: boolean;
      readonly value: number;
    }
  | { readonly type: 'walk-create'; readonly core: number; readonly walk: Walk }
  | {
      readonly type: 'walk-mark';
      readonly core: number;
      readonly walk: Walk;
      readonly address: number;
      readonly bits: number;
    }
  | {
      readonly type: 'walk-extend';
      readonly core: number;
      readonly walk: Walk;
      readonly address: number;
      readonly result: Walk;
    }
  | { readonly type: 'walk-drop'; readonly core: number; readonly walk: Walk }
  /** One access to a cache, with its bus transaction if it needed one. `mask` has the lanes accessed. */
  | {
      readonly type: 'cache';
      readonly core: number;
      readonly address: number;
      readonly mask: number;
      readonly write: boolean;
      readonly from: LineState;
      readonly to: LineState;
      readonly request: BusRequest | undefined;
      readonly replies: readonly SnoopReply[];
    }
  | {
      readonly type: 'evict';
      readonly core: number;
      readonly address: number;
      readonly from: LineState;
      readonly wroteBack: boolean;
    };

/** Events are built only when there is an observer. It must not change the machine. */
export type Observer = (event: MachineEvent) => void;

/** Runs `act` and returns what the machine reported meanwhile. */
export function eventsDuring({ state }: Machine, act: () => void): MachineEvent[] {
  const events: MachineEvent[] = [];
  const { observer } = state;
  state.observer = (event) => {
    events.push(event);
    observer?.(event);
  };
  try {
    act();
  } finally {
    state.observer = observer;
  }
  return events;
}
