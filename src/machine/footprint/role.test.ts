import fc from 'fast-check';
import { expect, it } from 'vitest';
import { devicePrograms } from '../../testing/device-programs';
import { assembled, smallStorage } from '../../testing/machines';
import { isQuick } from '../../testing/past';
import { anyPrograms, pick, picks } from '../../testing/random-programs';
import { eventsDuring } from '../events';
import { FIRST_SPR, HI } from '../isa/registers';
import { wordAddress } from '../lanes';
import { Machine } from '../machine';
import { isPort } from '../memory-map';
import { choiceOf } from '../steps';
import { CELL, indexOfCell, kindOfCell } from './cells';
import { dataFlowOf } from './data-flow';
import { FootprintTracker } from './footprint';
import { plannedRole } from './role';

const storage = smallStorage();
const isWord = (cell) => ['memory', 'buffered'].includes(kindOfCell(cell));
const isSpr = (cell) => kindOfCell(cell) === 'register' && indexOfCell(cell) >= FIRST_SPR && indexOfCell(cell) < HI;

function roleByFootprint({ unit, events, reads, writes }, footprint) {
  const words = [...writes, ...reads].filter(isWord);
  const isInterrupted = events.some(({ type }) => type === 'interrupt');
  if (isInterrupted || footprint.writes.includes(CELL.host) || words.map(indexOfCell).some(isPort)) return 'other';
  if (writes.some(isWord)) return kindOfCell(words[0]) === 'buffered' ? 'enqueue' : 'write';
  if (words.length > 0) return 'read';
  return [...reads, ...writes].some(isSpr) || footprint.writes.includes(CELL.tlb(unit)) ? 'effect' : 'local';
}

it("tells before a core's step what its footprint says afterwards", () => {
  const seen = new Set();
  fc.assert(
    fc.property(fc.oneof(anyPrograms.filter(isQuick), devicePrograms(3)), picks(), (source, numbers) => {
      const machine = Machine.boot(assembled(source).image, { storage });
      const tracker = new FootprintTracker(machine);
      for (const number of numbers) {
        const step = pick(machine, number);
        if (step === undefined) break;
        const { kind, unit } = machine.componentOf(step);
        const core = kind === 'core' ? machine.cores[unit] : undefined;
        core?.prepareChoice(choiceOf(step));
        const role = core && plannedRole(core);
        const events = eventsDuring(machine, () => machine.apply(step));
        const taken = { kind, unit, events, ...dataFlowOf(events, machine) };
        const footprint = tracker.next(taken);
        if (core === undefined) continue;
        seen.add(role);
        expect(role).toBe(roleByFootprint(taken, footprint));
        for (const cell of role === 'other' ? [] : [...taken.reads, ...taken.writes].filter(isWord))
          expect(indexOfCell(cell)).toBe(wordAddress(core.plan.physical));
      }
    }),
    { numRuns: 150 },
  );
  expect([...seen].sort()).toEqual(['effect', 'enqueue', 'local', 'other', 'read', 'write']);
});
