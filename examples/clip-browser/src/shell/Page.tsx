import { useEffect, useRef, type MouseEvent, type ReactNode } from "react";

/** A route's pane. It names the tab, and takes the focus unless that is on something still in view. */
export function Page({ title, children }: { title: string; children: ReactNode }) {
  const pane = useRef<HTMLElement>(null);
  useEffect(() => {
    document.title = `${title} · orcaclip`;
    const focused = document.activeElement;
    if (!focused || focused === document.body || getComputedStyle(focused).visibility === "hidden")
      pane.current?.focus();
    return () => {
      document.title = "orcaclip";
    };
  }, [title]);
  return (
    <section ref={pane} className="page" tabIndex={-1} aria-label={title}>
      {children}
    </section>
  );
}

/** A button that was clicked would keep the focus, and Space would press it again in place of playing. */
export function releaseFocus({ detail, target, currentTarget }: MouseEvent) {
  const byPointer = detail > 0;
  if (byPointer && target instanceof Element && target.closest("button, [type=checkbox]"))
    currentTarget.closest<HTMLElement>(".page")?.focus({ preventScroll: true });
}
