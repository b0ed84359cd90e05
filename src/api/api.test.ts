import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { decodeLink, encodeLink } from '../debugger/sharing/permalink';
import { mips86 } from '../testing/command';
import { assemble, InputError, openLink } from '.';

const path = (name) => `public/examples/${name}`;
const example = (name, options) => assemble(readFileSync(path(name), 'utf8'), options);
const json = async (words, input) => JSON.parse((await mips86([...words, '--json'], input)).stdout);
const BOTH_ZERO = 'core0*5 core1*5';

it.each(['store-buffering.s', 'store-buffering.litmus', 'lost-update.c', 'ownership-unfenced.s'])(
  'gives what the command prints for %s',
  async (name) => {
    const program = await example(name);
    expect(await program.start().finish({ seed: 3 })).toStrictEqual(await json(['run', path(name), '--seed', '3']));
    const printed = await json(['explore', path(name)]);
    delete printed.file;
    delete printed.statements;
    expect(await program.explore()).toStrictEqual(printed);
    expect(`${program.link()}\n`).toBe((await mips86(['link', path(name)])).stdout);
    expect(`${program.link({ schedule: 'core0' })}\n`).toBe(
      (await mips86(['link', path(name), '--schedule', 'core0'])).stdout,
    );
  },
);

it('steps a machine by name, and keeps machines apart', async () => {
  const program = await example('store-buffering.s');
  const [run, other] = [program.start(), program.start()];
  expect(run.enabled()).toEqual(['core0', 'core1']);
  expect(await run.step('core0*3')).toStrictEqual(
    await json(['run', path('store-buffering.s'), '--schedule', 'core0*3', '--max-steps', '3']),
  );
  expect([run.enabled(), run.readWord('x')]).toEqual([['core0', 'sb0', 'core1'], 0]);
  await run.step('sb0');
  expect([run.readWord('x'), run.readWord(program.labels.x), other.readWord('x')]).toEqual([1, 1, 0]);

  await expect(run.step('core1 sb0 core1')).rejects.toThrow(/not enabled/);
  expect(await run.step('')).toMatchObject({ stop: 'limit', schedule: 'core0*3 sb0 core1' });

  const [, end] = await Promise.all([other.step(BOTH_ZERO), other.finish()]);
  expect(end).toMatchObject({ stop: 'final', steps: 12, values: { '0:$t1': 0, '1:$t1': 0 } });
});

it('feeds input to the console and the UART, and the schedule repeats the run', async () => {
  for (const [name, input, output] of [
    ['console.s', '3\n', 'The sum is 6'],
    ['uart-echo.s', 'hi\n', 'hi'],
  ]) {
    const program = await example(name);
    const result = await program.start({ input }).finish({ maxSteps: 20_000 });
    expect(result.output).toContain(output);
    expect((await program.start().step(result.schedule)).output).toBe(result.output);
  }
});

it('remembers violations, and ends endless work', async () => {
  const run = (await assemble('li $t0, 1\nli $t0, 2\n.never 0:$t0 = 1')).start();
  expect(await run.finish()).toMatchObject({ stop: 'violation', steps: 1 });
  expect(await run.step('core0')).toMatchObject({ stop: 'final', violations: [{ kind: 'never', step: 1, line: 3 }] });

  const endless = await assemble('loop: addiu $t0, $t0, 1\nj loop\n.observe 0:$t0');
  expect(await endless.start().finish()).toMatchObject({ stop: 'limit', steps: 100_000_000 });
  expect(await endless.start().step('fair1*999999999999', { maxSteps: 7 })).toMatchObject({ schedule: 'fair1*7' });
  expect(await endless.explore({ maxStates: 10 })).toMatchObject({ complete: false, limit: 'states' });
  expect(await endless.explore({ signal: AbortSignal.timeout(1) })).toMatchObject({
    complete: false,
    limit: 'cancelled',
  });
});

it('opens the links that it makes, with their settings', async () => {
  const program = await example('store-buffering.s', { machine: ['memory=sc'] });
  const link = program.link({ schedule: BOTH_ZERO, base: 'https://example.org/a/#old' });
  expect(link).toMatch(/^https:\/\/example.org\/a\/#v1=/);
  const opened = await openLink(link);
  expect(opened).toMatchObject({ machine: ['memory=sc'], checks: [], schedule: BOTH_ZERO, position: 10 });
  expect((await opened.program.start().step(opened.schedule)).values).toEqual({ '0:$t1': 0, '1:$t1': 1 });
  const undone = await openLink(encodeLink({ ...decodeLink(link), position: 2 }));
  expect([undone.position, undone.program.link({ schedule: BOTH_ZERO })]).toEqual([
    2,
    program.link({ schedule: BOTH_ZERO }),
  ]);
});

it('refuses all bad input with an InputError', async () => {
  const program = await assemble('\ufeff.data\n.byte 0\nodd: .byte 1\n.text\nmfence\nhalt');
  expect(program.words).toEqual([0x3e, 0x10000000]);
  await expect(assemble('nop\n  addd $t0')).rejects.toMatchObject({
    diagnostics: [{ severity: 'error', code: 'unknown', line: 2, column: 3 }],
  });
  for (const [call, message] of [
    [() => assemble(['nop']), 'must be a string'],
    [() => assemble('nop', { machine: 'sb=1' }), 'array of strings'],
    [() => assemble('nop', { checks: ['nothing'] }), 'nothing'],
    [() => openLink(program.link().slice(0, -4)), 'damaged'],
    [() => program.link({ schedule: 'sb0' }), 'not enabled'],
    [() => program.link({ base: 'here' }), 'full URL'],
    [() => program.link({ base: 'localhost:8086' }), 'full URL'],
    [() => program.explore({ maxStates: 0 }), 'maxStates'],
    [() => program.start({ input: 5 }), 'input'],
    [() => program.start().step('core0*'), 'core0*'],
    [() => program.start().finish({ seed: -1 }), 'seed'],
    [() => program.start().finish({ maxSteps: NaN }), 'maxSteps'],
    [() => program.start().readWord('x'), 'no label'],
    [() => program.start().readWord('odd'), 'multiple of 4'],
  ]) {
    const error = await Promise.resolve()
      .then(call)
      .catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  }
});
