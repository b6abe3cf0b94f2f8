import type { Clock } from "../model/clock.ts";
import { TOPICS, type Topic } from "../model/topics.ts";

export type SavedWarning = readonly [topic: string, message: string];

const isTopic = (name: string): name is Topic => (TOPICS as readonly string[]).includes(name);
const fileUnder = (name: string): Topic => (isTopic(name) ? name : "other");

/** A warning as it is shown. One that names none of our topics keeps its author's words. */
export const labelled = (message: string, topic: string): string =>
  isTopic(topic) ? `${message} [topic: ${topic}]` : message;

/** The warnings of a run: the first of each topic, in the order in which they arose. */
export class Warnings {
  private readonly found = new Map<string, { readonly message: string; readonly step: number }>();

  constructor(
    private readonly clock: Clock,
    private readonly allowed: readonly Topic[] = [],
  ) {}

  add(message: string, topic: string = message): void {
    if (!this.found.has(topic)) this.found.set(topic, { message, step: this.clock.count });
  }

  withdraw(topics: readonly Topic[]): void {
    for (const topic of topics) this.found.delete(topic);
  }

  /** Whether any of these has been found, though it may be silenced. */
  has(...topics: readonly Topic[]): boolean {
    return topics.some((topic) => this.found.has(topic));
  }

  /** Whether any of these has been found and is not silenced. */
  shows(...topics: readonly Topic[]): boolean {
    return topics.some((topic) => this.found.has(topic) && !this.allowed.includes(topic));
  }

  /** Whether a new warning of this topic would be shown. */
  heeds(topic: Topic): boolean {
    return !this.found.has(topic) && !this.allowed.includes(topic);
  }

  shown(): string[] {
    return this.saved()
      .filter(([topic]) => !this.allowed.includes(fileUnder(topic)))
      .map(([topic, message]) => labelled(message, topic));
  }

  saved(): SavedWarning[] {
    const rank = (topic: string): number => TOPICS.indexOf(fileUnder(topic));
    return [...this.found]
      .sort(([a, first], [b, second]) => first.step - second.step || rank(a) - rank(b))
      .map(([topic, { message }]) => [topic, message]);
  }

  /** Takes over a checkpoint's warnings, after those that setting the run up has given again. */
  restore(saved: readonly SavedWarning[]): void {
    const known = new Set([...this.found.values()].map(({ message }) => message));
    saved.forEach(([topic, message], place) => {
      // Older checkpoints file most warnings under their own text.
      if (topic === "engine" || known.has(message) || this.found.has(topic)) return;
      this.found.set(topic, { message, step: (place + 1) / (saved.length + 1) });
    });
  }
}
