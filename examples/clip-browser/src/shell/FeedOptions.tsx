import type { Feed } from "../api/types";

export const FeedOptions = ({ feeds }: { feeds: Feed[] }) =>
  feeds.map(({ feedSlug, name }) => (
    <option key={feedSlug} value={feedSlug}>
      {name}
    </option>
  ));
