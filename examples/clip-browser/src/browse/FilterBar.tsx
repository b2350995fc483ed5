import { SlidersHorizontal, X } from "lucide-react";
import type { ChangeEvent } from "react";
import { isFiltering, NO_FILTERS, type Filters } from "../catalog/filters";
import { FeedOptions } from "../shell/FeedOptions";
import {
  setFilters,
  setOrder,
  useCategories,
  useFeedsInStore,
  useFilters,
  useNumericColumns,
  useOrder,
} from "../state/data";
import { setFiltersOpen, useFiltersOpen } from "../state/layout";

export function FilterBar() {
  const filters = useFilters();
  const order = useOrder();
  const numericColumns = useNumericColumns();
  const feeds = useFeedsInStore();
  const categories = useCategories();
  const open = useFiltersOpen();
  const hiddenInUse = [filters.feed, filters.category, filters.verdict, filters.from || filters.to].filter(
    Boolean,
  ).length;
  const bind = (key: keyof Filters) => ({
    value: filters[key],
    onChange: ({ target: { value } }: ChangeEvent<HTMLInputElement | HTMLSelectElement>) =>
      setFilters((previous) => ({ ...previous, [key]: value })),
  });
  return (
    <div className="filters" role="search">
      <label className="field words">
        <span>Words</span>
        <input
          id="words"
          type="search"
          placeholder="Search texts and columns"
          title={'Every word must occur. Use "quotes" for a phrase, -word to exclude, and wor* for any ending.'}
          autoComplete="off"
          onKeyDown={(event) => event.key === "Enter" && event.currentTarget.blur()}
          {...bind("words")}
        />
      </label>
      <button className="more" aria-expanded={open} onClick={() => setFiltersOpen((was) => !was)}>
        <SlidersHorizontal /> Filters {hiddenInUse > 0 && <span className="tag">{hiddenInUse}</span>}
      </button>
      <div className={open ? "others open" : "others"}>
        <label className="field">
          <span>Feed</span>
          <select {...bind("feed")}>
            <option value="">All feeds</option>
            <FeedOptions feeds={feeds} />
          </select>
        </label>
        <label className="field">
          <span>Category</span>
          <select {...bind("category")}>
            <option value="">All categories</option>
            {categories.map((category) => (
              <option key={category} value={category}>
                {category}
              </option>
            ))}
          </select>
        </label>
        <label className="field">
          <span>Verdict</span>
          <select {...bind("verdict")}>
            <option value="">Any verdict</option>
            <option value="unreviewed">Unreviewed</option>
            <option value="accepted">Accepted</option>
            <option value="rejected">Rejected</option>
            <option value="unsure">Unsure</option>
          </select>
        </label>
        <label className="field">
          <span>From (UTC)</span>
          <input type="date" max="9999-12-31" {...bind("from")} />
        </label>
        <label className="field">
          <span>To (UTC)</span>
          <input type="date" max="9999-12-31" {...bind("to")} />
        </label>
        <label className="field">
          <span>Order</span>
          <select value={order} onChange={(event) => setOrder(event.target.value)}>
            <option value="newest">Newest first</option>
            <option value="oldest">Oldest first</option>
            {numericColumns.flatMap((column) =>
              ["Highest", "Lowest"].map((end) => (
                <option key={end + column} value={`${end.toLowerCase()}:${column}`}>
                  {end} {column}
                </option>
              )),
            )}
          </select>
        </label>
        <button disabled={!isFiltering(filters)} onClick={() => setFilters(NO_FILTERS)}>
          <X /> Clear
        </button>
      </div>
    </div>
  );
}
