/** Reads a lesson file. lessons/README.md describes the format for those who write one. */
import { excerpt, FormatError } from '../formats/format-error.ts';

/** The texts are plain, with `code` in backticks and an empty line between paragraphs. */
export interface Lesson {
  /** The file's name without its number: `not-in` for `030-not-in.md`. Links hold it. */
  readonly id: string;
  readonly title: string;
  readonly chapter: string;
  readonly prose: string;
  readonly setup: string;
  /** One query or several. */
  readonly query: string;
  readonly engines: readonly string[];
  readonly baseline: string;
  /** Asked while the results are hidden. */
  readonly question: string;
  /** Shown with the results. */
  readonly explanation: string;
  /** What the lesson claims about its results, for the test that runs it. */
  readonly points: readonly string[];
}

const SECTIONS = ['Set-up', 'Query', 'Predict', 'Explanation', 'Points'];
const FIELDS = ['Chapter', 'Engines', 'Baseline'];
const USUAL_ENGINES = 'sqlite, duckdb, postgres';

export function readLesson(path: string, text: string): Lesson {
  const file = path.replace(/^.*[\\/]/, '');
  const fail = (problem: string): never => {
    throw new FormatError(`${file}: ${problem}`);
  };
  const [head = '', ...parts] = text
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .split(/^## +(.*)$/m);
  const sections = new Map<string, string>();
  for (let at = 0; at < parts.length; at += 2) {
    const name = parts[at]?.trim() ?? '';
    if (!SECTIONS.includes(name))
      fail(`There is no section ${excerpt(name)}. The sections are ${SECTIONS.join(', ')}.`);
    sections.set(name, parts[at + 1]?.trim() ?? '');
  }
  const section = (name: string): string => sections.get(name) || fail(`The section "## ${name}" is missing.`);
  const field = (name: string): string | undefined => new RegExp(`^- ${name}: *(.+)$`, 'm').exec(head)?.[1]?.trim();
  const sql = (block: string): string =>
    /^```(?:sql)?[ \t]*\n([\s\S]*)\n```$/.exec(block)?.[1] ?? fail('SQL stands alone between ```sql and ```.');
  return {
    id: file.replace(/^\d+-|\.md$/g, ''),
    title: /^# +(.+)$/m.exec(head)?.[1]?.trim() ?? fail('The title, "# Title", is missing.'),
    chapter: field('Chapter') ?? fail('The line "- Chapter: Name" is missing.'),
    prose: unwrapped(head.replace(new RegExp(`^(# |- (${FIELDS.join('|')}):).*$`, 'gm'), '')),
    setup: sections.has('Set-up') ? sql(section('Set-up')) : '',
    query: sql(section('Query')),
    engines: (field('Engines') ?? USUAL_ENGINES).split(/, */),
    baseline: field('Baseline') ?? 'standard',
    question: unwrapped(section('Predict')),
    explanation: unwrapped(section('Explanation')),
    points: section('Points').split(/^- /m).map(unwrapped).filter(Boolean),
  };
}

/** In the order of the numbers that the files' names begin with. Other files are passed over. */
export function readLessons(files: Readonly<Record<string, string>>): Lesson[] {
  const numbered = Object.entries(files).filter(([path]) => /(^|[\\/])\d+-[^\\/]*\.md$/.test(path));
  numbered.sort(([one], [other]) => one.localeCompare(other, 'en', { numeric: true }));
  return numbered.map(([path, text]) => readLesson(path, text));
}

function unwrapped(text: string): string {
  return text
    .trim()
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.replace(/\s*\n\s*/g, ' '))
    .join('\n\n');
}
