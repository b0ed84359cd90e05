import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import {
  fetchAddressOf,
  hexByte,
  inspectTlb,
  type Names,
  siteOf,
  statementText,
  type StepOption,
} from '../../debugger';
import { CELL, hasStoreBuffers, type Machine } from '../../machine';
import { plural } from '../../toolchain';
import { readLines } from '../cache/read-cache';
import { StateBadge } from '../cache/StateBadge';
import { ViewLink } from '../common/Card';
import { StepButton } from '../common/StepButton';
import { belongsToCore, coreTint } from '../common/tint';
import { type Detail, useNames, useOptions, usePage, useSituation } from '../store/store';
import { Chip } from '../common/Value';
import { useMachine } from '../connection/use-machine';
import { useApic } from '../devices/interrupts/ApicCard';
import { verbOf } from '../devices/StepButtons';
import { summaryOfTlb } from '../mmu/tlb-summary';
import { WALK_VERBS, walkEventOf } from '../mmu/walk-steps';
import { lastAction } from '../store/marks';
import type { CoreParts } from './Column';
import './core-table.css';
import { interrupts, restingLabel } from '../core/InstructionCard';
import { nextInstruction } from '../core/read-core';
import { toggleCore, useUnfolded } from './unfolded';

const MAX_LINES = 3;
const MAX_STATEMENT = 120;

interface Summary {
  readonly instruction: string;
  /** Only in C. */
  readonly file?: string;
  readonly line: number | undefined;
  readonly buffered: number;
  readonly translations: number;
  readonly stale: number;
}

function readSummary({ cores }: Machine, names: Names, unit: number): Summary {
  const core = cores[unit]!;
  const span =
    names.program.c && core.isRunning
      ? names.spanAt(siteOf(names.program, core, fetchAddressOf(core) ?? -1))
      : undefined;
  const { translations, stale } = summaryOfTlb(inspectTlb(core));
  const { instruction } = nextInstruction(core, names);
  return {
    instruction,
    file: span?.file,
    line: span?.line,
    buffered: core.buffer.length,
    translations: translations.length,
    stale,
  };
}

function useMovedCore(): number | undefined {
  const [last] = lastAction(useSituation());
  return last && belongsToCore(last.kind) ? last.unit : undefined;
}

interface PartProps {
  readonly node: string | undefined;
  readonly option: StepOption | undefined;
  readonly verb: string | undefined;
  /** What the cell says while the part has no step. */
  readonly children: ReactNode;
  readonly alarm?: string | false;
}

function Part({ node, option, verb, alarm, children }: PartProps): ReactElement {
  return (
    <td data-node={node}>
      <StepButton option={option}>{option ? verb : children}</StepButton>
      {alarm && <strong className="bad"> {alarm}</strong>}
    </td>
  );
}

function ApicCell({ unit, node }: { readonly unit: number; readonly node: string | undefined }): ReactElement {
  const { irr = [], isr = [] } = useApic(unit) ?? {};
  const [option] = useOptions('apic', unit);
  const [vector, state] = irr.length > 0 ? [irr[0], 'requested'] : [isr[0], 'in service'];
  return (
    <Part node={node} option={option} verb={option && verbOf(option)}>
      {vector === undefined ? 'idle' : `${hexByte(vector)} ${state}`}
    </Part>
  );
}

function CacheCell({ unit, node }: { readonly unit: number; readonly node: string | undefined }): ReactElement {
  const names = useNames();
  const lines = (useMachine(readLines, unit) ?? []).toSorted((a, b) => a.rank - b.rank);
  return (
    <td data-node={node}>
      {lines.length === 0 && <span className="muted">empty</span>}
      {lines.slice(0, MAX_LINES).map(({ slot, address, state }) => (
        <Chip key={slot} cell={CELL.line(unit, address)} className="line-chip">
          <StateBadge state={state} /> {names.address(address)}
        </Chip>
      ))}
      {lines.length > MAX_LINES && <span className="muted">+{lines.length - MAX_LINES}</span>}
    </td>
  );
}

