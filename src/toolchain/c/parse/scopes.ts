import { errors } from '../../diagnostics';
import { quote } from '../../wording';
import type { Token } from '../preprocess/token';
import type { Global, Local } from '../syntax-tree';
import type { CType } from '../types';

export type Meaning =
  | Global
  | Local
  | { readonly kind: 'typedef'; readonly type: CType }
  | { readonly kind: 'enumerator'; readonly value: number; readonly isUnsigned: boolean };

/** The names that are visible. Tags are kept under `struct name`, whatever their keyword. */
export class Scopes {
  private readonly levels = [new Map<string, Meaning>()];

  find(name: string): Meaning | undefined {
    return this.levels.findLast((level) => level.has(name))?.get(name);
  }

  findHere(name: string): Meaning | undefined {
    return this.levels.at(-1)!.get(name);
  }

  names(): string[] {
    return this.levels.flatMap((level) => [...level.keys()]);
  }

  set(name: string, meaning: Meaning): void {
    this.levels.at(-1)!.set(name, meaning);
  }

  declare(name: Token, meaning: Meaning): void {
    const earlier = this.findHere(name.text);
    if (earlier && earlier !== meaning) throw errors.duplicate(name, `${quote(name.text)} is already declared.`);
    this.set(name.text, meaning);
  }

  within<T>(read: () => T): T {
    this.levels.push(new Map());
    try {
      return read();
    } finally {
      this.levels.pop();
    }
  }
}
