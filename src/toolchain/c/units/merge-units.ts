// Links the translation units of a project into one, in which every name with linkage has one definition.
import type { Diagnostics } from '../../diagnostics';
import { quote } from '../../wording';
import type { Labels } from '../labels';
import { shown } from '../parse/conversions';
import type { Linkage } from '../parse/parser';
import type { Global, Item, TranslationUnit } from '../syntax-tree';
import type { AssemblyFiles } from './assembly-files';
import { agreementOf } from './type-agreement';

const isShared = ({ isStatic }: Global): boolean => !isStatic;

/** A private name keeps its own label unless another file has that name too. */
export function linkagesOf(
  units: readonly TranslationUnit[],
  assembly: AssemblyFiles | undefined,
  labels: Labels,
): Linkage[] {
  const all = units.flatMap(({ globals }) => [...globals.values()]);
  const definitions = all.filter((global) => isShared(global) && global.isDefined);
  // A header's inline function is defined wherever it is included. One definition is the shared one.
  const owners = new Map(definitions.toSorted((a, b) => +!a.isInline - +!b.isInline).map((each) => [each.name, each]));
  const taken = new Set([...all.filter(isShared).map(({ name }) => name), ...(assembly?.defined ?? [])]);
  const defined = new Set([...owners.keys(), ...(assembly?.defined ?? [])]);
  return units.map(({ globals }, index) => {
    const renamed = new Map<string, string>();
    for (const global of globals.values()) {
      const { name, isStatic, isInline } = global;
      if (isStatic ? taken.has(name) : isInline && owners.get(name) !== global)
        renamed.set(name, labels.unique(`${name}.file${index + 1}`));
      taken.add(name);
    }
    return { renamed, defined };
  });
}

function reportDuplicate(later: Global, earlier: Global, diagnostics: Diagnostics): void {
  const isInHeader = later.at.file === earlier.at.file;
  const advice =
    later.type.kind === 'function'
      ? isInHeader
        ? 'Two files include this one: move the function to a .c file, or make it static.'
        : 'Make one of them static, or rename it.'
      : isInHeader
        ? 'Two files include this one: write extern here, and define the variable in one .c file.'
        : 'Write extern before one of them to share it, or static to keep them apart.';
  diagnostics.error('duplicate', later.at, [
    `${quote(later.name)} is already defined, on line `,
    earlier.at,
    `. ${advice}`,
  ]);
}

/** C compilers mostly do not check this, so what would do no harm is only a warning. */
function compareTypes(declared: Global, definition: Global, diagnostics: Diagnostics): void {
  const agreement = agreementOf(declared.type, definition.type);
  if (agreement === 'same') return;
  const [here, there] = [shown(declared.type), shown(definition.type)];
  const difference = here === there ? 'with other members' : `as ${there}`;
  diagnostics[agreement === 'alike' ? 'warn' : 'error']('type', declared.at, [
    `${quote(declared.name)} is declared here as ${here}, but defined ${difference} on line `,
    definition.at,
    '.',
  ]);
}

function linkGlobals(units: readonly TranslationUnit[], diagnostics: Diagnostics): Map<string, Global> {
  const all = units.flatMap(({ globals }) => [...globals.values()]);
  const linked = new Map<string, Global>();
  for (const global of all.filter(({ isDefined }) => isDefined)) {
    const earlier = linked.get(keyOf(global));
    if (earlier) reportDuplicate(global, earlier, diagnostics);
    else linked.set(keyOf(global), global);
  }
  for (const global of all.filter(({ isDefined }) => !isDefined)) {
    const { name, firstUse } = global;
    const known = linked.get(keyOf(global));
    if (global.isStatic && firstUse)
      diagnostics.error('undefined', firstUse, `${quote(name)} is static, so this file must define it.`);
    if (known?.isDefined && firstUse) compareTypes(global, known, diagnostics);
    if (known?.isDefined) known.firstUse ??= firstUse;
    else if (!known?.firstUse && (firstUse || !known)) linked.set(keyOf(global), global);
  }
  return linked;
}

const keyOf = ({ name, label, isRenamed }: Global): string => (isRenamed ? label : name);

const PLACEMENT = /^(k?text|k?data|disk|org)$/;

/** Each file starts in `.text` and `.data`, and a header's directive counts once. */
function joinItems(units: readonly TranslationUnit[]): Item[] {
  const seen = new Set<string>();
  return units.flatMap(({ items }, index) => {
    const directives = items.filter((item) => item.kind === 'directive');
    const placement = directives.findLast(({ pragma }) => PLACEMENT.test(pragma.text));
    const placeOf = ({ pragma: { file, line, column } }: (typeof directives)[number]): string =>
      `${line}:${column}:${file}`;
    const repeated = new Set<Item>(
      directives.filter((each) => !PLACEMENT.test(each.pragma.text) && seen.has(placeOf(each))),
    );
    for (const each of directives) seen.add(placeOf(each));
    const resets = (placement && index < units.length - 1 ? ['.data', '.text'] : []).map((section): Item => ({
      ...placement!,
      text: { at: placement!.text.at, parts: [section] },
    }));
    return [...items.filter((item) => !repeated.has(item)), ...resets];
  });
}

export function mergeUnits(units: readonly TranslationUnit[], diagnostics: Diagnostics): TranslationUnit {
  return {
    items: joinItems(units),
    asms: units.flatMap(({ asms }) => asms),
    globals: linkGlobals(units, diagnostics),
    enumerators: [...new Map(units.flatMap(({ enumerators }) => enumerators))],
    locationNames: new Map(units.flatMap(({ locationNames }) => [...locationNames])),
    usesWeakOrders: units.some(({ usesWeakOrders }) => usesWeakOrders),
  };
}
