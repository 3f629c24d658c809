/** What `fuzz` prints for people. */
import { type Campaign, CRITERIA, type Finding } from '../../fuzz/index.ts';
import { counted } from '../../report/words.ts';
import { indent, inert, styled } from './terminal.ts';
import { showOutcome, showSql, showVerdict, showVerdictCounts } from './views.ts';

/** Where progress goes to a file, which cannot rewrite a line. */
const LOGGED_EVERY_SECONDS = 10;
const ERASE_LINE = '\r\x1b[K';

const ENDINGS = { running: '', finished: '', stopped: ' Stopped early.', lost: ' Ended early: the engine was lost.' };

function pace({ checks, seconds }: Campaign): string {
  const rate = seconds > 0 ? ` (${Math.round(checks / seconds).toLocaleString('en')} a second)` : '';
  return `${counted(checks, 'check')} in ${seconds.toFixed(1)} s${rate}`;
}

/** On standard error: always on a terminal, and elsewhere if `logged`. */
export function progressLine(logged: boolean): { show(campaign: Campaign): void; clear(): void } {
  const { stderr } = process;
  let due = LOGGED_EVERY_SECONDS;
  return {
    show(campaign) {
      const { covered, total } = campaign.coverage.rule;
      const text = `${pace(campaign)}, rules ${covered}/${total}, ${campaign.verdicts.suspect} suspect`;
      if (stderr.isTTY) stderr.write(ERASE_LINE + text.slice(0, (stderr.columns || 80) - 1));
      else if (logged && campaign.seconds >= due) {
        stderr.write(`${text}\n`);
        due = campaign.seconds + LOGGED_EVERY_SECONDS;
      }
    },
    clear() {
      if (stderr.isTTY) stderr.write(ERASE_LINE);
    },
  };
}

function showSuspect({ title, known, count, script, actual, expected }: Finding): string {
  const heading = `${showVerdict('suspect')}${known ? ' (known)' : ''}: ${inert(title)} (${counted(count, 'check')})`;
  const body = [showSql(script.trimEnd()), 'Expected:', showOutcome(expected), 'Actual:', showOutcome(actual)];
  return `${heading}\n${indent(body.join('\n'))}\n`;
}

export function showCampaign(campaign: Campaign, engine: string, folder: string | undefined): string {
  const { findings, coverage, options } = campaign;
  const differences = findings.filter(({ verdict }) => verdict === 'differs');
  const covered = CRITERIA.map((name) => `${name} ${coverage[name].covered}/${coverage[name].total}`);
  return [
    ...(differences.length > 0 ? [`${showVerdict('differs')} from ${options.baseline}, by number of checks:`] : []),
    ...differences.map(({ count, title }) => `${String(count).padStart(7)}  ${inert(title)}`),
    '',
    ...findings.filter(({ verdict }) => verdict === 'suspect').map(showSuspect),
    `${styled('bold', inert(engine))}, seed ${options.seed}: ${pace(campaign)}.${ENDINGS[campaign.status]}`,
    `Verdicts: ${showVerdictCounts(campaign.verdicts) || 'none'}`,
    `Coverage: ${covered.join(', ')}`,
    `Findings: ${findings.length - differences.length} suspect, ${counted(differences.length, 'difference')}. ${
      folder === undefined ? 'Add --out DIR to save them.' : `Saved in ${inert(folder)}.`
    }`,
  ]
    .join('\n')
    .trimStart();
}
