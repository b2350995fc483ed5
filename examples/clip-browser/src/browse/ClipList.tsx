import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { useCallback, useEffect, useMemo, useRef, useState, type KeyboardEvent } from "react";
import type { Clip } from "../catalog/clip";
import type { ClipEvent } from "../catalog/events";
import { clamp } from "../catalog/format";
import { dataStore, useEvents } from "../state/data";
import { nowPlayingStore, toggle } from "../state/nowPlaying";
import { ClipRow, EventRow } from "./Rows";

const [CLIP_PIXELS, EVENT_PIXELS] = [56, 32];
const MOVES: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

type Row = { event: ClipEvent; clip?: undefined } | { event: ClipEvent; clip: Clip };

/** A heading for each event of several clips, then its clips. */
function toRows(events: ClipEvent[]) {
  const rows = events.flatMap((event): Row[] => [
    ...(event.clips.length > 1 ? [{ event }] : []),
    ...event.clips.map((clip) => ({ event, clip })),
  ]);
  const clipRows = rows.flatMap((row, index) => (row.clip ? [index] : []));
  return { rows, clipRows, indexOf: (id?: string) => (id ? rows.findIndex((row) => row.clip?.id === id) : -1) };
}

/** Only the rows in view exist. The list is one stop for Tab; the arrow keys move a cursor within it. */
export function ClipList() {
  const events = useEvents();
  const { rows, clipRows, indexOf } = useMemo(() => toRows(events), [events]);
  const [cursorId, setCursorId] = useState<string>();
  const cursor = useMemo(() => Math.max(indexOf(cursorId), clipRows[0] ?? 0), [indexOf, cursorId, clipRows]);
  const scroller = useRef<HTMLDivElement>(null);
  const moved = useRef(false);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => (rows[index]?.clip ? CLIP_PIXELS : EVENT_PIXELS),
    getItemKey: useCallback((index: number) => rows[index]?.clip?.id ?? `event ${index}`, [rows]),
    // The cursor's row stays when it scrolls out of view, or the focus would be lost with it.
    rangeExtractor: useCallback(
      (range: Parameters<typeof defaultRangeExtractor>[0]) =>
        [...new Set([...defaultRangeExtractor(range), cursor])].sort((a, b) => a - b),
      [cursor],
    ),
    overscan: 8,
    scrollPaddingStart: EVENT_PIXELS,
  });

  // Subscriptions and not hooks: they scroll the list, and have nothing to render.
  useEffect(
    () =>
      nowPlayingStore.subscribe((now, before) => {
        const index = now.clip?.id === before.clip?.id ? -1 : indexOf(now.clip?.id);
        if (index < 0) return;
        virtual.scrollToIndex(index);
        // Space acts on the focused row, so the focus goes with the player.
        if (scroller.current?.contains(document.activeElement) && index !== cursor) {
          moved.current = true;
          setCursorId(now.clip?.id);
        }
      }),
    [indexOf, virtual, cursor],
  );
  useEffect(
    () =>
      dataStore.subscribe((now, before) => {
        if (now.filters !== before.filters || now.order !== before.order) virtual.scrollToOffset(0);
      }),
    [virtual],
  );

  useEffect(() => {
    if (moved.current) scroller.current?.querySelector<HTMLElement>("a[tabindex='0']")?.focus({ preventScroll: true });
    moved.current = false;
  });

  function onKeyDown(event: KeyboardEvent) {
    const move = MOVES[event.key];
    const clip = rows[cursor]?.clip;
    if (move !== undefined) {
      const index = clipRows[clamp(clipRows.indexOf(cursor) + move, 0, clipRows.length - 1)] ?? cursor;
      moved.current = index !== cursor;
      setCursorId(rows[index]?.clip?.id);
      virtual.scrollToIndex(index);
      event.preventDefault();
    } else if (event.key === " " && clip) {
      toggle(clip);
      event.preventDefault();
    }
  }

  return (
    <div ref={scroller} className="list" onKeyDown={onKeyDown}>
      <ul style={{ height: virtual.getTotalSize() }}>
        {virtual.getVirtualItems().map(({ index, key, start, size }) => {
          const row = rows[index];
          return (
            <li key={key} style={{ top: start, height: size }} aria-posinset={index + 1} aria-setsize={rows.length}>
              {row?.clip ? (
                <ClipRow
                  clip={row.clip}
                  inEvent={row.event.clips.length > 1}
                  isCursor={index === cursor}
                  onFocus={setCursorId}
                />
              ) : (
                row && <EventRow event={row.event} />
              )}
            </li>
          );
        })}
      </ul>
    </div>
  );
}
