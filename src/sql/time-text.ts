/** Dates, times and intervals as a cell shows them. */
const DAY_MS = 86_400_000;
const DAYS_IN_400_YEARS = 146_097;

export function dateText(days: number): string {
  if (Math.abs(days) === 2 ** 31 - 1) return days < 0 ? '-infinity' : 'infinity';
  // The calendar repeats every 400 years, and DuckDB's dates reach further than JavaScript's.
  const cycles = Math.floor(days / DAYS_IN_400_YEARS);
  const date = new Date((days - cycles * DAYS_IN_400_YEARS) * DAY_MS);
  const year = date.getUTCFullYear() + cycles * 400;
  return `${String(year > 0 ? year : 1 - year).padStart(4, '0')}${date.toISOString().slice(4, 10)}${year > 0 ? '' : ' (BC)'}`;
}

/** A tick is a second with so many decimals. */
export function timeText(ticks: bigint, decimals: number): string {
  if (ticks < 0n) return `-${timeText(-ticks, decimals)}`;
  const perSecond = 10n ** BigInt(decimals);
  const seconds = ticks / perSecond;
  const clock = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n].map((part) => String(part).padStart(2, '0'));
  return clock.join(':') + `.${String(ticks % perSecond).padStart(decimals, '0')}`.replace(/\.?0*$/, '');
}

export function timestampText(ticks: bigint, decimals: number): string {
  if (ticks === 2n ** 63n - 1n || ticks === 1n - 2n ** 63n) return ticks < 0n ? '-infinity' : 'infinity';
  const perDay = 86_400n * 10n ** BigInt(decimals);
  const time = ((ticks % perDay) + perDay) % perDay;
  return `${dateText(Number((ticks - time) / perDay))} ${timeText(time, decimals)}`;
}

export function zonedText(utc: bigint, decimals: number, minutes = 0): string {
  const offset = BigInt(minutes * 60) * 10n ** BigInt(decimals);
  const local = timestampText(utc + offset, decimals);
  if (local.endsWith('infinity')) return local;
  return `${local}${minutes < 0 ? '' : '+'}${timeText(offset, decimals).replace(/(:00)+$/, '')}`;
}

export function intervalText(months: number, days: number, ticks: bigint, decimals: number): string {
  if (months === 2 ** 31 - 1 && days === months && ticks === 2n ** 63n - 1n) return 'infinity';
  if (months === -(2 ** 31) && days === months && ticks === -(2n ** 63n)) return '-infinity';
  const counts = Object.entries({ year: Math.trunc(months / 12), month: months % 12, day: days });
  const parts = counts.flatMap(([unit, count]) => (count ? `${count} ${unit}${Math.abs(count) === 1 ? '' : 's'}` : []));
  if (ticks !== 0n || parts.length === 0) parts.push(timeText(ticks, decimals));
  return parts.join(' ');
}
