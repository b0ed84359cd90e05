import type { ReactElement } from 'react';
import { useKeyedTitle } from '../store/single-keys';
import { COMMANDS } from './commands';
import { useStops } from '../store/stops';

type Name = 'over' | 'into' | 'out';

export function stepCore(core: number, name: Name): void {
  useStops.setState({ core });
  COMMANDS[name].perform();
}

function StepLink({ core, name }: { readonly core: number; readonly name: Name }): ReactElement {
  const { label, keys } = COMMANDS[name];
  const title = useKeyedTitle(label, keys);
  return (
    <button
      className="link-button"
      {...title}
      aria-label={`${label}, core ${core}`}
      onClick={() => stepCore(core, name)}
    >
      {name}
    </button>
  );
}

export function StepLinks({ core, names }: { readonly core: number; readonly names: readonly Name[] }): ReactElement {
  return (
    <>
      {names.map((name) => (
        <StepLink key={name} core={core} name={name} />
      ))}
    </>
  );
}
