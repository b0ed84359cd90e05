import { Check, ChevronDown } from 'lucide-react';
import type { DropdownMenu as RadixMenu } from 'radix-ui';
import { type FocusEvent, type ReactElement, type ReactNode, useRef, useState } from 'react';
import { usePopups, useRadix } from './use-popups';

interface MenuProps {
  readonly label: string;
  readonly face?: ReactNode;
  readonly className?: string;
  /** Absent while their code is on its way. A menu that has been pressed opens when they come. */
  readonly children: ReactNode;
}

export function Menu({ label, face, className = 'button', children }: MenuProps): ReactElement {
  const [open, setOpen] = useState(false);
  // Radix starts at the first item only after a key that it saw itself.
  const missedKey = useRef(false);
  const startAtFirstItem = ({ currentTarget }: FocusEvent<HTMLElement>): void => {
    if (!missedKey.current) return;
    missedKey.current = false;
    currentTarget.querySelector<HTMLElement>('[role^=menuitem]')?.focus();
  };
  const contents = (
    <>
      {face}
      <ChevronDown size={14} />
    </>
  );
  const popups = usePopups(
    { className, 'aria-label': label, children: contents },
    'menu',
    (wanted, byKeyboard = false) => {
      missedKey.current = byKeyboard;
      setOpen(wanted);
    },
  );
  if (popups.standIn) return popups.standIn;
  const { DropdownMenu, trigger } = popups;
  return (
    <DropdownMenu.Root modal={false} open={open && children !== undefined} onOpenChange={setOpen}>
      <DropdownMenu.Trigger {...trigger} />
      {/* Screen readers find by landmark, so a menu has to be in one. */}
      <DropdownMenu.Portal container={document.querySelector('main')}>
        <DropdownMenu.Content
          className="menu"
          align="start"
          sideOffset={6}
          collisionPadding={8}
          onFocus={startAtFirstItem}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** For what is drawn only inside an open menu. */
const useMenuParts = (): typeof RadixMenu => useRadix()!.DropdownMenu;

export function MenuGroup({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactElement {
  const DropdownMenu = useMenuParts();
  return (
    <DropdownMenu.Group className="menu-group" aria-label={title}>
      <DropdownMenu.Label className="eyebrow">{title}</DropdownMenu.Label>
      {children}
    </DropdownMenu.Group>
  );
}

export function MenuItem(props: RadixMenu.DropdownMenuItemProps): ReactElement {
  const DropdownMenu = useMenuParts();
  return <DropdownMenu.Item className="menu-item" {...props} />;
}

interface MenuChoiceProps<Choice extends string> {
  readonly title: string;
  readonly value: string;
  readonly choices: Readonly<Record<Choice, string>>;
  readonly onChoose: (choice: Choice) => void;
}

export function MenuChoice<Choice extends string>({
  title,
  value,
  choices,
  onChoose,
}: MenuChoiceProps<Choice>): ReactElement {
  const DropdownMenu = useMenuParts();
  return (
    <DropdownMenu.RadioGroup
      className="menu-group"
      aria-label={title}
      value={value}
      onValueChange={(choice) => onChoose(choice as Choice)}
    >
      <DropdownMenu.Label className="eyebrow">{title}</DropdownMenu.Label>
      {Object.entries<string>(choices).map(([choice, text]) => (
        <DropdownMenu.RadioItem key={choice} className="menu-item" value={choice}>
          {text}
          <DropdownMenu.ItemIndicator className="menu-aside">
            <Check size={14} />
          </DropdownMenu.ItemIndicator>
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  );
}
