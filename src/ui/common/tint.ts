import type { StepReport } from '../../debugger';

/** The classes that give an element a core's colour, as --tint and --tint-soft. */
export const coreTint = (core: number): string => `tint hue-${core}`;

const CORE_PARTS: readonly string[] = ['core', 'sb', 'mmu', 'cache', 'apic'];

export const belongsToCore = (kind: StepReport['kind']): boolean => CORE_PARTS.includes(kind);

/** A core's parts share its colour; everything else is grey. */
export const tintOf = ({ kind, unit }: Pick<StepReport, 'kind' | 'unit'>): string =>
  belongsToCore(kind) ? coreTint(unit) : 'tint';
