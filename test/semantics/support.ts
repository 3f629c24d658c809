import { predictScript } from '../../src/judge/index.ts';
import { openEmbedded } from '../../src/node/engines.ts';
import { loadReference } from '../../src/node/reference.ts';
import { openServer, parseConnection } from '../../src/node/servers/index.ts';
import { findProfile } from '../../src/reference/index.ts';
import { hasServer, startThrowaway } from '../node/throwaway-servers.ts';

export const reference = await loadReference();
export const { catalog } = reference;

export const settingsOf = (profile) => findProfile(catalog, profile).settings;

/** The prediction for a script's last statement. */
export const predict = (script, profile = 'standard') =>
  predictScript(reference, settingsOf(profile), script).at(-1).prediction;

export const texts = (outcome) => outcome.rows?.map((row) => row.map((cell) => cell?.text ?? null)) ?? outcome;

export const liveProfiles = () => ['sqlite', 'duckdb', 'postgres', ...(hasServer('mariadb') ? ['mariadb'] : [])];

export async function openLive(profile) {
  if (profile !== 'mariadb') {
    const engine = await openEmbedded(profile, { sameThread: true });
    return { engine, close: () => engine.close() };
  }
  const server = await startThrowaway('mariadb');
  const engine = await openServer(parseConnection(`mariadb=${server.url}`));
  return { engine, close: () => engine.close().finally(() => server.stop()) };
}
