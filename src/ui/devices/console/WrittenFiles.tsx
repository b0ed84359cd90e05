import { Download, FileText } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Names } from '../../../debugger';
import type { Machine, WrittenFile } from '../../../machine';
import { plural } from '../../../toolchain';
import { PopoverButton } from '../../common/PopoverButton';
import { mirror } from '../../connection/mirror';
import { useMachine } from '../../connection/use-machine';
import { download } from '../../files/download';
import { inTurn } from '../../store/frames';
import { readableText } from './program-text';

const SHOWN_BYTES = 32 * 1024;

const readStart = ({ host }: Machine, _: Names, name: string): Uint8Array | undefined =>
  host?.equipment?.files.bytesOf(name, SHOWN_BYTES);

/** The machine can be read only between two commands. */
const save = (name: string): void =>
  inTurn(() => {
    const bytes = mirror.read(({ host }) => host?.equipment?.files.bytesOf(name))?.value;
    if (bytes) download(name.replace(/.*[/\\]/, ''), bytes.slice());
  });

const inHexadecimal = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte, i) => byte.toString(16).padStart(2, '0') + (i % 16 === 15 ? '\n' : ' ')).join('');

function Contents({ name, size }: WrittenFile): ReactElement {
  const bytes = useMachine(readStart, name) ?? new Uint8Array();
  // Programs often write a string's closing zero too, or a whole buffer, and that is still text.
  const used = bytes.subarray(0, bytes.findLastIndex(Boolean) + 1);
  const isText = used.filter((byte) => byte < 9 || (byte > 13 && byte < 32)).length <= used.length / 8;
  return (
    <>
      <pre tabIndex={0} aria-label="Contents">
        {isText ? readableText(bytes).replaceAll('\0', '␀') : inHexadecimal(bytes)}
      </pre>
      <div className="field-row">
        <button className="button small" onClick={() => save(name)}>
          <Download size={13} /> Download
        </button>
        {size > SHOWN_BYTES && <span className="muted">Only the first {SHOWN_BYTES / 1024} KiB are shown.</span>}
      </div>
    </>
  );
}

/** The files that the program has written on the way to this step. */
export default function WrittenFiles({ files }: { readonly files: readonly WrittenFile[] }): ReactElement {
  const [open, setOpen] = useState<string>();
  return (
    <div className="chips written-files" role="group" aria-label="Written files">
      <span className="muted">Written:</span>
      {files.map((file) => (
        <PopoverButton
          key={file.name}
          button={{
            className: 'pill',
            children: (
              <>
                <FileText size={13} /> {file.name} <span className="muted">{plural(file.size, 'byte')}</span>
              </>
            ),
          }}
          className="menu written-file"
          aria-label={file.name}
          open={open === file.name}
          onOpenChange={(isOpen) => setOpen(isOpen ? file.name : undefined)}
        >
          <Contents {...file} />
        </PopoverButton>
      ))}
    </div>
  );
}
