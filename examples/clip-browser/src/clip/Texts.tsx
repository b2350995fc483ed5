import { Check, CircleHelp, X } from "lucide-react";
import type { Pair, Verdict } from "../api/types";
import { isSameWindow, pairOf, spanIn, verdictOf, type Clip } from "../catalog/clip";
import { length, position } from "../catalog/format";
import { categoryOf, isColumn, otherColumns, TEMPLATE } from "../catalog/pair";
import { useReviews } from "../state/reviews";

export function Texts({ clip }: { clip: Clip }) {
  const reviews = useReviews();
  if (clip.texts.length === 0) {
    return <p className="muted">This clip has no text. “Cut again” lets you write one.</p>;
  }
  return (
    <ul className="clip-texts" aria-label="Texts">
      {clip.texts.map((text) => {
        const pair = pairOf(text, reviews);
        const { from, to } = spanIn(clip, pair);
        return (
          <li key={text.key} className={verdictOf(text, reviews)}>
            <p dir="auto">{pair.text}</p>
            <VerdictTag verdict={verdictOf(text, reviews)} />
            {!isSameWindow(pair, text.original) && (
              <span className="tag">
                {from < 0 || to > clip.duration_s
                  ? `widened to ${length(to - from)}`
                  : `trimmed to ${position(from, 2)}–${position(to, 2)}`}
              </span>
            )}
            <Columns pair={pair} />
          </li>
        );
      })}
    </ul>
  );
}

/** What a pair took over from its manifest. */
export function Columns({ pair, except }: { pair: Pair; except?: string }) {
  return (
    <div className="columns">
      {categoryOf(pair) && <span className="tag">{categoryOf(pair)}</span>}
      {otherColumns(pair)
        .filter(([column, value]) => value && !isColumn(column, "category") && column !== except && column !== TEMPLATE)
        .map(([column, value]) => (
          <small key={column} className="muted">
            {column}: <bdi>{value}</bdi>
          </small>
        ))}
    </div>
  );
}

const ICONS = { accepted: <Check />, rejected: <X />, unsure: <CircleHelp /> };

export function VerdictTag({ verdict = "unreviewed" }: { verdict?: Verdict }) {
  if (verdict === "unreviewed") return null;
  return (
    <span className={`tag verdict ${verdict}`} title={verdict}>
      {ICONS[verdict]} <span>{verdict}</span>
    </span>
  );
}
