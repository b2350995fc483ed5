import { useState, type PointerEvent } from "react";
import { clamp } from "../catalog/format";

const CLICK_PIXELS = 5;

/** Click, drag and hover on one element. Places are shares of its width and height, from the top left. */
export function useBrush(onClick: (x: number) => void, onDrag: (from: number, to: number) => void) {
  const [hover, setHover] = useState<{ x: number; y: number; width: number } | null>(null);
  const [anchor, setAnchor] = useState<number | null>(null);

  function place(event: PointerEvent) {
    const { left, top, width, height } = event.currentTarget.getBoundingClientRect();
    return { x: clamp((event.clientX - left) / width, 0, 1), y: clamp((event.clientY - top) / height, 0, 1), width };
  }
  const spanTo = (at: typeof hover) =>
    at && anchor !== null && Math.abs(at.x - anchor) * at.width > CLICK_PIXELS
      ? { from: Math.min(anchor, at.x), to: Math.max(anchor, at.x) }
      : null;

  const handlers = {
    onPointerDown(event: PointerEvent) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      setAnchor(place(event).x);
      setHover(place(event));
    },
    onPointerMove: (event: PointerEvent) => setHover(place(event)),
    onPointerLeave: () => setHover(null),
    onPointerCancel: () => setAnchor(null),
    onPointerUp(event: PointerEvent) {
      const span = spanTo(place(event));
      if (span) onDrag(span.from, span.to);
      else if (anchor !== null) onClick(anchor);
      setAnchor(null);
    },
  };
  return { hover, span: spanTo(hover), handlers };
}
