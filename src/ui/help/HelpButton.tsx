import { CircleHelp } from 'lucide-react';
import { lazy, type ReactElement, Suspense, useEffect, useRef, useState } from 'react';
import { Boundary } from '../common/Boundary';
import { isShortcut, useKeyedTitle } from '../store/single-keys';

const Manual = lazy(() => import('./Manual'));

export function HelpButton(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  // Kept here, so that the manual opens where it was left.
  const [place, setPlace] = useState('page.md');
  const button = useRef<HTMLButtonElement>(null);
  const title = useKeyedTitle('Help: the manual, and the list of keys', '?');
  useEffect(() => {
    const showKeys = (event: KeyboardEvent): void => {
      if (event.key !== '?' || !isShortcut(event)) return;
      event.preventDefault();
      setPlace('page.md#keys');
      setOpen(true);
    };
    addEventListener('keydown', showKeys);
    return () => removeEventListener('keydown', showKeys);
  }, []);
  return (
    <>
      <button
        ref={button}
        className="button"
        aria-label="Help"
        {...title}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        <CircleHelp size={16} />
      </button>
      {isOpen && (
        <Boundary>
          <Suspense>
            <Manual
              place={place}
              onGo={setPlace}
              onClose={() => setOpen(false)}
              onClosed={() => button.current?.focus()}
            />
          </Suspense>
        </Boundary>
      )}
    </>
  );
}
