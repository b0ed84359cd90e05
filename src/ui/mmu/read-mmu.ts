import {
  inspectTlb,
  type Names,
  type PastStep,
  type TableVisit,
  type TlbEntry,
  traceTranslation,
  type Translation,
} from '../../debugger';
import {
  type Component,
  type Core,
  demandedRequests,
  ENTRIES_PER_TABLE,
  isPort,
  LOAD_RIGHTS,
  type Machine,
  offsetOf,
  pageOf,
  readEntry,
  wordAddress,
} from '../../machine';
import { hexWord } from '../../toolchain';

/** The names of a component's hand steps, in the order of its choices. Each has its whole label, so it is never ambiguous. */
function handStepNames(component: Component): string[] {
  const choices: number[] = [];
  component.listHandChoices?.(choices);
  return choices.map((choice) => {
    const { action, details } = component.label(choice);
    return `${component.name}:${[action, ...details].join(',')}`;
  });
}

/** An address that the view can show, and the rights that are wanted for it. */
export interface Subject {
  readonly title: string;
  readonly virtual: number;
  readonly rights: number;
  /** For an access in the past: what became of it then. */
  readonly record?: string;
}

export interface MmuView {
  readonly userMode: boolean;
  readonly asid: number;
  readonly pto: number;
  /** What the core needs now. The most interesting comes last. */
  readonly subjects: readonly Subject[];
  readonly walks: readonly (TlbEntry & { readonly dropName: string })[];
}

function subjectsOf(core: Core): Subject[] {
  return demandedRequests(core).map(({ purpose, virtual, rights }) => ({
    title: purpose === 'fetch' ? 'Fetch' : rights === LOAD_RIGHTS ? 'Load' : 'Store',
    virtual,
    rights,
  }));
}

export function pastSubjectsOf(step: PastStep | undefined): Subject[] {
  return (step?.mistranslations ?? []).map(({ kind, use, virtual, rights, reason }) => ({
    title: `${kind === 'fault' ? 'Faulted' : 'Stale'} ${use}`,
    virtual,
    rights,
    record: `Recorded in step ${step!.number.toLocaleString('en')}: the ${use} at ${hexWord(virtual)} ${kind === 'fault' ? 'faults, because' : 'goes through a stale walk;'} ${reason}.`,
  }));
}

export function readMmu(machine: Machine, _: Names, unit: number): MmuView {
  const core = machine.cores[unit]!;
  const dropNames = handStepNames(machine.mmus[unit]!);
  const walks = inspectTlb(core).map((entry, slot) => ({ ...entry, dropName: dropNames[slot]! }));
  return { userMode: core.inUserMode, asid: core.asid, pto: core.pto, subjects: subjectsOf(core), walks };
}

export const ROWS_PER_TABLE = 4;

export interface WalkView {
  readonly translation: Translation;
  /** Each table with the entries around the selected one. */
  readonly tables: readonly (TableVisit & { readonly first: number; readonly entries: readonly number[] })[];
  /** By frame, the word that the address would reach there. Ports are not read. */
  readonly contents: ReadonlyMap<number, number | undefined>;
}

export function readWalk({ cores, memory }: Machine, unit: number, virtual: number): WalkView {
  const { pto, tlb } = cores[unit]!;
  const translation = traceTranslation(memory, pto, virtual);
  const tables = translation.visits.map((visit) => {
    const first = Math.max(0, Math.min(visit.index - 1, ENTRIES_PER_TABLE - ROWS_PER_TABLE));
    return {
      ...visit,
      first,
      entries: Array.from({ length: ROWS_PER_TABLE }, (_, i) => readEntry(memory, visit.table + 4 * (first + i))),
    };
  });
  const frames = [
    ...tlb
      .walks()
      .filter((walk) => walk.page === pageOf(virtual))
      .map((walk) => walk.base),
    pageOf(translation.physical ?? 0),
  ];
  const wordIn = (frame: number): number | undefined => {
    const address = wordAddress((frame << 12) | offsetOf(virtual));
    return isPort(address) ? undefined : memory.peek(address);
  };
  return { translation, tables, contents: new Map(frames.map((frame) => [frame, wordIn(frame)])) };
}
