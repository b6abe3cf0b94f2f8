import type { FileValues } from "@dispersive/shared";
import { Channel } from "./channel.ts";
import type { Ranges, SavedView } from "./problem/link.ts";
import type { Setup } from "./problem/setup.ts";
import type { Bump, Change, Export, Fault, Focus, Reply, Request, Sample, Stability, View } from "./worker/protocol.ts";

/** At normal speed a run takes this many steps a second, within these bounds on its length. */
const PACE = { steps: 30, shortest: 4, longest: 14 };
/** A hidden tab gets no frames, and must not make up for them. */
const LONGEST_FRAME_MS = 100;
const MOST_SAMPLES = 2400;

export const mayMove = (): boolean => !matchMedia("(prefers-reduced-motion: reduce)").matches;

/** The share of the run that lies before a time. */
export const progressOf = ({ start, end }: View, time: number): number =>
  end === start ? 1 : (time - start) / (end - start);

/** The search for a steady wave: how it goes, or how it has ended. */
export type Search = { readonly progress: string } | { readonly stability: Stability } | { readonly fault: Fault };

/** Plays a setup in the worker and holds what has come of it. */
export class Player {
  /** Outlives its run while the next is set up or at fault. */
  view: View | undefined;
  /** A new array for each run, which then grows. */
  samples: Sample[] = [];
  fault: Fault | undefined;
  /** Why the last bump was not added. */
  refusal: string | undefined;
  /** How the search for the initial state goes, if it is a long one. */
  progress: string | undefined;
  /** Shown in place of the run, until that moves. */
  search: Search | undefined;
  /** By the axes' names, so that plots with the same axis zoom together. */
  zoom: Ranges = {};
  /** The sliders' ranges that the user has set, by key. */
  ranges: Ranges = {};
  isStarting = false;
  isPlaying = false;
  speed = 1;
  private setup: Setup | undefined;
  private focus: Focus = { quantity: 0 };
  /** The axes that the zoom belongs to. */
  private extent: string | undefined;
  private isFocusStale = false;
  /** What hands have done since the worker was last free. */
  private pending: Change | undefined;
  private wasChanged = false;
  private target = 0;
  private lastFrame = 0;
  private queue: (() => void)[] = [];
  private readonly channel = new Channel();
  /** A search has a worker of its own, which can be ended without the run. */
  private readonly searcher = new Channel();
  private readonly listeners = new Set<() => void>();

  constructor(private readonly files: FileValues) {
    requestAnimationFrame(this.onFrame);
  }

  get isReady(): boolean {
    return this.view !== undefined && !this.isStarting && !this.fault;
  }

  holds(setup: Setup): boolean {
    return this.setup === setup;
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return (): void => void this.listeners.delete(listener);
  }

  get savedView(): SavedView {
    return { quantity: this.focus.quantity, slice: this.focus.slice, zoom: this.zoom, ranges: this.ranges };
  }

  /** Without `saved`, the problem is seen as the last one was. */
  load(setup: Setup, isPlaying: boolean, saved?: SavedView): void {
    const fieldsOf = (one?: Setup): string => [one?.problem.equation, Object.keys(Object(one?.problem.initial))].join();
    this.focus = fieldsOf(setup) === fieldsOf(this.setup) ? { ...this.focus, time: undefined } : { quantity: 0 };
    if (saved) {
      const { quantity = 0, slice, zoom = {}, ranges = {} } = saved;
      Object.assign(this, { focus: { quantity, slice }, zoom, ranges, extent: undefined });
    }
    this.endSearch();
    this.progress = undefined;
    this.pending = undefined;
    this.setup = setup;
    this.isPlaying = isPlaying;
    this.isStarting = true;
    this.target = 0;
    this.queue = [];
    const onReply = (reply: Reply): void => {
      Object.assign(this, { isStarting: false, progress: undefined });
      this.receive(reply);
    };
    this.channel.send({ kind: "start", setup, files: this.files, focus: this.focus }, onReply, (progress) => {
      Object.assign(this, { progress, view: undefined });
      this.notify();
    });
    this.notify();
  }

  reset(isPlaying = false): void {
    if (this.setup) this.load(this.setup, isPlaying);
  }

  toggle(): void {
    this.endSearch();
    if (this.isReady && this.view?.isOver && this.focus.time === undefined) this.reset(true);
    else if (this.isPlaying) this.pause();
    else this.isPlaying = true;
    this.notify();
  }

  step(): void {
    this.endSearch();
    this.isPlaying = false;
    this.focus = { ...this.focus, time: undefined };
    // A key that is held down must not pile up slow steps.
    if (this.queue.length < 4) this.enqueue(() => this.ask({ kind: "step", focus: this.focus }));
    this.notify();
  }

  setSpeed(speed: number): void {
    this.speed = speed;
    this.notify();
  }

  frame(change: Partial<Pick<Player, "zoom" | "ranges">>): void {
    Object.assign(this, change);
    this.notify();
  }

