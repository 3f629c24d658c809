const LIST = new Intl.ListFormat('en-GB');

export function listed(words: readonly string[]): string {
  return LIST.format(words);
}

export function figure(number: number): string {
  return Math.round(number).toLocaleString('en');
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Whether each word of the search occurs in one of the texts. */
export function matches(search: string, texts: readonly string[]): boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, ' ');
  const haystack = plain(texts.join(' '));
  return plain(search)
    .split(/\s+/)
    .every((word) => haystack.includes(word));
}
