import { type ReactElement, use, useEffect, useRef } from 'react';
import { useTheme } from '../../store/theme';
import { Screen } from './screen';
import { typeAtUart } from '../typing';

/** xterm.js measures a character once, so the font must be there first. */
const fontLoaded = document.fonts.load('13px "JetBrains Mono Variable"').catch(() => []);

export default function XtermBox({ bytes }: { readonly bytes: Uint8Array }): ReactElement {
  use(fontLoaded);
  const host = useRef<HTMLDivElement>(null);
  const screen = useRef<Screen>(undefined);
  const theme = useTheme((state) => state.theme);
  useEffect(() => {
    const made = new Screen(host.current!, typeAtUart);
    screen.current = made;
    return () => made.dispose();
  }, []);
  useEffect(() => screen.current?.show(bytes), [bytes]);
  useEffect(() => screen.current?.takeColours(), [theme]);
  return <div ref={host} className="xterm-box" />;
}
