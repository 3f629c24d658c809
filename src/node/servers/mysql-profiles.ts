/** Which profile describes a server, and where its release or configuration departs from that profile. */
import type { DriverInfo } from '../../engines/driver.ts';
import type { Settings } from '../../sql/settings.ts';
import type { MysqlProduct, ProductName } from './mysql-products.ts';

interface Release {
  readonly profile: string;
  readonly departures?: Settings;
}

const SET_OPERATIONS: Settings = {
  'keyword:INTERSECT': 'present',
  'keyword:INTERSECT ALL': 'present',
  'keyword:EXCEPT': 'present',
  'keyword:EXCEPT ALL': 'present',
};

/** Oldest first. Each line holds from its version up to that of the next. */
const RELEASES: Readonly<Record<ProductName, readonly [Release, ...(Release & { readonly from: string })[]]>> = {
  MySQL: [
    // MySQL 5 lacks the later default collation.
    { profile: 'mysql-8-0', departures: { 'trailing-spaces': 'ignored' } },
    { from: '8', profile: 'mysql-8-0' },
    { from: '8.0.31', profile: 'mysql-8-0', departures: SET_OPERATIONS },
    { from: '8.4', profile: 'mysql' },
    { from: '9', profile: 'mysql-9', departures: { 'keyword:MD5': 'present', 'keyword:SHA1': 'present' } },
    // The two functions moved to a component that is not loaded by default.
    { from: '9.6', profile: 'mysql-9' },
  ],
  MariaDB: [{ profile: 'mariadb' }],
  TiDB: [{ profile: 'tidb' }],
  OceanBase: [{ profile: 'oceanbase' }],
};

/** What no session can set. */
export const PROFILE_VARIABLES = [
  'lower_case_table_names',
  'tidb_enable_check_constraint',
  'tidb_enable_foreign_key',
] as const;

type Variables = Readonly<Partial<Record<(typeof PROFILE_VARIABLES)[number], string>>>;

function configured(product: ProductName, variables: Variables): Settings {
  // A TiDB that is too old to have the variable lacks the feature too.
  const isOn = (value = 'OFF'): boolean => value === 'ON' || value === '1';
  return {
    ...((variables.lower_case_table_names ?? '0') !== '0' && { 'identifier-case': 'ignored' }),
    ...(product === 'TiDB' && {
      'check-constraints': isOn(variables.tidb_enable_check_constraint) ? 'enforced' : 'ignored',
      ...(!isOn(variables.tidb_enable_foreign_key) && { 'foreign-keys': 'ignored' }),
    }),
  };
}

export function profileOf(
  { product, version }: MysqlProduct,
  variables: Variables,
): Pick<DriverInfo, 'profile' | 'departures'> {
  const [oldest, ...later] = RELEASES[product];
  const { profile, departures } =
    later.findLast(({ from }) => version.localeCompare(from, 'en', { numeric: true }) >= 0) ?? oldest;
  return { profile, departures: { ...departures, ...configured(product, variables) } };
}
