import { ArrowDownToDot, ArrowUpFromDot, RedoDot, Rewind } from 'lucide-react';
import { type ReactElement, type ReactNode, Suspense } from 'react';
import { type Machine, recordedCalls } from '../../machine';
import type { Situation } from '../../debugger';
import { StepSize } from '../c/views';
import { Menu, MenuChoice } from '../common/Menu';
import { coreTint } from '../common/tint';
import { useMachine } from '../connection/use-machine';
import { useShowsAssembly } from '../editor/editor-options';
import { CheckChooser } from '../steps/Checks';
import { COMMANDS } from '../stops/commands';
import { useKeyedTitle } from '../store/single-keys';
import { useStops } from '../store/stops';
import { usePage, useSituation } from '../store/store';
import { awaitsInput } from '../store/transport';

interface MoveProps {
  readonly name: keyof typeof COMMANDS;
  readonly title: string;
  readonly isPossible: boolean;
  readonly children: ReactNode;
}

function Move({ name, title, isPossible, children }: MoveProps): ReactElement {
  const { label, keys, perform } = COMMANDS[name];
  return (
    <button
      className="button small"
      aria-label={name === 'back' ? undefined : label}
      {...useKeyedTitle(title, keys)}
      aria-disabled={!isPossible}
      onClick={isPossible ? perform : undefined}
    >
      {children}
    </button>
  );
}

function CoreChoice({ core, cores }: { readonly core: number; readonly cores: number }): ReactElement {
  const choices = Object.fromEntries(Array.from({ length: cores }, (_, unit) => [String(unit), `Core ${unit}`]));
  return (
    <Menu
      className={`button small core-choice ${coreTint(core)}`}
      label={`Core ${core}: choose another`}
      face={`Core ${core}`}
    >
      <MenuChoice
        title="Show and step"
        value={String(core)}
        choices={choices}
        onChoose={(unit) => useStops.setState({ core: Number(unit) })}
      />
    </Menu>
  );
}

function standingOf(situation: Situation, isRunning: boolean): [text: string, tone: string] | undefined {
  if (situation.busy === 'seek') return ['Replaying', 'busy'];
  if (!situation.busy && situation.options.length === 0) {
    if (awaitsInput(situation)) return ['Input needed', 'waiting'];
    if (situation.isFinal) return ['Finished', 'finished'];
    return [situation.cores.some(({ status }) => status === 'fault') ? 'Fault' : 'Cannot go on', 'failed'];
  }
  return situation.busy || isRunning ? ['Running', 'busy'] : undefined;
}

const readIsInCall = ({ cores }: Machine, _: unknown, unit: number): boolean =>
  unit < cores.length && recordedCalls(cores[unit]!).depth > 0;

const CHECKS = <CheckChooser face="Checks" />;

/** The ways to move by line, beside the header's, and how the run stands. */
export function Toolbar({ core, children }: { readonly core: number; readonly children: ReactNode }): ReactElement {
  const situation = useSituation();
  const { cores, options, canGoBack, busy } = situation;
  const [standing, tone] =
    standingOf(
      situation,
      usePage((state) => state.running),
    ) ?? [];
  const isInCall = useMachine(readIsInCall, core) === true;
  const showsAssembly = useShowsAssembly();
  const canMove = options.length > 0;
  return (
    <div className="code-toolbar" role="group" aria-label="Move by line" data-no-export>
      {cores.length > 1 && <CoreChoice core={core} cores={cores.length} />}
      <Move name="over" title="Run this line, with any call in it" isPossible={canMove}>
        <RedoDot size={15} /> Step over
      </Move>
      <Move name="into" title="Run this line, and follow a call" isPossible={canMove}>
        <ArrowDownToDot size={15} /> Into
      </Move>
      <Move name="out" title="Run until this function returns" isPossible={canMove && isInCall}>
        <ArrowUpFromDot size={15} /> Out
      </Move>
      <Move name="back" title="Run backwards to a breakpoint, or to the start" isPossible={canGoBack || busy === 'run'}>
        <Rewind size={14} /> Run back
      </Move>
      <Suspense>{showsAssembly && <StepSize />}</Suspense>
      <span className={`standing standing-${tone}`} role="status" aria-label="The run">
        {standing}
      </span>
      {children}
      {CHECKS}
    </div>
  );
}
