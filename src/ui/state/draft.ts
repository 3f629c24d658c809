/** The user's own playground, kept in the browser. */
import * as v from 'valibot';
import { type Playground, PlaygroundSchema } from '../../formats/link.ts';
import { withoutRetiredFlips } from '../../formats/retired.ts';
import { notices } from './notices.ts';
import { readStored, writeStored } from './storage.ts';

const VERSION = 1;
const Draft = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ version: v.literal(VERSION), playground: PlaygroundSchema }),
);

export function loadDraft(): Playground | undefined {
  const text = readStored('draft');
  if (text === undefined) return undefined;
  const draft = v.safeParse(Draft, text);
  if (draft.success) {
    const { playground, notice } = withoutRetiredFlips(draft.output.playground);
    if (notice) notices.show('draft', { text: notice });
    return playground;
  }
  writeStored('unreadable-draft', text);
  notices.show('draft', {
    text: 'The saved draft is damaged, or comes from a later version. A copy of it stays in this browser’s storage.',
  });
  return undefined;
}

/** Returns whether it worked, and tells the user if not. */
export function saveDraft(playground: Playground, retry: () => void): boolean {
  const saved = writeStored('draft', JSON.stringify({ version: VERSION, playground }));
  if (saved) notices.dismiss('storage');
  else {
    notices.show('storage', {
      text: 'Your draft is not saved, because this browser’s storage is blocked or full. Use Share to keep a copy.',
      action: { label: 'Try again', run: retry },
    });
  }
  return saved;
}
