import type { ReactElement } from 'react';
import { hasStoreBuffers } from '../../machine';
import { useNames, usePage } from '../store/store';
import { automate } from '../store/transport';

export default function DrainChoice(): ReactElement | null {
  const drains = usePage((state) => state.automation.drainsAfterStatement === true);
  if (!hasStoreBuffers(useNames().program.image.config.memory)) return null;
  return (
    <label
      className="checkbox"
      title="Each statement ends with an empty store buffer. The drains are still part of the run."
    >
      <input
        type="checkbox"
        checked={drains}
        onChange={({ target }) => automate({ drainsAfterStatement: target.checked })}
      />
      Drain after each statement
    </label>
  );
}
