import type { ReactElement, ReactNode } from 'react';
import { CELL, hasStoreBuffers } from '../../../machine';
import { type CoreInterruptsView, eventsOf, type StepOption } from '../../../debugger';
import { Card } from '../../common/Card';
import { StepButton } from '../../common/StepButton';
import { coreTint } from '../../common/tint';
import { useNames, useOptions } from '../../store/store';
import { useMachine } from '../../connection/use-machine';
import { readCore } from '../../core/read-core';
import { actionOf, StepButtons } from '../StepButtons';
import { BootRequests } from './ApicCard';
import { Vectors } from './Vectors';
import { Wire } from './Wire';
import { commandText, HOLD_UPS } from './words';

interface BoxProps {
  readonly name: 'IRR' | 'ISR' | 'ICR';
  readonly core: number;
  readonly purpose: string;
  readonly options: readonly StepOption[];
  /** What its button says when it has no step. Without this it then has no button. */
  readonly idle?: string;
  readonly children: ReactNode;
}

/** One register of a local APIC. */
function Box({ name, core, purpose, options, idle, children }: BoxProps): ReactElement {
  return (
    <div className="apic-box" role="group" aria-label={`${name} ${core}`} data-node={`${name.toLowerCase()}${core}`}>
      <p>
        <strong>{name}</strong> <span className="muted">{purpose}</span>
      </p>
      <div className="chips">{children}</div>
      <div className="chips apic-box-steps">
        {(idle ?? options.length > 0) && <StepButtons options={options} idle={idle} />}
      </div>
    </div>
  );
}

const takesInterrupt = ({ events }: StepOption): boolean =>
  eventsOf(events, 'interrupt').some(({ vector }) => vector !== undefined);

/** The buffer's button is here too, since stores to the APIC and the devices count only once they are drained. */
function CoreBox({ apic: { core, ioEnabled } }: { readonly apic: CoreInterruptsView }): ReactElement {
  const view = useMachine(readCore, core);
  const [step] = useOptions('core', core);
  const [drain] = useOptions('sb', core);
  const { memory } = useNames().program.image.config;
  return (
    <Card
      label={`Core ${core}`}
      node={`core${core}`}
      className="core-card"
      action={
        <>
          {hasStoreBuffers(memory) && <StepButton option={drain}>Drain</StepButton>}
          <StepButton option={step}>{step && takesInterrupt(step) ? 'Interrupt' : 'Execute'}</StepButton>
        </>
      }
    >
      <p className="device-state">
        <code>{view?.instruction}</code>
        <span className="bit" title="Bit 1 of sr">
          interrupts {ioEnabled ? 'on' : 'masked'}
        </span>
      </p>
    </Card>
  );
}

/** A core below its local APIC: requests come down on the left, and EOIs and IPIs go up on the right. */
export function CoreColumn({ apic }: { readonly apic: CoreInterruptsView }): ReactElement {
  const { core, irr, isr, icr, eoiPending, initPending, startup, requests } = apic;
  const options = useOptions('apic', core);
  const doing = (...actions: string[]): StepOption[] => options.filter((option) => actions.includes(actionOf(option)));
  const boots = doing('init', 'start');
  const [request] = requests;
  return (
    <div className={`core-column ${coreTint(core)}`} data-straight>
      <Wire label={`to APIC ${core}`} />
      <Wire up live={eoiPending.length > 0} label="EOI" />
      <Wire up live={icr.sendPending} label="IPI" />
      <Box name="IRR" core={core} purpose="requested" options={boots}>
        {(irr.length > 0 || !(initPending || startup)) && <Vectors cell={CELL.irr(core)} vectors={irr} />}
        <BootRequests apic={apic} />
      </Box>
      <Box name="ISR" core={core} purpose="in service" options={doing('send-eoi')} idle="Send EOI">
        <Vectors cell={CELL.isr(core)} vectors={isr} />
      </Box>
      <Box name="ICR" core={core} purpose="outgoing" options={doing('send-ipi')} idle="Send IPI">
        <span className={icr.sendPending ? 'bit' : 'muted'}>{icr.sendPending ? commandText(icr) : 'nothing'}</span>
      </Box>
      <Wire live={request !== undefined || boots.length > 0} held={request && HOLD_UPS[request.stage]} />
      <Wire up live={isr.length > 0} />
      <Wire up />
      <CoreBox apic={apic} />
    </div>
  );
}
