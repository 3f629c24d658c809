/** The database as it is just before a statement that is to be explained. */
import { adoptAll, replay } from '../../judge/index.ts';
import type { Database, Reference } from '../../reference/reference.ts';
import type { Piece, Subject } from './contract.ts';
import { piecesOf } from './pieces.ts';

export interface Prepared {
  readonly database: Database;
  /** Absent where the profile splits the script into other statements. */
  readonly piece?: Piece;
}

/** The last one is kept, so that a click on a row costs no set-up. */
let kept: (Prepared & { readonly id: string }) | undefined;

function rebuild(reference: Reference, { script, key, profile, corrections }: Subject): Prepared {
  const database = reference.open(profile.settings);
  const pieces = piecesOf(script, profile);
  const index = pieces.findIndex((piece) => piece.key === key);
  try {
    for (const piece of pieces.slice(0, Math.max(index, 0)))
      replay(database, { sql: piece.sql }, corrections[piece.key] ?? {});
    adoptAll(database, corrections[key]?.adopted);
  } catch (fault) {
    database.close();
    throw fault;
  }
  return { database, piece: pieces[index] };
}

export function prepare(reference: Reference, subject: Subject): Prepared {
  const { script, key, profile, corrections, under } = subject;
  const id = JSON.stringify([script, key, profile, corrections]);
  if (kept?.id !== id) {
    const fresh = rebuild(reference, subject);
    kept?.database.close();
    kept = { ...fresh, id };
  }
  return { database: under ? kept.database.under(under) : kept.database, piece: kept.piece };
}
