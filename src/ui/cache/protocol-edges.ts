// A protocol's table as the edges of its two state diagrams.
import type { LineState, OwnAction, Protocol, ProtocolRow } from '../../machine';

export interface Edge {
  readonly from: LineState;
  readonly to: LineState;
  readonly label: string;
}

export const statesOf = (protocol: Protocol): LineState[] => Object.keys(protocol) as LineState[];

function edgesOf(protocol: Protocol, transitions: (row: ProtocolRow) => [to: LineState, label: string][]): Edge[] {
  return statesOf(protocol).flatMap((from) =>
    transitions(protocol[from]!).flatMap(([to, label]) => (to === from ? [] : { from, to, label })),
  );
}

function own(verb: string, { next, nextIfShared }: OwnAction): [LineState, string][] {
  return next === nextIfShared
    ? [[next, verb]]
    : [
        [next, `${verb}, alone`],
        [nextIfShared, `${verb}, shared`],
      ];
}

/** What this core's own accesses do to a line. Accesses that keep the state have no edge. */
export const ownEdges = (protocol: Protocol): Edge[] =>
  edgesOf(protocol, (row) => [...own('read', row.read), ...own('write', row.write)]);

/** What other cores' requests do to it. */
export function snoopEdges(protocol: Protocol): Edge[] {
  return edgesOf(protocol, ({ otherRead, otherWrite, otherUpdate }) => [
    [otherRead.next, otherRead.writesBack ? 'read: write back' : 'read'],
    [otherWrite.next, 'write'],
    ...(otherUpdate ? [[otherUpdate.next, 'update'] as [LineState, string]] : []),
  ]);
}
