// Reads the `.kernel` lines, once every label has its address.
import { FIRST_PORT, type MachineConfig, PAGE_BYTES } from '../../machine';
import type { CheckScope } from '../assembler/directives/check-syntax';
import type { Statement, Unit } from '../assembler/unit';
import { AlreadyReported, errors, type Span } from '../diagnostics';
import type { Label } from '../program';
import { didYouMean } from '../suggest';
import { Cursor } from '../syntax/cursor';
import { readExpression } from '../syntax/expression';
import { either, quote } from '../wording';
import { hasProcesses, type KernelDescription, PRIMITIVE_NAMES } from './description';
import { MAX_PAGES_IN_ALL, requiredKeys, rulesOf, type Topic, TOPICS, TOPICS_BEFORE, usageOf } from './topics';

/** What the file has said on one topic, perhaps over several lines. */
interface Said {
  readonly at: Span;
  readonly values: Record<string, number>;
}

function readWord(cursor: Cursor, known: readonly string[], what: string): string {
  const token = cursor.peek();
  if (token?.kind !== 'name') throw cursor.expected(either(known));
  const word = cursor.next().text.toLowerCase();
  if (known.includes(word)) return word;
  throw errors.undefined(
    token,
    `${quote(token.text)} is not ${what}.${didYouMean(word, known) || ` Use ${either(known)}.`}`,
  );
}

function readLine({ symbols }: Unit, { head, rest }: Statement, said: Map<Topic, Said>): void {
  const cursor = new Cursor(rest, head);
  const topic = readWord(cursor, Object.keys(TOPICS), 'a topic of .kernel') as Topic;
  if (!said.has(topic)) said.set(topic, { at: rest[0]!, values: {} });
  const { values } = said.get(topic)!;
  for (; !cursor.atEnd; cursor.accept(',')) {
    const at = cursor.peek()!;
    const key = readWord(cursor, Object.keys(TOPICS[topic]), `a key of .kernel ${topic}`);
    if (key in values) throw errors.duplicate(at, `${quote(key)} already has a value.`);
    cursor.expect('=');
    const { min, max, multipleOf = 1 } = rulesOf(topic)[key]!;
    const expression = readExpression(cursor);
    values[key] = symbols.within(expression, min, max, quote(key));
    if (values[key] % multipleOf !== 0) {
      throw errors.range(expression.at, `${quote(key)} must be a multiple of ${multipleOf}, not ${values[key]}.`);
    }
  }
}

function requireComplete(said: ReadonlyMap<Topic, Said>): void {
  for (const [topic, { at, values }] of said) {
    const missing = requiredKeys(topic).find((key) => !(key in values));
    if (missing) throw errors.missing(at, `${quote(missing)} is missing. Write ${usageOf(topic)}`);
    const lacking = TOPICS_BEFORE[topic].find((other) => !said.has(other));
    if (lacking) throw errors.missing(at, `.kernel ${topic} also needs ${usageOf(lacking)}`);
  }
}

/** The first thing that cannot be so, with the topic that says it. */
function contradiction(kernel: KernelDescription, config: MachineConfig): [Topic, string] | undefined {
  const alone = kernel.cvm ? 'cvm' : kernel.guest && 'guest';
  if (alone && config.cores > 1)
    return [alone, `.kernel ${alone} describes one core, but the machine has ${config.cores}.`];
  if (!hasProcesses(kernel)) return undefined;
  const { processes, pcb, swap } = kernel;
  const pages = processes.count * processes.pages;
  if (pages > MAX_PAGES_IN_ALL)
    return ['processes', `These are ${pages} pages in all; the limit is ${MAX_PAGES_IN_ALL}.`];
  if (pcb.at + (processes.count + 1) * pcb.size > FIRST_PORT) return ['pcb', 'These blocks reach into the ports.'];
  if (kernel.cvm && (pcb.pc === undefined || pcb.gpr === undefined)) {
    return ['pcb', 'With .kernel cvm, say where the registers are saved: add pc=..., gpr=...'];
  }
  const lastGpr = pcb.gpr === undefined ? 0 : pcb.gpr + 4 * 31;
  const last = Math.max(pcb.pto, pcb.npages, pcb.pc ?? 0, lastGpr, pcb.hi ?? 0, pcb.lo ?? 0);
  if (last >= pcb.size) return ['pcb', `The word at offset ${last} lies outside a block of ${pcb.size} bytes.`];
  if (!swap) return undefined;
  const sectorBytes = 4 * config['sector-words'];
  const start = swap.sector * sectorBytes;
  if (start % PAGE_BYTES !== 0)
    return ['swap', `Swap must start a multiple of ${PAGE_BYTES} bytes into the disk, not ${start}.`];
  const needed = Math.ceil((start + pages * PAGE_BYTES) / sectorBytes);
  if (needed > config.sectors)
    return ['swap', `Swap needs ${needed} sectors, but the disk has ${config.sectors}. Raise sectors in .machine.`];
  return undefined;
}

/** A function called `cvm_copy` is the primitive `copy`, unless the file names another. */
function primitivesByName(labels: readonly Label[]): KernelDescription['primitives'] {
  const addresses = new Map(
    labels.filter(({ section }) => section === 'code').map(({ name, address }) => [name, address]),
  );
  const found = PRIMITIVE_NAMES.filter((name) => addresses.has(`cvm_${name}`));
  return Object.fromEntries(found.map((name) => [name, addresses.get(`cvm_${name}`)]));
}

export function readDescription({ unit, config, labels, each }: CheckScope): KernelDescription {
  const said = new Map<Topic, Said>();
  each((statement) => readLine(unit, statement, said));
  // A line with a mistake leaves gaps, which need no message of their own.
  if (unit.diagnostics.errorCount > 0) throw new AlreadyReported();
  requireComplete(said);
  const kernel: KernelDescription = Object.fromEntries([...said].map(([topic, { values }]) => [topic, values]));
  const problem = contradiction(kernel, config);
  if (problem) throw errors.setting(said.get(problem[0])!.at, problem[1]);
  return kernel.cvm ? { ...kernel, primitives: { ...primitivesByName(labels), ...kernel.primitives } } : kernel;
}
