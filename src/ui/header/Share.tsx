import { Link } from 'lucide-react';
import { lazy, type ReactElement, useState } from 'react';
import { encodeLink, LinkError, LONGEST_ADDRESS, type Scenario } from '../../debugger';
import { PopoverButton } from '../common/PopoverButton';
import { scenarioToShare } from '../store/stops';
import { pageAddress } from '../store/embedding';
import { inTurn } from '../store/frames';
import { stopRunning } from '../store/transport';

const SharePanel = lazy(() => import('./SharePanel'));

/** The older way, which also works over plain HTTP and in a frame that has not been allowed the clipboard. */
function copyByEvent(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('copy', fill, true);
  const isCopied = document.execCommand('copy');
  removeEventListener('copy', fill, true);
  return isCopied;
}

/** Returns whether the browser allowed it. */
async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyByEvent(text);
  }
}

export interface Shared {
  readonly scenario: Scenario;
  /** Absent if the scenario is too large for one. */
  readonly link?: string;
}

function linkTo(scenario: Scenario): string | undefined {
  try {
    const link = pageAddress() + encodeLink(scenario);
    return link.length <= LONGEST_ADDRESS ? link : undefined;
  } catch (error) {
    if (error instanceof LinkError) return undefined;
    throw error;
  }
}

export function Share(): ReactElement {
  const [shared, setShared] = useState<Shared>();
  const [status, setStatus] = useState<{ text: string; good: boolean }>();

  const copy = async (text: string, what: string): Promise<void> => {
    const good = await copyText(text);
    const byHand = `The browser would not copy it. Select the ${what} and copy it by hand.`;
    setStatus({ text: good ? `The ${what} is copied to the clipboard.` : byHand, good });
  };
  const share = (): void => {
    const scenario = scenarioToShare();
    const link = linkTo(scenario);
    setShared({ scenario, link });
    if (link) void copy(link, 'link');
  };
  const onOpenChange = (open: boolean): void => {
    setStatus(undefined);
    if (!open) return setShared(undefined);
    stopRunning();
    // Wait for pending commands, so that the link has every step that has been clicked.
    inTurn(share);
  };

  const face = (
    <>
      <Link size={15} /> Share
    </>
  );
  return (
    <PopoverButton
      button={{ className: 'button primary', children: face }}
      open={shared !== undefined}
      onOpenChange={onOpenChange}
      className="menu form share"
      aria-label="Share this state"
      align="end"
    >
      {shared && (
        <SharePanel {...shared} copy={copy} fail={(text) => setStatus({ text, good: false })}>
          <p role="status" className={status?.good ? 'good' : ''}>
            {status?.text}
          </p>
        </SharePanel>
      )}
    </PopoverButton>
  );
}
