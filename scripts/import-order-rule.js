// An ESLint rule: imports point one way, between the layers of src/ and between the folders of src/ui.
// Another layer is imported through its index.
// It resolves paths, because names are ambiguous: `../checks` is a layer in one file and a folder of ui in another.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));
/** The layer of a file that is not in src/, such as package.json. */
const OUTSIDE = '..';

/** `src/ui/explore/why/layout.ts` is in the layer `ui`, and there in the folder `explore/why`. */
function locate(file) {
  const isFolder = existsSync(path.join(file, 'index.ts'));
  const [layer, ...folders] = path.relative(SOURCE, isFolder ? file : path.dirname(file)).split(path.sep);
  return { layer, folder: folders.join('/') || '.', isIndex: isFolder };
}

export const importOrder = {
  meta: {
    schema: [{ type: 'object', required: ['mayImport', 'uiFolders'] }],
    messages: {
      layer: 'Imports point one way: {{from}} may not import {{to}}.',
      folder: 'Imports point one way: ui/{{from}} comes before ui/{{to}} in UI_FOLDERS.',
      index: 'Import this from the index of {{to}}, and add it there if it belongs to what others may use.',
      unlisted: 'Give ui/{{folder}} a place in UI_FOLDERS, in eslint.config.js.',
    },
  },
  create(context) {
    const [{ mayImport, uiFolders }] = context.options;
    const from = locate(context.filename);
    const report = (node, messageId, data) => context.report({ node, messageId, data });

    function checkListed(node, { layer, folder }) {
      if (layer === 'ui' && !uiFolders.includes(folder)) report(node, 'unlisted', { folder });
    }

    function checkImport({ type, source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const to = locate(path.resolve(path.dirname(context.filename), source.value));
      if (to.layer !== from.layer) {
        if (to.layer === OUTSIDE) return;
        // What is loaded on demand names its file, since an index would bring its whole layer along.
        const isOnDemand = type === 'ImportExpression' || type === 'TSImportType';
        if (!mayImport[from.layer].includes(to.layer)) report(source, 'layer', { from: from.layer, to: to.layer });
        else if (!to.isIndex && !isOnDemand) report(source, 'index', { to: to.layer });
      } else if (to.layer === 'ui' && uiFolders.includes(from.folder)) {
        checkListed(source, to);
        if (uiFolders.indexOf(to.folder) > uiFolders.indexOf(from.folder))
          report(source, 'folder', { from: from.folder, to: to.folder });
      }
    }

    return {
      Program: (node) => checkListed(node, from),
      'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration': checkImport,
    };
  },
};
