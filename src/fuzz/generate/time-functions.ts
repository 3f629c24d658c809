/** Functions on dates, times and intervals. A dialect gets those that its profile accepts. */

import { binary, call, number, string } from '../../sql/build.ts';
import type { Expression } from '../../sql/tree.ts';
import { type Generator, type Production, production } from './generator.ts';
import { someInterval } from './intervals.ts';
import type { Place, Sort } from './scope.ts';
import { plainCall, productions, type Table } from './signatures.ts';

const CALLS: Table = {
  'QUARTER WEEK WEEKOFYEAR YEARWEEK DAYOFWEEK WEEKDAY DAYOFMONTH DAYOFYEAR ISODOW ISOYEAR': 'd>i m>i',
  'DECADE CENTURY MILLENNIUM': 'd>i',
  'HOUR MINUTE SECOND MILLISECOND MICROSECOND': 'h>i m>i',
  'DAYNAME MONTHNAME': 'd>s m>s',
  LAST_DAY: 'd>d m>d',
  EPOCH: 'd>f h>f m>f',
  EPOCH_MS: 'm>i k>m',
  DATEDIFF: 'dd>i mm>i',
  TIMEDIFF: 'hh>h',
  'ADDDATE SUBDATE': 'dk>d mk>m',
  'ADDTIME SUBTIME': 'hh>h mh>m',
  MAKE_DATE: 'kkk>d',
  'MAKE_TIME MAKETIME': 'kkk>h',
  'UNIX_TIMESTAMP TO_DAYS TO_SECONDS': 'd>i m>i',
  FROM_UNIXTIME: 'i>m',
  TIME_TO_SEC: 'h>i m>i',
  SEC_TO_TIME: 'k>h',
};

const CLOCK_UNITS = ['hour', 'minute', 'second', 'microsecond'];
const CALENDAR_UNITS = ['year', 'quarter', 'month', 'week', 'day'];
const UNITS = [...CALENDAR_UNITS, ...CLOCK_UNITS];
const LONG_UNITS = ['decade', 'century', 'millennium'];
const FURTHER_FIELDS = ['dow', 'isodow', 'doy', 'isoyear', 'epoch', 'days', ...LONG_UNITS];
const INTERVAL_FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'milliseconds', 'epoch'];
const WEIGHT = 0.3;

type Build = (generator: Generator, place: Place) => Expression;

const of =
  (...sorts: Sort[]): Build =>
  (generator, place) =>
    generator.expression(generator.random.pick(sorts), place);
const oneOf =
  (...words: string[]): Build =>
  ({ random }) =>
    string(random.pick(words));
const calling =
  (name: string, ...args: Build[]): Build =>
  (generator, place) =>
    call(name, ...args.map((each) => each(generator, place)));
const extracting =
  (fields: readonly string[], source: Build): Build =>
  (generator, place) => ({
    kind: 'extract',
    field: generator.random.pick(fields).toUpperCase(),
    operand: source(generator, place),
  });
const withBareUnit =
  (name: string, ...args: Build[]): Build =>
  (generator, place) => ({
    ...call(name, string(generator.random.pick(UNITS).toUpperCase()), ...args.map((each) => each(generator, place))),
    form: 'keywords',
  });

const point = of('date', 'timestamp');
const moment = of('timestamp');
const interval: Build = (generator) => someInterval(generator);
const amount: Build = ({ random }) => number(random.between(-3, 40));
const mode: Build = ({ random }) => number(random.between(0, 7));
const width: Build = ({ random }) => ({ kind: 'interval', amount: string(random.pick(['15 minutes', '3 days'])) });
const anyUnit = oneOf(...UNITS, ...LONG_UNITS);

const INTERVALS: readonly Build[] = [
  calling('AGE', point, point),
  calling('DATE_TRUNC', oneOf('year', 'day', 'hour'), calling('AGE', point, point)),
  ...['JUSTIFY_DAYS', 'JUSTIFY_HOURS', 'JUSTIFY_INTERVAL'].map((name) => calling(name, interval)),
  ...['TO_YEARS', 'TO_MONTHS', 'TO_WEEKS', 'TO_DAYS', 'TO_HOURS', 'TO_MINUTES'].map((name) => calling(name, amount)),
  calling('MAKE_INTERVAL', amount, amount, amount, amount, amount),
];

const BUILDS: Readonly<Partial<Record<Sort, readonly Build[]>>> = {
  integer: [
    extracting(CALENDAR_UNITS, point),
    extracting(CLOCK_UNITS, of('time', 'timestamp')),
    extracting(['year_month', 'day_second', 'hour_minute'], moment),
    calling('WEEK', point, mode),
    calling('YEARWEEK', point, mode),
    calling('DATE_DIFF', anyUnit, point, point),
    calling('DATESUB', anyUnit, point, point),
    withBareUnit('TIMESTAMPDIFF', point, point),
  ],
  float: [
    extracting(FURTHER_FIELDS, point),
    calling('DATE_PART', oneOf(...UNITS, ...FURTHER_FIELDS), point),
    ...INTERVALS.slice(0, 3).map((source) => extracting(INTERVAL_FIELDS, source)),
  ],
  timestamp: [
    calling('DATE_TRUNC', anyUnit, moment),
    calling('DATE_TRUNC', anyUnit, point),
    calling('DATE_ADD', point, interval),
    calling('DATE_SUB', point, interval),
    calling('DATE_BIN', width, moment, moment),
    calling('TIME_BUCKET', width, point),
    withBareUnit('TIMESTAMPADD', amount, point),
  ],
};

function shiftedBy(step: Build): Production {
  return production('timestamp', WEIGHT / 4, (generator, place) =>
    binary('+', moment(generator, place), step(generator, place)),
  );
}

export const TIME_FUNCTION_PRODUCTIONS: readonly Production[] = [
  ...productions(CALLS, WEIGHT / 3, plainCall),
  ...Object.entries(BUILDS).flatMap(([sort, builds]) => builds.map((each) => production(sort as Sort, WEIGHT, each))),
  ...INTERVALS.map(shiftedBy),
];
