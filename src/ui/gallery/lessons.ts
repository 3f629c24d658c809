import { readLessons } from '../../lessons/index.ts';
import { workspace } from '../state/workspace.ts';

export const LESSONS = readLessons(
  import.meta.glob('/lessons/*.md', { query: '?raw', eager: true, import: 'default' }),
);

/** Returns whether there is such a lesson. */
export function openLesson(id: string): boolean {
  const lesson = LESSONS.find((each) => each.id === id);
  if (!lesson) return false;
  const { setup, query, engines, baseline } = lesson;
  workspace.visit({ setup, query, engines, baseline, lesson: id, predictFirst: true });
  return true;
}
