import { type ReactElement, useId, useState } from 'react';
import type { Reading } from '../../debugger';
import { hexWord } from '../../toolchain';
import { useStops } from '../store/stops';
import { languageOf, locateNow, qualified } from '../stops/typed-places';
import { useNames } from '../store/store';

interface AddressFieldProps {
  readonly label: string;
  readonly action: string;
  /** Whose registers and locals are meant. By default, the core that is being stepped. */
  readonly core?: number;
  /** Otherwise an address from a core in user mode goes through its page tables. */
  readonly isVirtual?: boolean;
  readonly onAddress: (address: number) => void;
}

export function AddressField({ label, action, core: given, isVirtual, onAddress }: AddressFieldProps): ReactElement {
  const { program } = useNames();
  const core = useStops((state) => given ?? state.core);
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string>();
  const errorId = useId();

  function lookUp(): Reading<number> {
    const place = languageOf(program).readLocation(qualified(text, program, core), program);
    const found = place.value ? locateNow(place.value, core) : place;
    if (!found.value) return found;
    const { address, physical } = found.value;
    const value = isVirtual ? address : physical;
    return value === undefined ? { problem: `${hexWord(address)} is not mapped.` } : { value: value >>> 0 };
  }

  return (
    <form
      className="chips"
      onSubmit={(event) => {
        event.preventDefault();
        const { value, problem } = lookUp();
        setProblem(problem);
        if (value !== undefined) onAddress(value);
      }}
    >
      <input
        className="field"
        size={16}
        aria-label={label}
        placeholder={program.c ? '0x…, x or p->next' : '0x…, x or 8($sp)'}
        aria-invalid={problem !== undefined}
        aria-describedby={errorId}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <button className="button">{action}</button>
      <span id={errorId} role="status" className="bad">
        {problem}
      </span>
    </form>
  );
}
