/** One spelling for each time and interval, since engines print them differently. */
import { timestampText } from '../sql/time-text.ts';

const ZONED = /^(\d{4}-\d\d-\d\d) ([\d:]{8})(\.\d+)?([-+]\d\d)(:\d\d)?$/;
const CLOCK = /([-+]?)(\d+):(\d\d):(\d\d)(?:\.(\d+))?$/;

/** With the era after the day, where PostgreSQL has it last. */
export function dateKey(text: string): string {
  return text.endsWith(' BC') ? text.replace(/^(\S+)(.*) BC$/, '$1 (BC)$2') : text;
}

/** Without zeros at the end of a fraction, and in UTC. */
export function timeKey(text: string): string {
  const trimmed = dateKey(text)
    .replace(/(\.\d*?)0+(?=$|[-+])/, '$1')
    .replace(/\.(?=$|[-+])/, '');
  const [, date, clock, fraction = '', hours, minutes = ':00'] = ZONED.exec(trimmed) ?? [];
  const instant = date ? Date.parse(`${date}T${clock}${hours}${minutes}`) : Number.NaN;
  return Number.isNaN(instant) ? trimmed : `${timestampText(BigInt(instant / 1000), 0)}${fraction}+00`;
}

const NANOSECONDS_A_DAY = 86_400n * 10n ** 9n;

function nanoseconds(sign: string | undefined, seconds = '0', fraction = ''): bigint {
  return (sign === '-' ? -1n : 1n) * BigInt(seconds + fraction.padEnd(9, '0'));
}

/** A day counts as 24 hours, as it does in UTC. A month has no fixed length. */
function monthsAndNanoseconds(text: string): [bigint, bigint] {
  const count = (unit: string): bigint => BigInt(new RegExp(`([-+]?\\d+) ${unit}`).exec(text)?.[1] ?? 0);
  const [, sign, hours = '0', minutes = '0', seconds = '0', fraction] = CLOCK.exec(text) ?? [];
  const clock = nanoseconds(sign, String((BigInt(hours) * 60n + BigInt(minutes)) * 60n + BigInt(seconds)), fraction);
  const [, ownSign, ownSeconds, ownFraction] = /(-?)(\d+)(?:\.(\d+))? sec/.exec(text) ?? [];
  const counted = ((count('day') * 24n + count('hour')) * 60n + count('min')) * 60n * 10n ** 9n;
  const direction = text.endsWith(' ago') ? -1n : 1n;
  const time = counted + clock + nanoseconds(ownSign, ownSeconds, ownFraction);
  return [direction * (count('year') * 12n + count('mon')), direction * time];
}

/** Infinity, and an interval in ISO 8601's style or the standard's, stay as they are. */
export function intervalKey(text: string): string {
  return /^@|^[-+\d].*(year|mon|day|:)/.test(text) ? monthsAndNanoseconds(text).join(' ') : text;
}

export function intervalLength(text: string): number {
  const [months, time] = monthsAndNanoseconds(text);
  return Number(months * 30n * NANOSECONDS_A_DAY + time);
}
