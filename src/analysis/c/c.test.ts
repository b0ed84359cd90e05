import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { assembled } from '../../testing/machines';
import { loadCompiler } from '../../toolchain/front-ends';
import { explore } from '../explore';
import { fix } from '../fix/fix';
import { finish } from '../task';
import { Workspace } from '../workspace';
import { exploreStatements } from './explore-statements';
import { statementLines } from './statement-lines';
import { onlyCompiled } from './statement-results';

await loadCompiler();

const workspace = new Workspace();
const example = (name) => readFileSync(`public/examples/${name}.c`, 'utf8');
const compiled = (source) => finish(explore(assembled(source), { workspace }));
const byStatement = (source, options) => finish(exploreStatements(source, {}, options));
const valuesOf = (outcomes) => outcomes.map(({ values }) => Object.values(values).join());
const onTwoCores = (globals, body, pragma) =>
  `${globals}\n#pragma mips86 core 0, 1\nvoid work(int me) {\n${body}\n}\n#pragma mips86 ${pragma}`;
const PETERSON = onTwoCores(
  'volatile int wants[2], turn; int count;',
  'wants[me] = 1;\nturn = 1 - me; // yield\nwhile (wants[1 - me] && turn != me);\ncount++;\nwants[me] = 0;',
  'forall count == 2',
);

describe('the search by statement', () => {
  it.each([
    ['a lost update', example('lost-update'), ['2'], ['1']],
    ['store buffering', example('store-buffering'), ['0,1', '1,0', '1,1'], ['0,0']],
    ["Peterson's lock", PETERSON, ['2'], ['1']],
    ['a split update', onTwoCores('int x;', 'int old = x; x = old + 1;', 'observe x'), ['1', '2'], []],
    ['an atomic update', onTwoCores('int x;', '__sync_fetch_and_add(&x, 1);', 'observe x'), ['2'], []],
    ['printing', onTwoCores('#include <stdio.h>', 'printf("%d", me);', 'observe output'), ['01', '10'], []],
  ])('of %s', (_, source, outcomes, added) => {
    const statements = byStatement(source);
    expect([statements.complete, valuesOf(statements.outcomes)]).toEqual([true, outcomes]);
    expect(valuesOf(onlyCompiled(compiled(source), statements))).toEqual(added);
  });

  it('finds faults, and states that must never be', () => {
    const source = onTwoCores('#include <assert.h>\nint x;', 'x++;\nassert(x == 1);\nx--;', 'never x == 2');
    const { violations } = byStatement(source);
    expect([...new Set(violations.map(({ kind, line }) => `${kind} ${line}`))].sort()).toEqual(['fault 6', 'never 9']);
  });

  it('lists its outcomes only if they differ', () => {
    const linesFor = (source) => statementLines(assembled(source), compiled(source), byStatement(source));
    expect(linesFor(onTwoCores('int x;', 'x = me;', 'observe x')).slice(1)).toEqual(['  The outcomes are the same.']);
    expect(linesFor(example('store-buffering')).join()).toMatch(/= 1.*Only the compiled code has/);
  });

  it('rules nothing out when it is cut short', () => {
    const source = example('lost-update');
    const statements = byStatement(source, { maxStates: 2 });
    expect(statements).toMatchObject({ complete: false, verdict: 'unknown' });
    expect(statementLines(assembled(source), compiled(source), statements).join()).toMatch(
      /incomplete.*may still be possible.$/,
    );
  });

  it.each([
    ['asm("li $t0, 1");', 'it contains assembly'],
    ['*(volatile int *)0xffff9000 = 1;', 'it uses a port'],
    ['flush();', 'it uses flush()'],
  ])('declines %s', (body, reason) => {
    expect(byStatement(onTwoCores('int x;', body, 'observe x'))).toEqual({ status: 'unsupported', reason });
  });
});

describe('fences', () => {
  const fixed = (source) => finish(fix({ source, program: assembled(source) }, { workspace }));

  it('get lines of their own', () => {
    const source = example('store-buffering');
    expect(fixed(source).source).toBe(source.replace(/ {4}[xy] = 1;\n/g, '$&    mfence();\n'));
  });

  it("mend Peterson's lock with one", () => {
    expect(fixed(PETERSON)).toMatchObject({ verdict: 'yes', source: PETERSON.replace('yield\n', '$&mfence();\n') });
  });

  it('go between statements on one line, with braces where those are needed', () => {
    const source = onTwoCores(
      'int x[2], r[2];',
      'for (int i = 0; i < 2; i++) if (i) r[me] = x[!me]; else x[me] = 1;',
      'observe r[0], r[1]',
    );
    expect(fixed(source).source).toBe(source.replace('x[me] = 1;', '{ x[me] = 1; mfence(); }'));
  });

  it('cannot mend a lost update', () => {
    expect(fixed(example('lost-update').replace('exists count == 1', 'forall count == 2')).status).toBe('unfixable');
  });
});
