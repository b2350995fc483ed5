import { Keyboard, List, ListChecks, Scissors } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { Link, Route, Switch, useLocation } from "wouter";
import { Browse } from "../browse/Browse";
import { count } from "../catalog/format";
import { ClipPage } from "../clip/ClipPage";
import { CutNotice, CutPage } from "../cut/CutPage";
import { GridPage } from "../grid/GridPage";
import { sheetStore } from "../grid/sheet";
import { KeysDialog } from "../player/KeysDialog";
import { Player } from "../player/Player";
import { ReviewPage } from "../review/ReviewPage";
import { SaveNotices } from "../review/SaveNotices";
import { followAddress } from "../state/address";
import { dataStore, refresh, useIsLoaded, useLoadError, useSkipped } from "../state/data";
import { setKeysOpen } from "../state/layout";
import { machine } from "../state/reviews";
import { Failure } from "./Message";
import "./shell.css";

const REFRESH_MS = 10_000;
const RETRY_MS = 2000;
const SKIPPED_SHOWN = 50;

export function App() {
  useEffect(followAddress, []);
  useEffect(keepFresh, []);
  return (
    <>
      <header className="top">
        <nav>
          <span className="brand">
            <img src="/icon.svg" alt="" width={26} height={26} /> <span>orcaclip</span>
          </span>
          <Tab href="/">
            <List /> Clips
          </Tab>
          <Tab href="/review">
            <ListChecks /> Review
          </Tab>
          <Tab href="/cut">
            <Scissors /> Cut a clip
          </Tab>
          <button className="quiet" onClick={() => setKeysOpen(true)}>
            <Keyboard /> Keys
          </button>
        </nav>
        <Notices />
        <SaveNotices />
        <CutNotice />
      </header>
      <main>
        <Browse />
        <Switch>
          <Route path="/clip/:id">{({ id }) => <ClipPage id={id} />}</Route>
          <Route path="/review">
            <ReviewPage />
          </Route>
          <Route path="/grid">
            <GridPage />
          </Route>
          <Route path="/cut">
            <CutPage />
          </Route>
        </Switch>
      </main>
      <Player />
      <KeysDialog />
    </>
  );
}

/** Picks up what other processes add to the store, while the tab is in view. */
function keepFresh() {
  let busy = false;
  const poll = () => {
    if (document.hidden || busy) return;
    busy = true;
    void refresh().finally(() => (busy = false));
  };
  poll();
  // Every verdict changes the lists, and reading thousands of clips again would hold up the next one.
  const isReviewing = () =>
    machine.store.getState().open !== null || (location.pathname === "/grid" && sheetStore.getState().tiles.length > 0);
  const timers = [
    setInterval(() => isReviewing() || poll(), REFRESH_MS),
    setInterval(() => dataStore.getState().error && poll(), RETRY_MS),
  ];
  // A refusal is news of what others did.
  const unsubscribe = machine.store.subscribe((now, before) => now.refused.length > before.refused.length && poll());
  window.addEventListener("focus", poll);
  document.addEventListener("visibilitychange", poll);
  return () => {
    timers.forEach(clearInterval);
    unsubscribe();
    window.removeEventListener("focus", poll);
    document.removeEventListener("visibilitychange", poll);
  };
}

function Tab({ href, children }: { href: string; children: ReactNode }) {
  const [location] = useLocation();
  const here = location === href || (href === "/review" && location === "/grid");
  return (
    <Link href={href} className="button quiet" aria-current={here ? "page" : undefined}>
      {children}
    </Link>
  );
}

function Notices() {
  const loaded = useIsLoaded();
  const error = useLoadError();
  const skipped = useSkipped();
  return (
    <>
      {loaded && error && <Failure retry={() => void refresh()}>{error}</Failure>}
      {skipped.length > 0 && (
        <details className="notice warn">
          <summary>{count(skipped.length, "file")} in the store could not be used</summary>
          <ul tabIndex={0}>
            {skipped.slice(0, SKIPPED_SHOWN).map(({ path, error }) => (
              <li key={path}>
                <code>{path}</code>: {error}
              </li>
            ))}
            {skipped.length > SKIPPED_SHOWN && <li>The rest are under “skipped” in /api/clips.</li>}
          </ul>
        </details>
      )}
    </>
  );
}
