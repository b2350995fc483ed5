import { isCategory, type Clip } from "../catalog/clip";
import { otherColumns } from "../catalog/export";

export function Texts({ clip }: { clip: Clip }) {
  if (clip.texts.length === 0) {
    return <p className="muted">This clip has no text. “Cut again” lets you write one.</p>;
  }
  return (
    <ul className="clip-texts" aria-label="Texts">
      {clip.texts.map(({ pair, category }, index) => (
        <li key={index}>
          <p dir="auto">{pair.text}</p>
          <div className="columns">
            {category && <span className="tag">{category}</span>}
            {otherColumns(pair)
              .filter(([column, value]) => value && !isCategory(column))
              .map(([column, value]) => (
                <small key={column} className="muted">
                  {column}: <bdi>{value}</bdi>
                </small>
              ))}
          </div>
        </li>
      ))}
    </ul>
  );
}
