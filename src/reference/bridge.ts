/**
 * Calls the semantics through SWI-Prolog's C interface. Terms are built cell by cell, so users' text is never read
 * as Prolog.
 */
import type { Swipl } from './prolog.ts';
import { asText, Compound, Float, isCompound, OpenRows, type Term, Text } from './terms.ts';

// From SWI-Prolog.h.
const PL_ATOM = 2;
const PL_INTEGER = 3;
const PL_FLOAT = 5;
const PL_STRING = 6;
const PL_TERM = 7;
const PL_NIL = 8;
const PL_LIST_PAIR = 10;
const REP_UTF8 = 0x100000;
const CVT_ATOMIC = 0x3b;
const PL_Q_NODEBUG_CATCH = 0x0c;

/** A remembered atom is never collected, so only so many are. */
const MOST_ATOMS = 20_000;
const LONGEST_ATOM = 64;

export class Bridge {
  private readonly atoms = new Map<string, number>();
  private readonly atomNames = new Map<number, string>();
  private readonly functors = new Map<string, number[]>();
  private readonly functorNames = new Map<number, { readonly name: string; readonly arity: number }>();
  private readonly entry: number;
  /** Two cells in which the C functions leave their results. */
  private readonly out: number;
  private buffer = { pointer: 0, bytes: 0 };

  constructor(private readonly swipl: Swipl) {
    this.entry = swipl.prolog.predicate('requests:request/2');
    this.out = swipl._malloc(16);
  }

  /** Throws where the semantics itself has failed. */
  request(request: Term): Term {
    const { swipl } = this;
    const frame = swipl._PL_open_foreign_frame();
    const strings = swipl._WASM_mark_string_buffers();
    try {
      const args = swipl._PL_new_term_refs(2);
      this.put(args, request);
      const query = swipl._PL_open_query(0, PL_Q_NODEBUG_CATCH, this.entry, args);
      const succeeded = swipl._PL_next_solution(query);
      swipl._PL_cut_query(query);
      if (!succeeded) throw new Error('A fault in the reference: the request failed.');
      const response = this.get(args + 1);
      if (isCompound(response, 'fault')) throw new Error(`A fault in the reference: ${asText(response.args[0])}`);
      return response;
    } finally {
      swipl._PL_release_string_buffers_from_mark(strings);
      swipl._PL_discard_foreign_frame(frame);
    }
  }

  private put(ref: number, value: Term): void {
    const { swipl } = this;
    if (typeof value === 'string') {
      const atom = this.atom(value);
      if (atom) swipl._PL_put_atom(ref, atom);
      else this.putText(ref, PL_ATOM, value);
    } else if (typeof value === 'number') {
      if (value === (value | 0)) swipl._PL_put_integer(ref, value);
      else swipl._PL_put_int64(ref, BigInt(value));
    } else if (value instanceof Compound) {
      const args = swipl._PL_new_term_refs(value.args.length);
      for (let i = 0; i < value.args.length; i++) this.put(args + i, value.args[i] as Term);
      swipl._PL_cons_functor_v(ref, this.functor(value.name, value.args.length), args);
      swipl._PL_reset_term_refs(args);
    } else if (value instanceof Text) {
      this.putText(ref, PL_STRING, value.text);
    } else if (Array.isArray(value)) {
      const item = swipl._PL_new_term_ref();
      swipl._PL_put_nil(ref);
      for (let i = value.length - 1; i >= 0; i--) {
        this.put(item, value[i]);
        swipl._PL_cons_list(ref, item, ref);
      }
      swipl._PL_reset_term_refs(item);
    } else if (value instanceof OpenRows) {
      this.putOpenRows(ref, value);
    } else {
      throw new TypeError('Numbers reach the semantics as text.');
    }
  }

  private putOpenRows(ref: number, { columns }: OpenRows): void {
    const { swipl } = this;
    const width = columns.length;
    const pair = swipl._PL_new_term_refs(2);
    const cells = swipl._PL_new_term_refs(width);
    const firsts = columns.map(({ sizes }, at) => this.putVariables(cells + at, sizes));
    this.putList(pair + 1, cells, width);
    const row = swipl._PL_new_term_ref();
    const functor = this.functor('row', width);
    const places = columns.map((column) => column.places);
    swipl._PL_put_nil(pair);
    for (let at = (places[0]?.length ?? 0) - 1; at >= 0; at--) {
      for (let i = 0; i < width; i++)
        swipl._PL_put_term(cells + i, (firsts[i] as number) + (places[i]?.[at] as number));
      swipl._PL_cons_functor_v(row, functor, cells);
      swipl._PL_cons_list(pair, row, pair);
    }
    swipl._PL_cons_functor_v(ref, this.functor('-', 2), pair);
    swipl._PL_reset_term_refs(pair);
  }

