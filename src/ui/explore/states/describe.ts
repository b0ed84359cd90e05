import { listed } from '../../../debugger';
import type { StateEdge, StateGraph, StateNode } from '../../../analysis';
import { counted } from '../../common/counted';
import { violationTitle } from '../../common/violations';
import { findingName } from '../finding-name';

const MAX_LISTED = 3;

export function edgeText({ kind, unit, step, label }: StateEdge): string {
  if (kind === 'core') return `core ${unit}: ${label}`;
  if (kind === 'sb') return `buffer ${unit} drains ${label}`;
  return step.includes(label) ? step : `${step}: ${label}`;
}

function outcomeName({ outcomes }: StateGraph, key: string): string {
  return findingName(outcomes.find((outcome) => outcome.key === key)!);
}

/** By node. A violation holds in many states, and only the one nearest to the start is labelled with it. */
export function nodeLabels(graph: StateGraph): string[] {
  const labelled = new Set<string>();
  return graph.nodes.map(({ id, outcome, violations }) => {
    const fresh = violations.filter(({ key }) => !labelled.has(key));
    fresh.forEach(({ key }) => labelled.add(key));
    const ending = outcome === undefined ? [] : [outcomeName(graph, outcome)];
    return [...ending, ...fresh.map(({ kind }) => violationTitle(kind))].join(', ') || (id === 0 ? 'start' : '');
  });
}

function prospects(graph: StateGraph, { outcome, reaches, open }: StateNode): string {
  if (outcome !== undefined) return `Outcome: ${outcomeName(graph, outcome)}.`;
  const names = reaches.map((key) => outcomeName(graph, key)).map((name) => (name.includes(',') ? `(${name})` : name));
  const ends = reaches.length > MAX_LISTED ? counted(reaches.length, 'outcome') : listed(names);
  if (open) return `It leads to ${ends && `${ends}, and to `}states that are not drawn.`;
  return `It leads to ${ends || 'no outcome'}.`;
}

export function nodeText(graph: StateGraph, node: StateNode): string {
  const violations = node.violations.map(({ kind }) => `${violationTitle(kind)}.`);
  return [`State ${node.id}${node.id === 0 ? ', the start' : ''}.`, ...violations, prospects(graph, node)].join(' ');
}
