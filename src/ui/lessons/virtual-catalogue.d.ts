// Both are made by scripts/catalogue-plugin.ts.
declare module 'virtual:catalogue' {
  const entries: readonly import('../../lessons/format/catalogue').Entry[];
  export default entries;
}

declare module 'virtual:course' {
  const lessons: readonly import('../../lessons/format/catalogue').Listing[];
  export default lessons;
}
