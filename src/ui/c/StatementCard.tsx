import { type Machine, recordedCalls } from '../../machine';
import type { ReactElement, ReactNode } from 'react';
import { canGoOn, type Names, standsAtStart, statementText } from '../../debugger';
import { lineName } from '../../toolchain';
import { useOptions, usePage, useSituation } from '../store/store';
import { useMachine } from '../connection/use-machine';
import { type CoreCardProps, InstructionCard, interrupts, restingLabel } from '../core/InstructionCard';
import { StepLinks, stepCore } from '../stops/StepLinks';
import { previewedOption, previewing } from '../store/marks';
import { take } from '../store/transport';
import { localRows, ownFrameOf, type LocalRow } from './read-frames';
import { ValueChip } from './ValueParts';

const MAX_TEXT = 120;
const MAX_LOCALS = 8;

/** A long call wraps after its parenthesis, and not inside a name. */
const breakable = (text: string): ReactNode[] =>
  text.split(/(?<=\w\()/).flatMap((piece, index) => [piece, <wbr key={index} />]);

interface Standing {
  readonly frame: NonNullable<ReturnType<typeof ownFrameOf>['frame']>;
  readonly library?: string;
  readonly hasBegun: boolean;
  readonly isCalled: boolean;
  readonly locals: readonly LocalRow[];
}

/** Undefined while the core is in assembly, or outside the source. */
function readStanding(machine: Machine, { program }: Names, unit: number): Standing | undefined {
  const core = machine.cores[unit];
  const { frame, library } = core ? ownFrameOf(program, core) : {};
  if (core === undefined || frame?.function === undefined) return undefined;
  const locals = localRows(program, machine, core, frame, library === undefined, new Map()).filter(
    ({ depth }) => depth === 0,
  );
  return { frame, library, locals, hasBegun: !standsAtStart(core, program), isCalled: recordedCalls(core).depth > 0 };
}

/** It also works while the core waits for its own buffer or MMU, which then move as far as they must. */
function StatementButton({ unit }: { readonly unit: number }): ReactElement {
  const { status } = useSituation().cores[unit]!;
  const [option] = useOptions('core', unit);
  const previewed = usePage((state) => option !== undefined && previewedOption(state) === option);
  const isBusy = usePage((state) => state.situation?.busy !== undefined);
  const can = canGoOn(status) && !isBusy;
  return (
    <button
      className={`step-button ${previewed ? 'previewed' : ''}`}
      aria-disabled={!can}
      title={
        option
          ? `${option.title}. ${option.detail}`
          : can
            ? 'Runs the statement, after the drains or walks that it needs.'
            : undefined
      }
      onClick={() => (option ? take(option.name) : can && stepCore(unit, 'into'))}
      {...previewing(option?.name ?? '')}
    >
      {option && interrupts(option) ? 'Interrupt' : canGoOn(status) ? 'Execute' : restingLabel(status)}
    </button>
  );
}

function Statement({
  unit,
  standing,
  children,
}: {
  readonly unit: number;
  readonly standing: Standing;
  readonly children: ReactNode;
}): ReactElement {
  const source = usePage((state) => state.loaded!.document.source);
  const program = usePage((state) => state.loaded!.names.program);
  const { status } = useSituation().cores[unit]!;
  const { frame, library, hasBegun, isCalled, locals } = standing;
  const progress = library ? `, inside ${library}` : hasBegun && status !== 'halted' && ', begun';
  return (
    <>
      <p className="instruction c-statement">
        <code>{breakable(statementText(source, frame, MAX_TEXT, program))}</code>
      </p>
      <div className="c-whereabouts">
        <span className="muted">
          <span className="mono">{frame.function!.name}</span>, {lineName(frame)}
          {progress}
        </span>
        {canGoOn(status) && <StepLinks core={unit} names={isCalled ? ['over', 'out'] : ['over']} />}
        {children}
      </div>
      {locals.length > 0 && (
        <div className="chips c-locals" role="group" aria-label={`Locals of core ${unit}`}>
          {locals.slice(-MAX_LOCALS).map((row) => (
            <ValueChip key={row.path} row={row} core={unit} address={row.address} isBuffered={row.isBuffered} named />
          ))}
          {locals.length > MAX_LOCALS && <span className="muted">more in the call stack</span>}
        </div>
      )}
    </>
  );
}

/** The card of a core that runs C. Its instruction and registers show only where they are what is being stepped. */
export default function StatementCard(props: CoreCardProps): ReactElement {
  const { unit } = props;
  const standing = useMachine(readStanding, unit);
  const byStatement = usePage((state) => state.automation.byStatement === true);
  const hasChoices = useOptions('core', unit).length > 1;
  return (
    <InstructionCard
      {...props}
      action={byStatement && !hasChoices ? <StatementButton unit={unit} /> : undefined}
      isFolded={byStatement && standing !== undefined}
    >
      {(toggle) =>
        standing && (
          <Statement unit={unit} standing={standing}>
            {toggle}
          </Statement>
        )
      }
    </InstructionCard>
  );
}
