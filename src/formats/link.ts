/** The playground's whole state as a URL fragment: `v1.`, then its JSON, deflated, in base64url. */
import { strFromU8, strToU8, Unzlib, zlibSync } from 'fflate';
import * as v from 'valibot';
import { LIMITS, limitMessage } from '../limits.ts';

const VERSION = 1;

const Id = v.pipe(v.string(), v.maxLength(200));
const Position = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const listOf = <Item extends v.GenericSchema>(item: Item) => v.pipe(v.array(item), v.maxLength(100), v.readonly());

const View = v.object({
  /** Counted from 0 in the query editor. */
  statement: Position,
  panel: v.picklist(['steps', 'what-if']),
  /** The engine whose profile the steps follow. Without it, they follow the baseline. */
  engine: v.optional(Id),
  descents: v.optional(listOf(v.object({ step: Position, row: Position, subquery: Position }))),
  step: v.optional(Position),
  row: v.optional(Position),
  column: v.optional(Position),
});

export const PlaygroundSchema = v.object({
  setup: v.string(),
  query: v.string(),
  engines: listOf(Id),
  baseline: Id,
  /** Where the baseline departs from its profile: an option by choice. */
  flips: v.optional(v.record(Id, Id)),
  /** A profile by engine, where it is not the one that the engine was recognised as. */
  profiles: v.optional(v.record(Id, Id)),
  tolerance: v.optional(v.literal('two-decimals')),
  /** The profile in whose dialect the script is written, if it is to be translated for the other engines. */
  dialect: v.optional(Id),
  /** Hides the results until the reader asks for them. */
  predictFirst: v.optional(v.boolean()),
  /** The id of the lesson that it started from. */
  lesson: v.optional(Id),
  view: v.optional(View),
});

export type View = Readonly<v.InferOutput<typeof View>>;
export type Playground = Readonly<v.InferOutput<typeof PlaygroundSchema>>;

/** Its message is for the reader of the link. */
export class LinkError extends Error {
  override readonly name = 'LinkError';
}

const DAMAGED = 'This link is cut off or damaged. Ask for the whole link.';
const TOO_LARGE = limitMessage('linkBytes');

/** The fragment, without its `#`. Throws a `LinkError` for a state that no link could open. */
export function encodeLink(playground: Playground): string {
  const json = strToU8(JSON.stringify(playground));
  if (json.length > LIMITS.linkBytes) throw new LinkError(TOO_LARGE);
  const base64 = btoa(strFromU8(zlibSync(json), true));
  return `v${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Takes the fragment with or without its `#`. Throws nothing but a `LinkError`. */
export function decodeLink(fragment: string): Playground {
  const [, version, payload] = /^#?v(\d{1,6})\.(.*)$/s.exec(fragment) ?? [];
  if (payload === undefined) throw new LinkError('This link is not one that SQL Referee knows.');
  if (Number(version) !== VERSION) {
    throw new LinkError(
      `This link has format version ${version}, and this copy of SQL Referee reads version ${VERSION}.`,
    );
  }
  try {
    const packed = strToU8(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), true);
    return v.parse(PlaygroundSchema, JSON.parse(strFromU8(inflate(packed))));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED);
  }
}

/** Deflate expands a thousandfold at most, so a slice overshoots the limit by a few megabytes at worst. */
const SLICE = 4096;

function inflate(packed: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Unzlib((chunk) => {
    size += chunk.length;
    if (size > LIMITS.linkBytes) throw new LinkError(TOO_LARGE);
    chunks.push(chunk);
  });
  for (let at = 0; at < packed.length; at += SLICE) {
    stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
  }
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  // fflate does not check this, and one changed character would otherwise open as other SQL.
  const stated = new DataView(packed.buffer, packed.byteOffset).getUint32(packed.length - 4);
  if (stated !== adler32(bytes)) throw new LinkError(DAMAGED);
  return bytes;
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (const byte of bytes) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}
