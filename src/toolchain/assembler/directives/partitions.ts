// `.partition` and `.device`: the policy that the isolation check holds a kernel to.
import { DMA_CONTROLLERS, FIRST_PORT, PAGE_BYTES, pageOf } from '../../../machine';
import { errors, lineOf, type SourceError, type SourceLine } from '../../diagnostics';
import { didYouMean } from '../../suggest';
import { parseExpression } from '../../syntax/expression';
import { spanOf, type Token } from '../../syntax/token';
import { either, hexWord, quote } from '../../wording';
import { type CheckScope, type CheckStatement, DEVICE_OPERANDS, PARTITION_OPERANDS } from './check-syntax';
import { nameIn, operandsOf } from './directive';

export interface Partition extends SourceLine {
  readonly name: string;
  /** Physical page numbers. */
  readonly pages: number[];
  /** The DMA controllers that work for it. */
  readonly devices: string[];
}

const CONTROLLERS = DMA_CONTROLLERS.map(({ name }) => name);
const MAX_PARTITIONS = 64;
const MAX_PAGES = 65536;

function readPartitions({ each, word, unit }: CheckScope): Partition[] {
  const partitions = new Map<string, Partition>();
  const owners = new Map<number, Partition>();
  const addPages = (statement: CheckStatement): void => {
    const [title, address, count] = operandsOf(statement, 2, 3, PARTITION_OPERANDS);
    const name = nameIn(title!).text;
    const first = pageOf(word(parseExpression(address!)));
    const pages = count ? unit.symbols.within(parseExpression(count), 1, MAX_PAGES, 'The number of pages') : 1;
    const refuse = (message: string): SourceError => errors.location(spanOf(address!), message);
    if (first + pages > pageOf(FIRST_PORT))
      throw refuse(`A partition cannot hold ports, which start at ${hexWord(FIRST_PORT)}.`);
    if (owners.size + pages > MAX_PAGES) throw refuse(`The partitions may have ${MAX_PAGES} pages in all.`);
    if (!partitions.has(name) && partitions.size === MAX_PARTITIONS)
      throw refuse(`There may be ${MAX_PARTITIONS} partitions.`);
    const partition = partitions.get(name) ?? { name, ...lineOf(statement.from), pages: [], devices: [] };
    partitions.set(name, partition);
    for (let page = first; page < first + pages; page++) {
      const owner = owners.get(page);
      if (owner === partition) continue;
      if (owner)
        throw refuse(
          `The page at ${hexWord(page * PAGE_BYTES)} belongs to ${owner.name} already. Partitions share no page.`,
        );
      owners.set(page, partition);
      partition.pages.push(page);
    }
  };
  each((statement) => statement.name === '.partition' && addPages(statement));
  return [...partitions.values()];
}

function assignDevice(statement: CheckStatement, partitions: readonly Partition[]): void {
  const [device, title] = operandsOf(statement, 2, 2, DEVICE_OPERANDS).map(nameIn) as [Token, Token];
  const controller = device.text.toLowerCase();
  if (!CONTROLLERS.includes(controller)) {
    throw errors.syntax(
      device,
      `Expected ${either(CONTROLLERS)}, but found ${quote(device.text)}. No other device can reach memory.`,
    );
  }
  const partition = partitions.find(({ name }) => name === title.text);
  if (partition === undefined) {
    const advice =
      didYouMean(
        title.text,
        partitions.map(({ name }) => name),
      ) || ' Declare it with .partition.';
    throw errors.undefined(title, `There is no partition ${quote(title.text)}.${advice}`);
  }
  const holder = partitions.find(({ devices }) => devices.includes(controller));
  if (holder) throw errors.duplicate(device, `${controller} works for ${holder.name} already.`);
  partition.devices.push(controller);
}

export function readPolicy(scope: CheckScope): readonly Partition[] {
  const partitions = readPartitions(scope);
  scope.each((statement) => statement.name === '.device' && assignDevice(statement, partitions));
  return partitions;
}
