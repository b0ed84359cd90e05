import { KEYWORDS } from '../../../toolchain';
import { C_LANGUAGE, LANGUAGE, monaco } from '../monaco';
import { INTRINSICS } from './vocabulary';

const PAIRS = ['{}', '[]', '()'].map(([open, close]) => ({ open: open!, close: close! }));

monaco.languages.setLanguageConfiguration(C_LANGUAGE, {
  comments: { lineComment: '//', blockComment: ['/*', '*/'] },
  brackets: PAIRS.map(({ open, close }) => [open, close]),
  colorizedBracketPairs: [],
  // Typing a program must give exactly what was typed.
  autoClosingPairs: [],
  surroundingPairs: PAIRS,
  wordPattern: /\w+/g,
});

monaco.languages.setMonarchTokensProvider(C_LANGUAGE, {
  keywords: [...KEYWORDS, 'bool'],
  constants: ['NULL', 'true', 'false'],
  intrinsics: [...INTRINSICS.keys()],
  tokenizer: {
    root: [
      [/^\s*#\s*asm\b/, { token: 'register', next: '@assembly', nextEmbedded: LANGUAGE }],
      [/^(\s*#\s*include\s*)(<[^>]*>?)/, ['register', 'string']],
      [/^\s*#\s*(?:pragma\s+mips86(?:\s+\w+)?|\w*)/, 'register'],
      [/\/\/.*/, 'comment'],
      [/\/\*/, 'comment', '@comment'],
      [/R"\(/, 'string', '@rawString'],
      [/"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?/, 'string'],
      [/\d\w*/, 'number'],
      [/\w+_t\b/, 'directive'],
      [/\w+/, { cases: { '@keywords': 'directive', '@constants': 'number', '@intrinsics': 'label', '@default': '' } }],
    ],
    comment: [
      [/\*\//, 'comment', '@pop'],
      [/[^*]+|\*/, 'comment'],
    ],
    rawString: [
      [/\)"/, 'string', '@pop'],
      [/[^)]+|\)/, 'string'],
    ],
    assembly: [[/^\s*#\s*endasm\b/, { token: 'register', next: '@pop', nextEmbedded: '@pop' }]],
  },
});
