/** One life of a driver, as its supervisor sees it: requests go out, and replies are awaited under a time limit. */
import type { Channel, Link, Reply, Request } from './link.ts';

export type Arrival = Reply | { readonly late: true };

const TICK_MS = 100;

export class Mailbox {
  private readonly channel: Channel;
  private readonly replies: Reply[] = [];
  private lost: Reply | undefined;
  private wake: ((arrival: Arrival) => void) | undefined;
  private deadline = Number.POSITIVE_INFINITY;
  private watchdog: ReturnType<typeof setInterval> | undefined;

  constructor(link: Link) {
    this.channel = link.open((reply) => this.receive(reply));
  }

  get alive(): boolean {
    return !this.lost;
  }

  send(request: Request): void {
    if (this.alive) this.channel.send(request);
  }

  next(limitMs: number): Arrival | Promise<Arrival> {
    const waiting = this.replies.shift() ?? this.lost;
    if (waiting) return waiting;
    this.deadline = performance.now() + limitMs;
    this.watchdog ??= this.watch();
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }

  async close(): Promise<void> {
    this.receive({ lost: 'It was closed.' });
    clearInterval(this.watchdog);
    await this.channel.close();
  }

  private receive(reply: Reply): void {
    if (this.lost) return;
    if ('lost' in reply) this.lost = reply;
    if (!this.deliver(reply)) this.replies.push(reply);
  }

  private deliver(arrival: Arrival): boolean {
    const { wake } = this;
    this.wake = undefined;
    wake?.(arrival);
    return wake !== undefined;
  }

  /** It takes two ticks past the deadline: if this thread was busy, the reply may be waiting behind the first. */
  private watch(): ReturnType<typeof setInterval> {
    let overdue = false;
    return setInterval(() => {
      const passed = performance.now() > this.deadline;
      if (passed && overdue) this.deliver({ late: true });
      overdue = passed;
      if (this.wake) return;
      clearInterval(this.watchdog);
      this.watchdog = undefined;
    }, TICK_MS);
  }
}
