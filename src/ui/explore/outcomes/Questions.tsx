import type { ReactElement } from 'react';
import { Menu, MenuGroup, MenuItem } from '../../common/Menu';
import { showDetail, usePage } from '../../store/store';
import { explainRun, guideToRow } from './ask';
import type { Row } from '../rows';
import { rowName } from '../finding-name';

function RowItem({ row, onSelect }: { readonly row: Row; readonly onSelect: () => void }): ReactElement {
  return (
    <MenuItem onSelect={onSelect}>
      <span className="row-item">{rowName(row)}</span>
      {row.underSc === 'no' && <span className="menu-aside">TSO only</span>}
    </MenuItem>
  );
}

/** What can be asked about the rows on show. */
export function Questions({
  rows,
  offersFix,
}: {
  readonly rows: readonly Row[];
  readonly offersFix: boolean;
}): ReactElement {
  const hasRun = usePage((state) => state.situation!.canGoBack);
  return (
    <div className="chips questions">
      <Menu label="Guide me there" face="Guide me there" className="button small">
        <MenuGroup title="Mark the steps that lead to">
          {rows.map((row) => (
            <RowItem key={row.finding.key} row={row} onSelect={() => guideToRow(row)} />
          ))}
        </MenuGroup>
      </Menu>
      <Menu label="Why?" face="Why?" className="button small">
        <MenuGroup title="Explain">
          {hasRun && <MenuItem onSelect={() => showDetail({ kind: 'why' })}>This run, so far</MenuItem>}
          {rows.map((row) => {
            const { key, schedule } = row.finding;
            return schedule !== undefined && <RowItem key={key} row={row} onSelect={() => explainRun(schedule)} />;
          })}
        </MenuGroup>
      </Menu>
      {offersFix && (
        <button className="button small" onClick={() => showDetail({ kind: 'fix' })}>
          Fix it
        </button>
      )}
    </div>
  );
}
