import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readSlt, runSlt } from '../../src/formats/index.ts';
import { predictScript } from '../../src/judge/index.ts';
import { referenceEngine } from '../../src/reference/index.ts';
import { catalog, reference } from './support.ts';

const folder = new URL('../cases/standard/', import.meta.url);
const entries = [...catalog.rules, ...catalog.choices];
const ids = (items) => items.map((each) => each.id);
const citationsOf = ({ sources }) => sources.filter(({ kind }) => kind.endsWith('standard'));
const citesStandard = ({ sources }) => sources.some(({ kind }) => kind === 'standard');

test.each(readdirSync(folder))('the baseline gives the answers of %s', async (file) => {
  const cases = readSlt(readFileSync(new URL(file, folder), 'utf8'));
  const { passed, failures } = await runSlt(cases, referenceEngine(reference, 'standard'));
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(0);
});

describe('a citation of the standard', () => {
  const citations = entries.flatMap(citationsOf);
  const texts = (some) => some.map(({ text }) => text);

  test('has an edition, and a subclause with its title', () => {
    const placed = ({ basis, edition, subclause, title }) =>
      [1992, 1999, 2003, 2008, 2011, 2016, 2023].includes(edition) &&
      (basis === 'secondary' ? /^(\d+\.\d+|[EFST]\d{3}(-\d\d)?)$/ : /^\d+(\.\d+)+$/).test(subclause) &&
      title !== '';
    expect(texts(citations.filter((each) => !placed(each)))).toEqual([]);
  });

  test('names its rules, unless it is from the clauses of definitions and concepts, which have none', () => {
    const named = ({ subclause, rules }) =>
      (rules.length > 0 || /^([34]|2\d)\./.test(subclause)) &&
      rules.every((rule) => /^(Format|[SGC]R \d+[a-z]*(-\w+)*)$/.test(rule));
    expect(texts(citations.filter((each) => each.basis === 'text' && !named(each)))).toEqual([]);
  });

  test('gives a subclause the title that the others give it', () => {
    const place = ({ edition, subclause }) => `${edition} ${subclause}`;
    const titles = new Map(citations.map((each) => [place(each), each.title]));
    expect(texts(citations.filter((each) => titles.get(place(each)) !== each.title))).toEqual([]);
  });

  test('rests on the last edition whose text was read, or a later one, and says since when it holds', () => {
    const current = (entry) =>
      entry.since !== undefined &&
      citationsOf(entry).some(({ edition }) => edition >= 2011) &&
      entry.sources.every(({ kind, edition }) => kind !== 'standard' || edition >= entry.since);
    expect(ids(entries.filter((entry) => citesStandard(entry) && !current(entry)))).toEqual([]);
  });
});

describe('the standings of a choice', () => {
  const having = ({ options }, standing) => options.filter((option) => option.standing === standing);
  const where = (predicate) => ids(catalog.choices.filter(predicate));
  // One vote for each family: MySQL would give MariaDB's a second.
  const engines = catalog.profiles.filter(({ id }) => ['sqlite', 'duckdb', 'postgres', 'mariadb'].includes(id));
  const takers = (choice, options) =>
    engines.filter(({ settings }) => ids(options).includes(settings[choice.id])).length;

  test('call at most one option the standard’s', () => {
    expect(where((choice) => having(choice, 'standard').length > 1)).toEqual([]);
  });

  test('do not both prescribe an option and leave the point open', () => {
    expect(where((choice) => having(choice, 'standard').length * having(choice, 'unclear').length > 0)).toEqual([]);
  });

  test('claim nothing of the standard without citing it', () => {
    const claims = ({ id, options }) =>
      !id.startsWith('keyword:') && options.some(({ standing }) => standing !== 'missing');
    expect(where((choice) => claims(choice) && !citesStandard(choice))).toEqual([]);
  });

  test('never put the baseline against the standard', () => {
    expect(where(({ options }) => options[0].standing === 'violates')).toEqual([]);
  });

  test('give the baseline an extension exactly where most engines accept it', () => {
    const accepts = ({ settings }, script) =>
      predictScript(reference, settings, script).every(({ prediction }) => prediction.outcome.rows);
    const misplaced = ({ id, options }) => {
      const [first] = options;
      if (id.startsWith('keyword:') || having({ options }, 'standard').length === 0) return false;
      if (first.standing === 'missing' && takers({ id }, having({ options }, 'missing')) > 2) return false;
      if (first.standing === 'missing') return engines.filter((each) => accepts(each, first.example)).length <= 2;
      return takers({ id }, having({ options }, 'missing')) > 2;
    };
    expect(where(misplaced)).toEqual([]);
  });

  test('give the baseline every keyword but the extensions that only one engine has', () => {
    const { settings } = catalog.profiles.find(({ id }) => id === 'standard');
    const rare = ({ id, options: [present] }) => present.standing === 'missing' && takers({ id }, [present]) <= 1;
    const misplaced = (choice) =>
      choice.id.startsWith('keyword:') && rare(choice) !== (settings[choice.id] === 'absent');
    expect(where(misplaced)).toEqual([]);
  });
});

test('every option has a label of a few words, unlike those of its fellows, and a sentence', () => {
  const readable = ({ label, sentence }, at, all) =>
    /^[^?]{1,32}$/.test(label) &&
    all.findIndex((other) => other.label === label) === at &&
    sentence.split(' ').length >= 4 &&
    !/^(It|Its|They|Those|That|These|This|Yes|No,|Both|Neither|So|Also)\b/.test(sentence);
  const unreadable = catalog.choices.flatMap(({ id, options }) =>
    options.filter((...args) => !readable(...args)).map((option) => `${id} = ${option.id}`),
  );
  expect(unreadable.filter((id) => !id.startsWith('keyword:'))).toEqual([]);
});