  /** Pauses, and looks for the steady wave near the state in view and for its spectrum. */
  findSteady(): void {
    const show = (search: Search): void => {
      this.search = search;
      this.notify();
    };
    const onEnd = (reply: Reply): void => {
      this.searcher.close();
      if ("stability" in reply || "fault" in reply) show(reply);
    };
    const begun = { progress: "Searching for the steady wave." };
    this.pause();
    this.searcher.close();
    show(begun);
    this.enqueue(() =>
      this.channel.send({ kind: "guess", focus: this.focus }, (reply) => {
        this.queue.shift()?.();
        if (this.search !== begun) return;
        if ("guesses" in reply)
          this.searcher.send({ kind: "steady", ...reply }, onEnd, (progress) => show({ progress }));
        else onEnd(reply);
      }),
    );
  }

  endSearch(): void {
    if (!this.search) return;
    this.searcher.close();
    this.search = undefined;
    this.notify();
  }

  look(focus: Partial<Focus>): void {
    this.focus = { ...this.focus, ...focus };
    this.isFocusStale = true;
  }

  /** Pauses on an earlier time. Playing then replays from there. */
  scrub(time: number): void {
    this.endSearch();
    this.isPlaying = false;
    this.look({ time: this.view && time < this.view.reached ? time : undefined });
    this.notify();
  }

  bump(bump: Bump): void {
    if (this.isReady) this.pending = { ...this.pending, bumps: [...(this.pending?.bumps ?? []), bump] };
  }

  /** Gives the running wave other coefficients. One that has not begun, or cannot go on, starts again with them. */
  retune(setup: Setup): void {
    this.endSearch();
    const { view } = this;
    const isUntouched = view?.time === view?.start && view?.changes.length === 0;
    if (!this.isReady || isUntouched || view?.isShifted) {
      this.load(setup, this.isPlaying);
      return;
    }
    this.setup = setup;
    this.pending = { bumps: [], ...this.pending, setup };
  }

  /** The time that was asked for, which may lie between the states that are kept. */
  get shownTime(): number {
    return this.focus.time ?? this.view?.time ?? 0;
  }

  /** The run so far as .npz. */
  export(onDone: (result: Export) => void): void {
    this.enqueue(() =>
      this.channel.send({ kind: "export" }, (reply) => {
        if ("npz" in reply) onDone(reply);
        this.receive(reply);
      }),
    );
  }

  private pause(): void {
    this.isPlaying = false;
    // The spectrum may lag while playing.
    this.isFocusStale = true;
  }

  private enqueue(task: () => void): void {
    if (this.fault && !this.isStarting) return;
    if (this.channel.isBusy) this.queue.push(task);
    else task();
  }

  private ask(request: Request, before?: () => void): void {
    this.isFocusStale = false;
    this.wasChanged = request.kind === "change";
    this.channel.send(request, (reply) => {
      before?.();
      this.receive(reply);
    });
  }

  private receive(reply: Reply): void {
    if ("fault" in reply) {
      this.fault = reply.fault;
      this.queue = [];
    }
    if ("view" in reply) {
      const { view } = reply;
      if (view.isAfresh) this.samples = [];
      const isCrowded = view.axes.length > 1 && this.samples.length > MOST_SAMPLES;
      if (isCrowded) this.samples.splice(0, Infinity, ...this.samples.filter((_, j) => j % 2 === 0));
      this.samples.push(...view.samples);
      this.view = view;
      const extent = JSON.stringify([view.axes, view.start, view.end]);
      if (extent !== (this.extent ?? extent)) this.zoom = {};
      this.extent = extent;
      if (view.refusal || this.wasChanged || view.isAfresh) this.refusal = view.refusal;
      this.fault = undefined;
      this.isPlaying &&= !view.isOver || this.focus.time !== undefined;
    }
    this.queue.shift()?.();
    this.notify();
  }

  private readonly onFrame = (now: number): void => {
    requestAnimationFrame(this.onFrame);
    const seconds = Math.min(LONGEST_FRAME_MS, now - this.lastFrame) / 1000;
    this.lastFrame = now;
    if (!this.isReady || !this.view) return;
    const { totalSteps = Infinity, frames, start, end, reached, isOver } = this.view;
    const progress = progressOf(this.view, reached);
    const rate = this.speed / Math.min(PACE.longest, Math.max(PACE.shortest, totalSteps / PACE.steps));
    if (this.isPlaying && this.focus.time !== undefined) {
      const time = this.focus.time + rate * seconds * (end - start);
      this.look({ time: time < reached ? time : undefined });
      this.target = 0;
    } else if (this.isPlaying) {
      // The target time stays near the solver's, whether that lags or has been stepped ahead.
      const behind = progress - 1 / Math.min(totalSteps, frames);
      this.target = Math.min(Math.max(this.target, behind) + rate * seconds, progress + rate / 10);
    }
    if (this.channel.isBusy) return;
    const until = this.isPlaying && this.target > progress ? this.target : 0;
    // Changes and steps alternate, so that the run goes on while a slider is dragged.
    if (this.pending && !(this.wasChanged && until > 0)) this.send(this.pending, isOver);
    else if (until > 0 || this.isFocusStale) this.ask({ kind: "advance", until, focus: this.focus });
  };

  private send(change: Change, isOver: boolean): void {
    const { focus } = this;
    if (isOver || focus.time !== undefined) this.target = 0;
    this.pending = undefined;
    this.focus = { ...focus, time: undefined };
    this.ask({ kind: "change", change, focus }, () => {
      this.isPlaying ||= isOver && mayMove();
    });
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}
