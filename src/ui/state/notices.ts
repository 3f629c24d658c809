import { Observable } from './observable.ts';

export interface Notice {
  readonly text: string;
  readonly action?: { readonly label: string; run(): void };
}

/** Messages above the view. There is one for each topic at most, so a repeated failure is told once. */
class Notices extends Observable {
  readonly byTopic = new Map<string, Notice>();

  show(topic: string, notice: Notice): void {
    this.byTopic.set(topic, notice);
    this.changed();
  }

  dismiss(topic: string): void {
    if (this.byTopic.delete(topic)) this.changed();
  }
}

export const notices = new Notices();
