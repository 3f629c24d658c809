import { translateScript } from '../../formats/index.ts';
import type { Profile } from '../../reference/catalog.ts';
import { splitScript } from '../../sql/index.ts';
import type { Part, Piece, Script } from './contract.ts';

/** The statements that an engine with this profile receives. The parts are split apart, so a stray quote stays in its own. */
export function piecesOf(script: Script, profile: Profile | undefined): Piece[] {
  return [...piecesOfPart(script, 'setup', profile), ...piecesOfPart(script, 'query', profile)];
}

function piecesOfPart(script: Script, part: Part, profile: Profile | undefined): Piece[] {
  const { dialect, setup } = script;
  const sources =
    dialect && profile
      ? translateScript(script[part], dialect, profile, part === 'query' ? setup : '')
      : splitScript(script[part], profile?.settings ?? {}).map(({ sql, from, to }) => ({
          from,
          to,
          source: sql,
          statements: [sql],
          notes: [],
        }));
  return sources.flatMap(({ from, to, source, statements, notes }) =>
    statements.map((sql, index) => ({
      key: `${part}:${from}:${to}:${index}`,
      part,
      from,
      to,
      sql,
      translated: sql !== source,
      notes,
    })),
  );
}
