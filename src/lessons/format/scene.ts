// What a fact means in a state of the machine.
import { type Machine, pageOf } from '../../machine';
import { type Comparison, holds } from '../../toolchain';
import {
  checkFindings,
  type Counters,
  inspectTlb,
  type Names,
  satisfies,
  type Violation,
  violationsIn,
} from '../../debugger';
import type { Fact, Measure } from './aim';

/** A state, and what the run that led to it has added up. */
export interface Scene {
  readonly machine: Machine;
  readonly names: Names;
  readonly counters: Counters;
  /** The rules of the warnings so far. */
  readonly warnings: ReadonlySet<string>;
  /** Only a search can tell. */
  readonly isStuck: boolean;
}

export const isNamed = (violation: Violation, name: string): boolean =>
  violation.kind === name || violation.rule === name;

export const isOutput = ({ kind, text }: Extract<Fact, { text: string }>, output: string): boolean =>
  kind === 'output' ? output === text : output.includes(text);

function compare(actual: number, operator: Comparison, value: number): boolean {
  return holds({ kind: 'compare', location: { kind: 'memory', address: 0, name: '' }, operator, value }, () => actual);
}

function measure(what: Measure, { machine, counters }: Scene): number {
  if (what.of === 'ram') return machine.memory.main.read(what.address);
  return what.of === 'buffered' ? machine.cores[what.core]!.buffer.length : counters[what.counter];
}

export function isTrueIn(scene: Scene, fact: Fact): boolean {
  const { machine } = scene;
  switch (fact.kind) {
    case 'compare':
    case 'relate':
      return satisfies(machine, fact);
    case 'measure':
      return compare(measure(fact.measure, scene), fact.operator, fact.value);
    case 'final':
      return machine.isFinal();
    case 'stuck':
      return scene.isStuck;
    case 'violation':
      return [...violationsIn(machine, scene.names), ...checkFindings(machine)].some((violation) =>
        isNamed(violation, fact.name),
      );
    case 'warning':
      return scene.warnings.has(fact.name);
    case 'output':
    case 'printed':
      return isOutput(fact, new TextDecoder().decode(machine.output.kept()));
    case 'cache': {
      const cache = machine.memory.bus!.caches[fact.core]!;
      const slot = cache.find(fact.address);
      return (slot < 0 ? 'I' : cache.stateOf(slot)) === fact.state;
    }
    case 'tlb':
    case 'stale':
      return inspectTlb(machine.cores[fact.core]!).some(
        ({ walk, stale }) =>
          walk.level === 0 && walk.page === pageOf(fact.address) && (fact.kind === 'tlb' || stale !== undefined),
      );
  }
}
