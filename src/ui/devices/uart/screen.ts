// xterm.js, made to show a given string of bytes. Nothing else imports it, so that it loads only with a terminal.
import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';

const ESCAPE = '\x1b';
/**
 * xterm.js's own reset keeps some of what a program can set: a hidden or blinking cursor, the newline mode,
 * the palette and the three colours.
 */
const FULL_RESET = ['c', '[?25h', '[?12l', '[20h', ...[104, 110, 111, 112].map((code) => `]${code}\x07`)]
  .map((sequence) => ESCAPE + sequence)
  .join('');
const SCROLLBACK_LINES = 2000;

const startsWith = (bytes: Uint8Array, prefix: Uint8Array): boolean =>
  prefix.length <= bytes.length && prefix.every((byte, i) => byte === bytes[i]);

/** Tab leaves the terminal, and copy and paste work as they do elsewhere. */
function belongsToBrowser({ key, ctrlKey }: KeyboardEvent, terminal: Terminal): boolean {
  const letter = key.toLowerCase();
  return key === 'Tab' || (ctrlKey && (letter === 'v' || (letter === 'c' && terminal.hasSelection())));
}

export class Screen {
  private readonly terminal: Terminal;
  private readonly resizes: ResizeObserver;
  private shown: Uint8Array = new Uint8Array();
  private wanted: Uint8Array = this.shown;
  private writing = false;

  constructor(
    private readonly host: HTMLElement,
    onType: (text: string) => void,
  ) {
    const terminal = new Terminal({
      fontFamily: getComputedStyle(host).fontFamily,
      fontSize: 13,
      scrollback: SCROLLBACK_LINES,
      convertEol: true,
      // This mode would read all output again after each Back. Terminal.tsx has a log for screen readers.
      screenReaderMode: false,
      cursorInactiveStyle: 'outline',
      ignoreBracketedPasteMode: true,
      minimumContrastRatio: 4.5,
      // A program may print anything: that is no error of the page's, and opens no link.
      logLevel: 'off',
      linkHandler: { activate: () => undefined },
    });
    const fit = new FitAddon();
    this.terminal = terminal;
    this.takeColours();
    terminal.loadAddon(fit);
    terminal.open(host);
    terminal.textarea?.setAttribute('aria-label', 'Terminal input. Tab leaves it.');
    terminal.attachCustomKeyEventHandler((event) => !belongsToBrowser(event, terminal));
    this.listen(onType);
    fit.fit();
    this.resizes = new ResizeObserver(() => fit.fit());
    this.resizes.observe(host);
  }

  /** During a write only the latest `bytes` are kept, so that nothing queues up behind endless output. */
  show(bytes: Uint8Array): void {
    this.wanted = bytes;
    if (this.writing) return;
    const grows = startsWith(bytes, this.shown);
    const rest = grows ? bytes.subarray(this.shown.length) : bytes;
    this.shown = bytes;
    if (grows && rest.length === 0) return;
    this.writing = true;
    // As bytes, so that it also ends a character that was printed only in part.
    if (!grows) this.terminal.write(new TextEncoder().encode(FULL_RESET));
    this.terminal.write(rest, () => {
      this.writing = false;
      this.show(this.wanted);
    });
  }

  takeColours(): void {
    const colour = (name: string): string => getComputedStyle(this.host).getPropertyValue(name);
    const [background, foreground] = [colour('--sunken'), colour('--text')];
    const selectionBackground = colour('--wire');
    this.terminal.options.theme = {
      background,
      foreground,
      cursor: foreground,
      cursorAccent: background,
      selectionBackground,
    };
  }

  dispose(): void {
    // A write that is under way still calls back, and must find nothing more to do.
    this.wanted = this.shown;
    this.resizes.disconnect();
    this.terminal.dispose();
  }

  /**
   * xterm.js also answers escape sequences that ask it something. Showing old output again would then type, and so
   * change the run. Every such answer starts with ESC, and comes without a key or a paste.
   */
  private listen(onType: (text: string) => void): void {
    let pressed: string | undefined;
    this.terminal.onKey(({ key }) => (pressed = key));
    let isPasting = false;
    const notePaste = (): void => {
      isPasting = true;
      setTimeout(() => (isPasting = false));
    };
    this.terminal.element?.addEventListener('paste', notePaste, true);
    this.terminal.onData((data) => {
      // Enter arrives as a newline, as it does from the command line.
      if (data === pressed || isPasting || !data.startsWith(ESCAPE)) onType(data.replaceAll('\r', '\n'));
      pressed = undefined;
    });
  }
}
