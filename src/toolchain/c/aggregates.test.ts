// Random structs, unions and arrays: their layout, their initialisers and their bit-fields.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findingsMet } from '../../debugger/monitors/checks';
import { compiledOutput, interpretedOutput, nativeOutput } from '../../testing/c-helpers';
import { boot } from '../../testing/machines';

const COUNT = Number(process.env.C_PROGRAMS ?? 60);
const BITS = { char: 8, 'unsigned char': 8, short: 16, 'unsigned short': 16, int: 32, unsigned: 32 };
const scalar = fc.constantFrom(...Object.keys(BITS)).map((name) => ({ name }));
const bitField = fc
  .tuple(scalar, fc.oneof(fc.nat(32), fc.constantFrom(0, 4, 8, 16)), fc.nat(5))
  .map(([{ name }, bits, naming]) => ({
    name,
    width: Math.min(bits, BITS[name]),
    isUnnamed: bits === 0 || naming === 0,
  }));
const recordOf = (member, keywords) =>
  fc
    .tuple(fc.constantFrom(...keywords), fc.array(fc.oneof(member, bitField, bitField), { minLength: 1, maxLength: 5 }))
    .map(([keyword, members]) => ({ keyword, members: members.map((each, index) => ({ ...each, id: `m${index}` })) }))
    .filter(({ members }) => members.some(({ isUnnamed }) => !isUnnamed));
const arrayOf = (element) => fc.record({ element, length: fc.integer({ min: 1, max: 3 }) });
const aggregateOf = (part) => fc.oneof(recordOf(part, ['struct', 'struct', 'union']), arrayOf(part));
const inner = fc.oneof(scalar, aggregateOf(fc.oneof(scalar, arrayOf(scalar))));

function declared(type, name) {
  if (type.element) return declared(type.element, `${name}[${type.length}]`);
  if (type.members)
    return `${type.keyword} { ${type.members.map((each) => `${declared(each, each.id)};`).join(' ')} } ${name}`;
  return `${type.name} ${type.isUnnamed ? '' : name}${type.width === undefined ? '' : ` : ${type.width}`}`;
}

const partsOf = ({ element, length = 0, members = [] }) => [
  ...Array.from({ length }, (_, index) => [`[${index}]`, element]),
  ...members.filter(({ isUnnamed }) => !isUnnamed).map((each) => [`.${each.id}`, each]),
];
/** Each part at any depth, with its designator. */
const pathsIn = (type) =>
  partsOf(type).flatMap(([step, part]) => [[step, part], ...pathsIn(part).map(([rest, leaf]) => [step + rest, leaf])]);
const leavesOf = (type) => pathsIn(type).filter(([, part]) => part.name);

/** `model` is another object of the type, to copy structs from. */
function initialiserOf(type, model) {
  const entry = fc.constantFrom(...pathsIn(type)).chain(([path, part]) => {
    const forms = [fc.integer().map(String)];
    if (!part.name) forms.push(initialiserOf(part, model && model + path));
    if (part.members && model) forms.push(fc.constant(model + path));
    if (part.element?.name?.endsWith('char')) forms.push(fc.constant('"z"'));
    return fc.oneof(...forms).map((value) => `${path} = ${value}`);
  });
  return fc.array(entry, { minLength: 1, maxLength: 5 }).map((entries) => `{${entries.join(', ')}}`);
}

it('lays out, initialises and updates them as GCC does', () => {
  const cases = aggregateOf(inner).chain((type) => {
    const update = fc.tuple(
      fc.constantFrom(...leavesOf(type)),
      fc.constantFrom('=', '^=', '>>='),
      fc.nat(31),
      fc.integer(),
    );
    return fc.tuple(
      fc.constant(type),
      initialiserOf(type),
      initialiserOf(type, 'fixed'),
      fc.array(update, { maxLength: 5 }),
    );
  });
  const bodies = fc.sample(cases, { numRuns: COUNT, unbiased: true }).map(([type, fixed, automatic, updates]) => {
    // What a union has beyond the member that was given a value is unspecified, unless it is static.
    const isDefined = ([path]) =>
      !pathsIn({ members: [{ ...type, id: 'x' }] }).some(
        ([start, part]) => part.keyword === 'union' && `.x${path}`.startsWith(start),
      );
    const show = (name, leaves) => leaves.map(([path]) => `show(${name}${path});`).join(' ');
    return `static ${declared(type, 'fixed')} = ${fixed}; typeof(fixed) automatic = ${automatic}, *volatile p = &fixed;
      show(sizeof fixed); for (int i = 0; i < sizeof fixed; i++) show(((char *)p)[i]); ${show('automatic', leavesOf(type).filter(isDefined))}
      ${updates.map(([[path], sign, count, value]) => `show((*p)${path} ${sign} ${sign === '>>=' ? count : value});`).join(' ')} ${show('fixed', leavesOf(type))}`;
  });
  const source = `#include <stdio.h>
    void show(int value) { printf("%d ", value); }
    ${bodies.map((body, index) => `void f${index}(void) { ${body} puts(""); }`).join('\n')}
    int main(void) { ${bodies.map((_, index) => `f${index}();`).join(' ')} }`;
  const [actual, expected] = [compiledOutput(source), nativeOutput(source)].map((output) => output.split('\n'));
  bodies.forEach((body, index) => expect(actual[index], body).toBe(expected[index]));
  expect(interpretedOutput(source)).toBe(actual.join('\n'));
});

it('never lets an access to a member touch another memory location', () => {
  const pairs = recordOf(scalar, ['struct']).chain((type) => {
    const member = fc.constantFrom(...type.members.filter(({ isUnnamed }) => !isUnnamed));
    return fc.tuple(fc.constant(type), member, member);
  });
  fc.assert(
    fc.property(pairs, ([type, a, b]) => {
      const [first, last] = [a, b].map((each) => type.members.indexOf(each)).sort();
      const isOneRun = type.members.slice(first, last + 1).every(({ width }) => width > 0);
      const { machine } = boot(`${declared(type, 's')};
        #pragma mips86 check races
        #pragma mips86 core 0
        void first(void) { s.${a.id}++; }
        #pragma mips86 core 1
        void second(void) { s.${b.id}--; }`).run();
      if (a === b || !isOneRun) expect(findingsMet(machine).length > 0).toBe(a === b);
    }),
    { numRuns: 2 * COUNT },
  );
});
