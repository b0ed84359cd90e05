// The isolation and flow checks compare a run with others that take the same steps from other values.
import {
  bytesWrittenBy,
  choiceOf,
  type Component,
  componentIdOf,
  eventsDuring,
  FIRST_FIELD,
  FRAME_COUNT,
  FRAME_OWNERS,
  isPort,
  type Machine,
  type MachineEvent,
  makeStep,
  mapIndexOf,
  PAGE_WORDS,
  type Step,
  wordAddress,
} from '../../machine';

/** A step by its meaning, so that another run can take the same one. */
export interface RepeatableStep {
  readonly id: number;
  readonly component: Component;
  readonly label: string;
}

function labelOf(component: Component, choice: number): string {
  const { action, details } = component.label(choice);
  return `${action} ${details.join()}`;
}

/** Call it before the step is applied. */
export function repeatable(machine: Machine, step: Step): RepeatableStep {
  const component = machine.componentOf(step);
  return { id: componentIdOf(step), component, label: labelOf(component, choiceOf(step)) };
}

/** The words of memory that the events wrote. */
export function writtenWords(events: readonly MachineEvent[]): number[] {
  const addresses: number[] = [];
  for (const event of events) {
    const bytes = bytesWrittenBy(event);
    if (bytes === undefined || isPort(bytes.address)) continue;
    for (let word = wordAddress(bytes.address); word < bytes.address + bytes.size; word += 4) addresses.push(word);
  }
  return addresses;
}

/** Memory is the first space that a machine declares. */
const MEMORY_PAGES = 2 ** 20;

/** A second run, in the state of the first: undo takes both back, and a search visits pairs of states. */
export class Twin {
  readonly machine: Machine;
  private readonly firstField: number;
  private readonly fieldCount: number;
  private readonly firstPage: number;
  private readonly pageCount: number;

  constructor(readonly original: Machine) {
    const { state } = original;
    this.firstField = state.nextField;
    this.firstPage = state.nextPage;
    this.machine = original.twin();
    this.fieldCount = state.nextField - this.firstField;
    this.pageCount = state.nextPage - this.firstPage;
  }

  /** Makes it equal to the first run. It must be clear. */
  copy(): void {
    const { state } = this.original;
    this.overwrite(this.firstField, FIRST_FIELD, this.fieldCount);
    for (const page of this.framedPages(0, this.pageCount)) {
      const to = this.frameOf(this.firstPage + page) || state.allocateFrame(this.firstPage + page);
      this.overwrite(to, this.frameOf(page), PAGE_WORDS);
    }
  }

  /** Zeroes it, so that a search does not tell states apart by what a finished comparison left behind. */
  clear(): void {
    const { state } = this.original;
    for (let index = this.firstField; index < this.firstField + this.fieldCount; index++) state.write(index, 0);
    // Copies from index 0, where the storage keeps a page of zeros.
    for (const page of this.framedPages(this.firstPage, this.pageCount)) {
      this.overwrite(this.frameOf(this.firstPage + page), 0, PAGE_WORDS);
    }
  }

  /** The pages of memory outside which both runs have only zeros, ascending. */
  usedPages(): number[] {
    const pages = [...this.framedPages(0, MEMORY_PAGES), ...this.framedPages(this.firstPage, MEMORY_PAGES)];
    return [...new Set(pages)].sort((a, b) => a - b);
  }

  /** The words of a page that the two runs differ in. */
  differingWords(page: number): number[] {
    const [first, second] = [this.original.memory, this.machine.memory];
    const { words } = this.original.state;
    const start = page << 12;
    const [a, b] = [first.main.frameOf(start), second.main.frameOf(start)];
    const isCached = first.bus?.hasDirtyLines(start) || second.bus?.hasDirtyLines(start);
    const found: number[] = [];
    for (let i = 0; i < PAGE_WORDS; i++) {
      const address = start + 4 * i;
      if (isCached ? first.peek(address) !== second.peek(address) : words[a + i] !== words[b + i]) found.push(address);
    }
    return found;
  }

  /** Takes the same step, and returns its events; undefined if it is not enabled here. */
  repeat({ id, label }: RepeatableStep): MachineEvent[] | undefined {
    const component = this.machine.components[id]!;
    const isSame = (choice: number): boolean => labelOf(component, choice) === label;
    const choices: number[] = [];
    component.listChoices(choices);
    if (!choices.some(isSame)) component.listHandChoices?.(choices);
    return this.take(id, choices.find(isSame));
  }

  /** Takes any step of that component. */
  advance(id: number): MachineEvent[] | undefined {
    const choices: number[] = [];
    this.machine.components[id]!.listChoices(choices);
    return this.take(id, choices[0]);
  }

  private take(id: number, choice: number | undefined): MachineEvent[] | undefined {
    const { machine, original } = this;
    if (choice === undefined) return undefined;
    // A search closes the input directly, so there is no step of that for the twin to repeat.
    if (original.input.isClosed) machine.input.close();
    return eventsDuring(machine, () => machine.apply(makeStep(id, choice)));
  }

  private framedPages(first: number, count: number): number[] {
    const { words } = this.original.state;
    const owners = words.subarray(FRAME_OWNERS, FRAME_OWNERS + words[FRAME_COUNT]!);
    return Array.from(owners, (owner) => owner - first).filter((page) => page >= 0 && page < count);
  }

  private frameOf(page: number): number {
    const { words } = this.original.state;
    return words[mapIndexOf(words, page)]!;
  }

  private overwrite(to: number, from: number, count: number): void {
    const { state } = this.original;
    const { words } = state;
    for (let i = 0; i < count; i++) if (words[to + i] !== words[from + i]) state.write(to + i, words[from + i]!);
  }
}
