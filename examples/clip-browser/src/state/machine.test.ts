import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ApiError } from "../api/client";
import type { PairState, Review, StepRequest } from "../api/types";
import { isSameState, stateOf, type Text } from "../catalog/clip";
import { clip } from "../catalog/examples";
import { keyOf } from "../catalog/pair";
import { createMachine } from "./machine";
import { foreseen, NO_WORK, type Work } from "./steps";

const { texts } = clip("2025-09-12T10:00:00Z", 10, [{ text: "a" }, { text: "b" }, { text: "c" }]);
const textAt = (index: number) => texts[index] as Text;
const fingerprint = (key: string, { verdict, text, label, start, end }: PairState) =>
  [key, verdict, text, label, start, end].join();

/** Stores steps by the rules of `POST /api/steps`, when and how the test says. */
class Server {
  states = new Map(texts.map((text) => [text.key, stateOf(text, new Map())]));
  keys = new Set<string>();
  waiting: { tab: Tab; step: StepRequest; answer: (outcome: Review[] | ApiError) => void }[] = [];
  /** Every state that a pair has had. */
  stored = new Set([...this.states].map(([key, state]) => fingerprint(key, state)));

  stateOf = (key: string) => this.states.get(key) as PairState;

  list(): Review[] {
    const changes = texts.map((text) => ({ text, before: this.stateOf(text.key), after: this.stateOf(text.key) }));
    return [...foreseen(new Map(), [{ key: "", changes }]).values()];
  }

  handle(index: number, fault: Fault) {
    const [request] = this.waiting.splice(index % this.waiting.length, 1);
    if (!request) return;
    const { tab, step, answer } = request;
    if (fault === "offline" || fault === "busy" || fault === "archive") {
      answer(new ApiError(fault, fault));
      return;
    }
    if (!this.keys.has(step.key)) {
      const fits = step.changes.every((it) =>
        [it.before, ...(step.resent ? [it.after] : [])].some((state) => isSameState(state, this.stateOf(keyOf(it)))),
      );
      if (!fits) {
        answer(new ApiError("changed", "changed"));
        return;
      }
      for (const change of step.changes) {
        const key = keyOf(change);
        // The property: what is replaced is what was on the screen when the key was pressed.
        if (!isSameState(this.stateOf(key), change.after))
          expect(tab.sawBefore.get(step.key)).toContain(fingerprint(key, this.stateOf(key)));
        this.states.set(key, change.after);
        this.stored.add(fingerprint(key, change.after));
      }
      this.keys.add(step.key);
    }
    const named = step.changes.map(keyOf);
    answer(fault === "lost" ? new ApiError("lost", "offline") : this.list().filter((it) => named.includes(keyOf(it))));
  }
}

/** A tab, and the test's own record of what its user saw and wanted. */
class Tab {
  machine: ReturnType<typeof createMachine>;
  /** The open pair as the user last saw it: when it was opened, or as they left it. */
  onScreen: string[] = [];
  /** What each step that is left to undo made of its pairs. */
  undoable: string[][] = [];
  sawBefore = new Map<string, string[]>();
  wanted = new Map<string, { step: string; state: PairState }>();
  private generation = 0;
  private readonly server: Server;

  constructor(server: Server) {
    this.server = server;
    this.machine = this.start(NO_WORK);
  }

  /** After a reload the old page's requests may still arrive, but it hears and sends no more. */
  start(work: Work) {
    const generation = ++this.generation;
    const post = (step: StepRequest) =>
      new Promise<Review[]>((resolve, reject) => {
        const answer = (outcome: Review[] | ApiError) =>
          generation === this.generation && (Array.isArray(outcome) ? resolve(outcome) : reject(outcome));
        if (generation === this.generation) this.server.waiting.push({ tab: this, step, answer });
      });
    return createMachine(post, work);
  }

  state = () => this.machine.store.getState();
  refresh = () => this.machine.receive(this.server.list(), this.state().confirmed);
  shown = (text: Text) => fingerprint(text.key, stateOf(text, this.state().reviews));

  /** Does something, and notes the steps that came of it with what the user saw. */
  act(saw: string[], action: () => void) {
    const [unsent, history] = [this.state().unsent, this.state().history];
    action();
    for (const { key, changes } of this.state().unsent.filter((step) => !unsent.includes(step))) {
      this.sawBefore.set(key, saw);
      for (const { text, after } of changes) this.wanted.set(text.key, { step: key, state: after });
    }
    for (const step of this.state().history.slice(history.length))
      this.undoable.push(step.changes.map(({ text }) => this.shown(text)));
  }

  onOpenPair(action: () => void) {
    const unsent = this.state().unsent.length;
    this.act(this.onScreen, action);
    const text = this.state().open?.text;
    if (text && this.state().unsent.length > unsent) this.onScreen = [this.shown(text)];
  }

  open(text: Text) {
    if (this.state().open?.text.key === text.key) return;
    this.act(this.onScreen, () => this.machine.open(text));
    this.onScreen = [this.shown(text)];
  }

