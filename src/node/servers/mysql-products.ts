/** The servers that speak MySQL's protocol, and the session that each one's profile describes: its factory defaults. */
import { BACKSTOP_SECONDS } from './scratch.ts';

export type ProductName = 'MySQL' | 'MariaDB' | 'TiDB' | 'OceanBase';

export interface MysqlProduct {
  readonly product: ProductName;
  readonly version: string;
  readonly collation: string;
  readonly sqlMode: string;
}

const STRICT_MODE = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO';

/** From what `VERSION()` returns. */
export function recognise(text: string): MysqlProduct {
  const after = (pattern: RegExp): string => pattern.exec(text)?.[1] ?? text;
  if (/TiDB/i.test(text)) {
    const version = after(/TiDB-v?(\d[\d.]*)/i);
    const sqlMode = `${STRICT_MODE},NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION`;
    return { product: 'TiDB', version, collation: 'utf8mb4_bin', sqlMode };
  }
  if (/OceanBase/i.test(text)) {
    const version = after(/OceanBase\D*(\d[\d.]*)/i);
    const sqlMode = 'STRICT_ALL_TABLES,NO_ZERO_IN_DATE,NO_AUTO_CREATE_USER';
    return { product: 'OceanBase', version, collation: 'utf8mb4_general_ci', sqlMode };
  }
  if (/MariaDB/i.test(text)) {
    const version = after(/(\d[\d.]*)(?:-\d+)?-MariaDB/i);
    const sqlMode = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION';
    return { product: 'MariaDB', version, collation: 'utf8mb4_general_ci', sqlMode };
  }
  const collation = text.startsWith('5.') ? 'utf8mb4_general_ci' : 'utf8mb4_0900_ai_ci';
  const sqlMode = `${STRICT_MODE},NO_ENGINE_SUBSTITUTION`;
  return { product: 'MySQL', version: after(/^(\d[\d.]*)/), collation, sqlMode };
}

/** Set wherever the server has the variable. */
export const SESSION_VARIABLES: Readonly<Record<string, string | number>> = {
  div_precision_increment: 4,
  autocommit: 1,
  sql_auto_is_null: 0,
  sql_safe_updates: 0,
  sql_big_selects: 1,
  sql_select_limit: '18446744073709551615',
  sql_require_primary_key: 0,
  sql_generate_invisible_primary_key: 0,
  sql_if_exists: 0,
  foreign_key_checks: 1,
  unique_checks: 1,
  check_constraint_checks: 1,
  default_storage_engine: "'InnoDB'",
  max_sort_length: 1024,
  lc_messages: "'en_US'",
  lc_time_names: "'en_US'",
  time_zone: "'+00:00'",
  group_concat_max_len: 2 ** 20,
  max_recursive_iterations: 1000,
  cte_max_recursion_depth: 1000,
  max_statement_time: BACKSTOP_SECONDS,
  max_execution_time: 1000 * BACKSTOP_SECONDS,
  // OceanBase's own default of 10 seconds would come before our time limit.
  ob_query_timeout: 1_000_000 * BACKSTOP_SECONDS,
};
