import type { ReactElement } from 'react';
import { MenuChoice } from '../common/Menu';
import { changeSettings } from '../documents/settings';

const MEMORY_MODELS = { tso: 'TSO: stores wait in a buffer', sc: 'SC: every store is visible at once' };

export function MemoryItems({ memory }: { readonly memory: string }): ReactElement {
  return (
    <MenuChoice
      title="Memory model"
      value={memory}
      choices={MEMORY_MODELS}
      onChoose={(memory) => changeSettings({ memory })}
    />
  );
}

interface CacheItemsProps {
  readonly caches: string;
  readonly names: Readonly<Record<string, string>>;
}

export function CacheItems({ caches, names }: CacheItemsProps): ReactElement {
  return (
    <MenuChoice
      title="Cache protocol"
      value={caches}
      choices={names}
      onChoose={(caches) => changeSettings({ caches })}
    />
  );
}
