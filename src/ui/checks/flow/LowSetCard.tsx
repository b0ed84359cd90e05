import { wrap } from 'comlink';
import { type ReactElement, useEffect, useState } from 'react';
import type { LowSet } from '../../../checks';
import { listed } from '../../../debugger';
import { type MachineConfig, platformOf } from '../../../machine';
import { hexWord } from '../../../toolchain';
import type { DeriveLowSet } from '../../../workers';
import { Card } from '../../common/Card';
import { Table } from '../../common/Table';
import { useNames } from '../../store/store';

function Derived({ flaw, isa }: Pick<MachineConfig, 'flaw' | 'isa'>): ReactElement {
  const [result, setResult] = useState<LowSet | 'failed'>();
  useEffect(() => {
    const worker = new Worker(new URL('../../../workers/flows.worker.ts', import.meta.url), {
      type: 'module',
      name: 'flows',
    });
    worker.onerror = () => setResult('failed');
    wrap<DeriveLowSet>(worker)({ flaw, isa }).then(setResult, () => setResult('failed'));
    return () => worker.terminate();
  }, [flaw, isa]);
  if (result === undefined) return <p className="muted">Trying every instruction…</p>;
  if (result === 'failed') return <p className="bad">The search could not be run. Reload the page to try again.</p>;
  return (
    <>
      <p className="muted">Besides the pc, the mode and its own memory:</p>
      <Table
        label="What user code can learn about"
        headings={['register', 'with the values', 'this step', 'differs in']}
      >
        {result.low.map(({ name, witness: { step, values, effect } }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>
              <code>{hexWord(values[0])}</code>, <code>{hexWord(values[1])}</code>
            </td>
            <td>{step}</td>
            <td>{effect}</td>
          </tr>
        ))}
      </Table>
      {result.high.length > 0 && (
        <p className="muted">
          No flow found in {result.trials.toLocaleString('en')} trials from {listed(result.high)}.
        </p>
      )}
    </>
  );
}

/** What this card shows depends only on the machine's settings, not on the program. */
export function LowSetCard(): ReactElement | null {
  const { config } = useNames().program.image;
  const { flaw, isa } = config;
  const [isOpen, setOpen] = useState(false);
  // Without an MMU there is no user mode.
  if (platformOf(config).lacks.includes('mmu')) return null;
  const toggle = (
    <button className="button small" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
      {isOpen ? 'Hide' : 'Find out'}
    </button>
  );
  return (
    <Card label="Which registers can user code learn about?" action={toggle}>
      {isOpen && <Derived key={`${flaw} ${isa}`} flaw={flaw} isa={isa} />}
    </Card>
  );
}
