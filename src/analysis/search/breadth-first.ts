import type { Step } from '../../machine';
import type { Path } from './frames';
import { Inspector } from './inspector';
import type { StateSpace } from './state-space';

export interface Node extends Path {
  readonly id: number;
  readonly depth: number;
  readonly before: Node | undefined;
}

interface SavedState {
  readonly node: Node;
  readonly mark: number;
  readonly low: number;
  readonly high: number;
}

/** Meets states nearest first. It keeps only how each is reached, and gets there by undoing and redoing. */
export class BreadthFirstSearch {
  readonly nodes: Node[] = [];
  readonly inspector: Inspector;
  /** Steps of the machine so far. */
  work = 0;
  private readonly byHash = new Map<string, Node>();
  /** The way to the present state. */
  private readonly trail: SavedState[] = [];

  constructor(
    private readonly space: StateSpace,
    private readonly maxNodes: number,
  ) {
    this.inspector = new Inspector(space);
    space.rewind();
    space.settle();
    this.arrive(this.add({ id: 0, depth: 0, before: undefined, step: 0, length: space.length }));
  }

  /** Goes to a node and inspects it. Returns its enabled steps. */
  visit(node: Node): Step[] {
    const ahead: Node[] = [];
    let common = node;
    for (; this.trail[common.depth]?.node !== common; common = common.before!) ahead.push(common);
    this.trail.length = common.depth + 1;
    this.backToTrail();
    for (const next of ahead.reverse()) {
      this.take(next.step);
      this.arrive(next);
    }
    const steps: Step[] = [];
    this.inspector.inspect(steps);
    return steps;
  }

  /** Where a step of the visited node leads; undefined if that is new and there is no room for it. */
  follow(step: Step): Node | undefined {
    const { space, nodes } = this;
    const before = this.trail.at(-1)!.node;
    this.take(step);
    let node = this.nodeHere();
    if (node === undefined && nodes.length < this.maxNodes) {
      node = this.add({
        id: nodes.length,
        depth: before.depth + 1,
        before,
        step,
        length: before.length + space.length,
      });
    }
    this.backToTrail();
    return node;
  }

  /** The machine's own steps to the visited node. It ends up there again, with the same log. */
  expand(node: Node): Step[] {
    return this.space.expand(node);
  }

  nodeHere(): Node | undefined {
    return this.byHash.get(this.space.hash.text);
  }

  private take(step: Step): void {
    this.space.take(step);
    this.work += this.space.length + 1;
  }

  private add(node: Node): Node {
    this.nodes.push(node);
    this.byHash.set(this.space.hash.text, node);
    return node;
  }

  private arrive(node: Node): void {
    const { log, hash } = this.space;
    this.trail.push({ node, mark: log.length, low: hash.low, high: hash.high });
  }

  private backToTrail(): void {
    const { mark, low, high } = this.trail.at(-1)!;
    this.space.restore(mark, low, high);
  }
}
