import { type ComponentProps, type ReactElement, useLayoutEffect, useRef } from 'react';
import { later } from './later';
import type * as Radix from './radix';

const radix = later(() => import('./radix'));

export const useRadix = radix.useModule;

type Handover =
  | { readonly standIn: ReactElement }
  | (typeof Radix & { readonly standIn?: undefined; readonly trigger: ComponentProps<'button'> });

/**
 * Until Radix has come, a plain button stands in for a popup's trigger. Pressing it sets the popup open, so that it
 * appears as soon as it can, and the true trigger inherits its focus.
 */
export function usePopups(
  button: ComponentProps<'button'>,
  kind: 'menu' | 'dialog',
  setOpen: (open: boolean, byKeyboard?: boolean) => void,
): Handover {
  const popups = useRadix();
  const trigger = useRef<HTMLButtonElement>(null);
  const hadFocus = useRef(false);
  useLayoutEffect(() => {
    if (hadFocus.current) trigger.current?.focus({ preventScroll: true });
  }, [popups]);
  if (popups) return { ...popups, trigger: { ...button, ref: trigger } };

  const press = (byKeyboard: boolean): void => {
    radix.hurry();
    setOpen(true, byKeyboard);
  };
  const noteFocus = (element: HTMLButtonElement) => (): void => {
    hadFocus.current = document.activeElement === element;
  };
  const standIn = (
    <button
      {...button}
      ref={noteFocus}
      aria-haspopup={kind}
      aria-expanded={false}
      // A click needs the same element to be there when the pointer comes up.
      onPointerDown={(event) => event.button === 0 && press(false)}
      onClick={(event) => press(event.detail === 0)}
      onKeyDown={({ key }) =>
        key === 'Escape' ? setOpen(false) : kind === 'menu' && key === 'ArrowDown' && press(true)
      }
      // If the user has moved on, the popup must not open late and take the focus.
      onBlur={() => setOpen(false)}
    />
  );
  return { standIn };
}
