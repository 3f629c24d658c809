/** Holds the reference, which is synchronous, away from the page. */
import { expose } from 'comlink';
import type { Engine } from '../../engines/engine.ts';
import { runScript } from '../../judge/index.ts';
import { referenceEngine, startReference } from '../../reference/index.ts';
import type { Database, Reference } from '../../reference/reference.ts';
import type { Derivation } from '../../reference/trace.ts';
import type { Settings } from '../../sql/settings.ts';
import type { Piece, Predicted, RefereeWorker, Subject } from './contract.ts';
import { cutOffNetwork } from './isolation.ts';
import { piecesOf } from './pieces.ts';

let reference: Reference;

function withDatabase<Result>(settings: Settings, use: (database: Database) => Result): Result {
  const database = reference.open(settings);
  try {
    return use(database);
  } finally {
    database.close();
  }
}

function predict(database: Database, piece: Piece): Predicted {
  const { outcome, isQuery, rules, consulted, ordering } = database.execute({ sql: piece.sql });
  const ordered = new Set(ordering?.ranks).size > 1;
  return { ...piece, prediction: { outcome, isQuery, rules, consulted, ordered } };
}

/** Two, for a baseline and an engine side by side. A click on a row then costs no set-up. */
const KEPT_DATABASES = 2;
const prepared = new Map<string, { readonly database: Database; readonly piece?: Piece }>();

/** The database as it is just before the subject runs. */
function prepare({ script, key, profile, adoptions }: Subject): {
  readonly database: Database;
  readonly piece?: Piece;
} {
  const id = JSON.stringify([script, key, profile, adoptions]);
  const kept = prepared.get(id);
  if (kept) return kept;
  for (const [oldId, old] of [...prepared].slice(0, 1 - KEPT_DATABASES)) {
    old.database.close();
    prepared.delete(oldId);
  }
  const pieces = piecesOf(script, profile);
  const index = pieces.findIndex((piece) => piece.key === key);
  const fresh = { database: reference.open(profile.settings), piece: pieces[index] };
  for (const piece of pieces.slice(0, index + 1)) {
    for (const { name, table } of adoptions[piece.key] ?? []) fresh.database.adopt(name, table);
    if (piece.key !== key) fresh.database.execute({ sql: piece.sql });
  }
  prepared.set(id, fresh);
  return fresh;
}

const DEEPEST_SHOWN = 30;

/** Nobody reads a deeper tree, and a far deeper one cannot be sent to the page. */
function pruned(nodes: readonly Derivation[], depth = 0): Derivation[] {
  return nodes.map((node) =>
    depth < DEEPEST_SHOWN || node.children.length === 0
      ? { ...node, children: pruned(node.children, depth + 1) }
      : { ...node, label: 'its parts are not shown', children: [] },
  );
}

const worker: RefereeWorker = {
  async start(files) {
    reference = await startReference(files);
    cutOffNetwork();
    return reference.catalog;
  },

  ping() {},

  predict: (script, profile) =>
    withDatabase(profile.settings, (database) => piecesOf(script, profile).map((piece) => predict(database, piece))),

  async judge({ script, baseline, tolerance, info, profile }, onJudged, remote) {
    const engine: Engine = remote
      ? { info, run: (statements) => remote.run(statements), reset: () => remote.reset(), close: async () => {} }
      : referenceEngine(reference, info.profile);
    const pieces = piecesOf(script, profile);
    let count = 0;
    let delivered: unknown;
    try {
      await runScript({
        reference,
        engine,
        script: pieces.map((piece) => piece.sql),
        baseline,
        tolerance,
        onReport({ actual, judgement, adopted, notes, fault }) {
          const piece = pieces[count++];
          if (piece)
            delivered = onJudged({
              ...piece,
              actual,
              judgement,
              adopted,
              notes: [...piece.notes, ...notes, ...(fault ? [fault] : [])],
            });
        },
      });
      // Reports travel on a channel of their own, and must not be overtaken by the end.
      await delivered;
    } finally {
      await engine.close();
    }
  },

  schema: (script, profile) =>
    withDatabase(profile.settings, (database) => {
      for (const { sql } of piecesOf(script, profile)) if (/\b(create|drop)\b/i.test(sql)) database.execute({ sql });
      return database.schema();
    }),

  steps(subject) {
    const { database, piece } = prepare(subject);
    if (!piece) return { steps: [], unsupported: 'This profile splits the script into other statements.' };
    return { ...database.steps({ sql: piece.sql }, subject.descents), piece };
  },

  why(subject, address) {
    const { database, piece } = prepare(subject);
    return piece ? pruned(database.why({ sql: piece.sql }, subject.descents, address)) : [];
  },
};

expose(worker);
