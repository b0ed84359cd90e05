// Reads the checks' directives, once every label has its address. The page loads this only for a file that has some.
import { type Instruction, type InstructionSet, platformOf, type Segment } from '../../machine';
import { readDescription } from '../kernel/directive';
import type { CheckData, Label, Program } from '../program';
import { quote } from '../wording';
import type { Configuration } from './configure';
import { CHECK_SYNTAX, type CheckScope, type CheckStatement } from './directives/check-syntax';
import { operandsOf } from './directives/directive';
import { readPolicy } from './directives/partitions';
import { readSecrecy } from './directives/secrets';
import { readGhosts } from './ghost/ghost-syntax';
import { readOwnership } from './ghost/ownership-syntax';
import type { Layout } from './layout';
import { scopeOf } from './scenario';
import { type Content, isCode, type Unit } from './unit';

function readSwitches({ each }: CheckScope): number[] {
  const addresses: number[] = [];
  each((statement) => {
    operandsOf(statement, 0, 0, '');
    addresses.push(statement.address!);
  });
  return addresses;
}

const READERS: { readonly [Key in keyof CheckData]-?: (scope: CheckScope) => CheckData[Key] } = {
  ghost: readGhosts,
  ownership: readOwnership,
  kernel: readDescription,
  partitions: readPolicy,
  secrecy: readSecrecy,
  switches: readSwitches,
};

interface Extent {
  readonly address: number;
  readonly size: number;
}

function decodeAt(isa: InstructionSet, address: number, segments: readonly Segment[]): Instruction | undefined {
  const segment = segments.find((each) => each.address <= address && address + 4 <= each.address + each.bytes.length);
  return segment && isa.decode(new DataView(segment.bytes.buffer).getInt32(address - segment.address, true));
}

/** Of the words that a pseudo-instruction became, the one that accesses memory, or else the first. */
function mainWord(isa: InstructionSet, { address, size }: Extent, segments: readonly Segment[]): number {
  for (let at = address; at < address + size; at += 4) {
    const kind = decodeAt(isa, at, segments)?.kind;
    if (kind === 'load' || kind === 'store' || kind === 'rmw') return at;
  }
  return address;
}

function placeAnnotations(
  unit: Unit,
  isa: InstructionSet,
  layout: Layout,
  segments: readonly Segment[],
): Map<CheckStatement, number> {
  const { diagnostics } = unit;
  const places = new Map<Content, Extent>();
  for (const { section, contents } of layout.chunks) {
    if (isCode(section)) for (const placed of contents) places.set(placed.content, placed);
  }
  const addresses = new Map<CheckStatement, number>();
  let waiting: CheckStatement[] = [];
  const refuseWaiting = (): void => {
    for (const { head } of waiting.splice(0)) {
      diagnostics.error(
        'misplaced',
        head,
        `${quote(head.text)} belongs to the next instruction, but none follows. Add one, such as halt.`,
      );
    }
  };
  let crossed: CheckStatement | undefined;
  for (const item of unit.items) {
    if (item.kind === 'annotation') waiting.push(item.statement);
    else if (waiting.length === 0 || item.kind === 'align') continue;
    else if (item.kind === 'label') {
      const last = waiting.at(-1)!;
      if (item.pinned || crossed === last) continue;
      crossed = last;
      diagnostics.warn('misplaced', last.head, [
        `${quote(last.head.text)} belongs to the instruction after the label on line `,
        item.from,
        ', so a jump there runs it too. Put it after the label, or add a nop.',
      ]);
    } else if (item.kind === 'content' && item.source) {
      const place = places.get(item);
      if (place) for (const statement of waiting) addresses.set(statement, mainWord(isa, place, segments));
      // An instruction without a place has had its own error, unless it is outside the code.
      if (place || diagnostics.errorCount > 0) waiting = [];
      else refuseWaiting();
    } else refuseWaiting();
  }
  refuseWaiting();
  return addresses;
}

export function readCheckData(
  unit: Unit,
  configuration: Configuration,
  layout: Layout,
  segments: readonly Segment[],
): Pick<Program, 'checkData' | 'annotated'> {
  const { isa } = platformOf(configuration.config);
  const addresses = placeAnnotations(unit, isa, layout, segments);
  const annotations = new Set(unit.items.flatMap((item) => (item.kind === 'annotation' ? [item.statement] : [])));
  const instructionAt = (address: number): Instruction | undefined => decodeAt(isa, address, segments);
  const byName = new Map<string | undefined, Label>(layout.labels.map((label) => [label.name, label]));
  const labelNamed: CheckScope['labelNamed'] = (name) => byName.get(name);
  const checkData: Record<string, unknown> = {};
  for (const key of Object.keys(READERS) as (keyof CheckData)[]) {
    const syntax = CHECK_SYNTAX[key];
    const own = unit.checkStatements.filter(({ name }) => syntax.directives.some(({ names }) => names.includes(name)));
    if (own.length === 0) continue;
    const each: CheckScope['each'] = (read) => {
      for (const statement of own) {
        const address = addresses.get(statement);
        if (address !== undefined || !annotations.has(statement))
          unit.diagnostics.attempt(() => read({ ...statement, address }));
      }
    };
    const scope = {
      ...scopeOf(unit, configuration),
      unit,
      config: configuration.config,
      labels: layout.labels,
      labelNamed,
      instructionAt,
      each,
    };
    checkData[key] = unit.diagnostics.attempt(() => READERS[key](scope));
    if (syntax.implies) unit.checks.push(syntax.implies);
  }
  return { checkData, annotated: [...new Set(addresses.values())] };
}