  /** A list of lists of new variables. Their references follow each other, and the first is returned. */
  private putVariables(ref: number, sizes: readonly number[]): number {
    const lists = this.swipl._PL_new_term_refs(sizes.length);
    const first = this.swipl._PL_new_term_refs(sizes.reduce((sum, size) => sum + size, 0));
    let next = first;
    for (const [at, size] of sizes.entries()) {
      this.putList(lists + at, next, size);
      next += size;
    }
    this.putList(ref, lists, sizes.length);
    return first;
  }

  private putList(ref: number, first: number, length: number): void {
    this.swipl._PL_put_nil(ref);
    for (let item = first + length - 1; item >= first; item--) this.swipl._PL_cons_list(ref, item, ref);
  }

  private putText(ref: number, type: number, text: string): void {
    const bytes = this.write(text);
    this.swipl._PL_put_chars(ref, type | REP_UTF8, bytes, this.buffer.pointer);
  }

  private write(text: string): number {
    const bytes = this.swipl.lengthBytesUTF8(text);
    if (bytes >= this.buffer.bytes) {
      this.swipl._free(this.buffer.pointer);
      this.buffer = { pointer: this.swipl._malloc(2 * bytes + 256), bytes: 2 * bytes + 256 };
    }
    this.swipl.stringToUTF8(text, this.buffer.pointer, bytes + 1);
    return bytes;
  }

  private atom(name: string): number | undefined {
    const known = this.atoms.get(name);
    if (known !== undefined || name.length > LONGEST_ATOM || this.atoms.size >= MOST_ATOMS) return known;
    const atom = this.newAtom(name);
    this.atoms.set(name, atom);
    this.atomNames.set(atom, name);
    return atom;
  }

  private newAtom(name: string): number {
    const bytes = this.write(name);
    return this.swipl._PL_new_atom_mbchars(REP_UTF8, bytes, this.buffer.pointer);
  }

  private functor(name: string, arity: number): number {
    let byArity = this.functors.get(name);
    if (!byArity) {
      byArity = [];
      this.functors.set(name, byArity);
    }
    byArity[arity] ??= this.swipl._PL_new_functor(this.newAtom(name), arity);
    return byArity[arity];
  }

  private get(ref: number): Term {
    const { swipl, out } = this;
    const type = swipl._PL_term_type(ref);
    switch (type) {
      case PL_ATOM:
        return this.getAtom(ref);
      case PL_INTEGER:
        return swipl._PL_get_integer(ref, out) ? swipl.getValue(out, 'i32') : BigInt(this.getText(ref));
      case PL_FLOAT:
        swipl._PL_get_float(ref, out);
        return new Float(swipl.getValue(out, 'double'));
      case PL_STRING:
        return new Text(this.getText(ref));
      case PL_NIL:
        return [];
      case PL_LIST_PAIR:
        return this.getList(ref);
      case PL_TERM:
        return this.getCompound(ref);
      default:
        return '_';
    }
  }

  private getAtom(ref: number): string {
    this.swipl._PL_get_atom(ref, this.out);
    const known = this.atomNames.get(this.swipl.getValue(this.out, 'i32'));
    if (known !== undefined) return known;
    const name = this.getText(ref);
    this.atom(name);
    return name;
  }

  private getText(ref: number): string {
    const { swipl, out } = this;
    const strings = swipl._WASM_mark_string_buffers();
    swipl._PL_get_nchars(ref, out, out + 8, CVT_ATOMIC | REP_UTF8);
    const text = swipl.UTF8ToString(swipl.getValue(out + 8, 'i32'), swipl.getValue(out, 'i32'), true);
    swipl._PL_release_string_buffers_from_mark(strings);
    return text;
  }

  private getList(ref: number): Term[] {
    const { swipl } = this;
    const tail = swipl._PL_copy_term_ref(ref);
    const head = swipl._PL_new_term_ref();
    const items: Term[] = [];
    while (swipl._PL_get_list(tail, head, tail)) items.push(this.get(head));
    swipl._PL_reset_term_refs(tail);
    return items;
  }

  private getCompound(ref: number): Compound {
    const { swipl, out } = this;
    const arg = swipl._PL_new_term_ref();
    swipl._PL_get_functor(ref, out);
    const functor = swipl.getValue(out, 'i32');
    let known = this.functorNames.get(functor);
    if (!known) {
      swipl._PL_put_atom(arg, swipl._PL_functor_name(functor));
      known = { name: this.getText(arg), arity: swipl._PL_functor_arity(functor) };
      this.functorNames.set(functor, known);
    }
    const args: Term[] = [];
    for (let i = 1; i <= known.arity; i++) {
      swipl._PL_get_arg(i, ref, arg);
      args.push(this.get(arg));
    }
    swipl._PL_reset_term_refs(arg);
    return new Compound(known.name, args);
  }
}
