import { useStore, type StoreApi } from "zustand";

/** What every setter takes: the new value, or a function from the old value to the new. */
export type Update<T> = T | ((previous: T) => T);

export const applied = <T>(update: Update<T>, previous: T): T =>
  typeof update === "function" ? (update as (previous: T) => T)(previous) : update;

/** A hook that follows one key of a store, and nothing else. */
export const sliceHook = <S, K extends keyof S>(store: StoreApi<S>, key: K) =>
  function useSlice(): S[K] {
    return useStore(store, (state) => state[key]);
  };

export const sliceSetter =
  <S, K extends keyof S>(store: StoreApi<S>, key: K) =>
  (update: Update<S[K]>) =>
    store.setState((state) => ({ ...state, [key]: applied(update, state[key]) }));
