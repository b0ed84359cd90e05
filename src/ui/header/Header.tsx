import { Moon, Presentation, Sun } from 'lucide-react';
import { type ReactElement, Suspense } from 'react';
import { LayoutSwitch } from '../code/views';
import { Boundary } from '../common/Boundary';
import { Menu, MenuChoice } from '../common/Menu';
import { HelpButton } from '../help/HelpButton';
import { togglePresenting, useIsCode, usePresenting } from '../present/presenting';
import { chooseRadix } from '../store/radix';
import { useKeyedTitle } from '../store/single-keys';
import { usePage } from '../store/store';
import { chooseTheme, useTheme } from '../store/theme';
import './header.css';
import { MachineChips } from './MachineChips';
import { ProgramMenu } from './ProgramMenu';
import { Share } from './Share';
import { Transport } from './Transport';

const RADIXES = { auto: 'Names, then decimal or hex by size', decimal: 'Decimal', hex: 'Hexadecimal' };
const RADIX_FACES = { auto: 'Numbers', decimal: 'Dec', hex: 'Hex' };

function PresentButton(): ReactElement {
  const isOn = usePresenting((state) => state.isOn);
  const title = useKeyedTitle(isOn ? 'Show the program again' : 'Present: a large machine, without the program', 'P');
  return (
    <button
      className="button present-button"
      aria-label="Present"
      aria-pressed={isOn}
      {...title}
      onClick={togglePresenting}
    >
      <Presentation size={16} />
    </button>
  );
}

export function Header(): ReactElement {
  const dark = useTheme((state) => state.theme === 'dark');
  const radix = usePage((state) => state.radix);
  const hasLayouts = usePage((state) => state.layout !== undefined);
  // There, the choice of numbers is beside the registers.
  const isCode = useIsCode();
  const themeLabel = `Switch to the ${dark ? 'light' : 'dark'} theme`;
  return (
    <header className="header">
      <div className="header-start">
        <h1>MIPS-86</h1>
        <ProgramMenu />
        <MachineChips />
        <Boundary>
          <Suspense>{hasLayouts && <LayoutSwitch />}</Suspense>
        </Boundary>
      </div>
      <Transport />
      <div className="header-end">
        {!isCode && (
          <Menu label={`Numbers: ${RADIXES[radix]}`} face={RADIX_FACES[radix]}>
            <MenuChoice title="Show numbers as" value={radix} choices={RADIXES} onChoose={chooseRadix} />
          </Menu>
        )}
        <button
          className="button"
          aria-label={themeLabel}
          title={themeLabel}
          onClick={() => chooseTheme(dark ? 'light' : 'dark')}
        >
          {dark ? <Sun size={16} /> : <Moon size={16} />}
        </button>
        <PresentButton />
        <HelpButton />
        <Share />
      </div>
    </header>
  );
}
