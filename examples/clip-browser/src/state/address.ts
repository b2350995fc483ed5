import { NO_FILTERS, type Filters } from "../catalog/filters";
import { dataStore, setFilters, setOrder } from "./data";

const NAMES = Object.keys(NO_FILTERS) as (keyof Filters)[];

function read() {
  const query = new URLSearchParams(location.search);
  const { filters, chosenOrder } = dataStore.getState();
  const given = { ...NO_FILTERS };
  for (const name of NAMES) given[name] = query.get(name) ?? "";
  const order = query.get("order") ?? "";
  if (NAMES.some((name) => given[name] !== filters[name])) setFilters(given);
  if (order !== chosenOrder) setOrder(order);
}

function write() {
  const { filters, chosenOrder } = dataStore.getState();
  const url = new URL(location.href);
  for (const [name, value] of Object.entries({ ...filters, order: chosenOrder })) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  if (url.href !== location.href) history.replaceState(history.state, "", url);
}

/** Keeps the filters and the order in the URL, on every route, until the function that it returns is called. */
export function followAddress(): () => void {
  read();
  const listeners = new AbortController();
  const unsubscribe = dataStore.subscribe(write);
  addEventListener("popstate", read, { signal: listeners.signal });
  // The router sends these for its own links.
  for (const type of ["pushState", "replaceState"]) addEventListener(type, write, { signal: listeners.signal });
  return () => {
    unsubscribe();
    listeners.abort();
  };
}
