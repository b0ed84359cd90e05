import { monaco } from './monaco';

const PALETTES = {
  light: {
    base: 'vs',
    background: '#ffffff',
    text: '#1c2130',
    gutter: '#667085',
    comment: '5f6b80',
    directive: '7a2ec4',
    register: '06707d',
    number: '9a4a00',
    string: '1a7037',
  },
  dark: {
    base: 'vs-dark',
    background: '#181c26',
    text: '#e4e8f1',
    gutter: '#929cb2',
    comment: '9aa4b8',
    directive: 'c9a2f7',
    register: '62d0dc',
    number: 'f2b377',
    string: '85d69d',
  },
} as const;

for (const [name, { base, background, text, gutter, ...tokens }] of Object.entries(PALETTES)) {
  monaco.editor.defineTheme(name, {
    base,
    inherit: true,
    rules: [
      { token: '', foreground: text.slice(1) },
      { token: 'label', fontStyle: 'bold' },
      ...Object.entries(tokens).map(([token, foreground]) => ({ token, foreground })),
    ],
    colors: {
      'editor.background': background,
      'editor.foreground': text,
      'editorLineNumber.foreground': gutter,
      descriptionForeground: `#${tokens.comment}`,
      'input.placeholderForeground': `#${tokens.comment}`,
      // Monaco's own green has too little contrast.
      'editorBracketHighlight.foreground2': `#${tokens.string}`,
      'editor.foldBackground': '#00000000',
    },
  });
}
