/** How far a profile has been checked, as the page, the command and its JSON say it. */
import type { Profile } from '../reference/catalog.ts';

export interface Verification {
  /** For JSON. */
  readonly checked: 'live' | 'recordings' | 'no';
  /** To stand after the profile's name. */
  readonly brief: string;
  /** To stand after an engine's name. */
  readonly remark: string;
}

const VERIFICATIONS: Readonly<Record<Profile['status'], Verification | undefined>> = {
  verified: { checked: 'live', brief: 'checked live', remark: 'profile checked against a live server' },
  recorded: { checked: 'recordings', brief: 'recordings only', remark: 'profile checked against recordings only' },
  unverified: { checked: 'no', brief: 'unverified', remark: 'unverified profile' },
  definition: undefined,
};

/** Nothing for a profile that describes no engine. */
export function verificationOf(profile: Profile | undefined): Verification | undefined {
  return profile && VERIFICATIONS[profile.status];
}
