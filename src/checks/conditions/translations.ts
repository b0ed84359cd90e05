// When software may forget the MMU: each page that it uses has one translation, and each frame one page.
import {
  type Core,
  entryAddress,
  extendWalk,
  type FieldArray,
  freshWalk,
  grants,
  isPort,
  offsetOf,
  pageOf,
  PTE,
  Queue,
  type Walk,
  wordAddress,
} from '../../machine';
import { hexWord } from '../../toolchain';
import { type CheckContext, siteOf } from '../../debugger';
import { placeOf } from '../places';

/** The tables as the core's own program has left them, its buffered stores included. */
function lookUp(core: Core, page: number, rights: number): { entries: number[]; frame?: number } {
  const entries: number[] = [];
  let walk = freshWalk(page, core.asid, core.pto);
  while (walk.level > 0) {
    const address = entryAddress(walk);
    const entry = isPort(address) ? 0 : core.view(address);
    entries.push(address);
    if (!grants(entry, rights)) return { entries };
    walk = extendWalk(walk, entry);
  }
  return { entries, frame: walk.base };
}

const isStale = (core: Core, { page, rights, base }: Walk): boolean => lookUp(core, page, rights).frame !== base;

/**
 * A shootdown takes time, and until it ends other cores rightly use the old translation. It counts as under way while
 * the core that changed the entry stays in system mode, has not halted, and has not written to the old frame.
 */
export class Translations {
  /** By core: a bit for each other core whose walks it has outdated since it last left user mode. */
  private readonly shootdowns: FieldArray;
  /** By core: the frames that it has written while another core's stale walk still led there. */
  private readonly reused: readonly Queue[];

  constructor(private readonly context: CheckContext) {
    const { state, cores, config } = context.machine;
    this.shootdowns = state.array(cores.length);
    this.reused = cores.map(() => new Queue(state, config.tlb));
  }

  /** A user-mode core is about to use this translation. */
  use(core: Core, virtual: number, physical: number, rights: number): void {
    const { frame } = lookUp(core, pageOf(virtual), rights);
    if (frame === pageOf(physical)) this.testAlias(core, virtual, physical, rights);
    else this.testStale(core, virtual, physical, rights, frame);
  }

  /** A core's store has reached memory. */
  written(writer: Core, address: number): void {
    const { shootdowns, context } = this;
    if (writer.inUserMode) return;
    const reused = this.reused[writer.unit]!;
    for (const core of context.machine.cores) {
      if (core === writer || core.tlb.length === 0) continue;
      for (const walk of core.tlb.walks()) {
        if (walk.asid !== core.asid) continue;
        if (lookUp(core, walk.page, 0).entries.includes(wordAddress(address))) {
          shootdowns.set(writer.unit, shootdowns.get(writer.unit) | (1 << core.unit));
        } else if (walk.level === 0 && walk.base === pageOf(address) && isStale(core, walk)) {
          const isNew = !reused.some((frame) => frame === walk.base);
          if (isNew && reused.length < core.tlb.capacity) reused.push(walk.base);
        }
      }
    }
  }

  enteredUserMode({ unit }: Core): void {
    this.shootdowns.set(unit, 0);
    this.reused[unit]!.clear();
  }

  private testStale(core: Core, virtual: number, physical: number, rights: number, frame: number | undefined): void {
    const { machine, names, report } = this.context;
    const changers = machine.cores.filter(({ unit }) => this.shootdowns.get(unit) & (1 << core.unit));
    const reuser = changers.find(({ unit }) => this.reused[unit]!.some((each) => each === pageOf(physical)));
    if (reuser === undefined && changers.some((changer) => changer.status() !== 'halted')) return;
    const instruction = siteOf(names.program, core);
    const isMapped = lookUp(core, pageOf(virtual), 0).frame !== undefined;
    const now =
      frame !== undefined
        ? `now lead to ${names.address((frame << 12) | offsetOf(virtual))}`
        : isMapped
          ? 'no longer allow this access'
          : 'no longer map it';
    const blame = reuser
      ? `Core ${reuser.unit} has already reused the old frame.`
      : 'No core is waiting for it to be invalidated.';
    report({
      rule: 'STALE',
      message: `Core ${core.unit} reaches ${names.address(physical)} through ${hexWord(virtual)} ${placeOf(names, instruction)}, but the page tables ${now}. ${blame}`,
      ...names.lineAt(instruction),
      key: `STALE ${core.unit} ${rights & PTE.execute ? `page ${pageOf(instruction)}` : instruction}`,
    });
  }

  private testAlias(core: Core, virtual: number, physical: number, rights: number): void {
    const { names, report } = this.context;
    const alias = core.tlb.walks().find((walk) => {
      const isOther = walk.level === 0 && walk.asid === core.asid && walk.page !== pageOf(virtual);
      return isOther && walk.base === pageOf(physical) && (rights | walk.rights) & PTE.write && !isStale(core, walk);
    });
    if (alias === undefined) return;
    const instruction = siteOf(names.program, core);
    report({
      rule: 'ALIAS',
      message: `Core ${core.unit} uses ${hexWord(virtual)} ${placeOf(names, instruction)}, and ${hexWord((alias.page << 12) | offsetOf(virtual))} leads to ${names.address(physical)} too. A store through one address changes the other.`,
      ...names.lineAt(instruction),
      key: `ALIAS ${core.unit} ${pageOf(physical)}`,
    });
  }
}
