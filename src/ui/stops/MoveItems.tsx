import type { ReactElement } from 'react';
import { MenuChoice, MenuGroup, MenuItem } from '../common/Menu';
import { chooseSingleKeys, useShortcut, useSingleKeys } from '../store/single-keys';
import { usePage } from '../store/store';
import { COMMANDS } from './commands';
import { useStops } from '../store/stops';

type Name = keyof typeof COMMANDS;

function Item({ name }: { readonly name: Name }): ReactElement {
  const { label, keys, perform } = COMMANDS[name];
  const shortcut = useShortcut(keys);
  // A form that it opens takes the focus, so the menu must have given the focus back by then.
  const onSelect = label.endsWith('…') ? () => void setTimeout(perform, 20) : perform;
  return (
    <MenuItem aria-keyshortcuts={shortcut} onSelect={onSelect}>
      {label}
      <span className="menu-aside" aria-hidden>
        {shortcut}
      </span>
    </MenuItem>
  );
}

function Group({ title, names }: { readonly title: string; readonly names: readonly Name[] }): ReactElement {
  return (
    <MenuGroup title={title}>
      {names.map((name) => (
        <Item key={name} name={name} />
      ))}
    </MenuGroup>
  );
}

export function MoveItems(): ReactElement {
  const cores = usePage((state) => state.situation?.cores.length ?? 1);
  const isC = usePage((state) => state.loaded?.names.program.c !== undefined);
  const core = useStops((state) => state.core);
  const singleKeys = useSingleKeys(({ areOn }) => (areOn ? 'on' : 'off'));
  return (
    <div className="menu-columns">
      <Group title={`Core ${core}, by ${isC ? 'statement' : 'line'}`} names={['over', 'into', 'out', 'alone']} />
      {cores > 1 && (
        <MenuChoice
          title="Which core"
          value={String(core)}
          choices={Object.fromEntries(Array.from({ length: cores }, (_, unit) => [String(unit), `Core ${unit}`]))}
          onChoose={(unit) => useStops.setState({ core: Number(unit) })}
        />
      )}
      <Group title="Set" names={['breakpoint', 'condition', 'watchpoint']} />
      <Group title="Run to" names={['toInterrupt', 'toEret', 'toCursor', 'redo']} />
      <Group title="Run back to" names={['backToInterrupt', 'backToEret', 'backToCursor', 'back']} />
      <MenuChoice
        title="Letters and digits"
        value={singleKeys}
        choices={{ on: 'Are shortcuts', off: 'Are not shortcuts' }}
        onChoose={chooseSingleKeys}
      />
    </div>
  );
}
