/** Calls that write and read dates by a pattern, and those that take a time value with modifiers. */

import { call, number, string } from '../../sql/build.ts';
import type { Expression } from '../../sql/tree.ts';
import { type Generator, type Production, production } from './generator.ts';
import type { Place, Sort } from './scope.ts';

type Build = (generator: Generator, place: Place) => Expression;

const PICTURE_CLOCK = 'HH24 HH12 HH MI SS MS US AM p.m. FMHH24 SSSS';
const PICTURE_CALENDAR = 'YYYY YY IYYY Q MM Month FMMonth MON WW IW W DDD DD FMDDth D ID Day FMDAY dy J "Q"';
const SHARED_LETTERS = '%Y %m %d %H %I %S %p %j %w %U %T %f';
const STRFTIME_LETTERS = `${SHARED_LETTERS} %M %u %V %W %G %g`;
const MODIFIERS = [
  ...['+1 day', '-30 days', '1.5 hours', '-90 minutes', '+0.25 seconds', '+1 month', '-13 months', '+1 year'],
  ...['+0.5 years', '-01:30', 'start of day', 'start of month', 'start of year', 'weekday 0', 'weekday 4'],
  ...['floor', 'ceiling', 'subsec', 'auto', '+1 week'],
];

/** Text, and then its pattern as a picture, for STRPTIME and for STR_TO_DATE. */
const READINGS = [
  [['2024-02-29', '1999-1-5', '2023-13-01', 'soon'], 'YYYY-MM-DD', '%Y-%m-%d', '%Y-%m-%d'],
  [['31/01/69', '1/2/03', '32/01/20', '31-01-70'], 'DD/MM/YY', '%d/%m/%y', '%d/%m/%y'],
  [['20240229', '19991231'], 'YYYYMMDD', '%Y%m%d', '%Y%m%d'],
  [['May 5, 2020', 'january 31, 2000', 'Jan 31, 2000'], 'Month DD, YYYY', '%B %d, %Y', '%M %d, %Y'],
  [['5 Dec 2001 12:30 AM', '5 dec 2001 1:05 pm'], 'DD Mon YYYY HH:MI AM', '%d %b %Y %I:%M %p', '%d %b %Y %h:%i %p'],
  [['2020-01-31 23:59:58', '2020-01-31'], 'YYYY-MM-DD HH24:MI:SS', '%Y-%m-%d %H:%M:%S', '%Y-%m-%d %T'],
] as const;

const of =
  (...sorts: Sort[]): Build =>
  (generator, place) =>
    generator.expression(generator.random.pick(sorts), place);
const point = of('date', 'timestamp');

function pattern(words: string): Build {
  const parts = words.split(' ');
  return ({ random }) => {
    const picked = Array.from({ length: random.between(1, 3) }, () => random.pick(parts));
    return string(picked.join(random.pick([' ', '-', ':', ', '])));
  };
}

const modifier: Build = ({ random }) => string(random.pick(MODIFIERS));
const seconds: Build = ({ random }) => number(random.pick(['0', '-1', '1700000000', '951782400.5']));
const unixEpoch: Build = () => string('unixepoch');

function calling(sort: Sort, weight: number, name: string, ...args: Build[]): Production {
  return production(sort, weight, (generator, place) => call(name, ...args.map((build) => build(generator, place))));
}

function reading(sort: Sort, name: string, notation: 1 | 2 | 3): Production {
  return production(sort, 0.5, ({ random }) => {
    const row = random.pick(READINGS);
    return call(name, string(random.pick<string>(row[0])), string(row[notation]));
  });
}

export const TIME_FORMAT_PRODUCTIONS: readonly Production[] = [
  calling('text', 0.6, 'TO_CHAR', point, pattern(`${PICTURE_CALENDAR} ${PICTURE_CLOCK}`)),
  calling('text', 0.2, 'TO_CHAR', of('time'), pattern(PICTURE_CLOCK)),
  calling('text', 0.4, 'STRFTIME', pattern(STRFTIME_LETTERS), point),
  calling('text', 0.4, 'STRFTIME', point, pattern(`${STRFTIME_LETTERS} %y %a %A %b %B %-d %-m %c`)),
  calling('text', 0.4, 'STRFTIME', pattern(`${STRFTIME_LETTERS} %e %F %k %l %P %R`), point, modifier),
  calling('text', 0.6, 'DATE_FORMAT', point, pattern(`${SHARED_LETTERS} %y %M %b %c %D %e %W %a %i %l %r %u %v %x`)),
  calling('text', 0.2, 'TIME_FORMAT', of('time', 'timestamp'), pattern('%H %k %h %i %s %f %p %r %T')),
  calling('date', 0.5, 'DATE', of('timestamp')),
  calling('date', 1, 'DATE', point, modifier),
  calling('date', 0.5, 'DATE', point, modifier, modifier),
  calling('time', 0.5, 'TIME', of('time', 'timestamp')),
  calling('timestamp', 0.5, 'TIMESTAMP', point),
  calling('timestamp', 1, 'DATETIME', point, modifier, modifier),
  calling('timestamp', 0.3, 'DATETIME', seconds, unixEpoch),
  calling('float', 0.5, 'JULIANDAY', of('date', 'timestamp', 'time', 'integer')),
  calling('integer', 0.3, 'UNIXEPOCH', point),
  reading('date', 'TO_DATE', 1),
  reading('timestamp', 'TO_TIMESTAMP', 1),
  reading('timestamp', 'STRPTIME', 2),
  reading('timestamp', 'TRY_STRPTIME', 2),
  reading('timestamp', 'STR_TO_DATE', 3),
];
