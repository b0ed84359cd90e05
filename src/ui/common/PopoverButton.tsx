import type { Popover as RadixPopover } from 'radix-ui';
import { type ComponentProps, type ReactElement, Suspense } from 'react';
import { Boundary } from './Boundary';
import { usePopups } from './use-popups';

interface PopoverButtonProps extends RadixPopover.PopoverContentProps {
  readonly button: ComponentProps<'button'>;
  readonly open: boolean;
  readonly onOpenChange: (open: boolean) => void;
}

/** A button, and a form that opens below it. The form may be lazy, or absent until its code has come. */
export function PopoverButton({ button, open, onOpenChange, children, ...content }: PopoverButtonProps): ReactElement {
  const popups = usePopups(button, 'dialog', (wanted) => wanted !== open && onOpenChange(wanted));
  if (popups.standIn) return popups.standIn;
  const { Popover, trigger } = popups;
  return (
    <Popover.Root open={open && children !== undefined} onOpenChange={onOpenChange}>
      <Popover.Trigger {...trigger} />
      <Popover.Portal>
        <Popover.Content sideOffset={6} collisionPadding={8} {...content}>
          <Boundary>
            <Suspense>{children}</Suspense>
          </Boundary>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
