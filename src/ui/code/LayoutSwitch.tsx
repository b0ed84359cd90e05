import { Code, Network } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Layout } from '../../debugger';
import { present, useIsCode } from '../present/presenting';
import { usePage } from '../store/store';
import './switch.css';

const LAYOUTS = [
  ['code', 'Code', Code, 'A wide editor, with registers, data, stack and console'],
  ['machine', 'Machine', Network, 'The picture of cores, buffers, caches and devices'],
] as const;

function choose(layout: Layout): void {
  if (layout === 'code') present(false);
  usePage.setState({ layout, detail: undefined, preview: undefined });
}

export default function LayoutSwitch(): ReactElement {
  const shown = useIsCode() ? 'code' : 'machine';
  return (
    <div className="segments layout-switch" role="group" aria-label="Layout">
      {LAYOUTS.map(([layout, name, Icon, title]) => (
        <button
          key={layout}
          aria-label={`${name} layout`}
          aria-pressed={layout === shown}
          title={title}
          onClick={() => choose(layout)}
        >
          <Icon size={15} /> <span>{name}</span>
        </button>
      ))}
    </div>
  );
}
