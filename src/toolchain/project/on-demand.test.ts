// The page's Worker loads only what a program needs, so each case starts with nothing loaded.
import { beforeEach, expect, it, vi } from 'vitest';

beforeEach(() => vi.resetModules());

it.each([
  ['an include', '.include "a.s"', { name: 'a.s', text: 'add.s $f0, $f0, $f0' }, 'a.s'],
  ['a check in another source', 'nop', { name: 'a.s', text: '.assert 1 == 1\nhalt' }, 'a.s'],
  ['C beside assembly', 'main: jal f', { name: 'a.c', text: 'void f(void) {}' }, 'a.c'],
  ['C that is not built', 'main: nop', { name: 'a.c', text: 'int main() {}' }, 'm.s'],
])('loads what a project with %s needs', async (_, source, file, last) => {
  const { buildOnDemand, loadOnDemand } = await import('../build-on-demand');
  const overrides = { project: { main: 'm.s', files: [file] } };
  await loadOnDemand(source, overrides);
  const { program, diagnostics } = buildOnDemand(source, overrides);
  expect(program?.code.at(-1).file, diagnostics.at(-1)?.message).toBe(last);
});

it("reads the checks' directives once it has loaded their reader", async () => {
  const { buildOnDemand, loadOnDemand } = await import('../build-on-demand');
  const source = 'nop\n.ASSERT 1 == 1\nhalt';
  await loadOnDemand('nop');
  expect(buildOnDemand(source, {}).diagnostics).toMatchObject([{ code: 'compiler', line: 2 }]);
  await loadOnDemand(source);
  expect(buildOnDemand(source, {}).program.checkData.ghost.statements).toHaveLength(1);
});
