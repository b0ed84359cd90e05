import { type ReactElement, useEffect } from 'react';
import { useGuide } from '../explore/guide-store';
import { usePage } from '../store/store';
import { automate } from '../store/transport';
import './c.css';

const SIZES = [
  [true, 'Statement', 'A core runs a whole C statement at a time'],
  [false, 'Instruction', 'Another core can then move in the middle of a statement'],
] as const;

export default function StepSize(): ReactElement {
  const byStatement = usePage((state) => state.automation.byStatement === true);
  const isGuided = useGuide((state) => state.target !== undefined);
  // The way to an outcome may lead through the middle of a statement.
  useEffect(() => {
    if (!isGuided || !usePage.getState().automation.byStatement) return;
    automate({ byStatement: false });
    return () => automate({ byStatement: true });
  }, [isGuided]);
  return (
    <div className="chips c-step-size" role="group" aria-label="Step by">
      <span className="muted">Step by</span>
      {SIZES.map(([value, label, title]) => (
        <button
          key={label}
          className="button small"
          aria-pressed={byStatement === value}
          title={title}
          onClick={() => automate({ byStatement: value })}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
