import type { ReactElement } from 'react';
import { CELL } from '../../../machine';
import { type CoreInterruptsView, hexByte, inspectInterrupts } from '../../../debugger';
import { Card } from '../../common/Card';
import { useOptions } from '../../store/store';
import { useMachine } from '../../connection/use-machine';
import { useMarks } from '../../store/marks';
import { StepButtons } from '../StepButtons';
import { HOLD_UPS } from './words';
import { Vectors } from './Vectors';

/** INIT and startup IPIs that have arrived. They do not go through IRR. */
export function BootRequests({ apic: { initPending, startup } }: { readonly apic: CoreInterruptsView }): ReactElement {
  return (
    <>
      {initPending && <span className="bit">INIT</span>}
      {startup && <span className="bit">startup {hexByte(startup.vector)}</span>}
    </>
  );
}

export const useApic = (unit: number): CoreInterruptsView | undefined => useMachine(inspectInterrupts)?.cores[unit];

/** Each register that holds a vector, and what that means. */
function ApicState({ apic }: { readonly apic: CoreInterruptsView }): ReactElement {
  const { core, irr, isr, requests, initPending, startup } = apic;
  const [request] = requests;
  return (
    <span className="chips apic-state">
      {request && (
        <>
          <Vectors cell={CELL.irr(core)} name="IRR" vectors={irr} />
          <span className={request.blocked ? 'held' : 'muted'} title={request.why}>
            {HOLD_UPS[request.stage] ?? 'requested'}
          </span>
        </>
      )}
      {isr.length > 0 && (
        <>
          <Vectors cell={CELL.isr(core)} name="ISR" vectors={isr} />
          <span className="muted">in service</span>
        </>
      )}
      <BootRequests apic={apic} />
      {!request && isr.length === 0 && !initPending && !startup && <span className="muted">no interrupt</span>}
    </span>
  );
}

/** A `slim` card has its state beside its title. */
export function ApicCard({ unit, slim }: { readonly unit: number; readonly slim?: boolean }): ReactElement | null {
  const apic = useApic(unit);
  const options = useOptions('apic', unit);
  const marks = useMarks(CELL.apic(unit));
  if (apic === undefined) return null;
  return (
    <Card
      label={`APIC ${unit}`}
      title="APIC"
      node={`apic${unit}`}
      className={`device-card ${slim ? 'slim-card' : ''} ${marks}`}
      opens={{ kind: 'interrupts' }}
      note={slim && <ApicState apic={apic} />}
      action={<StepButtons options={options} />}
    >
      {!slim && <ApicState apic={apic} />}
    </Card>
  );
}
