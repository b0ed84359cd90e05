import { GitBranch } from 'lucide-react';
import type { ReactElement } from 'react';
import { Menu, MenuChoice, MenuItem } from '../common/Menu';
import { showDetail } from '../store/store';
import { switchTo } from '../store/branches';
import { labelOf, useAllBranches } from './use-all-branches';

export default function BranchMenu(): ReactElement {
  const { all, current } = useAllBranches();
  const face = (
    <>
      <GitBranch size={14} /> Branch {current}
    </>
  );
  return (
    <Menu label={`Branch ${current}, one of ${all.length}`} face={face} className="button small">
      <MenuChoice
        title="Switch to"
        value={String(current)}
        choices={Object.fromEntries(all.map((branch) => [branch.number, labelOf(branch)]))}
        onChoose={(number) => switchTo(Number(number))}
      />
      <MenuItem onSelect={() => showDetail({ kind: 'branches' })}>Compare side by side</MenuItem>
    </Menu>
  );
}
