import {
  changesStatus,
  GPR,
  type Instruction,
  isCall,
  isRegisterJump,
  mayTrap,
  registersIn,
  successorsOf,
} from '../../machine';
import { type CodeMap, UNKNOWN } from './code-map';
import type { Premises } from './premises';

const NO_EDGE = -1;
const UNSET = -1;

/**
 * Where control can go from each instruction, for a core in system mode with interrupts masked.
 * Whatever may end those conditions, or leave the known code, leads to the node `anywhere`.
 */
export class ControlFlow {
  readonly anywhere: number;
  /** By node: the instructions, `anywhere`, and one node that every return goes through. */
  readonly successors: (readonly number[])[] = [];
  /** By node: where it goes if it is interrupted, before it has written anything. UNKNOWN if nowhere. */
  readonly handlers: number[] = [];
  /** By instruction: whether the core can halt or exit there. */
  readonly mayEnd: boolean[] = [];
  /** By instruction: whether it is a return that is taken to go to one of `returnSites`. */
  readonly isReturn: boolean[] = [];
  readonly returnSites: Set<number>;
  /** By node: bounds on the numbers of all the instructions that it leads to. */
  readonly firstReached: Int32Array;
  readonly lastReached: Int32Array;
  /** The edges into each node, as linked lists: its first edge, and by edge the next one and the node it comes from. */
  private readonly firstEdge: Int32Array;
  private readonly nextEdge: number[] = [];
  private readonly edgeSource: number[] = [];

  constructor(
    private readonly code: CodeMap,
    premises: Premises,
    hosted: boolean,
  ) {
    const { instructions, addresses, words } = code;
    const anywhere = (this.anywhere = instructions.length);
    this.firstEdge = new Int32Array(anywhere + 2).fill(NO_EDGE);
    const handler = hosted ? UNKNOWN : this.nodeAt(code.machine.platform.map.handler);
    this.returnSites = new Set(code.initialReturns);
    /** Where the last instruction leads, if this one is its delay slot. */
    let delayed: readonly number[] = [];
    for (let at = 0; at < anywhere; at++) {
      const instruction = instructions[at];
      if (instruction && isCall(instruction)) this.returnSites.add((addresses[at]! + (instruction.slot ? 8 : 4)) | 0);
      const isReturn =
        instruction !== undefined && jumpsToLink(instruction, words[at]!) && premises.returnsToCaller(addresses[at]!);
      const successors = isReturn ? [anywhere + 1] : this.nodesAfter(instruction, at);
      this.isReturn.push(isReturn);
      this.mayEnd.push(isReturn || successors.includes(at) || instruction?.kind === 'syscall');
      const slot = instruction?.slot && words[at] !== code.haltWord ? [this.nodeAt(addresses[at]! + 4)] : undefined;
      const next = slot ? [...slot, ...(instruction?.slot === 'if-taken' ? successors : [])] : successors;
      this.addNode([...next, ...delayed], instruction && mayTrap(instruction) ? handler : UNKNOWN);
      delayed = slot?.[0] === at + 1 ? successors : [];
    }
    this.addNode([], UNKNOWN);
    this.addNode(
      Array.from(this.returnSites, (address) => this.nodeAt(address)),
      UNKNOWN,
    );
    this.firstReached = this.boundsReached('first');
    this.lastReached = this.boundsReached('last');
  }

  /**
   * Solves a backward analysis. `update` recomputes a node from its successors, and says whether that changed it.
   * It takes linear time if each node can change only a few times.
   */
  untilStable(update: (node: number) => boolean): void {
    const pending = this.successors.map((_, node) => node);
    const isPending = new Uint8Array(pending.length).fill(1);
    for (let node; (node = pending.pop()) !== undefined;) {
      isPending[node] = 0;
      if (!update(node)) continue;
      for (let edge = this.firstEdge[node]!; edge !== NO_EDGE; edge = this.nextEdge[edge]!) {
        const source = this.edgeSource[edge]!;
        if (!isPending[source]) pending.push(source);
        isPending[source] = 1;
      }
    }
  }

  private addNode(successors: readonly number[], handler: number): void {
    const node = this.successors.push(successors) - 1;
    this.handlers.push(handler);
    for (const next of successors) this.addEdge(node, next);
    if (handler !== UNKNOWN) this.addEdge(node, handler);
  }

  private addEdge(from: number, to: number): void {
    this.nextEdge.push(this.firstEdge[to]!);
    this.firstEdge[to] = this.edgeSource.push(from) - 1;
  }

  /** Spreads each number backwards, the most extreme first, so that a node is set only once. */
  private boundsReached(side: 'first' | 'last'): Int32Array {
    const { anywhere } = this;
    const bounds = new Int32Array(anywhere + 2).fill(UNSET);
    const pending: number[] = [];
    const spread = (start: number, bound: number): void => {
      for (let node: number | undefined = start; node !== undefined; node = pending.pop()) {
        if (bounds[node] !== UNSET) continue;
        bounds[node] = bound;
        for (let edge = this.firstEdge[node]!; edge !== NO_EDGE; edge = this.nextEdge[edge]!)
          pending.push(this.edgeSource[edge]!);
      }
    };
    spread(anywhere, side === 'first' ? 0 : anywhere);
    for (let count = 0; count < anywhere; count++) {
      const at = side === 'first' ? count : anywhere - 1 - count;
      spread(at, at);
    }
    // With nowhere to return to, the returns' node reaches nothing.
    spread(anywhere + 1, side === 'first' ? anywhere + 1 : 0);
    return bounds;
  }

  private nodeAt(address: number): number {
    const index = this.code.indexOf(address | 0);
    return index === UNKNOWN ? this.anywhere : index;
  }

  private nodesAfter(instruction: Instruction | undefined, index: number): number[] {
    const word = this.code.words[index]!;
    if (instruction === undefined || changesStatus(instruction, word)) return [this.anywhere];
    const { target, next, isIndirect } = successorsOf(instruction, word, this.code.addresses[index]!);
    return isIndirect
      ? [this.anywhere]
      : [target, next].flatMap((address) => (address === undefined ? [] : this.nodeAt(address)));
  }
}

const jumpsToLink = (instruction: Instruction, word: number): boolean =>
  isRegisterJump(instruction) && registersIn(instruction.reads, word).includes(GPR.ra);
