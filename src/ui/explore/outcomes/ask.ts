// What the user can ask about a row.
import { noteHelp } from '../../store/assistance';
import { showDetail, usePage } from '../../store/store';
import { play } from '../../store/transport';
import { useGuide } from '../guide-store';
import { replay } from '../replay';
import { rowName } from '../finding-name';
import type { Row } from '../rows';

export function guideToRow(row: Row): void {
  const { finding, reach } = row;
  // A finding without a schedule may depend on an edit or typed input, which a restart would undo.
  const isFromStart = finding.schedule !== undefined;
  // The schedule is kept, so starting afresh loses nothing. A lesson's prepared steps may be what rules the row out.
  if (reach === 'ruled-out' || (isFromStart && (reach === 'reached' || reach === 'passed')))
    play(usePage.getState().schedule.whole, 0, false);
  noteHelp('steps');
  useGuide.setState({ target: { key: finding.key, name: rowName(row) } });
}

export function explainRun(schedule: string): void {
  replay(schedule);
  showDetail({ kind: 'why' });
}
