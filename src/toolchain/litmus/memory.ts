import { errors } from '../diagnostics';
import type { Token } from '../syntax/token';
import { quote } from '../wording';
import type { Datum } from './litmus-test';

interface Location {
  readonly label: string;
  readonly firstUse: Token;
  value: string;
}

/** The shared locations of a test. Naming one is enough to declare it. */
export class Memory {
  readonly locations = new Map<string, Location>();

  /** Gives its label. The labels of code have dots, so the two never clash. */
  label(name: Token): string {
    if (this.locations.has(name.text)) return name.text;
    if (!/^[A-Za-z_]\w*$/.test(name.text))
      throw errors.syntax(name, `${quote(name.text)} is not the name of a location.`);
    this.locations.set(name.text, { label: name.text, firstUse: name, value: '0' });
    return name.text;
  }

  /** In the order that they have in memory. */
  sorted(): Location[] {
    return Array.from(this.locations.values()).sort((a, b) => (a.label < b.label ? -1 : 1));
  }

  /** As the assembler writes it. */
  datum(datum: Datum): string {
    return datum.kind === 'number' ? `${datum.value}` : this.label(datum);
  }

  initialise(name: Token, value: Datum): void {
    this.locations.get(this.label(name))!.value = this.datum(value);
  }
}
