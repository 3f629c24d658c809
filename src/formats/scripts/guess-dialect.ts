/** Spellings that only one dialect has, or that it alone is written in. */
const SIGNS: Readonly<Record<string, readonly RegExp[]>> = {
  mariadb: [
    /`/,
    /\bAUTO_INCREMENT\b/i,
    /\bENGINE ?=/i,
    /\b(?:TINY|SMALL|BIG)?INT ?\(\d+\)/i,
    /\bUNSIGNED\b/i,
    /\b(?:LONGTEXT|MEDIUMTEXT|MEDIUMINT)\b/i,
    /\bUNIQUE KEY\b/i,
    /\bON DUPLICATE KEY\b/i,
  ],
  sqlite: [/\bAUTOINCREMENT\b/i, /\bPRAGMA \w/i, /\bWITHOUT ROWID\b/i, /\b(?:CREATE TABLE|INSERT INTO|FROM) \[/i],
  postgres: [
    /\w (?:BIG|SMALL)?SERIAL\b(?= ?[,)]| PRIMARY| NOT| UNIQUE)/i,
    /\bAS IDENTITY\b/i,
    /\bCHARACTER VARYING\b/i,
    /\b(?:BYTEA|JSONB)\b/i,
    /\bpublic\.\w/i,
  ],
  duckdb: [/\b(?:HUGEINT|UBIGINT|UINTEGER)\b/i, /\bGROUP BY ALL\b/i, /\bCREATE OR REPLACE TABLE\b/i],
};

const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/g;

/** The id of the profile that a script is plainly written for. Nothing where it shows no sign, or as many of two dialects. */
export function guessDialect(script: string): string | undefined {
  const code = script.replace(QUOTED_OR_COMMENT, ' ').replace(/\s+/g, ' ');
  const scores = Object.entries(SIGNS).map(([profile, signs]) => ({
    profile,
    score: signs.filter((sign) => sign.test(code)).length,
  }));
  const [best, second] = scores.sort((one, other) => other.score - one.score);
  return best && second && best.score > second.score ? best.profile : undefined;
}
