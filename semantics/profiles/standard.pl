/** <module> The standard, with the extensions that engines share

It takes the first option of every choice, and has every keyword but the extensions that only one checked engine has.
*/
:- module(standard_profile, []).
:- use_module('../kernel/kernel').

lacks(standard, [
    '!~*', '#', '* EXCLUDE', '**', '//', '<=>', 'ADD(a, b)', 'ADDDATE', 'ADDTIME', 'ANTI JOIN', 'ARBITRARY', 'ARGMAX',
    'ARGMIN', 'ARG_MAX', 'ARG_MIN', 'ARRAY_CONTAINS', 'ARRAY_REMOVE', 'ARRAY_UPPER', 'ASOF JOIN', 'ATAN(y, x)',
    'AUTOINCREMENT', 'AUTO_INCREMENT', 'BY NAME', 'CENTURY', 'CLOCK_TIMESTAMP', 'COLLATE BINARY', 'COLLATE RTRIM',
    'CONTAINS', 'CONV', 'CONVERT USING', 'CONVERT(x, type)', 'COUNT(DISTINCT a, b)', 'COUNTIF', 'COUNT_IF',
    'CREATE TABLE LIKE', 'CURDATE', 'CURTIME', 'DATE(x, modifier)', 'DATEDIFF(a, b)', 'DATEPART', 'DATESUB',
    'DATETIME(x)', 'DATETRUNC', 'DATE_BIN', 'DATE_DIFF', 'DATE_FORMAT', 'DATE_SUB(d, i)', 'DAY_HOUR', 'DECADE',
    'DEFAULT(c)', 'DIV', 'DIV(a, b)', 'DIVIDE', 'EDITDIST3', 'ELT', 'ENCODE(b, format)', 'ENCODE(s)', 'ENDS_WITH',
    'ENTROPY', 'EPOCH', 'EPOCH_MS', 'EVEN', 'EXTRACT(DAYOFWEEK)', 'EXTRACT(YEAR_MONTH)', 'FIELD', 'FIND_IN_SET',
    'FIRST', 'FROM_DAYS', 'FROM_HEX', 'FROM_UNIXTIME', 'GENERATE_SERIES(n)', 'GROUP BY ALL', 'GROUPING_ID', 'HAMMING',
    'IIF', 'INDEXED BY', 'INITCAP', 'INSERT IGNORE', 'INSERT(s, i, n, t)', 'IS', 'IS NOT', 'ISFINITE(number)', 'ISINF',
    'ISNAN', 'ISNULL(x)', 'ISODOW', 'ISOYEAR', 'JARO_SIMILARITY', 'JARO_WINKLER_SIMILARITY', 'JULIANDAY',
    'JUSTIFY_DAYS', 'JUSTIFY_HOURS', 'JUSTIFY_INTERVAL', 'KURTOSIS', 'LAST', 'LEN', 'LENGTH(array)', 'LEVENSHTEIN',
    'LIKE ANY', 'LIKELIHOOD', 'LIKELY', 'LIMIT in a change', 'LIMIT n PERCENT', 'LIST', 'LIST_APPEND', 'LIST_CONTAINS',
    'LIST_EXTRACT', 'LIST_SLICE', 'LIST_SORT', 'LIST_VALUE', 'LOCATE', 'MAD', 'MAKEDATE', 'MAKETIME', 'MAKE_INTERVAL',
    'MAKE_TIMESTAMP(n)', 'MAX_BY', 'MEAN', 'MID', 'MILLENNIUM', 'MILLISECOND', 'MIN_BY', 'MODE(x)', 'MODIFY',
    'MULTIPLY', 'NOACCENT', 'NOW(p)', 'NVL', 'NVL2', 'OCT', 'ON DUPLICATE KEY UPDATE', 'OR FAIL',
    'ORDER BY ALL', 'PRAGMA', 'PREFIX', 'PRODUCT', 'QUALIFY', 'QUANTILE', 'QUANTILE_CONT', 'QUANTILE_DISC',
    'QUOTE_IDENT', 'QUOTE_LITERAL', 'QUOTE_NULLABLE', 'RAND', 'RANGE(n)', 'REGEXP', 'REGEXP_COUNT', 'REGEXP_EXTRACT',
    'REGEXP_FULL_MATCH', 'REGEXP_INSTR(s, p, i)', 'REGEXP_LIKE', 'REGEXP_MATCH', 'REGEXP_REPLACE(s, p, r, i)',
    'REGEXP_SUBSTR(s, p, i)', 'RLIKE', 'ROUNDBANKERS', 'ROUND_EVEN', 'ROWID', 'SEC_TO_TIME', 'SEMI JOIN', 'SEPARATOR',
    'SETVAL', 'SHA256 as text', 'SIGNBIT', 'SKEWNESS', 'SPACE', 'STD', 'STRCMP', 'STRICT', 'STRING_AGG(s)',
    'STRING_SPLIT', 'STRLEN', 'STRPTIME', 'STR_TO_DATE', 'SUBDATE', 'SUBSTRING_INDEX', 'SUBTIME', 'SUBTRACT', 'SUFFIX',
    'SYSDATE', 'TIMESTAMP(x)', 'TIMESTAMPADD', 'TIMESTAMPDIFF', 'TIME_BUCKET', 'TIME_FORMAT', 'TIME_TO_SEC', 'TODAY',
    'TOTAL', 'TO_CHAR', 'TO_DATE', 'TO_HOURS', 'TO_MINUTES', 'TO_MONTHS', 'TO_NUMBER', 'TO_TIMESTAMP(s, p)', 'TO_WEEKS',
    'TO_YEARS', 'TRUNCATE', 'TRY_CAST', 'TRY_STRPTIME', 'UNIXEPOCH', 'UNIX_TIMESTAMP', 'UNLIKELY', 'USE INDEX',
    'UTC_DATE()', 'UTC_TIMESTAMP()', 'VALUES AS new', 'WEEK(d, mode)', 'WITH ROLLUP', 'WITHOUT ROWID', 'XOR',
    'XOR(a, b)', 'ZEROBLOB', '[a, b]', 'a join in a change', 'array || element', autocommit, foreign_key_checks, 's[i]',
    'time - time', utf8mb4_bin, '|/', '||/', '~*'
]).
