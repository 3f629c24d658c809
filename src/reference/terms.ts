/** Prolog terms as JavaScript values. A string is an atom, a number an integer, and an array a list. */
export type Term = string | number | bigint | Text | Float | Compound | OpenRows | readonly Term[];

/** A Prolog string. */
export class Text {
  constructor(readonly text: string) {}
}

export class Float {
  constructor(readonly value: number) {}
}

export class Compound {
  constructor(
    readonly name: string,
    readonly args: readonly Term[],
  ) {}
}

/** The variables of one column: `sizes` says how many each of its lists has, and `places` which one each row has. */
export interface OpenColumn {
  readonly sizes: readonly number[];
  readonly places: Int32Array;
}

/** `Rows-Variables`: a list of `row(...)` whose cells are variables, and for each column its lists of those. */
export class OpenRows {
  constructor(readonly columns: readonly OpenColumn[]) {}
}

export function term(name: string, ...args: Term[]): Compound {
  return new Compound(name, args);
}

function unexpected(found: Term | undefined, wanted: string): never {
  const shown = JSON.stringify(found, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  throw new TypeError(`The semantics gave ${shown?.slice(0, 200)} in place of ${wanted}.`);
}

export function isCompound(found: Term | undefined, name: string): found is Compound {
  return found instanceof Compound && found.name === name;
}

export function asCompound(found: Term | undefined): Compound {
  return found instanceof Compound ? found : unexpected(found, 'a compound term');
}

export function argsOf(found: Term | undefined): readonly Term[] {
  return asCompound(found).args;
}

export function asList(found: Term | undefined): readonly Term[] {
  return Array.isArray(found) ? found : unexpected(found, 'a list');
}

export function asInteger(found: Term | undefined): number {
  return typeof found === 'number' || typeof found === 'bigint' ? Number(found) : unexpected(found, 'an integer');
}

/** The characters of an atom or a string. */
export function asText(found: Term | undefined): string {
  if (typeof found === 'string') return found;
  return found instanceof Text ? found.text : unexpected(found, 'text');
}
