import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import './search-dialog.css';

export interface Closing {
  readonly onClose: () => void;
  /** Called once the dialog is gone, to put the focus back. */
  readonly onClosed: () => void;
}

interface Search {
  readonly label: string;
  readonly placeholder: string;
  readonly text: string;
  readonly onType: (text: string) => void;
  readonly onEnter: () => void;
}

interface SearchDialogProps extends Closing {
  readonly title: string;
  readonly className: string;
  readonly search: Search;
  /** Goes between the title and the search field. */
  readonly tools?: ReactNode;
  readonly children: ReactNode;
}

export const NOTHING_FOUND = 'Nothing has all of these words.';

/** A dialog that fills the page, under a search field. */
export function SearchDialog(props: SearchDialogProps): ReactElement {
  const { title, className, search, tools, onClose, onClosed, children } = props;
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="search-dialog-overlay" />
        <Dialog.Content
          className={`search-dialog ${className}`}
          aria-describedby={undefined}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            onClosed();
          }}
        >
          <div className="search-dialog-head">
            <Dialog.Title>{title}</Dialog.Title>
            {tools}
            <input
              type="search"
              className="field"
              aria-label={search.label}
              placeholder={search.placeholder}
              value={search.text}
              onChange={({ target }) => search.onType(target.value)}
              onKeyDown={(event) => {
                if (event.key !== 'Enter') return;
                // Otherwise this Enter would also press the button that gets the focus next.
                event.preventDefault();
                search.onEnter();
              }}
            />
            <Dialog.Close className="button" aria-label="Close">
              <X size={16} />
            </Dialog.Close>
          </div>
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
