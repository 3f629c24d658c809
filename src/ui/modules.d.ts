/** See `vite.config.ts`. */
declare module '*?sized' {
  const file: { readonly url: string; readonly bytes: number };
  export default file;
}

declare module 'duckdb-dist/duckdb-browser-blocking.mjs' {
  export * from '@duckdb/duckdb-wasm/blocking';
}
