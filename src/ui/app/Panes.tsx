import { type CSSProperties, type ReactElement, Suspense, useState } from 'react';
import { usesPaging } from '../core/usage';
import { useShowsAssembly } from '../editor/editor-options';
import { SourcePane } from '../source/SourcePane';
import { hasErrors, isAtLesson, type PageState, usePage } from '../store/store';
import { Divider } from '../common/Divider';
import { Boundary } from '../common/Boundary';
import { ConsolePane, TaskPane } from '../code/views';
import { useIsCode } from '../present/presenting';
import { MachinePane } from './MachinePane';
import { SidePane } from './SidePane';

/** In percent of the window's width. At 1280 pixels, `wide` leaves just the room for memory and the console side by side. */
const LAYOUTS = {
  usual: { source: 27, side: 22.5 },
  wide: { source: innerWidth < 1700 ? 32 : 40, side: 20 },
  withAssembly: { source: 48, side: 22.5 },
  code: { source: 55, side: 0 },
  homework: { source: 41, side: 0 },
};

/** A plain program for one core, such as homework, has long commented lines and a diagram that can spare the room. */
function hasSmallMachine(state: PageState): boolean {
  const program = state.loaded?.names.program;
  return program ? program.image.config.cores === 1 && !usesPaging(program) : hasErrors(state);
}

function useLayout(): keyof typeof LAYOUTS {
  const isLesson = usePage(isAtLesson);
  const isWide = usePage(hasSmallMachine) && !isLesson;
  const showsAssembly = useShowsAssembly();
  if (useIsCode()) return isLesson ? 'homework' : 'code';
  return showsAssembly ? 'withAssembly' : isWide ? 'wide' : 'usual';
}

/** The program, the machine and the steps. Stacked or side by side they are the same elements, so the editor survives a resize. */
export function Panes(): ReactElement {
  const layout = useLayout();
  const isCode = useIsCode();
  const isOpening = usePage(({ loaded, document }) => loaded !== undefined && loaded.document.id !== document.id);
  const [layouts, setLayouts] = useState(LAYOUTS);
  const { source, side } = layouts[layout];
  const resize = (pane: 'source' | 'side', width = LAYOUTS[layout][pane]): void =>
    setLayouts({ ...layouts, [layout]: { source, side, [pane]: width } });
  return (
    <main
      className="panes"
      data-layout={isCode ? 'code' : 'machine'}
      aria-busy={isOpening}
      style={{ '--side-width': `${side}%` } as CSSProperties}
    >
      <Boundary>
        <Suspense>{layout === 'homework' && <TaskPane />}</Suspense>
      </Boundary>
      <div className="outer-pane" style={{ flexBasis: `${source}%` }}>
        <SourcePane hasBrief={!isCode} />
        <Boundary>
          <Suspense>{isCode && <ConsolePane />}</Suspense>
        </Boundary>
      </div>
      <Divider label="Resize the program" side="left" size={source} onResize={(width) => resize('source', width)} />
      <MachinePane />
      {!isCode && (
        <>
          <Divider label="Resize the steps" side="right" size={side} onResize={(width) => resize('side', width)} />
          <div className="outer-pane" style={{ flexBasis: 'var(--side-width)' }}>
            <SidePane />
          </div>
        </>
      )}
    </main>
  );
}
