// A litmus file as parsed. Instructions stay tokens, for the dialect to read.
import type { Question } from '../program';
import type { Token, Tokens } from '../syntax/token';

/** A number, or the address of a location. */
export type Datum = Token;

export type LitmusLocation =
  | { readonly kind: 'memory'; readonly name: Token }
  /** A symbolic register, such as `%r`, may leave out its thread. */
  | { readonly kind: 'register'; readonly name: Token; readonly core?: number };

export type Proposition =
  | { readonly kind: 'equals'; readonly location: LitmusLocation; readonly value: Datum | LitmusLocation }
  | { readonly kind: 'not'; readonly operand: Proposition }
  | { readonly kind: 'and' | 'or' | 'implies'; readonly operands: readonly Proposition[] };

/** One thread's part of one row. */
export interface Cell {
  readonly labels: Tokens;
  readonly instruction: Tokens;
}

export interface Row {
  readonly first: Token;
  readonly cells: readonly Cell[];
  /** The `|` or `;` after each cell. */
  readonly ends: Tokens;
}

export interface Header {
  readonly architecture: Token;
  readonly name: string;
}

export interface Finale {
  readonly locations: readonly LitmusLocation[];
  readonly filter?: Proposition;
  readonly quantifier: Question['quantifier'];
  readonly proposition: Proposition;
  /** Where the condition starts. */
  readonly at: Token;
}

export interface LitmusTest extends Header, Finale {
  readonly initial: readonly { readonly location: LitmusLocation; readonly value?: Datum }[];
  /** The names `P0`, `P1`, ... */
  readonly threads: Tokens;
  readonly rows: readonly Row[];
}

export type Atom = Extract<Proposition, { kind: 'equals' }>;

export const isLocation = (value: Datum | LitmusLocation): value is LitmusLocation =>
  value.kind === 'memory' || value.kind === 'register';

export const locationsIn = ({ location, value }: Atom): LitmusLocation[] =>
  isLocation(value) ? [location, value] : [location];

/** Appends them to `atoms`, in the order written. */
export function atomsIn(proposition: Proposition | undefined, atoms: Atom[] = []): Atom[] {
  if (proposition?.kind === 'equals') atoms.push(proposition);
  else if (proposition?.kind === 'not') atomsIn(proposition.operand, atoms);
  else if (proposition) for (const operand of proposition.operands) atomsIn(operand, atoms);
  return atoms;
}
