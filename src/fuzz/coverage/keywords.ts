/** From trees to the keywords that the rules are filed under. */
import type { Expression } from '../../sql/tree.ts';

/** Calls whose rules have a keyword of their own, by name and number of arguments. */
const CALL_FORMS: Readonly<Record<string, string>> = {
  'ADD/2': 'ADD(a, b)',
  'ATAN/2': 'ATAN(y, x)',
  'BIT_COUNT/1': 'BIT_COUNT(n)',
  'CHAR/1': 'CHAR(n, ...)',
  'DATE/1': 'DATE(x)',
  'DATE/2': 'DATE(x, modifier)',
  'DATETIME/1': 'DATETIME(x)',
  'DATETIME/2': 'DATETIME(x)',
  'DIV/2': 'DIV(a, b)',
  'INSERT/4': 'INSERT(s, i, n, t)',
  'ISFINITE/1': 'ISFINITE(number)',
  'ISNULL/1': 'ISNULL(x)',
  'LEFT/2': 'LEFT(s, n)',
  'LPAD/2': 'LPAD(s, n)',
  'LTRIM/2': 'LTRIM(s, t)',
  'MAX/2': 'MAX(a, b)',
  'MIN/2': 'MAX(a, b)',
  'REGEXP_INSTR/4': 'REGEXP_INSTR(s, p, i)',
  'REGEXP_REPLACE/4': 'REGEXP_REPLACE(s, p, r, flags)',
  'REGEXP_REPLACE/5': 'REGEXP_REPLACE(s, p, r, i)',
  'REGEXP_SUBSTR/4': 'REGEXP_SUBSTR(s, p, i)',
  'RIGHT/2': 'RIGHT(s, n)',
  'RPAD/2': 'RPAD(s, n)',
  'RTRIM/2': 'RTRIM(s, t)',
  'SHA256/1': 'SHA256 as text',
  'TIME/1': 'TIME(x)',
  'TIMESTAMP/1': 'TIMESTAMP(x)',
  'TO_TIMESTAMP/2': 'TO_TIMESTAMP(s, p)',
  'TRIM/2': 'TRIM(s, t)',
  'TRUNC/2': 'TRUNC(x, n)',
  'XOR/2': 'XOR(a, b)',
};

/** None for a column or a constant. */
export function keywordOf(expression: Expression): string | undefined {
  switch (expression.kind) {
    case 'binary':
      return expression.operator === '~' ? 's ~ p' : expression.operator;
    case 'unary':
    case 'like':
      return expression.operator;
    case 'is':
      return `IS ${expression.negated ? 'NOT ' : ''}${expression.test}`;
    case 'call':
      if (expression.form === 'keywords' && expression.name === 'SUBSTRING') return 'SUBSTRING FROM';
      return CALL_FORMS[`${expression.name}/${expression.args.length}`] ?? expression.name;
    case 'trim':
      return 'TRIM FROM';
    case 'subquery':
      return 'SELECT';
    case 'in-list':
    case 'in-query':
      return 'IN';
    case 'quantified':
      return expression.quantifier;
    case 'quantified-array':
      return expression.operator.endsWith('LIKE') ? 'LIKE ANY' : 'ANY (array)';
    case 'array':
      return expression.bare ? '[a, b]' : 'ARRAY';
    case 'subscript':
      return 'a[i]';
    case 'slice':
      return 'a[i:j]';
    case 'cast':
      return expression.word ?? 'CAST';
    case 'between':
      return expression.symmetric ? 'BETWEEN SYMMETRIC' : 'BETWEEN';
    case 'interval':
    case 'collate':
    case 'exists':
    case 'row':
    case 'case':
    case 'extract':
      return expression.kind.toUpperCase();
    default:
      return undefined;
  }
}
