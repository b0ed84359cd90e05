import { type Core, ENTRIES_PER_TABLE, entryAddress, pageOf, PTE } from '../../machine';
import { located, type WordClass } from '../../toolchain';
import type { CheckContext } from '../../debugger';
import { placeOf } from '../places';
import { Classes } from './classes';
import { type AccessRule, allows, allowsMmu, SET, transfer } from './discipline';
import type { Policy } from './policy';
import { DelayedReleases, type Use } from './releases';
import { ACCESS_DEMANDS, ACCESS_VERBS, classText, MMU_DEMAND, TRANSFER_DEMANDS } from './sentences';

/** Words that an annotation puts into some of its six sets. */
export interface Move {
  readonly sets: number;
  readonly address: number;
  readonly words: number;
}

/** Holds the ghost state of the sequentially consistent machine, and tests that machine's steps against it. */
export class Judge {
  readonly classes: Classes;
  readonly releases: DelayedReleases;
  /** The step being taken may have changed what an MMU can reach, or who owns that. */
  tablesMayDiffer = false;

  constructor(
    private readonly context: CheckContext,
    private readonly policy: Policy,
  ) {
    const { state, config } = context.machine;
    this.classes = new Classes(state, policy);
    this.releases = new DelayedReleases(state, config.cores);
  }

  access(rule: AccessRule, core: number, instruction: number, address: number): void {
    const verb = ACCESS_VERBS[rule];
    const wordClass = this.classes.of(address);
    this.tablesMayDiffer ||= (rule === 'NW' || rule === 'VW' || rule === 'XS') && this.isInRootTable(address);
    if (!allows(rule, wordClass, core)) this.reportBreach(rule, core, instruction, verb, address, ACCESS_DEMANDS[rule]);
    else if (rule !== 'NW')
      this.awaitRelease(core, instruction, verb, address, rule === 'VR' || rule === 'XF' ? 'volatile read' : 'other');
  }

  fetch(core: number, instruction: number): void {
    if (allows('NR', this.classes.of(instruction), core))
      return this.awaitRelease(core, instruction, 'executes', instruction, 'other');
    const message = `Core ${core} executes ${this.describe(instruction)}. Code must be read-only, or owned by the core that runs it.`;
    this.context.report({
      rule: 'NR',
      message,
      key: `NR ${core} fetch ${pageOf(instruction)}`,
      ...this.context.names.lineAt(instruction),
    });
  }

  /** A word whose move is forbidden keeps its class. */
  transfer(core: number, instruction: number, moves: readonly Move[], isByLoad: boolean): void {
    this.tablesMayDiffer = true;
    const setsByWord = new Map<number, number>();
    for (const { sets, address, words } of moves) {
      for (let i = 0; i < words; i++)
        setsByWord.set((address + 4 * i) | 0, (setsByWord.get((address + 4 * i) | 0) ?? 0) | sets);
    }
    const released: [number, WordClass][] = [];
    const broken = new Set<string>();
    for (const [address, sets] of setsByWord) {
      const acquires = (sets & (SET.A | SET.Apt)) !== 0;
      const releases = (sets & (SET.R | SET.Rpt)) !== 0;
      const verb = acquires && releases ? 'releases and acquires' : acquires ? 'acquires' : 'releases';
      const before = this.classes.of(address);
      const after = this.policy.code.has(address) ? 'CODE' : transfer(before, core, sets);
      if (typeof after === 'string') {
        if (!broken.has(after)) this.reportBreach(after, core, instruction, verb, address, TRANSFER_DEMANDS[after]);
        broken.add(after);
        continue;
      }
      if (acquires) this.awaitRelease(core, instruction, verb, address, 'other');
      if (releases && isByLoad) released.push([address, before]);
      this.classes.set(address, after);
    }
    this.releases.add(core, instruction, released);
  }

  /** An MMU may take any walk at any time, so every entry that it could read counts, used or not. */
  tables(core: Core, wordAt: (address: number) => number): void {
    const { unit, tlb } = core;
    for (const walk of tlb.walks()) if (walk.level > 0) this.entry(unit, entryAddress(walk));
    if (!core.inUserMode || !core.isRunning) return;
    const pages = new Set([pageOf(core.pto)]);
    for (let index = 0; index < ENTRIES_PER_TABLE; index++) {
      const entry = wordAt((pageOf(core.pto) << 12) + 4 * index);
      if (entry & PTE.present) pages.add(pageOf(entry));
    }
    for (const page of pages) {
      const closed = this.classes.closedToMmu(page, unit);
      if (closed !== undefined) this.entry(unit, closed);
    }
  }

  entry(core: number, address: number): void {
    const { names, report } = this.context;
    if (!allowsMmu(this.classes.of(address), core)) {
      const message = `MMU ${core} can read ${this.describe(address)}. ${MMU_DEMAND}`;
      return report({
        rule: 'MMU',
        message,
        key: `MMU ${core} ${pageOf(address)}`,
        ...located(names.labelAround(address)),
      });
    }
    this.awaitRelease(core, undefined, 'can read', address, 'mmu');
  }

  /** A device has no buffer and owns nothing, so it is judged like another core's volatile access. */
  device(name: string, address: number, write: boolean): void {
    if (allows(write ? 'VW' : 'VR', this.classes.of(address), -1)) return;
    const message = `${name} ${write ? 'writes' : 'reads'} ${this.describe(address)}. A device may use only what no core keeps to itself.`;
    this.context.report({ rule: 'DMA', message, key: `DMA ${name} ${write}` });
  }

  private isInRootTable(address: number): boolean {
    return this.context.machine.cores.some((core) => core.inUserMode && pageOf(core.pto) === pageOf(address));
  }

  private describe(address: number): string {
    return `${this.context.names.address(address)}, which is ${classText(this.classes.of(address))}`;
  }

  private reportBreach(
    rule: string,
    core: number,
    instruction: number,
    verb: string,
    address: number,
    demand: string,
  ): void {
    const { names, report } = this.context;
    const deed = `Core ${core} ${verb} ${names.address(address)} ${placeOf(names, instruction)}`;
    const message = `${deed}, but it is ${classText(this.classes.of(address))}. ${demand}`;
    report({ rule, message, ...names.lineAt(instruction), key: `${rule} ${core} ${instruction}` });
  }

  private awaitRelease(core: number, instruction: number | undefined, verb: string, address: number, use: Use): void {
    const release = this.releases.pending(core, address, use);
    if (release === undefined) return;
    const { names, report } = this.context;
    const deed =
      instruction === undefined
        ? `MMU ${core} ${verb} ${names.address(address)}`
        : `Core ${core} ${verb} ${names.address(address)} ${placeOf(names, instruction)}`;
    report({
      rule: 'RELEASE',
      message: `${deed}. Core ${release.core} has released it only with a load, ${placeOf(names, release.instruction)}, which no other core can see. So in another order it is still core ${release.core}'s.`,
      ...names.lineAt(instruction ?? release.instruction),
      related: [{ label: 'The release', ...names.lineAt(release.instruction) }],
      key: `RELEASE ${core} ${instruction}`,
    });
  }
}