function Row({ unit, showsMmu, showsApic }: CoreParts & { readonly unit: number }): ReactElement {
  const isUnfolded = useUnfolded(({ cores }) => cores.includes(unit));
  const { program } = useNames();
  const { memory, caches } = program.image.config;
  const { instruction, file, line, buffered = 0, translations = 0, stale = 0 } = useMachine(readSummary, unit) ?? {};
  const source = usePage((state) => state.loaded!.document.source);
  const next =
    line === undefined ? instruction : `${line}: ${statementText(source, { file, line }, MAX_STATEMENT, program)}`;
  const { status, reason } = useSituation().cores[unit]!;
  const [[step], [drain], [walk]] = [useOptions('core', unit), useOptions('sb', unit), useOptions('mmu', unit)];
  const hasMoved = useMovedCore() === unit;
  // Values fly to a core's own cards while it has them.
  const node = (kind: string): string | undefined => (isUnfolded ? undefined : `${kind}${unit}`);
  return (
    <tr className={`${coreTint(unit)} ${hasMoved ? 'has-moved' : ''}`} data-straight>
      <th scope="row">
        <button
          className="card-link"
          aria-expanded={isUnfolded}
          title="Its registers and parts"
          onClick={() => toggleCore(unit)}
        >
          {isUnfolded ? <ChevronDown size={14} /> : <ChevronRight size={14} />}
          Core {unit}
        </button>
      </th>
      <td className="mono next-column" title={reason ?? next}>
        {next}
      </td>
      <Part node={node('core')} option={step} verb={step && interrupts(step) ? 'Interrupt' : 'Execute'}>
        {restingLabel(status).toLowerCase()}
      </Part>
      {hasStoreBuffers(memory) && (
        <Part node={node('sb')} option={drain} verb={buffered > 1 ? `Drain 1/${buffered}` : 'Drain'}>
          {buffered > 0 ? plural(buffered, 'store') : 'empty'}
        </Part>
      )}
      {showsMmu && (
        <Part
          node={node('mmu')}
          option={walk}
          verb={walk && WALK_VERBS[walkEventOf(walk)!.type]}
          alarm={stale > 0 && `${stale} stale`}
        >
          {translations > 0 ? plural(translations, 'page') : 'no page'}
        </Part>
      )}
      {showsApic && <ApicCell unit={unit} node={node('apic')} />}
      {caches !== 'off' && <CacheCell unit={unit} node={node('cache')} />}
    </tr>
  );
}

function Heading({ name, opens }: { readonly name: string; readonly opens?: Detail }): ReactElement {
  return <th className={`${name.toLowerCase()}-column`}>{opens ? <ViewLink label={name} opens={opens} /> : name}</th>;
}

/** Many cores, a line each, with the first step of each part. */
export function CoreTable(parts: CoreParts): ReactElement {
  const { cores, memory, caches } = useNames().program.image.config;
  const unit = useMovedCore() ?? 0;
  return (
    <div data-bus-row>
      <div className="wired">
        <div className="card core-table">
          <div className="scrolls">
            <table className="table" aria-label="Cores">
              <thead>
                <tr>
                  <td />
                  <Heading name="next" />
                  <Heading name="core" />
                  {hasStoreBuffers(memory) && <Heading name="buffer" />}
                  {parts.showsMmu && <Heading name="TLB" opens={{ kind: 'mmu', unit }} />}
                  {parts.showsApic && <Heading name="APIC" opens={{ kind: 'interrupts' }} />}
                  {caches !== 'off' && <Heading name="cache" opens={{ kind: 'cache', unit }} />}
                </tr>
              </thead>
              <tbody>
                {Array.from({ length: cores }, (_, unit) => (
                  <Row key={unit} unit={unit} {...parts} />
                ))}
              </tbody>
            </table>
          </div>
        </div>
      </div>
      <div className="bus" data-node="bus" />
    </div>
  );
}
