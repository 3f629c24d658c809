import type { Catalog, Choice, ChoiceOption } from '../reference/catalog.ts';
import type { Settings } from '../sql/settings.ts';

/** A choice, with the option that each side takes. */
export interface ChoiceDescription {
  readonly choice: Choice;
  readonly engine: ChoiceOption;
  readonly baseline: ChoiceOption;
}

export function describeChoices(
  catalog: Catalog,
  ids: readonly string[],
  profile: Settings,
  baseline: Settings,
): ChoiceDescription[] {
  return ids.flatMap((id) => {
    const choice = catalog.choices.find((each) => each.id === id);
    const [engine, other] = [profile, baseline].map(
      (settings) => choice?.options.find((option) => option.id === settings[id]) ?? choice?.options[0],
    );
    return choice && engine && other ? [{ choice, engine, baseline: other }] : [];
  });
}
