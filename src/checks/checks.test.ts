import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { build } from '../toolchain/build';
import { monitorOf } from './all-checks';
import { Machine } from '../machine/machine';
import { restoreSnapshot, takeSnapshot } from '../machine/state/snapshot';
import { FIRST_FIELD } from '../machine/state/storage';
import { cores, rulesOf } from '../testing/check-helpers';
import { explored, programOf, rowsOf, STORE_BUFFERING } from '../testing/explore-helpers';
import { stateOf, smallStorage } from '../testing/machines';
import { anyPrograms } from '../testing/random-programs';
import { Player } from '../debugger/schedule/player';
import { parseSchedule } from '../debugger/schedule/schedule';
import { NO_AUTOMATION } from '../debugger/session/automatic-steps';
import { Session } from '../debugger/session/session';
import { situationOf } from '../debugger/session/situation';
import { bootProgram, findingsMet } from '../debugger/monitors/checks';
import { OWNERSHIP } from './ownership/ownership';

const OWN_CHECKS = ['assertions', 'ownership', 'races', 'conditions', 'coherence'];

describe('a check', () => {
  it('never changes the run', () => {
    const storages = [smallStorage(), smallStorage()];
    const property = (source, scheduler, seed) => {
      const program = programOf(
        `.ghost int n\n${source.replace(/^\s*(?=(lw|sw|rmw) )/gm, '.ghost n = n + $t0; .assert n > 0; ')}`,
      );
      const [plain, checked] = [[], OWN_CHECKS].map((checks, i) =>
        bootProgram({ ...program, checks }, { storage: storages[i] }),
      );
      const players = [plain, checked].map((machine) => new Player(machine));
      for (const player of players) player.run(scheduler, seed, 150);
      expect(players[1].schedule).toEqual(players[0].schedule);
      expect(machineWords(checked, plain)).toEqual(machineWords(plain, plain));
    };
    const schedulers = fc.constantFrom('fair1', 'random1');
    fc.assert(fc.property(anyPrograms, schedulers, fc.nat(99), property), { numRuns: 15 });
  });

  it('follows undo, a replay from the start, and a second window on the storage', () => {
    const program = programOf(`${STORE_BUFFERING}.check ownership, races`);
    const session = new Session(program, NO_AUTOMATION, parseSchedule('core0*5 core1*5 sb0 sb1'), smallStorage());
    const at = (position) => {
      session.seek(position);
      session.work();
      return [
        stateOf(session.machine),
        rulesOf(situationOf(session).violations),
        rulesOf(findingsMet(session.machine)),
      ];
    };
    const early = at(5);
    expect(early.slice(1)).toEqual([['DIRTY'], ['DIRTY']]);
    expect(at(12).slice(1)).toEqual([[], ['DIRTY', 'RACE', 'TWIN']]);
    const copy = smallStorage();
    restoreSnapshot(copy, takeSnapshot(session.machine.state.words));
    const window = Machine.attach(program.image, copy);
    expect([monitorOf(window, program, OWNERSHIP).twin.isLost.get(), findingsMet(window)]).toEqual([
      true,
      findingsMet(session.machine),
    ]);
    expect([at(5), at(4).slice(1)]).toEqual([early, [[], []]]);
  });

  it('is never left out silently, if the program has not been given its code', () => {
    const { program } = build(`${STORE_BUFFERING}.check races`);
    expect(() => bootProgram(program, { storage: smallStorage() })).toThrow('races');
    expect(() => explored(program)).toThrow('races');
  });

  it('stays behind when its program is posted to another thread', () => {
    const source = `${STORE_BUFFERING}.check races`;
    expect(structuredClone(programOf(source))).toEqual(build(source).program);
  });

  it('says "held" after a search that was cut short', () => {
    const source = cores('.ghost int n;.machine ends=no', 'x', '1: .ghost n = n + 1; .assert n > 0; nop; b 1b');
    expect(explored(source, { maxStates: 50 })).toMatchObject({ complete: false, checks: [{ verdict: 'held' }] });
  });
});

/** The machine's own fields, which are all that `plain` has, and its memory. */
function machineWords({ state, memory }, plain) {
  const pages = state.pagesOf({ firstPage: 0, pages: 2 ** 20 }).sort((a, b) => a - b);
  const wordsOf = (page) =>
    state.words
      .subarray(memory.main.frameOf(page << 12))
      .subarray(0, 1024)
      .join();
  return [state.words.subarray(FIRST_FIELD, plain.state.nextField).join(), pages, pages.map(wordsOf)];
}