  undo() {
    this.act(this.undoable.at(-1) ?? [], () => {
      const step = this.machine.undo();
      if (step) this.undoable.pop();
      const text = step?.discarded?.text ?? step?.changes[0]?.text;
      if (!text) return;
      this.machine.show(text, step?.discarded?.draft);
      this.onScreen = [this.shown(text)];
    });
  }

  acceptSheet() {
    this.act(this.onScreen, () => this.machine.open(undefined));
    const changes = texts.map((text) => ({ text, before: stateOf(text, this.state().reviews) }));
    this.act(texts.map(this.shown), () =>
      this.machine.take(changes.map((it) => ({ ...it, after: { ...it.before, verdict: "accepted" } }))),
    );
  }

  reload() {
    const { open, unsent, history, refused } = this.state();
    this.machine = this.start(JSON.parse(JSON.stringify({ open, unsent, history, refused })) as Work);
    this.refresh();
  }
}

const FAULTS = ["none", "none", "none", "offline", "busy", "archive", "lost"] as const;
type Fault = (typeof FAULTS)[number];

const ACTIONS = {
  open: (tab: Tab, n: number) => tab.open(textAt(n % texts.length)),
  type: (tab: Tab, n: number) => tab.machine.edit({ text: `text ${n}` }),
  trim: (tab: Tab, n: number) => tab.machine.edit({ start: `2025-09-12T10:00:0${n}Z` }),
  accept: (tab: Tab) => tab.onOpenPair(() => tab.machine.decide("accepted")),
  reject: (tab: Tab, n: number) => tab.onOpenPair(() => tab.machine.decide(n % 2 ? "rejected" : "unsure")),
  clear: (tab: Tab) => tab.onOpenPair(tab.machine.clear),
  undo: (tab: Tab) => tab.undo(),
  sheet: (tab: Tab) => tab.acceptSheet(),
  retry: (tab: Tab) => tab.act(texts.map(tab.shown), tab.machine.retry),
  refresh: (tab: Tab) => tab.refresh(),
  reload: (tab: Tab) => tab.reload(),
};

const moves = fc.array(
  fc.record({
    tab: fc.boolean(),
    does: fc.oneof(
      { weight: 3, arbitrary: fc.constantFrom(...(Object.keys(ACTIONS) as (keyof typeof ACTIONS)[])) },
      { weight: 2, arbitrary: fc.constantFrom("serve" as const, "serve" as const, "wait" as const) },
    ),
    n: fc.nat(6),
    fault: fc.constantFrom(...FAULTS),
  }),
  { maxLength: 80, size: "max" },
);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("two tabs and a slow, absent or refusing server replace no decision unseen, and lose none silently", async () => {
  await fc.assert(
    fc.asyncProperty(moves, async (list) => {
      const server = new Server();
      const tabs = [new Tab(server), new Tab(server)] as const;
      for (const tab of tabs) tab.open(textAt(0));
      for (const { tab, does, n, fault } of list) {
        if (does === "serve") server.handle(n, fault);
        else if (does !== "wait") ACTIONS[does](tabs[tab ? 1 : 0], n);
        await vi.advanceTimersByTimeAsync(does === "wait" ? 2500 : 0);
        // What a tab takes for saved has been on the server.
        for (const { state } of tabs)
          for (const text of texts)
            expect(server.stored).toContain(fingerprint(text.key, stateOf(text, state().confirmed)));
      }
      for (let round = 0; server.waiting.length > 0 || tabs.some((tab) => tab.state().unsent.length > 0); round++) {
        expect(round).toBeLessThan(300);
        server.handle(0, "none");
        await vi.advanceTimersByTimeAsync(2500);
      }
      for (const tab of tabs) {
        expect(tab.state().delay).toBeNull();
        for (const [key, { step, state }] of tab.wanted) {
          const onNotice = tab.state().refused.some((it) => it.text.key === key && isSameState(it.after, state));
          // A refused step that was then undone leaves nothing to tell.
          expect(server.keys.has(step) || onNotice || server.stored.has(fingerprint(key, state))).toBe(true);
        }
        tab.refresh();
        for (const text of texts) expect(stateOf(text, tab.state().reviews)).toEqual(server.stateOf(text.key));
      }
    }),
    { seed: 24, numRuns: 1000 },
  );
}, 120_000);

test("undoing every step of one tab gives back the first state", async () => {
  await fc.assert(
    fc.asyncProperty(moves, async (list) => {
      const server = new Server();
      const tab = new Tab(server);
      for (const { does, n } of list) {
        if (does === "serve" || does === "wait") server.handle(0, "none");
        else ACTIONS[does](tab, n);
        await vi.advanceTimersByTimeAsync(0);
      }
      while (tab.state().history.length > 0) tab.undo();
      while (server.waiting.length > 0) {
        server.handle(0, "none");
        await vi.advanceTimersByTimeAsync(0);
      }
      expect(tab.state().refused).toEqual([]);
      expect(server.states).toEqual(new Server().states);
    }),
    { seed: 24, numRuns: 150 },
  );
}, 120_000);
