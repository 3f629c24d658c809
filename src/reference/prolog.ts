/** Starts SWI-Prolog from bytes, so that the caller decides where they come from. */
import initSwipl from 'swipl-wasm/dist/swipl/swipl-web.js';

export interface PrologAssets {
  /** `swipl-web.wasm` */
  readonly wasm: Uint8Array;
  /** `swipl-web.data`, or `build/prolog-library.bin`, which is compressed. */
  readonly data: Uint8Array;
}

type CFunction =
  | 'open_foreign_frame'
  | 'discard_foreign_frame'
  | 'release_string_buffers_from_mark'
  | 'new_term_ref'
  | 'new_term_refs'
  | 'copy_term_ref'
  | 'reset_term_refs'
  | 'open_query'
  | 'next_solution'
  | 'cut_query'
  | 'put_atom'
  | 'put_integer'
  | 'put_chars'
  | 'put_nil'
  | 'put_term'
  | 'cons_list'
  | 'cons_functor_v'
  | 'new_atom_mbchars'
  | 'new_functor'
  | 'term_type'
  | 'get_atom'
  | 'get_integer'
  | 'get_float'
  | 'get_nchars'
  | 'get_list'
  | 'get_functor'
  | 'get_arg'
  | 'functor_name'
  | 'functor_arity';

/** The part of the Emscripten module that we use, with SWI-Prolog's C interface under `_PL_` names. */
export type Swipl = Record<`_PL_${CFunction}`, (...args: number[]) => number> & {
  FS: {
    mkdirTree(path: string): void;
    writeFile(path: string, data: Uint8Array): void;
    readFile(path: string): Uint8Array;
  };
  prolog: { query(goal: string): { once(): unknown }; predicate(indicator: string): number };
  _PL_put_int64(ref: number, value: bigint): number;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _WASM_mark_string_buffers(): number;
  getValue(pointer: number, type: 'i32' | 'double'): number;
  lengthBytesUTF8(text: string): number;
  stringToUTF8(text: string, pointer: number, bytes: number): void;
  UTF8ToString(pointer: number, bytes: number, ignoreNul: boolean): string;
};

async function unpacked(data: Uint8Array): Promise<ArrayBuffer> {
  const bytes = new Uint8Array(data);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes.buffer;
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

export async function startProlog(assets: PrologAssets, onMessage: (line: string) => void): Promise<Swipl> {
  const [compiled, library] = await Promise.all([
    WebAssembly.compile(assets.wasm as Uint8Array<ArrayBuffer>),
    unpacked(assets.data),
  ]);
  const options = {
    arguments: ['-q'],
    print: onMessage,
    printErr: onMessage,
    getPreloadedPackage: () => library,
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) {
      void WebAssembly.instantiate(compiled, imports).then(done);
      return {};
    },
  };
  return (await initSwipl(options as never)) as unknown as Swipl;
}

/** For goals that we wrote. Users' text goes through `Bridge`. */
export function succeeds(swipl: Swipl, goal: string): boolean {
  return (swipl.prolog.query(goal).once() as { success?: boolean }).success === true;
}