describe('on random annotated programs', () => {
  const word = fc.constantFrom('x', 'y');
  const register = fc.constantFrom('$t1', '$t2');
  const owned = (body) =>
    `la $s0, l; li $t0, 0; .acquire c; rmw $t0, $s0, $s1; bnez $t0, 1f; ${body}; .release c; sw $zero, l; 1: nop`;
  const statement = fc.oneof(
    { weight: 5, arbitrary: word.map((name) => `.volatile; sw $s1, ${name}`) },
    { weight: 3, arbitrary: fc.tuple(register, word).map(([to, name]) => `.volatile; lw ${to}, ${name}`) },
    { weight: 3, arbitrary: fc.tuple(register, word).map(([to, name]) => `mfence; .volatile; lw ${to}, ${name}`) },
    { weight: 2, arbitrary: register.map((to) => owned(`lw ${to}, c; addiu $t3, ${to}, 1; sw $t3, c`)) },
    {
      weight: 3,
      arbitrary: fc.constantFrom('sw $s1, MINE', 'lw $t2, MINE', '.volatile; sw $s1, MINE', '.release MINE; sw $s1, x'),
    },
    {
      weight: 3,
      arbitrary: fc.constantFrom(
        '.volatile; lw $t1, THEIRS',
        '.release MINE; lw $t1, y',
        '.release MINE as readonly; sw $s1, y',
        '.acquire THEIRS if $t1; lw $t1, x; beqz $t1, 1f; lw $t2, THEIRS; 1: nop',
        'lw $t2, x',
        'sw $s1, y',
      ),
    },
  );
  const thread = fc.array(statement, { minLength: 2, maxLength: 3 });
  const kind = fc.constantFrom('local', 'published');
  const programs = fc
    .tuple(kind, kind, thread, thread)
    .map(([kind0, kind1, ...threads]) =>
      cores(
        `.region a as ${kind0} 0;.region b as ${kind1} 1;.observe 0:$t1, 0:$t2, 1:$t1, 1:$t2, x, y, a, b, c`,
        'x y a b c l',
        ...threads.map((each, core) => each.join(';').replaceAll('MINE', 'ab'[core]).replaceAll('THEIRS', 'ba'[core])),
      ),
    );

  it('what ownership passes has no outcome that only TSO allows, and never parts from its twin', () => {
    const seen = { safe: 0, relaxed: 0 };
    const storage = smallStorage();
    const property = (source) => {
      const program = programOf(`.check ownership\n${source}`);
      const exploration = explored(program, { witnesses: false });
      const isSequential =
        `${rowsOf(exploration)}` === `${rowsOf(explored(programOf(source, 'memory=sc'), { witnesses: false }))}`;
      const rules = rulesOf(exploration.violations);
      expect(rules).not.toEqual(['RELEASE']);
      if (!isSequential) seen.relaxed++;
      if (exploration.checks[0].verdict !== 'holds') return;
      seen.safe++;
      expect(isSequential).toBe(true);
      for (let seed = 0; seed < 3; seed++) {
        const machine = bootProgram(program, { storage });
        new Player(machine).run('random1', seed, 1000);
        expect(findingsMet(machine)).toEqual([]);
      }
    };
    fc.assert(fc.property(programs, property), { numRuns: Number(process.env.RUNS ?? 120) });
    expect(seen.safe).toBeGreaterThan(10);
    expect(seen.relaxed).toBeGreaterThan(0);
  });

  it('the reductions hide no violation, and each one replays', () => {
    let violations = 0;
    const property = (source) => {
      const counted = source.replace(/^ ?mfence/gm, '.ghost n = n * 2 + core; .assert n != 1 || $t1; mfence');
      const program = programOf(`.check ownership, races, conditions\n.ghost int n\n${counted}`, 'caches=off');
      const keys = (options) =>
        explored(program, options)
          .violations.map(({ key }) => key)
          .sort();
      const plain = keys({ reduce: false, witnesses: false });
      expect(keys({})).toEqual(plain);
      violations += plain.length;
    };
    fc.assert(fc.property(programs, property), { numRuns: Number(process.env.RUNS ?? 120) / 24 });
    expect(violations).toBeGreaterThan(0);
  });
});
