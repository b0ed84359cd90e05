import { encodeLink, LinkError, LONGEST_ADDRESS, type Scenario } from '../../debugger';
import { pageAddress } from '../store/embedding';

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
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyByEvent(text);
  }
}

/** Undefined if the scenario is too large for one. */
export function linkTo(scenario: Scenario): string | undefined {
  try {
    const link = pageAddress() + encodeLink(scenario);
    return link.length <= LONGEST_ADDRESS ? link : undefined;
  } catch (error) {
    if (error instanceof LinkError) return undefined;
    throw error;
  }
}
